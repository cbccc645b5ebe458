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
import { type Annotated, asking, isOpen, merge, type CallTarget, targetOf } from './targets.js';

/** The number of parameters before any rest parameter. */
export function arityOf({ params }: FunctionTerm): number {
  return params.at(-1)?.arity === 'rest' ? params.length - 1 : params.length;
}

/**
 * The annotation that an override inherits from its base method, without what it already asks for
 * in `own`.
 */
export function inheritance(
  ev: Evaluator,
  method: FunctionTerm,
  own: CallTarget,
): Annotated | undefined {
  const { overrides, argumentUse } = method;
  if (!overrides || own?.kind === 'doubtful') return undefined;
  const base = ev.guard<CallTarget>(
    method,
    undefined,
    () => targetOf(ev, ev.value(overrides), 'call'),
    1,
  );
  if (base?.kind !== 'annotated') return undefined;
  const mine = own?.annotation.slots ?? [];
  const arity = Math.max(...[method, ...method.overloads].map(arityOf));
  // If the override asks for a value itself, in any parameter, it does not inherit that request.
  const isOwn = (slot: Slot): boolean =>
    mine.some((other) => other.kind === slot.kind && other.property === slot.property);
  const slots = base.annotation.slots
    .filter((slot) => !isOwn(slot))
    .map((slot) => (slot.kind === 'rest' ? { ...slot, index: Math.max(slot.index, arity) } : slot));
  // An added property cannot be hidden from the override, so it is inherited only if the override
  // never looks at that argument.
  const isBlind = !argumentUse || argumentUse.kind === 'transparent';
  const fits =
    (slots.length > 0 || mine.length === 0) &&
    slots.every((slot) => slot.index >= arity && (isBlind || isArgument(slot))) &&
    mine.every((slot) => slot.index < arity) &&
    !(slots.some(({ kind }) => kind === 'rest') && mine.some(({ kind }) => kind === 'caller')) &&
    clashesOf(method, mine, base).length === 0;
  if (!fits) return undefined;
  // A `Caller` that is appended after all arguments cannot displace one of the override's own.
  const isOpenToAll =
    argumentUse?.kind === 'open' &&
    slots.length > 0 &&
    slots.every(({ kind }) => kind !== 'rest') &&
    !takesCaller(ev, method);
  const beside =
    argumentUse?.kind === 'transparent' ? base.beside : isOpenToAll ? arity : undefined;
  return {
    ...base,
    annotation: { ...base.annotation, slots },
    beside,
    overrides: [method, ...(base.overrides ?? [])],
  };
}

/** An override that takes the `Caller` from its rest parameter has asked for it. */
export function takesCaller(ev: Evaluator, { argumentUse }: FunctionTerm): boolean {
  return (
    argumentUse?.callees?.some((callee) => builtinName(ev, callee, RUNTIME) === 'takeCaller') ??
    false
  );
}

/**
 * Describes the slots for the prologue, the statement that takes injected values out of an
 * override's arguments. Each index has a slot's kind, or the index of the argument that is quoted.
 */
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
    const kind = [...SLOT_KINDS, 'rest' as const].find((known) => known === entry);
    return kind && kind !== 'argumentText' ? { kind, index } : [];
  });
}

/** What a call of the method asks for, given what it says itself. */
export function withInherited(ev: Evaluator, method: FunctionTerm, own: CallTarget): CallTarget {
  const { argumentUse, overrides } = method;
  if (!overrides && !argumentUse?.prologue) return own;
  const base = inheritance(ev, method, own);
  const override = base && { ...base, declaration: method };
  const prologue = argumentUse?.prologue && builtinName(ev, argumentUse.prologue.callee, FORMAT);
  if (argumentUse?.prologue && prologue) {
    const { arity, wanted } = argumentUse.prologue;
    const target = merge([own, override, asking(method, slotsIn(wanted))]);
    const beside = prologue === 'inherit' ? undefined : arity;
    return target?.kind === 'annotated' ? { ...target, beside } : target;
  }
  if (!override) return own;
  const { slots } = override.annotation;
  const compiled = ev.world.willCompile(method.place);
  if (
    !argumentUse ||
    argumentUse.kind === 'transparent' ||
    slots.length === 0 ||
    compiled === 'yes'
  ) {
    return merge([own, override]);
  }
  const reason = messages.notPassingOn();
  // This override is not compiled by us and would notice an added argument, so none is added.
  if (argumentUse.kind === 'open') {
    return own ?? { kind: 'doubtful', declaration: method, reason, isAdvice: true };
  }
  const isLost = argumentUse.superCalls.some((call) => slots.some((slot) => isOpen(slot, call)));
  return merge([own, isLost && compiled === 'no' ? { ...override, caveat: reason } : override]);
}
