// In Nuxt, a file may use names that it does not import. Nuxt keeps two lists of them in memory, for
// the app and for the server. The engine reads only files, so each list is written out as a module.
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

/** The part of `unimport`, the library behind Nuxt's auto-imports, that we use. */
export interface Unimport {
  getImports(): Promise<readonly (AutoImport & { readonly disabled?: boolean })[]>;
}

export class AutoImports {
  unimport: Unimport | undefined;
  /** False with `autoImport: false`, where a file has to import the names from `#imports`. */
  isAutomatic = true;
  #lastList: unknown;

  readonly file: string;

  constructor(buildDir: string, side: 'app' | 'server') {
    this.file = path.join(buildDir, 'callerinfo', `${side}.mts`);
  }

  /** The resolution with these auto-imports added. */
  addTo(resolution: Resolution = {}): Resolution {
    return {
      ...resolution,
      aliases: [{ find: '#imports', replacement: this.file }, ...(resolution.aliases ?? [])],
      autoImports: this.isAutomatic ? this.file : undefined,
    };
  }

  /** Writes the module again if the list has changed. Returns whether the file has changed. */
  async refresh(): Promise<boolean> {
    const all = (await this.unimport?.getImports()) ?? [];
    if (all === this.#lastList && fs.existsSync(this.file)) return false;
    this.#lastList = all;
    const inputs = new Inputs();
    // Nuxt's built-in names, from `#app` and `#build`, have no annotations.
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
