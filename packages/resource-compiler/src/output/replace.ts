// Writes a file so that it is whole at every moment: under another name first, and then by a rename.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import * as path from 'node:path';

/** Package managers never pack a name that starts so. It also tells which process wrote the file. */
export const temporaryBeside = (file: string): string =>
  path.join(path.dirname(file), `._callerinfo-${process.pid}-${randomUUID()}.tmp`);
const TEMPORARY = /^\.(?:_callerinfo-(\d+)-)?[\da-f-]{36}\.tmp$/;

export const isTemporary = (name: string): boolean => TEMPORARY.test(name);

/** No write takes this long, whichever machine the process is on. */
const ABANDONED_AFTER_MS = 60_000;

/** How Windows refuses to replace a file that is open. */
const IS_OPEN = /^(EPERM|EACCES|EBUSY)$/;
/** A virus scanner or an indexer lets go within these. */
const PAUSES_MS = [5, 20, 50, 125];

export function renameOver(temporary: string, file: string): void {
  for (const pause of PAUSES_MS) {
    try {
      return fs.renameSync(temporary, file);
    } catch (error) {
      if (!IS_OPEN.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  // An open file can still be moved aside, and its reader goes on with it.
  const old = temporaryBeside(file);
  fs.renameSync(file, old);
  try {
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.renameSync(old, file);
    throw error;
  }
  remove(old);
}

export function remove(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // It is gone, or left for `removeAbandoned`.
  }
}

/** A file that is there keeps its permissions. */
export function replaceFile(file: string, content: string | Buffer | { copyOf: string }): void {
  const temporary = temporaryBeside(file);
  try {
    const mode = fs.statSync(file, { throwIfNoEntry: false })?.mode;
    if (typeof content === 'string' || Buffer.isBuffer(content)) {
      fs.writeFileSync(temporary, content);
    } else fs.copyFileSync(content.copyOf, temporary, fs.constants.COPYFILE_FICLONE);
    if (mode !== undefined) fs.chmodSync(temporary, mode);
    renameOver(temporary, file);
  } catch (error) {
    remove(temporary);
    throw error;
  }
}

export function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Removes the file if it is what a killed `replaceFile` has left. */
export function removeAbandoned(file: string): void {
  const match = TEMPORARY.exec(path.basename(file));
  if (!match) return;
  const written = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
  const isOld = Date.now() - written > ABANDONED_AFTER_MS;
  if (isOld || (match[1] && hasEnded(Number(match[1])))) remove(file);
}
