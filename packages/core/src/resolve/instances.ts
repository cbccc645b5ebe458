// From a class to its instances, and from a type's name to its values.
import { isDeclarationFile } from '../declare/file-names.js';
import {
  type Call,
  type ClassTerm,
  type Module,
  NOTHING,
  type Term,
  type TypeParameter,
  UNKNOWN,
} from '../declare/terms.js';
import type { Evaluator } from './evaluator.js';
import { exportOf } from './exports.js';
import { bindCall, invoke } from './signatures.js';
import {
  either,
  type Env,
  type FunctionValue,
  map,
  orUnknown,
  patched,
  singles,
  type Structure,
  unpatched,
  type Value,
  views,
} from './values.js';

/** Binds type parameters to their arguments, which are worked out only if they are needed. */
export function bindTypes(
  ev: Evaluator,
  params: readonly TypeParameter[],
  args: readonly Term[],
  argsEnv: Env,
  outer: Env,
): Env {
  return params.reduce<Env>((env, key, index) => {
    const arg = args[index];
    let value: Value | undefined;
    if (!arg) return env;
    const written = { term: arg, env: argsEnv };
    return { key, get: () => (value ??= ev.value(arg, argsEnv)), written, outer: env };
  }, outer);
}

/** With the `call` of `new`, type arguments that were not written come from its arguments. */
export function instantiate(
  ev: Evaluator,
  type: Value,
  args: readonly Term[],
  env: Env,
  call?: Call,
): Value {
  if (type.kind === 'unknown') return type;
  return map(orUnknown(type), (single) => {
    switch (single.kind) {
      case 'generic': {
        const { body, typeParams } = single.term;
        return ev.value(body, bindTypes(ev, typeParams, args, env, single.env));
      }
      case 'class': {
        const { term } = single;
        const { typeParams, construct: signature } = term;
        const bound =
          call && signature
            ? bindCall(ev, { signature, typeParams, call, env }, single.env)
            : bindTypes(ev, typeParams, args, env, single.env);
        const own: Value = { kind: 'instance', term, env: bound };
        if (!isDeclarationFile(term.place.file)) return own;
        return views([own, instantiate(ev, implementationOf(ev, term), [], undefined)]);
      }
      case 'function':
        return orUnknown(either([fromFunction(ev, single), returnedObject(ev, single)]));
      case 'patched': {
        const { base } = single;
        const prototype = single.members.get('prototype');
        if (!prototype) return instantiate(ev, base, args, env, call);
        const start =
          base.kind === 'function'
            ? fromFunction(ev, base)
            : base.kind === 'nothing'
              ? base
              : instantiate(ev, base, args, env);
        return ev.assigned(prototype, start, single.env);
      }
      case 'object':
        return orUnknown(invoke(ev, single, call, env, 'new'));
      case 'module':
        return instantiate(
          ev,
          either(single.term.exports.values.map((term) => ev.value(term))),
          args,
          env,
        );
      case 'interop':
        return instantiate(ev, single.of, args, env);
      case 'primitive':
      case 'instance':
        return UNKNOWN;
    }
  });
}

/** What an instance or an object takes the members from that are not its own. */
export function baseOf(ev: Evaluator, value: Structure, env = value.env): Value {
  if (!value.term.base) return NOTHING;
  if (value.kind === 'object') return ev.value(value.term.base, env);
  return instantiate(ev, ev.value(value.term.base, value.env), value.term.baseTypeArgs, env);
}

/** A value as its own type, and then as each type that this extends. */
export function lineageOf(ev: Evaluator, value: Value): Structure[] {
  return singles(unpatched(value)).flatMap((single) => {
    if (single.kind !== 'instance' && single.kind !== 'object') return [];
    return [single, ...ev.guard(single.term, [], () => lineageOf(ev, baseOf(ev, single)))];
  });
}

/** An instance of an ES5 class, apart from its own prototype. */
function fromFunction(ev: Evaluator, { term, env }: FunctionValue): Value {
  const { base, self } = term;
  const inherited = base
    ? ev.guard<Value>(term, UNKNOWN, () => instantiate(ev, ev.value(base, env), [], env))
    : NOTHING;
  return patched(inherited, self?.members, env);
}

function returnedObject(ev: Evaluator, value: FunctionValue): Value {
  return value.term.base ? NOTHING : invoke(ev, value, undefined, undefined);
}

function classIn(value: Value): ClassTerm | undefined {
  const inner = unpatched(value);
  return inner.kind === 'class' ? inner.term : undefined;
}

/**
 * Drops classes of `.d.ts` files. JavaScript that imports a class also gets its declaration, which
 * would lead back here.
 */
function withoutDeclared(value: Value): Value {
  return map(value, (single) =>
    isDeclarationFile(classIn(single)?.place.file ?? '') ? NOTHING : single,
  );
}

/**
 * Finds the JavaScript class that a class in a `.d.ts` file describes. Markers are default values,
 * so only the JavaScript has them.
 */
function implementationOf(ev: Evaluator, declared: ClassTerm): Value {
  const isDeclared = (module: Module, name: string): boolean =>
    singles(exportOf(ev, module, name)).some((found) => classIn(found) === declared);
  const { name, place } = declared;
  const counterparts = ev.world.counterparts(place.file);
  for (const { candidates, fork } of counterparts) {
    const found = candidates.flatMap(({ types, code }) => {
      const exported = [name, 'default'].find((key) => types && isDeclared(types, key));
      return exported && code ? withoutDeclared(exportOf(ev, code, exported)) : [];
    });
    if (found.some((value) => singles(value).length > 0)) return either(found, fork);
  }
  // A class that is not exported is found by its name, unless a bundler has numbered several of
  // that name, as in `Log$1` or `Log2`.
  const described = counterparts
    .map(({ candidates, fork }) => ({
      modules: candidates.flatMap(({ types, code }) => (types?.file === place.file && code) || []),
      fork,
    }))
    .find(({ modules }) => modules.length > 0);
  const locals = (described?.modules ?? []).map(({ scope: { names } }) => {
    const local = names.has(`${name}$1`) || names.has(`${name}2`) ? undefined : names.get(name);
    return local ? withoutDeclared(ev.value(local)) : UNKNOWN;
  });
  return orUnknown(either(locals, described?.fork));
}
