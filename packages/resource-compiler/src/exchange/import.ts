// Takes a translator's entries into a package.
import type { Catalog } from '../catalog/catalog.js';
import { keyIndexOf } from '../catalog/keys.js';
import { Parser } from '../catalog/messages.js';
import { catalogOf } from '../catalog/read-catalog.js';
import { checkNesting } from '../checks/missing-key.js';
import { brokenIn } from '../checks/strict.js';
import { catalogAfter } from '../edit/catalog-after.js';
import { sheetFor } from '../edit/new-sheet.js';
import type { Change } from '../edit/replace-files.js';
import { rewrite } from '../edit/rewrite.js';
import { idOf, type Sheet, Sheets } from '../edit/sheets.js';
import { type Place, type Problem, problem, quote, type Warn } from '../problems.js';
import { Accepted } from '../progress/accepted.js';
import { checkLocale } from './export.js';
import type { Received } from './po-file.js';
import { type Unit, unitsOf } from './units.js';

export interface Import {
  readonly changes: readonly Change[];
  /** The ids of the entries that are this package's. */
  readonly known: readonly string[];
  /** How many translations are new or other than before. */
  readonly count: number;
  /** Their places are in the translator's file. */
  readonly problems: readonly Problem[];
}

type Pair = readonly [Unit, Received];

/** A build tells of the first such text in a file, so here each is parsed by itself. */
function faultsOfSyntax(
  sheets: Sheets,
  sheet: Sheet,
  after: Buffer,
  pairs: readonly Pair[],
  warn: Warn,
): void {
  const input = sheets.inputOf(sheet, () => {});
  const { text = sheet.text } = sheets.read(sheet, after) ?? {};
  const keys = new Set(pairs.map(([{ cell }]) => cell.key));
  for (const entry of sheet.format.read(text, input) ?? []) {
    if (!keys.has(entry.key) || !('text' in entry) || entry.role) continue;
    new Parser(warn, sheets.settings).parse([entry], input.syntax, sheet.locale);
  }
}

/** What `strict` would refuse of these entries. */
function faultsIn(
  after: Catalog,
  warnings: Problem[],
  written: ReadonlyMap<Sheet, readonly Pair[]>,
): Problem[] {
  const strict = { ...after, settings: { ...after.settings, strict: true } };
  const index = keyIndexOf(after);
  checkNesting(after, index, (...details) => warnings.push(problem('warning', ...details)), true);
  return brokenIn(strict, warnings).flatMap(({ code, file, keys = [], message }) => {
    const [, pairs = []] = [...written].find(([sheet]) => sheet.file === file) ?? [];
    const exact = pairs.filter(([{ cell }]) => keys.includes(cell.key));
    const own = exact.length > 0 ? exact : pairs.filter(([{ key }]) => keys.includes(key));
    const cause = message.replace(
      / (If the texts use another syntax|The like holds for|Under "strict").*/,
      '',
    );
    // Of a plural, the forms that have what the message names.
    const named = /(?:uses|has) [{<]([^\s,}>]+)/.exec(cause)?.[1] ?? '';
    const guilty = own.filter(([, { text }]) => text.includes(named));
    return (guilty.length > 0 ? guilty : own).map(([{ key }, entry]) =>
      problem('error', code, entry, cause, [key]),
    );
  });
}

