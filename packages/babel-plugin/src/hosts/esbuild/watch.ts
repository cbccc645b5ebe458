// Tells esbuild's watch mode what one build depends on. esbuild notes a file's state when it is told of
// it, and so would miss an edit since we read it. Then a file that it watches for appears.
import { hasChanged, Inputs, LISTED, moduleFile } from '@callerinfo/core/files';
import { isGenerated } from '@callerinfo/resource-compiler/generated';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export interface WatchLists {
  watchFiles: string[];
  watchDirs: string[];
}

export class BuildWatch {
  /** All files of the build see the disk as this does. */
  readonly disk = new Inputs();
  /** Path → a time before we read it. esbuild keeps one list for the whole build. */
  readonly #told = new Map<string, number>();
  readonly #trigger = path.join(os.tmpdir(), `callerinfo-${randomUUID()}`);
  #loadedAt = 0;
  #isStale = false;

  noteLoaded(file: string, text: string): void {
    this.#loadedAt = Date.now();
    this.#isStale ||= moduleFile(this.disk, file).code !== text;
  }

  /** For what was read since the last file was loaded. */
  listsFor(paths: readonly string[]): WatchLists {
    const lists: WatchLists = { watchFiles: [], watchDirs: [] };
    for (const file of [this.#trigger, ...paths].filter((one) => !this.#told.has(one))) {
      (this.disk.kind(file) === 'folder' ? lists.watchDirs : lists.watchFiles).push(file);
      this.#told.set(file, this.#loadedAt);
    }
    return lists;
  }

  end(): void {
    const wasEdited = ([file, time]: [string, number]): boolean => {
      const stamped = this.disk.kind(file) === 'folder' ? file + LISTED : file;
      return !isGenerated(file) && hasChanged(stamped, this.disk.peek(stamped), time);
    };
    if (this.#isStale || [...this.#told].some(wasEdited)) fs.writeFileSync(this.#trigger, '');
  }

  dispose(): void {
    fs.rmSync(this.#trigger, { force: true });
  }
}
