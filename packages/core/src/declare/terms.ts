// What a module declares, as plain data. A term describes an expression or a type without saying
// what it comes to: `logger.child()` is call(member(name logger, child)). No term holds an AST node.

export type Term =
  | { readonly kind: 'unknown' }
  | { readonly kind: 'nothing' }
  | Primitive
  | Name
  | Variable
  | Import
  /** A module as an ES import sees it: CommonJS exports double as the default export. */
  | { readonly kind: 'interop'; readonly module: Term }
  | { readonly kind: 'member'; readonly object: Term; readonly name: string }
  | { readonly kind: 'await'; readonly value: Term }
  /** A constant with a declared type. The type decides, but a function keeps its annotation. */
  | { readonly kind: 'typed'; readonly type: Term; readonly value: Term }
  /** The alternatives of that value that can be told. A JSDoc type speaks for the others. */
  | { readonly kind: 'known'; readonly value: Term }
  /** That value, without what the module assigns to its properties. */
  | { readonly kind: 'unchanged'; readonly value: Term }
  /** That value or, for a class, any subclass: `typeof C`, and `this` in a static member. */
  | { readonly kind: 'like'; readonly value: Term }
  /** One of several. In an intersection, parts that we cannot read are left out. */
  | { readonly kind: 'union' | 'intersection'; readonly options: readonly Term[] }
  | Instance
  /** The declared type of a parameter of `of`, under the overload that `call` picks. */
  | { readonly kind: 'parameter'; readonly of: Term; readonly index: number; readonly call?: Call }
  | Narrowed
  | Call
  | FunctionTerm
  | ClassTerm
  | ObjectTerm
  | Generic
  | TypeParameter;

/** A value of the named type, or an instance of the named class. */
export interface Instance {
  readonly kind: 'instance';
  readonly of: Term;
  readonly typeArgs: readonly Term[];
  /** For `Pick` and `Omit`: whether a property is known to be in the result. */
  readonly keeps?: { readonly only: readonly string[] } | { readonly except: readonly string[] };
}

/** `s instanceof Box`, or a call that may be a type guard for one of its arguments. */
export interface Guard {
  /** The variable at the start of what was tested. */
  readonly root: Name;
  readonly test: { readonly class: Term } | { readonly call: Call; readonly index: number };
  /** The offset of the first assignment to what was tested. */
  endsAt?: number;
  /** Another function assigns to it, which may have run since. */
  isShared?: boolean;
}

/** A value under a guard. It is read in `scope`, after all assignments up to the offset `at`. */
export interface Narrowed {
  readonly kind: 'narrowed';
  readonly value: Term;
  readonly guard: Guard;
  /** `asserted` is a call as a statement, which guards something only if it throws. */
  readonly outcome: 'passed' | 'failed' | 'asserted';
  readonly scope: Scope;
  readonly at: number;
}

export interface Primitive {
  readonly kind: 'primitive';
  readonly type: 'string' | 'number' | 'boolean';
}

/** Looked up only after the whole module has been read, which makes hoisting come out right. */
export interface Name {
  readonly kind: 'name';
  readonly name: string;
  readonly scope: Scope;
}

export type Members = Map<string, Variable>;

/** Anything that holds a value: a binding, a property, a field, an export. */
export interface Variable {
  readonly kind: 'variable';
  /** The declared type, which counts for more than the values. */
  type: Term | undefined;
  /** Everything that the module ever assigns to it. */
  values: Term[];
  /** Properties that the module assigns through it, and a namespace's exports. */
  members: Members | undefined;
  /** For a property: TypeScript has checked these assignments against its type. */
  typeChecked?: boolean;
}

export interface Scope {
  readonly parent: Scope | undefined;
  readonly names: Members;
  /** `with` may shadow any name. Only `local` scopes can mention `this` or type parameters. */
  readonly kind: 'module' | 'local' | 'with';
}

export interface Import {
  readonly kind: 'import';
  readonly specifier: string;
  readonly importer: string;
  readonly style: 'import' | 'require';
}

export interface Call {
  readonly kind: 'call';
  readonly form: 'call' | 'new' | 'super';
  readonly callee: Term;
  /** The arguments before the first spread. */
  args: readonly Term[];
  spread: boolean;
  readonly typeArgs: readonly Term[];
}

