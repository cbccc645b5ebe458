// Default, rest and async parameters as compilers write them for older targets.
import type * as t from '@babel/types';
import type { CallNode, Context, Reading } from '../context.js';
import { isHelper } from './helpers.js';
import { isAt } from '../notes.js';
import { lookup } from '../scope.js';
import { isMember, isName, unwrap, walk } from '../syntax.js';
import type { Call, FunctionTerm, Term } from '../terms.js';

function isVoidZero(node: t.Node): boolean {
  return node.type === 'UnaryExpression' && node.operator === 'void';
}

/** The call that `node` was read into. It has just been read. */
function callAt(node: t.Node, { reading }: Context): Call | undefined {
  const last = reading.notes.calls.at(-1);
  return last && isAt(last, unwrap(node)) ? last.term : undefined;
}

function setDefault(
  owner: FunctionTerm,
  index: number,
  name: string | undefined,
  marker: Call | undefined,
  { reading }: Context,
): void {
  owner.params[index] = { name: name ?? owner.params[index]?.name, arity: 'optional', marker };
  if (marker) reading.notes.defaults.add(marker);
}

/**
 * Babel: `var at = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : caller()`.
 * Minified tsc: `void 0 === at && (at = caller())`.
 */
export function noteLoweredDefault(
  node: t.ConditionalExpression | t.LogicalExpression,
  fallback: Term,
  context: Context,
  name?: string,
): void {
  if (node.type === 'LogicalExpression') return noteAssignedDefault(node.left, node.right, context);
  const { consequent, test } = node;
  if (!isMember(consequent) || consequent.property.type !== 'NumericLiteral') return;
  const count = test.type === 'LogicalExpression' ? test.left : test;
  if (count.type !== 'BinaryExpression' || !isMember(count.left)) return;
  const list = consequent.object;
  if (list.type !== 'Identifier' || !isName(count.left.object, list.name)) return;

  const index = consequent.property.value;
  const marker = fallback.kind === 'call' ? fallback : undefined;
  const [inner, outer] = context.callers;
  const take = (owner: FunctionTerm): void => {
    context.reading.notes.lowered.add(owner);
    setDefault(owner, index, name, marker, context);
  };
  if (inner && list.name === 'arguments') return take(inner);
  // A lowered generator reads `_args = arguments` from the function around its state machine.
  const [alias] = lookup({ kind: 'name', name: list.name, scope: context.scope })?.values ?? [];
  if (outer && alias?.kind === 'name' && alias.name === 'arguments') take(outer);
}

/** tsc: `if (at === void 0) { at = caller(); }`. */
export function noteLoweredIf(node: t.IfStatement, context: Context): void {
  const { consequent } = node;
  const [only, ...others] = consequent.type === 'BlockStatement' ? consequent.body : [consequent];
  if (only?.type === 'ExpressionStatement' && others.length === 0 && !node.alternate) {
    noteAssignedDefault(node.test, only.expression, context);
  }
}

function noteAssignedDefault(test: t.Node, effect: t.Node, context: Context): void {
  if (test.type !== 'BinaryExpression' || test.operator !== '===') return;
  const subject = isVoidZero(test.right) ? test.left : isVoidZero(test.left) ? test.right : test;
  const assignment = unwrap(effect);
  if (subject.type !== 'Identifier' || assignment.type !== 'AssignmentExpression') return;
  const owner = context.frame?.term;
  const index = owner?.params.findIndex((param) => param?.name === subject.name) ?? -1;
  if (!owner || index < 0 || !isName(assignment.left, subject.name)) return;
  setDefault(owner, index, subject.name, callAt(assignment.right, context), context);
}

/** `for (var _i = 1; _i < arguments.length; _i++) args[_i - 1] = arguments[_i];` */
export function noteLoweredRest(node: t.ForStatement, context: Context): void {
  const statement = node.body.type === 'BlockStatement' ? node.body.body[0] : node.body;
  const copy = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (copy?.type !== 'AssignmentExpression' || !isMember(copy.left) || !isMember(copy.right)) {
    return;
  }
  const { object: list, property: counter } = copy.right;
  const rest = copy.left.object;
  const owner = context.callers[isName(list, 'arguments') ? 0 : 1];
  if (list.type !== 'Identifier' || !/^(arguments|_args\d*)$/.test(list.name)) return;
  if (!owner || !node.init || rest.type !== 'Identifier' || counter.type !== 'Identifier') return;
  walk(node.init, (part) => {
    const [target, start] =
      part.type === 'VariableDeclarator'
        ? [part.id, part.init]
        : part.type === 'AssignmentExpression'
          ? [part.left, part.right]
          : [];
    if (isName(target, counter.name) && start?.type === 'NumericLiteral') {
      owner.params[start.value] ??= { name: rest.name, arity: 'rest' };
      context.reading.notes.lowered.add(owner);
    }
  });
}

/**
 * A lowered async function keeps its parameters in an inner generator:
 * `__awaiter(this, arguments, void 0, function* (key, at = caller()) {…})`, or Babel's
 * `_load.apply(this, arguments)` with `_load = _asyncToGenerator(function* (…) {…})`.
 */
export function noteLoweredAsync(node: CallNode, call: Call, context: Context): void {
  const { reading, frame } = context;
  const { callee, args } = call;
  const last = args.at(-1);
  if (!frame) return;
  if (args.length > 2 && last?.kind === 'function' && args[1]?.kind !== 'nothing') {
    if (!isHelper(node.callee, 'awaiter', context)) return;
    frame.term.params = last.params;
    reading.notes.lowered.add(frame.term);
  } else if (callee.kind === 'member' && callee.name === 'apply') {
    if (!isName(node.arguments[1], 'arguments')) return;
    reading.delegates.set(frame.term, callee.object);
    reading.finally.push(() => {
      const generator = generatorBehind(callee.object, reading, 0);
      if (!generator) return;
      frame.term.params = generator.params;
      reading.notes.lowered.add(frame.term);
      reading.notes.plumbing.add(call);
    });
  }
}

function generatorBehind(term: Term, reading: Reading, depth: number): FunctionTerm | undefined {
  if (term.kind === 'call') {
    const [wrapped] = term.args;
    if (wrapped?.kind === 'function') return reading.generators.has(wrapped) ? wrapped : undefined;
    // Regenerator turns the generator into `_regenerator().m(function _callee() {…})`.
    const isMarked = wrapped?.kind === 'call' && wrapped.callee.kind === 'member';
    return isMarked && wrapped.args[0]?.kind === 'function' ? wrapped.args[0] : undefined;
  }
  const next =
    term.kind === 'name'
      ? lookup(term)?.values.at(-1)
      : term.kind === 'function'
        ? reading.delegates.get(term)
        : undefined;
  return next && depth < 4 ? generatorBehind(next, reading, depth + 1) : undefined;
}
