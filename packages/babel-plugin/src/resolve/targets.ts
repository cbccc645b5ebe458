// Which declaration does this call reach, and what does that declaration ask for?
import { FORMAT } from '../declare/types/builtins.js';
import { isOmitted } from '../declare/scope.js';
import type { Call, ClassTerm, FunctionTerm, Place } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import {
  type Annotation,
  annotationOf,
  builtinName,
  isSameAnnotation,
  mergeAnnotations,
  type Slot,
} from './annotations.js';
import type { Evaluator } from './evaluator.js';
import { clashesOf } from './overrides.js';
import { applicable, callable, functionMethod } from './signatures.js';
import type { ClassValue, FunctionValue, Value } from './values.js';

export interface Declaration {
  readonly name: string;
  readonly place: Place;
  readonly params?: FunctionTerm['params'];
}

export interface Annotated {
  readonly kind: 'annotated';
  readonly declaration: Declaration;
  readonly annotation: Annotation;
  /** For a conditional function: whether a call of it has a value. */
  readonly hasValue?: boolean;
}

/** `undefined` is a call that reaches nothing annotated, as far as we can see. */
export type Target =
  | Annotated
  /** Something annotated is in reach, but filling the call could be wrong. */
  | {
      readonly kind: 'doubtful';
      readonly declaration: Declaration;
      readonly reason: string;
      /** Names a reason that calls in many files share. */
      readonly cause?: string;
    }
  | undefined;

export function withSlots(target: Target): Annotated | undefined {
  return target?.kind === 'annotated' && target.annotation.slots.length > 0 ? target : undefined;
}

export type Via = 'direct' | 'call' | 'apply';

export function targetOfCall(ev: Evaluator, call: Call): { target: Target; via: Via } {
  const method = functionMethod(ev, call, undefined);
  if (!method) {
    return { target: targetOf(ev, ev.value(call.callee), call.form, call), via: 'direct' };
  }
  if (method.via === 'bind') return { target: undefined, via: 'direct' };
  const shifted = method.via === 'call' ? { ...call, args: call.args.slice(1) } : undefined;
  return { target: targetOf(ev, method.target, 'call', shifted), via: method.via };
}

/** What a value asks for when it is called. Without a `call`, every overload has to agree. */
export function targetOf(ev: Evaluator, value: Value, form: Call['form'], call?: Call): Target {
  const functions = callable(ev, value, form);
  return functions.kind === 'unknown' || functions.kind === 'nothing'
    ? undefined
    : targetAmong(ev, functions, form, call);
}

function targetAmong(ev: Evaluator, functions: Value, form: Call['form'], call?: Call): Target {
  const visit = (part: Value): Target => {
    switch (part.kind) {
      case 'either': {
        const { parts, fork } = part;
        if (!fork) return agree(parts.map(visit), messages.alternatives);
        const target = agree(parts.map(visit), () => messages.fork(fork.specifier, fork.files));
        if (target?.kind !== 'doubtful') return target;
        return { ...target, cause: `${target.declaration.place.file} ${target.reason}` };
      }
      case 'views':
        return merge(part.parts.map(visit));
      case 'function':
        if (form !== 'call') return constructed(ev, part, call);
        return overloaded(ev, part.term, call) ?? inherited(ev, part, call);
      case 'class': {
        const target = constructed(ev, part, call);
        return target && part.orSubclass ? doubt(target, messages.maybeSubclass()) : target;
      }
      default:
        return undefined;
    }
  };
  return visit(functions);
}

/** An override that asks for nothing gets what it would by the declared type, if it can take that. */
function inherited(ev: Evaluator, { term, declared }: FunctionValue, call?: Call): Target {
  const target = declared && targetOf(ev, declared, 'call', call);
  if (target?.kind !== 'annotated') return undefined;
  return clashesOf(term, [], target).length === 0 ? target : undefined;
}

export function doubt({ declaration }: NonNullable<Target>, reason: string): Target {
  return { kind: 'doubtful', declaration, reason };
}

function agree(targets: readonly Target[], reason: () => string): Target {
  const first = targets.find((target) => target !== undefined);
  if (first?.kind !== 'annotated') return first;
  const isAlike = (target: Target): boolean =>
    target?.kind === 'annotated' && isSameAnnotation(target.annotation, first.annotation);
  return targets.every(isAlike) ? first : doubt(first, reason());
}

