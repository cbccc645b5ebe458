// A JSX element, read as a call of its component with an object of props.
import type * as t from '@babel/types';
import { noteCall } from './calls.js';
import { type Context, nameTerm } from '../context.js';
import { read, readAll, readPassed } from './expressions.js';
import { overlay } from './objects.js';
import {
  type Call,
  member,
  type ObjectTerm,
  resultOf,
  type Term,
  UNKNOWN,
  variable,
} from '../terms.js';
import { readTypeArgs } from '../types/typescript.js';

/** Which function an element calls does not depend on its props. */
const ANY_PROPS = [UNKNOWN];

export function readElement({ openingElement, children }: t.JSXElement, context: Context): void {
  const callee = componentOf(openingElement.name, context);
  if (callee === UNKNOWN) {
    readAll(openingElement.attributes, context);
    return readAll(children, context);
  }

  // A callback among the props takes its parameters' types from the component, as an argument does.
  const props: ObjectTerm = { kind: 'object', members: new Map() };
  const typeArgs = readTypeArgs(openingElement, context);
  const call: Call = { ...resultOf(callee), args: [props], typeArgs };
  const declared: Term = { kind: 'parameter', of: callee, index: 0, call };
  const readProp = (name: string, value: t.Node): void => {
    const term =
      value.type === 'JSXExpressionContainer'
        ? readPassed(value.expression, context, { expected: member(declared, name), escapes: true })
        : read(value, context);
    props.members.set(name, variable(term));
  };
  for (const attribute of openingElement.attributes) {
    if (attribute.type === 'JSXSpreadAttribute') overlay(props, read(attribute.argument, context));
    else if (attribute.value && attribute.name.type === 'JSXIdentifier') {
      readProp(attribute.name.name, attribute.value);
    } else read(attribute, context);
  }
  noteCall('element', openingElement, { ...resultOf(callee), args: ANY_PROPS }, context);

  const [child, ...others] = children.filter(
    (node) => node.type !== 'JSXText' || node.value.trim(),
  );
  if (child && others.length === 0) readProp('children', child);
  else readAll(children, context);
}

function componentOf(node: t.Node, context: Context, whole = true): Term {
  if (node.type === 'JSXMemberExpression') {
    return member(componentOf(node.object, context, false), node.property.name);
  }
  if (node.type !== 'JSXIdentifier' || (whole && /^[a-z]/.test(node.name))) return UNKNOWN;
  return node.name === 'this' ? context.self : nameTerm(node.name, context);
}
