// A stamp is the state of a path, as a string that changes whenever the file or folder changes.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

export type Stamp = string;
export type Stamps = readonly (readonly [path: string, stamp: Stamp])[];

export const MISSING: Stamp = '';
/**
 * The stamp of a folder whose contents were not read. It changes only when the folder is removed.
 */
export const FOLDER: Stamp = 'folder';
/** Appended to a folder's path, this stands for the list of names in the folder. */
export const LISTED = `${path.sep}.`;
/** Like `LISTED`, for a folder that our caches depend on but that no host should watch. */
export const UNWATCHED = LISTED + LISTED;

const UNSETTLED = 'unsettled';
let unsettled = 0;

export function hashOf(data: string | Buffer): string {
  return createHash('sha1').update(data).digest('hex');
}

/** The hash of a file's bytes, or of the names in a listed folder. */
export function hashAt(file: string): string {
  try {
    return hashOf(
      file.endsWith(LISTED) ? fs.readdirSync(file).sort().join('/') : fs.readFileSync(file),
    );
  } catch {
    return 'unreadable';
  }
}

function statsOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // The path leads through a file, or we may not read it. Both count as missing.
    return undefined;
  }
}

function stateOf(file: string, stats: fs.Stats | undefined): Stamp {
  if (!stats) return MISSING;
  if (stats.isDirectory() && !file.endsWith(LISTED)) return FOLDER;
  return `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`;
}

/**
 * A second write within one tick of the file system's clock could leave a path's times and size as
 * they are. So a path that has just changed gets a stamp that it never has again, and no cache holds.
 * `since` is when the path's reading began, if that was before now.
 */
export function stampOf(file: string, since?: number): Stamp {
  const stats = statsOf(file);
  const state = stateOf(file, stats);
  if (!stats || state === FOLDER) return state;
  const now = Date.now();
  const tick = stats.ctimeMs % 1000 === 0 ? 2000 : 20;
  if (stats.ctimeMs <= (since ?? now) - tick || stats.ctimeMs >= now + tick) return state;
  // If the path was read before this call, we can no longer tell which content the reader saw.
  const seen = since === undefined ? `${state} ${hashAt(file)}` : 'unknown';
  return `${UNSETTLED} ${process.pid} ${now} ${unsettled++}=${seen}`;
}

export function isSettled(stamp: Stamp): boolean {
  return !stamp.startsWith(UNSETTLED);
}

/** Whether a path may have been written since it got the stamp. */
export function hasChanged(file: string, stamp: Stamp): boolean {
  const state = stateOf(file, statsOf(file));
  return isSettled(stamp) ? stamp !== state : !stamp.endsWith(`=${state} ${hashAt(file)}`);
}
