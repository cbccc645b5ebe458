// Lets babel-loader's `cacheDirectory` hit. It takes a dependency for changed unless that is a file
// which exists, and an output also depends on folders and on files that are missing. So it gets one
// file that stands in for all of those, and we delete that file when one of them changes.
import type { Summary } from '@callerinfo/core';
import { FOLDER, hashOf, Inputs, LISTED, MISSING, UNWATCHED } from '@callerinfo/core/files';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type Contents, contentsOf, stillHold } from '../../store/contents.js';
import { CACHE, MANIFEST } from './cache-folder.js';

/**
 * Watchers are often told to ignore `node_modules`, so stand-ins lie in a temporary folder. This
 * file holds the folder's path, because every build has to clean up the same folder, whatever its
 * `TMPDIR`.
 */
const POINTER = path.join(CACHE, 'stand-ins');
let folder = '';

/** The stand-ins that we have read. */
const known = new Set<string>();
/**
 * The known stand-ins, grouped by the state that they record for a path, so that each path is
 * checked once.
 */
const claims = new Map<string, { readonly claim: Contents; readonly files: Set<string> }>();
let isWatching = false;
let usesStandIns: boolean | undefined;

/** Babel tells a plugin nothing of webpack, but Node knows which of its files are loaded. */
function isLoaded(name = ''): boolean {
  return Object.keys(require.cache).some(
    (file) => /[\\/]webpack[\\/]lib[\\/]/.test(file) && file.endsWith(name),
  );
}

/**
 * Whether webpack's filesystem cache is on. It is consulted before we are loaded, and does notice a
 * missing file, so it needs the real paths.
 */
function hasDiskCache(): boolean {
  return isLoaded('PackFileCacheStrategy.js');
}

function watch(file: string, contents: Contents): void {
  known.add(file);
  for (const entry of contents) {
    const key = entry.join('\0');
    const claimed = claims.get(key) ?? { claim: [entry], files: new Set() };
    claims.set(key, claimed);
    claimed.files.add(file);
  }
}

function remove(file: string): void {
  fs.rmSync(file, { force: true });
  known.delete(file);
}

/**
 * Deletes the outdated stand-ins. Other processes may share the cache: with `keepsExisting` their
 * stand-ins are checked like ours, and otherwise they are deleted.
 */
function deleteOutdated(keepsExisting: boolean): void {
  for (const name of fs.readdirSync(folder)) {
    const file = folder + path.sep + name;
    if (known.has(file) || !/^[\da-f]{40}$/.test(name)) continue;
    const contents = keepsExisting ? readStandIn(file) : undefined;
    if (contents) watch(file, contents);
    else remove(file);
  }
  const inputs = new Inputs();
  for (const [key, { claim, files }] of claims) {
    if (stillHold(inputs, claim)) continue;
    files.forEach(remove);
    claims.delete(key);
  }
}

/** Returns false if the temporary folder is unusable. Then the real paths keep every build right. */
function tryToDeleteOutdated(keepsExisting: boolean): boolean {
  try {
    folder ||= findFolder();
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const found = fs.lstatSync(folder);
    // Another user's stand-ins are out of our reach and of babel-loader's, unless we are root.
    if (!found.isDirectory() || found.uid !== (process.getuid?.() || found.uid)) return false;
    deleteOutdated(keepsExisting);
    return true;
  } catch {
    return false;
  }
}

/** Deletes the stand-ins of earlier builds that no longer hold, now and from now on. */
export function resumeStandIns(): void {
  if (!isLoaded()) return;
  const keepsExisting = !hasDiskCache();
  isWatching = tryToDeleteOutdated(keepsExisting) && keepsExisting;
  if (isWatching) setInterval(tryToDeleteOutdated, 500, true).unref();
}

function readStandIn(file: string): Contents | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8')) as Contents;
  } catch {
    return undefined;
  }
}

/**
 * Creates the file unless it exists, and backdates it. A file that is newer than the build would
 * make a watcher start another build.
 */
function create(file: string, text: string): void {
  if (fs.existsSync(file)) return;
  fs.writeFileSync(file, text, { flag: 'wx' });
  const earlier = new Date(Date.now() - 60_000);
  fs.utimesSync(file, earlier, earlier);
}

function findFolder(): string {
  fs.mkdirSync(path.dirname(POINTER), { recursive: true });
  create(POINTER, path.join(os.tmpdir(), `callerinfo-${randomUUID()}`));
  const named = fs.readFileSync(POINTER, 'utf8');
  // We delete files from this folder, so its name must be one that we made.
  if (!/[\\/]callerinfo-[\da-f-]{36}$/.test(named)) throw new Error(`${POINTER} is damaged.`);
  return named;
}

function writeStandIn(contents: Contents): string | undefined {
  const text = JSON.stringify(contents);
  const file = path.join(folder, hashOf(text));
  try {
    create(file, text);
  } catch {
    return undefined;
  }
  watch(file, contents);
  return file;
}

export function dependenciesForLoader({ dependencies, stamps }: Summary): readonly string[] {
  const isFile = ([file, stamp]: Summary['stamps'][number]): boolean =>
    stamp !== MISSING && stamp !== FOLDER && !file.endsWith(LISTED);
  // Rspack and Next.js run babel-loader too, with caches that we know nothing of.
  usesStandIns ??= isWatching && isLoaded('NormalModule.js') && !hasDiskCache();
  const contents = usesStandIns
    ? contentsOf(stamps.filter((seen) => !isFile(seen) && !seen[0].endsWith(UNWATCHED)))
    : undefined;
  const standIn = contents && writeStandIn(contents);
  const paths = standIn
    ? [...stamps.filter(isFile).map(([file]) => file), standIn, POINTER]
    : dependencies;
  // Another release may compile the same files differently.
  return [...paths, MANIFEST, require.resolve('@callerinfo/core/package.json')];
}
