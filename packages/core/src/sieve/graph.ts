// The modules behind a file's imports, and which of their exports may lead to an annotation. A
// module is parsed only if a search of its text calls for it, or if it imports such an export from
// another module.
import type { ImportSettings } from '../files/imports.js';
import type { Entry, Inputs } from '../files/inputs.js';
import { moduleFile } from '../files/module-text.js';
import type * as Parsed from './modules.js';
import {
  onlyCallsAnnotatedImports,
  type AnnotatedExports,
  annotatedImportsOf,
  type Outline,
  outlineOf,
} from './outline.js';
import type { AnnotatedImports } from './verdict.js';

export interface ModuleNode {
  readonly file: string;
  readonly outline: Entry<Outline>;
  /**
   * Earlier results for `annotatedExports`, by the JSON of the annotated imports that the module
   * had then.
   */
  readonly exportsByImports: Map<string, AnnotatedExports>;
  /** `undefined` until it has been worked out. */
  annotatedExports?: AnnotatedExports | undefined;
  /**
   * The modules that this one imports, and the number of the last search that visited it. Both save
   * look-ups.
   */
  imports?: readonly ModuleNode[] | undefined;
  lastSearch?: number;
  /** The build that has already checked this module and all modules behind it. */
  doneIn?: Inputs | undefined;
}

/**
 * Outside a build, each compilation checks the modules behind its file anew. Checking this many
 * takes about as long as the engine takes for an average file.
 */
const MOST_MODULES = 1000;

/** From this many cache entries on, they are merged into one. Fewer are checked separately. */
const LEAST_MERGED = 100;

export class Graph {
  readonly #nodes = new Map<string, ModuleNode>();
  /**
   * In a large project, most files have nearly the same modules behind them. This is the last
   * merged set.
   */
  #common: { readonly nodes: ReadonlySet<ModuleNode>; readonly entry: Entry<unknown> } | undefined;
  #searches = 0;

  /** Goes up whenever something is worked out that a later process could use. */
  revision = 0;

  constructor(
    private readonly settings: ImportSettings,
    /**
     * The host has no syntax tree of its own, so the trees parsed here are kept for compiling their
     * files.
     */
    private readonly keepsTrees: boolean,
    earlier: readonly ModuleNode[] = [],
  ) {
    for (const node of earlier) this.#nodes.set(node.file, node);
  }

