// The sieve decides, before any parsing, how much of a file the engine has to analyse. It may let
// too much through, but never too little.
import { withoutBom } from '../declare/bom.js';
import type { Entry, Inputs } from '../files/inputs.js';
import { isInRuntime } from '../files/packages.js';
import { isInstalled } from '../files/paths.js';
import type { Settings } from '../files/settings.js';
import { moduleFile } from '../files/module-text.js';
import { Graph } from './graph.js';
import { annotatedImportsOf, outlineOf } from './outline.js';
import { fromStored, type Stored, toStored } from './stored.js';
import type { AnnotatedImports, Verdict } from './verdict.js';

/** Keeps values between processes. */
export interface Store {
  readonly folder: string;
  recall<T>(name: string): T | undefined;
  rememberSoon(name: string, key: string, valueOf: () => unknown): void;
}

/**
 * The graphs, by the store and the settings that decide where imports lead. A project has a graph
 * for each environment.
 */
const graphs = new Map<string, Graph>();
const MOST_GRAPHS = 32;

function withGraph<T>({ settings, store }: SieveRequest, work: (graph: Graph) => T): T {
  const { annotate, annotateFrom, resolution, globals } = settings;
  const key = JSON.stringify([
    store?.folder,
    resolution,
    globals,
    Object.keys(annotate)[0] && [annotate, annotateFrom],
  ]);
  if (!graphs.has(key)) {
    if (graphs.size === MOST_GRAPHS) graphs.clear();
    const earlier = store?.recall<Stored>(key);
    graphs.set(key, new Graph(settings, store !== undefined, earlier && fromStored(earlier)));
  }
  const graph = graphs.get(key) as Graph;
  const { revision } = graph;
  const result = work(graph);
  if (graph.revision !== revision) store?.rememberSoon(key, '', () => toStored(graph.nodes));
  return result;
}

export interface SieveRequest {
  /** A real path. */
  readonly file: string;
  readonly code: string;
  readonly settings: Settings;
  readonly disk?: Inputs | undefined;
  readonly keepsOutputs?: boolean | undefined;
  readonly store?: Store | undefined;
}

export interface SieveResult {
  readonly verdict: Verdict;
  /** The modules that the file itself imports. */
  readonly imports: readonly string[];
}

/** The paths that the verdict depends on are recorded in `inputs`. */
export function sift(inputs: Inputs, request: SieveRequest): SieveResult {
  // A linked copy of our runtime does not count as installed, so it reaches the sieve. It has no
  // call to fill.
  if (isInRuntime(inputs, request.file)) return { verdict: 'nothing', imports: [] };
  return withGraph(request, (graph) => siftWithGraph(inputs, request, graph));
}

function siftWithGraph(inputs: Inputs, request: SieveRequest, graph: Graph): SieveResult {
  const { file, code, settings, disk, keepsOutputs } = request;
  const isOnDisk =
    !keepsOutputs && !isInstalled(file) && hasText(inputs.withSeparateDependencies(), file, code);
  const own = isOnDisk
    ? graph.nodeOf(inputs, file).outline
    : inputs.make((outlineInputs) => outlineOf(outlineInputs, settings, file, code, !keepsOutputs));
  inputs.adopt(own);
  const mayMatch = (pattern: string): boolean =>
    pattern.split('.').every((part) => part === '*' || code.includes(part));
  const start = settings.track.some(mayMatch) ? { ...own.value, needsParser: true } : own.value;

  let entriesBehind: Entry<unknown>[] | undefined;
  if (!keepsOutputs) {
    entriesBehind = disk ? graph.searchIn(disk, start) : graph.search(inputs, start);
  }
  const unsearched = (): AnnotatedImports | undefined => annotatedImportsOf(start, () => null);
  let annotatedImports = entriesBehind
    ? annotatedImportsOf(start, graph.annotatedExportsIn)
    : unsearched();
  // The graph has the file as it is on disk. Through an import cycle, this different text could
  // change what other modules export, so their results cannot be used.
  if (annotatedImports && !isOnDisk && graph.has(file)) annotatedImports = unsearched();
  if (
    entriesBehind &&
    (disk || JSON.stringify(annotatedImports) !== JSON.stringify(unsearched()))
  ) {
    for (const entry of entriesBehind) inputs.adopt(entry);
  }
  return {
    verdict: annotatedImports ?? 'nothing',
    imports: start.edges.flatMap(({ files }) => files ?? []),
  };
}

function hasText(inputs: Inputs, file: string, code: string): boolean {
  try {
    return inputs.kind(file) === 'file' && moduleFile(inputs, file).code === withoutBom(code);
  } catch {
    return false;
  }
}
