import type { Changes } from './locales/changes.js';
import type { LocaleOptions } from './locales/time-zone.js';
import type { MissingResourceError } from './resources/errors.js';
import type { LazyState } from './resources/lazy.js';
import type { Overrides } from './resources/overrides.js';
import type { Caller } from './sites/caller.js';

interface Store {
  getStore(): string | undefined;
  run<Result>(value: string, work: () => Result): Result;
}

/** What every copy of the runtime in a program shares. Releases may add fields, never change one. */
export interface SharedState {
  /** Raised when tables are loaded or overridden, so that cached searches are made again. */
  revision: number;
  /** The site of the innermost tracked call that is running. */
  caller?: Caller | undefined;
  /** From `setLocale`. */
  locale?: string | undefined;
  /** From `setLocale`. */
  timeZone?: string | undefined;
  /** Holds the locale of the enclosing `withLocale`, where `''` is neutral. */
  request?: Store;
  /** Holds the time zone of the nearest `withLocale` that has one. */
  requestZone?: Store;
  /** What holds for the server components that are being rendered, where `''` is neutral. */
  rendering?: () => (LocaleOptions & { readonly locale?: string | undefined }) | undefined;
  changes?: Changes;
  /** Runs at each lookup and each read of the locale, so that frameworks can note who asked. */
  onRead?: () => void;
  /** What `onRead` calls, by the function of the framework that made it. */
  followers?: Map<unknown, () => unknown>;
  /** With `complete`, the error still lacks its nearest key, and that gives one which has it. */
  onMissing?:
    ((error: MissingResourceError, complete?: () => MissingResourceError) => unknown) | undefined;
  overrides?: Overrides;
  lazy?: LazyState;
}

let state: SharedState | undefined;

/** The program's one state, made on first use so that importing the runtime does nothing. */
export function shared(): SharedState {
  const all = globalThis as Record<symbol, SharedState | undefined>;
  if (!state) {
    all[Symbol.for('callerinfo.state')] = state = all[Symbol.for('callerinfo.state')] || {
      revision: 0,
    };
  }
  return state;
}
