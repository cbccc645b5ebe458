// Resource files → catalog → generated modules.
import * as path from 'node:path';
import { localesOfFiles } from './catalog/catalog.js';
import { KeyIndex, keyIndexes, keysOf } from './catalog/keys.js';
import { catalogOf, readCatalog } from './catalog/read-catalog.js';
import { audit } from './checks/audit.js';
import { checkNesting, explainMissing } from './checks/missing-key.js';
import { brokenIn, refuseBroken } from './checks/strict.js';
import { indexedFiles } from './files/indexed.js';
import { relinkFiles } from './files/link.js';
import { fileListings } from './files/request.js';
import { Disk } from './input/disk.js';
import type { Settings } from './input/settings.js';
import { generatedFolder, KEY_TYPES, RECORD } from './output/generated.js';
import { generateKeyTypes } from './output/key-types.js';
import { textModuleName } from './output/marks.js';
import { generateModules } from './output/modules.js';
import {
  type BuildRecord,
  currentRecord,
  hasSameFiles,
  indexHadAll,
  makeRecord,
} from './output/record.js';
import { sweep, writeOutput, writing } from './output/write.js';
import { type Problem, problem, ResourceError, type Warn } from './problems.js';

/** The outcome of compiling one package. */
export interface CompiledResources {
  /** Absolute paths of every file read, every folder listed and every path looked for but absent. */
  readonly inputs: readonly string[];
  /** Absolute paths of every file that belongs in `.callerinfo/`, except for the links to files. */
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
  /**
   * For `"load": "used"`: the modules, without their extension, that `file` needs for these keys.
   * `undefined` if it needs the whole tables.
   */
  modulesFor(file: string, keys: readonly string[]): string[] | undefined;
  /** Keys untranslated per locale and set, placeholders and tags that differ from the neutral text's, and gaps in plurals. */
  audit(): Problem[];
}

/** Only `write` changes the disk. `inspect` also lets the broken texts of `strict` pass, for those who list them. */
export type Mode = 'write' | 'read' | 'inspect';

function build(disk: Disk, folder: string, mode: Mode): { record: BuildRecord; changed: boolean } {
  const warnings: Problem[] = [];
  const warn: Warn = (...details) => warnings.push(problem('warning', ...details));
  const catalog = readCatalog(disk, warn);
  const { settings, layout, files } = catalog;
  const { tables: keys, count: keyCount } = keysOf(catalog);
  checkNesting(catalog, new KeyIndex(keys, layout, settings), warn);
  if (settings.strict && mode !== 'inspect') refuseBroken(brokenIn(catalog, warnings));
  const locales = [...new Set([...catalog.shipped.keys(), ...localesOfFiles(catalog)])].sort();

  const hadAll = indexHadAll(folder);
  const { indexes, chunks } = generateModules(catalog, indexedFiles(catalog, !!hadAll, disk, warn));
  const entries = new Map([[KEY_TYPES, generateKeyTypes(catalog)], ...indexes]);
  const facts = { settings, layout, locales, keyCount, warnings, keys, files, indexHadAll: hadAll };
  const { record, content } = makeRecord(facts, disk, new Map([...entries, ...chunks]));
  if (mode !== 'write') return { record, changed: false };
  // Before the record, so that a killed build is done again. No link may keep a file that is gone.
  if (!hasSameFiles(folder, facts)) relinkFiles(disk.root, facts);
  return {
    record,
    changed: writing(() => writeOutput(folder, chunks, entries.set(RECORD, content))),
  };
}

/** Leaves a link as it is if only the content of its files has changed, since its callers then ask for it again. */
export function compileTables(root: string, mode: Mode): CompiledResources {
  const folder = generatedFolder(root);
  let disk = new Disk(root);
  const known = currentRecord(folder, disk);
  if (!known) disk = new Disk(root);
  const { record, changed } = withInputs(disk, () => {
    if (!known) return build(disk, folder, mode);
    // The last build may have been killed before it had tidied up.
    const kept = new Set(known.written.map(([name]) => name));
    return { record: known, changed: mode === 'write' && writing(() => sweep(folder, kept)) };
  });
  const { settings, layout, locales, keyCount, warnings, keys, written } = record;
  const index = new KeyIndex(keys, layout, settings);
  const compiled: CompiledResources = {
    inputs: [...disk.inputs],
    outputs: [...written.map(([name]) => name), RECORD].map((name) => path.join(folder, name)),
    changed,
    settings,
    locales,
    keyCount,
    warnings,
    explainMissing: (file, key, set) => explainMissing(index, file, key, set),
    modulesFor: (file, wanted) =>
      settings.load === 'used'
        ? index
            .findAll(
              file,
              wanted.map((text) => ({ text })),
            )
            ?.map((found) => textModuleName(...found))
        : undefined,
    // The texts are not kept, since few callers need them.
    audit: () => audit(catalogOf(root)),
  };
  keyIndexes.set(compiled, index);
  fileListings.set(compiled, { files: record.files, layout, settings });
  return compiled;
}

function withInputs<Result>(disk: Disk, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof ResourceError
      ? new ResourceError(error.problem, [...disk.inputs])
      : error;
  }
}
