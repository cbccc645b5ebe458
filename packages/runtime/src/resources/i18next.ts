// What i18next does across keys: `context`, `ns:key` and nesting. Any key may have a context, and any
// may be nested, so this stands around a package's source and costs other packages nothing.
import {
  type Context,
  type Formatter,
  type Message,
  read,
  render,
  type Values,
} from '../messages/message.js';
import type { Search, Source, Table } from './search.js';

const MAX_DEPTH = 100;

function textOf(
  message: Message | undefined,
  values: Values | undefined,
  context: Context,
): string | undefined {
  if (message === undefined) return message;
  return render(typeof message === 'string' ? [message] : message[1], values, context);
}

/** A table in which `friend` first tries `friend_male`, if its `context` is `male`. */
function addContexts(messages: Table['messages']): Table['messages'] {
  const bases = new Set<string>();
  for (const key of messages.keys()) {
    for (const { index } of key.matchAll(/_/g)) bases.add(key.slice(0, index));
  }
  const get = (key: string): Message | undefined => {
    const bare = messages.get(key);
    if (!bases.has(key)) return bare;
    const choose: Formatter = (values, context) => {
      const given = read(values, 'context') ?? '';
      const variant = given === '' ? undefined : messages.get(`${key}_${given}`);
      return textOf(variant, values, context) ?? textOf(bare, values, context);
    };
    return [typeof bare === 'string' ? bare : (bare?.[0] ?? null), [choose]];
  };
  return { get, has: (key) => messages.has(key), keys: () => messages.keys() };
}

function remembered<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => known.get(key) ?? (known.set(key, make(key)).get(key) as Value);
}

const withContexts = /* @__PURE__ */ remembered(addContexts);

function explain(tables: readonly Table[], key: string): string | undefined {
  if (tables.some(({ messages }) => messages.has(key))) {
    return ' It has only plural forms, so pass a count that is a number, and for which it has a form.';
  }
  const hasVariants = tables.some(({ messages }) => messages.get(key));
  return hasVariants
    ? ' There are longer keys, but none for the context that was passed.'
    : undefined;
}

/** The search for `ns:key`, made of the one in that set. */
function renamed(search: Search, key: string, name: string): Search {
  const tables = search.tables.map((table) => {
    const message = table.messages.get(name);
    return { ...table, messages: new Map(message === undefined ? [] : [[key, message]]) };
  });
  return { ...search, tables, why: () => search.why?.(name) };
}

let depth = 0;

export function i18nextSource<Given extends Source>(source: Given): Given {
  const wrapped: Source = (file, set) => {
    const find = (locale: string | undefined, key = ''): Search => {
      const own = decorated(searches(locale));
      const colon = `${key}`.indexOf(':');
      if (colon < 1 || own.tables.some(({ messages }) => messages.get(key) !== undefined)) {
        return own;
      }
      const other = source(file, key.slice(0, colon))(locale);
      return other.tables.length > 0 ? renamed(decorated(other), key, key.slice(colon + 1)) : own;
    };
    const nest: Context['nest'] = (key, values, { locale, timeZone, take }) => {
      if (depth >= MAX_DEPTH) throw new RangeError(`$t(${key}) nests without end`);
      depth++;
      try {
        for (const table of find(locale, key).tables) {
          const text = textOf(table.messages.get(key), values, { ...table, timeZone, take });
          if (text !== undefined) return text;
        }
      } finally {
        depth--;
      }
      // As in i18next. The build reports a literal key that no table has.
      return key;
    };
    const searches = source(file, set);
    const decorated = remembered((search: Search): Search => {
      const tables = search.tables.map((table) => ({
        ...table,
        messages: withContexts(table.messages),
        nest,
      }));
      return { ...search, tables, why: (key) => explain(tables, key) };
    });
    return find;
  };
  return Object.assign(wrapped, source);
}
