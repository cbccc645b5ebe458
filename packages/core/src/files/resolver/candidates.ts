// The files that a path may stand for, by extensions, main fields and the `browser` field. If the
// host's order is known, only the first match counts. Otherwise every file that could come first
// does.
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

/**
 * The extensions that TypeScript tries when a file that is named with a source extension is
 * missing.
 */
const INSTEAD_OF: typeof SOURCES_OF = {
  '.ts': ['.tsx', '.js', '.jsx'],
  '.tsx': ['.ts', '.jsx', '.js'],
  '.mts': ['.mjs'],
  '.cts': ['.cjs'],
};

const MODULE_FIELDS = ['module', 'jsnext:main'];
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
  const others =
    SOURCES_OF[extension] ??
    (exact.length > 0 || search.extensions ? [] : (INSTEAD_OF[extension] ?? []));
  return [
    ...exact,
    ...existing(
      search,
      others.map((ending) => stem + ending),
    ),
  ];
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
  const entry = (field: string): { files: string[]; isSure: boolean } => {
    const value = manifest[field];
    if (typeof value !== 'string') return { files: [], isSure: false };
    const named = path.resolve(folder, value);
    // Hosts differ in whether a last `/` means the folder and nothing else.
    const files = [...new Set([named, path.join(folder, value)])].flatMap((spelling) =>
      filesAt(search, spelling, true),
    );
    // A host goes on to the next field if it does not take `a.ts` for a missing `a.js`, or if what
    // the `browser` field puts in a file's place is missing.
    const isSure = (file: string): boolean =>
      [file, path.dirname(file), file.replace(/\.\w+$/, '')].includes(named) &&
      replacementsOf(search, { root: folder, manifest }, file).by.every(
        (other) => search.inputs.kind(path.join(folder, other)) === 'file',
      );
    return { files, isSure: files.some(isSure) };
  };
  const inOrder = (fields: readonly string[]): string[] => {
    const found: string[] = [];
    for (const { files, isSure } of fields.map(entry)) {
      found.push(...files);
      if (isSure) return found;
    }
    return [...found, ...indexOf(search, folder)];
  };
  if (search.mainFields) return inOrder(search.mainFields);
  // Parcel, which reads `source`, does so only in linked packages.
  const more = targetFields(search).filter(
    (field) => field !== 'source' || !isInstalled(realPath(folder)),
  );
  return [
    ...inOrder(['main']),
    ...[...MODULE_FIELDS, ...more].flatMap((field) => entry(field).files),
  ];
}

/** Hosts differ in what they make of a key in the `browser` field that is not a file's exact name. */
function stemOf(file: string): string {
  return path.resolve(file).replace(/([\\/]index)?(\.[cm]?[jt]sx?)?$/, '');
}

export interface Replaced {
  /** The replacements, as specifiers relative to the package's folder. */
  readonly by: readonly string[];
  /** Whether the host is sure not to load the original. */
  readonly surely: boolean;
}

/** What `"browser": { "./a.js": "./b.js", "pkg": false }` puts in place of a file or a package. */
export function replacementsOf(
  search: Search,
  owner: Pick<Package, 'root' | 'manifest'>,
  name: string,
): Replaced {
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
      const isNear = isFile && stemOf(path.join(owner.root, key)) === stemOf(name);
      if (key !== exact && !isNear) continue;
      if (typeof value === 'string') by.push(value);
      surely ||= key === exact && search.browser === true;
    }
  }
  return { by, surely };
}