function merge(targets: readonly Target[]): Target {
  const [first, ...others] = targets.filter((target) => target?.kind === 'annotated');
  if (!first) return targets.find((target) => target !== undefined);
  let annotation: Annotation | undefined = first.annotation;
  for (const other of others) annotation &&= mergeAnnotations(annotation, other.annotation);
  return annotation ? { ...first, annotation } : doubt(first, messages.contradiction());
}

function declared(ev: Evaluator, declaration: FunctionTerm): Target {
  const found = annotationOf(ev, declaration);
  if (!found) return undefined;
  return 'message' in found
    ? { kind: 'doubtful', declaration, reason: found.message }
    : {
        kind: 'annotated',
        declaration,
        annotation: found,
        hasValue: hasValue(ev, declaration, found),
      };
}

function hasValue(ev: Evaluator, fn: FunctionTerm, { conditions }: Annotation): boolean {
  // A signature without a result, as from the `annotate` option, does not say that there is one.
  if (conditions.length === 0 || (!fn.hasBody && fn.place.line === 0)) return false;
  return ev.value(fn.result).kind !== 'nothing';
}

function overloaded(ev: Evaluator, fn: FunctionTerm, call: Call | undefined): Target {
  if (fn.overloads.length === 0) return declared(ev, fn);
  const signatures = applicable(ev, fn, call, undefined).map((signature) =>
    declared(ev, signature),
  );
  const chosen = agree(signatures, messages.overloads);
  const implementation = fn.hasBody ? declared(ev, fn) : undefined;
  return merge([implementation, chosen]);
}

function constructed(
  ev: Evaluator,
  value: ClassValue | FunctionValue,
  call: Call | undefined,
): Target {
  const { term, env } = value;
  const constructor = term.kind === 'class' ? term.construct : term;
  const own = constructor && overloaded(ev, constructor, call);
  const relay = constructor?.relay;
  const forward = (slot: Slot): Target =>
    own?.kind === 'doubtful'
      ? own
      : merge([own, { kind: 'annotated', declaration: term, annotation: only(slot) }]);

  const receiver = relay?.prologue && builtinName(ev, relay.prologue.callee, FORMAT);
  if (relay?.prologue && receiver) {
    return forward({
      kind: 'forward',
      index: relay.prologue.arity,
      resources: receiver !== 'receive',
    });
  }
  const { base } = term;
  if (!base) return own;
  return ev.guard<Target>(term, undefined, () => {
    if (!constructor || relay?.arguments === 'transparent') {
      return own ?? targetOf(ev, ev.value(base, env), 'new', call);
    }
    const slot = term.kind === 'class' ? forwardSlot(ev, term) : undefined;
    if (!slot || term.kind !== 'class') return own;
    // An extra argument is harmless to a constructor that cannot see it, compiled or not.
    const compiled = ev.world.willCompile(term);
    if (compiled === 'yes' || (compiled === 'perhaps' && relay?.arguments === 'named')) {
      return forward(slot);
    }
    return own ?? { kind: 'doubtful', declaration: term, reason: messages.notForwarding() };
  });
}

function only(slot: Slot): Annotation {
  return { slots: [slot], conditions: [], resourceKey: undefined };
}

/** Whether a call may leave the slot empty. `shift` counts the arguments before the function's own. */
export function isOpen(slot: Slot, call: Call, shift = 0): boolean {
  return (
    slot.kind === 'rest' || slot.kind === 'forward' || isOmitted(call.args[slot.index + shift])
  );
}

/** What a class's constructor needs from `new`, because its `super(…)` leaves it to the base. */
export function forwardSlot(
  ev: Evaluator,
  term: ClassTerm,
): Extract<Slot, { kind: 'forward' }> | undefined {
  const { construct } = term;
  if (!construct?.relay || construct.relay.arguments === 'transparent') return undefined;
  const wanted = construct.relay.superCalls.flatMap((call) => {
    const { target } = targetOfCall(ev, call);
    const slots = target?.kind === 'annotated' ? target.annotation.slots : [];
    return slots.filter((slot) => slot.kind !== 'argumentText' && isOpen(slot, call));
  });
  if (wanted.length === 0) return undefined;
  return {
    kind: 'forward',
    index: construct.params.filter((param) => param?.arity !== 'rest').length,
    resources: wanted.some(
      (slot) => slot.kind === 'callerResources' || (slot.kind === 'forward' && slot.resources),
    ),
  };
}
