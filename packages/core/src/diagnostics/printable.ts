import type * as Runtime from '@callerinfo/runtime/internal';

/** The runtime's `printable`. The runtime is loaded only once there is a message to print. */
export const printable: typeof Runtime.printable = (...args) =>
  (require('@callerinfo/runtime/internal') as typeof Runtime).printable(...args);
