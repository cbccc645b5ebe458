import { cldrParents, localeChain } from '@callerinfo/runtime/internal';
import type { Catalog, Message, Table } from '../catalog/catalog.js';
import { type Problem, problem, quote } from '../problems.js';

const KEYS_SHOWN = 5;

function untranslated(catalog: Catalog, locale: string, name: string, neutral: Table): Problem[] {
  const chain = localeChain(locale, cldrParents);
  // British English that falls back to English is as translated as Austrian that falls back to German.
  const language = (tag: string): string | undefined => tag.split('-')[0];
  const { neutralLocale } = catalog.settings;
  if (chain.includes(neutralLocale) && language(locale) === language(neutralLocale)) return [];

  const tables = chain
    .filter((tag) => tag !== neutralLocale)
    .flatMap((tag) => catalog.tables.get(tag)?.get(name) ?? []);
  const missing = [...neutral].filter(
    ([key, { shape }]) => !shape.isForm && !tables.some((table) => table.has(key)),
  );
  const [first] = missing;
  if (!first) return [];

  const keys = missing.map(([key]) => key);
  const [own] = catalog.tables.get(locale)?.get(name)?.values() ?? [];
  const shown = keys.slice(0, KEYS_SHOWN).map(quote).join(', ');
  const more = keys.length > KEYS_SHOWN ? ` and ${keys.length - KEYS_SHOWN} more` : '';
  const count = keys.length === 1 ? '1 key' : `${keys.length} keys`;
  const message = `${locale} lacks ${count} of the set ${quote(name)}: ${shown}${more}.`;
  return [problem('warning', 'untranslated', { file: (own ?? first[1]).file }, message, keys)];
}

function placeholders(key: string, translation: Message, neutral: Message | undefined): Problem[] {
  const { args, isForm, nests } = translation.shape;
  const expected = neutral?.shape.args;
  // A nested text may use any value.
  if (isForm || !args || !expected || nests.length + neutral.shape.nests.length > 0) return [];
  const list = (names: string[]): string => names.map((name) => `{${name}}`).join(', ');
  const extra = [...args.keys()].filter((name) => !expected.has(name));
  const unused = [...expected.keys()].filter((name) => !args.has(name));
  const differences = [
    extra.length > 0 && `uses ${list(extra)}, which the neutral text lacks`,
    unused.length > 0 && `leaves out ${list(unused)}, which the neutral text has`,
  ].filter(Boolean);
  if (!differences.length) return [];
  const message = `${quote(key)} ${differences.join(', and ')}.`;
  return [problem(extra.length ? 'error' : 'warning', 'placeholders', translation, message, [key])];
}

/** Compares every translation with the neutral texts. */
export function audit(catalog: Catalog): Problem[] {
  const { neutralLocale } = catalog.settings;
  const neutral = catalog.tables.get(neutralLocale) ?? new Map<string, Table>();
  return [...catalog.tables]
    .filter(([locale]) => locale !== neutralLocale)
    .flatMap(([locale, tables]) => [
      ...[...neutral].flatMap(([name, table]) => untranslated(catalog, locale, name, table)),
      ...[...tables].flatMap(([name, table]) =>
        [...table].flatMap(([key, text]) => placeholders(key, text, neutral.get(name)?.get(key))),
      ),
    ]);
}
