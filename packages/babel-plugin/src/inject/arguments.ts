// Adds values to one call's arguments.
//
//   log('x')          →  log('x', void 0, site)
//   log(...parts)     →  log(..._fill([...parts], 2, site))
//   log.apply(o, a)   →  log.apply(o, _fill(a, 2, site))
//   new Sound('x')    →  new Sound(..._forward(['x'], 2, site, resources))
import * as t from '@babel/types';
import type { Filling } from '../sites/fillings.js';
import type { Fill } from '../sites/plan.js';
import type { Names } from './names.js';

/** Where the values come from: the site itself, or what a constructor received from `new`. */
export interface Values {
  get(
    kind: 'caller' | 'callerResources' | 'callerFile' | 'callerMember' | 'callerLine',
  ): t.Expression;
  /** Whether a value may be `undefined` at run time, and so must not be appended blindly. */
  readonly optional: boolean;
}

type Argument = t.Expression | t.SpreadElement;

export function voidZero(): t.Expression {
  return t.unaryExpression('void', t.numericLiteral(0));
}

function valueOf(filling: Filling, values: Values): t.Expression {
  if (filling.kind === 'argumentText') return t.stringLiteral(filling.text ?? '');
  return values.get(
    filling.kind === 'rest' || filling.kind === 'forward' ? 'caller' : filling.kind,
  );
}

/** Returns whether arguments that were written have moved to another parent. */
export function fillCall(
  { at: { node }, via, fillings }: Fill,
  values: Values,
  names: Names,
): boolean {
  const args = node.arguments as Argument[];
  const atRunTime = (list: t.Expression, filling: Filling): t.Expression => {
    const helper =
      filling.kind === 'forward' ? 'forward' : filling.kind === 'rest' ? 'append' : 'fill';
    const resources =
      filling.kind === 'forward' && filling.resources ? [values.get('callerResources')] : [];
    return names.runtime(
      helper,
      list,
      t.numericLiteral(filling.index),
      valueOf(filling, values),
      ...resources,
    );
  };

  if (via === 'apply') {
    while (args.length < 2) args.push(voidZero());
    args[1] = fillings.reduce(atRunTime, args[1] as t.Expression);
    return true;
  }
  const firstLate = fillings.findIndex((filling) => !fillInPlace(args, filling, values));
  if (firstLate < 0) return false;
  const list = fillings.slice(firstLate).reduce(atRunTime, t.arrayExpression(args));
  node.arguments = [t.spreadElement(list)];
  return true;
}

/** Fills an argument whose place is known at build time. Returns whether it was. */
function fillInPlace(args: Argument[], filling: Filling, values: Values): boolean {
  const { kind, index } = filling;
  const spreadAt = args.findIndex((argument) => argument.type === 'SpreadElement');
  if (kind === 'forward' || (kind === 'rest' && values.optional)) return false;
  if (spreadAt >= 0 && (kind === 'rest' ? spreadAt < index : spreadAt <= index)) return false;
  while (args.length < index) args.push(voidZero());
  args[kind === 'rest' ? args.length : index] = valueOf(filling, values);
  return true;
}
