import { localeChain } from '../locales/chain.js';
import { canonicalLocale } from '../locales/tag.js';
import { shared } from '../shared-state.js';
import { eagerSource, type PackageResources, type Source, type Tables } from './search.js';

/** The lazy packages evaluated so far, and the locales that later ones should load too. */
export interface LazyState {
  readonly packages: { readonly id: string; load(locale: string): Promise<unknown> }[];
  locales: readonly string[];
}

/** Locale → a function that loads its chunk. */
export type Chunks = Readonly<
  Record<string, (() => Promise<{ readonly content: Tables }>) | undefined>
>;

export interface LazySource extends Source {
  /**
   * Resolves once the locales that were asked for before this package came have loaded or failed.
   * It is part of format 1, though the Vite adapter awaits `localesLoaded`.
   */
  readonly caughtUp: Promise<unknown>;
}

const REMEMBERED_LOCALES = 64;

const lazyState = (): LazyState => (shared().lazy ??= { packages: [], locales: [] });

/** Makes a package searchable whose translations `loadLocale` fetches. `id` is name and version. */
export function lazySource(resources: PackageResources, id: string, chunks: Chunks): LazySource {
  const load = (locale: string): Promise<unknown> =>
    Promise.all(
      localeChain(locale, resources.parents).map(async (language) => {
        const chunk = chunks[language];
        if (!chunk || resources.tables[language]) return;
        resources.tables[language] = (await chunk()).content;
        shared().revision++;
      }),
    );

  const { packages, locales } = lazyState();
  packages.push({ id, load });
  // The next loadLocale tries again, and reports a failure.
  const caughtUp = Promise.allSettled(locales.map(load));
  return Object.assign(eagerSource(resources), { caughtUp });
}

/** Resolves once every package has loaded the locales asked for so far, or failed to. For hot updates. */
export function localesLoaded(): Promise<unknown> {
  const { packages, locales } = lazyState();
  return Promise.allSettled(packages.flatMap(({ load }) => locales.map(load)));
}

/**
 * Loads the chunks for `tag` of every lazy package evaluated so far. One that is evaluated later
 * starts to load them by itself; call this again to wait for it. Rejects when a chunk fails to load.
 */
export async function loadLocale(tag: string | undefined): Promise<void> {
  if (!tag) return;
  const locale = canonicalLocale(tag);
  const state = lazyState();
  const others = state.locales.filter((other) => other !== locale);
  state.locales = [locale, ...others].slice(0, REMEMBERED_LOCALES);

  await Promise.all(
    state.packages.map(({ id, load }, index) =>
      load(locale).catch((error: unknown) => {
        // After a hot update the replaced module is still listed, and its chunks may be gone.
        if (!state.packages.slice(index + 1).some((later) => later.id === id)) throw error;
      }),
    ),
  );
}
