// Resource files → catalog → generated modules.
import * as path from 'node:path';
import { keysByTable } from './catalog/catalog.js';
import { readCatalog } from './catalog/read-catalog.js';
import { audit } from './checks/audit.js';
import { explainMissing } from './checks/missing-key.js';
import { Disk } from './input/disk.js';
import type { Settings } from './input/settings.js';
import { generateKeyTypes } from './output/key-types.js';
import { type Files, generateModules } from './output/modules.js';
import { writeOutput } from './output/write.js';
import { fail, type Problem, problem, ResourceError } from './problems.js';

export type { Settings } from './input/settings.js';
export { type Problem, ResourceError } from './problems.js';

const OUTPUT_FOLDER = '.callerinfo';

/** The outcome of compiling one package. */
export interface CompiledResources {
  /** Absolute paths of every file read, every folder listed and every path looked for but absent. */
  readonly inputs: readonly string[];
  /** Absolute paths of every file that belongs in `.callerinfo/`. */
  readonly outputs: readonly string[];
  /** Whether this run changed anything on disk. */
  readonly changed: boolean;
  /** Validated, with defaults applied. */
  readonly settings: Settings;
  /** Every locale that has texts or files, sorted. Files with no locale count as the neutral one. */
  readonly locales: readonly string[];
  /** Distinct keys, summed over the tables. The forms of one plural count once. */
  readonly keyCount: number;
  /** Problems that did not stop the build. */
  readonly warnings: readonly Problem[];
  /**
   * `undefined` when the package-relative source `file` can see `key` (in the default set or `set`)
   * in some locale, else a sentence saying that it cannot, with the nearest key.
   */
  explainMissing(file: string, key: string, set?: string): string | undefined;
  /** Keys untranslated per locale and set, and placeholders that differ from the neutral text's. */
  audit(): Problem[];
}

function write(folder: string, chunks: Files, entries: Files): boolean {
  try {
    return writeOutput(folder, chunks, entries);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    return fail('unwritable', { file: OUTPUT_FOLDER }, `Cannot be written (${code}).`);
  }
}

function compile(disk: Disk, shouldWrite: boolean): CompiledResources {
  const warnings: Problem[] = [];
  const catalog = readCatalog(disk, (...details) => warnings.push(problem('warning', ...details)));
  const { indexes, chunks } = generateModules(catalog);
  const entries = new Map([['keys.d.ts', generateKeyTypes(catalog)], ...indexes]);
  const folder = path.join(disk.root, OUTPUT_FOLDER);
  const keys = keysByTable(catalog);
  const messages = [...keys.values()].flatMap((table) => [...table.values()]);
  return {
    inputs: [...disk.inputs],
    outputs: [...entries.keys(), ...chunks.keys()].map((name) => path.join(folder, name)),
    changed: shouldWrite && write(folder, chunks, entries),
    settings: catalog.settings,
    locales: [...new Set([...catalog.tables.keys(), ...catalog.assets.keys()])].sort(),
    keyCount: messages.filter(({ isForm }) => !isForm).length,
    warnings,
    explainMissing: (file, key, set) => explainMissing(catalog, keys, file, key, set),
    audit: () => audit(catalog),
  };
}

/**
 * Reads and checks the resources of the package in `root` and, unless `write` is `false`, writes
 * `<root>/.callerinfo/`. Throws `ResourceError` on bad input, before anything is written.
 * Keeps no cache: the result holds for as long as its `inputs` stay the same.
 */
export function compileResources(
  root: string,
  options: { write?: boolean } = {},
): CompiledResources {
  const disk = new Disk(path.resolve(root));
  try {
    return compile(disk, options.write ?? true);
  } catch (error) {
    throw error instanceof ResourceError
      ? new ResourceError(error.problem, [...disk.inputs])
      : error;
  }
}
