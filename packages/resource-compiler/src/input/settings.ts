import * as path from 'node:path';
import { canonicalLocale, nearest } from '@callerinfo/runtime/internal';
import { syntaxErrorIn } from '../formats/json.js';
import { fail, type Place, quote } from '../problems.js';
import { type SyntaxName, syntaxes } from '../syntaxes/index.js';
import type { Disk } from './disk.js';
import { decodeText } from './encoding.js';
import { decode } from './text.js';

/** The `callerinfo` field of `package.json`, checked and with its defaults. */
export interface Settings {
  /** The folder of resource files. @default 'resources' */
  readonly resources: string;
  /** The folder that `resources` mirrors; `'.'` for the package itself. @default 'src' */
  readonly sourceRoot: string;
  /** The folder that `sourceRoot` is compiled into, for the Babel plugin. */
  readonly outDir: string | undefined;
  /** The set that lookups read unless told otherwise. @default 'strings' */
  readonly defaultSet: string;
  /** The language of files with no locale. @default 'en' */
  readonly neutralLocale: string;
  /** The syntax of all messages. By default each format has its own. */
  readonly syntax: SyntaxName | undefined;
  /** Whether `""` counts as untranslated. @default false */
  readonly emptyIsMissing: boolean;
  /** The locales to ship. By default, all that are found. */
  readonly locales: readonly string[] | undefined;
  /** Locale → those whose chains are tried after its own, and before neutral. */
  readonly fallback: Readonly<Record<string, readonly string[]>> | undefined;
  /**
   * `'lazy'` makes one chunk per locale, and `'used'` one module per key. `'split'` makes the chunks
   * of `'lazy'`, which a bundler then divides by route. @default 'eager'
   */
  readonly load: 'eager' | 'lazy' | 'used' | 'split';
  /** Whether whatever would show a broken text fails the types, the build and `check`. */
  readonly strict: boolean | undefined;
  /** Under `vue-i18n`, whether forms follow each language's own categories. */
  readonly pluralRules?: 'cldr';
  /** A locale to make of the neutral texts, accented and longer. */
  readonly pseudoLocale?: string;
  /** Globs of the paths under `files/` that no browser build has. */
  readonly serverOnly?: readonly string[];
}

/** What `package.json` says. Name and version are `''` when it has none. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly settings: Settings;
}

/** The settings of a package that states none. */
export const defaults: Settings = {
  resources: 'resources',
  sourceRoot: 'src',
  outDir: undefined,
  defaultSet: 'strings',
  neutralLocale: 'en',
  syntax: undefined,
  emptyIsMissing: false,
  locales: undefined,
  fallback: undefined,
  load: 'eager',
  strict: undefined,
};

/** What is valid in words, and a reader that gives `undefined` for anything else. */
type Rule<Value> = readonly [valid: string, read: (value: unknown) => Value | undefined];

function folder(value: unknown): string | undefined {
  if (typeof value !== 'string' || path.win32.isAbsolute(value) || value.includes('\0')) return;
  return path.posix.normalize(value.replaceAll('\\', '/')).replace(/\/$/, '');
}

function locale(value: unknown): string | undefined {
  try {
    if (typeof value !== 'string' || !/^[a-z]{2,3}([-_]|$)/i.test(value)) return undefined;
    return new Intl.Locale(canonicalLocale(value)).baseName;
  } catch {
    return undefined;
  }
}

function locales(value: unknown): string[] | undefined {
  const tags = Array.isArray(value) ? value.map(locale) : [undefined];
  return tags.every((tag) => tag !== undefined) ? tags : undefined;
}

function fallback(value: unknown): Settings['fallback'] {
  if (!isObject(value)) return undefined;
  const pairs = Object.entries(value).map(([tag, next]) => [locale(tag), locales([next].flat())]);
  return pairs.flat().includes(undefined) ? undefined : Object.fromEntries(pairs);
}

function oneOf<Value>(...choices: Value[]): Rule<Value> {
  const names = choices.map((choice) => JSON.stringify(choice));
  return [`one of ${names.join(', ')}`, (value) => choices.find((choice) => choice === value)];
}

function globs(value: unknown): string[] | undefined {
  const isGlob = (glob: unknown): boolean => typeof glob === 'string' && /^[^!]/.test(glob);
  return Array.isArray(value) && value.every(isGlob) ? (value as string[]) : undefined;
}

