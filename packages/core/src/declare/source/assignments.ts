import type * as t from '@babel/types';
import { noteLoweredMethod } from '../compiled/lowered-classes.js';
import { type Context, docOf, type Hint, noteConversion, noteUse } from '../context.js';
import { isMember, isName, isPath, propertyOf, unwrap } from '../syntax.js';
import { instance, member, type Term, UNKNOWN } from '../terms.js';
import { withDocType } from '../types/typescript.js';
import { read, readKept } from './expressions.js';
import { readAssigned } from './guards.js';
import { assign, bind } from './patterns.js';
import { noteAlias } from './properties.js';

export function readAssignment(
  node: t.AssignmentExpression,
  context: Context,
  outer: Hint | undefined,
): Term {
  const left = unwrap(node.left);
  if (left.type !== 'Identifier' && !isMember(left)) {
    const value = read(node.right, context);
    bind(left, value, context);
    return value;
  }
  const target = readAssigned(left, context, node.end ?? 0);
  const doc = docOf(node, context) ?? outer?.doc;
  const name = left.type === 'Identifier' ? left.name : propertyOf(left);
  const holder = target.kind === 'member' ? target.object : undefined;
  const onPrototype = holder?.kind === 'member' && holder.name === 'prototype';
  const self = onPrototype ? instance(holder.object) : undefined;
  const assigned = readKept(node.right, context, { doc, name, self });
  const keepsValue = ['=', '||=', '??=', '&&='].includes(node.operator);
  const value = keepsValue ? withDocType(assigned, doc, context, 'type') : UNKNOWN;
  assign(target, value, context);
  if (left.type === 'Identifier') noteAlias(name, value, context);
  if (onPrototype && name) noteLoweredMethod(holder.object, name, assigned, context);
  if (holder && name) {
    // What the object's own methods take the member for.
    const owner: Term =
      holder === context.self ? context.parent : { kind: 'unchanged', value: holder };
    noteConversion(node.right, value, member(owner, name), context);
  }
  if (self && name) context.reading.notes.patches.push({ method: member(self, name), value });
  if (holder && ['name', 'member', 'narrowed'].includes(value.kind)) {
    noteUse(node.right, value, 'value', context, target);
  }
  if (value.kind === 'nothing' && node.operator === '=') return value;
  // `exports.NS = NS = {}`: later writes go through the name, so the export must be that name.
  const isBinding = !isMember(left) || isName(left.object, 'exports');
  return isBinding || isPath(left, 'module', 'exports') || node.operator !== '=' ? target : value;
}
