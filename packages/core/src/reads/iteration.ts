// Where code goes through a list, as `keys.map((key) => …)` and `for (const key of keys)` do.
import type * as t from '@babel/types';
import { countMentions, field, isMember, isName, keyOf, propertyOf } from '../declare/syntax.js';
import { type Code, parentOf, partOf } from './read.js';
import { type Binding, bindingOf, mentionsOf, outermost } from './scopes.js';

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

/** What takes each element in a `for … of` or in a callback, unless other code may see the element too. */
function takerIn(node: t.Node): t.Node | undefined {
  if (node.type === 'ForOfStatement') {
    const { left } = node;
    return left.type === 'VariableDeclaration' && left.kind === 'const'
      ? left.declarations[0]?.id
      : undefined;
  }
  // A function with a name of its own may also call itself.
  const isPlain = !field(node, 'id') && countMentions(node, 'arguments') === 0;
  return isPlain ? field<t.Node[]>(node, 'params')?.[0] : undefined;
}

/** The list of which the variable is an element or, as in `({ key }) => …`, an element's property. */
export function listBehind(binding: Binding): { list: Code; key?: string } | undefined {
  const { name, scope, declaration } = binding;
  const { node } = scope.at;
  const isLoop = node.type === 'ForOfStatement';
  const taker = takerIn(node);
  const list = isLoop ? partOf(scope, node.right) : taker === declaration && listGivenTo(scope);
  if (!taker || !list || mentionsOf(binding).writes.length > 1) return undefined;
  if (isName(taker, name)) return { list };
  for (const entry of taker.type === 'ObjectPattern' ? taker.properties : []) {
    if (entry.type !== 'ObjectProperty' || !isName(entry.value, name)) continue;
    const key = keyOf(entry.key, entry.computed);
    if (key !== undefined) return { list, key };
  }
  return undefined;
}

/** The loop or the callback, if the code only goes through the list. A third parameter would get the list itself. */
export function loopThrough(list: Code): Code | undefined {
  const outer = parentOf(list);
  if (outer.at.node.type === 'ForOfStatement') return outer;
  const call = parentOf(outermost(outer));
  const [node] = field<t.Node[]>(call.at.node, 'arguments') ?? [];
  if (!node || (field<t.Node[]>(node, 'params')?.length ?? 0) > 2) return undefined;
  const callback = { tree: list.tree, at: { node, parent: call.at, key: 'arguments' } };
  return listGivenTo(callback)?.at.node === list.at.node ? callback : undefined;
}

/** Whether the code goes through the list, and keeps none of its elements. `isHarmless` judges a variable for one. */
export function keepsNoElement(list: Code, isHarmless: (element: Binding) => boolean): boolean {
  const loop = loopThrough(list);
  const taker = loop && takerIn(loop.at.node);
  const outer = parentOf(list).at.node;
  // `filter` and `find` give the elements out.
  if (!taker || (isMember(outer) && /^fi/.test(propertyOf(outer) ?? ''))) return false;
  const element = taker.type === 'Identifier' && bindingOf(taker.name, loop);
  return element ? isHarmless(element) : taker.type === 'ObjectPattern';
}
