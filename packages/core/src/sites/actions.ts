// What is to be done at each call: to fill it, to track it, to remove it, or nothing.
import type * as t from '@babel/types';
import type { SiteNode } from '../declare/context.js';
import type { CallNote } from '../declare/notes.js';
import type { Scope } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import type { Position } from '../diagnostics/reporter.js';
import type { Annotated, Declaration, Via } from '../resolve/targets.js';
import type { Compilation } from './compilation.js';
import { fateOf } from './fate.js';
import { type Filling, fillingsOf } from './fillings.js';
import {
  constructorAround,
  type Forwarder,
  type AnnotatedOverride,
  overrideAround,
  receivedAt,
  withReceivedText,
} from './forwarders.js';
import type { HandOn } from './handed-on.js';
import { positionOf } from './position.js';
import type { ResolvedCall } from './resolve-calls.js';
import { type Site, siteAt } from './site.js';
import { createMatcher } from './tracking.js';
import { type Located, upwards } from './tree.js';

interface Planned {
  readonly at: Located<SiteNode>;
  readonly scope: Scope;
  /**
   * The call's position in the text that we were given. `site` has its position in the source as
   * written, before any earlier tool.
   */
  readonly position: Position;
  readonly site: Site;
  /**
   * It is `undefined` if the action comes from a `@caller` comment at the call, or from a `track`
   * pattern.
   */
  readonly declaration: Declaration | undefined;
}

export interface Fill extends Planned {
  readonly kind: 'fill';
  readonly via: Via;
  readonly fillings: readonly Filling[];
  readonly forwarder: Forwarder | undefined;
  /** Whether the override's own resources are added as a fallback behind those that it received. */
  readonly addsOwnTexts?: boolean;
}

export interface Track extends Planned {
  readonly kind: 'track';
  /** Empty if only the tag `@trackCaller` asked. */
  readonly patterns: readonly string[];
}

export interface Remove extends Planned {
  readonly kind: 'remove';
  /** An arrow returns the call's promise. */
  readonly givesPromise: boolean;
}

export type Action = Fill | Track | Remove | HandOn;

/** What the stages have found in one file. */
export interface CallsAndActions {
  readonly calls: readonly ResolvedCall[];
  readonly actions: readonly Action[];
}

function plannedAt(
  note: CallNote,
  via: Via,
  declaration: Declaration | undefined,
  compilation: Compilation,
): Planned {
  const { tree } = compilation;
  const at = tree.at<SiteNode>(note);
  const position = positionOf(at.node, tree, via);
  const site = siteAt(at, position, compilation);
  return { at, scope: note.scope, position, declaration, site };
}

/** Inner calls come before the calls around them. */
export function actionsFor(
  calls: readonly ResolvedCall[],
  handed: readonly HandOn[],
  overrides: readonly AnnotatedOverride[],
  compilation: Compilation,
): Action[] {
  const trackingOf = createMatcher(compilation);
  const atCalls = calls.flatMap((call): Action[] => {
    const { note, target, requested } = call;
    const annotated = target?.kind === 'annotated' ? target : undefined;
    const own =
      annotated || requested ? actionFor(call, annotated, overrides, compilation) : undefined;
    const tracking = own?.kind === 'remove' ? undefined : trackingOf(call);
    if (!tracking) return own ? [own] : [];
    const planned =
      own && call.reach.via !== 'factory' ? own : plannedAt(note, 'direct', undefined, compilation);
    const { at, scope, position, site } = planned;
    return [...(own ? [own] : []), { kind: 'track', at, scope, position, site, ...tracking }];
  });
  const actions = [...handed, ...atCalls];
  const removed = new Set<t.Node>(
    actions.flatMap(({ kind, at }) => (kind === 'remove' ? at.node : [])),
  );
  const isKept = ({ at }: Action): boolean =>
    ![...upwards(at.parent)].some(({ node }) => removed.has(node));
  return withoutDeepTracking(removed.size > 0 ? actions.filter(isKept) : actions, compilation);
}

