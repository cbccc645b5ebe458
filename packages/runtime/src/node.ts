import { AsyncLocalStorage } from 'node:async_hooks';
import { canonicalLocale } from './locales/tag.js';
import { knownZone, type LocaleOptions } from './locales/time-zone.js';
import { shared } from './shared-state.js';

/**
 * Runs `work` with `tag` as the locale, across every `await` inside it and whatever `setLocale`
 * says. `undefined` is neutral. Without a `timeZone`, the one around it holds. Throws a `RangeError`
 * when either is not valid.
 */
export function withLocale<Result>(
  tag: string | undefined,
  work: () => Result,
  { timeZone }: LocaleOptions = {},
): Result {
  const state = shared();
  const request = (state.request ??= new AsyncLocalStorage<string>());
  const run = (): Result => request.run(tag ? canonicalLocale(tag) : '', work);
  if (!timeZone) return run();
  return (state.requestZone ??= new AsyncLocalStorage<string>()).run(knownZone(timeZone), run);
}
