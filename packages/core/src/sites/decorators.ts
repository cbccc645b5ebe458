// Finds the calls in decorators again, after `experimentalDecorators` has moved them behind their class:
//
//   class A { @Test() run(@Arg() x) {} }   →   _ts_decorate([Test(), _ts_param(0, Arg())], A.prototype, "run", null)
//
// SWC's source maps have no place for such a call if its function is imported. So it is told by what it decorates.
import type * as t from '@babel/types';
import { type SiteNode, textOf } from '../declare/context.js';
import { field, isMember, keyOf, propertyOf, stringOf } from '../declare/syntax.js';
import { calleeOf } from './nodes.js';
import { type Located, type Tree, upwards } from './tree.js';

/** What a decorator stands on. */
export interface Decorated {
  /** The same for a member or parameter before and after compiling. It does not name the class. */
  readonly key: string;
  /** Sorts the decorators of several classes as a compiler emits them. */
  readonly order: number;
}

const keyFor = (
  member: string | undefined,
  isStatic: boolean,
  parameter: number | undefined,
): string => JSON.stringify([member, member !== undefined && isStatic, parameter]);

/** For a call in the source as written. */
export function decoratedInSource(call: Located): Decorated | undefined {
  const decorator = [...upwards(call)].find(({ node }) => node.type === 'Decorator');
  const owners = [...upwards(decorator?.parent)];
  const classAt = owners.findIndex(({ node }) => /^Class(Declaration|Expression)$/.test(node.type));
  if (classAt < 0) return undefined;
  // Between a class and its member stands the class's body.
  const [member, parameter] = [owners[classAt - 2]?.node, owners[classAt - 3]?.node];
  const method = member as t.ClassMethod | undefined;
  const name =
    method && method.kind !== 'constructor' ? keyOf(method.key, method.computed) : undefined;
  const params = method?.params?.filter((param) => field(param, 'name') !== 'this');
  const index = parameter && params?.findIndex((param) => param === parameter);
  return { key: keyFor(name, !!method?.static, index), order: owners[classAt]?.node.end ?? 0 };
}

/** For a call in a compiler's output. The compiler's own helpers decorate nothing. */
export function decoratedInOutput(call: Located<SiteNode>, output: Tree): Decorated | undefined {
  const helperOf = (node: SiteNode): string | undefined =>
    /\b_(?:_|ts_)(decorate|param|metadata)\b/.exec(textOf(calleeOf(node), output))?.[1];
  if (helperOf(call.node)) return undefined;
  let index: number | undefined;
  for (const { node } of upwards(call.parent)) {
    if (node.type !== 'CallExpression') continue;
    const [first, target, name] = node.arguments;
    const helper = helperOf(node);
    if (helper === 'param' && first?.type === 'NumericLiteral') index = first.value;
    if (helper !== 'decorate') continue;
    const isStatic = !isMember(target) || propertyOf(target) !== 'prototype';
    return { key: keyFor(name && stringOf(name), isStatic, index), order: node.end ?? 0 };
  }
  return undefined;
}