const rules: { readonly [Name in keyof Settings]-?: Rule<Settings[Name]> } = {
  resources: ['a folder relative to the package, such as "resources"', folder],
  sourceRoot: ['a folder relative to the package, such as "src"', folder],
  outDir: ['a folder relative to the package, such as "dist/esm"', folder],
  defaultSet: [
    'a file name without locale and extension, such as "strings"',
    (value) => (typeof value === 'string' && /^[^/\\]+$/.test(value) ? value : undefined),
  ],
  neutralLocale: ['a locale tag, such as "en" or "pt-BR"', locale],
  syntax: oneOf(...(Object.keys(syntaxes) as SyntaxName[])),
  emptyIsMissing: oneOf(true, false),
  locales: ['an array of locale tags, such as ["fr", "pt-BR"]', locales],
  load: oneOf('eager', 'lazy', 'used', 'split'),
  strict: oneOf(true, false),
  fallback: [
    'an object from locale tags to tags or arrays of them, such as { "eu": "es" }',
    fallback,
  ],
  serverOnly: ['an array of globs below the folder "files", such as ["sql/**"]', globs],
  pluralRules: oneOf('cldr'),
  pseudoLocale: ['a locale tag, such as "en-XA"', locale],
};

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function check(field: unknown, disk: Disk, placeOf: (name: string) => Place): Settings {
  // The Babel plugin reads and checks `plugin`.
  const names = [...Object.keys(rules), 'plugin'];
  const valid = `Valid settings: ${names.join(', ')}.`;
  if (!isObject(field)) {
    fail('settings', placeOf('callerinfo'), `"callerinfo" must be an object. ${valid}`);
  }
  const settings = Object.entries(field).filter(([name]) => name !== 'plugin');
  const given = settings.map(([name, value]): [string, unknown] => {
    if (!names.includes(name)) {
      const guess = nearest(name, names);
      const hint = guess ? ` Did you mean "${guess}"?` : '';
      fail('settings', placeOf(name), `Unknown callerinfo setting ${quote(name)}.${hint} ${valid}`);
    }
    const [expected, read] = rules[name as keyof Settings];
    const found = JSON.stringify(value).slice(0, 120);
    return [
      name,
      read(value) ??
        fail('settings', placeOf(name), `callerinfo.${name} must be ${expected}, not ${found}.`),
    ];
  });
  // A browser extension has no choice of names.
  const extension = field.syntax === 'chrome' && {
    defaultSet: 'messages',
    ...(disk.kind(path.join(disk.root, '_locales')) === 'folder' && { resources: '_locales' }),
  };
  const all = { ...defaults, ...extension, ...Object.fromEntries(given) };
  if (!extension || 'neutralLocale' in field) return all;
  return { ...all, neutralLocale: defaultLocaleOf(all.resources, disk) ?? all.neutralLocale };
}

/** From the manifest beside a browser extension's `_locales`, which may have comments. */
function defaultLocaleOf(resources: string, disk: Disk): string | undefined {
  const file = path.join(disk.root, resources, '../manifest.json');
  const text = disk.kind(file) === 'file' ? decodeText(disk.read(file)) : '';
  return locale(/"default_locale"\s*:\s*"([\w-]+)"/.exec(text)?.[1]);
}

/** Reads the package's `package.json`, which may be absent. */
export function readManifest(disk: Disk): Manifest {
  const file = path.join(disk.root, 'package.json');
  if (disk.kind(file) !== 'file') return { name: '', version: '', settings: defaults };
  const text = decode('package.json', disk.read(file), {}, () => undefined);
  let json: unknown;
  try {
    json = JSON.parse(text.content);
  } catch {
    syntaxErrorIn(text);
  }
  const {
    name,
    version,
    callerinfo = {},
  } = isObject(json) ? json : ({} as Record<string, unknown>);
  const field = Math.max(text.content.search(/"callerinfo"\s*:/), 0);
  const placeOf = (setting: string): Place =>
    text.placeOf(Math.max(text.content.indexOf(JSON.stringify(setting), field), field));
  return {
    name: typeof name === 'string' ? name : '',
    version: typeof version === 'string' ? version : '',
    settings: check(callerinfo, disk, placeOf),
  };
}
