// Literal resource keys that can be checked at build time.
import type * as t from '@babel/types';
import { RUNTIME } from '../declare/file-names.js';
import type { SiteNode } from '../declare/context.js';
import type { CallNote } from '../declare/notes.js';
import { unalias } from '../declare/scope.js';
import { stringOf, unwrap } from '../declare/syntax.js';
import type { Term } from '../declare/terms.js';
import { builtinName, type Slot, type Spot } from '../resolve/annotations.js';
import { isOpen, shiftOf, type Via } from '../resolve/targets.js';
import type { Found } from '../sites/actions.js';
import type { Compilation } from '../sites/compilation.js';
import { givenAt } from '../sites/fillings.js';
import { argumentsOf, holderIn, isAbsent, knownArguments } from '../sites/nodes.js';
import { startOf } from '../sites/position.js';
import type { Resolved } from '../sites/resolve-calls.js';
import type { Tree } from '../sites/tree.js';

interface KeyUse {
  readonly node: t.Node;
  readonly key: string;
  /** `undefined` is the default set. */
  readonly set: string | undefined;
}

export function checkKeys(compilation: Compilation, { calls, actions }: Found): void {
  const { tree, trace, reporter, tables } = compilation;
  // What an override hands on are its caller's resources.
  const forwarded = new Set<t.Node>(
    actions.flatMap((one) => (one.kind === 'fill' && one.forwarder ? one.at.node : [])),
  );
  for (const call of calls) {
    const use = keyUse(call, compilation);
    if (!use || forwarded.has(tree.at(call.note).node)) continue;
    const position = startOf(use.node, tree);
    const { root, file } = trace(position).origin;
    const problem = tables.of(root)?.explainMissing(file, use.key, use.set);
    if (!problem) continue;
    // An override has its own texts behind its caller's. Those of a published one cannot be read.
    const overrides = (call.target?.kind === 'annotated' && call.target.overrides) || [];
    const found = overrides.map(({ place }) => tables.has(place.file, use.key));
    if (found.includes(true)) continue;
    reporter.report(found.includes(undefined) ? 'advice' : 'missing-key', position, problem);
  }
}

function literal(node: t.Node | undefined): string | undefined {
  return node && stringOf(unwrap(node));
}

/** The literal key that a call looks up in the calling file's own resources, if it does. */
function keyUse(
  { note, target, reach: { via } }: Resolved,
  compilation: Compilation,
): KeyUse | undefined {
  const { term } = note;
  const { tree } = compilation;
  const given = (spot: Spot, set?: string): KeyUse | undefined => {
    const node = givenAt(tree.at<SiteNode>(note).node, via, {
      ...spot,
      index: spot.index + shiftOf(via),
    });
    const key = literal(node);
    return node && key !== undefined ? { node, key, set } : undefined;
  };
  if (target?.kind === 'annotated' && via !== 'apply') {
    const { slots, resourceKey } = target.annotation;
    const from = slots.find(({ kind }) => kind === 'callerResources');
    // Resources that are passed by hand, or come from `new`, may be any package's.
    const isOwn =
      resourceKey && term.form !== 'super' && (!from || isFilled(from, note, via, tree));
    return isOwn ? given(resourceKey) : undefined;
  }
  const { callee } = term;
  const view =
    callee.kind === 'member' && callee.name === 'string' && ownView(compilation, callee.object);
  return view ? given({ index: 0 }, view.set) : undefined;
}

/** Whether the slot is certain to get our value, which a spread could replace. */
function isFilled(slot: Slot, note: CallNote, via: Via, tree: Tree): boolean {
  const { term } = note;
  if (slot.property === undefined) return isOpen(slot, term, shiftOf(via)) && !term.spread;
  const { known, isAll } = knownArguments(tree.at<SiteNode>(note).node, false);
  const argument = known[slot.index + shiftOf(via)];
  const holder = holderIn(argument);
  return holder ? isAbsent(holder, slot.property) : !argument && isAll;
}

/** Recognises `resources()`, with any `inSet('…')` and `inLocale(…)` after it. */
export function ownView(
  compilation: Compilation,
  term: Term,
  depth = 0,
): { set?: string; isFixed?: true } | undefined {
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
  if (!view || callee.name === 'inLocale') return view && { ...view, isFixed: true };
  const note = notes.calls.find((one) => one.term === call);
  const set = literal(note && argumentsOf(tree.at<SiteNode>(note).node)[0]);
  return set === undefined ? undefined : { ...view, set };
}
