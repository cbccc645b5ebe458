// Keeps `.callerinfo/` whole at every moment, without a lock that a killed build would leave behind:
// each file appears by one rename, a chunk before the index that names it, and old chunks go last.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { Files } from './modules.js';

const CHUNK = /\.[\da-f]{12}\.[cm]js$/;
const TEMPORARY = /\.tmp$/;

/** No write takes this long, so an older temporary file was left by a killed build. */
const ABANDONED_AFTER_MS = 60_000;

function readIfPresent(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** Returns whether the file had to be written. */
function put(file: string, content: string): boolean {
  if (readIfPresent(file) === content) return false;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const temporary = path.join(path.dirname(file), `.${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(temporary, content);
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    // Windows refuses to replace a file that is open, as it is when another worker got there first.
    if (readIfPresent(file) !== content) throw error;
  }
  return true;
}

function putAll(folder: string, files: Files): boolean {
  return Array.from(files, ([name, content]) => put(path.join(folder, name), content)).includes(
    true,
  );
}

/** Returns whether anything was removed. */
function sweep(folder: string, chunks: Files, entries: Files): boolean {
  const removed: Files = new Map();
  for (const name of fs.readdirSync(folder)) {
    const file = path.join(folder, name);
    if (TEMPORARY.test(name)) {
      const written = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - written > ABANDONED_AFTER_MS) fs.rmSync(file, { force: true });
    } else if (CHUNK.test(name) && !chunks.has(name)) {
      const content = readIfPresent(file);
      if (content !== undefined) removed.set(name, content);
      fs.rmSync(file, { force: true });
    }
  }
  if (!removed.size) return false;

  // A build of other input may have put its indexes in place meanwhile. Give its chunks back.
  const current = [...entries.keys()]
    .map((name) => readIfPresent(path.join(folder, name)))
    .join('');
  putAll(folder, new Map([...removed].filter(([name]) => current.includes(name))));
  return true;
}

/** Brings `folder` up to date, and returns whether that changed anything. */
export function writeOutput(folder: string, chunks: Files, entries: Files): boolean {
  const addedChunks = putAll(folder, chunks);
  const addedEntries = putAll(folder, entries);
  // Another build may have swept these chunks away while no index named them yet.
  if (addedEntries) putAll(folder, chunks);
  return sweep(folder, chunks, entries) || addedChunks || addedEntries;
}
