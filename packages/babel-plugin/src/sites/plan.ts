// From resolved calls to a list of edits. Nothing is changed here.
import type * as t from '@babel/types';
import type { CallNode, Source } from '../declare/context.js';
import { messages } from '../diagnostics/messages.js';
import type { Position, Reporter } from '../diagnostics/reporter.js';
import { type Declaration, forwardSlot, type Via } from '../resolve/targets.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { locate, type Located, upwards } from './ancestry.js';
import { fateOf } from './conditional.js';
import { type Filling, fillingsOf } from './fillings.js';
import { classNameAt, memberAt } from './member.js';
import type { Origin, Tracer } from './origin.js';
import { positionOf } from './position.js';
import type { Resolved } from './resolve-calls.js';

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
  /** In the file as it was given to Babel, where `site` is in the source as written. */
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

export type Edit = Fill | (Planned & { readonly kind: 'remove' });

export interface Planner {
  readonly source: Source;
  readonly ev: Evaluator;
  readonly reporter: Reporter;
  readonly trace: Tracer;
  readonly define: readonly string[];
  /** Published code was checked when it was built, and may have been rewritten since. */
  readonly installed: boolean;
}

/** Inner calls come before the calls around them. */
export function planEdits(calls: readonly Resolved[], planner: Planner): Edit[] {
  const { source } = planner;
  const active = calls.filter(({ target, requested }) => requested || target?.kind === 'annotated');
  const located = locate(source.ast.program, new Set(active.map(({ node }) => node)));
  const edits = active.flatMap((call) => {
    const at = located.get(call.node) as Located<CallNode> | undefined;
    return (at && planEdit(call, at, planner)) ?? [];
  });
  const removed = new Set<t.Node>(
    edits.flatMap(({ kind, at }) => (kind === 'remove' ? at.node : [])),
  );
  if (removed.size === 0) return edits;
  return edits.filter(({ at }) => ![...upwards(at.parent)].some(({ node }) => removed.has(node)));
}

function planEdit(call: Resolved, at: Located<CallNode>, planner: Planner): Edit | undefined {
  const { source, reporter } = planner;
  const target = call.target?.kind === 'annotated' ? call.target : undefined;
  const declaration = target?.declaration;
  const position = positionOf(call.node, source);
  const planned = (): Planned => ({
    at,
    position,
    declaration,
    site: {
      ...planner.trace(position),
      member: memberAt(at, source),
      className: classNameAt(at, source),
    },
  });

  const conditions = call.term.form === 'call' ? (target?.annotation.conditions ?? []) : [];
  if (conditions.length > 0) {
    const fate = fateOf(at);
    if (fate === 'used') {
      if (!planner.installed) {
        reporter.fail(position, messages.conditionalValue(declaration?.name ?? '', conditions));
      }
    } else if (fate === 'returned' && target?.hasValue) {
      reporter.report('advice', position, messages.conditionalBody(declaration?.name ?? ''));
    } else if (!conditions.some((symbol) => planner.define.includes(symbol))) {
      return { kind: 'remove', ...planned() };
    }
  }

  // A comment on a call that we cannot resolve knows nothing of `.call` or `.apply`.
  const via = target ? call.via : 'direct';
  if (via === 'apply' && call.term.spread && call.term.args.length < 2) {
    reporter.report(
      'lost-caller',
      position,
      messages.notFilled(declaration?.name ?? '', messages.spreadApply()),
    );
    return undefined;
  }
  const fillings = fillingsOf(call, via, target?.annotation.slots ?? [], source);
  if (fillings.length === 0) return undefined;
  const forwarder = call.requested ? undefined : forwarderOf(call, at, planner.ev);
  // Without a site from `new`, the subclass's own would give the base another package's resources.
  if (call.term.form === 'super' && !forwarder && !call.requested) {
    const texts =
      call.owner?.construct?.relay?.arguments === 'transparent'
        ? []
        : fillings.filter(({ kind }) => kind === 'argumentText');
    return texts.length > 0
      ? { kind: 'fill', ...planned(), via, fillings: texts, forwarder }
      : undefined;
  }
  return { kind: 'fill', ...planned(), via, fillings, forwarder };
}

function forwarderOf({ owner }: Resolved, at: Located, ev: Evaluator): Forwarder | undefined {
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
