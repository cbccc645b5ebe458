// All that has to change in one file, as plain data. What is added is JavaScript without line breaks.
import type { Extracted } from '../declare/extract.js';
import type { Span } from '../declare/notes.js';
import type { Action } from '../sites/actions.js';
import type { Tree } from '../sites/tree.js';

/** What a plan is made from: a file, and what is to be done at its calls. */
export interface Target {
  /** As the host names it. */
  readonly filename: string;
  readonly tree: Tree;
  readonly extracted: Extracted;
  readonly actions: readonly Action[];
}

/** `debug(x)` becomes `void 0`. */
export interface Removal {
  readonly kind: 'remove';
  readonly call: Span;
}

/** A call of `name` with a list of arguments first, and then `args`. */
export interface Helper {
  readonly name: string;
  readonly args: readonly string[];
}

export interface Addition {
  readonly kind: 'add';
  readonly call: Span;
  /** Each replaces the argument at its index, or comes right after the last. */
  readonly values: readonly { readonly index: number; readonly code: string }[];
  /** Then the arguments go through these, innermost first. */
  readonly helpers: readonly Helper[];
  /** The argument that is the list for the helpers. Without one, they get an array of all. */
  readonly list: number | undefined;
}

/** Code for the start of a constructor's body. */
export interface Prologue {
  readonly kind: 'prologue';
  readonly method: Span;
  readonly code: string;
  /** A name for a rest parameter that is a pattern. The pattern is bound after `code`. */
  readonly rest: string | undefined;
}

/** A comment before a node. */
export interface Hint {
  readonly kind: 'hint';
  readonly node: Span;
  readonly comment: string;
}

export type Edit = Removal | Addition | Prologue | Hint;

export interface Plan {
  /** Declares the names that the edits use. Comments before the offset `at` stay before it. */
  readonly prelude: { readonly at: number; readonly code: string };
  /** Inner calls come before the calls around them. */
  readonly edits: readonly Edit[];
}
