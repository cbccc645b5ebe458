// Literal resource keys that can be checked at build time.
import type * as t from '@babel/types';
import { RUNTIME } from '../declare/types/builtins.js';
import type { CallNode } from '../declare/context.js';
import { unalias } from '../declare/scope.js';
import { stringOf, unwrap } from '../declare/syntax.js';
import type { Term } from '../declare/terms.js';
import type { Tables } from '../files/resources.js';
import { builtinName } from '../resolve/annotations.js';
import { isOpen } from '../resolve/targets.js';
import type { Compilation } from '../sites/compilation.js';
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
  compilation: Compilation,
  tables: Tables,
): void {
  const { tree, trace, reporter } = compilation;
  for (const call of calls) {
    const use = keyUse(call, compilation);
    if (!use) continue;
    const position = startOf(use.node, tree);
    const { root, file } = trace(position).origin;
    const problem = tables.of(root)?.explainMissing(file, use.key, use.set);
    if (problem) reporter.report('missing-key', position, problem);
  }
}

function literal(node: t.Node | undefined): string | undefined {
  return node && stringOf(unwrap(node));
}

/** The literal key that a call looks up in the calling file's own resources, if it does. */
function keyUse({ note, target, via }: Resolved, compilation: Compilation): KeyUse | undefined {
  const { term } = note;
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
    const view = ownView(compilation, term.callee.object);
    if (view) [index, set] = [0, view.set];
  }
  if (index === undefined || index >= term.args.length) return undefined;
  const argument = compilation.tree.at<CallNode>(note).node.arguments[index];
  const key = literal(argument);
  return argument && key !== undefined ? { node: argument, key, set } : undefined;
}

/** Recognises `resources()`, with any `inSet('…')` and `inLocale(…)` after it. */
function ownView(compilation: Compilation, term: Term, depth = 0): { set?: string } | undefined {
  const { tree, notes, ev } = compilation;
  const call = unalias(term);
  if (call.kind !== 'call' || call.spread || depth > 20) return undefined;
  if (builtinName(ev, call.callee, RUNTIME) === 'resources') {
    return call.args.length === 0 ? {} : undefined;
  }
  const { callee } = call;
  if (callee.kind !== 'member' || (callee.name !== 'inSet' && callee.name !== 'inLocale')) {
    return undefined;
  }
  const view = ownView(compilation, callee.object, depth + 1);
  if (!view || callee.name === 'inLocale') return view;
  const note = notes.calls.find((one) => one.term === call);
  const set = literal(note && tree.at<CallNode>(note).node.arguments[0]);
  return set === undefined ? undefined : { set };
}
