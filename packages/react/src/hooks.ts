import { callerResources, getLocale, type Resources } from '@callerinfo/runtime';
import {
  type AnyKey,
  type AsCallback,
  getTimeZone,
  type IfStrict,
  type Alone,
  pendingFor,
  type Rest,
  type ValuesOf,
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

/** In place of `useMemo`, which an async server component may not call. */
const translators = /* @__PURE__ */ new WeakMap<Resources, Translate>();

/** A `t` on `useResources()`. It changes when they do. */
export function useT(from: Resources = callerResources()): Translate {
  'use no memo';
  const texts = useResources(from);
  // `keys.map(t)` passes an index and its list, which are no values.
  const t: Translate =
    translators.get(texts) ??
    ((key: string, values?: unknown, list?: unknown) =>
      texts.string(key, Array.isArray(list) ? undefined : (values as object)));
  translators.set(texts, t);
  return t;
}
