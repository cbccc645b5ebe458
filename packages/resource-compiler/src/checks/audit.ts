import { cldrParents, localeChain } from '@callerinfo/runtime/internal';
import type { Catalog, Message, Shape, Table } from '../catalog/catalog.js';
import { EMPTY, isPaired } from '../catalog/contents.js';
import { andMore, type Problem, problem, quote } from '../problems.js';

type Args = NonNullable<Shape['args']>;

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

interface Difference {
  /** What only the translation has, and what only the neutral text has, as each is shown. */
  readonly extra: readonly string[];
  readonly unused: readonly string[];
}

function sentence(key: string, verb: string, { extra, unused }: Difference): string {
  const parts = [
    extra.length > 0 && `${verb} ${extra.join(', ')}, which the neutral text lacks`,
    unused.length > 0 && `leaves out ${unused.join(', ')}, which the neutral text has`,
  ].filter(Boolean);
  return parts.length > 0 ? `${quote(key)} ${parts.join(', and ')}.` : '';
}

function placeholders(own: Args, expected: Args): Difference {
  // A call that passes `count` has also passed a lone `%d`.
  const isCount = (name: string): boolean => own.get(name) === 'count' && expected.has('count');
  const shown = (name: string): string => `{${name}}`;
  return {
    extra: [...own.keys()].filter((name) => !expected.has(name) && !isCount(name)).map(shown),
    unused: [...expected.keys()].filter((name) => !own.has(name)).map(shown),
  };
}

function tags(own: readonly string[], expected: readonly string[]): Difference {
  // In a text without tags, `<Enter>` is a word like any other.
  const isTag = (tag: string): boolean => isPaired(tag) || expected.some(isPaired);
  const shown = (tag: string): string => (isPaired(tag) ? `<${tag}>` : `an unpaired ${tag}`);
  return {
    extra: own.filter((tag) => !expected.includes(tag) && isTag(tag)).map(shown),
    unused: expected.filter((tag) => isPaired(tag) && !own.includes(tag)).map(shown),
  };
}

function compare(key: string, translation: Message, neutral: Shape | undefined): Problem[] {
  const own = translation.shape;
  if (own.isForm || !own.args || !neutral?.args) return [];
  // A nested text may use any value.
  if (own.nests.length + neutral.nests.length > 0) return [];
  const found: Problem[] = [];
  const values = placeholders(own.args, neutral.args);
  const ofValues = sentence(key, 'uses', values);
  if (ofValues) {
    const severity = values.extra.length > 0 ? 'error' : 'warning';
    found.push(problem(severity, 'placeholders', translation, ofValues, [key]));
  }
  const marks = tags(own.tags, neutral.tags);
  const ofTags = sentence(key, 'has', marks);
  if (ofTags && !neutral.isForm) {
    const code = marks.extra.length > 0 ? 'unknown-tag' : 'tags';
    found.push(problem('warning', code, translation, ofTags, [key]));
  }
  return found;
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

/** Compares every translation with the neutral texts, and looks at the plurals of all. */
export function audit(catalog: Catalog): Problem[] {
  const { neutralLocale } = catalog.settings;
  const neutral = catalog.tables.get(neutralLocale) ?? new Map<string, Table>();
  const compared = [...catalog.tables]
    .filter(([locale]) => locale !== neutralLocale)
    .flatMap(([locale, tables]) => [
      ...[...neutral].flatMap(([name, table]) => untranslated(catalog, locale, name, table)),
      ...[...tables].flatMap(([name, table]) =>
        [...table].flatMap(([key, text]) => compare(key, text, neutral.get(name)?.get(key)?.shape)),
      ),
    ]);
  const all = [...catalog.tables.values()].flatMap((byName) => [...byName.values()]);
  return [...compared, ...all.flatMap(pluralGaps)];
}
