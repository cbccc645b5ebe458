import { AsyncLocalStorage } from 'node:async_hooks';
import { canonicalLocale } from './locales/tag.js';
import { shared } from './shared-state.js';

/**
 * Runs `work` with `tag` as the locale, across every `await` inside it and whatever `setLocale`
 * says. `undefined` is neutral. Throws a `RangeError` when `tag` is not a locale tag.
 */
export function withLocale<Result>(tag: string | undefined, work: () => Result): Result {
  const request = (shared().request ??= new AsyncLocalStorage<string>());
  return request.run(tag ? canonicalLocale(tag) : '', work);
}
