import type * as Compiler from '@callerinfo/resource-compiler';
import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../diagnostics/printable.js';
import { Inputs } from './inputs.js';
import { packageOf, readManifest } from './packages.js';
import { isPublished, relativeFile } from './paths.js';

/** Loaded on first use, so that a project with only a logger never pays for it. */
function compiler(): typeof Compiler {
  return require('@callerinfo/resource-compiler') as typeof Compiler;
}

/**
 * Brings a package's `.callerinfo/` up to date. Gives `undefined` for a published package that
 * ships that folder: its resource files may not have been published, so it is used as it is.
 */
export const currentResources = Inputs.cached((inputs, root: string, mode: 'write' | 'read') => {
  const index = path.join(root, '.callerinfo', 'index.cjs');
  if (isPublished(root + path.sep) && inputs.kind(index) === 'file') return undefined;
  const { compileResources, ResourceError } = compiler();
  const start = Date.now();
  try {
    const compiled = compileResources(root, { write: mode === 'write' });
    for (const file of compiled.inputs) inputs.add(file, start);
    // The modules are left out. A bundler that noted their state before we rewrote them would keep
    // its cached copy, and the file that remains is enough to notice that the folder has gone.
    for (const file of compiled.outputs) if (file.endsWith('.d.ts')) inputs.add(file);
    return compiled;
  } catch (error) {
    if (!(error instanceof ResourceError)) throw error;
    for (const file of error.inputs) inputs.add(file, start);
    const failure = new Error(printable(`${root}${path.sep}${error.message}`), { cause: error });
    throw Object.assign(failure, { root, problem: error.problem });
  }
});

export function hasResourceFolder(inputs: Inputs, root: string): boolean {
  const { callerinfo } = readManifest(inputs, path.join(root, 'package.json')) ?? {};
  const { resources = 'resources' } = Object(callerinfo) as { resources?: unknown };
  return inputs.kind(path.resolve(root, String(resources))) === 'folder';
}

/** The resources that one compilation meets, and their warnings. */
export class Tables {
  readonly warnings = new Set<string>();

  constructor(
    private readonly inputs: Inputs,
    private readonly mode: 'write' | 'read',
    /** The host imports the tables through a loader of ours. */
    private readonly hasLoader: boolean,
  ) {}

  hasFiles(root: string): boolean {
    return hasResourceFolder(this.inputs, root);
  }

  /** Whether that file has a text for the key, if its package's resource files can be read. */
  has(file: string, key: string): boolean | undefined {
    const root = packageOf(this.inputs, path.dirname(file))?.root;
    if (root === undefined) return false;
    if (isPublished(file)) {
      return this.inputs.kind(path.join(root, '.callerinfo')) === 'folder' ? undefined : false;
    }
    const compiled = this.hasFiles(root) ? this.of(root) : undefined;
    return compiled !== undefined && !compiled.explainMissing(relativeFile(root, file), key);
  }

  of(root: string): Compiler.CompiledResources | undefined {
    let compiled: Compiler.CompiledResources | undefined;
    try {
      compiled = currentResources(this.inputs, root, this.mode);
    } catch (error) {
      // The loader fails in the same way and, unlike Babel, can say which file to watch for a repair.
      if (!this.hasLoader || !fs.existsSync(path.join(root, '.callerinfo', 'index.mjs'))) {
        throw error;
      }
    }
    for (const { file, line = 1, column = 1, message } of compiled?.warnings ?? []) {
      this.warnings.add(`${path.join(root, file)}:${line}:${column}: ${message}`);
    }
    return compiled;
  }
}
