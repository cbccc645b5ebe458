// Puts a chain's wraps into the text. They go around what is there, so each is a start and an end.
import type * as t from '@babel/types';
import type MagicString from 'magic-string';
import { spanOf } from '../declare/notes.js';
import { field, nextToken } from '../declare/syntax.js';
import type { Chain, Wrap } from '../plan/plan.js';
import { openingOf } from '../sites/position.js';
import type { Located, Tree } from '../sites/tree.js';
import { gapAt, replace } from './text-parts.js';

type Call = t.CallExpression | t.OptionalCallExpression;

/** The offset of the `.`, `?.` or `[` with which a member or a call goes on from what is before it. */
function linkOf(node: t.Node, code: string): number {
  let offset = nextToken(code, field<t.Node>(node, 'object', 'callee')?.end ?? 0);
  while (code[offset] === ')') offset = nextToken(code, offset + 1);
  return offset;
}

/** In `new tag`…``, the arguments of a wrap would be taken for those of `new`. */
function followsNew({ node, parent }: Located): boolean {
  if (!parent) return false;
  return parent.node.start === node.start
    ? followsNew(parent)
    : parent.node.type === 'NewExpression';
}

function addWrap(text: MagicString, at: Located, start: number, wrap: Wrap, isBare: boolean): void {
  const { original: code } = text;
  const { node } = at;
  const { name, args, receiver, takesApart } = wrap;
  const given = typeof receiver === 'string' ? [...args, receiver] : args;
  let opening = `${name}(${given.map((one) => `${one}, `).join('')}`;
  if (typeof receiver === 'object') {
    opening += `${receiver.hold}(`;
    text.appendRight(
      linkOf(takesApart ? (node as Call).callee : node, code),
      `), ${receiver.held}()`,
    );
  }
  const isEnclosed = isBare && !takesApart && followsNew(at);
  text.prependRight(
    start,
    `${isBare ? gapAt(code, start - 1) : ''}${isEnclosed ? '(' : ''}${opening}`,
  );
  if (!takesApart) {
    text.appendLeft(spanOf(node).end, isEnclosed ? '))' : ')');
    return;
  }
  const typeArguments = field<t.Node>(node, 'typeArguments', 'typeParameters');
  if (typeArguments) replace(text, spanOf(typeArguments), '');
  const open = openingOf(node as Call, code);
  text.update(open, open + 1, ', ');
}

export function addChain(text: MagicString, tree: Tree, { wraps, gate }: Chain): void {
  const { original: code } = text;
  const link = gate && tree.at(gate.link).node;
  const cut = link && linkOf(link, code);
  if (gate && link && cut !== undefined) {
    const isDot = link.type === 'OptionalMemberExpression' && !link.computed;
    text.update(cut, cut + 2, isDot ? '.' : '').prependRight(cut, `${gate.held}()`);
    text.prependRight(gate.link.start, `${gapAt(code, gate.link.start - 1)}${gate.name}(`);
    text.appendLeft(cut, ')?.(');
  }
  for (const wrap of wraps) addWrap(text, tree.at(wrap.node), cut ?? wrap.node.start, wrap, !gate);
  if (gate) text.appendLeft(wraps.at(-1)?.node.end ?? 0, ')');
}
