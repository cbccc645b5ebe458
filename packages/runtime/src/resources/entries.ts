// Resources that a program states in code, in place of files.
import { cldrParents } from '../locales/cldr-parents.js';
import { canonicalLocale } from '../locales/tag.js';
import type { Message } from '../messages/message.js';
import { parseIcu } from '../messages/parse-icu.js';
import { unknownCaller } from '../sites/caller.js';
import { base64Of, packagedFile, textFile } from './files.js';
import { type LinkedFile, withFiles } from './links.js';
import type { Resources } from './resources.js';
import { eagerSource, type Tables } from './search.js';
import { view } from './view.js';

/** Key → ICU message. Nested keys are joined with `.`, as in a `.json` file. */
export interface Entries {
  readonly [key: string]: string | Entries;
}

const MAX_DEPTH = 100;

/** Flattens and parses `entries`. Throws a `TypeError` that names an entry which is not text. */
export function parseEntries(entries: Entries, path: readonly string[] = []): [string, Message][] {
  if (typeof entries !== 'object' || !entries) {
    const what = path.length ? `The entry ${JSON.stringify(path.join('.'))}` : 'The entries';
    throw new TypeError(`${what} must be ${path.length ? 'a string or ' : ''}an object of strings`);
  }
  if (path.length >= MAX_DEPTH) throw new RangeError(`Entries nest more than ${MAX_DEPTH} levels`);
  return Object.entries(entries).flatMap(([key, value]): [string, Message][] =>
    typeof value === 'string'
      ? [[[...path, key].join('.'), parseIcu(value)]]
      : parseEntries(value, [...path, key]),
  );
}

/** The runtime has no table of media types. */
const ANY_TYPE = 'application/octet-stream';

function linkedFile(path: string, given: string | Uint8Array, locale: string): LinkedFile {
  if (typeof given !== 'string' && !ArrayBuffer.isView(given)) {
    throw new TypeError(`The file ${JSON.stringify(path)} must be a string or a Uint8Array`);
  }
  const content =
    typeof given === 'string' ? textFile(ANY_TYPE, given) : packagedFile(ANY_TYPE, base64Of(given));
  return { path: path.replace(/^\.\//, ''), locale, content, url: content.url };
}

/**
 * Makes `Resources` for tests from entries by locale. Those under `en` or `''` are the neutral
 * ones. Every set holds the same entries, and every locale the same `files`.
 */
export function createResources(
  byLocale: Readonly<Record<string, Entries>>,
  options?: { readonly files?: Readonly<Record<string, string | Uint8Array>> },
): Resources {
  const tables: Record<string, Tables> = {};
  const defaultSet = 'strings';
  const neutralLocale = 'en';
  // '' comes first, so that a file for English wins over it as it does in a package.
  for (const tag of Object.keys(byLocale).sort((a, b) => Number(!b) - Number(!a))) {
    const locale = canonicalLocale(tag || neutralLocale);
    const earlier = tables[locale]?.get(defaultSet)?.() ?? [];
    const messages = new Map([...earlier, ...parseEntries(byLocale[tag] as Entries)]);
    tables[locale] = new Map([[defaultSet, () => messages]]);
  }
  const source = eagerSource({
    name: '',
    sourceRoot: '',
    defaultSet,
    neutralLocale,
    parents: cldrParents,
    tables,
  });
  const files = Object.entries(options?.files ?? {}).map(([path, given]) =>
    linkedFile(path, given, neutralLocale),
  );
  const texts = view((file) => source(file, defaultSet), unknownCaller);
  return withFiles(texts, { covers: '', files });
}
