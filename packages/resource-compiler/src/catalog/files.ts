// What the settings say of a package's files, and advice on their names.
import { posix } from 'node:path';
import type { Settings } from '../input/settings.js';
import { libraries } from '../libraries.js';
import { quote, type Warn } from '../problems.js';
import type { PackageFile } from './catalog.js';

/** A glob also stands for all that is below it, and one without a `/` counts in every folder. */
export function markServerOnly(
  files: readonly PackageFile[],
  { serverOnly = [], resources }: Settings,
  warn: Warn,
): void {
  for (const written of serverOnly) {
    const glob = written.replace(/^\.?\/|\/$/g, '') || '**';
    const start = written.includes('/') ? glob : `**/${glob}`;
    const matches = libraries.picomatch()([start, `${start}/**`], { nocase: true });
    const listed = files.filter(({ path, stored, fileName }) =>
      // An entry of a table may name a file under `files/` too.
      [path, stored ?? posix.relative(`${resources}/files`, fileName)].some(
        (name) => name && (name === glob || matches(name)),
      ),
    );
    for (const file of listed) file.isServerOnly = true;
    if (listed.length > 0) continue;
    const cause = `${quote(written)} in callerinfo.serverOnly matches no file. Write it as a path below ${resources}/files, such as "sql/**".`;
    warn('no-server-files', { file: 'package.json' }, cause);
  }
}

const languageOf = (tag: string): string | undefined => tag.split('-')[0];

/** `hr/report.sql` and `schema.ts.hbs` read as Croatian and Tsonga, which they hardly are if no text is. */
export function adviseOnFileLocales(
  files: readonly PackageFile[],
  ofTexts: readonly string[],
  { locales, neutralLocale }: Settings,
  warn: Warn,
): void {
  const translated = ofTexts.filter((locale) => locale !== neutralLocale);
  if (locales || translated.length === 0) return;
  const known = new Set([neutralLocale, ...translated].map(languageOf));
  for (const { path, locale, stored, owner } of files) {
    if (!path || !stored || known.has(languageOf(locale))) continue;
    known.add(languageOf(locale));
    const cause = `This is taken for ${quote(path)} in the locale ${locale}, in which the package has no texts. List the real locales in package.json, as in "callerinfo": { "locales": ${JSON.stringify(translated)} }.`;
    warn('file-locale', { file: owner }, cause);
  }
}
