import type * as t from '@babel/types';
import { type CallNode, type Source, textOf } from '../declare/context.js';
import { nextToken } from '../declare/types/jsdoc.js';
import { isMember, lastOf } from '../declare/syntax.js';
import type { Position } from '../diagnostics/reporter.js';

export function startOf(node: t.Node | t.Comment, { code }: Source): Position {
  const { line = 0, column = 0 } = node.loc?.start ?? {};
  // Editors do not count a byte-order mark.
  return { line, column: line === 1 && code[0] === '\ufeff' ? column : column + 1 };
}

/** The called name, `new` or `super`. A callee without a name has, as in V8, its `(`. */
export function positionOf(call: CallNode, source: Source): Position {
  if (call.type === 'NewExpression') return startOf(call, source);
  const callee = lastOf(call.callee);
  if (callee.type === 'Identifier' || callee.type === 'Super') return startOf(callee, source);
  if (isMember(callee) && !callee.computed) return startOf(callee.property, source);

  const { code } = source;
  const last = call.typeArguments ?? call.typeParameters ?? call.callee;
  const from = last.end ?? 0;
  let to = nextToken(code, from);
  while (to < code.length && code[to] !== '(') to = nextToken(code, to + 1);
  const lines = code.slice(from, to).split(/\r\n|[\n\r\u2028\u2029]/);
  const { line = 0, column = 0 } = last.loc?.end ?? {};
  const start = lines.length === 1 ? column : 0;
  return { line: line + lines.length - 1, column: start + (lines.at(-1)?.length ?? 0) + 1 };
}

/** An argument as written, without its outer parentheses. */
export function argumentTextOf(argument: t.Node, source: Source): string {
  while (argument.type === 'ParenthesizedExpression') argument = argument.expression;
  return textOf(argument, source).replace(/\r\n?/g, '\n');
}
