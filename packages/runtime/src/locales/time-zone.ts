import { memo } from '../memo.js';
import { shared } from '../shared-state.js';

export interface LocaleOptions {
  /** An IANA name such as `Europe/Paris`, for the dates in messages. */
  readonly timeZone?: string | undefined;
}

/** Gives the name back, or throws a `RangeError` when it is not a time zone's. */
export const knownZone: (timeZone: string) => string = /* @__PURE__ */ memo((timeZone) => {
  new Intl.DateTimeFormat('en', { timeZone });
  return timeZone;
});

/** The zone that holds here, or `undefined` for the machine's. */
export function getTimeZone(): string | undefined {
  const state = shared();
  return state.requestZone?.getStore() || state.rendering?.()?.timeZone || state.timeZone;
}
