// Small questions about nodes, the same for Babel 7 and Babel 8.
import type * as t from '@babel/types';

type Wrapper =
  | t.ParenthesizedExpression
  | t.TSAsExpression
  | t.TSSatisfiesExpression
  | t.TSNonNullExpression
  | t.TSTypeAssertion
  | t.TSInstantiationExpression
  | t.TypeCastExpression;

const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
]);

/** Whether the node is gone at run time, leaving only its expression. */
export function isWrapper(node: t.Node): node is Wrapper {
  return WRAPPERS.has(node.type);
}

export function unwrap(node: t.Node): t.Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The expression that gives a comma expression its value. */
export function lastOf(node: t.Node): t.Node {
  const inner = unwrap(node);
  const last = inner.type === 'SequenceExpression' && inner.expressions.at(-1);
  return last ? lastOf(last) : inner;
}

export function isName(node: t.Node | null | undefined, name: string): boolean {
  return node?.type === 'Identifier' && node.name === name;
}

/** Fields that hold objects, but no child. */
const NO_CHILD = new Set([
  'loc',
  'extra',
  'tokens',
  'parent',
  'comments',
  'leadingComments',
  'innerComments',
  'trailingComments',
]);

/** Calls `visit` for each child. It needs no table of node types, in which Babel 7 and 8 differ. */
export function eachChild(node: t.Node, visit: (child: t.Node, key: string) => void): void {
  for (const key of Object.keys(node)) {
    const value = (node as unknown as Record<string, t.Node | (t.Node | null)[] | null>)[key];
    if (typeof value !== 'object' || value === null || NO_CHILD.has(key)) continue;
    if (!Array.isArray(value)) {
      if (value.type) visit(value, key);
    } else {
      for (const item of value) if (item?.type) visit(item, key);
    }
  }
}

/**
 * Calls `visit` for the node and all that is in it, outer nodes first. Where it gives `false`,
 * what is in that node is left out. Generated code can be deeper than the stack.
 */
export function walk(top: t.Node, visit: (node: t.Node) => unknown): void {
  const pending = [top];
  const children: t.Node[] = [];
  const note = (child: t.Node): unknown => children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    eachChild(node, note);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** The names that a declaration or a pattern binds. */
export function boundNames(node: t.Node | null | undefined): string[] {
  switch (node?.type) {
    case undefined:
      return [];
    case 'Identifier':
      return [node.name];
    case 'VariableDeclaration':
      return node.declarations.flatMap(boundNames);
    case 'ObjectPattern':
      return node.properties.flatMap(boundNames);
    case 'ArrayPattern':
      return node.elements.flatMap(boundNames);
    case 'ObjectProperty':
      return boundNames(node.value);
    case 'AssignmentPattern':
      return boundNames(node.left);
    case 'RestElement':
      return boundNames(node.argument);
    default:
      return node ? boundNames(field<t.Node>(node, 'id')) : [];
  }
}

const GAP = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The offset of the first token at or after `offset`. */
export function nextToken(code: string, offset: number): number {
  GAP.lastIndex = offset;
  GAP.test(code);
  return GAP.lastIndex;
}

/** The offset at which the character next stands outside a comment, or one that is not before `limit`. */
export function seek(code: string, offset: number, character: string, limit = code.length): number {
  let found = nextToken(code, offset);
  while (found < limit && code[found] !== character) found = nextToken(code, found + 1);
  return found;
}

export function countMentions(node: t.Node, name: string): number {
  let count = 0;
  walk(node, (child) => {
    if (isName(child, name)) count++;
  });
  return count;
}

export function isMember(
  node: t.Node | null | undefined,
): node is t.MemberExpression | t.OptionalMemberExpression {
  return node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';
}

export function isFunctionValue(
  node: t.Node | null | undefined,
): node is t.FunctionExpression | t.ArrowFunctionExpression {
  return node?.type === 'FunctionExpression' || node?.type === 'ArrowFunctionExpression';
}

/** Whether the node is `object.property`. */
export function isPath(node: t.Node | undefined, object: string, property: string): boolean {
  return isMember(node) && isName(node.object, object) && propertyOf(node) === property;
}

export function stringOf(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked;
}

/** The name of a key, or `undefined` when only the running program knows it. */
export function keyOf(key: t.Node, computed?: boolean | null): string | undefined {
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  if (key.type === 'NumericLiteral') return String(key.value);
  if (isMember(key) && isName(key.object, 'Symbol')) return `[Symbol.${propertyOf(key)}]`;
  return stringOf(key);
}

export function propertyOf(
  node: t.MemberExpression | t.OptionalMemberExpression,
): string | undefined {
  return keyOf(node.property, node.computed);
}

/** A field that not every node has, under either of its names: Babel 8 renamed several. */
export function field<T>(node: object, name: string, other?: string): T | undefined {
  const fields = node as Record<string, T | null | undefined>;
  return fields[name] || (other && fields[other]) || undefined;
}

/** `undefined` or `void 0`. Whether that name is shadowed is not asked. */
export function isUndefined(written: t.Node): boolean {
  const node = unwrap(written);
  if (node.type !== 'UnaryExpression') return isName(node, 'undefined');
  return node.operator === 'void' && node.argument.type === 'NumericLiteral';
}