  get nodes(): ModuleNode[] {
    return [...this.#nodes.values()];
  }

  readonly annotatedExportsIn = (file: string): AnnotatedExports =>
    this.#nodes.get(file)?.annotatedExports ?? null;

  has(file: string): boolean {
    return this.#nodes.has(file);
  }

  /** The module as it is on disk. */
  nodeOf(inputs: Inputs, file: string): ModuleNode {
    const known = this.#nodes.get(file);
    if (known && inputs.holds(known.outline)) return known;
    // An edit of one module may change the result for any other, so all results are dropped.
    if (known?.annotatedExports !== undefined || known?.lastSearch !== undefined) {
      for (const other of this.#nodes.values()) {
        other.annotatedExports = other.doneIn = other.imports = undefined;
      }
    }
    const outline = inputs.make((own): Outline => {
      try {
        return outlineOf(own, this.settings, file, moduleFile(own, file).code);
      } catch {
        return { needsParser: true, edges: [] };
      }
    });
    const node = { file, outline, exportsByImports: new Map() };
    this.revision++;
    this.#nodes.set(file, node);
    return node;
  }

  /**
   * Works out the modules behind an outline that this build has not checked yet, and returns their
   * cache entries.
   */
  searchIn(disk: Inputs, start: Outline): Entry<unknown>[] {
    const nodes = reachable(start, Infinity, (file) =>
      this.#nodes.get(file)?.doneIn === disk ? undefined : this.nodeOf(disk, file),
    );
    this.#settle(nodes, disk);
    for (const node of nodes) node.doneIn = disk;
    return nodes.map(({ outline }) => outline);
  }

  /**
   * Like `searchIn`, but for all modules behind the outline. Returns `undefined` if they are too
   * many.
   */
  search(inputs: Inputs, start: Outline): Entry<unknown>[] | undefined {
    const current = (file: string): ModuleNode => this.nodeOf(inputs, file);
    let nodes = this.#lastKnownBehind(start, inputs);
    let entries = this.#entriesFor(nodes);
    if (nodes.length <= MOST_MODULES && !entries.every((entry) => inputs.holds(entry))) {
      this.#common = undefined;
      nodes = reachable(start, MOST_MODULES, current);
      entries = this.#entriesFor(nodes);
    }
    if (nodes.length > MOST_MODULES) return undefined;
    this.#settle(nodes, inputs);
    if (entries.length < LEAST_MERGED) return entries;
    this.#common = { nodes: new Set(nodes), entry: inputs.merge(entries) };
    return [this.#common.entry];
  }

  /**
   * Like `reachable`, but known modules are not checked against the disk, since this runs for every
   * file.
   */
  #lastKnownBehind(start: Outline, inputs: Inputs): ModuleNode[] {
    const search = ++this.#searches;
    const found: ModuleNode[] = [];
    const importsOf = ({ edges }: Outline): ModuleNode[] =>
      edges
        .flatMap(({ files }) => files ?? [])
        .map((file) => this.#nodes.get(file) ?? this.nodeOf(inputs, file));
    const add = (node: ModuleNode): void => {
      if (node.lastSearch !== search) found.push(node);
      node.lastSearch = search;
    };
    importsOf(start).forEach(add);
    for (const node of found) {
      if (found.length > MOST_MODULES) break;
      (node.imports ??= importsOf(node.outline.value)).forEach(add);
    }
    return found;
  }

  #entriesFor(nodes: readonly ModuleNode[]): Entry<unknown>[] {
    const common = this.#common;
    const rest = nodes.filter((node) => !common?.nodes.has(node));
    return common && nodes.length - rest.length === common.nodes.size
      ? [common.entry, ...rest.map(({ outline }) => outline)]
      : nodes.map(({ outline }) => outline);
  }

  /**
   * Works out `annotatedExports`. Imports form cycles, so each module starts with none, and is
   * looked at again whenever a module that it imports gains some.
   */
  #settle(all: readonly ModuleNode[], inputs: Inputs): void {
    const nodes = all.filter(({ annotatedExports }) => annotatedExports === undefined).reverse();
    const importers = new Map(nodes.map(({ file }) => [file, [] as ModuleNode[]]));
    for (const node of nodes) {
      node.annotatedExports = [];
      eachFile(node.outline.value, (file) => importers.get(file)?.push(node));
    }
    const queue = new Set(nodes);
    for (const node of queue) {
      queue.delete(node);
      const { file, outline, annotatedExports: before } = node;
      const annotatedImports = before && annotatedImportsOf(outline.value, this.annotatedExportsIn);
      if (!annotatedImports) continue;
      node.annotatedExports = this.#annotatedExportsOf(
        node,
        annotatedImports,
        inputs.withSeparateDependencies(),
      );
      if (node.annotatedExports?.length === before.length) continue;
      for (const importer of importers.get(file) ?? []) queue.add(importer);
    }
  }

  #annotatedExportsOf(
    { file, outline: { value }, exportsByImports }: ModuleNode,
    annotatedImports: AnnotatedImports,
    inputs: Inputs,
  ): AnnotatedExports {
    const key = JSON.stringify(annotatedImports);
    let names = exportsByImports.get(key);
    if (names !== undefined) return names;
    if (
      !value.needsParser &&
      onlyCallsAnnotatedImports(value, annotatedImports, moduleFile(inputs, file).code)
    ) {
      names = [];
    } else {
      const { findAnnotatedExports } = require('./modules.js') as typeof Parsed;
      names = findAnnotatedExports(
        inputs,
        file,
        annotatedImports,
        this.settings.globals,
        this.keepsTrees,
      );
    }
    this.revision++;
    exportsByImports.set(key, names);
    return names;
  }
}

function eachFile({ edges }: Outline, visit: (file: string) => unknown): void {
  for (const { files } of edges) files?.forEach(visit);
}

/**
 * The modules behind an outline, up to one more than `most`. `nodeOf` returns `undefined` for a
 * module to skip.
 */
function reachable(
  start: Outline,
  most: number,
  nodeOf: (file: string) => ModuleNode | undefined,
): ModuleNode[] {
  const nodes: ModuleNode[] = [];
  const files = new Set<string>();
  const add = (file: string): unknown => files.add(file);
  eachFile(start, add);
  for (const file of files) {
    const node = nodeOf(file);
    if (!node) continue;
    if (nodes.push(node) > most) break;
    eachFile(node.outline.value, add);
  }
  return nodes;
}
