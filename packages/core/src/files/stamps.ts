// The state of a path, as a text that changes when what is there does.
import fs from 'node:fs';
import path from 'node:path';

export type Stamp = string;
export type Stamps = readonly (readonly [path: string, stamp: Stamp])[];

export const MISSING: Stamp = '';
/** A folder that was only passed through. It counts as changed when it goes. */
export const FOLDER: Stamp = 'folder';
/** After a folder's path, this stands for the names in it. */
export const LISTED = `${path.sep}.`;

const UNSETTLED = 'unsettled';
let unsettled = 0;

function statsOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // Below a file, or not ours to read: as good as missing.
    return undefined;
  }
}

/** `since` is when the path's reading began, if that was before now. */
export function stampOf(file: string, since = Date.now()): Stamp {
  const stats = statsOf(file);
  if (!stats) return MISSING;
  if (stats.isDirectory() && !file.endsWith(LISTED)) return FOLDER;
  // A second write within one tick of the file system's clock could leave all of these as they are.
  const tick = stats.ctimeMs % 1000 === 0 ? 2000 : 20;
  if (stats.ctimeMs > since - tick && stats.ctimeMs < Date.now() + tick) {
    return `${UNSETTLED} ${process.pid} ${Date.now()} ${unsettled++}`;
  }
  return `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`;
}

/** A path that has just changed gets a stamp that it never has again. */
export function isSettled(stamp: Stamp): boolean {
  return !stamp.startsWith(UNSETTLED);
}

/** Whether a path is known to have changed since it got `stamp`, which was after `time`. */
export function hasChanged(file: string, stamp: Stamp, time: number): boolean {
  if (isSettled(stamp)) return stampOf(file) !== stamp;
  // The clock gives whole milliseconds.
  return (statsOf(file)?.ctimeMs ?? Infinity) >= time + 1;
}
