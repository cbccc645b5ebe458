// Where code goes through a list, as `keys.map((key) => …)` and `for (const key of keys)` do.
import type * as t from '@babel/types';
import { countMentions, field, isMember, isName, propertyOf } from '../declare/syntax.js';
import { type Code, parentOf, partOf } from './read.js';
import { type Binding, mentionsOf, outermost } from './scopes.js';

/** These give their callback each element first, and leave the list as it is. */
const METHODS = /^(map|flatMap|forEach|filter|find|some|every)$/;

/** The list with whose elements the callback is called, if it is one. */
export function listGivenTo(callback: Code): Code | undefined {
  const value = outermost(callback);
  const call = parentOf(value);
  if (value.at.key !== 'arguments' || !call.at.node.type.endsWith('CallExpression')) return;
  const { callee, arguments: given } = call.at.node as t.CallExpression;
  const isFirst = given[0] === value.at.node;
  if (!isFirst || !isMember(callee) || !METHODS.test(propertyOf(callee) ?? '')) return;
  return partOf(call, callee.object);
}

/** The list of whose elements the variable is one. */
export function listBehind(binding: Binding): Code | undefined {
  const { name, scope, declaration } = binding;
  const { node } = scope.at;
  if (mentionsOf(binding).writes.length > 1) return undefined;
  if (node.type === 'ForOfStatement') {
    const [only] = field<t.VariableDeclarator[]>(declaration, 'declarations') ?? [];
    const isConstant = field(declaration, 'kind') === 'const';
    return isConstant && only && isName(only.id, name) ? partOf(scope, node.right) : undefined;
  }
  const isFirst = field<t.Node[]>(node, 'params')?.[0] === declaration && isName(declaration, name);
  // A function with a name of its own may also call itself.
  const isPlain = isFirst && !field(node, 'id') && countMentions(node, 'arguments') === 0;
  return isPlain ? listGivenTo(scope) : undefined;
}

/** Whether the code only goes through the list. A callback with a third parameter gets the list itself. */
export function goesThrough(list: Code): boolean {
  const outer = parentOf(list);
  if (outer.at.node.type === 'ForOfStatement') return true;
  const call = parentOf(outermost(outer));
  const [callback] = field<t.Node[]>(call.at.node, 'arguments') ?? [];
  if (!callback || (field<t.Node[]>(callback, 'params')?.length ?? 0) > 2) return false;
  const at = { node: callback, parent: call.at, key: 'arguments' };
  return listGivenTo({ tree: list.tree, at })?.at.node === list.at.node;
}
