// A term is an expression or a type as plain data, and a value is what it evaluates to: a function,
// a class, an instance, several of those, or "unknown". Members and results are evaluated only when
// they are asked for.
import {
  type ClassTerm,
  type FunctionTerm,
  type Generic,
  type Members,
  type Module,
  NOTHING,
  type ObjectTerm,
  type Primitive,
  type Term,
  type TypeParameter,
  UNKNOWN,
} from '../declare/terms.js';
import type { Fork } from './world.js';

/** What `this` and type parameters stand for. */
export type Env = Binding | undefined;

interface Binding {
  readonly key: TypeParameter;
  readonly get: () => Value;
  /** For a type argument that was written: that type, and where it stands. */
  readonly written?: { readonly term: Term; readonly env: Env };
  readonly outer: Env;
}

export function bindingOf(env: Env, key: TypeParameter): Env {
  while (env && env.key !== key) env = env.outer;
  return env;
}

interface Closure<Kind, Declaration> {
  readonly kind: Kind;
  readonly term: Declaration;
  readonly env: Env;
}

/**
 * A `retyped` function was assigned or cast to another type, and only that type says what it
 * returns.
 */
export type FunctionValue = Closure<'function', FunctionTerm> & {
  readonly retyped?: true;
  /** The same method by the receiver's declared type, when a test showed the receiver's class. */
  readonly declared?: Value;
};
/**
 * With `orSubclass`, the value may also be any subclass. Its members are then known, but its
 * constructor is not.
 */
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

/**
 * If a test such as `instanceof` showed the class, `declared` is what the value was known as before
 * the test.
 */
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

/**
 * A value with more alternatives than this counts as unknown. They would hardly all be annotated
 * alike.
 */
const MOST_PARTS = 64;

function combine(kind: 'either' | 'views', values: readonly Value[], fork?: Fork): Value {
  const parts: Value[] = [];
  for (const value of values) {
    if (value.kind !== kind) {
      addPart(kind, parts, value);
    } else {
      if (value.kind === 'either') fork ??= value.fork;
      for (const part of value.parts) addPart(kind, parts, part);
    }
    if (parts.length > MOST_PARTS) return UNKNOWN;
  }
  if (parts.length < 2) return parts[0] ?? NOTHING;
  return fork && kind === 'either' ? { kind, parts, fork } : { kind, parts };
}

function addPart(kind: 'either' | 'views', parts: Value[], part: Value): void {
  if (part.kind === 'nothing') return;
  for (const other of parts) if (part === other || isSame(kind, part, other)) return;
  parts.push(part);
}

type Loose = Partial<
  Pick<ClassValue, 'term' | 'env' | 'orSubclass'> & Pick<InstanceValue, 'declared'>
>;

function isSame(kind: 'either' | 'views', value: Value, other: Value): boolean {
  const a = value as Loose;
  const b = other as Loose;
  return (
    a.term !== undefined &&
    a.term === b.term &&
    value.kind === other.kind &&
    a.orSubclass === b.orSubclass &&
    !a.declared === !b.declared &&
    (kind === 'views' || a.env === b.env)
  );
}

/** With a `fork`, the alternatives are there because hosts load different files. */
export function either(values: readonly Value[], fork?: Fork): Value {
  return combine('either', values, fork);
}

export function views(values: readonly Value[]): Value {
  return combine('views', values);
}

/** `A & B`. The parts that we cannot read only say that there may be more members. */
export function intersection(parts: readonly Value[]): Value {
  const known = parts.filter((part) => part.kind !== 'unknown');
  const all = either(known);
  const isPlain = all.kind === 'either' && !known.some(({ kind }) => kind === 'either');
  return views([
    isPlain ? { ...all, isAll: true } : all,
    known.length < parts.length ? UNKNOWN : NOTHING,
  ]);
}

export function onlyKnown(value: Value): Value {
  if (value.kind !== 'either') return value;
  return either(
    value.parts.filter((part) => part !== UNKNOWN),
    value.fork,
  );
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
export function singles(value: Value, found: Single[] = []): Single[] {
  if (value.kind === 'either' || value.kind === 'views') {
    for (const part of value.parts) singles(part, found);
  } else if (value.kind !== 'unknown' && value.kind !== 'nothing') {
    found.push(value);
  }
  return found;
}

/** Turns a missing value into an unknown one, since code that we do not see may set it. */
export function orUnknown(value: Value): Value {
  return value.kind === 'nothing' ? UNKNOWN : value;
}
