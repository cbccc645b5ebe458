// An override that leaves its base's marked places empty is annotated as the base is:
//
//   class Base { info(text, at = caller()) {} }
//   class Quiet extends Base { info(text) {} }      // `quiet.info('x')` gets a site at index 1 too
import { type FunctionTerm, SLOT_KINDS } from '../declare/terms.js';
import { FORMAT, RUNTIME } from '../declare/file-names.js';
import { messages } from '../diagnostics/messages.js';
import { builtinName, isArgument, type Slot } from './annotations.js';
import type { Evaluator } from './evaluator.js';
import { clashesOf } from './overrides.js';
import { type Annotated, asking, isOpen, merge, type Target, targetOf } from './targets.js';

/** The number of parameters before any rest parameter. */
export function arityOf({ params }: FunctionTerm): number {
  return params.at(-1)?.arity === 'rest' ? params.length - 1 : params.length;
}

/** What a method takes over from its base, beyond the slots in `own`. */
export function inheritance(
  ev: Evaluator,
  method: FunctionTerm,
  own: Target,
): Annotated | undefined {
  const { overrides, relay } = method;
  if (!overrides || own?.kind === 'doubtful') return undefined;
  const base = ev.guard<Target>(
    method,
    undefined,
    () => targetOf(ev, ev.value(overrides), 'call'),
    1,
  );
  if (base?.kind !== 'annotated') return undefined;
  const mine = own?.annotation.slots ?? [];
  const arity = Math.max(...[method, ...method.overloads].map(arityOf));
  // What it asks for itself, in whatever place, it does not need from its base.
  const isOwn = (slot: Slot): boolean =>
    mine.some((other) => other.kind === slot.kind && other.property === slot.property);
  const slots = base.annotation.slots
    .filter((slot) => !isOwn(slot))
    .map((slot) => (slot.kind === 'rest' ? { ...slot, index: Math.max(slot.index, arity) } : slot));
  // A property cannot be taken out of an argument, so the method must not be able to tell.
  const isBlind = !relay || relay.arguments === 'transparent';
  const fits =
    (slots.length > 0 || mine.length === 0) &&
    slots.every((slot) => slot.index >= arity && (isBlind || isArgument(slot))) &&
    mine.every((slot) => slot.index < arity) &&
    !(slots.some(({ kind }) => kind === 'rest') && mine.some(({ kind }) => kind === 'caller')) &&
    clashesOf(method, mine, base).length === 0;
  if (!fits) return undefined;
  // A `Caller` after all arguments is in nobody's place.
  const isOpenToAll =
    relay?.arguments === 'open' &&
    slots.length > 0 &&
    slots.every(({ kind }) => kind !== 'rest') &&
    !takesCaller(ev, method);
  const beside = relay?.arguments === 'transparent' ? base.beside : isOpenToAll ? arity : undefined;
  const heirs = [method, ...(base.heirs ?? [])];
  return { ...base, annotation: { ...base.annotation, slots }, beside, heirs };
}

/** An override that takes the `Caller` from its rest parameter has asked for it. */
export function takesCaller(ev: Evaluator, { relay }: FunctionTerm): boolean {
  return relay?.callees?.some((one) => builtinName(ev, one, RUNTIME) === 'takeCaller') ?? false;
}

/** The list that the prologue of an override has, with one entry for each index. */
export function listOf(slots: readonly Slot[]): (string | number)[] {
  const list = Array<string | number>((slots.at(-1)?.index ?? -1) + 1).fill('');
  for (const slot of slots) {
    list[slot.index] = slot.kind === 'argumentText' ? slot.source : slot.kind;
  }
  return list;
}

function slotsIn(list: readonly (string | number)[]): Slot[] {
  return list.flatMap((entry, index): Slot | [] => {
    if (typeof entry === 'number') return { kind: 'argumentText', index, source: entry };
    const kind = [...SLOT_KINDS, 'rest' as const].find((one) => one === entry);
    return kind && kind !== 'argumentText' ? { kind, index } : [];
  });
}

/** What a call of the method asks for, given what it says itself. */
export function withInherited(ev: Evaluator, method: FunctionTerm, own: Target): Target {
  const { relay, overrides } = method;
  if (!overrides && !relay?.prologue) return own;
  const base = inheritance(ev, method, own);
  const heir = base && { ...base, declaration: method };
  const prologue = relay?.prologue && builtinName(ev, relay.prologue.callee, FORMAT);
  if (relay?.prologue && prologue) {
    const { arity, wanted } = relay.prologue;
    const target = merge([own, heir, asking(method, slotsIn(wanted))]);
    const beside = prologue === 'inherit' ? undefined : arity;
    return target?.kind === 'annotated' ? { ...target, beside } : target;
  }
  if (!heir) return own;
  const { slots } = heir.annotation;
  const compiled = ev.world.willCompile(method.place);
  if (!relay || relay.arguments === 'transparent' || slots.length === 0 || compiled === 'yes') {
    return merge([own, heir]);
  }
  const reason = messages.notPassingOn();
  // It would see the added argument, so it gets none.
  if (relay.arguments === 'open') {
    return own ?? { kind: 'doubtful', declaration: method, reason, isAdvice: true };
  }
  const isLost = relay.superCalls.some((call) => slots.some((slot) => isOpen(slot, call)));
  return merge([own, isLost && compiled === 'no' ? { ...heir, caveat: reason } : heir]);
}
