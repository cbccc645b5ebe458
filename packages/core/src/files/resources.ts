import type * as Compiler from '@callerinfo/resource-compiler';
import type * as Internal from '@callerinfo/resource-compiler/internal';
import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../diagnostics/printable.js';
import { Inputs } from './inputs.js';
import { UNWATCHED } from './stamps.js';
import { writeLinkedKeys } from './linked-keys.js';
import { hasResourceFolder, packageOf } from './packages.js';
import { isPublished, relativeFile } from './paths.js';
import { compiler, compilerInternals, generated } from './compiler-entries.js';

export type KeyIndex = Internal.KeyIndex;

/**
 * Brings a package's `.callerinfo/` up to date. Gives `undefined` for a published package that
 * ships that folder: its resource files may not have been published, so it is used as it is.
 */
export const currentResources = Inputs.cached((inputs, root: string, mode: 'write' | 'read') => {
  const index = generated().indexFile(root, 'cjs');
  if (isPublished(root + path.sep) && inputs.kind(index) === 'file') return undefined;
  const { compileResources, ResourceError } = compiler();
  const start = Date.now();
  try {
    const compiled = compileResources(root, { write: mode === 'write' });
    if (mode === 'write' && compiled.keyCount > 0) writeLinkedKeys(root);
    for (const file of compiled.inputs) inputs.add(file, start);
    // The generated modules are not reported to hosts: a bundler that noted their state before we
    // rewrote them would keep its cached copy. If the folder is deleted, a host notices by the
    // generated types, and our caches notice by the folder's listing.
    if (mode === 'write') inputs.add(generated().generatedFolder(root) + UNWATCHED);
    for (const file of compiled.outputs) if (generated().isGeneratedTypes(file)) inputs.add(file);
    return compiled;
  } catch (error) {
    if (!(error instanceof ResourceError)) throw error;
    for (const file of error.inputs) inputs.add(file, start);
    const failure = new Error(printable(`${root}${path.sep}${error.message}`), { cause: error });
    throw Object.assign(failure, { root, problem: error.problem });
  }
});

/**
 * Whether the package has generated tables with texts, but no resource files to generate them from
 * again.
 */
function hasOnlyTables(inputs: Inputs, root: string): boolean {
  if (hasResourceFolder(inputs, root)) return false;
  const index = generated().indexFile(root, 'cjs');
  return (
    fs.existsSync(index) && compilerInternals().mayHoldTexts(root) && inputs.kind(index) === 'file'
  );
}

/** The resources that one compilation meets, and their warnings. */
export class Tables {
  readonly warnings = new Set<string>();
  readonly #byRoot = new Map<string, Compiler.CompiledResources | undefined>();

  constructor(
    private readonly inputs: Inputs,
    private readonly mode: 'write' | 'read',
    private readonly host: {
      /** The host imports the tables through our webpack loader. */
      readonly hasLoader: boolean;
      /** The host may be running a project that was deployed without its resource files. */
      readonly mayBeDeployed: boolean;
    },
  ) {}

  hasFiles(root: string): boolean {
    return hasResourceFolder(this.inputs, root);
  }

  /**
   * Whether the file has a text for the key. Returns `undefined` if its package has only generated
   * tables.
   */
  has(file: string, key: string): boolean | undefined {
    const root = packageOf(this.inputs, path.dirname(file))?.root;
    if (root === undefined) return false;
    if (isPublished(file) || this.#usesDeployedTables(root)) {
      return this.inputs.kind(generated().generatedFolder(root)) === 'folder' ? undefined : false;
    }
    const compiled = this.hasFiles(root) ? this.of(root) : undefined;
    return compiled !== undefined && !compiled.explainMissing(relativeFile(root, file), key);
  }

  keysOf(root: string): KeyIndex | undefined {
    const compiled = this.of(root);
    return compiled && compilerInternals().keyIndexes.get(compiled);
  }

  #usesDeployedTables(root: string): boolean {
    return this.host.mayBeDeployed && hasOnlyTables(this.inputs, root);
  }

  of(root: string): Compiler.CompiledResources | undefined {
    if (!this.#byRoot.has(root)) this.#byRoot.set(root, this.#compile(root));
    return this.#byRoot.get(root);
  }

  #compile(root: string): Compiler.CompiledResources | undefined {
    if (this.#usesDeployedTables(root)) return undefined;
    let compiled: Compiler.CompiledResources | undefined;
    try {
      compiled = currentResources(this.inputs, root, this.mode);
    } catch (error) {
      // The loader fails in the same way and, unlike Babel, can say which file to watch for a repair.
      if (!this.host.hasLoader || !fs.existsSync(generated().indexFile(root, 'mjs'))) {
        throw error;
      }
    }
    for (const { file, line = 1, column = 1, message } of compiled?.warnings ?? []) {
      this.warnings.add(`${path.join(root, file)}:${line}:${column}: ${message}`);
    }
    return compiled;
  }
}
