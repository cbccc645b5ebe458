// Chooses the file for a table and a locale. A new one is named as its neighbours are.
import * as path from 'node:path';
import type { Format } from '../formats/format.js';
import { formatOf } from '../formats/index.js';
import { writerOf } from '../formats/writers.js';
import { looseTag } from '../names/locale-part.js';
import { fail, quote, ResourceError } from '../problems.js';
import { styleOf } from './rewrite.js';
import type { Sheet, Sheets } from './sheets.js';

/** What may be a locale, at the start of a name or after a sign. */
const TAG = /(?<=^|[/._-])(?=([a-z]{2,3})([-_][a-z\d]{2,8})?([-_][a-z\d]{2,8})?(?=$|[/.]))/gi;

/** The path within the resources folder, with another locale. */
function inLocale(name: string, from: string, to: string): string[] {
  const { dir, name: stem, ext } = path.posix.parse(name);
  const underscored = to.replaceAll('-', '_');
  const tag =
    /^\.(pot?|properties)$/.test(ext) || /[a-z]_[A-Z]{2}\b|_locales/.test(name) ? underscored : to;
  let own = path.posix.join(dir, stem);
  for (const { index, 1: language = '', 2: second = '', 3: third = '' } of [
    ...own.matchAll(TAG),
  ].reverse()) {
    const written = language + second + third;
    if (looseTag(written) === from) {
      own = own.slice(0, index) + tag + own.slice(index + written.length);
    }
  }
  const extension = ext === '.pot' ? '.po' : ext;
  return [own, `${own}${ext === '.properties' ? '_' : '.'}${tag}`].map((one) => one + extension);
}

/** The same for another table. */
function inTable(name: string, from: string, to: string): string[] {
  const { dir, base } = path.posix.parse(name);
  const [old, own] = [path.posix.basename(from), path.posix.basename(to)];
  const rest = base.startsWith(old) ? base.slice(old.length) : `.${base}`;
  return [path.posix.join(dir, own + rest)];
}

function candidates(sheets: Sheets, table: string, locale: string): (readonly [string, Sheet?])[] {
  const { neutralLocale, resources } = sheets.settings;
  const nameOf = ({ file }: Sheet): string => path.posix.relative(resources, file);
  const isNeutral = (sheet: Sheet): number => Number(sheet.locale === neutralLocale);
  const siblings = sheets.all
    .filter((sheet) => sheet.table === table)
    .sort((one, other) => isNeutral(one) - isNeutral(other));
  // With gettext's catalogs alone, the neutral texts go into a template.
  const templates = siblings.filter(({ file }) => locale === neutralLocale && file.endsWith('.po'));
  return [
    ...templates.map((like) => [`${table}.pot`, like] as const),
    ...siblings.flatMap((like) =>
      inLocale(nameOf(like), like.locale, locale).map((name) => [name, like] as const),
    ),
    ...sheets.all
      .filter((sheet) => sheet.locale === locale)
      .flatMap((like) =>
        inTable(nameOf(like), like.table, table).map((name) => [name, like] as const),
      ),
    [locale === neutralLocale ? `${table}.json` : `${table}.${locale}.json`],
  ];
}

/** The file that has the key, or else the last one with the syntax of `model`, or else a new one. */
export function sheetFor(
  sheets: Sheets,
  table: string,
  locale: string,
  id: string,
  model?: Sheet,
): Sheet {
  const fits = (format: Format | undefined): boolean =>
    !model || !!sheets.settings.syntax || format?.syntax === model.format.syntax;
  const own = sheets.of(table, locale);
  const known =
    own.findLast(({ cells }) => cells.has(id)) ?? own.findLast(({ format }) => fits(format));
  if (known) return known;
  const { resources } = sheets.settings;
  for (const [name, like] of candidates(sheets, table, locale)) {
    const format = formatOf(name);
    const source = format && fits(format) && writerOf(format).blank(like && styleOf(like), locale);
    try {
      const sheet = source && sheets.add(path.posix.join(resources, name), table, locale, source);
      if (sheet) return sheet;
    } catch (error) {
      // The name reads two ways.
      if (!(error instanceof ResourceError)) throw error;
    }
  }
  const cause = `No name is free for the file of the set ${quote(table)} in ${locale}. Add that file, without texts.`;
  return fail('cannot-edit', { file: resources }, cause);
}
