import { isWrapper } from '../declare/syntax.js';
import type { Located } from './ancestry.js';

/** Whether nothing depends on an expression's value, so that `undefined` would do as well. */
export function isDiscarded({ node, parent, key }: Located): boolean {
  if (!parent) return false;
  const outer = parent.node;
  switch (outer.type) {
    case 'ExpressionStatement':
      return true;
    case 'ArrowFunctionExpression':
      return key === 'body';
    case 'UnaryExpression':
      return outer.operator === 'void';
    case 'ForStatement':
      return key !== 'test';
    case 'SequenceExpression':
      return outer.expressions.at(-1) !== node || isDiscarded(parent);
    case 'LogicalExpression':
      return key === 'right' && isDiscarded(parent);
    case 'ConditionalExpression':
      return key !== 'test' && isDiscarded(parent);
    default:
      return (outer.type === 'AwaitExpression' || isWrapper(outer)) && isDiscarded(parent);
  }
}
