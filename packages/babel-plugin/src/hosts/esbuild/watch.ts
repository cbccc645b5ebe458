// Tells esbuild's watch mode what one build depends on.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Inputs } from '../../files/inputs.js';
import { readText } from '../../files/module-files.js';

export interface WatchLists {
  watchFiles: string[];
  watchDirs: string[];
}

export class BuildWatch {
  /** All files of the build see the disk as this does. */
  readonly disk = new Inputs();
  /** esbuild keeps one list for the whole build, and reads each file that it is told of. */
  readonly #told = new Set<string>();
  #trigger: string | undefined;

  /**
   * esbuild watches a file from when it loads it, and so would miss an edit since we read that file
   * for its importers. Then it is made to build again, by a file that is gone when this build ends.
   */
  noteLoaded(file: string, text: string): void {
    if (this.#trigger || readText(this.disk, file) === text.replace(/^\ufeff/, '')) return;
    this.#trigger = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'callerinfo-')), 'again');
    fs.writeFileSync(this.#trigger, '');
  }

  listsFor(paths: readonly string[]): WatchLists {
    const lists: WatchLists = { watchFiles: this.#trigger ? [this.#trigger] : [], watchDirs: [] };
    for (const file of paths.filter((one) => !this.#told.has(one))) {
      (this.disk.kind(file) === 'folder' ? lists.watchDirs : lists.watchFiles).push(file);
      this.#told.add(file);
    }
    return lists;
  }

  end(): void {
    if (this.#trigger) fs.rmSync(path.dirname(this.#trigger), { recursive: true, force: true });
  }
}