/** `name` is the package's. Nothing is written yet. */
export function importOf(
  root: string,
  name: string,
  locale: string,
  entries: ReadonlyMap<string, Received>,
): Import {
  const [sheets, before] = [new Sheets(root), catalogOf(root)];
  const all = unitsOf(name, sheets, before, locale).flatMap((unit): Pair[] => {
    const entry = entries.get(unit.id);
    return entry ? [[unit, entry]] : [];
  });
  if (all.length > 0) checkLocale(before, locale);
  const problems: Problem[] = [];
  const sheetOf = (place: Place | undefined): Sheet | undefined =>
    sheets.all.find(({ file }) => file === place?.file);
  // In gettext's files, one flag stands for all forms of a plural.
  const drafts = new Set(
    all.flatMap(([{ cell, neutral }, { isFuzzy }]) => (isFuzzy && cell.draft ? neutral : [])),
  );
  const done = all.filter(([{ key, cell, neutral }, entry]) => {
    const { text, isFuzzy, wasSent } = entry;
    const isHeld =
      !isFuzzy && cell.form !== undefined && cell.draft !== undefined && drafts.has(neutral);
    if (isHeld || (isFuzzy && text !== '' && !wasSent(text))) {
      const cause = `${quote(key)} is not imported, since ${isHeld ? 'another of its forms' : 'it'} is marked as fuzzy. Remove the mark once it is right.`;
      problems.push(problem('warning', 'fuzzy', entry, cause, [key]));
    }
    return text !== '' && !isFuzzy && !isHeld;
  });
  // Where the translator has changed nothing, what the project has done since the export stays.
  const news = done.filter(
    ([{ cell }, { text, wasSent }]) =>
      text !== cell.text && (!wasSent(text) || text === cell.draft),
  );

  const written = new Map<Sheet, Pair[]>();
  for (const pair of news) {
    const [{ table, key, cell, source, neutral }, entry] = pair;
    const sheet = sheetFor(sheets, table, locale, idOf(cell), sheetOf(neutral));
    if (!written.has(sheet)) written.set(sheet, []);
    written.get(sheet)?.push(pair);
    if (cell.text && !entry.wasSent(cell.text)) {
      const cause = `This replaces ${quote(cell.text)}, which ${quote(key)} has got since the export.`;
      problems.push(problem('warning', 'replaced', entry, cause, [key]));
    }
    if (source !== entry.source) {
      const cause = `The neutral text of ${quote(key)} has changed since the export, so this translation is stale.`;
      problems.push(problem('warning', 'stale', entry, cause, [key]));
    }
  }
  const warnings: Problem[] = [];
  const changes = [...written].flatMap(([sheet, pairs]) => {
    const write = pairs.map(([{ cell }, { text }]) => ({ ...cell, text }));
    const model = sheetOf(pairs[0]?.[0].neutral);
    const own = rewrite(sheets, sheet, { write }, model);
    const warn: Warn = (...details) => warnings.push(problem('warning', ...details));
    faultsOfSyntax(sheets, sheet, own[0]?.after ?? sheet.bytes, pairs, warn);
    return own;
  });
  const after = changes.length > 0 ? catalogAfter(root, changes) : before;
  if (changes.length > 0) problems.push(...faultsIn(after, warnings, written));

  const record = acceptedAfter(root, after, locale, all, new Set(news));
  return {
    changes: changes.concat(record ?? []),
    known: all.map(([{ id }]) => id),
    count: news.length,
    problems,
  };
}

/** A file that comes back as it was sent is no review, and so leaves the record alone. */
function acceptedAfter(
  root: string,
  { tables, settings }: Catalog,
  locale: string,
  all: readonly Pair[],
  news: ReadonlySet<Pair>,
): Change | undefined {
  const accepted = new Accepted(root, settings);
  const byKey = new Map<object, Pair[]>();
  for (const pair of all) byKey.set(pair[0].neutral, [...(byKey.get(pair[0].neutral) ?? []), pair]);
  let isReviewed = news.size > 0;
  for (const pairs of byKey.values()) {
    const [[{ table, key, neutral }]] = pairs as [Pair];
    const own = tables.get(locale)?.get(table)?.get(key);
    if (!own) continue;
    const which = [locale, table, key] as const;
    const isOutdated = ([unit, entry]: Pair): boolean => unit.source !== entry.source;
    const isOpen = (pair: Pair): boolean =>
      pair[1].isFuzzy || (!news.has(pair) && pair[1].text !== pair[0].cell.text);
    if (!pairs.some(isOutdated) && !pairs.some(isOpen)) {
      isReviewed ||= accepted.isStale(which, neutral, own);
      accepted.accept(which, neutral, own);
    } else if (pairs.some((pair) => news.has(pair))) {
      // It is for another neutral text than today's, or some of its forms still are.
      accepted.accept(
        which,
        { raw: null, pieces: ['', ...pairs.map(([, { source }]) => source)] },
        own,
      );
    }
  }
  return isReviewed ? accepted.change() : undefined;
}
