// Replaces several files, all or none, also where the process is killed on the way.
//
// A journal lists each file and the temporary one beside it that gets its new content. While it has the
// name STAGING, no file has been touched, and the next run deletes the temporary ones. Once they are all
// written it becomes REPLACING, and the next run moves those that are left into place.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { hashOf } from '../input/disk.js';
import {
  hasEnded,
  isTemporary,
  remove,
  renameOver,
  replaceFile,
  temporaryBeside,
} from '../output/replace.js';

const STAGING = '.callerinfo-staging';
const REPLACING = '.callerinfo-replacing';

/** What a file is to hold, and what it held when that was worked out. */
export interface Change {
  readonly file: string;
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

interface Journal {
  readonly pid: number;
  /** The command, as it was typed. */
  readonly task: string;
  /** Paths are relative to the journal. */
  readonly steps: readonly { file: string; temporary: string; before: string }[];
}

const stateOf = (bytes: Buffer | undefined): string => (bytes ? hashOf([bytes]) : '');
const stateAt = (file: string): string =>
  stateOf(fs.existsSync(file) ? fs.readFileSync(file) : undefined);

/** The journal goes into `folder`, which has to be at or above the packages that the next run covers. */
export function replaceFiles(folder: string, task: string, changes: readonly Change[]): void {
  if (changes.length === 0) return;
  const [staging, replacing] = [path.join(folder, STAGING), path.join(folder, REPLACING)];
  const staged: (Change & { temporary: string })[] = [];
  const [done, folders] = [[] as Change[], [] as string[]];
  let journal: string | undefined;
  try {
    for (const change of changes) {
      // A link stays a link, and two of them may lead to one file.
      const file = change.before ? fs.realpathSync(change.file) : change.file;
      const twin = staged.find((other) => other.file === file);
      if (!twin) staged.push({ ...change, file, temporary: temporaryBeside(file) });
      else if (!twin.after.equals(change.after)) throw new Error(`${file} would get two contents`);
      if (change.before) fs.accessSync(file, fs.constants.W_OK);
    }
    const steps = staged.map(({ file, temporary, before }) => ({
      file: path.relative(folder, file),
      temporary: path.basename(temporary),
      before: stateOf(before),
    }));
    fs.closeSync(fs.openSync(staging, 'wx'));
    journal = staging;
    fs.writeFileSync(staging, JSON.stringify({ pid: process.pid, task, steps } satisfies Journal));
    for (const { file, after, temporary } of staged) {
      folders.push(...[fs.mkdirSync(path.dirname(file), { recursive: true }) ?? []].flat());
      fs.writeFileSync(temporary, after, { flush: true });
      if (fs.existsSync(file)) fs.chmodSync(temporary, fs.statSync(file).mode);
    }
    for (const { file, before } of staged) {
      if (stateAt(file) !== stateOf(before)) throw new Error(`${file} has changed meanwhile`);
    }
    fs.renameSync(staging, replacing);
    journal = replacing;
    for (const change of staged) {
      renameOver(change.temporary, change.file);
      done.push(change);
    }
  } catch (cause) {
    for (const { temporary } of staged) remove(temporary);
    for (const { file, before } of done) {
      if (before) replaceFile(file, before);
      else remove(file);
    }
    for (const made of folders) fs.rmSync(made, { recursive: true, force: true });
    throw new Error(`Nothing was written: ${(cause as Error).message}`, { cause });
  } finally {
    if (journal) remove(journal);
  }
}

function journalIn(file: string): Journal {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8')) as Journal;
  } catch {
    // Its writer was killed before it had begun with any other file.
    return { pid: 0, task: '', steps: [] };
  }
}

/** What became of the work of a killed run. */
export interface Recovery {
  readonly task: string;
  readonly isFinished: boolean;
  /** The files that somebody has changed since, and that were left alone. */
  readonly skipped: readonly string[];
}

export function recover(folder: string): Recovery | undefined {
  const name = [STAGING, REPLACING].find((one) => fs.existsSync(path.join(folder, one)));
  if (!name) return undefined;
  const { pid, task, steps } = journalIn(path.join(folder, name));
  if (pid && pid !== process.pid && !hasEnded(pid)) {
    throw new Error(
      `The process ${pid} is writing here. If it is no callerinfo, delete ${path.join(folder, name)}.`,
    );
  }
  const isFinished = name === REPLACING;
  const skipped: string[] = [];
  for (const step of steps) {
    const file = path.join(folder, step.file);
    const temporary = path.join(path.dirname(file), step.temporary);
    if (!isTemporary(step.temporary) || !fs.existsSync(temporary)) continue;
    if (isFinished && stateAt(file) === step.before) renameOver(temporary, file);
    else if (isFinished) skipped.push(file);
    remove(temporary);
  }
  remove(path.join(folder, name));
  return { task, isFinished, skipped };
}
