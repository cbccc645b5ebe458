// Default, rest and async parameters as compilers write them for older targets.
import type * as t from '@babel/types';
import type { CallNode, Context, ModuleReading } from '../context.js';
import { isHelper } from './helpers.js';
import { isAt } from '../notes.js';
import { lookup } from '../scope.js';
import { isFull } from '../source/properties.js';
import { ownerOf, argumentUseOf } from '../source/argument-use.js';
import { isMember, isName, unwrap, walk } from '../syntax.js';
import type { Call, FunctionTerm, Parameter, Term } from '../terms.js';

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
  fallback: t.Node,
  { reading }: Context,
): Parameter {
  const { variable, name: written } = owner.params[index] ?? {};
  if (marker) reading.notes.defaults.add(marker);
  const hasFullDefault = isFull(fallback);
  return (owner.params[index] = {
    name: name ?? written,
    arity: 'optional',
    marker,
    variable,
    hasFullDefault,
  });
}

/** Babel: `var at = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : caller()`. */
export function noteLoweredDefault(
  { test, consequent, alternate }: t.ConditionalExpression,
  whole: Term,
  fallback: Term,
  context: Context,
  name: string | undefined,
): void {
  if (!isMember(consequent) || consequent.property.type !== 'NumericLiteral') return;
  const count = test.type === 'LogicalExpression' ? test.left : test;
  if (count.type !== 'BinaryExpression' || !isMember(count.left)) return;
  const list = consequent.object;
  if (list.type !== 'Identifier' || !isName(count.left.object, list.name)) return;
  const owner = ownerOf(list.name, context);
  if (!owner) return;
  const marker = fallback.kind === 'call' ? fallback : undefined;
  const parameter = setDefault(owner, consequent.property.value, name, marker, alternate, context);
  context.reading.notes.lowered.add(owner);
  context.reading.loweredParameters.set(whole, parameter);
}

/** tsc: `if (at === void 0) { at = caller(); }`. */
export function noteLoweredIf(node: t.IfStatement, context: Context): void {
  const { consequent } = node;
  const [only, ...others] = consequent.type === 'BlockStatement' ? consequent.body : [consequent];
  if (only?.type === 'ExpressionStatement' && others.length === 0 && !node.alternate) {
    noteAssignedDefault(node.test, only.expression, context);
  }
}

/** Minified: `void 0 === at && (at = caller())`. */
export function noteAssignedDefault(test: t.Node, effect: t.Node, context: Context): void {
  if (test.type !== 'BinaryExpression' || test.operator !== '===') return;
  const subject = isVoidZero(test.right) ? test.left : isVoidZero(test.left) ? test.right : test;
  const assignment = unwrap(effect);
  if (subject.type !== 'Identifier' || assignment.type !== 'AssignmentExpression') return;
  const owner = context.frame?.term;
  const index = owner?.params.findIndex((param) => param?.name === subject.name) ?? -1;
  if (!owner || index < 0 || !isName(assignment.left, subject.name)) return;
  const { right } = assignment;
  setDefault(owner, index, subject.name, callAt(right, context), right, context);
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
    takeOver(frame.term, last, reading);
  } else if (callee.kind === 'member' && callee.name === 'apply') {
    if (!isName(node.arguments[1], 'arguments')) return;
    reading.delegates.set(frame.term, callee.object);
    reading.finally.push(() => {
      const generator = generatorBehind(callee.object, reading, 0);
      if (!generator) return;
      takeOver(frame.term, generator, reading);
      reading.notes.compilerCalls.add(call);
    });
  }
}

function takeOver(
  outer: FunctionTerm,
  { params, argumentUse }: FunctionTerm,
  reading: ModuleReading,
): void {
  outer.params = params;
  if (argumentUse?.prologue) argumentUseOf(outer).prologue = argumentUse.prologue;
  reading.notes.lowered.add(outer);
}

function generatorBehind(
  term: Term,
  reading: ModuleReading,
  depth: number,
): FunctionTerm | undefined {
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
