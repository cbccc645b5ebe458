import { localeChain } from '../locales/chain.js';
import { textsChanged } from '../locales/changes.js';
import { canonicalLocale } from '../locales/tag.js';
import { memo } from '../memo.js';
import { shared } from '../shared-state.js';
import type { Resources } from './resources.js';
import { eagerSource, type PackageResources, type Source, type Tables } from './search.js';
import type { View } from './view.js';

/** The lazy packages evaluated so far, and the locales that later ones should load too. */
export interface LazyState {
  readonly packages: { readonly id: string; load(locale: string): Promise<unknown> }[];
  locales: readonly string[];
}

/** Loads the tables of one locale. In a server's bundle it has them at hand. */
interface Chunk {
  (): Promise<{ readonly content: Tables }>;
  readonly content?: Tables;
}

export type Chunks = Readonly<Record<string, Chunk | undefined>>;

export interface LazySource extends Source {
  /**
   * Resolves once the locales that were asked for before this package came have loaded or failed.
   * It is part of format 1, though the Vite adapter awaits `localesLoaded`.
   */
  readonly caughtUp: Promise<unknown>;
  /** Starts to load what `locale` lacks, if anything. It never rejects, and tries no failed chunk again. */
  pending(locale: string): Promise<unknown> | undefined;
}

const REMEMBERED_LOCALES = 64;

export const lazyState = (): LazyState => (shared().lazy ??= { packages: [], locales: [] });

/** Makes a package searchable whose translations `loadLocale` fetches. `id` is name and version. */
export function lazySource(resources: PackageResources, id: string, chunks: Chunks): LazySource {
  const { tables, parents, name, chain = localeChain } = resources;
  for (const language of Object.keys(chunks)) tables[language] ??= chunks[language]?.content;
  const attempts = new Map<string, 'started' | 'ended'>();
  const chainOf = memo((locale: string) => chain(locale, parents).filter((one) => chunks[one]));
  const lacking = (locale: string): string[] => chainOf(locale).filter((one) => !tables[one]);

  const load = (locale: string): Promise<unknown> =>
    Promise.all(
      lacking(locale).map(async (language) => {
        if (!attempts.has(language)) attempts.set(language, 'started');
        try {
          const chunk = await chunks[language]?.();
          if (tables[language]) return;
          tables[language] = chunk?.content;
        } finally {
          attempts.set(language, 'ended');
        }
        textsChanged();
      }),
    );
  const pending = (locale: string): Promise<unknown> | undefined =>
    lacking(locale).some((language) => attempts.get(language) !== 'ended')
      ? load(locale).catch(() => {})
      : undefined;

  const { packages, locales } = lazyState();
  packages.push({ id, load });
  // The next loadLocale tries again, and reports a failure.
  const caughtUp = Promise.allSettled(locales.map(load));
  let source = eagerSource(resources);
  try {
    if (process.env.NODE_ENV !== 'production') {
      source = watched(source, name, (locale) => lacking(locale).find((one) => !attempts.has(one)));
    }
  } catch {
    // A page that no bundler has seen has no `process`.
  }
  return Object.assign(source, { caughtUp, pending });
}

/** Says once for each chunk that a lookup needed it, although nothing has asked for it. */
function watched(
  source: Source,
  name: string,
  forgotten: (locale: string) => string | undefined,
): Source {
  const said = new Set<string>();
  return (file, set) => {
    const searches = source(file, set);
    return (locale, key) => {
      const language = locale && forgotten(locale);
      if (language && !said.has(language)) {
        said.add(language);
        console.warn(
          `callerinfo: ${JSON.stringify(name)} falls back from ${language}, since that lazy locale was never loaded. Call await loadLocale("${language}") first.`,
        );
      }
      return searches(locale, key);
    };
  };
}

/** What to wait for before `from` has its texts in `locale`, if anything. */
export function pendingFor(from: Resources, locale: string): Promise<unknown> | undefined {
  const { source, next } = from as View;
  return (
    (source as Partial<LazySource> | undefined)?.pending?.(locale) ??
    (next && pendingFor(next, locale))
  );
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
