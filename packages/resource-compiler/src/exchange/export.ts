// A package's entries for a translator.
import { cldrParents, localeChain } from '@callerinfo/runtime/internal';
import type { Catalog } from '../catalog/catalog.js';
import { keyIndexOf } from '../catalog/keys.js';
import { catalogOf } from '../catalog/read-catalog.js';
import type { Call } from '../checks/calls.js';
import { Sheets } from '../edit/sheets.js';
import { fail, type Problem, problem, quote } from '../problems.js';
import { Accepted } from '../progress/accepted.js';
import { canBeSent, type Sent } from './po-file.js';
import { type Unit, unitsOf } from './units.js';

/** A call, with what a translator is told of it. */
export interface PlacedCall extends Call {
  /** As `file:line`. */
  readonly place: string;
  readonly member: string;
}

const COUNTS_SHOWN = 6;

export function checkLocale({ settings }: Catalog, locale: string): void {
  const { neutralLocale, pseudoLocale, locales } = settings;
  const refuse = (cause: string): never => fail('wrong-locale', { file: 'package.json' }, cause);
  if (locale === neutralLocale) refuse(`${locale} is the neutral locale, which is not translated.`);
  if (locale === pseudoLocale) refuse(`${locale} is the pseudo-locale, which the build makes.`);
  if (locales && !locales.includes(locale)) refuse(`Add ${locale} to callerinfo.locales first.`);
}

/** By table and key. */
function callersOf(catalog: Catalog, calls: readonly PlacedCall[]): Map<string, PlacedCall[]> {
  const index = keyIndexOf(catalog);
  const callers = new Map<string, PlacedCall[]>();
  for (const call of calls) {
    const { file, set } = call;
    for (const written of call.isPattern ? index.matching(file, call.key, set) : [call.key]) {
      const found = index.find(file, written, set).filter((one) => index.isNeutral(one));
      const isNamed = (key: string): boolean =>
        written.endsWith(key) || !key.startsWith(`${written.replace(/.*:/, '')}_`);
      const hasContext = call.values?.context !== undefined;
      // The nearest table answers.
      for (const [table, key] of found.filter(([table]) => table === found[0]?.[0])) {
        const id = `${table}\0${key}`;
        if (hasContext || isNamed(key)) callers.set(id, [...(callers.get(id) ?? []), call]);
      }
    }
  }
  return callers;
}

function notesOn(
  { table, key, cell, counts }: Unit,
  { tables, settings }: Catalog,
  locale: string,
): string[] {
  const textIn = (tag: string, own: string): string | undefined =>
    tables.get(tag)?.get(table)?.get(own)?.raw ?? undefined;
  const isRecord = textIn(settings.neutralLocale, `${key}.defaultMessage`) !== undefined;
  const parent = localeChain(locale, cldrParents).find(
    (tag) => tag !== settings.neutralLocale && textIn(tag, cell.key),
  );
  const more = counts && counts.length > COUNTS_SHOWN ? ', …' : '';
  return [
    `Key: ${key}`,
    cell.context && `Context: ${cell.context}`,
    isRecord && textIn(settings.neutralLocale, `${key}.description`),
    counts && `The plural form for ${counts.slice(0, COUNTS_SHOWN).join(', ')}${more}`,
    parent &&
      parent !== locale &&
      `If this stays empty, ${parent} gives: ${textIn(parent, cell.key)}`,
  ].filter((note): note is string => !!note);
}

/** `name` is the package's. The problems are the texts that a `.po` file cannot hold. */
export function entriesFor(
  root: string,
  name: string,
  locale: string,
  calls: readonly PlacedCall[],
): { entries: Sent[]; problems: Problem[]; folder: string } {
  const [sheets, catalog] = [new Sheets(root), catalogOf(root)];
  if (catalog.tables.size > 0) checkLocale(catalog, locale);
  const [accepted, callers] = [new Accepted(root, catalog.settings), callersOf(catalog, calls)];
  const problems: Problem[] = [];
  const entries = unitsOf(name, sheets, catalog, locale).flatMap((unit): Sent | [] => {
    const { id, table, key, neutral, source, cell } = unit;
    const text = cell.draft ?? cell.text;
    if (!canBeSent(id, source, text)) {
      const cause = `${quote(key)} is left out, since it has a character that no .po file can hold.`;
      problems.push(problem('warning', 'cannot-export', neutral, cause, [key]));
      return [];
    }
    const own = catalog.tables.get(locale)?.get(table)?.get(key);
    const isStale = !!own && accepted.isStale([locale, table, key], neutral, own);
    const its = callers.get(`${table}\0${key}`) ?? [];
    const members = its.map(
      ({ member, place }) => `Called ${member ? `in ${member}, ` : ''}at ${place}`,
    );
    return {
      id,
      source,
      text,
      isFuzzy: text !== '' && (isStale || cell.draft !== undefined),
      notes: [...notesOn(unit, catalog, locale), ...new Set(members)],
      places: [...new Set(its.map(({ place }) => place))],
    };
  });
  return { entries, problems, folder: sheets.folder };
}
