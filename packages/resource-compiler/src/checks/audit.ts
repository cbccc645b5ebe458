import { cldrParents, localeChain } from '@callerinfo/runtime/internal';
import { type Catalog, localesFor, type Message, type Table } from '../catalog/catalog.js';
import { EMPTY } from '../catalog/contents.js';
import { andMore, type Problem, problem, quote } from '../problems.js';
import { compareWithNeutral } from './compare.js';
import { Reader } from './reader.js';

const KEYS_SHOWN = 5;

/** They differ in at most two neighbouring characters. Languages differ in keys such as `days.few`. */
function isSlip(one: string, other: string): boolean {
  const shorter = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < shorter && one[start] === other[start]) start++;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++;
  return start + end > 2 && Math.max(one.length, other.length) - start - end <= 2;
}

/** A sentence on a key of the translation's own that is almost one of those that it lacks. */
function misspelt(lacked: readonly string[], table: Table, neutral: Table): string {
  const strays = [...table].flatMap(([key, { shape }]) =>
    shape.isForm || neutral.has(key) ? [] : key,
  );
  for (const key of lacked.slice(0, KEYS_SHOWN)) {
    const stray = strays.find((one) => isSlip(one, key));
    if (stray) return ` It has ${quote(stray)}, which the neutral texts lack.`;
  }
  return '';
}

/** British English that falls back to English is as translated as Austrian that falls back to German. */
export function isVariantOfNeutral(
  locale: string,
  { neutralLocale }: Catalog['settings'],
): boolean {
  const language = (tag: string): string | undefined => tag.split('-')[0];
  const chain = localeChain(locale, cldrParents);
  return chain.includes(neutralLocale) && language(locale) === language(neutralLocale);
}

function untranslated(catalog: Catalog, locale: string, name: string, neutral: Table): Problem[] {
  const chain = localeChain(locale, cldrParents);
  const { neutralLocale } = catalog.settings;
  if (isVariantOfNeutral(locale, catalog.settings)) return [];

  const tables = chain
    .filter((tag) => tag !== neutralLocale)
    .flatMap((tag) => catalog.tables.get(tag)?.get(name) ?? []);
  const missing = [...neutral].filter(
    ([key, { shape }]) => !shape.isForm && !tables.some((table) => table.has(key)),
  );
  const [first] = missing;
  if (!first) return [];

  const keys = missing.map(([key]) => key);
  const table: Table = catalog.tables.get(locale)?.get(name) ?? new Map();
  const [own] = table.values();
  const shown = keys.slice(0, KEYS_SHOWN).map(quote).join(', ');
  const more = keys.length > KEYS_SHOWN ? ` and ${keys.length - KEYS_SHOWN} more` : '';
  const count = keys.length === 1 ? '1 key' : `${keys.length} keys`;
  const message = `${locale} lacks ${count} of the set ${quote(name)}: ${shown}${more}.${misspelt(keys, table, neutral)}`;
  return [problem('warning', 'untranslated', { file: (own ?? first[1]).file }, message, keys)];
}

/** With more translations than this, a set that none of them has is likely to be no set at all. */
const FEW_LOCALES = 2;

function inNoLocale(name: string, table: Table, count: number): Problem[] {
  const [first] = table.values();
  const cause = `None of the ${count} translations has the set ${quote(name)}. If this file is a translation, name it by its locale's tag. If it holds no texts, move it under files/.`;
  return first
    ? [problem('warning', 'untranslated', { file: first.file }, cause, [...table.keys()])]
    : [];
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
    const more = andMore(keys.size, 'The like holds for');
    return problem(
      'warning',
      gap.startsWith(EMPTY) ? 'empty-form' : 'plural-forms',
      first,
      `${quote([...keys][0] ?? '')} ${gap}${more}`,
      [...keys],
    );
  });
}

function loops(catalog: Catalog, locale: string, name: string, table: Table): Problem[] {
  const reader = new Reader(catalog, localesFor(locale, catalog.settings), name);
  return [...table].flatMap(([key, text]) =>
    text.shape.nests.length > 0 && reader.loops(key)
      ? problem(
          'warning',
          'nested-loop',
          text,
          `${quote(key)} nests itself, so its lookup throws.`,
          [key],
        )
      : [],
  );
}

/** Compares every translation with the neutral texts, and looks at the plurals and loops of all. */
export function audit(catalog: Catalog): Problem[] {
  const { neutralLocale } = catalog.settings;
  const neutral = catalog.tables.get(neutralLocale) ?? new Map<string, Table>();
  const translations = [...catalog.tables].filter(([locale]) => locale !== neutralLocale);
  const isShared = ([name]: readonly [string, Table]): boolean =>
    translations.length <= FEW_LOCALES || translations.some(([, tables]) => tables.has(name));
  const shared = [...neutral].filter(isShared);
  const lonely = [...neutral]
    .filter((set) => !isShared(set))
    .flatMap(([name, table]) => inNoLocale(name, table, translations.length));
  const compared = translations.flatMap(([locale, tables]) => [
    ...shared.flatMap(([name, table]) => untranslated(catalog, locale, name, table)),
    ...[...tables].flatMap(([name, table]) => compareWithNeutral(catalog, locale, name, table)),
  ]);
  const alone = [...catalog.tables].flatMap(([locale, tables]) =>
    [...tables].flatMap(([name, table]) => [
      ...pluralGaps(table),
      ...loops(catalog, locale, name, table),
    ]),
  );
  return [...lonely, ...compared, ...alone];
}
