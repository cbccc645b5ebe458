// What is to be done at each call: to fill it, to remove it, or nothing.
import type * as t from '@babel/types';
import type { CallNode } from '../declare/context.js';
import type { ClassTerm, Scope } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Position } from '../diagnostics/reporter.js';
import { type Declaration, forwardSlot, type Via } from '../resolve/targets.js';
import type { Evaluator } from '../resolve/evaluator.js';
import type { Compilation } from './compilation.js';
import { fateOf } from './conditional.js';
import { type Filling, fillingsOf } from './fillings.js';
import { classNameAt, memberAt } from './member.js';
import type { Origin } from './origin.js';
import { positionOf } from './position.js';
import type { Resolved } from './resolve-calls.js';
import { type Located, upwards } from './tree.js';

export interface Site extends Position {
  readonly origin: Origin;
  readonly member: string;
  readonly className: string;
}

/** A constructor that takes the site of `new` out of its arguments and gives it to `super(…)`. */
export interface Forwarder {
  readonly node: t.ClassMethod;
  readonly arity: number;
  readonly resources: boolean;
}

interface Planned {
  readonly at: Located<CallNode>;
  readonly scope: Scope;
  /** In the text that we were given, where `site` is in the source as written. */
  readonly position: Position;
  readonly site: Site;
  /** `undefined` when only a comment at the call asked. */
  readonly declaration: Declaration | undefined;
}

export interface Fill extends Planned {
  readonly kind: 'fill';
  readonly via: Via;
  readonly fillings: readonly Filling[];
  readonly forwarder: Forwarder | undefined;
}

export type Action = Fill | (Planned & { readonly kind: 'remove' });

/** Inner calls come before the calls around them. */
export function actionsFor(calls: readonly Resolved[], compilation: Compilation): Action[] {
  const actions = calls
    .filter(({ target, requested }) => requested || target?.kind === 'annotated')
    .flatMap((call) => actionFor(call, compilation) ?? []);
  const removed = new Set<t.Node>(
    actions.flatMap(({ kind, at }) => (kind === 'remove' ? at.node : [])),
  );
  if (removed.size === 0) return actions;
  return actions.filter(({ at }) => ![...upwards(at.parent)].some(({ node }) => removed.has(node)));
}

function actionFor(call: Resolved, compilation: Compilation): Action | undefined {
  const { tree, reporter } = compilation;
  const at = tree.at<CallNode>(call.note);
  const { term, owner, scope } = call.note;
  const target = call.target?.kind === 'annotated' ? call.target : undefined;
  const declaration = target?.declaration;
  const position = positionOf(at.node, tree);
  const planned = (): Planned => ({
    at,
    scope,
    position,
    declaration,
    site: {
      ...compilation.trace(position),
      member: memberAt(at, tree),
      className: classNameAt(at, tree),
    },
  });

  const conditions = term.form === 'call' ? (target?.annotation.conditions ?? []) : [];
  if (conditions.length > 0) {
    const fate = fateOf(at);
    if (fate === 'used') {
      if (!compilation.installed) {
        reporter.fail(position, messages.conditionalValue(declaration?.name ?? '', conditions));
      }
    } else if (fate === 'returned' && target?.hasValue) {
      reporter.report('advice', position, messages.conditionalBody(declaration?.name ?? ''));
    } else if (!conditions.some((symbol) => compilation.define.includes(symbol))) {
      return { kind: 'remove', ...planned() };
    }
  }

  // A comment on a call that we cannot resolve knows nothing of `.call` or `.apply`.
  const via = target ? call.via : 'direct';
  if (via === 'apply' && term.spread && term.args.length < 2) {
    reporter.report(
      'lost-caller',
      position,
      messages.notFilled(declaration?.name ?? '', messages.spreadApply()),
    );
    return undefined;
  }
  const fillings = fillingsOf(call, at.node, via, target?.annotation.slots ?? [], tree);
  if (fillings.length === 0) return undefined;
  const forwarder = call.requested ? undefined : forwarderOf(owner, at, compilation.ev);
  // Without a site from `new`, the subclass's own would give the base another package's resources.
  if (term.form === 'super' && !forwarder && !call.requested) {
    const texts =
      owner?.construct?.relay?.arguments === 'transparent'
        ? []
        : fillings.filter(({ kind }) => kind === 'argumentText');
    return texts.length > 0
      ? { kind: 'fill', ...planned(), via, fillings: texts, forwarder }
      : undefined;
  }
  return { kind: 'fill', ...planned(), via, fillings, forwarder };
}

function forwarderOf(
  owner: ClassTerm | undefined,
  at: Located,
  ev: Evaluator,
): Forwarder | undefined {
  const slot = owner && forwardSlot(ev, owner);
  if (!slot) return undefined;
  for (const { parent, key } of upwards(at)) {
    if (parent?.node.type !== 'ClassMethod' || parent.node.kind !== 'constructor') continue;
    // A `super(…)` in a parameter's default runs before the prologue could.
    return key === 'body'
      ? { node: parent.node, arity: slot.index, resources: slot.resources }
      : undefined;
  }
  return undefined;
}
