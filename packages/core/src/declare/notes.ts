// Where a module calls and hands on values. Like terms, notes hold no AST node, so a file that was
// read as an import need not be parsed again when its own turn comes.
import type * as t from '@babel/types';
import type { Call, ClassTerm, FunctionTerm, Place, Scope, Tag, Term } from './terms.js';

/** Offsets in the text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface CallNote extends Span {
  /** An element is noted as a call with one argument, at its opening tag. */
  readonly syntax: 'call' | 'template' | 'element';
  readonly term: Call;
  readonly scope: Scope;
  /** For `super(…)`: the class whose constructor makes it. */
  readonly owner: ClassTerm | undefined;
}

/** A place where a function may be handed to code that will call it without our arguments. */
export interface Use extends Span {
  readonly term: Term;
  /** A value that is `kept`, as in an object, may also stay where the resolver can follow it. */
  readonly how: 'value' | 'default' | 'decorator' | 'kept';
  /** What the receiving side takes it for. */
  readonly expected: Term | undefined;
}

/** A value that is known under a declared type from here on. */
export interface Conversion extends Span {
  readonly value: Term;
  readonly type: Term;
}

/** A comment that holds just `@caller`, and the offset of the call that it should stand before. */
export interface CallerComment {
  readonly place: Place;
  readonly target: number;
  readonly isDoc: boolean;
}

export interface Notes {
  /** Inner calls come before the calls around them. */
  calls: CallNote[];
  /** Calls in markup that is not compiled. */
  leftOut: CallNote[];
  uses: Use[];
  conversions: Conversion[];
  /** Functions that have a tag or may have a marker. */
  readonly functions: FunctionTerm[];
  readonly classes: ClassTerm[];
  /** The methods of subclasses. */
  readonly overrides: (Span & { readonly method: FunctionTerm })[];
  /** Calls that are the default of a parameter, or of a property that is taken out of one. */
  readonly defaults: Set<Call>;
  /** The calls that compilers add to hand `arguments` on. */
  readonly compilerCalls: Set<Call>;
  readonly specifiers: Set<string>;
  /** For each function that reads `arguments`: the last index that it can see there. */
  readonly argumentsSeen: Map<FunctionTerm, number>;
  /** Functions that a compiler has rewritten to take their own parameters from `arguments`. */
  readonly lowered: Set<FunctionTerm>;
  /** Methods of object literals, and what the literal's declared type has in their place. */
  readonly implementations: { readonly method: FunctionTerm; readonly declared: Term }[];
  /** Assignments such as `Logger.prototype.info = f`. */
  readonly patches: { readonly method: Term; readonly value: Term }[];
  /** Tags that no function took. */
  readonly strayTags: { readonly tag: Tag; readonly ambient: boolean }[];
  readonly requests: readonly CallerComment[];
  /** What stands after a `callerinfo-skip` comment. */
  readonly skipped: readonly Span[];
  /** Such comments with nothing after them. */
  readonly straySkips: readonly Place[];
}

export function createNotes(
  fromComments: Pick<Notes, 'requests' | 'skipped' | 'straySkips'>,
): Notes {
  return {
    calls: [],
    leftOut: [],
    uses: [],
    conversions: [],
    functions: [],
    classes: [],
    overrides: [],
    defaults: new Set(),
    compilerCalls: new Set(),
    specifiers: new Set(),
    argumentsSeen: new Map(),
    lowered: new Set(),
    implementations: [],
    patches: [],
    strayTags: [],
    ...fromComments,
  };
}

/** A node that another plugin made has no place in the text, and gets -1. */
export function spanOf(node: t.Node): Span {
  // Most parsers make no node for parentheses.
  if (node.type === 'ParenthesizedExpression') return spanOf(node.expression);
  return { start: node.start ?? -1, end: node.end ?? -1 };
}

export function isAt({ start, end }: Span, node: t.Node): boolean {
  return start === node.start && end === node.end;
}

export function isWithin({ start, end }: Span, spans: readonly Span[]): boolean {
  return spans.some((outer) => outer.start <= start && end <= outer.end);
}
