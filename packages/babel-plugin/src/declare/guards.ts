// Tests that tell more about a value than its declaration does. In `if (s instanceof Box) s.draw()`,
// the second `s` is read as narrowed(s, the guard). Whether a call is a type guard is found out later.
import type * as t from '@babel/types';
import type { Context } from './context.js';
import { read } from './expressions.js';
import { isMember, propertyOf, unwrap } from './syntax.js';
import { type Call, type Guard, type Term, THIS } from './terms.js';

/** A guard that holds where the reader stands. */
export interface Standing {
  /** `s`, or `this.shape`. */
  readonly path: string;
  readonly guard: Guard;
  /** In a loop or a function, assignments further down in the text may run first, up to this offset. */
  readonly until?: number;
}

const ASSERTION = /assert|^invariant$/i;

function pathOf(node: t.Node): string | undefined {
  const inner = node.type === 'TSNonNullExpression' ? node.expression : node;
  if (inner.type === 'Identifier') return inner.name;
  if (inner.type === 'ThisExpression') return 'this';
  const [object, property] = isMember(inner) ? [pathOf(inner.object), propertyOf(inner)] : [];
  return object === undefined || property === undefined ? undefined : `${object}.${property}`;
}

/** The term for a name, a member or `this`, with what the guards around it say. */
export function guarded(node: t.Node, value: Term, { guards, scope }: Context): Term {
  const path = guards.length > 0 ? pathOf(node) : undefined;
  for (const { path: tested, guard, until } of path ? guards : []) {
    if (tested === path) {
      value = { kind: 'narrowed', value, guard, scope, at: until ?? node.start ?? 0 };
    }
  }
  return value;
}

/** Reads what is assigned to. At the offset `end`, that ends what was known of it and its members. */
export function readAssigned(node: t.Node, context: Context, end: number): Term {
  if (context.guards.length === 0) return read(node, context, { changes: true });
  const path = pathOf(node);
  for (const { path: tested, guard } of context.guards) {
    if (`${tested}.`.startsWith(`${path}.`)) guard.endsAt ??= end;
  }
  return read(node, { ...context, guards: [] }, { changes: true });
}

function guardOn(
  subject: t.Node,
  test: Guard['test'],
  holds: boolean,
  { scope }: Context,
): Standing[] {
  const path = pathOf(unwrap(subject));
  if (path === undefined) return [];
  const root = { kind: 'name', name: path.replace(/\..*/s, ''), scope } as const;
  return [{ path, guard: { root, test, holds } }];
}

function guardsOfCall(
  node: t.CallExpression | t.OptionalCallExpression,
  holds: boolean,
  context: Context,
): Standing[] {
  const call: Call | undefined = context.reading.notes.calls.findLast(
    (one) => one.node === node,
  )?.term;
  if (!call) return [];
  const subjects = node.arguments
    .slice(0, call.args.length)
    .map((one, index) => [one, index] as const);
  const receiver = isMember(node.callee) ? [[node.callee.object, THIS] as const] : [];
  return [...subjects, ...receiver].flatMap(([subject, index]) =>
    guardOn(subject, { call, index }, holds, context),
  );
}

/** What is known when a test that has been read comes out as `holds`. */
function guardsOf(test: t.Node, holds: boolean, context: Context): Standing[] {
  const node = unwrap(test);
  switch (node.type) {
    case 'UnaryExpression':
      return node.operator === '!' ? guardsOf(node.argument, !holds, context) : [];
    case 'LogicalExpression':
      return node.operator === (holds ? '&&' : '||')
        ? [...guardsOf(node.left, holds, context), ...guardsOf(node.right, holds, context)]
        : [];
    case 'BinaryExpression':
      return node.operator === 'instanceof' && pathOf(node.right)
        ? guardOn(node.left, { class: read(node.right, context) }, holds, context)
        : [];
    case 'CallExpression':
    case 'OptionalCallExpression':
      return guardsOfCall(node, holds, context);
    default:
      return [];
  }
}

/** More than this, and the oldest are forgotten: a long chain of `else if` would slow every name. */
const MOST_GUARDS = 24;

function adding(context: Context, more: readonly Standing[]): Context {
  if (more.length === 0) return context;
  return { ...context, guards: [...context.guards, ...more].slice(-MOST_GUARDS) };
}

/** The context of the code that runs only when the test comes out as `holds`. */
export function when(test: t.Node, holds: boolean, context: Context): Context {
  return adding(context, guardsOf(test, holds, context));
}

/** The context after `assert(s instanceof Box)` or `assertIsBox(s)`. */
export function afterAssertion(
  { expression: node }: t.ExpressionStatement,
  context: Context,
): Context {
  if (node.type !== 'CallExpression' || !node.arguments[0]) return context;
  const path = pathOf(node.callee) ?? '';
  if (!ASSERTION.test(path)) return context;
  const isPlain = /^(assert|assert\.ok|invariant)$/.test(path);
  const condition = isPlain ? guardsOf(node.arguments[0], true, context) : [];
  const asserted = guardsOfCall(node, true, context).map(({ path: tested, guard }) => ({
    path: tested,
    guard: { ...guard, asserts: true },
  }));
  return adding(context, [...condition, ...asserted]);
}

export function inLoop(loop: t.Node, context: Context): Context {
  if (context.guards.length === 0) return context;
  const guards = context.guards.map((one) => ({ ...one, until: one.until ?? loop.end ?? 0 }));
  return { ...context, guards };
}

/** A function may run at any time. As in TypeScript, only what is known of a variable lasts. */
export function guardsInFunction(node: t.Node, { guards }: Context): readonly Standing[] {
  if (guards.length === 0 || node.type === 'FunctionDeclaration') return [];
  return guards
    .filter(({ path }) => path !== 'this' && !path.includes('.'))
    .map((one) => ({ ...one, until: Infinity }));
}

/** Whether the code after the statement is never reached through it. */
export function leaves(node: t.Node | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return leaves(node.body.at(-1));
  if (node?.type === 'IfStatement') return leaves(node.consequent) && leaves(node.alternate);
  return /^(Return|Throw|Continue|Break)Statement$/.test(node?.type ?? '');
}
