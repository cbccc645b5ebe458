import type * as t from '@babel/types';
import type { Standing } from './source/guards.js';
import type { Doc } from './types/jsdoc.js';
import type {
  Call,
  ClassTerm,
  FunctionTerm,
  Import,
  Module,
  Name,
  Place,
  Scope,
  Term,
  TypeParameter,
  Variable,
} from './terms.js';

export interface Source {
  readonly file: string;
  readonly code: string;
  readonly ast: t.File;
  readonly syntax: Module['syntax'];
}

export type CallNode = t.CallExpression | t.OptionalCallExpression | t.NewExpression;

/** A place where a function may be handed to code that will call it without our arguments. */
export interface Use {
  readonly node: t.Node;
  readonly term: Term;
  readonly how: 'value' | 'default' | 'tag' | 'component' | 'decorator';
  /** What the receiving side takes it for. */
  readonly expected: Term | undefined;
}

/** Ties terms to their nodes. Kept only for the file that is being compiled. */
export interface Notes {
  readonly calls: { readonly node: CallNode; readonly term: Call; readonly owner?: ClassTerm }[];
  readonly uses: Use[];
  /** Functions that have a tag or may have a marker. */
  readonly functions: FunctionTerm[];
  readonly classes: ClassTerm[];
  /** Parameter defaults, and the calls that compilers add to hand `arguments` on. */
  readonly defaults: Set<Call>;
  readonly plumbing: Set<t.Node>;
  readonly specifiers: Set<string>;
  /** For each function that reads `arguments`: the last index that it can see there. */
  readonly argumentsSeen: Map<FunctionTerm, number>;
  /** Functions that a compiler has rewritten to take their own parameters from `arguments`. */
  readonly lowered: Set<FunctionTerm>;
  /** Methods of object literals, and what the literal's declared type has in their place. */
  readonly implementations: { readonly method: FunctionTerm; readonly declared: Term }[];
  /** Values that are known under a declared type from here on. */
  readonly conversions: { readonly node: t.Node; readonly value: Term; readonly type: Term }[];
  /** Assignments such as `Logger.prototype.info = f`. */
  readonly patches: { readonly method: Term; readonly value: Term }[];
}

/** What is collected while one module is read. */
export interface Reading {
  readonly source: Source;
  /** JSDoc comments by the offset of what follows them. */
  readonly docs: ReadonlyMap<number, Doc>;
  readonly exports: Variable;
  readonly stars: Term[];
  readonly notes: Notes;
  /** Assignments. They are applied at the end, when every name can be looked up. */
  readonly writes: { readonly target: Term; readonly value: Term }[];
  /** The functions in which each name or path, such as `this.log`, is assigned to. */
  readonly writers: Map<string, Writer[]>;
  /** Other work that has to wait until then. */
  readonly finally: (() => void)[];
  /** Where assignments through each class's `this` go. */
  readonly classes: Map<TypeParameter, ClassTerm>;
  /** Compiled async functions that only pass their `arguments` to another function. */
  readonly delegates: Map<FunctionTerm, Term>;
  readonly generators: Set<Term>;
  /** In JavaScript: names whose value other code may have seen. */
  readonly handedOn: Set<string>;
  /** In JavaScript: variables that start with an array. */
  readonly arrays: Name[];
  readonly tests: Map<t.Node, readonly Standing[]>;
  format: Module['format'];
  helpers?: Map<string, t.Node>;
}

export interface Writer {
  readonly frame: Frame | undefined;
  readonly scope: Scope;
}

/** The function whose body is being read. */
export interface Frame {
  readonly term: FunctionTerm;
  readonly body: t.Node;
  readonly returns: Term[];
  readonly expectedResult: Term | undefined;
}

/** Where the reader stands. */
export interface Context {
  readonly reading: Reading;
  readonly scope: Scope;
  /** Where `var` declares. */
  readonly varScope: Scope;
  /** Where `export` goes: the module, or a namespace. */
  readonly exports: Variable;
  readonly self: Term;
  /** What `super.x` reads from. */
  readonly parent: Term;
  readonly frame: Frame | undefined;
  /** The functions that have an `arguments` of their own, innermost first. */
  readonly callers: readonly FunctionTerm[];
  /** The class whose constructor is being read. */
  readonly constructing: ClassTerm | undefined;
  /** Private names in scope, each with a key that no other class has. */
  readonly privates: ReadonlyMap<string, string>;
  readonly guards: readonly Standing[];
}

/** What an expression's surroundings say about it. */
export interface Hint {
  readonly name?: string | undefined;
  readonly doc?: Doc | undefined;
  /** The type that it is given to, from which callbacks take their parameters' types. */
  readonly expected?: Term | undefined;
  /** It is an argument, so functions inside it get out of sight. */
  readonly escapes?: boolean;
  /** Only its members or elements are used, so the value itself stays in sight. */
  readonly inspects?: boolean;
  /** For an array: the variable that it is the first value of, and whether its order is final. */
  readonly variable?: string | undefined;
  readonly fixed?: boolean;
  /** For a function: its `this`, and the arguments of a call made on the spot. */
  readonly self?: Term | undefined;
  readonly args?: readonly Term[];
}

export function docOf(node: t.Node, context: Context): Doc | undefined {
  return context.reading.docs.get(node.start ?? -1);
}

export function placeOf(node: t.Node | t.Comment, { file }: Source): Place {
  return { file, line: node.loc?.start.line ?? 0, column: (node.loc?.start.column ?? 0) + 1 };
}

export function textOf(node: t.Node, { code }: Source): string {
  return code.slice(node.start ?? 0, node.end ?? 0);
}

export function nameTerm(name: string, { scope, reading }: Context, hint?: Hint): Term {
  if (!hint?.inspects && reading.source.syntax === 'javascript') reading.handedOn.add(name);
  return { kind: 'name', name, scope };
}

export function importTerm(specifier: string, style: Import['style'], context: Context): Import {
  context.reading.notes.specifiers.add(specifier);
  return { kind: 'import', specifier, importer: context.reading.source.file, style };
}

/** Notes an instance that is known under `type` from here on, if that is cheap to look at. */
export function noteConversion(
  node: t.Node,
  value: Term,
  type: Term | undefined,
  { reading }: Context,
): void {
  const isPlain =
    value.kind === 'call' ? value.form === 'new' : ['name', 'member'].includes(value.kind);
  if (type && isPlain) reading.notes.conversions.push({ node, value, type });
}

export function write(target: Term, value: Term, { reading }: Context): void {
  reading.writes.push({ target, value });
}
