// What i18next does across keys: `context`, `ns:key`, nesting, and the options that choose a text. Any
// key may have a context, so this stands around a package's source and costs other packages nothing.
import { localeChain } from '../locales/chain.js';
import { canonicalLocale } from '../locales/tag.js';
import { cardinals } from '../messages/intl.js';
import { interpolation } from '../messages/i18next.js';
import { type Formatter, type Message, read, type Values } from '../messages/message.js';
import { nestIn, remembered, textOf } from './nesting.js';
import type { Search, Searches, Source, Table } from './search.js';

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

/** The locale that `lng` names, if the package has it. */
function localeIn(values: Values | undefined, { resources }: Search): string | undefined {
  const lng = read(values, 'lng');
  if (typeof lng !== 'string' || !resources) return undefined;
  try {
    const tag = canonicalLocale(lng);
    const chain = (resources.chain ?? localeChain)(tag, resources.parents);
    return chain.some((one) => one in resources.tables) ? tag : undefined;
  } catch {
    return undefined;
  }
}

/** `defaultValue` or its plural form, with plain placeholders filled in. */
function defaultIn(
  values: Values | undefined,
  { resources }: Search,
  locale?: string,
): string | undefined {
  const count = read(values, 'count');
  const language = locale || resources?.neutralLocale || 'en';
  const forms = typeof count === 'number' ? [count ? '' : 'zero', cardinals(language)(count)] : [];
  const text = [...forms.map((form) => `defaultValue_${form}`), 'defaultValue']
    .map((name) => read(values, name))
    .find((one) => typeof one === 'string');
  return text?.replace(/\{\{-?([^{},]+)\}\}/g, (source, path: string) =>
    String(interpolation(path.trim(), source)(values, { language, locale: language })),
  );
}

export function i18nextSource<Given extends Source>(source: Given): Given {
  const wrapped: Source = (file, set) => {
    const inSets = (
      wanted: string | undefined,
      key: string,
      values: Values | undefined,
    ): Search => {
      const has = ({ tables }: Search): boolean =>
        tables.some(({ messages }) => messages.get(key) !== undefined);
      const named = [read(values, 'ns') ?? []]
        .flat()
        .flatMap((name) => (typeof name === 'string' ? decorated(source(file, name)(wanted)) : []))
        .filter(({ tables }) => tables.length > 0);
      const own = named.find(has) ?? named[0] ?? decorated(searches(wanted));
      const colon = `${key}`.indexOf(':');
      if (colon < 1 || has(own)) return own;
      const other = source(file, key.slice(0, colon))(wanted);
      return other.tables.length > 0 ? renamed(decorated(other), key, key.slice(colon + 1)) : own;
    };
    const find: Searches = (current, key = '', values) => {
      const locale = localeIn(values, searches(current)) ?? current;
      const search = inSets(locale, key, values);
      const orDefault = defaultIn(values, search, locale);
      return orDefault === undefined ? search : { ...search, orDefault };
    };
    const nest = nestIn(find);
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
