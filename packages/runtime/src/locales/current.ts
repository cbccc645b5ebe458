import { shared } from '../shared-state.js';
import { canonicalLocale } from './tag.js';

/**
 * Sets the locale of every lookup in the program; `undefined` goes back to neutral. Throws a
 * `RangeError` when `tag` is not a locale tag.
 */
export function setLocale(tag: string | undefined): void {
  shared().locale = tag && canonicalLocale(tag);
}

/** The current locale in its canonical spelling, or `undefined` while it is neutral. */
export function getLocale(): string | undefined {
  const state = shared();
  return (state.request?.getStore() ?? state.locale) || undefined;
}
