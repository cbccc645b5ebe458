import type * as t from '@babel/types';
import { type Context, type Hint, write } from '../context.js';
import { read, readPassed } from './expressions.js';
import { isMember, propertyOf } from '../syntax.js';
import {
  ANY_KEY,
  builtinCall,
  type Call,
  ELEMENT,
  member,
  type Term,
  union,
  UNKNOWN,
  variable,
} from '../terms.js';

/** Methods that put their arguments into an array, from this index on. */
const ADDS = new Map([
  ['push', 0],
  ['unshift', 0],
  ['fill', 0],
  ['splice', 2],
]);

const MAKES_ARRAY = /^(map|flatMap|filter|slice|concat|sort|toSorted|reverse|toReversed|from)$/;

/** Tables of data can be long, and hold nothing to call. */
const MOST_ELEMENTS = 32;

/** `[a, ...b]` is an array of `a` and of the elements of `b`. */
export function readArray(node: t.ArrayExpression, context: Context, hint?: Hint): Term {
  const expected = hint?.expected && member(hint.expected, ANY_KEY);
  const elements = node.elements.map((element) => {
    if (element?.type !== 'SpreadElement') {
      return element ? readPassed(element, context, { expected, escapes: true }) : UNKNOWN;
    }
    return member(read(element.argument, context, { inspects: true }), ELEMENT);
  });
  if (elements.length === 0 || elements.length > MOST_ELEMENTS) return UNKNOWN;

  // In JavaScript any code that gets an array may add anything to it, so its elements are certain
  // only while no other code has it.
  const isInSight = hint?.inspects || hint?.fixed || hint?.variable !== undefined;
  const isCertain = isInSight || context.reading.source.syntax === 'typescript';
  const each = union(...elements, ...(isCertain ? [] : [UNKNOWN]));
  const array = builtinCall('arrayOf', each);
  if (!hint?.fixed || node.elements.some((element) => element?.type === 'SpreadElement')) {
    return array;
  }
  const members = elements.map((element, index) => [String(index), variable(element)] as const);
  return { kind: 'object', members: new Map(members), base: array };
}

function addElement(array: Term, element: Term, context: Context): void {
  if (context.reading.source.syntax === 'javascript') {
    write(member(array, ELEMENT), element, context);
  }
}

/** `list.push(x)` */
export function noteAddition({ callee, args, spread }: Call, context: Context): void {
  const from = callee.kind === 'member' ? ADDS.get(callee.name) : undefined;
  if (callee.kind !== 'member' || from === undefined) return;
  addElement(callee.object, union(...args.slice(from), ...(spread ? [UNKNOWN] : [])), context);
}

/** `list[i] = x` */
export function noteElementWrite(target: Term, value: Term, context: Context): void {
  const isElement =
    target.kind === 'member' && (target.name === ANY_KEY || /^\d+$/.test(target.name));
  if (isElement) addElement(target.object, value, context);
}

/** Whoever is handed the array that a variable starts with may put anything into it. */
export function noteArrayVariable(name: string, init: t.Node, context: Context): void {
  const { reading, scope } = context;
  if (reading.source.syntax === 'typescript') return;
  const method = init.type === 'CallExpression' && isMember(init.callee) && propertyOf(init.callee);
  if (init.type !== 'ArrayExpression' && !MAKES_ARRAY.test(method || '')) return;
  reading.arrays.push({ kind: 'name', name, scope });
}