/** Where something is declared. `column` counts from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Parameter {
  readonly name: string | undefined;
  readonly type?: Term | undefined;
  readonly arity: 'required' | 'optional' | 'rest';
  readonly hasDefault?: boolean;
  /** What its name refers to in the body. */
  readonly variable?: Variable | undefined;
  /** The default value, when it is a call and so may be a marker. */
  readonly marker?: Call | undefined;
  /** What the function takes out of it. These are kept only where a marker or a tag may need them. */
  properties?: Property[];
  /** Its default is more than `{}`, and would be lost to an object that was added in its place. */
  hasFullDefault?: boolean;
}

/** `from: texts = callerResources()` in a parameter's pattern. */
export interface Property {
  readonly key: string;
  readonly name: string | undefined;
  readonly marker: Call | undefined;
}

export interface Tag {
  readonly name: TagName;
  readonly words: readonly string[];
  readonly place: Place;
}

export const SLOT_KINDS = [
  'caller',
  'callerFile',
  'callerMember',
  'callerLine',
  'callerResources',
  'callerUrl',
  'argumentText',
] as const;
export const FILE_TAGS = ['resourceFile', 'resourceAsset'] as const;
export const TAG_NAMES = [
  ...SLOT_KINDS,
  ...FILE_TAGS,
  'conditional',
  'resourceKey',
  'trackCaller',
] as const;
export const MENTIONS_TAG = new RegExp(`@(?:${TAG_NAMES.join('|')})`);

/** The kinds of value that a parameter can ask for. Each is both a marker and a tag. */
export type SlotKind = (typeof SLOT_KINDS)[number];
export type FileTag = (typeof FILE_TAGS)[number];
export type TagName = (typeof TAG_NAMES)[number];

/** A function, or a signature without a body. */
export interface FunctionTerm {
  readonly kind: 'function';
  readonly name: string;
  readonly place: Place;
  readonly tags: readonly Tag[];
  readonly hasBody: boolean;
  /** Has holes where compiled code no longer shows a parameter. */
  params: (Parameter | undefined)[];
  readonly typeParams: readonly TypeParameter[];
  thisType?: Term | undefined;
  result: Term;
  /** `subject is type`, or `asserts subject is type`. */
  predicate?: { readonly subject: string; readonly type: Term; readonly asserts: boolean };
  /** The signatures declared just before it under the same name. */
  overloads: readonly FunctionTerm[];
  /** In a constructor or an override: what it does with its arguments. */
  argumentUse?: ArgumentUse;
  /** In a subclass's method: the member of the same name that the base may have. */
  overrides?: Term;
  /** In an ES5 class: the base class, and what the constructor assigns to `this`. */
  base?: Term;
  self?: Variable;
}

/** A function of which only the tags and the parameters that they name are known. */
export function taggedSignature(
  known: Pick<FunctionTerm, 'name' | 'place' | 'tags' | 'params'>,
): FunctionTerm {
  const { name, place, tags, params } = known;
  const rest = { typeParams: NONE, result: UNKNOWN, overloads: NONE };
  return { kind: 'function', name, place, tags, hasBody: false, params, ...rest };
}

export interface ArgumentUse {
  /** `super(…)` or, in a method, `super.same(…)`. */
  readonly superCalls: Call[];
  /** `transparent` hands every argument to the base unseen; `open` would notice an extra one. */
  kind: 'transparent' | 'open' | 'named';
  /** If `open`: the indexes of the arguments that it plainly reads, as in `rest[1]`. */
  reads?: readonly number[];
  /** If `open`: what its body calls. */
  callees?: readonly Term[];
  /** A call that looks like the prologue that the plugin gives to such a function. */
  prologue?: {
    readonly callee: Term;
    readonly arity: number;
    /** In an override: what its base asks for at each index. */
    readonly wanted: readonly (string | number)[];
  };
}

export interface ClassTerm {
  readonly kind: 'class';
  readonly name: string;
  readonly place: Place;
  readonly typeParams: readonly TypeParameter[];
  /** Stands for `this` in instance members. */
  readonly self: TypeParameter;
  readonly base: Term | undefined;
  readonly baseTypeArgs: readonly Term[];
  readonly interfaces: readonly Term[];
  readonly members: Members;
  readonly statics: Members;
  /** What it assigns to `this` without declaring it. */
  readonly assigned: Members;
  construct: FunctionTerm | undefined;
}

