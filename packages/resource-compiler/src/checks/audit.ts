import { cldrParents, localeChain } from '@callerinfo/runtime/internal';
import type { Catalog, Message, Shape, Table } from '../catalog/catalog.js';
import { EMPTY, isPaired } from '../catalog/contents.js';
import { andMore, type Problem, problem, quote } from '../problems.js';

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
  // A call that passes `count` has also passed a lone `%d`.
  const isCount = (name: string): boolean => args.get(name) === 'count' && expected.has('count');
  const extra = [...args.keys()].filter((name) => !expected.has(name) && !isCount(name));
  const unused = [...expected.keys()].filter((name) => !args.has(name));
  const differences = [
    extra.length > 0 && `uses ${list(extra)}, which the neutral text lacks`,
    unused.length > 0 && `leaves out ${list(unused)}, which the neutral text has`,
  ].filter(Boolean);
  if (!differences.length) return [];
  const message = `${quote(key)} ${differences.join(', and ')}.`;
  return [problem(extra.length ? 'error' : 'warning', 'placeholders', translation, message, [key])];
}

function tags(key: string, translation: Message, neutral: Message | undefined): Problem[] {
  const [own, expected = []] = [translation.shape.tags, neutral?.shape.tags];
  const isKnown = ({ args, isForm, nests }: Shape): boolean =>
    !!args && !isForm && nests.length === 0;
  if (!neutral || !isKnown(translation.shape) || !isKnown(neutral.shape)) return [];
  const list = (names: string[]): string =>
    names.map((name) => (isPaired(name) ? `<${name}>` : `an unpaired ${name}`)).join(', ');
  // In a text without tags, `<Enter>` is a word like any other.
  const extra = own.filter(
    (tag) => !expected.includes(tag) && (isPaired(tag) || expected.some(isPaired)),
  );
  const unused = expected.filter((tag) => isPaired(tag) && !own.includes(tag));
  const differences = [
    extra.length > 0 && `has ${list(extra)}, which the neutral text lacks`,
    unused.length > 0 && `leaves out ${list(unused)}, which the neutral text has`,
  ].filter(Boolean);
  if (!differences.length) return [];
  const message = `${quote(key)} ${differences.join(', and ')}.`;
  return [problem('warning', extra.length ? 'unknown-tag' : 'tags', translation, message, [key])];
}

/** One for each kind of gap in a table. */
function pluralGaps(table: Table): Problem[] {
  const byGap = new Map<string, { first: Message; keys: Set<string> }>();
  for (const [key, first] of table) {
    for (const gap of first.shape.gaps) {
      const found = byGap.get(gap) ?? { first, keys: new Set() };
      byGap.set(gap, found);
      found.keys.add(key);
    }
  }
  return Array.from(byGap, ([gap, { first, keys }]) => {
    const more = andMore(keys.size).replace('So are', 'The like holds for');
    return problem(
      'warning',
      gap.startsWith(EMPTY) ? 'empty-form' : 'plural-forms',
      first,
      `${quote([...keys][0] ?? '')} ${gap}${more}`,
      [...keys],
    );
  });
}

/** Compares every translation with the neutral texts, and looks at the plurals of all. */
export function audit(catalog: Catalog): Problem[] {
  const { neutralLocale } = catalog.settings;
  const neutral = catalog.tables.get(neutralLocale) ?? new Map<string, Table>();
  const compared = [...catalog.tables]
    .filter(([locale]) => locale !== neutralLocale)
    .flatMap(([locale, tables]) => [
      ...[...neutral].flatMap(([name, table]) => untranslated(catalog, locale, name, table)),
      ...[...tables].flatMap(([name, table]) =>
        [...table].flatMap(([key, text]) =>
          [placeholders, tags].flatMap((compare) =>
            compare(key, text, neutral.get(name)?.get(key)),
          ),
        ),
      ),
    ]);
  const all = [...catalog.tables.values()].flatMap((byName) => [...byName.values()]);
  return [...compared, ...all.flatMap(pluralGaps)];
}
