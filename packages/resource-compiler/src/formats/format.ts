import type { Place, Warn } from '../problems.js';
import type { SyntaxName } from '../syntaxes/index.js';

/** A key and its text as stored, or a key that names a file. */
export type Entry = { readonly key: string; readonly place: Place } & (
  { readonly text: string } | { readonly bytes: Buffer; readonly fileName: string }
);

/** One resource file, and all that a format may do besides reading it. */
export interface FormatInput {
  /** Relative to the package. */
  readonly file: string;
  readonly bytes: Buffer;
  readonly warn: Warn;
  /** Reads a file named relative to this one; `undefined` when absent. Refuses to leave the package. */
  readReferenced(reference: string, place: Place): { file: string; bytes: Buffer } | undefined;
}

/** A kind of resource file. */
export interface Format {
  /** The syntax of its messages, unless the package chooses one. */
  readonly syntax: SyntaxName;
  /** Which entry counts when a file has a key twice. */
  readonly duplicates: 'first' | 'last';
  /** Whether `set_fr_CA` names a locale. */
  readonly underscoreLocales?: true;
  /** The entries in the file's order. Calls `fail` when the file is malformed. */
  read(input: FormatInput): Entry[];
}
