// The one owner of caches that outlive a compilation. Each entry remembers the files that it was
// made from, so the same record keeps it fresh and tells the host what to watch.
import fs from 'node:fs';
import path from 'node:path';

/** A path's state: `''` when it is missing. Folders count as changed only when they were listed. */
type Stamp = string;
const FOLDER: Stamp = 'folder';
const LISTED = `${path.sep}.`;

interface Entry<T> {
  readonly value: T;
  readonly stamps: ReadonlyMap<string, Stamp>;
}

let unsettled = 0;

function stampOf(file: string): Stamp {
  let stats: fs.Stats | undefined;
  try {
    stats = fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // Below a file, or not ours to read: as good as missing.
  }
  if (!stats) return '';
  if (stats.isDirectory() && !file.endsWith(LISTED)) return FOLDER;
  // A second write within one tick of the file system's clock could leave all of these as they are.
  const tick = stats.ctimeMs % 1000 === 0 ? 2000 : 20;
  if (Math.abs(Date.now() - stats.ctimeMs) < tick) {
    return `unsettled ${process.pid} ${Date.now()} ${unsettled++}`;
  }
  return `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`;
}

/** Whether every path still is as it was. */
export function isCurrent(stamps: Iterable<readonly [string, Stamp]>): boolean {
  for (const [file, stamp] of stamps) if (stampOf(file) !== stamp) return false;
  return true;
}

/** The files that one compilation read or looked for. It sees each of them in one state. */
export class Inputs {
  readonly stamps = new Map<string, Stamp>();

  constructor(
    private readonly seen = new Map<string, Stamp>(),
    private readonly checked = new Set<Entry<unknown>>(),
  ) {}

  #peek(file: string): Stamp {
    let stamp = this.seen.get(file);
    if (stamp === undefined) this.seen.set(file, (stamp = stampOf(file)));
    return stamp;
  }

  /** Records the path, and says what is there. */
  kind(file: string): 'file' | 'folder' | 'missing' {
    const stamp = this.#peek(file);
    this.stamps.set(file, stamp);
    return stamp === '' ? 'missing' : stamp === FOLDER ? 'folder' : 'file';
  }

  /** Records a path that other code has just read, listed or written. */
  add(file: string): void {
    this.seen.delete(file);
    if (this.kind(file) === 'folder') this.kind(file + LISTED);
  }

  read(file: string): string {
    this.kind(file);
    return fs.readFileSync(file, 'utf8').replace(/^\ufeff/, '');
  }

  /** What a host has to watch. Folders that were only passed through are left out. */
  paths(): string[] {
    const paths: string[] = [];
    for (const [file, stamp] of this.stamps) {
      if (stamp !== FOLDER) {
        paths.push(file.endsWith(LISTED) ? file.slice(0, -LISTED.length) : file);
      }
    }
    return paths;
  }

  /** Wraps `compute` in a cache whose entries last as long as the files that they were made from. */
  static cached<Args extends string[], T>(
    compute: (inputs: Inputs, ...args: Args) => T,
  ): (inputs: Inputs, ...args: Args) => T {
    const entries = new Map<string, Entry<T>>();
    return (inputs, ...args) => {
      const key = args.join('\0');
      let entry = entries.get(key);
      if (!entry || !inputs.#holds(entry)) {
        const own = new Inputs(inputs.seen, inputs.checked);
        try {
          entry = { value: compute(own, ...args), stamps: own.stamps };
        } catch (error) {
          // A watcher must hear of the file whose repair would end the failure.
          inputs.#adopt(own.stamps);
          throw error;
        }
        entries.set(key, entry);
      }
      inputs.checked.add(entry);
      inputs.#adopt(entry.stamps);
      return entry.value;
    };
  }

  #holds(entry: Entry<unknown>): boolean {
    if (this.checked.has(entry)) return true;
    for (const [file, stamp] of entry.stamps) if (this.#peek(file) !== stamp) return false;
    return true;
  }

  #adopt(stamps: ReadonlyMap<string, Stamp>): void {
    for (const [file, stamp] of stamps) this.stamps.set(file, stamp);
  }
}
