// Everything that a package's files say, as plain data. Checks and output both start from it.
import type { Layout } from '@callerinfo/runtime/internal';
import type { Manifest } from '../input/settings.js';
import type { Place } from '../problems.js';
import type { ArgumentType, Part } from '../syntaxes/syntax.js';

/** One key in one table and locale. */
export interface Message {
  readonly place: Place;
  /** `null` for a key that only stands for its plural forms. */
  readonly raw: string | null;
  readonly parts: readonly Part[];
  readonly onlyWithValues: boolean;
  /** `undefined` when the text did not parse. */
  readonly args: ReadonlyMap<string, ArgumentType> | undefined;
  /** Whether the key is one form of a plural, such as `files_one`. Languages differ in those. */
  readonly isForm: boolean;
}

/** Key → message. */
export type Table = ReadonlyMap<string, Message>;

/** A file that `bytes`, `text` and `url` serve. */
export interface Asset {
  readonly bytes: Buffer;
  /** The name on disk, whose extension tells the media type. */
  readonly fileName: string;
}

/** A package's resources. Files with no locale are under the neutral one. */
export interface Catalog extends Manifest {
  readonly layout: Layout;
  /** Locale → table name → table. */
  readonly tables: ReadonlyMap<string, ReadonlyMap<string, Table>>;
  /** Locale → path → file. */
  readonly assets: ReadonlyMap<string, ReadonlyMap<string, Asset>>;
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

/** Table name → the keys that it has in any locale. */
export function keysByTable({ tables }: Catalog): Map<string, Table> {
  const all = new Map<string, Map<string, Message>>();
  for (const byName of tables.values()) {
    for (const [name, table] of byName) {
      const keys = branch(all, name);
      for (const [key, message] of table) keys.set(key, message);
    }
  }
  return all;
}
