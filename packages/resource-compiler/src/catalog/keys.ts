// Which keys there are, in a form that is quick to store and to read again.
import { fits, type Layout, visibleTables, withDots } from '@callerinfo/runtime/internal';
import type { Settings } from '../input/settings.js';
import { MAX_DEPTH } from '../limits.js';
import type { Catalog, Shape, Table } from './catalog.js';
import { isPaired } from './contents.js';

/** One table, over all locales. */
export interface TableKeys {
  readonly name: string;
  readonly keys: readonly string[];
  /** Of the keys and texts in all locales. */
  readonly bytes: number;
  /** Key → the keys that its texts show, with `null` for one that only run time can tell. */
  readonly nests: readonly (readonly [string, readonly (string | null)[]])[];
  /** The values and tags that neutral texts need, stated once for all that are alike. */
  readonly needs: readonly (readonly [needs: Needs, keys: readonly string[]])[];
  /** The keys that only translations have. */
  readonly strays: readonly string[];
  /** gettext's `msgid_plural` → its key. */
  readonly plurals: readonly (readonly [string, string])[];
}

export interface Needs {
  /** For each value, the names under which it may be passed. */
  readonly values: readonly (readonly string[])[];
  readonly tags: readonly string[];
  /** The texts that it shows need theirs too, but for the options that it gives them. */
  readonly nested?: readonly [keys: readonly string[], options: readonly string[]];
  /** The plural categories for which the lookup throws. */
  readonly lacks?: readonly string[];
  /** Without any values, the text is meant to be returned as stored. */
  readonly onlyWithValues?: true;
}

function needsOf({ args, needs, tags, nests, options, onlyWithValues, lacks }: Shape): Needs {
  const values = (needs ?? [...(args?.keys() ?? [])]).map((name) =>
    args?.get(name) === 'count' ? [name, 'count'] : [name],
  );
  // With a context, another text may be shown.
  const shown = needs || options.includes('context') ? [] : nests.filter((key) => key !== null);
  return {
    values,
    tags: tags.filter(isPaired),
    ...(shown.length > 0 && { nested: [shown, options] as const }),
    ...(lacks?.length && { lacks }),
    ...(onlyWithValues && { onlyWithValues }),
  };
}

function neutralFacts(
  keys: readonly string[],
  neutral: Table = new Map(),
): Pick<TableKeys, 'needs' | 'strays' | 'plurals'> {
  const alike = new Map<Shape, string[]>();
  const plurals: [string, string][] = [];
  for (const [key, { shape, plural }] of neutral) {
    if (plural) plurals.push([plural, key]);
    if (shape.isForm || !(shape.args?.size || shape.tags.length || shape.nests.length)) continue;
    if (!alike.has(shape)) alike.set(shape, []);
    alike.get(shape)?.push(key);
  }
  const needs = Array.from(alike, ([shape, owners]) => [needsOf(shape), owners] as const);
  return { needs, plurals, strays: keys.filter((key) => !neutral.has(key)) };
}

export function keysOf({ tables, settings }: Catalog): { tables: TableKeys[]; count: number } {
  const all = new Map<
    string,
    { bytes: number; counts: Map<string, boolean>; nests: Map<string, Set<string | null>> }
  >();
  for (const [name, table] of [...tables.values()].flatMap((byName) => [...byName])) {
    const found = all.get(name) ?? { bytes: 0, counts: new Map(), nests: new Map() };
    all.set(name, found);
    for (const [key, { raw, shape }] of table) {
      found.bytes += Buffer.byteLength(key + (raw ?? ''));
      found.counts.set(key, !shape.isForm);
      for (const other of shape.nests) {
        found.nests.set(key, (found.nests.get(key) ?? new Set()).add(other));
      }
    }
  }
  let count = 0;
  for (const { counts } of all.values()) {
    for (const isCounted of counts.values()) count += Number(isCounted);
  }
  const listed = Array.from(all, ([name, { bytes, counts, nests }]) => ({
    name,
    bytes,
    keys: [...counts.keys()],
    nests: Array.from(nests, ([key, others]) => [key, [...others]] as const),
    ...neutralFacts([...counts.keys()], tables.get(settings.neutralLocale)?.get(name)),
  }));
  return { tables: listed, count };
}

