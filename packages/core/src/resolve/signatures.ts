// Calling a value: which signatures apply, what they return and what their parameters are.
import { isOmitted, lookup, unalias } from '../declare/scope.js';
import {
  CALL,
  type Call,
  CONSTRUCT,
  ELEMENT,
  type FunctionTerm,
  NOTHING,
  OBJECT,
  type Parameter,
  type Term,
  THIS,
  TYPE,
  UNKNOWN,
} from '../declare/terms.js';
import { isFramework } from '../declare/types/frameworks.js';
import type { Evaluator } from './evaluator.js';
import { type Inference, inferTypes } from './inference.js';
import { bindTypes, instantiate } from './instances.js';
import { memberOf } from './members.js';
import { either, type Env, map, orUnknown, singles, type Value, views } from './values.js';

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
  return call.form === 'new' ? instantiate(ev, callee, call.typeArgs, env, call) : UNKNOWN;
}

export function invoke(
  ev: Evaluator,
  callee: Value,
  call: Call | undefined,
  env: Env,
  form: Call['form'] = 'call',
): Value {
  return eachSignature(
    ev,
    orUnknown(callable(ev, callee, form)),
    { call, env },
    (signature, bound) => {
      const result = ev.value(signature.result, bound);
      const given = call?.args[0];
      return given && givesBack(signature) ? views([ev.value(given, env), result]) : result;
    },
  );
}

/** `memo(component): typeof component`, where a framework is trusted to give back its argument. */
function givesBack({ result, place }: FunctionTerm): boolean {
  return result.kind === 'like' && isFramework(place.file);
}

export function parameterType(
  ev: Evaluator,
  callee: Value,
  index: number,
  call: Call | undefined,
  env: Env,
): Value {
  const functions = callable(ev, callee, call?.form ?? 'call');
  return eachSignature(ev, functions, { call, env, argument: index }, (signature, bound) =>
    index === THIS
      ? ev.value(signature.thisType ?? UNKNOWN, bound)
      : typeOfArgument(ev, signature, index, bound),
  );
}

export function eachSignature(
  ev: Evaluator,
  functions: Value,
  at: { readonly call: Call | undefined; readonly env: Env; readonly argument?: number },
  step: (signature: FunctionTerm, bound: Env) => Value,
): Value {
  return map(functions, (single) => {
    if (single.kind !== 'function' && single.kind !== 'class') return UNKNOWN;
    if (single.kind === 'function' && single.retyped) return UNKNOWN;
    let declaration: FunctionTerm | undefined;
    const outer = single.env;
    if (single.kind === 'function') {
      declaration = single.term;
    } else {
      const { construct, base } = single.term;
      if (!construct && base) {
        const inherited = callable(ev, ev.value(base, outer), 'new');
        return ev.guard<Value>(single.term, UNKNOWN, () => eachSignature(ev, inherited, at, step));
      }
      declaration = construct;
    }
    const signatures = declaration ? applicable(ev, declaration, at.call, at.env) : [];
    return either(
      signatures.map((signature) => {
        const { typeParams } = single.kind === 'class' ? single.term : signature;
        return step(signature, bindCall(ev, { ...at, signature, typeParams }, outer));
      }),
    );
  });
}

/** Binds type parameters: as written at the call, or else from its arguments. */
export function bindCall(
  ev: Evaluator,
  inference: Omit<Inference, 'call'> & { readonly call: Call | undefined },
  outer: Env,
): Env {
  const { typeParams, call, env } = inference;
  if (!call || typeParams.length === 0) return outer;
  return call.typeArgs.length > 0
    ? bindTypes(ev, typeParams, call.typeArgs, env, outer)
    : inferTypes(ev, { ...inference, call }, outer);
}

/** The type that a signature gives to one argument. */
export function typeOfArgument(
  ev: Evaluator,
  { params }: FunctionTerm,
  index: number,
  env: Env,
): Value {
  const param = parameterAt(params, index);
  const type = param?.type ? ev.value(param.type, env) : UNKNOWN;
  return param?.arity === 'rest' ? memberOf(ev, type, ELEMENT) : type;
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

function isMadeByNew(argument: Term): boolean {
  const value = unalias(argument);
  return value.kind === 'call' && value.form === 'new';
}

const OBJECT_TYPES = ['Error', 'Record', 'Array'].map((name) => TYPE + name);

/** A string may fit an interface, so only `object` and a few types of the language rule one out. */
function takesOnlyObjects(type: Term, depth = 0): boolean {
  const rulesOut = (inner: Term): boolean => depth < 8 && takesOnlyObjects(inner, depth + 1);
  switch (type.kind) {
    case 'union':
      return type.options.every((option) => option.kind === 'nothing' || rulesOut(option));
    case 'typeParameter':
      return rulesOut(type.fallback);
    case 'generic':
      return rulesOut(type.body);
    case 'instance': {
      if (type.of.kind !== 'name') return false;
      const declared = lookup(type.of)?.values;
      return declared ? declared.some(rulesOut) : OBJECT_TYPES.includes(type.of.name);
    }
    default:
      return type === OBJECT;
  }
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
  if (param.type?.kind === 'primitive' && isMadeByNew(argument)) return false;
  if (given.kind !== 'primitive' && !isLiteral) return true;
  if (given.kind === 'primitive' && param.type && takesOnlyObjects(param.type)) return false;
  const wantsObject = signature.tags.some(
    ({ name, words }) =>
      (name === 'caller' || name === 'callerResources') && words[0] === param.name,
  );
  if (wantsObject) return false;
  if (param.type?.kind === 'primitive') return param.type === given;
  return param.type?.kind !== 'function' || given.kind === 'function';
}
