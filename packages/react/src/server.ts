import { loadLocale } from '@callerinfo/runtime';
import {
  canonicalLocale,
  knownZone,
  type LocaleOptions,
  shared,
} from '@callerinfo/runtime/internal';
import * as React from 'react';
import { registry, type Scope } from './registry.js';

/** Outside a render of server components, `cache` keeps nothing. */
const isRendering = (store: () => Scope): boolean => store() === store();

const said = new Set<string>();

function warnOnce(text: string): void {
  if (process.env.NODE_ENV === 'production' || said.has(text)) return;
  said.add(text);
  console.warn(`callerinfo: ${text}`);
}

function current(): Scope | undefined {
  for (const store of registry().requests.values()) {
    const scope = store();
    if (scope.locale !== undefined) return scope;
    if (isRendering(store)) {
      warnOnce(
        'A server component needed the locale before its request had one. Call setRequestLocale first in each page, layout, loading, not-found, generateMetadata and cached function.',
      );
    }
  }
  return undefined;
}

/**
 * Sets the locale of this request's server components, and of `t` in them; `undefined` is neutral.
 * It holds at once. The promise is for the texts of lazy packages.
 */
export function setRequestLocale(
  tag: string | undefined,
  { timeZone }: LocaleOptions = {},
): Promise<void> {
  const { requests } = registry();
  const { cache } = React as Partial<typeof React>;
  const store = requests.get(cache) ?? cache?.((): Scope => ({}));
  if (!store || !isRendering(store)) {
    throw new Error(
      'setRequestLocale works only while server components are rendered. In a route handler or a server function, use withLocale from @callerinfo/runtime/node; in a client component, LocaleProvider.',
    );
  }
  requests.set(cache, store);
  shared().rendering = current;
  const locale = tag ? canonicalLocale(tag) : '';
  if ((store().locale ?? locale) !== locale) {
    warnOnce(
      'setRequestLocale got two locales for one request, and the later one holds for all of it. Next.js renders not-found beside every page, so give it the same locale, or write resources().inLocale(tag) there.',
    );
  }
  // A page need not repeat the zone of its layout.
  Object.assign(store(), { locale }, timeZone && { timeZone: knownZone(timeZone) });
  return loadLocale(locale);
}
