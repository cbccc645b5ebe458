// Compiles one file. The sieve first rules out code that can reach no annotation, and the engine
// handles the rest.
import type * as AnnotateKeys from './checks/annotate-keys.js';
import { frameworkOf } from './declare/file-names.js';
import { messages } from './diagnostics/messages.js';
import { printable } from './diagnostics/printable.js';
import type * as Engine from './engine.js';
import { Inputs, type Listing } from './files/inputs.js';
import { isReadable } from './files/packages.js';
import { isInstalled, realPath } from './files/paths.js';
import { type Settings, settingsFor } from './files/settings.js';
import type { Job } from './job.js';
import type * as Following from './plan/following.js';
import type { Plan } from './plan/plan.js';
import { sift } from './sieve/index.js';
import { Tree } from './sites/tree.js';
import type { Summary } from './summary.js';

export interface Compiled
  extends
    Pick<Engine.Outcome, 'plan'>,
    Required<Pick<Engine.Outcome, 'tree' | 'linked' | 'skipped' | 'reads'>> {
  /**
   * The edits that let Vue or Svelte follow lookups. They are separate from `plan`, since they go
   * in another place and no call needs them.
   */
  readonly following: Plan | undefined;
  readonly summary: Summary;
}

/**
 * An error from here has `dependencies`, so that a failed build runs again when the cause is fixed.
 */
export function compile(job: Job): Compiled {
  const inputs = job.host.disk?.withSeparateDependencies() ?? new Inputs();
  const file = realPath(job.filename);
  const tree = new Tree(job.code, () => job.parse(file), job.hasOwnTree);
  try {
    const outcome = isReadable(inputs, file) ? outcomeOf(job, file, tree, inputs) : {};
    const {
      plan,
      following,
      tree: edited = tree,
      linked = [],
      skipped = [],
      reads = [],
      ...found
    } = outcome;
    const summary: Summary = {
      ...inputs.listing(),
      sites: [],
      track: [],
      diagnostics: [],
      warnings: [],
      remarks: [],
      openReads: [],
      level: 'off',
      ...found,
    };
    return { plan, following, tree: edited, summary, linked, skipped, reads };
  } catch (error) {
    // Any message may hold a file's name.
    const message = printable((error as Error).message, true);
    throw withDependencies(Object.assign(error as Error, { message }), inputs.listing());
  }
}

function outcomeOf(
  job: Job,
  file: string,
  tree: Tree,
  inputs: Inputs,
): Engine.Outcome & Partial<Summary & Pick<Compiled, 'following'>> {
  const { code, root, options, host } = job;
  const settings = settingsFor(inputs, file, root, options, host.resolution);
  // Depends on the source itself, since the other compiler's output stays the same when only a type
  // or a line break changes.
  if (job.emitted) inputs.kind(job.filename);

  const verdict = job.verdict ?? sift(inputs, { ...host, file, code, settings }).verdict;
  const framework = host.next?.isReactiveFramework && !job.emitted && frameworkOf(file, code);
  let outcome: Engine.Outcome = {};
  let following: Plan | undefined;
  try {
    if (verdict !== 'nothing') {
      const { runStages } = require('./engine.js') as typeof Engine;
      outcome = runStages({ job, file, tree, inputs, settings, verdict });
    }
    if (framework) {
      const { planToFollow } = require('./plan/following.js') as typeof Following;
      following = planToFollow({ framework, file, root, tree }, inputs, settings);
    }
  } catch (error) {
    if (!String(error).startsWith('RangeError: Maximum call stack')) throw error;
    // The host may accept a file that is nested too deeply for our stack, so this is advice and not
    // an error.
    const message = messages.tooNested();
    outcome = {
      diagnostics: [
        { code: 'advice', message, frame: '', line: 1, column: 1, span: { start: 0, end: 0 } },
      ],
    };
  }
  const result = { ...outcome, following, track: settings.track, level: settings.diagnostics };
  // The user cannot fix a dependency's code, so nothing is reported about it.
  if (isInstalled(file)) return { ...result, diagnostics: [], remarks: [], openReads: [] };
  return {
    ...result,
    ...(settings.diagnostics === 'off' && { openReads: [] }),
    remarks: [...(outcome.remarks ?? []), ...adviceOnKeys(inputs, file, root, settings)],
  };
}

function adviceOnKeys(
  inputs: Inputs,
  file: string,
  root: string,
  settings: Settings,
): Summary['remarks'] {
  if (Object.keys(settings.annotate).length === 0) return [];
  const { checkAnnotateKeys } = require('./checks/annotate-keys.js') as typeof AnnotateKeys;
  return checkAnnotateKeys(inputs, file, root, settings);
}

const failures = new WeakMap<object, Listing>();

/** Notes on an error what had been read when it was thrown, unless it has that already. */
export function withDependencies<Failure extends Error>(error: Failure, listing: Listing): Failure {
  if (failures.has(error)) return error;
  failures.set(error, listing);
  return Object.assign(error, { dependencies: listing.dependencies });
}

/** What a failed compilation had read. */
export function listingOf(error: unknown): Listing {
  return failures.get(error as object) ?? { dependencies: [], stamps: [] };
}
