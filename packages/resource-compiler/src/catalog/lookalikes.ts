// Files that look like translations of a set, but are not read as such.
import type { Disk } from '../input/disk.js';
import type { NamedFile } from '../names/file-names.js';
import { quote, type Warn } from '../problems.js';
import type { Catalog } from './catalog.js';

/** Many words look like a tag. So it counts only if most of the file's keys are those of that other set. */
export function adviseOnNames(
  files: readonly NamedFile[],
  tables: Catalog['tables'],
  disk: Disk,
  warn: Warn,
): void {
  const tablesOf = (name: string): ReadonlyMap<string, unknown>[] =>
    [...tables.values()].flatMap((byName) => byName.get(name) ?? []);
  for (const { file, name, guesses } of files.filter((one) => one.guesses.length > 0)) {
    const keys = tablesOf(name).flatMap((table) => [...table.keys()]);
    const guess = guesses.find((one) => {
      const others = tablesOf(one.name);
      return 2 * keys.filter((key) => others.some((table) => table.has(key))).length > keys.length;
    });
    if (!guess) continue;
    const fix = guess.locale
      ? `If it is the ${quote(guess.locale)} translation of ${quote(guess.name)}, list that with all other locales in callerinfo.locales in package.json.`
      : `If it is a translation of ${quote(guess.name)}, write a locale tag in place of ${quote(guess.part)}.`;
    warn(
      'unknown-locale',
      { file: disk.relative(file) },
      `This file is read as the set ${quote(name)}. ${fix}`,
    );
  }
}

/** Translation services put all keys under the locale, or each text into a record. */
export function adviseOnWrapping(
  tables: Catalog['tables'],
  neutralLocale: string,
  warn: Warn,
): void {
  for (const [locale, byName] of tables) {
    for (const [name, table] of locale === neutralLocale ? [] : byName) {
      const neutral = tables.get(neutralLocale)?.get(name);
      const strays = [...table].filter(([key]) => key.includes('.') && !neutral?.has(key));
      if (!neutral || 2 * strays.length <= table.size) continue;
      for (const [key, place] of strays) {
        const inner = key.slice(key.indexOf('.') + 1);
        const meant = [inner, key.replace(/\.[^.]*$/, '')].find(
          (one) => neutral.has(one) && !table.has(one),
        );
        const isUnderLocale = neutral.has(`${neutralLocale}.${inner}`);
        if (meant === undefined && !isUnderLocale) continue;
        const cause = `${quote(key)} is no key of the neutral texts, so it translates nothing. Take out the level around the texts, so that it reads ${quote(meant ?? inner)}.`;
        warn('wrapped-keys', place, cause, [key]);
        break;
      }
    }
  }
}
