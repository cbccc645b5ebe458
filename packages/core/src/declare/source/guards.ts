// Tests that tell more about a value than its declaration does. In `if (s instanceof Box) s.draw()`,
// the second `s` is read as narrowed(s, the guard). Whether a call is a type guard is found out later.
import type * as t from '@babel/types';
import type { Context } from '../context.js';
import { read } from './expressions.js';
import { isAt } from '../notes.js';
import { declaringScope } from '../scope.js';
import { isMember, propertyOf, unwrap } from '../syntax.js';
import { type Guard, type Narrowed, type Term, THIS } from '../terms.js';

/** A guard that holds at the node that is being read. */
export interface Standing {
  /** `s`, or `this.shape`. */
  readonly path: string;
  readonly guard: Guard;
  readonly outcome: Narrowed['outcome'];
  /** In a loop or a function, assignments further down in the text may run first, up to this offset. */
  readonly until?: number;
}

const ASSERTION = /assert|^invariant$/i;

function pathOf(node: t.Node): string | undefined {
  const inner = node.type === 'TSNonNullExpression' ? node.expression : node;
  if (inner.type === 'Identifier') return inner.name;
  if (inner.type === 'ThisExpression') return 'this';
  const [object, property] = isMember(inner) ? [pathOf(inner.object), propertyOf(inner)] : [];
  // An array's elements move without an assignment.
  return object === undefined || property === undefined || /^\d/.test(property)
    ? undefined
    : `${object}.${property}`;
}

/** The term for a name, a member or `this`, with what the guards around it say. */
export function guarded(node: t.Node, value: Term, { guards, scope }: Context): Term {
  if (guards.length === 0) return value;
  const last = node.type !== 'ThisExpression' && 'name' in value ? value.name : 'this';
  for (const { path, guard, outcome, until } of guards) {
    // Most names are not tested, which their last part shows without building a path.
    if ((path.endsWith(last) || last.startsWith('#')) && path === pathOf(node)) {
      value = { kind: 'narrowed', value, guard, outcome, scope, at: until ?? node.start ?? 0 };
    }
  }
  return value;
}

/** An assignment that is over at the offset `end` ends what was known of the path and its members. */
export function endGuards(
  path: string,
  end: number,
  { guards, reading, frame, scope }: Context,
): void {
  for (const { path: tested, guard } of guards) {
    if (`${tested}.`.startsWith(`${path}.`)) guard.endsAt ??= end;
  }
  const writers = reading.writers.get(path);
  if (writers) writers.push({ frame, scope });
  else reading.writers.set(path, [{ frame, scope }]);
}

export function readAssigned(node: t.Node, context: Context, end: number): Term {
  const path = pathOf(node);
  // A constructor has run before any method can test its object.
  if (path !== undefined) {
    endGuards(path, end, context.constructing ? { ...context, frame: undefined } : context);
  }
  return read(node, context.guards.length > 0 ? { ...context, guards: NO_GUARDS } : context);
}

/** Whether another function assigns to what was tested, and so could between the test and a use. */
function isShared(path: string, { root }: Guard, { reading, frame }: Context): boolean {
  // TypeScript trusts a test of a member, and the types there limit what else it can become.
  if (path !== root.name && reading.source.syntax === 'typescript') return false;
  return (reading.writers.get(path) ?? []).some(
    (writer) =>
      writer.frame !== undefined &&
      writer.frame !== frame &&
      declaringScope({ ...root, scope: writer.scope }) === declaringScope(root),
  );
}

/** What a test says when it holds. Each test has one list, so that an assignment can end its guards. */
function testsIn(node: t.Node, context: Context): readonly Standing[] {
  const { reading, scope } = context;
  let found = reading.tests.get(node);
  if (found) return found;
  const subjects: [t.Node, Guard['test']][] = [];
  if (node.type === 'BinaryExpression') {
    if (pathOf(node.right)) subjects.push([node.left, { class: read(node.right, context) }]);
  } else if (node.type === 'CallExpression' || node.type === 'OptionalCallExpression') {
    const call = reading.notes.calls.findLast((note) => isAt(note, node))?.term;
    call?.args.forEach((_, index) =>
      subjects.push([node.arguments[index] as t.Node, { call, index }]),
    );
    if (call && isMember(node.callee)) subjects.push([node.callee.object, { call, index: THIS }]);
  }
  found = subjects.flatMap(([subject, test]) => {
    const path = pathOf(unwrap(subject));
    if (path === undefined) return [];
    const root = { kind: 'name', name: path.replace(/\..*/s, ''), scope } as const;
    const guard: Guard = { root, test };
    reading.finally.push(() => (guard.isShared = isShared(path, guard, context)));
    return { path, guard, outcome: 'passed' as const };
  });
  reading.tests.set(node, found);
  return found;
}

export const NO_GUARDS: readonly Standing[] = [];

/** More than this, and the oldest are forgotten: a long chain of `else if` would slow every name. */
const MOST_GUARDS = 24;

/** What is known when a test that has been read comes out as `holds`. */
function guardsOf(test: t.Node, holds: boolean, context: Context, depth = 0): readonly Standing[] {
  if (depth > 4 * MOST_GUARDS) return NO_GUARDS;
  const node = unwrap(test);
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    return guardsOf(node.argument, !holds, context);
  }
  if (node.type === 'LogicalExpression' && node.operator === (holds ? '&&' : '||')) {
    return [node.left, node.right].flatMap((side) => guardsOf(side, holds, context, depth + 1));
  }
  const isTest =
    node.type === 'BinaryExpression'
      ? node.operator === 'instanceof'
      : node.type.endsWith('CallExpression');
  if (!isTest) return NO_GUARDS;
  const passed = testsIn(node, context);
  return holds ? passed : passed.map((standing) => ({ ...standing, outcome: 'failed' }));
}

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
  const isPlain = /^(assert(\.ok|\.strict|True)?|invariant)$/.test(path);
  const condition = isPlain ? guardsOf(node.arguments[0], true, context) : [];
  const asserted = testsIn(node, context).map((standing): Standing => ({
    ...standing,
    outcome: 'asserted',
  }));
  return adding(context, [...condition, ...asserted]);
}

export function inLoop(loop: t.Node, context: Context): Context {
  if (context.guards.length === 0) return context;
  const guards = context.guards.map((standing) => ({
    ...standing,
    until: standing.until ?? loop.end ?? 0,
  }));
  return { ...context, guards };
}

/** A function may run at any time. As in TypeScript, only what is known of a variable lasts. */
export function guardsInFunction(node: t.Node, { guards }: Context): readonly Standing[] {
  if (guards.length === 0 || node.type === 'FunctionDeclaration') return NO_GUARDS;
  return guards
    .filter(({ path }) => path !== 'this' && !path.includes('.'))
    .map((standing) => ({ ...standing, until: Infinity }));
}

/** Whether the code after the statement is never reached through it. */
export function leaves(node: t.Node | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return leaves(node.body.at(-1));
  if (node?.type === 'IfStatement') return leaves(node.consequent) && leaves(node.alternate);
  return /^(Return|Throw|Continue|Break)Statement$/.test(node?.type ?? '');
}
