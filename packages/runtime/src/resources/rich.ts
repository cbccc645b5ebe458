// Texts with tags and objects in them. Tags are looked for only in a message's literal parts, so no
// value can be one, and tables that were compiled before tags meant anything have them too.
import { read, render, type Values } from '../messages/message.js';
import type { Alone, AnyKey, AsCallback, IfStrict, Rest, ValuesOf, WithTags } from './key-types.js';
import { callerResources } from './markers.js';
import type { Resources } from './resources.js';
import type { View } from './view.js';

type Handler<Item> = (children: (string | Item)[]) => Item | string | (string | Item)[];
type Plain = string | number | bigint | boolean | Date | null | undefined;

type AnyValues<Item> = Readonly<Record<string, Handler<Item> | Item | Plain>> | readonly unknown[];

/** The values of `Key`, and a function for each tag. */
export type RichValues<Key, Item, Tag = Handler<Item>> = IfStrict<
  Key extends AnyKey ? WithTags<Key, Tag | Handler<Item>> : unknown,
  ValuesOf<Key>
> &
  AnyValues<Item>;

type Piece = readonly [value: unknown, isLiteral: boolean];

/** Every odd entry of a split is a tag. */
const TAG = /(<\/?[^\s<>/]+\s*\/?>)/;

function piecesOf(from: View, key: string, values: Values | undefined): readonly Piece[] {
  for (const table of from.search(key, values).tables) {
    const message = table.messages.get(key);
    if (typeof message === 'string') return [[message, true]];
    if (!message) continue;
    const pieces: Piece[] = [];
    const take = (piece: unknown, part: unknown): string => {
      pieces.push([Object(piece) === piece ? piece : `${piece}`, piece === part]);
      return '';
    };
    const parts = message[2] && !values ? [message[0] ?? ''] : message[1];
    if (render(parts, values, { ...table, ...from.options, take }) === '') return pieces;
  }
  // It is missing: this throws, or gives the handler's text.
  return [[from.string(key, values), false]];
}

/** Appends to a list in which no two strings are neighbours, and none is empty. */
function add(list: unknown[], items: readonly unknown[]): void {
  for (const item of items) {
    const last = list.length - 1;
    if (typeof item === 'string' && typeof list[last] === 'string') list[last] += item;
    else if (item !== '') list.push(item);
  }
}

/** Gives a tag's items, if the value of its name is one that fills tags. `<key/>` has no `children`. */
export type Filler = (value: unknown) => ((children?: unknown[]) => unknown) | undefined;

export function itemsOf(
  from: Resources,
  key: string,
  values: Values | undefined,
  fillerOf: Filler,
): unknown[] {
  let items: unknown[] = [];
  const open: { name: string; tag: string; outer: unknown[] }[] = [];
  const addTag = (tag: string): void => {
    const name = tag.replace(/[\s<>/]/g, '');
    const fill = fillerOf(read(values, name));
    if (!fill) return add(items, [tag]);
    let children: unknown[] | undefined;
    if (tag[1] === '/') {
      const innermost = open[open.length - 1];
      if (innermost?.name !== name) return add(items, [tag]);
      open.pop();
      [children, items] = [items, innermost.outer];
    } else if (!tag.endsWith('/>')) {
      open.push({ name, tag, outer: items });
      items = [];
      return;
    }
    add(items, [fill(children)].flat());
  };
  for (const [value, isLiteral] of piecesOf(from as View, key, values)) {
    const split = isLiteral ? (value as string).split(TAG) : [value];
    split.forEach((one, index) => (index % 2 ? addTag(one as string) : add(items, [one])));
  }
  // What was never closed is text.
  const result: unknown[] = [];
  add(result, [...open.flatMap(({ tag, outer }) => [...outer, tag]), ...items]);
  return result;
}

interface Lookup {
  /**
   * Like `t`, but gives an array of strings and values. `<link>terms</link>` calls
   * `values.link(['terms'])`, and an object value is an item as it is.
   * @resourceKey key
   */
  <Key extends AnyKey, Item = object>(
    key: Key,
    ...rest: Rest<RichValues<Key, Item>, [from?: Resources]>
  ): (string | Item)[];
}

interface Callback {
  /** @resourceKey key */
  <Key extends AnyKey, Item = object>(key: Key, ...rest: AsCallback): (string | Item)[];
}

interface Strict {
  /** @resourceKey key */
  <Key extends string>(key: Alone<Key, true>): string[];
  /** Resources that are passed by hand may be any package's. */
  <Item = object>(
    key: string,
    values: AnyValues<Item> | undefined,
    from: Resources,
  ): (string | Item)[];
}

export const rich = function rich(
  key: string,
  values?: Values,
  from: Resources = callerResources(),
): unknown[] {
  return itemsOf(from, key, values, (value) =>
    typeof value === 'function' ? (children = []) => value(children) : undefined,
  );
} as Callback & IfStrict<Strict, unknown> & Lookup;
