import type { Parents } from '../locales/chain.js';
import { textsChanged } from '../locales/changes.js';
import { cldrParents } from '../locales/cldr-parents.js';
import { canonicalLocale } from '../locales/tag.js';
import type { Message } from '../messages/message.js';
import { shared } from '../shared-state.js';
import { type Entries, parseEntries } from './entries.js';
import type { PackageResources, Table } from './search.js';

/** Texts that an app lays over one locale of a package. */
interface Override {
  readonly language: string;
  readonly messages: ReadonlyMap<string, Message>;
  readonly packageName: string;
  /** The package's default set when absent. */
  readonly set: string | undefined;
}

/** The program's overrides. They bring their own code, so that lookup alone does not bundle it. */
export interface Overrides {
  /** The latest first. */
  all: readonly Override[];
  /** All of CLDR's, since an override may add a locale that its package was not built with. */
  readonly parents: Parents;
  readonly apply: typeof apply;
}

/** Puts the overrides before `tables`, except for keys that the package has in a better locale. */
function apply(
  { name, defaultSet }: PackageResources,
  set: string,
  locales: readonly string[],
  locale: string,
  tables: readonly Table[],
): Table[] {
  const relevant = (shared().overrides?.all ?? []).filter(
    (override) => override.packageName === name && (override.set ?? defaultSet) === set,
  );
  const winners = locales.flatMap((language, rank) => {
    const wins = (key: string): boolean => {
      const own = tables.find(({ messages }) => messages.has(key));
      return !own || locales.indexOf(own.language) >= rank;
    };
    return relevant
      .filter((override) => override.language === language)
      .map(({ messages }) => new Map([...messages].filter(([key]) => wins(key))))
      .map((messages) => ({ messages, language, locale }));
  });
  return [...winners, ...tables];
}

/**
 * Rewords or translates a package: `entries` win over its own texts for `locale`, in its default
 * set or in `set`. Later calls win over earlier ones. Returns a function that takes them back.
 */
export function overrideResources(
  packageName: string,
  locale: string,
  entries: Entries,
  set?: string,
): () => void {
  const messages = new Map(parseEntries(entries));
  const override: Override = { packageName, language: canonicalLocale(locale), set, messages };
  const overrides = (shared().overrides ??= { all: [], parents: cldrParents, apply });
  overrides.all = [override, ...overrides.all];
  textsChanged();
  return () => {
    overrides.all = overrides.all.filter((other) => other !== override);
    textsChanged();
  };
}
