// One file, stage by stage: what it declares → what each call reaches → what to do there → a plan.
import { printable } from '@callerinfo/runtime/internal';
import { checkAnnotateKeys } from './checks/annotate-keys.js';
import { checkBoundaries } from './checks/boundaries.js';
import { checkClientProps } from './checks/client-props.js';
import { checkArguments, checkConversions, checkOverrides } from './checks/contracts.js';
import { checkFrozenTexts } from './checks/frozen.js';
import { checkKeys } from './checks/keys.js';
import { checkLeftOut } from './checks/left-out.js';
import { checkLiterals } from './checks/literals.js';
import { checkUses } from './checks/losses.js';
import { checkAnnotations } from './checks/mistakes.js';
import { checkRuntime } from './checks/runtime.js';
import { checkWrappers } from './checks/wrappers.js';
import { extract } from './declare/extract.js';
import type { Span } from './declare/notes.js';
import { parseSource } from './declare/parse.js';
import { FORMAT } from './declare/types/builtins.js';
import { messages } from './diagnostics/messages.js';
import { createReporter } from './diagnostics/reporter.js';
import { readInputMap } from './files/input-map.js';
import { Inputs } from './files/inputs.js';
import { readCompiled } from './files/module-files.js';
import { Modules } from './files/modules.js';
import { isInRuntime, isReadable } from './files/packages.js';
import { isInstalled, realPath } from './files/paths.js';
import { type ReactSetup, reactSetupOf } from './files/react-setup.js';
import { hasResourceFolder, Tables } from './files/resources.js';
import { settingsFor } from './files/settings.js';
import type { Emitted, Job } from './job.js';
import { Linker } from './plan/linker.js';
import type { Plan, Target } from './plan/plan.js';
import { needsOf } from './plan/texts.js';
import { hintsFor, writePlan } from './plan/write-plan.js';
import { Evaluator } from './resolve/evaluator.js';
import { actionsFor } from './sites/actions.js';
import { carryOver } from './sites/carry-over.js';
import type { Compilation } from './sites/compilation.js';
import { heirsIn, seesArguments } from './sites/forwarders.js';
import { markedParameters } from './sites/markers.js';
import { createTracer } from './sites/origin.js';
import { resolveCalls } from './sites/resolve-calls.js';
import { Tree } from './sites/tree.js';
import { summariseAction, type Summary } from './summary.js';

export interface Compiled {
  /** `undefined` when the file stays as it is. */
  readonly plan: Plan | undefined;
  /** Finds the nodes that the plan names. */
  readonly tree: Tree;
  readonly summary: Summary;
  /** The packages whose tables the output imports. */
  readonly linked: readonly string[];
  /** The code that a comment asked us to leave alone. */
  readonly skipped: readonly Span[];
}

type Outcome = Partial<Omit<Compiled, 'summary'> & Omit<Summary, 'dependencies' | 'stamps'>>;

/** What it throws has `dependencies`: a failed build must run again when its cause is mended. */
export function compile(job: Job): Compiled {
  const inputs = job.host.disk?.aside() ?? new Inputs();
  const file = realPath(job.filename);
  const tree = new Tree(job.code, () => job.parse(file));
  try {
    let outcome: Outcome;
    try {
      outcome = runStages(job, file, tree, inputs);
    } catch (error) {
      if (!String(error).startsWith('RangeError: Maximum call stack')) throw error;
      outcome = tooNested(job, file, inputs);
    }
    const { plan, tree: edited = tree, linked = [], skipped = [], ...found } = outcome;
    const summary: Summary = {
      dependencies: inputs.paths(),
      stamps: [...inputs.stamps],
      sites: [],
      track: [],
      diagnostics: [],
      warnings: [],
      remarks: [],
      level: 'off',
      ...found,
    };
    return { plan, tree: edited, summary, linked, skipped };
  } catch (error) {
    // Any message may hold a file's name.
    const message = printable((error as Error).message, true);
    throw Object.assign(error as Error, { message, dependencies: inputs.paths() });
  }
}

/** The host may take a file that is nested deeper than our stack, so there we only advise. */
function tooNested({ root, options }: Job, file: string, inputs: Inputs): Outcome {
  const problem = { code: 'advice', message: messages.tooNested(), frame: '' } as const;
  return {
    diagnostics: isInstalled(file) ? [] : [{ ...problem, line: 1, column: 1 }],
    level: settingsFor(inputs, file, root, options).diagnostics,
  };
}

