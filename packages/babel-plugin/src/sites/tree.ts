import type * as t from '@babel/types';
import type { Source } from '../declare/context.js';
import type { Span } from '../declare/notes.js';
import { eachChild } from '../declare/syntax.js';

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

/**
 * The compiled file's syntax tree. Most files have nothing to fill or to report, so it is parsed
 * and searched only when a node is asked for.
 */
export class Tree {
  #source: Source | undefined;
  #index: { byStart: Map<number, Located[]>; names: Set<string> } | undefined;

  constructor(
    readonly code: string,
    private readonly parse: () => Source,
  ) {}

  get source(): Source {
    return (this.#source ??= this.parse());
  }

  get program(): t.Program {
    return this.source.ast.program;
  }

  /** The innermost node with just this span. */
  at<Node extends t.Node>({ start, end }: Span): Located<Node> {
    const found = this.#indexed()
      .byStart.get(start)
      ?.findLast(({ node }) => node.end === end);
    if (!found) throw new Error(`The syntax tree has no node from offset ${start} to ${end}.`);
    return found as Located<Node>;
  }

  /** Whether any identifier has this name. */
  mentions(name: string): boolean {
    return this.#indexed().names.has(name);
  }

  #indexed(): { byStart: Map<number, Located[]>; names: Set<string> } {
    if (this.#index) return this.#index;
    const [byStart, names] = [new Map<number, Located[]>(), new Set<string>()];
    const visit = (located: Located): void => {
      const { node } = located;
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier') names.add(node.name);
      const start = node.start ?? -1;
      if (!byStart.get(start)?.push(located)) byStart.set(start, [located]);
      eachChild(node, (child, key) => visit({ node: child, parent: located, key }));
    };
    visit({ node: this.program, parent: undefined, key: '' });
    return (this.#index = { byStart, names });
  }
}
