// Comments that instruct the plugin about the code after them, such as `callerinfo-skip`.
import type * as t from '@babel/types';
import { placeOf, type Source } from '../context.js';
import { type Notes, type CallerComment, type Span, spanOf } from '../notes.js';
import { isMember, nextToken, walk } from '../syntax.js';
import type { Place } from '../terms.js';

const REQUEST = /^\*?\s*@caller\s*$/;
const SKIP = /^[\s*]*callerinfo-skip(\s|:|$)/m;

export function readComments(source: Source): Pick<Notes, 'requests' | 'skipped' | 'straySkips'> {
  const { code, ast } = source;
  const requests: CallerComment[] = [];
  const skipped: Span[] = [];
  const straySkips: Place[] = [];
  for (const comment of ast.comments ?? []) {
    const { type, value, end = 0 } = comment;
    if (value.includes('callerinfo-skip') && SKIP.test(value)) {
      const span = startingAt(nextToken(code, end), source);
      if (span) skipped.push(span);
      else straySkips.push(placeOf(comment, source));
    }
    if (type !== 'CommentBlock' || !REQUEST.test(value)) continue;
    let target = nextToken(code, end);
    if (/^await\b/.test(code.slice(target, target + 6))) target = nextToken(code, target + 5);
    requests.push({ place: placeOf(comment, source), target, isDoc: value[0] === '*' });
  }
  return { requests, skipped, straySkips };
}

/** The largest statement, member or expression that starts there, or the link of a chain that does. */
export function startingAt(offset: number, source: Source): Span | undefined {
  const { ast, code } = source;
  const dot = /^\??\./.exec(code.slice(offset, offset + 2))?.[0];
  const name = dot && nextToken(code, offset + dot.length);
  let found: Span | undefined;
  walk(ast.program, (node: t.Node) => {
    if (node !== ast.program && node.start === offset) found ??= spanOf(node);
    if ('callee' in node && isMember(node.callee) && node.callee.property.start === name) {
      found ??= { start: offset, end: spanOf(node).end };
    }
  });
  return (
    found ?? (code[offset] === '(' ? startingAt(nextToken(code, offset + 1), source) : undefined)
  );
}
