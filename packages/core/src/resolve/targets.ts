// Finds the declaration that a call reaches, and the values that this declaration asks for.
import { ELEMENT_FACTORY, isFramework } from '../declare/types/frameworks.js';
import { isOmitted } from '../declare/scope.js';
import {
  type Call,
  type FunctionTerm,
  type ObjectTerm,
  type Place,
  type Term,
  TYPE,
  UNKNOWN,
} from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import {
  type Annotation,
  annotationOf,
  functionBehind,
  isArgument,
  isSame,
  mergeAnnotations,
  type Slot,
} from './annotations.js';
import { constructed } from './constructors.js';
import type { Evaluator } from './evaluator.js';
import { withInherited } from './inheritance.js';
import { clashesOf } from './overrides.js';
import { applicable, callable, functionMethod } from './signatures.js';
import { type ClassValue, type FunctionValue, singles, type Value } from './values.js';

export interface Declaration {
  readonly name: string;
  readonly place: Place;
  readonly params?: FunctionTerm['params'];
  readonly hasBody?: boolean;
}

export interface Annotated {
  readonly kind: 'annotated';
  readonly declaration: Declaration;
  readonly annotation: Annotation;
  /** What a call of a `@conditional` function returns. `promise` means a `Promise<void>`. */
  readonly gives?: 'nothing' | 'promise' | 'value';
  /**
   * The override uses every argument from this index on, so injected values travel in an extra last
   * argument.
   */
  readonly beside?: number | undefined;
  /** The overrides that the call goes through before it reaches the annotation. */
  readonly overrides?: readonly FunctionTerm[] | undefined;
  /** If set, each call gets this advice on why the injected values may not arrive. */
  readonly caveat?: string;
}

/** `undefined` is a call that reaches nothing annotated, as far as we can see. */
export type CallTarget =
  | Annotated
  /** Something annotated is in reach, but filling the call could be wrong. */
  | {
      readonly kind: 'doubtful';
      readonly declaration: Declaration;
      readonly reason: string;
      /** Names a reason that calls in many files share. */
      readonly cause?: string;
      /** The call may be right as it is. */
      readonly isAdvice?: true;
    }
  | undefined;

export function withSlots(target: CallTarget): Annotated | undefined {
  return target?.kind === 'annotated' && target.annotation.slots.length > 0 ? target : undefined;
}

export function goesBeside(slot: Slot, target: Annotated | undefined): boolean {
  return isArgument(slot) && slot.index >= (target?.beside ?? Infinity);
}

/** `factory` is compiled JSX, such as `jsx(Label, props)`. */
export type Via = 'direct' | 'call' | 'apply' | 'factory';

/** How many arguments stand before the function's own. */
export function shiftOf(via: Via): number {
  return via === 'call' || via === 'factory' ? 1 : 0;
}

/** What a call runs, and how. Without a `call`, its arguments are not known. */
export interface Reach {
  readonly callee: Value;
  readonly via: Via;
  readonly form: Call['form'];
  readonly call: Call | undefined;
}

export function reachOf(ev: Evaluator, call: Call, isElement = false): Reach {
  const method = functionMethod(ev, call, undefined);
  const shifted = (): Call => ({ ...call, args: call.args.slice(1) });
  if (method?.via === 'bind') return { callee: UNKNOWN, via: 'direct', form: 'call', call };
  if (method) {
    const { via, target: callee } = method;
    return { callee, via, form: 'call', call: via === 'call' ? shifted() : undefined };
  }
  const component = isElement ? call.callee : isFactory(ev, call) ? call.args[0] : undefined;
  const callee = ev.value(component ?? call.callee);
  if (!component) return { callee, via: 'direct', form: call.form, call };
  const isClass = singles(callable(ev, callee, 'new')).some(({ kind }) => kind === 'class');
  const form = isClass ? 'new' : 'call';
  return { callee, via: isElement ? 'direct' : 'factory', form, call: undefined };
}

function isFactory(ev: Evaluator, { callee, form }: Call): boolean {
  const fn = form === 'call' ? functionBehind(ev, callee) : undefined;
  return fn !== undefined && isFramework(fn.place.file) && ELEMENT_FACTORY.test(fn.name);
}

export function targetOfCall(ev: Evaluator, term: Call): CallTarget {
  const { callee, form, call } = reachOf(ev, term);
  return targetOf(ev, callee, form, call);
}

/** What a value asks for when it is called. Without a `call`, every overload has to agree. */
export function targetOf(ev: Evaluator, value: Value, form: Call['form'], call?: Call): CallTarget {
  return targetAmong(callable(ev, value, form), (part) => {
    if (part.kind === 'class' || form !== 'call') return constructed(ev, part, call);
    const own = overloaded(ev, part.term, call);
    return withInherited(ev, part.term, own) ?? byDeclaredType(ev, part, call);
  });
}

/** Puts together what `ask` says of each function and class. */
export function targetAmong(
  functions: Value,
  ask: (callee: FunctionValue | ClassValue) => CallTarget,
): CallTarget {
  const each = (parts: readonly Value[]): CallTarget[] =>
    parts.map((part) => targetAmong(part, ask));
  switch (functions.kind) {
    case 'either': {
      const { parts, fork } = functions;
      if (!fork) return agree(each(parts), messages.alternatives);
      const target = agree(each(parts), () => messages.fork(fork.specifier, fork.files));
      if (target?.kind !== 'doubtful') return target;
      return { ...target, cause: `${target.declaration.place.file} ${target.reason}` };
    }
    case 'views':
      return merge(each(functions.parts));
    case 'function':
      return ask(functions);
    case 'class': {
      const target = ask(functions);
      return target && functions.orSubclass ? doubt(target, messages.maybeSubclass()) : target;
    }
    default:
      return undefined;
  }
}