function runStages(job: Job, file: string, tree: Tree, inputs: Inputs): Outcome {
  const { code, filename, root, host } = job;
  if (!isReadable(inputs, file)) return {};
  const extracted = job.hasOwnTree
    ? extract(tree.source)
    : readCompiled(inputs, file, code, () => tree.source);
  const { module, notes } = extracted;
  // Our own output. Its positions are no longer the author's, and it has nothing left to fill.
  if (notes.specifiers.has(FORMAT) && !host.onlyHints) return {};

  const installed = isInstalled(file);
  const reporter = createReporter(code, () => tree.source.ast.comments ?? []);
  const settings = settingsFor(inputs, file, root, job.options, host.resolution);
  const modules = new Modules(inputs, module, root, settings);
  const tables = new Tables(inputs, host);
  const trace = createTracer(inputs, filename, root, () =>
    readInputMap(inputs, filename, code, job.inputSourceMap),
  );
  const ev = new Evaluator(modules);
  // Names in other people's code say nothing. And what tracks cannot itself be tracked.
  const isTracked = settings.track.length > 0 && !installed && !isInRuntime(inputs, file);
  const [define, track] = [settings.define, isTracked ? settings.track : []];
  const hasResources = (folder: string): boolean => hasResourceFolder(inputs, folder);
  const compilation = { tree, notes, ev, reporter, trace, hasResources, define, track, installed };
  if (host.onlyHints) return { plan: hintsFor(markedParameters(compilation)) };

  const calls = resolveCalls(compilation, modules.problems);
  if (!installed) {
    checkAnnotations(compilation);
    checkUses(compilation);
    checkLeftOut(compilation);
    checkBoundaries(compilation);
    checkOverrides(calls, compilation);
    checkConversions(compilation);
    checkArguments(compilation);
    checkLiterals(calls, compilation);
  }
  let react: ReactSetup | undefined;
  const setup = (): ReactSetup => (react ??= reactSetupOf(inputs, file, root, host.memoises));
  const heirs = heirsIn(compilation);
  const actions = actionsFor(calls, heirs, compilation);
  if (!installed) {
    checkKeys(calls, actions, compilation, tables);
    checkFrozenTexts(calls, actions, compilation, tables, setup);
    checkClientProps(calls, compilation, setup);
    checkWrappers(actions, compilation);
  }
  const own = { filename, tree, extracted, actions, heirs: heirs.filter(seesArguments) };
  const target = job.emitted ? inEmitted(job.emitted, own, compilation, inputs) : own;
  let output: Outcome = {};
  const uncounted =
    host.measuresCoverage && target === own ? markedParameters(compilation) : undefined;
  const [first] = target.actions;
  if (first || target.heirs.length > 0 || uncounted?.length) {
    const needs = needsOf(calls, actions, compilation, tables);
    const linker = new Linker(inputs, host, target, tables, needs);
    const next = { ...host, hasReactCompiler: () => setup().hasCompiler };
    const { plan, needed } = writePlan(target, linker, uncounted, next);
    const position = first?.position ?? target.heirs[0]?.method.place;
    if (needed && position) {
      checkRuntime({ file, position, needed, linked: linker.linked }, inputs, reporter);
    }
    const sites = target.actions.map((action) => summariseAction(action, needs));
    output = { plan, tree: target.tree, linked: [...linker.linked], sites };
  }
  const { skipped } = notes;
  const result = {
    ...output,
    skipped,
    track,
    warnings: [...tables.warnings],
    level: settings.diagnostics,
  };
  // Nobody can act on what is said about a dependency's code.
  if (installed) return result;
  return {
    ...result,
    diagnostics: reporter.diagnostics.toSorted((a, b) => a.line - b.line),
    remarks: [...modules.remarks.values(), ...checkAnnotateKeys(inputs, module, root, settings)],
  };
}

function inEmitted(
  { code, filename, map }: Emitted,
  source: Target,
  compilation: Compilation,
  inputs: Inputs,
): Target {
  // The host sees no change when only a type or a line break in the source does.
  inputs.kind(source.filename);
  if (source.actions.length + source.heirs.length === 0) return source;
  const tree = new Tree(code, () => parseSource(`${filename}.js`, code));
  const extracted = extract(tree.source);
  // We had the source before that compiler, too.
  if (extracted.notes.specifiers.has(FORMAT)) return { ...source, actions: [], heirs: [] };
  const input = readInputMap(inputs, filename, code, map);
  return { filename, tree, extracted, ...carryOver(source, compilation, tree, input?.map) };
}
