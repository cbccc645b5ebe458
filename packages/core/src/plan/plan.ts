// All that has to change in one file, as plain data. What is added is JavaScript without line breaks.
import type * as t from '@babel/types';
import type { Extracted } from '../declare/extract.js';
import { type Span, spanOf } from '../declare/notes.js';
import type { Action } from '../sites/actions.js';
import type { AnnotatedOverride } from '../sites/forwarders.js';
import type { Tree } from '../sites/tree.js';

/** What a plan is made from: a file, and what is to be done at its calls. */
export interface PlanInput {
  /** As the host names it. */
  readonly filename: string;
  readonly tree: Tree;
  readonly extracted: Extracted;
  readonly actions: readonly Action[];
  /** The overrides that would see what is added for their base. */
  readonly overrides: readonly AnnotatedOverride[];
}

/** The code that replaces a removed call. Line breaks may be put before its last character. */
export interface Removal {
  readonly kind: 'remove';
  readonly call: Span;
  readonly code: string;
}

/** Code in a node's place, such as a value for a written `undefined`. */
export interface Replacement {
  readonly kind: 'replace';
  readonly node: Span;
  readonly code: string;
}

/**
 * Properties to add to an object or an element. They come first, so that written ones win. A node
 * that is no literal is spread into a new one, after them.
 */
export interface Properties {
  readonly kind: 'properties';
  /** An object literal, an opening tag, or compiled JSX's props. */
  readonly node: Span;
  /** An object literal, or for a tag its attributes. */
  readonly code: string;
}

/** Code around an expression or a pattern, and around what earlier edits have put there. */
export interface Wrap {
  readonly kind: 'wrap';
  readonly node: Span;
  readonly before: string;
  /** In a member: code between its object and its `.` or `[`. */
  readonly between?: string;
  /** The node is the `t` in `{ t }`, which needs its key once it is wrapped. */
  readonly isShorthand?: boolean;
  readonly after: string;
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
  /**
   * The index of the argument that the helpers get as their list. If undefined, they get an array
   * of all arguments.
   */
  readonly list: number | undefined;
  /** A spread that follows all else. */
  readonly last?: string | undefined;
}

/** Code around the statements of a block, after its directives, or around another statement. */
export interface Surround {
  readonly kind: 'surround';
  readonly block: Span;
  readonly before: string;
  readonly after: string;
}

/** A comment before a node. */
export interface Comment {
  readonly kind: 'comment';
  readonly node: Span;
  readonly comment: string;
}

export type Edit = Removal | Replacement | Properties | Addition | Wrap | Surround | Comment;

/** The node that an edit is for. */
export function placeOf(edit: Edit): Span {
  return 'call' in edit ? edit.call : 'node' in edit ? edit.node : edit.block;
}

export function wrap(node: t.Node, before: string, after: string): Wrap {
  return { kind: 'wrap', node: spanOf(node), before, after };
}

export interface Plan {
  /** Declares the names that the edits use. Comments before the offset `at` stay before it. */
  readonly prelude: { readonly at: number; readonly code: string };
  /** Inner calls come before the calls around them. */
  readonly edits: readonly Edit[];
}