/** An object literal, a type literal or an interface's body. */
export interface ObjectTerm {
  readonly kind: 'object';
  readonly members: Members;
  /** Where members that are not its own come from: spreads, or `extends`. */
  base?: Term | undefined;
  readonly isType?: true;
  /** The tags on a type's properties. Each has its property as its first word. */
  readonly tags?: readonly Tag[];
  /** In an interface: stands for the `this` type. */
  self?: TypeParameter;
}

/** An interface or a type alias. */
export interface Generic {
  readonly kind: 'generic';
  readonly typeParams: readonly TypeParameter[];
  readonly body: Term;
}

export interface TypeParameter {
  readonly kind: 'typeParameter';
  /** What it comes to when nothing binds it. */
  fallback: Term;
}

export interface Module {
  readonly file: string;
  readonly syntax: 'javascript' | 'typescript';
  readonly format: 'esm' | 'commonjs' | 'script';
  readonly scope: Scope;
  /** Named exports are its members; `module.exports = x` and `export = x` are its values. */
  readonly exports: Variable;
  /** `export *`, and what compilers turn that into. */
  readonly stars: readonly Import[];
  /** It starts with `'use client'`. */
  readonly isClient?: boolean;
  /** Whether a name that it does not declare may be a component's prop. */
  readonly mayBind?: ((name: string) => boolean) | undefined;
}

// Members that have no name in the source.
export const CALL = '<call>';
export const CONSTRUCT = '<new>';
export const ANY_KEY = '<key>';
export const AWAITED = '<await>';
export const ELEMENT = '<each>';
export const RESULT = '<result>';
export const INSTANCE = '<instance>';

/** The index of a signature's `this` parameter. */
export const THIS = -1;

/** Types share the maps of values, under a prefix that no identifier can have. */
export const TYPE = 'type ';

export function plainName(name: string): string {
  return name.startsWith(TYPE) ? name.slice(TYPE.length) : name;
}

/** Most lists are empty, and can all be this one. */
export const NONE: readonly never[] = [];

export const UNKNOWN = { kind: 'unknown' } as const;
/** The type `object`: as unknown, but no primitive fits it. */
export const OBJECT = { kind: 'unknown' } as const;
export const NOTHING = { kind: 'nothing' } as const;
/** Like `NOTHING`, but as an argument it counts as omitted. */
export const UNDEFINED = { kind: 'nothing' } as const;
export const STRING: Primitive = { kind: 'primitive', type: 'string' };
export const NUMBER: Primitive = { kind: 'primitive', type: 'number' };
export const BOOLEAN: Primitive = { kind: 'primitive', type: 'boolean' };

export function variable(value?: Term, type?: Term): Variable {
  return { kind: 'variable', type, values: value ? [value] : [], members: undefined };
}

export function mayAskByMarker({ params }: FunctionTerm): boolean {
  return params.some((param) => param?.marker ?? param?.properties?.some(({ marker }) => marker));
}

export function member(object: Term, name: string): Term {
  return { kind: 'member', object, name };
}

export function union(...options: Term[]): Term {
  return { kind: 'union', options };
}

export function instance(of: Term, typeArgs: readonly Term[] = NONE): Instance {
  return { kind: 'instance', of, typeArgs };
}

/** What calling `callee` without arguments gives, as a getter does. */
export function resultOf(callee: Term): Call {
  return { kind: 'call', form: 'call', callee, args: [], spread: false, typeArgs: [] };
}

const NO_SCOPE: Scope = { parent: undefined, names: new Map(), kind: 'module' };

/** The language's own `Promise<T>` or `Array<T>`, whatever the module calls by that name. */
export function builtin(name: 'Promise' | 'Array', of: Term): Term {
  return instance({ kind: 'name', name: TYPE + name, scope: NO_SCOPE }, [of]);
}

/** A call of a function that is declared among the language's builtins. */
export function builtinCall(name: 'arrayOf', argument: Term): Call {
  return { ...resultOf({ kind: 'name', name, scope: NO_SCOPE }), args: [argument] };
}
