// From what a generated module holds to the tables that one lookup tries.
import { localeChain, type Parents } from '../locales/chain.js';
import { memo } from '../memo.js';
import type { Context, Message, Values } from '../messages/message.js';
import { shared } from '../shared-state.js';
import type { FileSet } from './files.js';
import { type Layout, visibleTables } from './scope.js';

/** The messages of one table in one locale. Made on first use, so idle locales cost no time. */
export type Messages = () => ReadonlyMap<string, Message>;

/** The tables of one locale, by name. */
export type Tables = ReadonlyMap<string, Messages>;

/** A package's resources, as its generated module states them. */
export interface PackageResources extends Layout {
  readonly name: string;
  readonly neutralLocale: string;
  /** It is made of the neutral texts, for testing. No reader wants it. */
  readonly pseudoLocale?: string;
  /** The part of CLDR's parents that leads to one of this package's locales. */
  readonly parents?: Parents;
  /** In place of `localeChain`, if the package sets `fallback`. */
  readonly chain?: typeof localeChain;
  /** By locale. A locale that a lazy package has not loaded is `undefined`. */
  readonly tables: Record<string, Tables | undefined>;
  /** By locale. Where calls link their own files, this only says which locales have any. */
  readonly files?: Readonly<Record<string, FileSet | readonly [] | undefined>>;
}

/** Messages, with the locales to format them in. */
export interface Table extends Context {
  readonly messages: Pick<ReadonlyMap<string, Message>, 'get' | 'has' | 'keys'>;
}

/** Where one file looks for the keys of one set in one locale, in order. */
export interface Search {
  /** Absent when several packages are searched. */
  readonly resources?: PackageResources;
  /** A sentence, after a space, on why a key that is there may have given no text. */
  readonly why?: (key: string) => string | undefined;
  /** The text for when no table has one. */
  readonly orDefault?: string | undefined;
  readonly locales: readonly string[];
  readonly sets: readonly string[];
  readonly tables: readonly Table[];
  readonly files: readonly FileSet[];
}

/** Gives the search for a locale, where `undefined` is neutral. Some sources go by the call too. */
export type Searches = (locale: string | undefined, key?: string, values?: Values) => Search;

/** Gives the searches of a package-relative file in a set, where `undefined` is the default set. */
export type Source = (file: string, set: string | undefined) => Searches;

/** Wraps the entries of a table so that they are evaluated once, when first needed. */
export function messages(entries: () => Iterable<readonly [string, Message]>): Messages {
  let table: ReadonlyMap<string, Message> | undefined;
  return () => (table ||= new Map(entries()));
}

function plan(
  resources: PackageResources,
  file: string,
  set: string,
  requested: string | undefined,
): Search {
  const { neutralLocale, chain: chainOf = localeChain } = resources;
  const { overrides } = shared();
  const sets = visibleTables(resources, file, set);
  const chain = requested ? chainOf(requested, overrides?.parents || resources.parents) : [];
  const locales = [...new Set([...chain, neutralLocale])];
  const locale = requested || neutralLocale;
  const tables = sets.flatMap((name) =>
    locales.flatMap((language) => {
      const found = resources.tables[language]?.get(name);
      return found ? { messages: found(), language, locale } : [];
    }),
  );
  return {
    resources,
    // Spellings with a script would double the list in an error, so only real ones are named.
    locales: locales.filter((tag, index) => !index || resources.tables[tag] || !/-\w{4}/.test(tag)),
    sets,
    tables: overrides?.apply(resources, set, locales, locale, tables) || tables,
    files: locales.flatMap((language) => resources.files?.[language] ?? []),
  };
}

/** Makes a package searchable. The sites of one file share their searches. */
export function eagerSource(resources: PackageResources): Source {
  const bySet = memo((set: string) =>
    memo((file: string): Searches => {
      let revision: number | undefined;
      let searches: Searches;
      return (locale) => {
        if (revision !== shared().revision) {
          revision = shared().revision;
          searches = memo((requested) => plan(resources, file, set, requested));
        }
        return searches(locale);
      };
    }),
  );
  return (file, set = resources.defaultSet) => bySet(set)(file);
}
