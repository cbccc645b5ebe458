// One file, stage by stage: what it declares → what each call reaches → what to do there → a plan.
import path from 'node:path';
import { CHECKS_OF_ACTIONS, CHECKS_OF_CALLS } from './checks/index.js';
import { checkLinks } from './checks/links.js';
import { checkRuntime } from './checks/runtime.js';
import { checkSizes } from './checks/shipping.js';
import { extract, type Extracted } from './declare/extract.js';
import { FORMAT, SOURCE_FILE } from './declare/file-names.js';
import type { Span } from './declare/notes.js';
import { parseSource } from './declare/parse.js';
import { createReporter } from './diagnostics/reporter.js';
import { mayReadFiles } from './files/file-readers.js';
import { Imports } from './files/imports.js';
import { readInputMap } from './files/input-map.js';
import { Inputs } from './files/inputs.js';
import { readCompiled } from './files/module-files.js';
import { Modules } from './files/modules.js';
import { packageOf } from './files/packages.js';
import { isInstalled } from './files/paths.js';
import { type ReactSetup, reactSetupOf } from './files/react-setup.js';
import { Tables } from './files/resources.js';
import type { Settings } from './files/settings.js';
import { moduleFile } from './files/module-text.js';
import type { Emitted, Job } from './job.js';
import { placed, type PlacedRead } from './placed-reads.js';
import { Linker } from './plan/linker.js';
import type { Plan, PlanInput } from './plan/plan.js';
import { linkFiles } from './plan/linked-files.js';
import { needsOf } from './plan/linked-texts.js';
import { ignoreCommentsFor, writePlan } from './plan/write-plan.js';
import { type Reads, readsIn } from './reads/index.js';
import { Evaluator } from './resolve/evaluator.js';
import { siftNotes } from './sieve/modules.js';
import { createSearch } from './sieve/terms.js';
import type { Verdict } from './sieve/verdict.js';
import { wordsOf } from './sieve/words.js';
import { actionsFor, type CallsAndActions } from './sites/actions.js';
import type { Site } from './sites/site.js';
import { carryOver } from './sites/carry-over.js';
import type { Compilation } from './sites/compilation.js';
import { annotatedOverridesIn, seesArguments } from './sites/forwarders.js';
import { lookupsHandedOn } from './sites/handed-on.js';
import { markedParameters } from './sites/markers.js';
import { createTracer } from './sites/origin.js';
import { resolveCalls } from './sites/resolve-calls.js';
import { Tree } from './sites/tree.js';
import {
  openReadsIn,
  type ReadSummary,
  summariseAction,
  summariseRead,
  type Summary,
} from './summary.js';

export interface Work {
  readonly job: Job;
  /** The job's file, by its real path. */
  readonly file: string;
  readonly tree: Tree;
  readonly inputs: Inputs;
  readonly settings: Settings;
  readonly verdict: Exclude<Verdict, 'nothing'>;
}

export interface Outcome extends Partial<
  Pick<Summary, 'sites' | 'diagnostics' | 'warnings' | 'remarks' | 'openReads'>
> {
  /** Without a plan, the file stays as it is. */
  readonly plan?: Plan;
  /** Finds the nodes that the plan names. */
  readonly tree?: Tree;
  /** The packages whose tables the output imports. */
  readonly linked?: readonly string[];
  /** The code that a comment asked us to leave alone. */
  readonly skipped?: readonly Span[];
  /** For the tasks `inspect` and `read`: all reads, also those of calls that are no sites. */
  readonly reads?: readonly PlacedRead[];
}

export function runStages(work: Work): Outcome {
  const { job, file, tree, inputs, settings } = work;
  const extracted = job.hasOwnTree
    ? extract(tree.source)
    : readCompiled(inputs, file, job.code, () => tree.source);
  const modules = new Modules(inputs, extracted.module, job.root, settings);
  const compilation = compilationOf(work, extracted, modules);
  if (job.task === 'uncount') return { plan: ignoreCommentsFor(markedParameters(compilation)) };
  // Our own output. Its positions are no longer the author's, and it has nothing left to fill.
  if (extracted.notes.specifiers.has(FORMAT)) return {};

  const isChecked = !compilation.installed;
  const calls = resolveCalls(compilation, modules.problems);
  const handed = lookupsHandedOn(compilation);
  if (isChecked) for (const check of CHECKS_OF_CALLS) check(compilation, { calls, handed });
  const overrides = annotatedOverridesIn(compilation);
  const actions = actionsFor(calls, handed, overrides, compilation);
  const reads = readsIn(compilation, { calls, actions });
  if (job.task === 'read') {
    return { reads: placed(reads, compilation), diagnostics: compilation.reporter.diagnostics };
  }
  const found = { calls, actions, reads };
  if (isChecked) for (const check of CHECKS_OF_ACTIONS) check(compilation, found);
  const own = {
    filename: job.filename,
    tree,
    extracted,
    actions,
    overrides: overrides.filter(seesArguments),
  };
  const target = job.emitted ? inEmitted(job.emitted, own, compilation, inputs) : own;
  const output = outputFor(target, found, compilation, work);

  return {
    ...output,
    skipped: extracted.notes.skipped,
    ...(job.task === 'inspect' && { reads: placed(reads, compilation) }),
    warnings: [...compilation.tables.warnings],
    diagnostics: compilation.reporter.diagnostics.toSorted((a, b) => a.line - b.line),
    remarks: [...modules.remarks.values()],
  };
}

