// How far each locale of a package is translated, and accepting what is there. Neither reads any source.
import { cldrParents, localeChain } from '@callerinfo/runtime/internal';
import type { Catalog, Message } from '../catalog/catalog.js';
import { catalogOf } from '../catalog/read-catalog.js';
import { isVariantOfNeutral } from '../checks/audit.js';
import { orphanTest } from '../checks/doubts.js';
import type { Change } from '../edit/replace-files.js';
import { Accepted, type Translation } from './accepted.js';

/** Each key of the package is translated, missing or stale. */
export interface LocaleStatus {
  readonly locale: string;
  readonly translated: number;
  readonly missing: number;
  readonly stale: number;
  readonly orphaned: number;
}

export interface Status {
  readonly keys: number;
  readonly locales: readonly LocaleStatus[];
}

/** The forms of a plural count as one text. */
function textsIn(
  { tables }: Catalog,
  locale: string,
): { table: string; key: string; text: Message }[] {
  return [...(tables.get(locale) ?? [])].flatMap(([table, texts]) =>
    [...texts].flatMap(([key, text]) => (text.shape.isForm ? [] : { table, key, text })),
  );
}

const translationsIn = ({ tables, settings }: Catalog): string[] =>
  [...tables.keys()].filter((locale) => locale !== settings.neutralLocale).sort();

export function statusOf(root: string): Status {
  const catalog = catalogOf(root);
  const { tables, settings } = catalog;
  const accepted = new Accepted(root, settings);
  const neutral = textsIn(catalog, settings.neutralLocale);
  const isOrphan = orphanTest(catalog);
  const locales = translationsIn(catalog).map((locale) => {
    // Austrian German has what German has.
    const chain = localeChain(locale, cldrParents).filter((tag) => tag !== settings.neutralLocale);
    const ifAbsent = isVariantOfNeutral(locale, settings) ? 'translated' : 'missing';
    const counts = { translated: 0, missing: 0, stale: 0 };
    for (const { table, key, text } of neutral) {
      const tag = chain.find((one) => tables.get(one)?.get(table)?.has(key)) ?? '';
      const own = tables.get(tag)?.get(table)?.get(key);
      if (!own) counts[ifAbsent]++;
      else counts[accepted.isStale([tag, table, key], text, own) ? 'stale' : 'translated']++;
    }
    const orphans = textsIn(catalog, locale).filter(({ table, key }) => isOrphan(table, key));
    return { locale, ...counts, orphaned: orphans.length };
  });
  return { keys: neutral.length, locales };
}

export interface Acceptance {
  /** How many translations had not been accepted as they are. */
  readonly count: number;
  /** Those of the given keys that the package has. */
  readonly found: readonly string[];
  readonly change: Change | undefined;
}

/** Of these keys, or else of all. A key may have its set and a colon before it. Nothing is written yet. */
export function acceptance(root: string, keys: readonly string[]): Acceptance {
  const catalog = catalogOf(root);
  const { tables, settings } = catalog;
  const accepted = new Accepted(root, settings);
  const textAt = ([locale, table, key]: Translation): Message | undefined =>
    tables.get(locale)?.get(table)?.get(key);
  const [locales, found] = [translationsIn(catalog), new Set<string>()];
  let count = 0;
  for (const { table, key, text } of textsIn(catalog, settings.neutralLocale)) {
    const named = keys.filter(
      (one) => one === key || one === `${table.replace(/.*\//, '')}:${key}`,
    );
    for (const one of named) found.add(one);
    for (const locale of keys.length === 0 || named.length > 0 ? locales : []) {
      const own = textAt([locale, table, key]);
      if (own && accepted.accept([locale, table, key], text, own)) count++;
    }
  }
  // A locale that the setting `locales` leaves out keeps its lines.
  const isListed = (locale: string): boolean => settings.locales?.includes(locale) ?? true;
  if (keys.length === 0) accepted.forget((which) => isListed(which[0]) && !textAt(which));
  return { count, found: [...found], change: accepted.change() };
}