/** Each tracked call of a chain adds an arrow around those before it, and V8 runs out of stack at about 600. */
const MOST_NESTED_TRACKING = 400;

function withoutDeepTracking(actions: Action[], { reporter }: Compilation): Action[] {
  const tracked = new Set<t.Node>(
    actions.flatMap(({ kind, at }) => (kind === 'track' ? at.node : [])),
  );
  if (tracked.size <= MOST_NESTED_TRACKING) return actions;
  return actions.filter(({ kind, at, position }) => {
    if (kind !== 'track') return true;
    const depth = [...upwards(at.parent)].filter(({ node }) => tracked.has(node)).length;
    if (depth === MOST_NESTED_TRACKING) {
      reporter.report('advice', position, messages.notTracked(messages.longChain(depth)));
    }
    return depth < MOST_NESTED_TRACKING;
  });
}

function isRemoved(
  { at, position }: Planned,
  target: Annotated,
  compilation: Compilation,
): boolean {
  const { reporter, installed, define } = compilation;
  const {
    annotation: { conditions },
    declaration: { name },
  } = target;
  if (conditions.length === 0) return false;
  const fate = fateOf(at);
  if (fate === 'used') {
    if (!installed) reporter.fail(position, messages.conditionalValue(name, conditions));
    return false;
  }
  if (fate === 'returned' && target.gives === 'value') {
    reporter.report('advice', position, messages.conditionalBody(name));
    return false;
  }
  return !conditions.some((symbol) => define.includes(symbol));
}

function actionFor(
  call: ResolvedCall,
  target: Annotated | undefined,
  overrides: readonly AnnotatedOverride[],
  compilation: Compilation,
): Fill | Remove | undefined {
  const { reporter, ev } = compilation;
  const { note, requested } = call;
  const { term, owner } = note;
  // A comment on a call that we cannot resolve knows nothing of `.call` or `.apply`.
  const via = target ? call.reach.via : 'direct';
  const planned = plannedAt(note, via, target?.declaration, compilation);
  const { at, position } = planned;
  if (target && term.form === 'call' && isRemoved(planned, target, compilation)) {
    const givesPromise = target.gives === 'promise' && fateOf(at) === 'returned';
    return { kind: 'remove', ...planned, givesPromise };
  }

  const name = target?.declaration.name ?? '';
  if (via === 'apply' && term.spread && term.args.length < 2) {
    reporter.report('lost-caller', position, messages.notFilled(name, messages.spreadApply()));
    return undefined;
  }
  const { fillings, loss } = fillingsOf(call, at.node, via, target, compilation);
  const override = requested ? undefined : overrideAround(overrides, note, at.node, via);
  const isTransparent = (owner?.construct ?? override?.method)?.argumentUse?.kind === 'transparent';
  if (loss && !isTransparent) {
    reporter.report('lost-caller', position, messages.notFilled(name, loss));
  }
  if (fillings.length === 0) return undefined;
  if (target?.caveat) {
    reporter.report(
      'advice',
      position,
      messages.mayGetLost(name, target.caveat),
      target.caveat + name,
    );
  }

  const fill = { kind: 'fill', ...planned, via, fillings, forwarder: undefined } as const;
  if (override && fillings.every(({ kind }) => receivedAt(override, kind) !== undefined)) {
    return {
      ...fill,
      forwarder: override,
      addsOwnTexts:
        fillings.some(({ kind }) => kind === 'callerResources') &&
        compilation.tables.hasFiles(planned.site.origin.root),
      fillings: fillings.map((filling) => withReceivedText(filling, override, note, via)),
    };
  }
  if (term.form !== 'super' || requested) return fill;
  const forwarder = constructorAround(note, at, ev);
  if (forwarder) return { ...fill, forwarder };
  // This `super(…)` has no site from `new` to forward. The subclass's own site would give the base
  // the wrong package's resources, so only argument texts are filled.
  const texts = isTransparent ? [] : fillings.filter(({ kind }) => kind === 'argumentText');
  return texts.length > 0 ? { ...fill, fillings: texts } : undefined;
}
