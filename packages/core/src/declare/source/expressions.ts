// The one walk over a module. Each node is read once; an expression gives its term.
import type * as t from '@babel/types';
import { readArray } from './arrays.js';
import { readAssignment } from './assignments.js';
import { readCall, readTemplate } from './calls.js';
import { readLeft } from './chains.js';
import { readClass } from './classes.js';
import {
  type Context,
  docOf,
  type Hint,
  importTerm,
  nameTerm,
  noteConversion,
  noteUse,
  textOf,
} from '../context.js';
import { readElement } from './elements.js';
import { readFunction } from './functions.js';
import { guarded, when } from './guards.js';
import { noteAssignedDefault, noteLoweredDefault } from '../compiled/lowered-functions.js';
import { readObject } from './objects.js';
import { noteChosenDefault } from './properties.js';
import { readInTurn, readStatement } from './statements.js';
import { countMentions, eachChild, isName, propertyOf, stringOf, unwrap } from '../syntax.js';
import {
  ANY_KEY,
  BOOLEAN,
  builtin,
  mayAskByMarker,
  member,
  NOTHING,
  NUMBER,
  STRING,
  type Term,
  UNDEFINED,
  union,
  UNKNOWN,
} from '../terms.js';
import { readType } from '../types/typescript.js';

export function read(node: t.Node, context: Context, hint?: Hint): Term {
  switch (node.type) {
    case 'Identifier':
      if (node.name === 'arguments') noteArguments(Infinity, context);
      return guarded(node, nameTerm(node.name, context, hint), context);
    case 'ThisExpression':
      return guarded(node, context.self, context);
    case 'Super':
      return context.parent;
    case 'StringLiteral':
      return STRING;
    case 'TemplateLiteral':
      readAll(node.expressions, context);
      return STRING;
    case 'NumericLiteral':
      return NUMBER;
    case 'BooleanLiteral':
      return BOOLEAN;
    case 'NullLiteral':
      return NOTHING;
    case 'UnaryExpression':
      read(node.argument, context);
      if (node.operator !== 'void') return UNKNOWN;
      return node.argument.type === 'NumericLiteral' ? UNDEFINED : NOTHING;
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return guarded(node, readMember(node, context), context);
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return readCall(node, context, hint);
    case 'ImportExpression':
      return readDynamicImport(node.source, node.options, context);
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return readFunction(node, context, { ...hint, doc: docOf(node, context) ?? hint?.doc });
    case 'ClassExpression':
      return readClass(node, context, hint);
    case 'ObjectExpression':
      return readObject(node, context, hint);
    case 'ArrayExpression':
      return readArray(node, context, hint);
    case 'AwaitExpression':
      return { kind: 'await', value: read(node.argument, context) };
    case 'SequenceExpression':
      return node.expressions.map((part) => read(part, context, hint)).at(-1) ?? UNKNOWN;
    case 'ConditionalExpression': {
      read(node.test, context);
      const consequent = read(node.consequent, when(node.test, true, context), hint);
      const alternate = read(node.alternate, when(node.test, false, context), hint);
      const term = union(consequent, alternate);
      noteLoweredDefault(node, term, alternate, context, hint?.name);
      noteChosenDefault(node, [consequent, alternate], context, hint?.name);
      return term;
    }
    case 'LogicalExpression':
      return readLogical(node, context, hint);
    case 'AssignmentExpression':
      return readAssignment(node, context, hint);
    case 'TSNonNullExpression':
      return readLeft(node.expression, context, hint);
    case 'ParenthesizedExpression':
    case 'TSInstantiationExpression':
      return read(node.expression, context, hint);
    case 'TSSatisfiesExpression':
      return read(node.expression, context, {
        ...hint,
        expected: readType(node.typeAnnotation, context),
      });
    case 'TSAsExpression':
    case 'TSTypeAssertion':
    case 'TypeCastExpression':
      return readCast(node, context, hint);
    case 'TaggedTemplateExpression':
      return readTemplate(node, context);
    case 'Decorator':
      noteUse(node.expression, read(node.expression, context), 'decorator', context);
      return UNKNOWN;
    case 'BinaryExpression':
      readLeft(node.left, context);
      read(node.right, context);
      return UNKNOWN;
    case 'ExpressionStatement':
      read(node.expression, context);
      return UNKNOWN;
    case 'JSXElement':
      readElement(node, context);
      return UNKNOWN;
    case 'JSXAttribute':
      if (node.value) read(node.value, context);
      return UNKNOWN;
    case 'JSXText':
      return UNKNOWN;
    case 'JSXExpressionContainer':
      return readPassed(node.expression, context);
    default:
      if (!readStatement(node, context)) readChildren(node, context);
      return UNKNOWN;
  }
}

