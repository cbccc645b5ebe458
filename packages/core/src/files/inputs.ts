// The one owner of caches that outlive a compilation. Each entry remembers the files that it was
// made from, so the same record keeps it fresh and tells the host what to watch.
import fs from 'node:fs';
import path from 'node:path';
import { isInstalled, realPath } from './paths.js';
import { readText } from './read-text.js';
import {
  FOLDER,
  isSettled,
  LISTED,
  MISSING,
  type Stamp,
  stampOf,
  type Stamps,
  UNWATCHED,
} from './stamps.js';

/** What something was made from: the paths that it asked for itself, and other entries. */
interface Sources {
  readonly stamps: Map<string, Stamp>;
  readonly parts: Set<Entry<unknown>>;
}

export interface Entry<T> extends Sources {
  readonly value: T;
  /** The same stamps, where one directory stat replaces a stat for each missing file in it. */
  directoryStamps?: ReadonlyMap<string, Stamp> | undefined;
  /** The number of the last snapshot in which the entry was found to be current. */
  heldIn: number;
  /** Only on an entry that `merge` has made. */
  readonly listing?: Listing;
}

export interface Listing {
  readonly stamps: Stamps;
  /**
   * The paths that a host has to watch. This leaves out folders whose contents were not read, and
   * installed paths whose parent folder is missing too.
   */
  readonly dependencies: readonly string[];
}

/** A cache drops its least recently used entries once their total size exceeds `most`. */
interface Bound<T> {
  readonly most: number;
  sizeOf(value: T): number;
}

const BY_COUNT: Bound<unknown> = { most: 20_000, sizeOf: () => 1 };

let snapshots = 0;

/** What one compilation, or one build, has seen of the disk. */
class Snapshot {
  readonly stamps = new Map<string, Stamp>();
  readonly listings = new Map<string, ReadonlySet<string> | undefined>();
  readonly realPaths = new Map<string, string>();
  readonly number = ++snapshots;
}

/** A name that no file system spells in another way, apart from its case. */
const PLAIN_NAME = /^[\w@$+.-]*\w$/;

/** Under Yarn's Plug'n'Play, there are paths that no folder lists. */
const MAKES_UP_PATHS = process.versions.pnp !== undefined;

/**
 * The files that one compilation read or looked for. Each path is checked once, and keeps that
 * stamp for the whole compilation.
 */
export class Inputs {
  readonly #own: Sources = { stamps: new Map(), parts: new Set() };

  constructor(private readonly seen = new Snapshot()) {}

  /** Sees the disk in the same state, and keeps its own list of what it reads. */
  withSeparateDependencies(): Inputs {
    return new Inputs(this.seen);
  }

  /** The path's state, without recording it. */
  peek(file: string, isLikelyThere = false): Stamp {
    let stamp = this.seen.stamps.get(file);
    if (stamp === undefined) {
      stamp = !isLikelyThere && this.#isUnlisted(file) ? MISSING : stampOf(file);
      this.seen.stamps.set(file, stamp);
    }
    return stamp;
  }