/** A small cache of trees, for the few modules whose constants and helpers many other files use. */
const treeOf = Inputs.cached(
  (inputs, file: string): Tree => {
    const { code } = moduleFile(inputs, file);
    return new Tree(code, () => parseSource(file, code));
  },
  { most: 500_000, sizeOf: ({ code }) => code.length + 1000 },
);

function compilationOf(work: Work, { notes }: Extracted, modules: Modules): Compilation {
  const { job, file, tree, inputs, settings, verdict } = work;
  const { code, filename, root, host } = job;
  const mayLead = verdict === 'everything' ? () => true : createSearch(verdict, settings.globals);
  const mode = job.task === 'inspect' || job.task === 'read' ? 'read' : 'write';
  let react: ReactSetup | undefined;
  const rootOf = (other: string): string | undefined =>
    packageOf(inputs, path.dirname(other))?.root;
  return {
    tree,
    notes: siftNotes(notes, mayLead),
    ev: new Evaluator(modules),
    mayLead,
    reporter: createReporter(code, () => tree.source.ast.comments ?? []),
    trace: createTracer(inputs, filename, root, () =>
      readInputMap(inputs, filename, code, job.inputSourceMap),
    ),
    tables: new Tables(inputs, mode, {
      hasLoader: !!host.loading?.tablesLoader,
      mayBeDeployed: !!host.loading?.mayBeDeployed,
    }),
    react: () => (react ??= reactSetupOf(inputs, file, root, host.next?.memoises)),
    packageAt: (other) => packageOf(inputs, path.dirname(other))?.name,
    treeInPackage(other) {
      if (other === file) return tree;
      const isScript = SOURCE_FILE.test(other) && path.isAbsolute(other);
      return isScript && rootOf(other) === rootOf(file) ? treeOf(inputs, other) : undefined;
    },
    mayReadFiles: (other) =>
      mayReadFiles(
        other,
        inputs,
        new Imports(inputs, settings),
        (...text) => wordsOf(...text).links,
      ),
    define: settings.define,
    track: settings.track,
    installed: isInstalled(file),
  };
}

function inEmitted(
  { code, filename, map }: Emitted,
  source: PlanInput,
  compilation: Compilation,
  inputs: Inputs,
): PlanInput {
  if (source.actions.length + source.overrides.length === 0) return source;
  const tree = new Tree(code, () => parseSource(`${filename}.js`, code));
  const extracted = extract(tree.source);
  // The source had already been filled before the other compiler got it.
  if (extracted.notes.specifiers.has(FORMAT)) return { ...source, actions: [], overrides: [] };
  const input = readInputMap(inputs, filename, code, map);
  return { filename, tree, extracted, ...carryOver(source, compilation, tree, input?.map) };
}

function outputFor(
  target: PlanInput,
  { actions, reads }: CallsAndActions & { readonly reads: Reads },
  compilation: Compilation,
  { job, file, inputs }: Work,
): Outcome {
  const { tables, react, reporter } = compilation;
  const { loading = {}, next } = job.host;
  // In another compiler's output, the comments that keep markers out of coverage are added later,
  // by the task `uncount`.
  const marked = (): Span[] => (job.emitted ? [] : markedParameters(compilation));
  const uncounted = next?.counts === 'by comments' ? marked() : undefined;
  const position = target.actions[0]?.position ?? target.overrides[0]?.method.place;
  if (!position && !uncounted?.length) return {};

  const needs = needsOf(actions, reads, compilation);
  const linker = new Linker(inputs, loading, target, tables, needs, (kind) =>
    linkFiles(actions, reads, tables, kind),
  );
  checkLinks(linker.files.values(), !!loading.isForBrowser, compilation);
  const hasReactCompiler = (): boolean => react().hasCompiler;
  const { plan, needed } = writePlan(target, linker, uncounted, { ...next, hasReactCompiler });
  const linked = [...linker.linked];
  if (needed && position) checkRuntime({ file, position, needed, linked }, inputs, reporter);
  if (loading.isForBrowser) checkSizes(linked, inputs, tables);
  // In another compiler's output an action has another node, and the same site.
  const readsAt = new Map<Site, ReadSummary[] | undefined>(
    actions.map(({ site, at }) => [
      site,
      reads.get(at.node)?.map((read) => summariseRead(read, site.origin, compilation)),
    ]),
  );
  const sites = target.actions.map((action) =>
    summariseAction(action, needs, linker.files, readsAt.get(action.site)),
  );
  return { plan, tree: target.tree, linked, sites, openReads: openReadsIn(needs, compilation) };
}