export function readAll(nodes: readonly t.Node[] | null | undefined, context: Context): void {
  nodes?.forEach((node) => (context = readInTurn(node, context)));
}

export const INSPECTED: Hint = { inspects: true };
const PASSED: Hint = { escapes: true };
const MAY_ASK = new Set(['name', 'member', 'typed', 'union', 'narrowed']);

function readMember(node: t.MemberExpression | t.OptionalMemberExpression, context: Context): Term {
  const key = propertyOf(node) ?? ANY_KEY;
  if (isName(node.object, 'arguments') && node.property.type === 'NumericLiteral') {
    noteArguments(node.property.value, context);
    return UNKNOWN;
  }
  const object = readLeft(node.object, context, INSPECTED);
  if (node.computed) read(node.property, context);
  return member(object, context.privates.get(key) ?? key);
}

function noteArguments(index: number, { callers: [owner], reading: { notes } }: Context): void {
  if (owner) notes.argumentsSeen.set(owner, Math.max(index, notes.argumentsSeen.get(owner) ?? 0));
}

export function readChildren(node: t.Node, context: Context): void {
  eachChild(node, (child) => read(child, context));
}

/** Reads an expression whose value goes where we cannot follow it. */
export function readPassed(node: t.Node, context: Context, hint = PASSED): Term {
  const term = read(node, context, hint.escapes ? hint : { ...hint, escapes: true });
  noteConversion(node, term, hint.expected, context);
  if (mayAsk(term, context)) noteUse(node, term, 'value', context, hint.expected);
  return term;
}

/** Reads an expression whose value is stored or returned, and may go anywhere from there. */
export function readKept(node: t.Node, context: Context, hint?: Hint): Term {
  const term = read(node, context, hint);
  if (term.kind !== 'function' && mayAsk(term, context)) {
    noteUse(node, term, 'kept', context, hint?.expected);
  }
  return term;
}

/** Whether the term could be a function that asks for its caller. */
function mayAsk(term: Term, { reading }: Context): boolean {
  switch (term.kind) {
    case 'call':
      return term.callee.kind === 'member' && term.callee.name === 'bind';
    case 'function':
      // A compiled async function hands its generator to a helper, which passes all arguments on.
      if (reading.generators.has(term)) return false;
      return reading.mayBeCompiled || term.tags.length > 0 || mayAskByMarker(term);
    default:
      return MAY_ASK.has(term.kind);
  }
}

export function readDynamicImport(
  source: t.Node,
  options: t.Node | null | undefined,
  context: Context,
): Term {
  readAll(options ? [source, options] : [source], context);
  const specifier = stringOf(source);
  // With `{ with: { type: 'text' } }`, what arrives is not the module.
  const isData = options && countMentions(options, 'type') > 0;
  if (specifier === undefined || isData) return UNKNOWN;
  return builtin('Promise', { kind: 'interop', module: importTerm(specifier, 'import', context) });
}

function readCast(
  node: t.TSAsExpression | t.TSTypeAssertion | t.TypeCastExpression,
  context: Context,
  hint: Hint | undefined,
): Term {
  const annotation = node.typeAnnotation;
  const isConst = annotation.type === 'TSTypeReference' && isName(annotation.typeName, 'const');
  if (isConst) return read(node.expression, context, { ...hint, fixed: true });
  if (isName(unwrap(node), 'undefined')) return read(node.expression, context, hint);
  const type = readType(annotation, context);
  const value = read(node.expression, context, { ...hint, expected: type });
  return { kind: 'typed', type, value };
}

function readLogical(node: t.LogicalExpression, context: Context, hint: Hint | undefined): Term {
  // esbuild lists a module's exports for Node in code that never runs: `0 && (module.exports = …)`.
  if (node.operator === '&&' && node.left.type === 'NumericLiteral' && !node.left.value) {
    return NUMBER;
  }
  const left = readLeft(node.left, context, hint);
  const tested =
    node.operator === '??' ? context : when(node.left, node.operator === '&&', context);
  const right = read(node.right, tested, hint);
  if (node.operator === '&&') {
    noteAssignedDefault(node.left, node.right, context);
    return right;
  }
  // `NS || (NS = {})`, which opens a compiled namespace, is `NS` either way.
  const { source } = context.reading;
  for (
    let next = unwrap(node.right);
    next.type === 'AssignmentExpression';
    next = unwrap(next.right)
  ) {
    if (textOf(next.left, source) === textOf(node.left, source)) return left;
  }
  return union(left, right);
}
