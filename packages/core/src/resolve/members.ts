import {
  ANY_KEY,
  AWAITED,
  type ClassTerm,
  INSTANCE,
  NOTHING,
  RESULT,
  type TypeParameter,
  UNKNOWN,
  type Variable,
} from '../declare/terms.js';
import type { Evaluator } from './evaluator.js';
import { exportOf } from './exports.js';
import { baseOf, instantiate } from './instances.js';
import { knownAs } from './narrowing.js';
import { afterWrites, mayReplace, withElements } from './replacements.js';
import { invoke } from './signatures.js';
import {
  type ClassValue,
  either,
  type Env,
  type FunctionValue,
  map,
  type Single,
  singles,
  type Structure,
  type Value,
  views,
} from './values.js';

/** `value.name`, or nothing when it has no such member. `receiver` is what `this` stands for. */
export function memberOf(ev: Evaluator, value: Value, name: string, receiver?: Value): Value {
  if (name === RESULT) return invoke(ev, value, undefined, undefined);
  if (name === INSTANCE) return instantiate(ev, value, [], undefined);
  if (value.kind === 'views') {
    return views(value.parts.map((part) => memberOf(ev, part, name, receiver)));
  }
  if (value.kind === 'either' && value.isAll) {
    // In `A & B`, a part that may have any member says nothing against the part that has this one.
    const all = value.parts.map((part) => memberOf(ev, part, name, receiver));
    const known = all.filter((part) => singles(part).length > 0);
    return either(known.length > 0 ? known : all);
  }
  return map(value, (single) => ownOrInherited(ev, single, name, receiver ?? single));
}

function withThis(key: TypeParameter | undefined, receiver: Value, outer: Env): Env {
  return key ? { key, get: () => receiver, outer } : outer;
}

function inherited(
  ev: Evaluator,
  value: Structure | FunctionValue | ClassValue,
  env: Env,
  name: string,
  receiver: Value,
): Value {
  const { base } = value.term;
  if (!base) return NOTHING;
  return ev.guard<Value>(value.term, UNKNOWN, () => {
    const from = value.kind === 'instance' ? baseOf(ev, value, env) : ev.value(base, env);
    return memberOf(ev, from, name, receiver);
  });
}

function ownOrInherited(ev: Evaluator, value: Single, name: string, receiver: Value): Value {
  switch (value.kind) {
    case 'module':
      return exportOf(ev, value.term, name);
    case 'interop':
      return name === 'default' ? defaultOf(ev, value.of) : memberOf(ev, value.of, name);
    case 'primitive':
      return name in String.prototype || name in Number.prototype ? UNKNOWN : NOTHING;
    case 'generic':
      return UNKNOWN;
    case 'patched': {
      const before = memberOf(ev, withElements(ev, value), name, receiver);
      const after = afterWrites(ev, value, name, before);
      const computed = value.members.get(ANY_KEY);
      return computed && mayReplace(ev, value, computed) ? either([after, UNKNOWN]) : after;
    }
    case 'function':
    case 'class': {
      const { term, env } = value;
      const own = term.kind === 'class' ? term.statics.get(name) : undefined;
      if (own) return ev.value(own, env);
      return name === 'prototype' ? NOTHING : inherited(ev, value, env, name, receiver);
    }
    case 'instance': {
      const { term, declared } = value;
      if (declared) {
        const shown = memberOf(ev, { kind: 'instance', term, env: value.env }, name, receiver);
        return overriding(shown, memberOf(ev, declared, name));
      }
      const env = withThis(term.self, receiver, value.env);
      const own = term.members.get(name);
      if (own) return field(term, own, name, ev.value(own, env));
      const above = inherited(ev, value, env, name, receiver);
      const assigned = term.assigned.get(name);
      if (!assigned) return above;
      // In TypeScript, a member that the class does not declare has its type from the base.
      if (assigned.typeChecked) {
        if (singles(above).length === 0) return above;
        return afterWrites(
          ev,
          { base: value, members: term.assigned, env, underType: true },
          name,
          above,
        );
      }
      // `this.log = …` in a subclass of a class that we cannot read makes a field of its own.
      const before = above.kind === 'unknown' ? NOTHING : above;
      return field(term, assigned, name, ev.assigned(assigned, before, env));
    }
    case 'object': {
      const { members, self } = value.term;
      const env = withThis(self, receiver, value.env);
      const own = members.get(name) ?? (/^\d+$/.test(name) ? members.get(ANY_KEY) : undefined);
      if (own) return ev.value(own, env);
      const above = inherited(ev, value, env, name, receiver);
      const indexed = above.kind === 'nothing' && !name.startsWith('<') && members.get(ANY_KEY);
      return indexed ? ev.value(indexed, env) : above;
    }
  }
}

/** A member of the class that a test showed, or else that of the declared type. */
function overriding(shown: Value, declared: Value): Value {
  if (singles(declared).length === 0) return shown;
  if (singles(shown).length === 0) return declared;
  return map(shown, (single) =>
    single.kind === 'function' ? { ...single, declared } : knownAs(single, declared),
  );
}

/**
 * A public field without a type is often a default for others to replace: when it holds a function
 * from elsewhere, as in `onError = log`, or when the class copies options onto `this`.
 */
function field(owner: ClassTerm, holder: Variable, name: string, value: Value): Value {
  const isMethod = holder.values.every(({ kind }) => kind === 'function');
  if (holder.type || isMethod || name.startsWith('#')) return value;
  const isReplaceable =
    owner.assigned.has(ANY_KEY) || singles(value).some(({ kind }) => kind === 'function');
  return isReplaceable ? either([value, UNKNOWN]) : value;
}

/** For CommonJS, Node's default export is `module.exports` and a bundler's is `exports.default`. */
function defaultOf(ev: Evaluator, module: Value): Value {
  return map(module, (single) => {
    const own = memberOf(ev, single, 'default');
    const isEsm = single.kind === 'module' && single.term.format === 'esm';
    return isEsm && own.kind !== 'nothing' ? own : either([own, single]);
  });
}

export function awaited(ev: Evaluator, value: Value): Value {
  return map(value, (single) => {
    if (!['object', 'instance', 'patched'].includes(single.kind)) return single;
    const result = memberOf(ev, single, AWAITED);
    if (singles(result).length > 0) return result;
    return singles(memberOf(ev, single, 'then')).length > 0 ? UNKNOWN : single;
  });
}
