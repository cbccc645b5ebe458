// Generated code has chains that are longer than the stack is deep: `a + b + …`, or `q.where().or()…`.
import type * as t from '@babel/types';
import type { Context, Hint } from '../context.js';
import { isMember } from '../syntax.js';
import type { Term } from '../terms.js';
import { INSPECTED, read } from './expressions.js';

/** How many links are read by recursion. */
const STRETCH = 100;

function leftOf(node: t.Node): t.Node | undefined {
  if (isMember(node)) return node.object;
  if (node.type === 'CallExpression' || node.type === 'OptionalCallExpression') return node.callee;
  if (node.type === 'TSNonNullExpression') return node.expression;
  return node.type === 'BinaryExpression' || node.type === 'LogicalExpression'
    ? node.left
    : undefined;
}

/** Reads the part of a link that runs first. A long chain is read from its start, stretch by stretch. */
export function readLeft(left: t.Node, context: Context, hint?: Hint): Term {
  if ((left.end ?? 0) - (left.start ?? 0) < 2 * STRETCH) return read(left, context, hint);
  const { links } = context.reading;
  const stops: [t.Node, Hint | undefined][] = [];
  let [link, given]: [t.Node | undefined, Hint | undefined] = [left, hint];
  for (let count = 1; link && !links.has(link); link = leftOf(link), count++) {
    if (count % STRETCH === 0) stops.push([link, given]);
    if (isMember(link)) given = INSPECTED;
    else if (/(Call|Binary)Expression$/.test(link.type)) given = undefined;
  }
  // A chain's start may be a form that is read as a whole, such as `require('a').b`.
  for (const [stop, its] of stops.slice(0, -1).reverse()) links.set(stop, read(stop, context, its));
  return links.get(left) ?? read(left, context, hint);
}
