import { isWrapper } from '../declare/syntax.js';
import type { Located } from './tree.js';

/**
 * Whether an expression's value is dropped, used, or returned as the body of an arrow. With
 * `exactly`, a value also counts as used if it is awaited, or is that of an event handler in a
 * template.
 */
export function fateOf(
  { node, parent, key }: Located,
  exactly?: 'exactly',
): 'dropped' | 'returned' | 'used' {
  if (!parent) return 'used';
  const outer = parent.node;
  switch (outer.type) {
    case 'ExpressionStatement':
      return exactly && outer.start === null ? 'used' : 'dropped';
    case 'AwaitExpression':
      return exactly ? 'used' : fateOf(parent);
    case 'ArrowFunctionExpression':
      return key === 'body' ? 'returned' : 'used';
    case 'UnaryExpression':
      return outer.operator === 'void' ? 'dropped' : 'used';
    case 'ForStatement':
      return key === 'test' ? 'used' : 'dropped';
    case 'SequenceExpression':
      return outer.expressions.at(-1) === node ? fateOf(parent, exactly) : 'dropped';
    case 'LogicalExpression':
      return key === 'right' ? fateOf(parent, exactly) : 'used';
    case 'ConditionalExpression':
      return key === 'test' ? 'used' : fateOf(parent, exactly);
    default:
      return isWrapper(outer) ? fateOf(parent, exactly) : 'used';
  }
}