/**
 * If a test showed the receiver's class and its method asks for nothing, the call is filled as for
 * the receiver's declared type, unless that would clash with the method's parameters.
 */
function byDeclaredType(ev: Evaluator, { term, declared }: FunctionValue, call?: Call): CallTarget {
  const target = declared && targetOf(ev, declared, 'call', call);
  if (target?.kind !== 'annotated') return undefined;
  return clashesOf(term, [], target).length === 0 ? { ...target, beside: undefined } : undefined;
}

export function doubt({ declaration }: NonNullable<CallTarget>, reason: string): CallTarget {
  return { kind: 'doubtful', declaration, reason };
}

/**
 * Joins what the overrides among these targets need. A target that is no override ignores the extra
 * last argument, which lies past its parameters.
 */
function overridesAmong(targets: readonly Annotated[]): Pick<Annotated, 'beside' | 'overrides'> {
  return {
    beside: targets.find(({ beside }) => beside !== undefined)?.beside,
    overrides: targets.flatMap(({ overrides }) => overrides ?? []),
  };
}

export function agree(targets: readonly CallTarget[], reason: () => string): CallTarget {
  const first = targets.find((target) => target !== undefined);
  if (first?.kind !== 'annotated') return first;
  const isAlike = (target: CallTarget): boolean =>
    target?.kind === 'annotated' && isSame(target.annotation, first.annotation);
  if (!targets.every(isAlike)) return doubt(first, reason());
  return { ...first, ...overridesAmong(targets as readonly Annotated[]) };
}

export function merge(targets: readonly CallTarget[]): CallTarget {
  const [first, ...others] = targets.filter((target) => target?.kind === 'annotated');
  if (!first) return targets.find((target) => target !== undefined);
  let annotation: Annotation | undefined = first.annotation;
  for (const other of others) annotation &&= mergeAnnotations(annotation, other.annotation);
  const { caveat } = others.find((other) => other.caveat) ?? {};
  return annotation
    ? { ...first, annotation, ...overridesAmong([first, ...others]), ...(caveat && { caveat }) }
    : doubt(first, messages.contradiction());
}

export function declared(ev: Evaluator, declaration: FunctionTerm): CallTarget {
  const found = annotationOf(ev, declaration);
  if (!found) return undefined;
  return 'message' in found
    ? { kind: 'doubtful', declaration, reason: found.message }
    : {
        kind: 'annotated',
        declaration,
        annotation: found,
        gives: gives(ev, declaration, found),
      };
}

function gives(
  ev: Evaluator,
  fn: FunctionTerm,
  { conditions }: Annotation,
): NonNullable<Annotated['gives']> {
  // A signature without a result, as from the `annotate` option, does not say that there is one.
  if (conditions.length === 0 || (!fn.hasBody && fn.place.line === 0)) return 'nothing';
  if (ev.value(fn.result).kind === 'nothing') return 'nothing';
  // Behind a JSDoc type stands what the body gives.
  const last = fn.result.kind === 'intersection' ? fn.result.options.at(-1) : undefined;
  const type = last?.kind === 'known' ? last.value : fn.result;
  const isPromise =
    type.kind === 'instance' && type.of.kind === 'name' && type.of.name === `${TYPE}Promise`;
  const [promised] = isPromise ? type.typeArgs : [];
  return promised && ev.value(promised).kind === 'nothing' ? 'promise' : 'value';
}

/** Rest parameters that start at different places want the same of a call that reaches them all. */
function afterArguments(target: CallTarget, call: Call | undefined): CallTarget {
  if (target?.kind !== 'annotated' || !call) return target;
  const slots = target.annotation.slots.map((slot) =>
    slot.kind === 'rest' ? { ...slot, index: Math.max(slot.index, call.args.length) } : slot,
  );
  return { ...target, annotation: { ...target.annotation, slots } };
}

export function overloaded(ev: Evaluator, fn: FunctionTerm, call: Call | undefined): CallTarget {
  if (fn.overloads.length === 0) return declared(ev, fn);
  const signatures = applicable(ev, fn, call, undefined).map((signature) =>
    declared(ev, signature),
  );
  const chosen = agree(
    signatures.map((signature) =>
      afterArguments(signature, signatures.length > 1 ? call : undefined),
    ),
    messages.overloads,
  );
  const implementation = fn.hasBody ? declared(ev, fn) : undefined;
  return merge([implementation, chosen]);
}

export function asking(
  declaration: Declaration,
  slots: readonly Slot[],
  paths: Annotation['paths'] = [],
): Annotated {
  const annotation = { slots, conditions: [], resourceKey: undefined, paths };
  return { kind: 'annotated', declaration, annotation };
}

/** Whether a call may leave the slot empty. `shift` counts the arguments before the function's own. */
export function isOpen({ kind, index, property }: Slot, call: Call, shift = 0): boolean {
  const argument = call.args[index + shift];
  if (kind === 'rest' || kind === 'forward' || isOmitted(argument)) return true;
  return (
    property !== undefined &&
    argument?.kind === 'object' &&
    isOmitted(writtenIn(argument, property))
  );
}

/** What an object literal writes for a key, before or after any spread. */
export function writtenIn({ members, base }: ObjectTerm, key: string): Term | undefined {
  const earlier = base?.kind === 'union' ? base.options[1] : undefined;
  return (
    members.get(key)?.values[0] ??
    (earlier?.kind === 'object' ? writtenIn(earlier, key) : undefined)
  );
}
