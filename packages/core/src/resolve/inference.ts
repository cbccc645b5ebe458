// What a type parameter stands for at one call. The parameter's type is worked out with a hole in
// place of `T` and laid over the argument: `new () => T` over the class `Logger` finds a `Logger`.
// It goes a few levels deep, and only in one direction. The rest is for a type checker.
import { FORMAT } from '../declare/file-names.js';
import { isFramework } from '../declare/types/frameworks.js';
import {
  CALL,
  type Call,
  CONSTRUCT,
  type FunctionTerm,
  NOTHING,
  type Term,
  type TypeParameter,
  union,
  UNKNOWN,
  variable,
} from '../declare/terms.js';
import type { Evaluator } from './evaluator.js';
import { instantiate, lineageOf } from './instances.js';
import { memberOf } from './members.js';
import { callable, invoke, typeOfArgument } from './signatures.js';
import {
  bindingOf,
  either,
  type Env,
  map,
  type Single,
  singles,
  type Value,
  views,
} from './values.js';

const HOLE: Value = {
  kind: 'object',
  term: { kind: 'object', members: new Map() },
  env: undefined,
};

const MOST_LEVELS = 3;
/** A type with more members is matched only by its name, or by the keys of an object literal. */
const MOST_MEMBERS = 8;

/** Returns the parts of `given` that stand where `pattern` has the hole. */
function match(ev: Evaluator, pattern: Value, given: Value, level: number): Value[] {
  if (pattern === HOLE) return [given];
  if (level === MOST_LEVELS) return [];
  const options = singles(pattern);
  // In `T | (() => T)`, the bare `T` takes only what fits nothing else.
  const overlay = (single: Single): Value[] => {
    const found = options.flatMap((option) =>
      option === HOLE ? [] : matchOne(ev, option, single, level + 1),
    );
    return found.length === 0 && options.includes(HOLE as Single) ? [single] : found;
  };
  let hasFound = options.includes(HOLE as Single);
  const found = map(given, (single) => {
    const parts = overlay(single);
    hasFound ||= parts.length > 0;
    return parts.length > 0 ? either(parts) : UNKNOWN;
  });
  return hasFound ? [found] : [];
}

function matchOne(ev: Evaluator, pattern: Single, given: Single, level: number): Value[] {
  // Evaluates a part of `given` only if that part of the pattern has the hole, because a callback's
  // result may depend on the type that is being inferred.
  const inner = (part: Value, of: () => Value): Value[] => {
    const isSelf = pattern === given;
    if (!isSelf && match(ev, part, part, level).length === 0) return [];
    const value = isSelf ? part : of();
    return value.kind === 'nothing' ? [] : match(ev, part, value, level);
  };
  if (pattern.kind === 'function') {
    const functions = callable(ev, given, 'call');
    const { predicate, result } = pattern.term;
    if (singles(functions).length === 0) return [];
    if (!predicate) {
      return inner(ev.value(result, pattern.env), () =>
        invoke(ev, functions, undefined, undefined),
      );
    }
    return inner(ev.value(predicate.type, pattern.env), () =>
      map(functions, (callee) =>
        callee.kind === 'function' && callee.term.predicate
          ? ev.value(callee.term.predicate.type, callee.env)
          : NOTHING,
      ),
    );
  }
  if (pattern.kind !== 'object' && pattern.kind !== 'instance') return [];

  const same = lineageOf(ev, given).find(({ term }) => term === pattern.term);
  if (same) {
    const found: Value[] = [];
    for (let bound = pattern.env; bound; bound = bound.outer) {
      // A type's own parameters come first. Those of the call, further out, are not in `same`.
      const other = bindingOf(same.env, bound.key);
      if (other && bound.key !== pattern.term.self) found.push(...inner(bound.get(), other.get));
    }
    return found;
  }
  if (pattern.kind === 'instance') return [];
  const { members } = pattern.term;
  const isLiteral = given.kind === 'object' && !given.term.isType && given.term !== pattern.term;
  const names = new Set([
    ...(members.size > MOST_MEMBERS ? [] : members.keys()),
    ...(isLiteral ? keysOf(given.term) : []),
  ]);
  const isClass = singles(callable(ev, given, 'new')).length > 0;
  return [...names].flatMap((name) => {
    const part = memberOf(ev, pattern, name);
    if (name === CALL) return inner(part, () => given);
    if (name === CONSTRUCT || name === 'prototype') {
      const made = name === CONSTRUCT ? invoke(ev, part, undefined, undefined) : part;
      return isClass ? inner(made, () => instantiate(ev, given, [], undefined)) : [];
    }
    // A type with a base that we cannot read may have any member, which does not make it fit.
    return inner(part, () => memberOf(ev, given, name)).filter(
      (candidate) => singles(candidate).length > 0,
    );
  });
}

