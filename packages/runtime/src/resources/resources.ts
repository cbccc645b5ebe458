import type { LocaleOptions } from '../locales/time-zone.js';
import type { Values } from '../messages/message.js';
import type { Caller } from '../sites/caller.js';

/** `Uint8Array<ArrayBuffer>`, which TypeScript before 5.7 cannot spell. */
export type Bytes = ReturnType<Uint8Array['slice']>;

/** The strings and files that one calling file sees, in the locale of the moment. */
export interface Resources {
  /** The call that these were made for. */
  readonly caller: Caller;
  /**
   * The formatted text of `key`. `values` is an object or an array, and is inserted as text.
   * Throws `MissingResourceError` unless an `onMissing` handler supplies a text.
   */
  string(key: string, values?: Values): string;
  /** The text of `key` as stored, or `undefined`. */
  raw(key: string): string | undefined;
  /** The same, reading the files called `name` in place of the default set. */
  inSet(name: string): Resources;
  /** The same, fixed to one locale, and to a time zone if one is given. */
  inLocale(tag: string, options?: LocaleOptions): Resources;
  /** The same, asking `other` for whatever is missing. */
  orElse(other: Resources): Resources;
  /** The bytes of the file at `path` under `files/`, in the best locale that has it. */
  bytes(path: string): Promise<Bytes>;
  /** That file as text. */
  text(path: string): Promise<string>;
  /** That file as a `data:` URL. */
  url(path: string): Promise<string>;
  /** The bytes of that file, at once. They are linked with the calling module. */
  bytesSync(path: string): Bytes;
  /** That file as text, at once. It is linked with the calling module. */
  textSync(path: string): string;
  /** The URL of that file: a hashed asset in a bundle, and a `file:` URL in Node. */
  assetUrl(path: string): string;
  /** Whether that file exists for the locale. */
  has(path: string): boolean;
  /** The paths of the files under `folder`, at any depth, sorted, each without its locale. */
  list(folder: string): string[];
}
