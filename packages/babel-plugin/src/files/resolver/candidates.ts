// The files that a path may stand for, by extensions, main fields and the `browser` field.
// Where the host's order is known, that is the first one. Otherwise it is each that could come first.
import path from 'node:path';
import type { Inputs } from '../inputs.js';
import { type Package, readManifest } from '../packages.js';
import { isInstalled, realPath, relativeFile } from '../paths.js';
import type { Lookup } from './resolution.js';

const EXTENSIONS = ['.js', '.jsx', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts'];

/** TypeScript writes `./a.js` for `a.ts`. */
const SOURCES_OF: Readonly<Record<string, readonly string[]>> = {
  '.js': ['.ts', '.tsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};

const MAIN_FIELDS = ['main', 'module', 'jsnext:main'];
/** Hosts that read one of these fields also set the condition of that name. */
const TARGET_FIELDS = ['browser', 'react-native', 'source'];

export interface Search extends Lookup {
  readonly inputs: Inputs;
  readonly platforms: readonly string[];
}

function existing({ inputs }: Search, files: readonly string[]): string[] {
  return files.filter((file) => inputs.kind(file) === 'file');
}

/** A name that is written in full, or the TypeScript source that it stands for. */
export function filesNamed(search: Search, file: string): string[] {
  const exact = existing(search, [file]);
  if (exact.length > 0 && search.extensions) return exact;
  const extension = path.extname(file);
  const stem = file.slice(0, file.length - extension.length);
  const sources = (SOURCES_OF[extension] ?? []).map((ending) => stem + ending);
  return [...exact, ...existing(search, sources)];
}

function withExtension(search: Search, stem: string): string[] {
  const { inputs, extensions, platforms } = search;
  // In installed packages, esbuild moves TypeScript's extensions to the end.
  const first = isInstalled(stem)
    ? undefined
    : extensions?.find((ending) => inputs.kind(stem + ending) === 'file');
  if (first !== undefined) return [stem + first];
  const all = (name: string): string[] =>
    existing(
      search,
      (extensions ?? EXTENSIONS).map((ending) => name + ending),
    );
  const found = all(stem);
  const variants = found.length > 0 ? platforms.flatMap((name) => all(`${stem}.${name}`)) : [];
  return [...found, ...variants];
}

export function filesAt(search: Search, target: string, inEntry = false): string[] {
  const namesFolder = /[\\/]$/.test(target);
  const named = namesFolder ? [] : filesNamed(search, target);
  if (named.length > 0) return named;
  const files = namesFolder ? [] : withExtension(search, target);
  const endings = files.map((file) => path.extname(file));
  const isSettled = search.extensions ? files.length > 0 : endings.includes('.js');
  const folder = path.resolve(target);
  if (isSettled || search.inputs.kind(folder) !== 'folder') return files;
  // A host that does not know `log.ts` goes on to `log/index.js`, but never to `log/index.ts`.
  const inside = inEntry ? indexOf(search, folder) : entriesOf(search, folder);
  return [...files, ...inside.filter((file) => !endings.includes(path.extname(file)))];
}

function indexOf(search: Search, folder: string): string[] {
  return withExtension(search, path.join(folder, 'index'));
}

function targetFields({ conditions }: Lookup): string[] {
  return TARGET_FIELDS.filter((field) => conditions?.includes(field) ?? true);
}

function entriesOf(search: Search, folder: string): string[] {
  const manifest = readManifest(search.inputs, path.join(folder, 'package.json')) ?? {};
  const entry = (field: string): string[] => {
    const value = manifest[field];
    return typeof value === 'string' ? filesAt(search, path.join(folder, value), true) : [];
  };
  if (search.mainFields) {
    const first = search.mainFields.map(entry).find((files) => files.length > 0);
    return first ?? indexOf(search, folder);
  }
  // Parcel, which reads `source`, does so only in linked packages.
  const more = targetFields(search).filter(
    (field) => field !== 'source' || !isInstalled(realPath(folder)),
  );
  const [main = [], ...others] = [...MAIN_FIELDS, ...more].map(entry);
  return [...(main.length > 0 ? main : indexOf(search, folder)), ...others.flat()];
}

export interface Replaced {
  /** Specifiers, from the package's folder. */
  readonly by: readonly string[];
  /** Whether the host is sure not to load the original. */
  readonly surely: boolean;
}

/** What `"browser": { "./a.js": "./b.js", "pkg": false }` puts in place of a file or a package. */
export function replacementsOf(search: Search, owner: Package, name: string): Replaced {
  const fields =
    search.browser === undefined ? targetFields(search) : search.browser ? ['browser'] : [];
  const by: string[] = [];
  let surely = false;
  for (const field of fields) {
    const map = owner.manifest[field];
    if (typeof map !== 'object' || map === null) continue;
    const isFile = path.isAbsolute(name);
    const exact = isFile ? `./${relativeFile(owner.root, name)}` : name;
    for (const [key, value] of Object.entries(map)) {
      // Hosts differ in what they make of a key without its `./` or its extension.
      const stem = path.join(owner.root, key);
      const isNear = isFile && name.startsWith(stem) && filesAt(search, stem).includes(name);
      if (key !== exact && !isNear) continue;
      if (typeof value === 'string') by.push(value);
      surely ||= key === exact && search.browser === true;
    }
  }
  return { by, surely };
}
