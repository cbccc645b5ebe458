// One file, stage by stage: what it declares → what each call reaches → sites → arguments.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { FORMAT } from './declare/types/builtins.js';
import type { Source } from './declare/context.js';
import { extract } from './declare/extract.js';
import { createReporter } from './diagnostics/reporter.js';
import { readInputMap } from './files/input-map.js';
import type { Inputs } from './files/inputs.js';
import { Modules } from './files/modules.js';
import { isReadable } from './files/packages.js';
import { isInstalled } from './files/paths.js';
import { settingsFor } from './files/settings.js';
import { inject } from './inject/inject.js';
import type { Options } from './options.js';
import { Evaluator } from './resolve/evaluator.js';
import { checkAnnotateKeys } from './checks/annotate-keys.js';
import { checkArguments, checkOverrides, checkConversions } from './checks/contracts.js';
import { checkKeys } from './checks/keys.js';
import { type Host, Linker } from './sites/linker.js';
import { checkLiterals } from './checks/literals.js';
import { checkUses } from './checks/losses.js';
import { checkAnnotations } from './checks/mistakes.js';
import { createTracer } from './sites/origin.js';
import { planEdits } from './sites/plan.js';
import { resolveCalls } from './sites/resolve-calls.js';
import { summariseEdit, type Summary } from './summary.js';

export interface Job {
  readonly source: Source;
  readonly program: NodePath<t.Program>;
  /** As Babel was told it, where `source.file` has its links followed. */
  readonly filename: string;
  readonly root: string;
  readonly inputSourceMap: object | boolean | null | undefined;
  readonly host: Host;
  readonly options: Options;
}

export interface Compiled extends Pick<
  Summary,
  'sites' | 'diagnostics' | 'warnings' | 'remarks' | 'level'
> {
  readonly tableSources: readonly t.StringLiteral[];
}

const UNTOUCHED: Compiled = {
  sites: [],
  diagnostics: [],
  warnings: [],
  remarks: [],
  level: 'off',
  tableSources: [],
};

export function compile(job: Job, inputs: Inputs): Compiled {
  const { source, root } = job;
  if (!isReadable(inputs, source.file)) return UNTOUCHED;
  const extracted = extract(source);
  const { module, notes } = extracted;
  // Our own output. Its positions are no longer the author's, and it has nothing left to fill.
  if (notes.specifiers.has(FORMAT)) return UNTOUCHED;

  const installed = isInstalled(source.file);
  const reporter = createReporter(source);
  const settings = settingsFor(inputs, source.file, root, job.options, job.host.resolution);
  const modules = new Modules(inputs, module, root, settings);
  const ev = new Evaluator(modules);
  const linker = new Linker(inputs, job, module);
  const trace = createTracer(inputs, job.filename, root, () =>
    readInputMap(inputs, job.filename, source.code, job.inputSourceMap),
  );
  const planner = { source, ev, reporter, trace, define: settings.define, installed };

  const calls = resolveCalls(source, notes, ev, modules.problems, reporter);
  if (!installed) {
    checkAnnotations(source, extracted, ev, reporter);
    checkUses(source, notes, ev, reporter);
    checkOverrides(notes, calls, planner);
    checkConversions(notes, planner);
    checkArguments(notes, planner);
    checkLiterals(source, calls, reporter);
    checkKeys(calls, notes, planner, linker);
  }
  const edits = planEdits(calls, planner);
  const sites = edits.map(summariseEdit);
  const { tableSources = [], needsRuntime = false } = edits[0]
    ? inject(job.program, edits, linker)
    : {};
  const missingRuntime = needsRuntime && linker.explainMissingRuntime();
  if (missingRuntime && edits[0]) reporter.report('no-runtime', edits[0].position, missingRuntime);
  // Nobody can act on a remark about a dependency's code.
  const diagnostics = installed ? [] : reporter.diagnostics.toSorted((a, b) => a.line - b.line);
  const remarks = installed
    ? []
    : [...modules.remarks.values(), ...checkAnnotateKeys(module, root, settings)];
  const warnings = [...linker.warnings];
  return { sites, diagnostics, warnings, remarks, level: settings.diagnostics, tableSources };
}
