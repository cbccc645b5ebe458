// The call-site form: a block comment that holds just `@caller`, right before a call.
import type * as t from '@babel/types';
import type { Notes, Source } from '../declare/context.js';
import { nextToken } from '../declare/types/jsdoc.js';
import { messages } from '../diagnostics/messages.js';
import type { Reporter } from '../diagnostics/reporter.js';
import { startOf } from './position.js';

/** The calls that such a comment asks for. In a chain, that is the last call, as with `#__PURE__`. */
export function requestedCalls(source: Source, notes: Notes, reporter: Reporter): Set<t.Node> {
  const { code, ast } = source;
  const requested = new Set<t.Node>();
  for (const comment of ast.comments ?? []) {
    if (comment.type !== 'CommentBlock' || !/^\*?\s*@caller\s*$/.test(comment.value)) continue;
    let start = nextToken(code, comment.end ?? 0);
    if (/^await\b/.test(code.slice(start, start + 6))) start = nextToken(code, start + 5);
    const call = notes.calls.findLast(({ node }) => node.start === start);
    if (call) requested.add(call.node);
    // As JSDoc it is a tag without a parameter, and is reported as that.
    else if (comment.value[0] !== '*') {
      reporter.report('no-effect', startOf(comment, source), messages.noCallAfterComment());
    }
  }
  return requested;
}
