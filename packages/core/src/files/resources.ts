import type * as Compiler from '@callerinfo/resource-compiler';
import type * as Internal from '@callerinfo/resource-compiler/internal';
import type { ModuleKind } from '@callerinfo/resource-compiler/generated';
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
export type FileRequest = Internal.FileRequest;
export type Link = Internal.Link;
type Mode = 'write' | 'read';

/** An error that names the resource file, and has what `callerinfo check` shows. */
export function resourceFailure(root: string, error: Compiler.ResourceError): Error {
  const failure = new Error(printable(`${root}${path.sep}${error.message}`), { cause: error });
  return Object.assign(failure, { root, problem: error.problem });
}

function rethrow(error: unknown, root: string, inputs: Inputs, start: number): never {
  if (!(error instanceof compiler().ResourceError)) throw error;
  for (const file of error.inputs) inputs.add(file, start);
  throw resourceFailure(root, error);
}

/**
 * Brings a package's `.callerinfo/` up to date. Gives `undefined` for a published package that
 * ships that folder: its resource files may not have been published, so it is used as it is.
 */
export const currentResources = Inputs.cached((inputs, root: string, mode: Mode) => {
  const index = generated().indexFile(root, 'cjs');
  if (isPublished(root + path.sep) && inputs.kind(index) === 'file') return undefined;
  const start = Date.now();
  try {
    const compiled = compilerInternals().compileTables(
      path.resolve(root),
      mode === 'write' ? mode : 'inspect',
    );
    if (mode === 'write' && compiled.keyCount > 0) writeLinkedKeys(root);
    for (const file of compiled.inputs) inputs.add(file, start);
    // The generated modules are not reported to hosts: a bundler that noted their state before we
    // rewrote them would keep its cached copy. If the folder is deleted, a host notices by the
    // generated types, and our caches notice by the folder's listing.
    if (mode === 'write') inputs.add(generated().generatedFolder(root) + UNWATCHED);
    for (const file of compiled.outputs) if (generated().isGeneratedTypes(file)) inputs.add(file);
    return compiled;
  } catch (error) {
    return rethrow(error, root, inputs, start);
  }
});

export const warningsOf = (root: string, { warnings }: Compiler.CompiledResources): string[] =>
  warnings.map(
    ({ file, line = 1, column = 1, message }) =>
      `${path.join(root, file)}:${line}:${column}: ${message}`,
  );

/** Brings one link to a package's files up to date. `request` is JSON. */
const currentLink = Inputs.cached(
  (inputs, root: string, request: string, kind: ModuleKind, mode: Mode) => {
    const { fileListings, linkFiles } = compilerInternals();
    const compiled = currentResources(inputs, root, mode);
    const listing = compiled && fileListings.get(compiled);
    if (!listing) return undefined;
    const start = Date.now();
    try {
      const asked = JSON.parse(request) as FileRequest;
      const link = linkFiles(root, listing, asked, kind, mode === 'write');
      for (const file of link.inputs) inputs.add(file, start);
      if (mode === 'write') inputs.add(link.record);
      return link;
    } catch (error) {
      return rethrow(error, root, inputs, start);
    }
  },
);

/** Brings the generated module `file` up to date, for a host that is about to read it. */
export function refreshGenerated(inputs: Inputs, file: string): void {
  const root = generated().rootOfGenerated(file);
  if (!root || !currentResources(inputs, root, 'write')) return;
  const link = compilerInternals().LinkFolder.requestOf(file);
  if (link) currentLink(inputs, root, JSON.stringify(link.request), link.kind, 'write');
}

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
    private readonly mode: Mode,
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

  /** Whether the package has resource files, or tables that were deployed without them. */
  hasResources(root: string): boolean {
    return this.hasFiles(root) || this.#usesDeployedTables(root);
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

  /** Whether the package's calls are given only the texts that they read. */
  takesOnlyReads(root: string): boolean {
    const load = this.of(root)?.settings.load;
    return load === 'used' || load === 'split';
  }

  /** `undefined` if the package has only generated tables. */
  filesOf(root: string): Internal.FileListing | undefined {
    const compiled = this.of(root);
    return compiled && compilerInternals().fileListings.get(compiled);
  }

  /** Whether the package has files that calls link. */
  hasPackagedFiles(root: string): boolean {
    const listing = this.filesOf(root);
    return listing
      ? listing.files.length > 0
      : this.inputs.kind(generated().textsFile(root)) === 'file';
  }

  /** Without a `link`, the package has only generated tables, and `module` is set if it is among them. */
  link(root: string, request: FileRequest, kind: ModuleKind): { module?: string; link?: Link } {
    const module = compilerInternals().linkModule(request);
    const file = path.join(generated().generatedFolder(root), `${module}.${kind}`);
    if (!this.of(root)) return this.inputs.kind(file) === 'file' ? { module } : {};
    return {
      module,
      link: currentLink(this.inputs, root, JSON.stringify(request), kind, this.mode),
    };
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
    for (const text of compiled ? warningsOf(root, compiled) : []) this.warnings.add(text);
    return compiled;
  }
}
