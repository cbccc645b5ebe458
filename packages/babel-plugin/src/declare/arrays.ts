import type * as t from '@babel/types';
import type { Context, Hint } from './context.js';
import { read, readPassed } from './expressions.js';
import {
  ANY_KEY,
  builtinCall,
  ELEMENT,
  member,
  type Term,
  union,
  UNKNOWN,
  variable,
} from './terms.js';

/** Methods that put something else into an array. */
export const CHANGES_ARRAY = /^(push|unshift|splice|fill)$/;

/** Tables of data can be long, and hold nothing to call. */
const MOST_ELEMENTS = 32;

/** `[a, ...b]` is an array of `a` and of the elements of `b`. */
export function readArray(node: t.ArrayExpression, context: Context, hint?: Hint): Term {
  const { reading } = context;
  const expected = hint?.expected && member(hint.expected, ANY_KEY);
  const elements = node.elements.map((element) => {
    if (element?.type !== 'SpreadElement') {
      return element ? readPassed(element, context, { expected }) : UNKNOWN;
    }
    return member(read(element.argument, context, { inspects: true }), ELEMENT);
  });
  if (elements.length === 0 || elements.length > MOST_ELEMENTS) return UNKNOWN;

  // In JavaScript no type keeps other things out, so only an array that stays in sight is certain.
  const each = variable(union(...elements));
  if (reading.source.syntax === 'javascript' && !hint?.inspects && !hint?.fixed) {
    const name = hint?.variable;
    reading.finally.push(() => {
      if (name === undefined || reading.handedOn.has(name)) each.values.push(UNKNOWN);
    });
  }
  const array = builtinCall('arrayOf', each);
  if (!hint?.fixed || node.elements.some((element) => element?.type === 'SpreadElement')) {
    return array;
  }
  const members = elements.map((element, index) => [String(index), variable(element)] as const);
  return { kind: 'object', members: new Map(members), base: array };
}
