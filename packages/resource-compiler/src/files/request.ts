// What one call asks of a package's files, and which files that comes to.
import { type Layout, nearest, pathsMeant, printable } from '@callerinfo/runtime/internal';
import type { PackageFile } from '../catalog/catalog.js';
import type { Settings } from '../input/settings.js';
import { quote } from '../problems.js';

/** A package's files, with what it takes to find them. */
export interface FileListing {
  readonly files: readonly PackageFile[];
  readonly layout: Layout;
  readonly settings: Settings;
}

/** By the result of `compileResources`, whose own members are public. */
export const fileListings = new WeakMap<object, FileListing>();

export interface FileRequest {
  /** What the call needs of each file: its names, a chunk to load, the content at once, or a URL. */
  readonly needs: 'name' | 'chunk' | 'content' | 'asset';
  readonly path: string;
  /** A `*` in the path stands for any text. */
  readonly isPattern?: true | undefined;
  /** The path may name a folder, which stands for all files under it. */
  readonly takesFolder?: true | undefined;
  /** For a path that starts with `./`: the calling file's folder in the package, with a trailing `/`. */
  readonly from?: string | undefined;
}

export interface Selection {
  /** A regular expression for the paths that the request answers for. */
  readonly covers: string;
  readonly files: readonly PackageFile[];
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function expressionFor(path: string, { isPattern, takesFolder }: FileRequest): string {
  const name = takesFolder ? path.replace(/\/$/, '') : path;
  if (takesFolder && name === '') return '.*';
  const body = isPattern ? name.split(/\*+/).map(escaped).join('.*') : escaped(name);
  return takesFolder ? `${body}(/.*)?` : body;
}

export function select({ files, layout, settings }: FileListing, request: FileRequest): Selection {
  const written = request.takesFolder && request.path === '.' ? './' : request.path;
  const paths = pathsMeant(layout, request.from ?? '', written);
  // Every reader has a neutral file, so no lookup goes on to the folders above one.
  const last = paths.findIndex((name) =>
    files.some(({ path, locale }) => path === name && locale === settings.neutralLocale),
  );
  const reached = last < 0 || request.isPattern ? paths : paths.slice(0, last + 1);
  const covers = `^(${reached.map((path) => expressionFor(path, request)).join('|')})$`;
  const pattern = new RegExp(covers, 's');
  const fits = (name: string | undefined): boolean => name !== undefined && pattern.test(name);
  return { covers, files: files.filter(({ path, stored }) => fits(path) || fits(stored)) };
}

function foldersOf(path: string): string[] {
  return Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index));
}

/** Why the request finds no file, or `undefined` if it finds one. */
export function explainMissingFile(listing: FileListing, request: FileRequest): string | undefined {
  const { path, isPattern, takesFolder, needs, from = '' } = request;
  const { resources, strict, neutralLocale } = listing.settings;
  const found = select(listing, request).files;
  if (found.length > 0) {
    const meant = pathsMeant(listing.layout, from, path);
    const isForSome = ({ path: name = '', locale }: PackageFile): boolean =>
      locale !== neutralLocale && meant.includes(name);
    return strict && found.every(isForSome)
      ? `Only translations have the file ${quote(path)}. Add it in ${neutralLocale}.`
      : undefined;
  }
  const where = `${resources}/files`;
  if (isPattern) return `No file in ${where} fits ${quote(path)}. Correct it, or add the files.`;
  const paths = listing.files.flatMap((file) => file.path ?? file.stored ?? []);
  const names = new Set([
    ...(needs === 'name' ? [] : paths),
    ...(takesFolder ? paths.flatMap(foldersOf) : []),
  ]);
  const guess = pathsMeant(listing.layout, from, path)
    .map((meant) => nearest(meant, names))
    .find(Boolean);
  const what = needs === 'name' ? 'folder' : takesFolder ? 'file or folder' : 'file';
  const isHidden = /(^|\/)\.[^./]/.test(path);
  const hint = isHidden
    ? ' Names that start with a dot are left out.'
    : guess
      ? ` Did you mean ${quote(guess)}?`
      : '';
  return printable(`No ${what} ${quote(path)} is in ${where}.${hint}`);
}
