// Literal resource keys that can be checked at build time.
import type * as t from '@babel/types';
import { RUNTIME } from '../declare/types/builtins.js';
import type { Notes } from '../declare/context.js';
import { unalias } from '../declare/scope.js';
import { stringOf, unwrap } from '../declare/syntax.js';
import type { Term } from '../declare/terms.js';
import { builtinName } from '../resolve/annotations.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { isOpen } from '../resolve/targets.js';
import type { Linker } from '../sites/linker.js';
import type { Planner } from '../sites/plan.js';
import { startOf } from '../sites/position.js';
import type { Resolved } from '../sites/resolve-calls.js';

interface KeyUse {
  readonly node: t.Node;
  readonly key: string;
  /** `undefined` is the default set. */
  readonly set: string | undefined;
}

export function checkKeys(
  calls: readonly Resolved[],
  notes: Notes,
  { source, ev, trace, reporter }: Planner,
  linker: Linker,
): void {
  for (const call of calls) {
    const use = keyUse(ev, notes, call);
    if (!use) continue;
    const position = startOf(use.node, source);
    const problem = linker.explainMissing(trace(position).origin, use.key, use.set);
    if (problem) reporter.report('missing-key', position, problem);
  }
}

function literal(node: t.Node | undefined): string | undefined {
  return node && stringOf(unwrap(node));
}

/** The literal key that a call looks up in the calling file's own resources, if it does. */
function keyUse(
  ev: Evaluator,
  notes: Notes,
  { node, term, target, via }: Resolved,
): KeyUse | undefined {
  let index: number | undefined;
  let set: string | undefined;
  if (target?.kind === 'annotated' && via !== 'apply') {
    const shift = via === 'call' ? 1 : 0;
    const { slots, resourceKey } = target.annotation;
    const from = slots.find(({ kind }) => kind === 'callerResources');
    // Resources that are passed by hand, or come from `new`, may be any package's.
    const isOwn = term.form !== 'super' && (!from || (isOpen(from, term, shift) && !term.spread));
    if (isOwn && resourceKey !== undefined) index = resourceKey + shift;
  } else if (term.callee.kind === 'member' && term.callee.name === 'string') {
    const view = ownView(ev, notes, term.callee.object);
    if (view) [index, set] = [0, view.set];
  }
  const argument =
    index !== undefined && index < term.args.length ? node.arguments[index] : undefined;
  const key = literal(argument);
  return argument && key !== undefined ? { node: argument, key, set } : undefined;
}

/** Recognises `resources()`, with any `inSet('…')` and `inLocale(…)` after it. */
function ownView(ev: Evaluator, notes: Notes, term: Term, depth = 0): { set?: string } | undefined {
  const call = unalias(term);
  if (call.kind !== 'call' || call.spread || depth > 20) return undefined;
  if (builtinName(ev, call.callee, RUNTIME) === 'resources') {
    return call.args.length === 0 ? {} : undefined;
  }
  const { callee } = call;
  if (callee.kind !== 'member' || (callee.name !== 'inSet' && callee.name !== 'inLocale')) {
    return undefined;
  }
  const view = ownView(ev, notes, callee.object, depth + 1);
  if (!view || callee.name === 'inLocale') return view;
  const set = literal(notes.calls.find((noted) => noted.term === call)?.node.arguments[0]);
  return set === undefined ? undefined : { set };
}
