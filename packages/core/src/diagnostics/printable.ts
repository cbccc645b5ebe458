import type * as Runtime from '@callerinfo/runtime/internal';

/** The runtime's, which is loaded only when there is something to say. */
export const printable: typeof Runtime.printable = (...args) =>
  (require('@callerinfo/runtime/internal') as typeof Runtime).printable(...args);
