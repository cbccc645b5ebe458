// Decides, before any parsing, how much of a file has to go the full way. It may let too much
// through, but never too little.
import { withoutBom } from '../declare/bom.js';
import type { Entry, Inputs } from '../files/inputs.js';
import { isInRuntime } from '../files/packages.js';
import { isInstalled } from '../files/paths.js';
import type { Settings } from '../files/settings.js';
import { moduleFile } from '../files/module-text.js';
import { Graph } from './graph.js';
import { leadsOf, outlineOf } from './outline.js';
import { fromStored, type Stored, toStored } from './stored.js';
import type { AnnotatedImports, Verdict } from './verdict.js';

/** Keeps values between processes. */
export interface Store {
  readonly folder: string;
  recall<T>(name: string): T | undefined;
  rememberSoon(name: string, key: string, valueOf: () => unknown): void;
}

/** By the store, and the settings that decide where imports lead. A project has one for each environment. */
const graphs = new Map<string, Graph>();
const MOST_GRAPHS = 32;

function withGraph<T>({ settings, store }: Question, work: (graph: Graph) => T): T {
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

export interface Question {
  /** A real path. */
  readonly file: string;
  readonly code: string;
  readonly settings: Settings;
  readonly disk?: Inputs | undefined;
  readonly keepsOutputs?: boolean | undefined;
  readonly store?: Store | undefined;
}

export interface Answer {
  readonly verdict: Verdict;
  /** The modules that the file itself imports. */
  readonly imports: readonly string[];
}

/** `inputs` gets what the verdict depends on. */
export function sift(inputs: Inputs, question: Question): Answer {
  // A linked runtime is not installed, and so comes by here. It has no call to fill.
  if (isInRuntime(inputs, question.file)) return { verdict: 'nothing', imports: [] };
  return withGraph(question, (graph) => answer(inputs, question, graph));
}

function answer(inputs: Inputs, question: Question, graph: Graph): Answer {
  const { file, code, settings, disk, keepsOutputs } = question;
  const isOnDisk =
    !keepsOutputs && !isInstalled(file) && hasText(inputs.withSeparateDependencies(), file, code);
  const own = isOnDisk
    ? graph.nodeOf(inputs, file).outline
    : inputs.make((aside) => outlineOf(aside, settings, file, code, !keepsOutputs));
  inputs.adopt(own);
  const mayMatch = (pattern: string): boolean =>
    pattern.split('.').every((part) => part === '*' || code.includes(part));
  const start = settings.track.some(mayMatch) ? { ...own.value, needsParser: true } : own.value;

  let behind: Entry<unknown>[] | undefined;
  if (!keepsOutputs) behind = disk ? graph.searchIn(disk, start) : graph.search(inputs, start);
  const unsearched = (): AnnotatedImports | undefined => leadsOf(start, () => null);
  let leads = behind ? leadsOf(start, graph.leadingIn) : unsearched();
  // An import cycle may hand back something of this text, which the other modules have not seen.
  if (leads && !isOnDisk && graph.has(file)) leads = unsearched();
  if (behind && (disk || JSON.stringify(leads) !== JSON.stringify(unsearched()))) {
    for (const entry of behind) inputs.adopt(entry);
  }
  return { verdict: leads ?? 'nothing', imports: start.edges.flatMap(({ files }) => files ?? []) };
}

function hasText(inputs: Inputs, file: string, code: string): boolean {
  try {
    return inputs.kind(file) === 'file' && moduleFile(inputs, file).code === withoutBom(code);
  } catch {
    return false;
  }
}
