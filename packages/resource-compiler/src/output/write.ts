// Keeps `.callerinfo/` whole at every moment, without a lock that a killed build would leave behind:
// each file appears by one rename, a chunk before the index that names it, and old chunks go last.
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { Content } from '../syntaxes/source-text.js';
import { fail } from '../problems.js';
import { CHUNK_NAME, GENERATED_FOLDER, INDEX, RECORD, OPTIONAL_NAME } from './generated.js';
import type { Files } from './modules.js';
import { removeAbandoned, replaceFile } from './replace.js';

/** Does `work`, and names the folder if the disk refuses. */
export function writing<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    return fail('unwritable', { file: GENERATED_FOLDER }, `Cannot be written (${code}).`);
  }
}

function readIfPresent(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

function holds(file: string, content: Content): boolean {
  const size = content.reduce((sum, { length }) => sum + length, 0);
  const found = fs.statSync(file, { throwIfNoEntry: false })?.size === size && readIfPresent(file);
  let offset = 0;
  return (
    !!found &&
    content.every((piece) => piece.equals(found.subarray(offset, (offset += piece.length))))
  );
}

/** Returns whether the file had to be written. */
export function put(file: string, content: Content): boolean {
  if (holds(file, content)) return false;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  try {
    replaceFile(file, Buffer.concat(content));
  } catch (error) {
    // The record only spares work, so current tables are of use in a folder that cannot be written.
    if (path.basename(file) === RECORD) return false;
    // Another worker may have got there first.
    if (!holds(file, content)) throw error;
  }
  return true;
}

function putAll(folder: string, files: Files): boolean {
  return Array.from(files, ([name, content]) => put(path.join(folder, name), content)).includes(
    true,
  );
}

/** Removes our files other than `kept`, and returns whether there were any. */
export function sweep(folder: string, kept: ReadonlySet<string>): boolean {
  const removed: Files = new Map();
  let hasRemoved = false;
  for (const name of fs.readdirSync(folder)) {
    const file = path.join(folder, name);
    removeAbandoned(file);
    if (CHUNK_NAME.test(name) && !kept.has(name)) {
      const content = readIfPresent(file);
      if (content !== undefined) removed.set(name, [content]);
      fs.rmSync(file, { force: true });
    } else if (OPTIONAL_NAME.test(name) && !kept.has(name)) {
      fs.rmSync(file, { force: true });
      hasRemoved = true;
    }
  }
  if (!removed.size) return hasRemoved;

  // A build of other input may have put its indexes in place meanwhile. Give its chunks back.
  const current = ['mjs', 'cjs'].map((kind) =>
    readIfPresent(path.join(folder, `${INDEX.module}.${kind}`)),
  );
  putAll(
    folder,
    new Map([...removed].filter(([name]) => current.some((index) => index?.includes(name)))),
  );
  return true;
}

/** Brings `folder` up to date, and returns whether that changed anything. */
export function writeOutput(folder: string, chunks: Files, entries: Files): boolean {
  const addedChunks = putAll(folder, chunks);
  const addedEntries = putAll(folder, entries);
  // Another build may have swept these chunks away while no index named them yet.
  if (addedEntries) putAll(folder, chunks);
  return (
    sweep(folder, new Set([...chunks.keys(), ...entries.keys()])) || addedChunks || addedEntries
  );
}
