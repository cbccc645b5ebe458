// What a term comes to. Values are shallow: members and results are worked out only when asked for.
import {
  type ClassTerm,
  type FunctionTerm,
  type Generic,
  type Members,
  type Module,
  NOTHING,
  type ObjectTerm,
  type Primitive,
  type TypeParameter,
  UNKNOWN,
} from '../declare/terms.js';
import type { Fork } from './world.js';

/** What `this` and type parameters stand for. */
export type Env =
  { readonly key: TypeParameter; readonly get: () => Value; readonly outer: Env } | undefined;

interface Closure<Kind, Declaration> {
  readonly kind: Kind;
  readonly term: Declaration;
  readonly env: Env;
}

/** When `retyped`, it is known under another type, which alone says what it returns. */
export type FunctionValue = Closure<'function', FunctionTerm> & {
  readonly retyped?: true;
  /** The same method by the receiver's declared type, when a test showed the receiver's class. */
  readonly declared?: Value;
};
/** When `orSubclass`, its members are known but its constructor is not. */
export type ClassValue = Closure<'class', ClassTerm> & { readonly orSubclass?: true };

/** Something with properties that were assigned to it afterwards. */
export interface Patched {
  readonly kind: 'patched';
  readonly base: Value;
  readonly members: Members;
  readonly env: Env;
  /** The assignments went through something with a declared type. */
  readonly underType?: boolean;
}

/** With `declared`, a test showed this class, and that is what the value was known as before. */
export type InstanceValue = Closure<'instance', ClassTerm> & { readonly declared?: Value };
export type Structure = InstanceValue | Closure<'object', ObjectTerm>;

export type Single =
  | Primitive
  | FunctionValue
  | ClassValue
  | Structure
  | Closure<'generic', Generic>
  | Patched
  | { readonly kind: 'module'; readonly term: Module }
  | { readonly kind: 'interop'; readonly of: Value };

export type Value =
  | typeof UNKNOWN
  /** `null`, `undefined`, or a member that is not there. No call can go on through it. */
  | typeof NOTHING
  | Single
  /** Any one of these or, if `isAll`, each at once. A call is filled only when all want the same. */
  | {
      readonly kind: 'either';
      readonly parts: readonly Value[];
      readonly fork?: Fork;
      readonly isAll?: true;
    }
  /** One thing described several times, as by a `.d.ts` and its JavaScript. Each may add to it. */
  | { readonly kind: 'views'; readonly parts: readonly Value[] };

/** More alternatives than anyone annotates alike. */
const MOST_PARTS = 64;

function combine(kind: 'either' | 'views', values: readonly Value[], fork?: Fork): Value {
  const parts: Value[] = [];
  for (const value of values) {
    if (value.kind === 'either' && kind === 'either') fork ??= value.fork;
    for (const part of value.kind === kind ? value.parts : [value]) {
      if (part.kind === 'nothing' || parts.some((other) => isSame(kind, part, other))) continue;
      if (parts.push(part) > MOST_PARTS) return UNKNOWN;
    }
  }
  if (parts.length < 2) return parts[0] ?? NOTHING;
  return fork && kind === 'either' ? { kind, parts, fork } : { kind, parts };
}

function isSame(kind: 'either' | 'views', a: Value, b: Value): boolean {
  if (a === b) return true;
  if (
    a.kind !== b.kind ||
    'orSubclass' in a !== 'orSubclass' in b ||
    'declared' in a !== 'declared' in b ||
    !('term' in a && 'term' in b) ||
    a.term !== b.term
  ) {
    return false;
  }
  return kind === 'views' || !('env' in a && 'env' in b) || a.env === b.env;
}

/** With a `fork`, the alternatives are there because hosts load different files. */
export function either(values: readonly Value[], fork?: Fork): Value {
  return combine('either', values, fork);
}

export function views(values: readonly Value[]): Value {
  return combine('views', values);
}

export function patched(
  base: Value,
  members: Members | undefined,
  env: Env,
  underType = false,
): Value {
  return members ? { kind: 'patched', base, members, env, underType } : base;
}

/** The value without what was assigned to its properties. */
export function unpatched(value: Value): Value {
  return map(value, (single) => (single.kind === 'patched' ? unpatched(single.base) : single));
}

/** Applies `step` to each alternative and each view. */
export function map(value: Value, step: (single: Single) => Value): Value {
  switch (value.kind) {
    case 'unknown':
    case 'nothing':
      return value;
    case 'either':
    case 'views':
      return combine(
        value.kind,
        value.parts.map((part) => map(part, step)),
        value.kind === 'either' ? value.fork : undefined,
      );
    default:
      return step(value);
  }
}

export function orSubclass(value: Value): Value {
  return map(value, (single) => {
    if (single.kind === 'patched') return { ...single, base: orSubclass(single.base) };
    return single.kind === 'class' ? { ...single, orSubclass: true } : single;
  });
}

/** Every alternative and view that is known. */
export function singles(value: Value): Single[] {
  if (value.kind === 'unknown' || value.kind === 'nothing') return [];
  return 'parts' in value ? value.parts.flatMap(singles) : [value];
}

/** What looks absent today may be set by code that we do not see. */
export function orUnknown(value: Value): Value {
  return value.kind === 'nothing' ? UNKNOWN : value;
}
