// Texts that show other texts. Any may be shown so, and so this stands around a package's source.
import { type Context, type Message, render, type Values } from '../messages/message.js';
import type { Search, Searches, Source, Table } from './search.js';

const MAX_DEPTH = 100;

export function textOf(
  message: Message | undefined,
  values: Values | undefined,
  context: Context,
): string | undefined {
  if (message === undefined) return message;
  return render(typeof message === 'string' ? [message] : message[1], values, context);
}

export function remembered<Key extends object, Value>(
  make: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => known.get(key) ?? (known.set(key, make(key)).get(key) as Value);
}

let depth = 0;

export function nestIn(find: Searches): Context['nest'] {
  return (key, values, { locale, timeZone, take }) => {
    if (depth >= MAX_DEPTH) throw new RangeError(`$t(${key}) nests without end`);
    depth++;
    try {
      const { tables, orDefault } = find(locale, key, values);
      for (const table of tables) {
        const text = textOf(table.messages.get(key), values, { ...table, timeZone, take });
        if (text !== undefined) return text;
      }
      // The build reports a literal key that no table has.
      return orDefault ?? key;
    } finally {
      depth--;
    }
  };
}

/** A path as vue-i18n may write it, such as `list[0]` or `a['b']`, with dots. */
export const withDots = (path: string): string => path.replace(/\[(['"]?)([^[\]]+)\1\]/g, '.$2');

function withPaths(messages: Table['messages']): Table['messages'] {
  const get = (key: string): Message | undefined =>
    messages.get(key) ?? (`${key}`.includes('[') ? messages.get(withDots(key)) : undefined);
  return { get, has: (key) => get(key) !== undefined, keys: () => messages.keys() };
}

/** For vue-i18n's `@:key` and its paths. */
export function linkedSource<Given extends Source>(source: Given): Given {
  const wrapped: Source = (file, set) => {
    const searches = source(file, set);
    const find: Searches = (locale) => decorated(searches(locale));
    const nest = nestIn(find);
    const decorated = remembered((search: Search): Search => ({
      ...search,
      tables: search.tables.map((one) => ({ ...one, messages: withPaths(one.messages), nest })),
    }));
    return find;
  };
  return Object.assign(wrapped, source);
}
