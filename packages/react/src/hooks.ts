import { callerResources, getLocale, type Resources } from '@callerinfo/runtime';
import { type AnyKey, getTimeZone, pendingFor, type ValuesOf } from '@callerinfo/runtime/internal';
import * as React from 'react';
import { useClientResources, useClientScope } from './provider.js';

/** React's build for server components has no context. There, the request has the locale. */
const isServer = (): boolean => !('useContext' in React);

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
  if (pending) throw pending;
  return from.inLocale(locale, { timeZone: getTimeZone() });
}

interface Translate {
  /** @resourceKey key */
  <Key extends AnyKey>(key: Key, values?: ValuesOf<Key>): string;
}

/** In place of `useMemo`, which an async server component may not call. */
const translators = /* @__PURE__ */ new WeakMap<Resources, Translate>();

/** A `t` on `useResources()`. It changes when they do. */
export function useT(from: Resources = callerResources()): Translate {
  'use no memo';
  const texts = useResources(from);
  const t: Translate =
    translators.get(texts) ?? ((key, values) => texts.string(key, values as object));
  translators.set(texts, t);
  return t;
}