/** A key of a table. */
export type Found = readonly [table: string, key: string];

/** A key or a pattern as a call writes it, and the argument of `inSet`. */
export interface Wanted {
  readonly text: string;
  readonly isPattern?: boolean;
  readonly set?: string | undefined;
}

/** Finds keys as the runtime does. */
export class KeyIndex {
  readonly #tables: ReadonlyMap<string, TableKeys>;
  /** Table → a key that callers write → the keys that may answer to it. */
  readonly #answers = new Map<string, Map<string, string[]>>();
  readonly #needs = new Map<string, ReadonlyMap<string, Needs>>();

  constructor(
    tables: readonly TableKeys[],
    readonly layout: Layout,
    readonly settings: Settings,
  ) {
    this.#tables = new Map(tables.map((table) => [table.name, table]));
  }

  get names(): string[] {
    return [...this.#tables.keys()];
  }

  /** The size of all keys and texts, in all locales. */
  get bytes(): number {
    return [...this.#tables.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** All that a call is checked and linked by. */
  get facts(): string {
    const tables = Array.from(this.#tables.values(), (table) => ({ ...table, bytes: 0 }));
    return JSON.stringify([tables, this.layout, this.settings]);
  }

  keysIn(table: string): readonly string[] {
    return this.#tables.get(table)?.keys ?? [];
  }

  /** Without those that only translations have, unless the table has no others. */
  neutralKeysIn(table: string): readonly string[] {
    const strays = new Set(this.#tables.get(table)?.strays);
    const own = this.keysIn(table).filter((key) => !strays.has(key));
    return own.length > 0 ? own : this.keysIn(table);
  }

  /** All that a lookup may read, in any locale. For i18next that includes contexts and `ns:key`. */
  find(file: string, key: string, set?: string): Found[] {
    const inSet = (name: string | undefined, wanted: string): Found[] =>
      [...new Set(visibleTables(this.layout, file, name))].flatMap((table) =>
        (this.#answersIn(table).get(wanted) ?? []).map((one) => [table, one] as const),
      );
    const colon = this.settings.syntax === 'i18next' ? key.indexOf(':') : -1;
    return [
      ...inSet(set, key),
      ...(this.#asStored(key) === key ? [] : inSet(set, this.#asStored(key))),
      ...(colon > 0 ? inSet(key.slice(0, colon), key.slice(colon + 1)) : []),
    ];
  }

  #asStored(key: string): string {
    return this.settings.syntax === 'vue-i18n' ? withDots(key) : key;
  }

  /** The keys, as a call would write them, that fit a pattern in which `*` stands for any text. */
  matching(file: string, pattern: string, set?: string): string[] {
    const inSet = (name: string | undefined): string[] =>
      visibleTables(this.layout, file, name).flatMap((table) => [...this.#answersIn(table).keys()]);
    const prefixed = this.#prefixes.flatMap((name) => inSet(name).map((key) => `${name}:${key}`));
    const forms = [pattern, this.#asStored(pattern)].map((one) => one.split('*'));
    return [...new Set([...inSet(set), ...prefixed])].filter((key) =>
      forms.some((parts) => fits(key, parts)),
    );
  }

  /** Every name that `inSet` may find something by. */
  get sets(): string[] {
    const own = this.names.map((name) => name.replace(/.*\//, ''));
    return [...new Set([...own, ...(this.layout.folderSets ?? [])])];
  }

  /** The sets that i18next lets a call name, by `ns` or before a colon. */
  get #prefixes(): string[] {
    return this.settings.syntax === 'i18next' ? this.sets : [];
  }

  isNeutral([table, key]: Found): boolean {
    return !this.#tables.get(table)?.strays.includes(key);
  }

  /** The key of which this is the `msgid_plural`. */
  singularOf(table: string, plural: string): string | undefined {
    return this.#tables.get(table)?.plurals.find(([one]) => one === plural)?.[1];
  }

  hasSet(file: string, set: string): boolean {
    return visibleTables(this.layout, file, set).some((name) => this.#tables.has(name));
  }

  /** Of the neutral text that a lookup comes to, with those that it shows. */
  needsOf(file: string, key: string, set?: string, seen = new Set([key])): Needs | undefined {
    const [table, own] =
      this.find(file, key, set).find(
        (one) =>
          (this.#asStored(key) === one[1] || key === one[1] || key.endsWith(`:${one[1]}`)) &&
          this.isNeutral(one),
      ) ?? [];
    if (table === undefined || own === undefined) return undefined;
    const needs = this.#needsIn(table).get(own);
    if (!needs?.nested) return needs;
    const [keys, options] = needs.nested;
    const ownSet = !key.endsWith(`:${own}`) ? set : key.slice(0, -own.length - 1);
    const inner = keys
      .filter((one) => !seen.has(one) && seen.add(one).size <= MAX_DEPTH)
      .flatMap((one) => this.needsOf(file, one, ownSet, seen) ?? []);
    const values = inner
      .flatMap((one) => one.values)
      .filter((names) => !names.some((name) => options.includes(name)));
    return {
      lacks: needs.lacks ?? [],
      values: [...needs.values, ...values],
      tags: [needs, ...inner].flatMap((one) => one.tags),
    };
  }

  #needsIn(table: string): ReadonlyMap<string, Needs> {
    const known = this.#needs.get(table);
    if (known) return known;
    const byKey = new Map<string, Needs>();
    for (const [needs, keys] of this.#tables.get(table)?.needs ?? []) {
      for (const key of keys) byKey.set(key, needs);
    }
    this.#needs.set(table, byKey);
    return byKey;
  }

  /** All texts that these reads may come to, with those that they show. `undefined` if only run time can tell. */
  findAll(file: string, wanted: readonly Wanted[]): Found[] | undefined {
    const all = new Map<string, Found>();
    const pending = [...wanted];
    const seen = new Set<string>();
    for (const { text, isPattern, set: own } of pending) {
      const id = JSON.stringify([text, !!isPattern, own]);
      if (seen.has(id)) continue;
      seen.add(id);
      // With i18next's `ns`, the values of a call may name any set.
      const found = [own, ...this.#prefixes].flatMap((set) =>
        (isPattern ? this.matching(file, text, set) : [text]).flatMap((key) =>
          this.find(file, key, set),
        ),
      );
      for (const [table, key] of found) {
        all.set(`${table}\0${key}`, [table, key]);
        const [, nests = []] =
          this.#tables.get(table)?.nests.find(([owner]) => owner === key) ?? [];
        for (const other of nests) {
          if (other === null) return undefined;
          pending.push({ text: other, set: own });
        }
      }
    }
    return [...all.values()];
  }

  #answersIn(table: string): ReadonlyMap<string, string[]> {
    const known = this.#answers.get(table);
    if (known) return known;
    const answers = new Map<string, string[]>();
    const add = (written: string, key: string): unknown =>
      answers.get(written)?.push(key) ?? answers.set(written, [key]);
    for (const key of this.keysIn(table)) {
      add(key, key);
      if (this.settings.syntax !== 'i18next') continue;
      for (const { index } of key.matchAll(/_/g)) add(key.slice(0, index), key);
    }
    this.#answers.set(table, answers);
    return answers;
  }
}

export const keyIndexOf = (catalog: Catalog): KeyIndex =>
  new KeyIndex(keysOf(catalog).tables, catalog.layout, catalog.settings);

/** By the result of `compileResources`, whose own members are public. */
export const keyIndexes = new WeakMap<object, KeyIndex>();
