// Finds the catalogs that a project has from another library, and the settings under which we read them.
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { Catalog } from '../catalog/catalog.js';
import { brokenIn } from '../checks/strict.js';
import { formatOf } from '../formats/index.js';
import { defaults, type Settings } from '../input/settings.js';
import { spelledLocale } from '../names/locale-part.js';
import { type Problem, problem, ResourceError } from '../problems.js';
import { catalogAfter } from './catalog-after.js';

/** What the project's dependencies and code say. */
export interface Hints {
  readonly syntax: Settings['syntax'];
  readonly sets: readonly string[];
  readonly locales: readonly string[];
}

type Found = { -readonly [Name in keyof Settings]?: Settings[Name] };

const USUAL_FOLDER =
  /^_?(locales?|i18n|l10n|lang(uage)?s?|translations?|messages|dictionaries|po|resources)$/i;
const USUAL_SETS = ['translation', 'common', 'messages'];
const TESTS = /(^|\/)(tests?|__\w+__|fixtures|e2e|cypress)\//;

/** The folders with files that are named by a locale, the fullest first. One locale alone counts only in a folder with a usual name. */
function foldersIn(files: readonly string[]): string[] {
  const byFolder = new Map<string, string[]>();
  for (const file of files.filter((name) => formatOf(name) && !TESTS.test(name))) {
    const { dir, name } = path.posix.parse(file);
    const steps = [...dir.split('/'), name];
    const localeIn = (step: string, at: number): string | undefined =>
      [
        step,
        ...(at === steps.length - 1
          ? [
              step.replace(/^.*\./, ''),
              ...(file.endsWith('.properties') ? [step.replace(/^[^_]*_/, '')] : []),
            ]
          : []),
      ]
        .map(spelledLocale)
        .find(Boolean);
    const at = steps.findLastIndex(localeIn);
    if (at < 1 || dir === '') continue;
    // As in `locales/errors/en.json`.
    const isInSet =
      !USUAL_FOLDER.test(steps[at - 1] ?? '') && USUAL_FOLDER.test(steps[at - 2] ?? '');
    const folder = steps.slice(0, isInSet ? at - 1 : at).join('/');
    byFolder.set(folder, [...(byFolder.get(folder) ?? []), localeIn(steps[at] ?? '', at) ?? '']);
  }
  return [...byFolder]
    .filter(
      ([folder, locales]) =>
        new Set(locales).size > 1 || USUAL_FOLDER.test(path.posix.basename(folder)),
    )
    .sort(([, one], [, other]) => other.length - one.length)
    .map(([folder]) => folder);
}

function readWith(root: string, callerinfo: Found): { catalog: Catalog; warnings: Problem[] } {
  const warnings: Problem[] = [];
  const manifest = {
    file: path.join(root, 'package.json'),
    before: Buffer.of(),
    after: Buffer.from(JSON.stringify({ callerinfo })),
  };
  const catalog = catalogAfter(root, [manifest], (...details) =>
    warnings.push(problem('warning', ...details)),
  );
  return { catalog, warnings };
}

function fullest<Key>(sizes: Iterable<readonly [Key, number]>): Key | undefined {
  return [...sizes].sort(([, one], [, other]) => other - one)[0]?.[0];
}

function settingsFor(root: string, resources: string, hints: Hints): Found {
  const found: Found = resources === defaults.resources ? {} : { resources };
  const advised = readWith(root, found).warnings.map(
    ({ message }) => /callerinfo\.syntax to "([\w-]+)"/.exec(message)?.[1],
  );
  const syntax = hints.syntax ?? (advised.find(Boolean) as Settings['syntax']);
  if (syntax) found.syntax = syntax;

  const { tables, settings } = readWith(root, found).catalog;
  const sizes = Array.from(
    tables,
    ([locale, byName]) =>
      [locale, [...byName.values()].reduce((sum, { size }) => sum + size, 0)] as const,
  );
  const english = [...tables.keys()].sort().find((locale) => /^en(-|$)/.test(locale));
  const neutral =
    hints.locales.map(spelledLocale).find((tag) => tag && tables.has(tag)) ??
    english ??
    fullest(sizes);
  const sets = [...(tables.get(neutral ?? '') ?? [])].filter(([name]) => !name.includes('/'));
  const defaultSet =
    [...hints.sets, settings.defaultSet, ...USUAL_SETS].find((name) =>
      sets.some(([own]) => own === name),
    ) ?? fullest(sets.map(([name, { size }]) => [name, size]));
  if (defaultSet && defaultSet !== settings.defaultSet) found.defaultSet = defaultSet;
  if (neutral && neutral !== settings.neutralLocale) found.neutralLocale = neutral;
  return found;
}

/** `files` are all of the project's. The settings have `strict` unless a text would fail it. Each note has its file. */
export function findCatalogs(
  root: string,
  files: readonly string[],
  hints: Hints,
): { settings: Found; notes: [string, string][] } {
  const all = foldersIn(files.map((file) => path.relative(root, file).split(path.sep).join('/')));
  const [
    folder = fs.existsSync(path.join(root, defaults.resources)) ? defaults.resources : undefined,
    ...others
  ] = all;
  if (folder === undefined) return { settings: { strict: true }, notes: [] };
  const notes = others.map((other): [string, string] => [
    other,
    `This folder seems to have texts too, and only ${folder} is read. A package has one such folder.`,
  ]);
  try {
    const settings = settingsFor(root, folder, hints);
    const { catalog, warnings } = readWith(root, { ...settings, strict: true });
    const [broken, ...more] = brokenIn(catalog, warnings);
    if (!broken) return { settings: { ...settings, strict: true }, notes };
    const advice = `"strict" is not turned on, since ${more.length + 1} of the texts would fail it. Mend those that "callerinfo check" lists, and then set callerinfo.strict.`;
    return { settings, notes: [...notes, [broken.file, advice]] };
  } catch (error) {
    if (!(error instanceof ResourceError)) throw error;
    const { file, line, message } = error.problem;
    throw new Error(
      `Nothing was written, since the texts in ${folder} cannot be read. ${[file, line].filter(Boolean).join(':')}: ${message}`,
      { cause: error },
    );
  }
}
