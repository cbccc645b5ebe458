import type { EncodingHints, Text } from '../input/text.js';
import type { Place, Warn } from '../problems.js';
import type { SyntaxName } from '../syntaxes/index.js';
import type { Code, Part, Use } from '../syntaxes/syntax.js';

/** A key and its text as stored. A file may have millions, so each is its own place. */
export interface TextEntry extends Place {
  readonly key: string;
  readonly text: string;
  /** For a text that the file holds in several pieces: makes its parts of theirs. */
  readonly compose?: (parse: (text: string) => Part[], use: Use) => Part[];
  /** Those pieces as they are written, where `text` is only one of them. */
  readonly pieces?: readonly string[];
  /** gettext's `msgid_plural`, which is no key. */
  readonly plural?: string | undefined;
  /** `side` belongs to another key, as a description does. `source` is the neutral text of a translation. */
  readonly role?: 'side' | 'source';
}

/** Or a key that names a file. */
export type Entry =
  TextEntry | (Place & { readonly key: string; readonly bytes: Buffer; readonly fileName: string });

/** One string of a file, as an editor sees it. Only gettext has several under one key. */
export interface Cell {
  readonly key: string;
  readonly text: string;
  readonly context?: string | undefined;
  /** The number of a plural form. */
  readonly form?: number | undefined;
  /** Its `msgid` or `msgid_plural`. */
  readonly source?: string | undefined;
  /** A fuzzy translation, which no lookup gives. */
  readonly draft?: string | undefined;
}

/** One resource file, and all that a format may do besides reading it. */
export interface FormatInput {
  /** Relative to the package. */
  readonly file: string;
  readonly warn: Warn;
  readonly syntax: SyntaxName;
  /** Whether it is in the neutral locale. */
  readonly isNeutral: boolean;
  /** Reads a file named relative to this one; `undefined` when absent. Refuses to leave the package. */
  readReferenced(reference: string, place: Place): { file: string; bytes: Buffer } | undefined;
}

/** A kind of resource file. */
export interface Format {
  /** The syntax of its messages, unless the package chooses one. */
  readonly syntax: SyntaxName;
  /** Which entry counts when a file has a key twice. */
  readonly duplicates: 'first' | 'last';
  /** Such files are often kept as the source of another format's, whose texts then count. */
  readonly yields?: true;
  /** Whether `set_fr_CA` names a locale. */
  readonly underscoreLocales?: true;
  /** What the format or the file itself says of the encoding. */
  hints?(bytes: Buffer): EncodingHints;
  /** The entries in the file's order. Calls `fail` when the file is malformed, and gives `undefined` if it is no table. */
  read(text: Text, input: FormatInput): Entry[] | undefined;
  /** Where an entry may be made of several cells. `rule` chooses among the forms. */
  cells?(text: Text, input: FormatInput): { cells: Cell[]; rule: Code | undefined };
}