/** The keys that are written in an object literal, also before a spread. */
function keysOf(term: Term | undefined): string[] {
  if (term?.kind === 'union') return term.options.flatMap(keysOf);
  return term?.kind === 'object' ? [...term.members.keys(), ...keysOf(term.base)] : [];
}

/** An argument without the functions that are written in it, whose parameters may be waiting for the answer. */
function withoutCallbacks(term: Term): Term {
  switch (term.kind) {
    case 'function':
      return term.params.length > 0 ? NOTHING : term;
    case 'union':
      return { ...term, options: term.options.map(withoutCallbacks) };
    case 'object': {
      const members = [...term.members].map(
        ([name, { values }]) => [name, variable(withoutCallbacks(union(...values)))] as const,
      );
      return { ...term, members: new Map(members), base: term.base && withoutCallbacks(term.base) };
    }
    default:
      return term;
  }
}

export interface Inference {
  readonly signature: FunctionTerm;
  /** The signature's own or, for a constructor, its class's. */
  readonly typeParams: readonly TypeParameter[];
  readonly call: Call;
  /** Where the call stands. */
  readonly env: Env;
  /** When the question is the type that is expected of one argument: its index. */
  readonly argument?: number;
}

function infer(ev: Evaluator, inference: Inference, key: TypeParameter, outer: Env): Value {
  const { signature, call, env } = inference;
  const withHole: Env = { key, get: () => HOLE, outer };
  const types = call.args.map((_, index) => typeOfArgument(ev, signature, index, withHole));
  // A parameter of that very type settles it, as the `T` in `update(x: T, change: (x: T) => T)`.
  const isBare = types.includes(HOLE);
  const value = either(
    call.args.flatMap((argument, index) => {
      const type = types[index] ?? UNKNOWN;
      if (type === HOLE) return ev.value(argument, env);
      if (isBare || singles(type).length === 0) return [];
      // A callback's parameters cannot wait for what it, or a later one, returns.
      const mayWait = index >= (inference.argument ?? Infinity);
      if (mayWait && argument.kind === 'function') return [];
      return match(ev, type, ev.value(mayWait ? withoutCallbacks(argument) : argument, env), 0);
    }),
  );
  // `memoize<T>(f: T): T` returns a wrapper, which would see our argument as part of its key.
  const isWrapped = singles(callable(ev, value, 'call')).some(({ kind }) => kind === 'function');
  const { file } = signature.place;
  return isWrapped && !isFramework(file) && file !== FORMAT ? UNKNOWN : value;
}

/** Binds type parameters to what the call's arguments show, which is worked out only if it is needed. */
export function inferTypes(ev: Evaluator, inference: Inference, outer: Env): Env {
  if (inference.call.args.length === 0) return outer;
  return inference.typeParams.reduce<Env>((inner, key) => {
    let value: Value | undefined;
    const get = (): Value => {
      if (value) return value;
      const found = ev.guard<Value>(inference.call, UNKNOWN, () =>
        infer(ev, inference, key, outer),
      );
      const bound = (): Value => ev.value(key.fallback, outer);
      if (singles(found).length === 0) return (value = bound());
      // Inside the callee, and for callbacks in the argument, the type parameter is known by its
      // `extends` bound too.
      return (value = inference.argument === undefined ? found : views([bound(), found]));
    };
    return { key, get, outer: inner };
  }, outer);
}
