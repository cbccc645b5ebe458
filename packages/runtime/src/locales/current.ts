import { shared } from '../shared-state.js';
import { canonicalLocale } from './tag.js';
import type { LocaleOptions } from './time-zone.js';

/**
 * Sets the locale of every lookup in the program; `undefined` goes back to neutral. Without a
 * `timeZone`, dates go back to the machine's. Throws a `RangeError` when either is not valid.
 */
export function setLocale(tag: string | undefined, options?: LocaleOptions): void {
  const state = shared();
  // This throws for an unknown zone, and takes fewer bytes than `knownZone`.
  if (options) new Intl.DateTimeFormat('en', options);
  state.locale = tag && canonicalLocale(tag);
  state.timeZone = options?.timeZone;
  state.changes?.announce();
}

/** The current locale in its canonical spelling, or `undefined` while it is neutral. */
export function getLocale(): string | undefined {
  const state = shared();
  state.onRead?.();
  return (state.request?.getStore() ?? state.rendering?.()?.locale ?? state.locale) || undefined;
}
