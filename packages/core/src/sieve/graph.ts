// The modules behind a file's imports, and which of their exports may lead to an annotation.
// A module is parsed only if its words call for it, or if it takes such an export from another.
import type { ImportSettings } from '../files/imports.js';
import type { Entry, Inputs } from '../files/inputs.js';
import { moduleFile } from '../files/module-text.js';
import type * as Parsed from './modules.js';
import { keepsLeads, type Leading, leadsOf, type Outline, outlineOf } from './outline.js';
import type { AnnotatedImports } from './verdict.js';

export interface Node {
  readonly file: string;
  readonly outline: Entry<Outline>;
  /** What `leading` came to, by the leads that the module had. */
  readonly answers: Map<string, Leading>;
  /** `undefined` until it has been worked out. */
  leading?: Leading | undefined;
  /** The modules that it imports, and the last search that came by. They spare a search its look-ups. */
  imports?: readonly Node[] | undefined;
  lastSearch?: number;
  /** The build in which it has been looked at, with all that is behind it. */
  doneIn?: Inputs | undefined;
}

/**
 * Outside a build, each compilation checks the modules behind its file anew. Checking this many
 * takes about as long as an average file does the full way.
 */
const MOST_MODULES = 1000;

/** Fewer are checked one by one. */
const LEAST_MERGED = 100;

export class Graph {
  readonly #nodes = new Map<string, Node>();
  /** In a large project, most files have nearly the same modules behind them. */
  #common: { readonly nodes: ReadonlySet<Node>; readonly entry: Entry<unknown> } | undefined;
  #searches = 0;

  /** Goes up whenever something is worked out that a later process could use. */
  revision = 0;

  constructor(
    private readonly settings: ImportSettings,
    /** The host has no tree of its own, so ours can serve when a file is compiled. */
    private readonly keepsTrees: boolean,
    earlier: readonly Node[] = [],
  ) {
    for (const node of earlier) this.#nodes.set(node.file, node);
  }

  get nodes(): Node[] {
    return [...this.#nodes.values()];
  }

  readonly leadingIn = (file: string): Leading => this.#nodes.get(file)?.leading ?? null;

  has(file: string): boolean {
    return this.#nodes.has(file);
  }

  /** The module as it is on disk. */
  nodeOf(inputs: Inputs, file: string): Node {
    const known = this.#nodes.get(file);
    if (known && inputs.holds(known.outline)) return known;
    // An edit of one module may take something from any other.
    if (known?.leading !== undefined || known?.lastSearch !== undefined) {
      for (const other of this.#nodes.values()) {
        other.leading = other.doneIn = other.imports = undefined;
      }
    }
    const outline = inputs.make((own): Outline => {
      try {
        return outlineOf(own, this.settings, file, moduleFile(own, file).code);
      } catch {
        return { needsParser: true, edges: [] };
      }
    });
    const node = { file, outline, answers: new Map() };
    this.revision++;
    this.#nodes.set(file, node);
    return node;
  }

  /** Looks at the modules behind an outline that this build has not yet, and gives what they were read from. */
  searchIn(disk: Inputs, start: Outline): Entry<unknown>[] {
    const nodes = reachable(start, Infinity, (file) =>
      this.#nodes.get(file)?.doneIn === disk ? undefined : this.nodeOf(disk, file),
    );
    this.#settle(nodes, disk);
    for (const node of nodes) node.doneIn = disk;
    return nodes.map(({ outline }) => outline);
  }

  /** The same for all modules behind it, unless they are too many. */
  search(inputs: Inputs, start: Outline): Entry<unknown>[] | undefined {
    const current = (file: string): Node => this.nodeOf(inputs, file);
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

  /** As `reachable`, but without a look at the disk for the modules that are known. Each file asks this. */
  #lastKnownBehind(start: Outline, inputs: Inputs): Node[] {
    const search = ++this.#searches;
    const found: Node[] = [];
    const importsOf = ({ edges }: Outline): Node[] =>
      edges
        .flatMap(({ files }) => files ?? [])
        .map((file) => this.#nodes.get(file) ?? this.nodeOf(inputs, file));
    const add = (node: Node): void => {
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

  #entriesFor(nodes: readonly Node[]): Entry<unknown>[] {
    const common = this.#common;
    const rest = nodes.filter((node) => !common?.nodes.has(node));
    return common && nodes.length - rest.length === common.nodes.size
      ? [common.entry, ...rest.map(({ outline }) => outline)]
      : nodes.map(({ outline }) => outline);
  }

  /** Imports form cycles, so each module starts with nothing, and is asked again when it has been given more. */
  #settle(all: readonly Node[], inputs: Inputs): void {
    const nodes = all.filter(({ leading }) => leading === undefined).reverse();
    const importers = new Map(nodes.map(({ file }) => [file, [] as Node[]]));
    for (const node of nodes) {
      node.leading = [];
      eachFile(node.outline.value, (file) => importers.get(file)?.push(node));
    }
    const queue = new Set(nodes);
    for (const node of queue) {
      queue.delete(node);
      const { file, outline, leading: before } = node;
      const leads = before && leadsOf(outline.value, this.leadingIn);
      if (!leads) continue;
      node.leading = this.#leadingOf(node, leads, inputs.withSeparateDependencies());
      if (node.leading?.length === before.length) continue;
      for (const importer of importers.get(file) ?? []) queue.add(importer);
    }
  }

  #leadingOf(
    { file, outline: { value }, answers }: Node,
    leads: AnnotatedImports,
    inputs: Inputs,
  ): Leading {
    const question = JSON.stringify(leads);
    let answer = answers.get(question);
    if (answer !== undefined) return answer;
    if (!value.needsParser && keepsLeads(value, leads, moduleFile(inputs, file).code)) answer = [];
    else {
      const { leadingExports } = require('./modules.js') as typeof Parsed;
      answer = leadingExports(inputs, file, leads, this.settings.globals, this.keepsTrees);
    }
    this.revision++;
    answers.set(question, answer);
    return answer;
  }
}

function eachFile({ edges }: Outline, visit: (file: string) => unknown): void {
  for (const { files } of edges) files?.forEach(visit);
}

/** It stops at one more than `most`. `nodeOf` gives nothing for a module that is to be passed over. */
function reachable(
  start: Outline,
  most: number,
  nodeOf: (file: string) => Node | undefined,
): Node[] {
  const nodes: Node[] = [];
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
