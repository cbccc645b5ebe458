import type * as Babel from '@babel/core';
import { parse } from '@babel/parser';
import type * as t from '@babel/types';
import { walk } from '../declare/syntax.js';
import type { Located } from '../sites/tree.js';

/** From the Babel that is running. */
export type Tools = Pick<typeof Babel, 'types' | 'version'>;

/** Nodes without a place in the source, as Babel's builders make them. */
export function nodesOf(code: string, { version }: Tools): t.Statement[] {
  const createImportExpressions = !version.startsWith('7.');
  const { program } = parse(code, {
    sourceType: 'module',
    attachComment: false,
    createImportExpressions,
    plugins: ['jsx'],
  });
  walk(program, (node) => {
    node.start = node.end = 0;
    node.loc = null;
  });
  return program.body;
}

export function expressionOf(code: string, tools: Tools): t.Expression {
  // Nearly all are of these forms.
  const [, name, call] = /^(?!this$)([a-z_]\w*)(\(\))?$/i.exec(code) ?? [];
  const { identifier, callExpression } = tools.types;
  if (name) return call ? callExpression(identifier(name), []) : identifier(name);
  // Alone, a string would be a directive.
  const [statement] = nodesOf(`x = ${code}`, tools) as [t.ExpressionStatement];
  return (statement.expression as t.AssignmentExpression).right;
}

/** Puts `replacement` where `current` is, which has that place now. */
export function replace({ parent, key }: Located, current: t.Node, replacement: t.Node): void {
  const holder = parent?.node as unknown as Record<string, t.Node | t.Node[]>;
  const list = holder[key];
  if (Array.isArray(list)) list[list.indexOf(current)] = replacement;
  else holder[key] = replacement;
}
