// Calling a value: which signatures apply, what they return and what their parameters are.
import { isOmitted, lookup } from '../declare/scope.js';
import {
  CALL,
  type Call,
  CONSTRUCT,
  ELEMENT,
  type FunctionTerm,
  NOTHING,
  type Parameter,
  type Term,
  THIS,
  type TypeParameter,
  UNKNOWN,
} from '../declare/terms.js';
import type { Evaluator } from './evaluator.js';
import { bindTypes, instantiate } from './instances.js';
import { memberOf } from './members.js';
import { either, type Env, map, orUnknown, singles, type Value } from './values.js';

/** Narrows a value to the functions, and for `new` the classes, that a call of it would run. */
export function callable(ev: Evaluator, value: Value, form: Call['form']): Value {
  return map(value, (single) => {
    switch (single.kind) {
      case 'function':
        return single;
      case 'class':
        return form === 'call' ? NOTHING : single;
      case 'patched':
        return callable(ev, single.base, form);
      case 'interop':
        return callable(ev, single.of, form);
      case 'module': {
        const whole = either(single.term.exports.values.map((term) => ev.value(term)));
        return ev.guard<Value>(single.term, UNKNOWN, () => callable(ev, whole, form));
      }
      case 'object':
      case 'instance':
        return memberOf(ev, single, form === 'call' ? CALL : CONSTRUCT);
      default:
        return NOTHING;
    }
  });
}

/** `f.call(…)`, `f.apply(…)` or `f.bind(…)`, when it is the language's own method of a function. */
export function functionMethod(
  ev: Evaluator,
  { callee, form }: Call,
  env: Env,
): { readonly via: 'call' | 'apply' | 'bind'; readonly target: Value } | undefined {
  if (form !== 'call' || callee.kind !== 'member') return undefined;
  const via = callee.name;
  if (via !== 'call' && via !== 'apply' && via !== 'bind') return undefined;
  const target = ev.value(callee.object, env);
  return singles(memberOf(ev, target, via)).length === 0 ? { via, target } : undefined;
}

export function resultOfCall(ev: Evaluator, call: Call, env: Env): Value {
  const method = functionMethod(ev, call, env);
  if (method?.via === 'bind') {
    // With arguments bound, the others move, so the result is another function.
    return call.args.length === 1 && !call.spread ? callable(ev, method.target, 'call') : UNKNOWN;
  }
  if (method) return invoke(ev, method.target, undefined, env);
  const callee = ev.value(call.callee, env);
  if (call.form === 'call') return invoke(ev, callee, call, env);
  return call.form === 'new' ? instantiate(ev, callee, call.typeArgs, env) : UNKNOWN;
}

export function invoke(
  ev: Evaluator,
  callee: Value,
  call: Call | undefined,
  env: Env,
  form: Call['form'] = 'call',
): Value {
  return eachSignature(ev, orUnknown(callable(ev, callee, form)), call, env, (signature, bound) =>
    ev.value(signature.result, bound),
  );
}

export function parameterType(
  ev: Evaluator,
  callee: Value,
  index: number,
  call: Call | undefined,
  env: Env,
): Value {
  const functions = callable(ev, callee, call?.form ?? 'call');
  return eachSignature(ev, functions, call, env, ({ params, thisType }, bound) => {
    if (index === THIS) return ev.value(thisType ?? UNKNOWN, bound);
    const param = parameterAt(params, index);
    const type = param?.type ? ev.value(param.type, bound) : UNKNOWN;
    return param?.arity === 'rest' ? memberOf(ev, type, ELEMENT) : type;
  });
}

function eachSignature(
  ev: Evaluator,
  functions: Value,
  call: Call | undefined,
  env: Env,
  step: (signature: FunctionTerm, bound: Env) => Value,
): Value {
  return map(functions, (single) => {
    if (single.kind !== 'function' && single.kind !== 'class') return UNKNOWN;
    if (single.kind === 'function' && single.retyped) return UNKNOWN;
    let declaration: FunctionTerm | undefined;
    let outer = single.env;
    if (single.kind === 'function') {
      declaration = single.term;
    } else {
      const { construct, base, typeParams } = single.term;
      if (!construct && base) {
        const inherited = callable(ev, ev.value(base, outer), 'new');
        return ev.guard<Value>(single.term, UNKNOWN, () =>
          eachSignature(ev, inherited, call, env, step),
        );
      }
      declaration = construct;
      outer = bindTypes(ev, typeParams, call?.typeArgs ?? [], env, outer);
    }
    const signatures = declaration ? applicable(ev, declaration, call, env) : [];
    return either(
      signatures.map((signature) => step(signature, bindCall(ev, signature, call, env, outer))),
    );
  });
}

/** Binds a signature's type parameters: as written at the call, or from a parameter of that very type. */
function bindCall(
  ev: Evaluator,
  signature: FunctionTerm,
  call: Call | undefined,
  env: Env,
  outer: Env,
): Env {
  if (!call) return outer;
  if (call.typeArgs.length > 0) {
    return bindTypes(ev, signature.typeParams, call.typeArgs, env, outer);
  }
  return signature.typeParams.reduce<Env>((bound, key) => {
    const given = call.args.filter((_, index) =>
      isTypeParameter(signature.params[index]?.type, key),
    );
    if (given.length === 0) return bound;
    const get = (): Value => {
      const value = either(given.map((argument) => ev.value(argument, env)));
      // `memoize<T>(f: T): T` returns a wrapper, which would see our argument as part of its key.
      if (singles(callable(ev, value, 'call')).length > 0) return UNKNOWN;
      return singles(value).length > 0 ? value : ev.value(key.fallback, outer);
    };
    return { key, get, outer: bound };
  }, outer);
}

function isTypeParameter(type: Term | undefined, key: TypeParameter): boolean {
  const named = type?.kind === 'instance' && type.of.kind === 'name' && lookup(type.of)?.values[0];
  return !!named && named.kind === 'generic' && named.body === key;
}

function parameterAt(params: FunctionTerm['params'], index: number): Parameter | undefined {
  const last = params.at(-1);
  return params[index] ?? (last?.arity === 'rest' && index >= params.length ? last : undefined);
}

/** The overloads that a call may mean. It rules out only what plainly cannot match. */
export function applicable(
  ev: Evaluator,
  declaration: FunctionTerm,
  call: Call | undefined,
  env: Env,
): readonly FunctionTerm[] {
  const { overloads, hasBody } = declaration;
  if (overloads.length === 0) return [declaration];
  const all = hasBody ? overloads : [...overloads, declaration];
  if (!call) return all;
  const matching = all.filter(
    (signature) =>
      (call.spread || signature.params[call.args.length]?.arity !== 'required') &&
      call.args.every((argument, index) => accepts(ev, signature, index, argument, env)),
  );
  return matching.length > 0 ? matching : all;
}

function accepts(
  ev: Evaluator,
  signature: FunctionTerm,
  index: number,
  argument: Term,
  env: Env,
): boolean {
  const param = parameterAt(signature.params, index);
  if (!param) return false;
  if (isOmitted(argument) || param.arity === 'rest') return true;
  const given = ev.value(argument, env);
  const isLiteral = given.kind === 'function' || argument.kind === 'object';
  if (given.kind !== 'primitive' && !isLiteral) return true;
  const wantsObject = signature.tags.some(
    ({ name, words }) =>
      (name === 'caller' || name === 'callerResources') && words[0] === param.name,
  );
  if (wantsObject) return false;
  if (param.type?.kind === 'primitive') return param.type === given;
  return param.type?.kind !== 'function' || given.kind === 'function';
}
