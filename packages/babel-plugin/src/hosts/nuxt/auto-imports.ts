// Keeps one of Nuxt's two lists of auto-imports on disk, as the module that the engine reads.
import {
  type AutoImport,
  autoImportsModule,
  Inputs,
  isReadable,
  readSource,
  type Resolution,
} from '@callerinfo/core/files';
import { replaceFile } from '@callerinfo/resource-compiler/internal';
import fs from 'node:fs';
import path from 'node:path';

export interface Unimport {
  getImports(): Promise<readonly (AutoImport & { readonly disabled?: boolean })[]>;
}

export class AutoImports {
  source: Unimport | undefined;
  /** Otherwise they are only what `#imports` exports. */
  isAutomatic = true;
  #written: unknown;

  readonly file: string;

  constructor(buildDir: string, side: 'app' | 'server') {
    this.file = path.join(buildDir, 'callerinfo', `${side}.mts`);
  }

  addTo(resolution: Resolution = {}): Resolution {
    return {
      ...resolution,
      aliases: [{ find: '#imports', replacement: this.file }, ...(resolution.aliases ?? [])],
      autoImports: this.isAutomatic ? this.file : undefined,
    };
  }

  /** Gives whether the file has changed. */
  async refresh(): Promise<boolean> {
    const all = (await this.source?.getImports()) ?? [];
    if (all === this.#written && fs.existsSync(this.file)) return false;
    this.#written = all;
    const inputs = new Inputs();
    // Nuxt's own lead to no annotation.
    const code = autoImportsModule(
      all.filter(
        ({ from, disabled }) =>
          !disabled && !/^#(app|build)/.test(from) && isReadable(inputs, from),
      ),
    );
    if (code === readSource(this.file)) return false;
    fs.mkdirSync(path.dirname(this.file), { recursive: true });
    replaceFile(this.file, code);
    return true;
  }
}
