// Tells esbuild's watch mode what one build depends on. esbuild notes a file's state when it is
// told of the file, and so would miss a save since we read it. After such a save, we create a
// trigger file that esbuild is watching for.
import { Inputs, type Listing, type Stamp } from '@callerinfo/core/files';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { wereSavedSince } from '../../store/late-saves.js';

export interface WatchLists {
  watchFiles: string[];
  watchDirs: string[];
}

export class BuildWatch {
  /** The view of the disk that all files of the build share. */
  readonly disk = new Inputs();
  readonly #stamps = new Map<string, Stamp>();
  /** esbuild keeps one list for the whole build, so it is told of each path once. */
  readonly #reported = new Set<string>();
  readonly #trigger = path.join(os.tmpdir(), `callerinfo-${randomUUID()}`);

  /**
   * The text of a file to compile. Its importers may have been compiled against an earlier text.
   */
  read(file: string): string {
    this.#stamps.set(file, this.disk.peek(file));
    return this.disk.read(file);
  }

  listsFor(...listings: readonly Listing[]): WatchLists {
    const lists: WatchLists = { watchFiles: [], watchDirs: [] };
    for (const { stamps, dependencies } of listings) {
      for (const [file, stamp] of stamps) this.#stamps.set(file, stamp);
      for (const file of [this.#trigger, ...dependencies]) {
        if (this.#reported.has(file)) continue;
        this.#reported.add(file);
        (this.disk.kind(file) === 'folder' ? lists.watchDirs : lists.watchFiles).push(file);
      }
    }
    return lists;
  }

  end(): void {
    if (wereSavedSince([...this.#stamps])) fs.writeFileSync(this.#trigger, '');
  }

  dispose(): void {
    fs.rmSync(this.#trigger, { force: true });
  }
}
