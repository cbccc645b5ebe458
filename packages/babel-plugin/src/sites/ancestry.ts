import { VISITOR_KEYS } from '@babel/types';
import type * as t from '@babel/types';

/** A node with the way back to the program. Cheaper than a path, and made only for sites. */
export interface Located<Node extends t.Node = t.Node> {
  readonly node: Node;
  readonly parent: Located | undefined;
  /** The field of the parent that holds the node. */
  readonly key: string;
}

export function locate(program: t.Program, wanted: ReadonlySet<t.Node>): Map<t.Node, Located> {
  const found = new Map<t.Node, Located>();
  const starts = [...wanted].map(({ start }) => start ?? 0).sort((a, b) => a - b);
  const visit = (node: t.Node, parent: Located | undefined, key: string): void => {
    if (holdsNone(node, starts)) return;
    const located = { node, parent, key };
    if (wanted.has(node)) found.set(node, located);
    for (const field of VISITOR_KEYS[node.type] ?? []) {
      const child = (node as unknown as Record<string, t.Node | (t.Node | null)[] | null>)[field];
      if (!Array.isArray(child)) {
        if (child) visit(child, located, field);
      } else {
        for (const item of child) if (item) visit(item, located, field);
      }
    }
  };
  if (wanted.size > 0) visit(program, undefined, '');
  return found;
}

/** Whether the node is a statement in which none of the sorted offsets lies. */
function holdsNone({ type, start, end }: t.Node, offsets: readonly number[]): boolean {
  if (!type.endsWith('Statement') || typeof start !== 'number' || typeof end !== 'number') {
    return false;
  }
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((offsets[middle] ?? 0) < start) low = middle + 1;
    else high = middle;
  }
  return (offsets[low] ?? Infinity) >= end;
}

/** The node and each of its ancestors, innermost first. */
export function* upwards(start: Located | undefined): Generator<Located> {
  for (let current = start; current; current = current.parent) yield current;
}
