import { callerResources, getLocale, type Resources } from '@callerinfo/runtime';
import {
  type AloneIn,
  type AnyKey,
  type AnyScope,
  type AsCallback,
  getTimeZone,
  type IfStrict,
  type Alone,
  type KeyIn,
  pendingFor,
  type Rest,
  type ValuesOf,
  type WholeKey,
} from '@callerinfo/runtime/internal';
import * as React from 'react';
import { useClientResources, useClientScope } from './provider.js';

/** React's build for server components has no context. There, the request has the locale. */
const isServer = (): boolean => !('useContext' in React);

/**
 * React renders a component again once what it threw has settled. An async one is not run again: its
 * rejection is only thrown once more, without end if that still were a promise. By then this is an error.
 */
function suspension(pending: Promise<unknown>, locale: string): Error {
  const error: Error & { then?: unknown } = new Error(
    `An async server component cannot wait for the texts of a lazy package in useT or useResources. Write await loadLocale("${locale}") before that call, or use <Text>.`,
  );
  error.then = (again: () => void): unknown =>
    pending.then(() => {
      delete error.then;
      again();
    });
  return error;
}

/** The canonical tag of the locale that this component is rendered in, or `undefined` if neutral. */
export function useLocale(): string | undefined {
  'use no memo';
  return isServer() ? getLocale() : useClientScope().locale || undefined;
}

/**
 * The caller's `Resources`, fixed to the locale. In a client component they stay the same object
 * until their texts may have changed.
 */
export function useResources(from: Resources = callerResources()): Resources {
  'use no memo';
  if (!isServer()) return useClientResources(from);
  const locale = getLocale() ?? '';
  const pending = locale && pendingFor(from, locale);
  if (pending) throw suspension(pending, locale);
  return from.inLocale(locale, { timeZone: getTimeZone() });
}

interface Lookup {
  /** @resourceKey key */
  <Key extends AnyKey>(key: Key, ...rest: Rest<ValuesOf<Key>>): string;
}

interface KeyAlone {
  /** @resourceKey key */
  <Key extends string>(key: Alone<Key>): string;
}

interface Callback {
  /** @resourceKey key */
  <Key extends AnyKey>(key: Key, ...rest: AsCallback): string;
}

type Translate = Callback & IfStrict<KeyAlone, unknown> & Lookup;

interface LookupIn<Scope extends string> {
  <Key extends KeyIn<Scope>>(key: Key, ...rest: Rest<ValuesOf<WholeKey<Scope, Key>>>): string;
}

/** As `Translate`, but without the tag, since its keys are not the calling file's as they stand. */
type Scoped<Scope extends string> = (<Key extends KeyIn<Scope>>(
  key: Key,
  ...rest: AsCallback
) => string) &
  IfStrict<<Key extends string>(key: AloneIn<Scope, Key>) => string, unknown> &
  LookupIn<Scope>;

type AnyTranslate = (key: string, values?: unknown, third?: unknown) => string;

/** By scope. In place of `useMemo`, which an async server component may not call. */
const translators = /* @__PURE__ */ new WeakMap<Resources, Map<string, AnyTranslate>>();

function translatorOf(texts: Resources, scope: string): AnyTranslate {
  const byScope = translators.get(texts) ?? new Map<string, AnyTranslate>();
  const known = byScope.get(scope);
  if (known) return known;
  const isSet = scope.endsWith(':');
  const own = isSet ? texts.inSet(scope.slice(0, -1)) : texts;
  const t: AnyTranslate = (key, values, third) => {
    // `keys.map(t)` passes an index and its list, which are no values.
    const isCallback = Array.isArray(third);
    // As in i18next's `t('hi', 'Default', { name })`.
    if (typeof values === 'string' && typeof third === 'object' && !isCallback) {
      throw new TypeError('t takes no default text');
    }
    const whole = scope && !isSet ? `${scope}.${key}` : key;
    return own.string(whole, isCallback ? undefined : (values as object));
  };
  translators.set(texts, byScope.set(scope, t));
  return t;
}

/** A `t` on `useResources()`. It changes when they do. */
export function useT(from: Resources = callerResources()): Translate {
  'use no memo';
  return translatorOf(useResources(from), '');
}

/** `useT()` for the keys under `prefix` and a dot. A prefix that ends in a colon names a set. */
export function useScopedT<Scope extends AnyScope>(
  prefix: Scope,
  from: Resources = callerResources(),
): Scoped<Scope> {
  'use no memo';
  return translatorOf(useResources(from), prefix);
}
