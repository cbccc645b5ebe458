// All that has to change in one file, as plain data. What is added is JavaScript without line breaks.
import type { Extracted } from '../declare/extract.js';
import type { Span } from '../declare/notes.js';
import type { Action } from '../sites/actions.js';
import type { Heir } from '../sites/forwarders.js';
import type { Tree } from '../sites/tree.js';

/** What a plan is made from: a file, and what is to be done at its calls. */
export interface Target {
  /** As the host names it. */
  readonly filename: string;
  readonly tree: Tree;
  readonly extracted: Extracted;
  readonly actions: readonly Action[];
  /** The overrides that would see what is added for their base. */
  readonly heirs: readonly Heir[];
}

/** `debug(x)` becomes `void 0`. */
export interface Removal {
  readonly kind: 'remove';
  readonly call: Span;
}

/** A written `undefined` becomes a value. */
export interface Replacement {
  readonly kind: 'replace';
  readonly node: Span;
  readonly code: string;
}

/** They come first, so that what is written wins. Any other node is spread into a literal, after them. */
export interface Properties {
  readonly kind: 'properties';
  /** An object literal, an opening tag, or compiled JSX's props. */
  readonly node: Span;
  /** An object literal, or for a tag its attributes. */
  readonly code: string;
}

/** A call of `name` takes a node's place. Its arguments are `args`, any receiver, and the node. */
export interface Wrap {
  readonly node: Span;
  readonly name: string;
  readonly args: readonly string[];
  /** The node is a call, whose callee and arguments are passed in its place. */
  readonly takesApart: boolean;
  /** For a member: its receiver's code, or the functions that let it be evaluated just once. */
  readonly receiver: string | Holding | undefined;
}

export interface Holding {
  readonly hold: string;
  readonly held: string;
}

/** Wraps along one chain, innermost first. With a gate, they all begin at its `?.`. */
export interface Chain {
  readonly kind: 'chain';
  readonly wraps: readonly Wrap[];
  readonly gate: { readonly link: Span; readonly name: string; readonly held: string } | undefined;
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

/** Code for the start of a constructor's or an override's body. */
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

export type Edit = Removal | Replacement | Properties | Addition | Chain | Prologue | Hint;

export interface Plan {
  /** Declares the names that the edits use. Comments before the offset `at` stay before it. */
  readonly prelude: { readonly at: number; readonly code: string };
  /** Inner calls come before the calls around them. */
  readonly edits: readonly Edit[];
}
