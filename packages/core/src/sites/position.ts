import type * as t from '@babel/types';
import { bomOf } from '../declare/bom.js';
import { type CallNode, type SiteNode, type Text, textOf } from '../declare/context.js';
import { spanOf } from '../declare/notes.js';
import { isMember, lastOf, seek } from '../declare/syntax.js';
import type { Position } from '../diagnostics/reporter.js';
import type { Via } from '../resolve/targets.js';
import { argumentsOf, calleeOf } from './nodes.js';

export function startOf(node: t.Node, { code }: Text): Position {
  const { line = 0, column = 0 } = node.loc?.start ?? {};
  // Editors do not count a byte-order mark.
  return { line, column: line === 1 && bomOf(code) ? column : column + 1, span: spanOf(node) };
}

/** The called name, `new`, `super` or an element's name. A callee without a name has, as in V8, its `(`. */
export function positionOf(call: SiteNode, source: Text, via?: Via): Position {
  if (call.type === 'NewExpression') return startOf(call, source);
  if (call.type === 'JSXOpeningElement') return startOf(call.name, source);
  if (via === 'factory') return startOf(argumentsOf(call)[0] ?? call, source);
  const callee = lastOf(calleeOf(call));
  if (callee.type === 'Identifier' || callee.type === 'Super') return startOf(callee, source);
  if (isMember(callee) && !callee.computed) return startOf(callee.property, source);
  if (call.type === 'TaggedTemplateExpression') return startOf(call.quasi, source);

  const { code } = source;
  const last = beforeArguments(call);
  const lines = code.slice(last.end ?? 0, openingOf(call, code)).split(/\r\n|[\n\r\u2028\u2029]/);
  const { line = 0, column = 0 } = last.loc?.end ?? {};
  const start = lines.length === 1 ? column : 0;
  return { line: line + lines.length - 1, column: start + (lines.at(-1)?.length ?? 0) + 1 };
}

function beforeArguments(call: CallNode): t.Node {
  return call.typeArguments ?? call.typeParameters ?? call.callee;
}

/** The offset of a call's `(`. For `new C`, which has none, it is not before the call's end. */
export function openingOf(call: CallNode, code: string): number {
  return seek(code, beforeArguments(call).end ?? 0, '(', call.end ?? 0);
}

/** An argument as written, without its outer parentheses. */
export function argumentTextOf(argument: t.Node, source: Text): string {
  while (argument.type === 'ParenthesizedExpression') argument = argument.expression;
  return textOf(argument, source).replace(/\r\n?/g, '\n');
}
