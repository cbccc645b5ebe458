import { isWrapper } from '../declare/syntax.js';
import type { Located } from './tree.js';

/** What becomes of an expression's value. That of an arrow's body goes to whoever calls the arrow. */
export function fateOf({ node, parent, key }: Located): 'dropped' | 'returned' | 'used' {
  if (!parent) return 'used';
  const outer = parent.node;
  switch (outer.type) {
    case 'ExpressionStatement':
      return 'dropped';
    case 'ArrowFunctionExpression':
      return key === 'body' ? 'returned' : 'used';
    case 'UnaryExpression':
      return outer.operator === 'void' ? 'dropped' : 'used';
    case 'ForStatement':
      return key === 'test' ? 'used' : 'dropped';
    case 'SequenceExpression':
      return outer.expressions.at(-1) === node ? fateOf(parent) : 'dropped';
    case 'LogicalExpression':
      return key === 'right' ? fateOf(parent) : 'used';
    case 'ConditionalExpression':
      return key === 'test' ? 'used' : fateOf(parent);
    default:
      return outer.type === 'AwaitExpression' || isWrapper(outer) ? fateOf(parent) : 'used';
  }
}
