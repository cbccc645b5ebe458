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
import { instantiate } from './instances.js';
import { invoke } from './signatures.js';
import { either, type Env, map, type Single, singles, type Value } from './values.js';

/** `value.name`, or nothing when it has no such member. `receiver` is what `this` stands for. */
export function memberOf(ev: Evaluator, value: Value, name: string, receiver?: Value): Value {
  if (name === RESULT) return invoke(ev, value, undefined, undefined);
  if (name === INSTANCE) return instantiate(ev, value, [], undefined);
  return map(value, (single) => ownOrInherited(ev, single, name, receiver ?? single));
}

function ownOrInherited(ev: Evaluator, value: Single, name: string, receiver: Value): Value {
  const withThis = (key: TypeParameter | undefined, outer: Env): Env =>
    key ? { key, get: () => receiver, outer } : outer;
  const inherit = (key: object, base: () => Value): Value =>
    ev.guard<Value>(key, UNKNOWN, () => memberOf(ev, base(), name, receiver));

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
      const before = memberOf(ev, value.base, name, receiver);
      const own = value.members.get(name);
      const after = own ? ev.assigned(own, before, value.env) : before;
      const isTable = value.base.kind === 'object' && value.members.has(ANY_KEY);
      return isTable ? either([after, UNKNOWN]) : after;
    }
    case 'function':
    case 'class': {
      const { term, env } = value;
      const own = term.kind === 'class' ? term.statics.get(name) : undefined;
      if (own) return ev.value(own, env);
      const { base } = term;
      return base && name !== 'prototype' ? inherit(term, () => ev.value(base, env)) : NOTHING;
    }
    case 'instance': {
      const { term } = value;
      const env = withThis(term.self, value.env);
      const own = term.members.get(name);
      if (own) return field(term, own, name, ev.value(own, env));
      const { base, baseTypeArgs } = term;
      const inherited = base
        ? inherit(term, () => instantiate(ev, ev.value(base, value.env), baseTypeArgs, env))
        : NOTHING;
      const assigned = term.assigned.get(name);
      if (!assigned) return inherited;
      // `this.log = …` in a subclass of a class that we cannot read makes a field of its own.
      const before = inherited.kind === 'unknown' ? NOTHING : inherited;
      return field(term, assigned, name, ev.assigned(assigned, before, env));
    }
    case 'object': {
      const { members, base, self } = value.term;
      const env = withThis(self, value.env);
      const own = members.get(name) ?? (/^\d+$/.test(name) ? members.get(ANY_KEY) : undefined);
      if (own) return ev.value(own, env);
      const inherited = base ? inherit(value.term, () => ev.value(base, env)) : NOTHING;
      const indexed = inherited.kind === 'nothing' && !name.startsWith('<') && members.get(ANY_KEY);
      return indexed ? ev.value(indexed, env) : inherited;
    }
  }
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
    if (single.kind !== 'object' && single.kind !== 'instance') return single;
    const result = memberOf(ev, single, AWAITED);
    if (singles(result).length > 0) return result;
    return singles(memberOf(ev, single, 'then')).length > 0 ? UNKNOWN : single;
  });
}
