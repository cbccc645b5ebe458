// Puts a chain's wraps into Babel's tree.
import type * as t from '@babel/types';
import type { Chain, Wrap } from '../plan/plan.js';
import { type Located, type Tree, upwards } from '../sites/tree.js';
import { expressionOf, replace, type Tools } from './tree-parts.js';

/** Returns the node that now stands in the place of `current`. */
function addWrap(at: Located, current: t.Node, wrap: Wrap, tools: Tools): t.Node {
  const { name, args, receiver, takesApart } = wrap;
  const call = current as t.CallExpression;
  const callee = (takesApart ? call.callee : current) as t.MemberExpression;
  const given = (typeof receiver === 'string' ? [...args, receiver] : args).map((code) =>
    expressionOf(code, tools),
  );
  if (typeof receiver === 'object') {
    given.push(tools.types.callExpression(expressionOf(receiver.hold, tools), [callee.object]));
    callee.object = expressionOf(`${receiver.held}()`, tools);
  }
  const helper = expressionOf(name, tools);
  if (takesApart) {
    const parts = { callee: helper, arguments: [...given, callee, ...call.arguments] };
    return Object.assign(call, parts, { typeArguments: null, typeParameters: null });
  }
  const wrapped = tools.types.callExpression(helper, [...given, callee]);
  replace(at, current, wrapped);
  return wrapped;
}

export function addChain(tree: Tree, { wraps, gate }: Chain, tools: Tools): void {
  const { types } = tools;
  const places = wraps.map(({ node }) => tree.at(node));
  const top = places.at(-1);
  if (!top) return;
  let head: t.Expression | undefined;
  if (gate) {
    const link = tree.at(gate.link);
    const key = link.node.type === 'OptionalCallExpression' ? 'callee' : 'object';
    const holder = link.node as unknown as Record<typeof key, t.Expression>;
    head = types.callExpression(expressionOf(gate.name, tools), [holder[key]]);
    holder[key] = expressionOf(`${gate.held}()`, tools);
    // Behind the gate, nothing is optional.
    for (const { node } of upwards(link)) {
      Object.assign(node, { type: node.type.replace(/^Optional/, ''), optional: null });
      if (node === top.node) break;
    }
  }
  const now = new Map<t.Node, t.Node>();
  for (const wrap of wraps) {
    const at = tree.at(wrap.node);
    now.set(at.node, addWrap(at, now.get(at.node) ?? at.node, wrap, tools));
  }
  const last = now.get(top.node) as t.Expression;
  if (head) replace(top, last, types.optionalCallExpression(head, [last], true));
}
