// The one store for results that outlast the process. A record has a value and what that was made
// from. It goes by content, so a store that is restored into a new checkout still holds. A record that
// is damaged, foreign or out of date is a miss, and a store that cannot be written changes nothing.
import {
  currentResources,
  hashAt,
  hashOf,
  Inputs,
  type Stamps,
  UNWATCHED,
} from '@callerinfo/core/files';
import { isGeneratedTypes, rootOfGenerated } from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';
import path from 'node:path';
import timers from 'node:timers';
import { isMainThread } from 'node:worker_threads';
import { type Contents, contentsOf, stillHold } from './contents.js';

interface Stored<T> {
  readonly value: T;
  readonly contents: Contents;
  /** The packages whose tables the value imports. They are written again if need be. */
  readonly tables: readonly string[];
}

/** Hashes of the code of our packages. Another build of any may compile the same files differently. */
const BUILD = ['babel-plugin', 'core', 'resource-compiler']
  .map((name) => require.resolve(`@callerinfo/${name}/package.json`))
  .map((manifest) => fs.readFileSync(path.join(manifest, '../dist/build-id'), 'utf8'))
  .join();

/** These stand for what is installed behind the packages that a file imports, which no record lists. */
const LOCK_FILES = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb'];

/** Records of files and settings that are gone would otherwise stay for ever. */
const MOST_AGE_MS = 30 * 24 * 60 * 60 * 1000;

/** Records are written together when none has come for this long, which is when the host is busy with its own work. */
const QUIET_MS = 25;
/** A thread of Node's loader is ended without notice, so it also spends this share of its time on writing. */
const SHARE_OF_TIME = 1 / 20;

// Under the Node hook, the program may replace this before a waiting record is written.
const { writeFileSync } = fs;

function foldersFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersFrom(parent)];
}

/** The records that are still to be written. Each is checked against the disk as it is `now`. */
const waiting = new Map<string, (now: Inputs) => void>();
let timer: NodeJS.Timeout | undefined;
let dueAt = 0;

function writeWaiting(): void {
  const start = performance.now();
  const now = new Inputs();
  for (const write of waiting.values()) write(now);
  waiting.clear();
  dueAt = start + (performance.now() - start) / SHARE_OF_TIME;
}

export class Records {
  static readonly #opened = new Map<string, Records | undefined>();

  /** The store of the package around `root`, or in `folder`. Outside a package, there is no place for one. */
  static of(root: string, folder?: string): Records | undefined {
    const key = `${root}\0${folder}`;
    if (!Records.#opened.has(key)) {
      const folders = foldersFrom(root);
      const owner = folders.find((above) => fs.existsSync(path.join(above, 'package.json')));
      const place = folder ?? (owner && path.join(owner, 'node_modules/.cache/callerinfo'));
      const locks = folders.flatMap((above) => LOCK_FILES.map((name) => path.join(above, name)));
      const edition = [BUILD, ...locks.filter(fs.existsSync).map(hashAt)].join();
      Records.#opened.set(key, place ? new Records(place, edition) : undefined);
    }
    return Records.#opened.get(key);
  }

  #isSwept = false;

  private constructor(
    readonly folder: string,
    /** All records hold only for this build of ours and these installed packages. */
    private readonly edition: string,
  ) {
    try {
      // A `node_modules` that appeared later would outdate what was compiled before.
      fs.mkdirSync(folder, { recursive: true });
    } catch {
      // It may still be read.
    }
  }

  /**
   * There is one record for each `name`. Its `key` has what it depends on beside other files, and
   * `inputs` gets those files.
   */
  recall<T>(name: string, key = '', inputs = new Inputs()): T | undefined {
    try {
      const [seal, text = ''] = fs.readFileSync(this.#fileOf(name), 'utf8').split('\n');
      if (seal !== this.#sealOf(key, text)) return undefined;
      const { value, contents, tables } = JSON.parse(text) as Stored<T>;
      if (!stillHold(inputs, contents)) return undefined;
      for (const root of tables) currentResources(inputs, root, 'write');
      return value;
    } catch {
      return undefined;
    }
  }

  remember(
    name: string,
    key: string,
    value: unknown,
    stamps: Stamps = [],
    now = new Inputs(),
  ): void {
    const isTables = ([file]: Stamps[number]): boolean => file.endsWith(UNWATCHED);
    const contents = contentsOf(
      stamps.filter((seen) => !isTables(seen) && !isGeneratedTypes(seen[0])),
      now,
    );
    if (!contents) return;
    const tables = stamps.filter(isTables).flatMap(([file]) => rootOfGenerated(file) ?? []);
    try {
      const text = JSON.stringify({ value, contents, tables } satisfies Stored<unknown>);
      if (!this.#isSwept) this.#sweep();
      writeFileSync(this.#fileOf(name), `${this.#sealOf(key, text)}\n${text}`);
    } catch {
      // Then the next process does the work again.
    }
  }

  /** The same, a moment later. A value that grows with each file is then written once. */
  rememberSoon(name: string, key: string, valueOf: () => unknown, stamps: Stamps = []): void {
    waiting.set(this.folder + name, (now) => this.remember(name, key, valueOf(), stamps, now));
    if (!isMainThread && performance.now() >= dueAt) return writeWaiting();
    if (!timer) process.once('exit', writeWaiting);
    timer = timer?.refresh() ?? timers.setTimeout(writeWaiting, QUIET_MS).unref();
  }

  /** The first line of a record. It fits only if the rest is whole, and was written for this key. */
  #sealOf(key: string, text: string): string {
    return hashOf([this.edition, key, text].join('\0'));
  }

  #fileOf(name: string): string {
    return path.join(this.folder, hashOf(name));
  }

  #sweep(): void {
    this.#isSwept = true;
    for (const name of fs.readdirSync(this.folder).filter((name) => /^[\da-f]{40}$/.test(name))) {
      const file = path.join(this.folder, name);
      const writtenAt = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - writtenAt > MOST_AGE_MS) fs.rmSync(file, { force: true });
    }
  }
}
