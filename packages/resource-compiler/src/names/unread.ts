// Files in the resources folder that are translations in a format which we do not read.
import * as path from 'node:path';
import { formatOf } from '../formats/index.js';
import type { Warn } from '../problems.js';

const TRANSLATIONS =
  /^\.(arb|csv|ftl|ini|json[5c]|lang|mo|resjson|resw|strings(dict)?|toml|tsv|xcstrings|xliff?|xlf|xml|xtb|ya?ml)$/;
/** Beside files that we read, these are more likely to be code around them. */
const MODULES = /^\.([cm]?[jt]s|php)$/;

/**
 * All paths are relative to the package. `others` are in a format that we read, and are no tables. Each
 * extension is named once.
 */
export function adviseOnUnread(
  files: readonly string[],
  others: readonly string[],
  folder: string,
  warn: Warn,
): void {
  const tables = files.filter((file) => !file.startsWith(path.posix.join(folder, 'files/')));
  const hasTables = tables.some(formatOf);
  const byExtension = new Map<string, string[]>();
  for (const file of tables) {
    if (formatOf(file) && !others.includes(file)) continue;
    const extension = path.extname(file).toLowerCase();
    const isCompiled = extension === '.mo' && tables.includes(file.replace(/mo$/, 'po'));
    if (isCompiled || !(TRANSLATIONS.test(extension) || (!hasTables && MODULES.test(extension)))) {
      continue;
    }
    byExtension.set(extension, [...(byExtension.get(extension) ?? []), file]);
  }
  for (const [extension, [file = '', ...others]] of byExtension) {
    const more =
      others.length > 0 ? `, and neither are ${others.length} more ${extension} files` : '';
    warn(
      'unread-format',
      { file },
      `This file is not read${more}. Convert texts to a table in .json, .po, .properties, .resx or .yaml, and put other files under ${path.posix.join(folder, 'files')}/.`,
    );
  }
}
