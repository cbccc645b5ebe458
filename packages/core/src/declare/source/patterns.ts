import type * as t from '@babel/types';
import { noteElementWrite } from './arrays.js';
import { type Context, write } from '../context.js';
import { read, readKept } from './expressions.js';
import { markerIn, noteProperty } from './properties.js';
import { readAssigned } from './guards.js';
import { give, slot } from '../scope.js';
import { keyOf, unwrap } from '../syntax.js';
import {
  builtin,
  ELEMENT,
  member,
  NONE,
  type Property,
  type Scope,
  type Term,
  union,
  UNKNOWN,
} from '../terms.js';

export function assign(target: Term, value: Term, context: Context): void {
  write(target, value, context);
  noteElementWrite(target, value, context);
}

/**
 * Gives each target in a pattern its share of `value`. With a `scope`, the pattern declares its
 * names there; without, it assigns to what exists.
 */
export function bind(pattern: t.Node, value: Term, context: Context, scope?: Scope): void {
  const node = unwrap(pattern);
  switch (node.type) {
    case 'AssignmentPattern':
      return bind(node.left, union(value, readKept(node.right, context)), context, scope);
    case 'RestElement':
      return bind(node.argument, UNKNOWN, context, scope);
    case 'ArrayPattern':
      node.elements.forEach((element, index) => {
        if (element?.type !== 'RestElement') {
          if (element) bind(element, member(value, String(index)), context, scope);
          return;
        }
        // In JavaScript, other code could add anything to the rest array, so its elements are known
        // only in TypeScript.
        const isTyped = context.reading.source.syntax === 'typescript';
        bind(
          element.argument,
          isTyped ? builtin('Array', member(value, ELEMENT)) : UNKNOWN,
          context,
          scope,
        );
      });
      return;
    case 'ObjectPattern':
      for (const property of bindProperties(node, value, context, scope)) {
        noteProperty(value, property, context);
      }
      return;
    default:
      if (scope && node.type === 'Identifier') give(slot(scope.names, node.name), value);
      else assign(readAssigned(node, context, node.end ?? 0), value, context);
  }
}

/** Binds an object pattern. Gives its properties, if a marker or a tag may need them. */
export function bindProperties(
  node: t.ObjectPattern,
  value: Term,
  context: Context,
  scope: Scope | undefined,
): readonly Property[] {
  const properties: Property[] = [];
  for (const property of node.properties) {
    if (property.type === 'RestElement') {
      bind(property, UNKNOWN, context, scope);
      continue;
    }
    if (property.computed) read(property.key, context);
    const key = keyOf(property.key, property.computed);
    const share = key === undefined ? UNKNOWN : member(value, key);
    const { value: written } = property;
    const target = written.type === 'AssignmentPattern' ? written.left : written;
    const fallback = written.type === 'AssignmentPattern' && readKept(written.right, context);
    bind(target, fallback ? union(share, fallback) : share, context, scope);
    const marker = fallback ? markerIn(fallback) : undefined;
    const name = target.type === 'Identifier' ? target.name : undefined;
    if (key !== undefined) properties.push({ key, name, marker });
  }
  return context.reading.namesProperties || properties.some(({ marker }) => marker)
    ? properties
    : NONE;
}