  /**
   * Whether the folder's listing shows that the path is missing. Most paths that are asked for are
   * missing, and one listing answers for all of those in a folder.
   */
  #isUnlisted(file: string): boolean {
    const split = file.lastIndexOf(path.sep);
    const name = file.slice(split + 1);
    if (split <= 0 || !PLAIN_NAME.test(name) || MAKES_UP_PATHS) return false;
    const folder = file.slice(0, split);
    const { listings } = this.seen;
    if (!listings.has(folder)) {
      listings.set(folder, namesIn(this.withSeparateDependencies(), folder));
    }
    return listings.get(folder)?.has(name.toLowerCase()) === false;
  }

  /** Most modules are imported several times. */
  realPath(file: string): string {
    const { realPaths } = this.seen;
    if (!realPaths.has(file)) realPaths.set(file, realPath(file));
    return realPaths.get(file) as string;
  }

  /** Whether every path still is as it was. */
  areCurrent(stamps: Stamps | ReadonlyMap<string, Stamp>): boolean {
    for (const [file, stamp] of stamps) {
      if (this.peek(file, stamp !== MISSING) !== stamp) return false;
    }
    return true;
  }

  /** Records the path, and says what is there. */
  kind(file: string): 'file' | 'folder' | 'missing' {
    const stamp = this.peek(file);
    this.#own.stamps.set(file, stamp);
    return stamp === MISSING ? 'missing' : stamp === FOLDER ? 'folder' : 'file';
  }

  /**
   * Records a path that other code has read or listed since the time `since`, or has just written.
   */
  add(file: string, since?: number): void {
    this.seen.stamps.set(file, stampOf(file, since));
    if (this.kind(file) === 'folder') this.add(file + LISTED, since);
  }

  read(file: string): string {
    this.kind(file);
    return readText(file);
  }

  /** Every path that was recorded, here or in an entry that was used. */
  listing(): Listing {
    const { stamps, parts } = this.#own;
    const merged = [...parts].find(({ listing }) => listing);
    const all = stampsIn({ stamps, parts: new Set([...parts].filter((part) => part !== merged)) });
    if (!merged?.listing) return listingOf(all);
    for (const file of all.keys()) if (merged.stamps.has(file)) all.delete(file);
    const rest = listingOf(all);
    return {
      stamps: rest.stamps.concat(merged.listing.stamps),
      dependencies: rest.dependencies.concat(merged.listing.dependencies),
    };
  }

  /** Merges current entries into one entry, which is far quicker to check and to list. */
  merge(entries: readonly Entry<unknown>[]): Entry<undefined> {
    const stamps = stampsIn({ stamps: new Map(), parts: new Set(entries) });
    const listing = listingOf(stamps);
    return { value: undefined, stamps, parts: new Set(), heldIn: this.seen.number, listing };
  }

  /** Wraps `compute` in a cache whose entries last as long as the files that they were made from. */
  static cached<Args extends string[], T>(
    compute: (inputs: Inputs, ...args: Args) => T,
    { most, sizeOf }: Bound<T> = BY_COUNT,
  ): (inputs: Inputs, ...args: Args) => T {
    const entries = new Map<string, Entry<T>>();
    let size = 0;
    const forget = (key: string): void => {
      const entry = entries.get(key);
      if (entry && entries.delete(key)) size -= sizeOf(entry.value);
    };
    return (inputs, ...args) => {
      const key = args.length === 1 ? (args[0] as string) : args.join('\0');
      let entry = entries.get(key);
      if (!entry || entry.heldIn !== inputs.seen.number) {
        if (!entry || !inputs.holds(entry)) entry = inputs.make((own) => compute(own, ...args));
        forget(key);
        size += sizeOf(entry.value);
        if (size > most) for (const oldest of entries.keys()) if (size > most * 0.9) forget(oldest);
        entries.set(key, entry);
      }
      inputs.adopt(entry);
      return entry.value;
    };
  }

  make<T>(compute: (inputs: Inputs) => T): Entry<T> {
    const own = this.withSeparateDependencies();
    try {
      return { value: compute(own), ...own.#own, heldIn: this.seen.number };
    } catch (error) {
      // A watcher must hear of the file whose repair would end the failure.
      this.adopt({ value: undefined, ...own.#own, heldIn: 0 });
      throw error;
    }
  }

  holds(entry: Entry<unknown>): boolean {
    if (entry.heldIn === this.seen.number) return true;
    if (!entry.directoryStamps || !this.areCurrent(entry.directoryStamps)) {
      if (!this.areCurrent(entry.stamps)) return false;
      entry.directoryStamps = this.directoryStampsOf(entry.stamps);
    }
    for (const part of entry.parts) if (!this.holds(part)) return false;
    entry.heldIn = this.seen.number;
    return true;
  }

  /** Records all that the entry was made from. */
  adopt(entry: Entry<unknown>): void {
    this.#own.parts.add(entry);
  }

  /**
   * Replaces the stamps of missing files by their directory's stamp, so that one stat checks them
   * all.
   */
  directoryStampsOf(stamps: ReadonlyMap<string, Stamp>): Map<string, Stamp> {
    const directoryStamps = new Map<string, Stamp>();
    stamps.forEach((stamp, file) => {
      if (stamp !== MISSING || !this.#isUnlisted(file)) return directoryStamps.set(file, stamp);
      const folder = file.slice(0, file.lastIndexOf(path.sep)) + LISTED;
      return directoryStamps.set(folder, this.peek(folder));
    });
    return directoryStamps;
  }
}

function stampsIn(start: Sources): Map<string, Stamp> {
  const all = new Map<string, Stamp>();
  const note = (stamp: Stamp, file: string): unknown => all.set(file, stamp);
  const sources = new Set([start]);
  for (const { stamps, parts } of sources) {
    stamps.forEach(note);
    for (const part of parts) sources.add(part);
  }
  return all;
}

function listingOf(stamps: ReadonlyMap<string, Stamp>): Listing {
  const dependencies: string[] = [];
  stamps.forEach((stamp, file) => {
    if (stamp === FOLDER || file.endsWith(UNWATCHED)) return;
    if (stamp !== MISSING) dependencies.push(file.endsWith(LISTED) ? path.dirname(file) : file);
    else if (!isInstalled(file) || stamps.get(path.dirname(file)) !== MISSING) {
      dependencies.push(file);
    }
  });
  return { stamps: [...stamps], dependencies };
}

/**
 * The names in a folder, in lower case. It is `undefined` if the folder is unreadable or has just
 * changed.
 */
const namesIn = Inputs.cached((inputs, folder: string): ReadonlySet<string> | undefined => {
  if (inputs.kind(folder + LISTED) === 'missing') return undefined;
  if (!isSettled(inputs.peek(folder + LISTED))) return undefined;
  try {
    return new Set(fs.readdirSync(folder + path.sep).map((name) => name.toLowerCase()));
  } catch {
    return undefined;
  }
});
