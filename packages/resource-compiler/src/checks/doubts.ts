// What may be meant as it stands, and more often is a mistake. None of it fails a build.
import * as path from 'node:path';
import type { Catalog, Message, Shape, Table } from '../catalog/catalog.js';
import type { Disk } from '../input/disk.js';
import { andMore, type Problem, problem, quote } from '../problems.js';
import { Accepted } from '../progress/accepted.js';

/** One problem for all texts of a table that `doubt` has a sentence for. */
function grouped(
  code: string,
  table: Table,
  doubt: (key: string, message: Message) => string | false | undefined,
): Problem[] {
  const found = [...table].flatMap(([key, message]) => {
    const sentence = !message.shape.isForm && doubt(key, message);
    return sentence ? { key, message, sentence } : [];
  });
  const [first] = found;
  if (!first) return [];
  const text = `${quote(first.key)} ${first.sentence}${andMore(found.length, 'The like holds for')}`;
  return [
    problem(
      'warning',
      code,
      first.message,
      text,
      found.map(({ key }) => key),
    ),
  ];
}

/** What stands before the last `_` or `.` of a key. */
const stemOf = (key: string): string => key.replace(/[_.][^_.]*$/, '');

/**
 * Whether only translations have the key, in any table that a call could come to. A language may have
 * forms of its own, as `days_Dual` beside `days` or `days.few` beside `days.other`.
 */
export function orphanTest({ tables, settings }: Catalog): (name: string, key: string) => boolean {
  const neutral = tables.get(settings.neutralLocale) ?? new Map<string, Table>();
  return (name, key) => {
    const folders = path.posix.dirname(name).split('/');
    const above = folders.flatMap((_, depth) => [
      folders.slice(0, depth),
      folders.slice(0, depth + 1),
    ]);
    const names = above.flatMap((steps) =>
      [path.posix.basename(name), settings.defaultSet].map((set) => path.posix.join(...steps, set)),
    );
    const has = (one: string): boolean => names.some((own) => neutral.get(own)?.has(one));
    if (has(key) || has(`${stemOf(key)}.other`)) return false;
    for (let stem = key; stem !== stemOf(stem);) {
      if (has((stem = stemOf(stem)))) return false;
    }
    return true;
  };
}

function translatedCases({ shape }: Message, neutral: Message | undefined): string | undefined {
  const [own = [], expected = []] = [shape.cases, neutral?.shape.cases];
  const nameOf = (one: string): string => one.replace(/ .*/s, '');
  const stray = own.find((one) => !expected.includes(one));
  const lacked =
    stray && expected.find((one) => nameOf(one) === nameOf(stray) && !own.includes(one));
  if (!stray || !lacked) return undefined;
  const [shown, meant] = [stray, lacked].map((one) => quote(one.replace(/^\S+ /, '')));
  return `has the case ${shown} of {${nameOf(stray)}}, where the neutral text has ${meant}. A case is a value that calls pass, so it is not translated.`;
}

function hasStrayBar({ shape }: Message, neutral: Message | undefined): boolean {
  const hasForms = ({ names }: Shape): boolean => names.some((name) => /choices/i.test(name));
  const counts = ({ args }: Shape): boolean => ['n', 'count'].some((name) => args?.has(name));
  return (
    !!neutral && hasForms(shape) && !hasForms(neutral.shape) && ![shape, neutral.shape].some(counts)
  );
}

function inTranslations(catalog: Catalog, accepted: Accepted): Problem[] {
  const { tables, settings } = catalog;
  const neutrals = tables.get(settings.neutralLocale);
  if (!neutrals) return [];
  const isOrphan = orphanTest(catalog);
  const all = [...tables]
    .filter(([locale]) => locale !== settings.neutralLocale)
    .flatMap(([locale, byName]) => Array.from(byName, (pair) => [locale, ...pair] as const))
    .flatMap(([locale, name, table]) => {
      const neutral = (key: string): Message | undefined => neutrals.get(name)?.get(key);
      return [
        ...grouped(
          'orphaned',
          table,
          (key) =>
            isOrphan(name, key) && 'is no key of the neutral texts, so it translates nothing.',
        ),
        ...grouped('stale', table, (key, own) => {
          const source = neutral(key);
          const isStale = source && accepted.isStale([locale, name, key], source, own);
          return (
            isStale &&
            'was translated from a neutral text that has changed since. Translate it again, or run "callerinfo accept" for that key.'
          );
        }),
        ...grouped('select-cases', table, (key, own) => translatedCases(own, neutral(key))),
        ...grouped(
          'plural-forms',
          table,
          (key, own) =>
            hasStrayBar(own, neutral(key)) &&
            `has a |, which parts it into plural forms, and the neutral text has none. For the sign itself, write {'|'}.`,
        ),
        ...grouped(
          'empty-text',
          table,
          (key, { raw }) => raw === '' && !!neutral(key)?.raw && 'is empty, and is shown so.',
        ),
      ];
    });
  // One setting mends all of these.
  const [empty, ...more] = all.filter(({ code }) => code === 'empty-text');
  const files =
    more.length > 0
      ? ` So it is in ${more.length} more ${more.length > 1 ? 'files' : 'file'}.`
      : '';
  const fix = ' If that means untranslated, set callerinfo.emptyIsMissing in package.json.';
  return [
    ...all.filter(({ code }) => code !== 'empty-text'),
    ...(empty ? [{ ...empty, message: empty.message + files + fix }] : []),
  ];
}

/** Tables in a folder that the source no longer has. */
function leftBehind({ tables, settings, layout }: Catalog, disk: Disk): Problem[] {
  const { sourceRoot, defaultSet, neutralLocale } = settings;
  const isFolder = (...parts: string[]): boolean =>
    disk.kind(path.join(disk.root, sourceRoot, ...parts)) === 'folder';
  const neutral = tables.get(neutralLocale) ?? new Map<string, Table>();
  const byFolder = new Map<string, Message>();
  for (const [name, table] of isFolder() ? neutral : []) {
    const { dir: folder, base } = path.posix.parse(name);
    const [first] = table.values();
    if (!folder || !first || isFolder(folder)) continue;
    // Any other table may be a set with a path for its name, unless it only rewords the default one.
    const isMirror = base === defaultSet && !layout.folderSets?.includes(folder);
    if (isMirror || [...table.keys()].every((key) => neutral.get(defaultSet)?.has(key))) {
      byFolder.set(folder, first);
    }
  }
  return Array.from(byFolder, ([folder, { file }]) => {
    const source = path.posix.join(sourceRoot, folder);
    const cause = `These texts are for the code in ${source}, and there is no such folder. If that code has moved, move them too.`;
    return problem('warning', 'no-source', { file }, cause);
  });
}

export function doubtsAbout(catalog: Catalog, disk: Disk): Problem[] {
  return [
    ...inTranslations(catalog, new Accepted(disk.root, catalog.settings)),
    ...leftBehind(catalog, disk),
  ];
}
