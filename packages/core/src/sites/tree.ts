import type * as t from '@babel/types';
import type { Source } from '../declare/context.js';
import { isAt, type Span } from '../declare/notes.js';
import { eachChild, field, walk } from '../declare/syntax.js';

/** A node with the way back to the program. */
export interface Located<Node extends t.Node = t.Node> {
  readonly node: Node;
  readonly parent: Located | undefined;
  /** The field of the parent that holds the node. */
  readonly key: string;
}

/** The node and each of its ancestors, innermost first. */
export function* upwards(start: Located | undefined): Generator<Located> {
  for (let current = start; current; current = current.parent) yield current;
}

/** Whether the node is the `t` in `{ t }`. */
export function isShorthand({ parent }: Located): boolean {
  return parent?.node.type === 'ObjectProperty' && parent.node.shorthand;
}

interface Child extends Span {
  readonly child: Located;
  /** The latest end of this child and those before it. */
  readonly reach: number;
  /** The earliest start of this child and those after it. */
  floor: number;
}

/**
 * The children that contain a span. Children are nearly always in source order, so a binary search
 * skips most of a long list.
 */
function around(children: readonly Child[], { start, end }: Span): Child[] {
  let [low, high] = [0, children.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((children[middle] as Child).reach < end) low = middle + 1;
    else high = middle;
  }
  const found: Child[] = [];
  for (let child; (child = children[low++]) && child.floor <= start;) {
    if (child.start <= start && child.end >= end) found.push(child);
  }
  return found;
}

function hasWord(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true;
  }
  return false;
}

/**
 * The compiled file's syntax tree. Most files have nothing to fill or to report, so it is parsed
 * and searched only when a node is asked for.
 */
export class Tree {
  #source: Source | undefined;
  #top: Located | undefined;
  #isPlain: boolean | undefined;
  #names: Set<string> | undefined;
  readonly #children = new Map<Located, readonly Child[]>();

  constructor(
    readonly code: string,
    private readonly parse: () => Source,
    /** Another plugin may have put nodes into the tree that are not in the text. */
    private readonly mayDifferFromText = false,
  ) {}

  get source(): Source {
    return (this.#source ??= this.parse());
  }

  get program(): t.Program {
    return this.source.ast.program;
  }

  /** The innermost node with just this span. */
  at<Node extends t.Node>(span: Span): Located<Node> {
    const top = (this.#top ??= { node: this.program, parent: undefined, key: '' });
    // A decorator, or a node that another plugin has moved, may lie outside its parent.
    const found = this.#search(top, span, true) ?? this.#search(top, span, false);
    if (found) return found as Located<Node>;
    throw new Error(`The syntax tree has no node from offset ${span.start} to ${span.end}.`);
  }

  /** An element without children has the span of its tag, and the value in `{ t }` that of its key. */
  expressionAt(span: Span): Located {
    const inner = this.at(span);
    const outer = inner.parent?.node;
    if (isShorthand(inner)) {
      return { ...inner, node: (outer as t.ObjectProperty).value, key: 'value' };
    }
    return (inner.node.type === 'JSXOpeningElement' && inner.parent) || inner;
  }

  /** Without its semicolon, a statement has the span of its expression. */
  statementAt(span: Span): Located {
    const inner = this.at(span);
    return [...upwards(inner)].find(({ node }) => node.type.endsWith('Statement')) ?? inner;
  }

  /** False if the node's text shows that it has no identifier of this name, which is quicker than a walk. */
  mayMention(name: string, node: t.Node): boolean {
    // A name may be spelt with escapes, and a decorator may lie outside its node.
    this.#isPlain ??= !this.mayDifferFromText && !this.source.markup && !this.code.includes('\\u');
    if (!this.#isPlain || field<t.Node[]>(node, 'decorators')?.length) return true;
    return hasWord(this.code.slice(node.start ?? 0, node.end ?? undefined), name);
  }

  /** Whether any identifier has this name. */
  mentions(name: string): boolean {
    if (!this.mayMention(name, this.program)) return false;
    if (!this.#names) {
      const names = (this.#names = new Set());
      walk(this.program, (node) => {
        if (node.type === 'Identifier' || node.type === 'JSXIdentifier') names.add(node.name);
      });
    }
    return this.#names.has(name);
  }

  #search(top: Located, span: Span, onlyAround: boolean): Located | undefined {
    let found: Located | undefined;
    const pending = [top];
    for (let located = pending.pop(); located; located = pending.pop()) {
      if (isAt(span, located.node)) [found, pending.length] = [located, 0];
      const all = this.#childrenOf(located);
      const children = onlyAround ? around(all, span) : [...all];
      for (const { child } of children.reverse()) pending.push(child);
    }
    return found;
  }

  /** The children are cached, so a node is still found after an edit has moved it in the tree. */
  #childrenOf(parent: Located): readonly Child[] {
    let children = this.#children.get(parent);
    if (!children) {
      const found: Child[] = (children = []);
      eachChild(parent.node, (node, key) => {
        const [start, end] = [node.start ?? 0, node.end ?? Infinity];
        const reach = Math.max(end, found.at(-1)?.reach ?? 0);
        found.push({ child: { node, parent, key }, start, end, reach, floor: start });
      });
      found.reduceRight((floor, child) => (child.floor = Math.min(floor, child.start)), Infinity);
      this.#children.set(parent, children);
    }
    return children;
  }
}
