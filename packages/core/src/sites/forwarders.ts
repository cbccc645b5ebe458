// Constructors and overrides that take a site out of their arguments, and hand it to their base.
import type * as t from '@babel/types';
import { type CallNote, isWithin, spanOf } from '../declare/notes.js';
import { lookup, unguarded } from '../declare/scope.js';
import { isName } from '../declare/syntax.js';
import type { FunctionTerm } from '../declare/terms.js';
import { isArgument, type Slot } from '../resolve/annotations.js';
import { forwardSlot } from '../resolve/constructors.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { arityOf, inheritance, takesCaller } from '../resolve/inheritance.js';
import { goesBeside, overloaded, shiftOf, type Via } from '../resolve/targets.js';
import type { Compilation } from './compilation.js';
import type { Filling } from './fillings.js';
import { argumentsOf } from './nodes.js';
import type { SiteNode } from '../declare/context.js';
import { type Located, upwards } from './tree.js';

interface Method {
  readonly node: t.ClassMethod;
  /** The number of its named parameters. */
  readonly arity: number;
}

export interface AnnotatedOverride extends Method {
  readonly method: FunctionTerm;
  readonly slots: readonly Slot[];
  /** The runtime function that takes the injected values out of the override's arguments. */
  readonly prologue: 'inherit' | 'unpack' | 'peek';
}

export type Forwarder =
  AnnotatedOverride | (Method & { readonly resources: boolean; readonly url: boolean });

/** For a `super(…)`: the constructor around it, if that gets a site from `new`. */
export function constructorAround(
  { owner }: CallNote,
  at: Located,
  ev: Evaluator,
): Forwarder | undefined {
  const slot = owner && forwardSlot(ev, owner);
  if (!slot) return undefined;
  for (const { parent, key } of upwards(at)) {
    if (parent?.node.type !== 'ClassMethod' || parent.node.kind !== 'constructor') continue;
    // A `super(…)` in a parameter's default runs before the prologue could.
    return key === 'body'
      ? { node: parent.node, arity: slot.index, resources: slot.resources, url: !!slot.url }
      : undefined;
  }
  return undefined;
}

/** The overrides in this file whose calls are filled for their base. Inner ones come first. */
export function annotatedOverridesIn({ tree, notes, ev }: Compilation): AnnotatedOverride[] {
  return notes.overrides.flatMap((note) => {
    const { method } = note;
    // A method without `argumentUse` neither calls its base nor can see an added argument.
    if (!method.argumentUse) return [];
    ev.begin();
    const base = inheritance(ev, method, overloaded(ev, method, undefined));
    const slots = base?.annotation.slots ?? [];
    if (slots.length === 0 || takesCaller(ev, method)) return [];
    const { node } = tree.at<t.ClassMethod>(note);
    const isRead = slots.some(
      (slot) => goesBeside(slot, base) && method.argumentUse?.reads?.includes(slot.index),
    );
    const prologue = isRead ? 'peek' : base?.beside === undefined ? 'inherit' : 'unpack';
    return { node, arity: arityOf(method), method, slots, prologue };
  });
}

/** Whether its body could tell that an argument was added. */
export function seesArguments({ method, slots }: AnnotatedOverride): boolean {
  return method.argumentUse?.kind !== 'named' && slots.some(isArgument);
}

/**
 * The override whose received values this call passes on, because it is `super.same(…)` or spreads
 * all of the override's arguments.
 */
export function overrideAround(
  overrides: readonly AnnotatedOverride[],
  note: CallNote,
  node: SiteNode,
  via: Via,
): AnnotatedOverride | undefined {
  return overrides.find(({ node: { body }, method }) => {
    if (!isWithin(note, [spanOf(body)])) return false;
    if (method.argumentUse?.superCalls.includes(note.term)) return true;
    const last = argumentsOf(node).at(-1);
    const list =
      via === 'apply' ? last : last?.type === 'SpreadElement' ? last.argument : undefined;
    const rest = method.params.at(-1);
    return isName(list, 'arguments') || (rest?.arity === 'rest' && isName(list, rest.name ?? ''));
  });
}

/** The index at which an override was given what a filling needs. */
export function receivedAt({ slots }: AnnotatedOverride, kind: Slot['kind']): number | undefined {
  const plain = (slotKind: Slot['kind']): string => (slotKind === 'rest' ? 'caller' : slotKind);
  return slots.find((slot) => isArgument(slot) && plain(slot.kind) === plain(kind))?.index;
}

/** An argument that an override hands on as it is keeps the text that it was first written as. */
export function withReceivedText(
  filling: Filling,
  override: AnnotatedOverride,
  { term }: CallNote,
  via: Via,
): Filling {
  const own = override.slots.find((slot) => slot.kind === 'argumentText');
  if (filling.kind !== 'argumentText' || !own) return filling;
  const written = via === 'apply' ? undefined : term.args[filling.source + shiftOf(via)];
  const argument = written && unguarded(written);
  const isHandedOn = argument
    ? argument.kind === 'name' && lookup(argument) === override.method.params[own.source]?.variable
    : via === 'apply' || term.spread;
  const { kind, index, source, isBeside } = filling;
  return isHandedOn ? { kind, index, source, ...(isBeside && { isBeside }) } : filling;
}
