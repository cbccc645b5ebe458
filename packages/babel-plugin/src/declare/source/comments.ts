// Comments that speak to the plugin about the code after them.
import type * as t from '@babel/types';
import { placeOf, type Source } from '../context.js';
import { type Notes, type Request, type Span, spanOf } from '../notes.js';
import { nextToken, walk } from '../syntax.js';

const REQUEST = /^\*?\s*@caller\s*$/;
const SKIP = /^\*?\s*callerinfo-skip(\s|:|$)/;

export function readComments(source: Source): Pick<Notes, 'requests' | 'skipped'> {
  const { code, ast } = source;
  const requests: Request[] = [];
  const skips = new Set<number>();
  for (const comment of ast.comments ?? []) {
    const { type, value } = comment;
    if (SKIP.test(value)) skips.add(nextToken(code, comment.end ?? 0));
    if (type !== 'CommentBlock' || !REQUEST.test(value)) continue;
    let target = nextToken(code, comment.end ?? 0);
    if (/^await\b/.test(code.slice(target, target + 6))) target = nextToken(code, target + 5);
    requests.push({ place: placeOf(comment, source), target, isDoc: value[0] === '*' });
  }
  return { requests, skipped: skips.size > 0 ? startingAt(skips, source) : [] };
}

/** For each offset, the largest statement, member or expression that starts there. */
function startingAt(offsets: Set<number>, { ast, code }: Source): Span[] {
  for (const offset of offsets) if (code[offset] === '(') offsets.add(nextToken(code, offset + 1));
  const spans: Span[] = [];
  walk(ast.program, (node: t.Node) => {
    if (node !== ast.program && offsets.has(node.start ?? -1)) spans.push(spanOf(node));
  });
  return spans;
}
