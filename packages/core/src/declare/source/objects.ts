import type * as t from '@babel/types';
import { type Context, docOf, type Hint } from '../context.js';
import { read, readKept, readPassed } from './expressions.js';
import { readFunction } from './functions.js';
import { keyOf } from '../syntax.js';
import {
  member,
  type ObjectTerm,
  resultOf,
  type Term,
  union,
  UNKNOWN,
  variable,
} from '../terms.js';

/** Adds a spread or a computed key, which may or may not replace what stands before it. */
export function overlay(term: ObjectTerm, later: Term): void {
  const earlier: Term = { kind: 'object', members: new Map(term.members), base: term.base };
  term.base = union(later, earlier);
  term.members.clear();
}

export function readObject(node: t.ObjectExpression, context: Context, outer?: Hint): ObjectTerm {
  const term: ObjectTerm = { kind: 'object', members: new Map() };
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      overlay(term, read(property.argument, context));
      continue;
    }
    if (property.computed) read(property.key, context);
    const key = keyOf(property.key, property.computed);
    const hint: Hint = {
      name: outer?.name && key ? `${outer.name}.${key}` : key,
      doc: docOf(property, context),
      expected: outer?.expected && key !== undefined ? member(outer.expected, key) : undefined,
      self: term,
    };
    let value: Term;
    if (property.type === 'ObjectProperty') {
      value = (outer?.escapes ? readPassed : readKept)(property.value, context, hint);
    } else {
      value = readFunction(property, context, hint);
      if (property.kind === 'set') continue;
      if (property.kind === 'get') value = resultOf(value);
    }
    // A function that is a property of an argument has been noted as passed, by `readPassed`.
    const isPassed = outer?.escapes && property.type === 'ObjectProperty';
    if (value.kind === 'function' && value.params.length > 0 && hint.expected && !isPassed) {
      context.reading.notes.implementations.push({ method: value, declared: hint.expected });
    }
    if (key === undefined) overlay(term, UNKNOWN);
    else term.members.set(key, variable(value));
  }
  return term;
}
