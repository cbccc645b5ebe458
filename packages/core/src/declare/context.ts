import type * as t from '@babel/types';
import type { Standing } from './source/guards.js';
import type { Doc } from './types/jsdoc.js';
import { type Notes, type Span, spanOf, type Use } from './notes.js';
import type {
  ClassTerm,
  FunctionTerm,
  Import,
  Module,
  Name,
  Parameter,
  Place,
  Scope,
  Term,
  TypeParameter,
  Variable,
} from './terms.js';

export type Shorthand = Span & { readonly name: string };

/** What is special about a file whose code stands among markup. */
export interface Markup {
  /** Where declarations can be added, and what has to stand around them there. */
  readonly prelude: { readonly at: number; readonly before: string; readonly after: string };
  /** Where the first code of a component stands: of each instance, or else of its module. */
  readonly start?: number | undefined;
  /** Where Svelte's legacy mode would have to run code again. It sees no read inside a function. */
  readonly legacy?: readonly Span[] | undefined;
  /** Whether the template may have something of its own under a name that no script declares. */
  readonly mayBind?: ((name: string) => boolean) | undefined;
  /** Statements that the framework runs once only if they stand with those declarations. */
  readonly hoisted?: readonly Span[] | undefined;
  /** Attribute values that need quotes as soon as something is added to them. */
  readonly unquoted?: readonly Span[] | undefined;
  /** Attributes such as `{name}`, whose name has to be spelt out once their value is edited. */
  readonly shorthands?: readonly Shorthand[] | undefined;
  /** The framework's compiler may put a comment before another expression. */
  readonly movesComments?: boolean | undefined;
  /** The parts that are not compiled. */
  readonly left?: readonly Left[] | undefined;
}

export interface Left extends Span {
  readonly reason: string;
  readonly isMistake?: boolean;
}

export interface Source {
  readonly file: string;
  readonly code: string;
  readonly ast: t.File;
  readonly syntax: Module['syntax'];
  readonly markup?: Markup;
}

export type Text = Pick<Source, 'code'>;

export type CallNode = t.CallExpression | t.OptionalCallExpression | t.NewExpression;

/** Anything that calls a function. */
export type SiteNode = CallNode | t.TaggedTemplateExpression | t.JSXOpeningElement;

/** What is collected while one module is read. */
export interface ModuleReading {
  readonly source: Source;
  /** JSDoc comments by the offset of what follows them. */
  readonly docs: ReadonlyMap<number, Doc>;
  /** A tag or `argumentText` may name any property of a parameter, so all are noted. */
  readonly namesProperties: boolean;
  /** Whether to look for the helpers that compilers emit. */
  readonly mayBeCompiled: boolean;
  readonly exports: Variable;
  readonly stars: Term[];
  readonly notes: Notes;
  /** Assignments. They are applied at the end, when every name can be looked up. */
  readonly writes: { readonly target: Term; readonly value: Term }[];
  /** The functions in which each name or path, such as `this.log`, is assigned to. */
  readonly writers: Map<string, Writer[]>;
  /** Other work that has to wait until the whole module has been read. */
  readonly finally: (() => void)[];
  /** Where assignments through each class's `this` go. */
  readonly classes: Map<TypeParameter, ClassTerm>;
  /** Compiled async functions that only pass their `arguments` to another function. */
  readonly delegates: Map<FunctionTerm, Term>;
  readonly generators: Set<Term>;
  /** The expressions with which compiled code takes a parameter from `arguments`. */
  readonly loweredParameters: Map<Term, Parameter>;
  /** In JavaScript: names whose value other code may have seen. */
  readonly handedOn: Set<string>;
  /** In JavaScript: variables that start with an array. */
  readonly arrays: Name[];
  readonly tests: Map<t.Node, readonly Standing[]>;
  /** Links of long chains that have been read. */
  readonly links: Map<t.Node, Term>;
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

/** The state of the walk at the node that is being read. */
export interface Context {
  readonly reading: ModuleReading;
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
  /**
   * The expression is passed to other code, so we cannot see how the functions in it are called.
   */
  readonly escapes?: boolean;
  /** Only the expression's members or elements are used, so no other code gets the value itself. */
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

export function textOf(node: t.Node, { code }: Text): string {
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
  const { kind } = value;
  const isPlain = kind === 'call' ? value.form === 'new' : kind === 'name' || kind === 'member';
  if (!type || !isPlain) return;
  const { start, end } = spanOf(node);
  reading.notes.conversions.push({ start, end, value, type });
}

export function noteUse(
  node: t.Node,
  term: Term,
  how: Use['how'],
  { reading }: Context,
  expected?: Term,
): void {
  if (term.kind === 'unknown') return;
  const { start, end } = spanOf(node);
  reading.notes.uses.push({ start, end, term, how, expected });
}

export function write(target: Term, value: Term, { reading }: Context): void {
  reading.writes.push({ target, value });
}
