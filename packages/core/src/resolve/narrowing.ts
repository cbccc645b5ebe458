// What a value is where a test, or its initialiser, shows more than its declared type.
import { declaringScope, lookup } from '../declare/scope.js';
import { type Narrowed, NOTHING, THIS, UNKNOWN } from '../declare/terms.js';
import type { Evaluator } from './evaluator.js';
import { instantiate, lineageOf } from './instances.js';
import { callable, eachSignature } from './signatures.js';
import {
  either,
  type Env,
  map,
  orUnknown,
  singles,
  unpatched,
  type Value,
  views,
} from './values.js';

/** Whether the name still means the value that was tested. */
function stands({ guard: { root, endsAt }, scope, at }: Narrowed): boolean {
  if (endsAt !== undefined && endsAt <= at) return false;
  if (declaringScope({ ...root, scope }) !== declaringScope(root)) return false;
  return at < Infinity || (lookup(root)?.values.length ?? 0) <= 1;
}

function testedType(ev: Evaluator, { guard: { test }, outcome }: Narrowed, env: Env): Value {
  if ('class' in test) return instantiate(ev, ev.value(test.class, env), [], env);
  const { call, index } = test;
  const functions = callable(ev, ev.value(call.callee, env), 'call');
  return eachSignature(ev, functions, { call, env }, ({ predicate, params }, bound) => {
    const subject = index === THIS ? 'this' : params[index]?.name;
    const fits =
      predicate && predicate.subject === subject && predicate.asserts === (outcome === 'asserted');
    return fits ? ev.value(predicate.type, bound) : UNKNOWN;
  });
}

/** Whether a value is of the type by its name, or by that of a type that it extends. */
export function isA(ev: Evaluator, value: Value, type: Value): boolean {
  const terms = termsOf(type);
  const own = [...termsOf(value), ...lineageOf(ev, value).map(({ term }) => term)];
  return own.some((term) => terms.includes(term));
}

function termsOf(value: Value): object[] {
  return singles(unpatched(value)).map((single) => ('term' in single ? single.term : single));
}

/**
 * Narrowing to a class decides which method runs. Narrowing to an interface only adds to what was
 * known.
 */
export function knownAs(type: Value, declared: Value): Value {
  if (singles(declared).length === 0) return type;
  return map(type, (single) => {
    if (single.kind === 'instance') return { ...single, declared };
    return views([single, declared]);
  });
}

/** A value under the type that a constant or a cast gives it. The type decides, but hides nothing that is seen. */
export function retyped(ev: Evaluator, value: Value, type: Value): Value {
  if (value.kind === 'patched' && lineageOf(ev, value).length > 0) {
    return { ...value, base: retyped(ev, value.base, type), underType: true };
  }
  // `const shape: Shape = new Box()` runs the methods of `Box`.
  const isOther =
    value.kind === 'instance' &&
    singles(type).some(({ kind }) => kind === 'instance') &&
    !isA(ev, type, value);
  if (isOther) return knownAs(value, type);
  const isFunction = singles(value).some(({ kind }) => kind === 'function');
  const kept = map(value, (single) =>
    single.kind === 'function' ? { ...single, retyped: true } : UNKNOWN,
  );
  return views([type, isFunction ? kept : NOTHING]);
}

export function narrow(ev: Evaluator, term: Narrowed, env: Env): Value {
  const value = ev.value(term.value, env);
  const type = stands(term) ? testedType(ev, term, env) : NOTHING;
  const shown = tested(ev, value, type, term.outcome !== 'failed');
  return term.guard.isShared ? either([shown, value]) : shown;
}

/**
 * The alternatives of a value that remain once a test for `type` has passed or, without `holds`,
 * failed.
 */
function tested(ev: Evaluator, value: Value, type: Value, holds: boolean): Value {
  const isKnown = type.kind === 'either' ? !type.parts.includes(UNKNOWN) : singles(type).length > 0;
  if (!isKnown) return value;

  const parts = value.kind === 'either' ? value.parts : [value];
  const fork = value.kind === 'either' ? value.fork : undefined;
  const fitting = parts.filter((part) => isA(ev, part, type));
  const others = parts.filter((part) => !fitting.includes(part));
  if (!holds) return orUnknown(either(others, fork));
  // Of `Box<Logger> | Other`, `instanceof Box` leaves the first, which says more than the class does.
  const isNamed = fitting.some((part) => isA(ev, type, part));
  if (isNamed || others.length === 0) return either(fitting, fork);
  return either([...fitting, knownAs(type, either(others))], fork);
}
