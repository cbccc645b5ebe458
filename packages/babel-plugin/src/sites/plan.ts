// From resolved calls to a list of edits. Nothing is changed here.
import type * as t from '@babel/types';
import type { CallNode, Source } from '../declare/context.js';
import type { Call, ClassTerm } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Position, Reporter } from '../diagnostics/reporter.js';
import type { Slot } from '../resolve/annotations.js';
import {
  type Declaration,
  forwardSlot,
  isOpen,
  type Target,
  type Via,
} from '../resolve/targets.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { locate, type Located, upwards } from './ancestry.js';
import { isDiscarded } from './conditional.js';
import { classNameAt, memberAt } from './member.js';
import type { Origin, Tracer } from './origin.js';
import { argumentTextOf, positionOf } from './position.js';

export interface Resolved {
  readonly node: CallNode;
  readonly term: Call;
  readonly owner?: ClassTerm | undefined;
  readonly target: Target;
  readonly via: Via;
  /** A comment at the call asks for a `Caller`. */
  readonly requested: boolean;
}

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

/** An argument to add. Its index counts in the list that is edited, so with `.call` from `this`. */
export type Filling = Slot & { readonly text?: string };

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
    if (!isDiscarded(at)) {
      if (!planner.installed)
        reporter.fail(position, messages.conditionalValue(declaration?.name ?? '', conditions));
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

function fillingsOf(
  { node, term, requested }: Resolved,
  via: Via,
  slots: readonly Slot[],
  source: Source,
): Filling[] {
  const shift = via === 'call' ? 1 : 0;
  const list = via === 'apply' ? node.arguments[1] : undefined;
  const written =
    via !== 'apply' ? node.arguments : list?.type === 'ArrayExpression' ? list.elements : [];
  const spreadAt = written.findIndex((argument) => argument?.type === 'SpreadElement');
  const known = spreadAt < 0 ? written : written.slice(0, spreadAt);

  const fillings = slots
    .filter((slot) => (via === 'apply' ? mayBeOpen(slot, known) : isOpen(slot, term, shift)))
    .map((slot): Filling => {
      const index = slot.index + shift;
      if (slot.kind !== 'argumentText') return { ...slot, index };
      const quoted = known[slot.source + shift];
      return { ...slot, index, text: quoted ? argumentTextOf(quoted, source) : '' };
    });
  if (
    requested &&
    !slots.some(({ kind }) => kind === 'caller' || kind === 'rest' || kind === 'forward')
  ) {
    fillings.push({ kind: 'rest', index: 0 });
  }
  return fillings;
}

/** In the array of `.apply`, what may be `undefined` is settled at run time. */
function mayBeOpen({ kind, index }: Slot, known: readonly (t.Node | null)[]): boolean {
  const argument = known[index];
  if (kind === 'rest' || !argument) return true;
  return argument.type === 'Identifier'
    ? argument.name === 'undefined'
    : argument.type === 'UnaryExpression' && argument.operator === 'void';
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
