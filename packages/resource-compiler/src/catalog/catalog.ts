// Everything that a package's files say, as plain data. Checks and output both start from it.
import { cldrParents, type Layout } from '@callerinfo/runtime/internal';
import { chainWith } from '@callerinfo/runtime/v1';
import type { Manifest, Settings } from '../input/settings.js';
import type { Place } from '../problems.js';
import type { ArgumentType, Call } from '../syntaxes/syntax.js';

/** What many messages have in common. Those that are alike share one. */
export interface Shape {
  /** `undefined` when the text did not parse, or may not say what was meant. */
  readonly args: ReadonlyMap<string, ArgumentType> | undefined;
  /** The arguments that a call has to pass, if not all. */
  readonly needs?: readonly string[] | undefined;
  /** The names of its tags. One that is not both opened and closed stands as written, as in `<b>`. */
  readonly tags: readonly string[];
  /** What is wrong with its plural forms, each as the rest of a sentence. */
  readonly gaps: readonly string[];
  /** The plural categories for which it gives no text at all. */
  readonly lacks?: readonly string[] | undefined;
  /** Those of each `select`, as `name case`. */
  readonly cases?: readonly string[] | undefined;
  /** It did not parse, and stands as written. */
  readonly isBroken?: true | undefined;
  /** The functions of the runtime that it calls. */
  readonly names: readonly Call['name'][];
  /** The keys whose texts it shows, with `null` for one that only run time can tell. */
  readonly nests: readonly (string | null)[];
  /** The options that it gives to those texts, and the values that it makes them of. */
  readonly options: readonly string[];
  /** What it reads inside a value, as in `user.name`. */
  readonly paths: readonly string[];
  readonly onlyWithValues: boolean;
  /** Whether it belongs to another key, as `files_one` does. Languages differ in those. */
  readonly isForm: boolean;
}

/** One key in one table and locale. There may be millions, so it is flat and its parts are written out. */
export interface Message extends Place {
  /** `null` for a key that only stands for its plural forms. */
  readonly raw: string | null;
  /** The parts as JavaScript, or `undefined` if they are just `raw`. */
  readonly code: string | undefined;
  readonly shape: Shape;
  /** Its forms and their names as they are written, if it has more than `raw`. */
  readonly pieces?: readonly string[];
  /** gettext's `msgid_plural`. */
  readonly plural?: string;
}

/** Key → message. */
export type Table = ReadonlyMap<string, Message>;

/** A file under `files/`, or one that an entry of a table names. */
export interface PackageFile {
  /** The path that reads it, without its locale. A translation that `locales` leaves out has none. */
  readonly path?: string | undefined;
  readonly locale: string;
  /** Its path under `files/`, if it lies there. */
  readonly stored?: string | undefined;
  /** The file that is it or that names it, relative to the package. */
  readonly owner: string;
  /** The name on disk, whose extension tells the media type. */
  readonly fileName: string;
  isServerOnly?: true;
}

/** A package's resources. Files with no locale are under the neutral one. */
export interface Catalog extends Manifest {
  readonly layout: Layout;
  /** Locale → table name → table. */
  readonly tables: ReadonlyMap<string, ReadonlyMap<string, Table>>;
  /** The same with the pseudo-locale, which nobody has written and so is not checked. */
  readonly shipped: Catalog['tables'];
  /** The content of those under `files/` is not read until a call links it. */
  readonly files: readonly PackageFile[];
  /** The content of the files that entries of tables name. */
  readonly referenced: ReadonlyMap<PackageFile, Buffer>;
}

/** The locales whose texts a reader of `locale` gets, in order. */
export function localesFor(locale: string, { fallback = {}, neutralLocale }: Settings): string[] {
  return [...chainWith(fallback)(locale, cldrParents), neutralLocale];
}

/** The locales that have files. */
export function localesOfFiles({ files }: Pick<Catalog, 'files'>): string[] {
  return [...new Set(files.flatMap(({ path, locale }) => (path === undefined ? [] : locale)))];
}

/** The map under `key`, which is added when it is not there. */
export function branch<Value>(
  maps: Map<string, Map<string, Value>>,
  key: string,
): Map<string, Value> {
  const map = maps.get(key) ?? new Map<string, Value>();
  maps.set(key, map);
  return map;
}
