// What a function asks for through tags on the properties of its parameters' types. This follows the
// types as they are written, since a value no longer tells `A & B` from `A | B`, or knows of `Omit`.
import { type FunctionTerm, type Instance, NONE, type Tag, type Term } from '../declare/terms.js';
import { isBuiltin } from '../declare/types/builtins.js';
import { signatureOfProps } from '../declare/types/components.js';
import type { Evaluator } from './evaluator.js';
import { bindTypes, instantiate, lineageOf } from './instances.js';
import { applicable, callable } from './signatures.js';
import { agree, declared, merge, type Reach, type CallTarget, targetAmong } from './targets.js';
import { messages } from '../diagnostics/messages.js';
import {
  bindingOf,
  type ClassValue,
  type Env,
  type FunctionValue,
  singles,
  unpatched,
} from './values.js';

function isAlike(a: Tag, b: Tag): boolean {
  return a.name === b.name && a.words[0] === b.words[0];
}

/** The tags that every value of the type has on its properties. */
export function tagsIn(ev: Evaluator, type: Term, env?: Env): readonly Tag[] {
  switch (type.kind) {
    case 'object':
      return type.isType
        ? [...(type.base ? tagsIn(ev, type.base, env) : NONE), ...(type.tags ?? NONE)]
        : NONE;
    case 'intersection':
      return type.options.flatMap((option) => tagsIn(ev, option, env));
    case 'union': {
      const [first, ...others] = type.options.filter(({ kind }) => kind !== 'nothing');
      return (first ? tagsIn(ev, first, env) : NONE).filter((tag) =>
        others.every((option) => tagsIn(ev, option, env).some((other) => isAlike(tag, other))),
      );
    }
    case 'typeParameter': {
      const written = bindingOf(env, type)?.written ?? { term: type.fallback, env };
      return ev.guard(type, NONE, () => tagsIn(ev, written.term, written.env));
    }
    case 'instance':
      return ev.guard(type, NONE, () => tagsOfNamed(ev, type, env));
    default:
      return NONE;
  }
}

function tagsOfNamed(ev: Evaluator, { of, typeArgs, keeps }: Instance, env: Env): readonly Tag[] {
  // There are several values if an interface is declared more than once.
  const tags = singles(unpatched(ev.value(of, env))).flatMap((declaration) => {
    if (declaration.kind !== 'generic') return NONE;
    const { body, typeParams } = declaration.term;
    return tagsIn(ev, body, bindTypes(ev, typeParams, typeArgs, env, declaration.env));
  });
  if (!keeps) return tags;
  return tags.filter(({ words: [key = ''] }) =>
    'only' in keeps ? keeps.only.includes(key) : !keeps.except.includes(key),
  );
}

/** What a function would ask for if it had these tags itself, for the parameter at `index`. */
function asIfTagged(
  ev: Evaluator,
  owner: Pick<FunctionTerm, 'name' | 'place'>,
  index: number,
  tags: readonly Tag[],
): CallTarget {
  const [first] = tags;
  if (!first) return undefined;
  // The signature of `FC` has no name and no place of the user's.
  const { name, place } = isBuiltin(owner.place.file) ? { name: '', place: first.place } : owner;
  return declared(ev, signatureOfProps(name, place, tags, index));
}

function propsOfClass(ev: Evaluator, value: ClassValue): CallTarget {
  const tags = lineageOf(ev, instantiate(ev, value, NONE, undefined)).flatMap(({ term, env }) => {
    const type = term.members.get('props')?.type;
    return type ? tagsIn(ev, type, env) : NONE;
  });
  return asIfTagged(ev, value.term, 0, tags);
}

export function targetByTypes(
  ev: Evaluator,
  { callee, form, call }: Reach,
  isElement: boolean,
): CallTarget {
  const ask = (candidate: FunctionValue | ClassValue): CallTarget => {
    if (candidate.kind === 'class' && isElement) return propsOfClass(ev, candidate);
    const fn = candidate.kind === 'class' ? candidate.term.construct : candidate.term;
    if (!fn) {
      const { base } = candidate.term;
      const reach =
        base && ({ callee: ev.value(base, candidate.env), via: 'direct', form, call } as const);
      return reach && ev.guard(candidate.term, undefined, () => targetByTypes(ev, reach, false));
    }
    // In `list.push({ id })` the type is only the list's, and `push` has asked for nothing.
    const env = isElement ? candidate.env : undefined;
    const each = applicable(ev, fn, call, undefined).map((signature) =>
      merge(
        signature.params.map((param, index) =>
          param?.type && param.arity !== 'rest'
            ? asIfTagged(ev, signature, index, tagsIn(ev, param.type, env))
            : undefined,
        ),
      ),
    );
    return agree(each, messages.overloads);
  };
  return targetAmong(callable(ev, callee, form), ask);
}
