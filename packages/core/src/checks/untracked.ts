// A function whose calls are tracked is handed to other code, which calls it without a site.
import type * as t from '@babel/types';
import type { CallNode } from '../declare/context.js';
import type { CallNote } from '../declare/notes.js';
import { unguarded } from '../declare/scope.js';
import { isMember, unwrap } from '../declare/syntax.js';
import type { Term } from '../declare/terms.js';
import { messages } from '../diagnostics/messages.js';
import { trackedFunction } from '../resolve/tracked.js';
import type { Compilation } from '../sites/compilation.js';
import { isOnlyCompared } from '../sites/handed-on.js';
import { startOf } from '../sites/position.js';
import { matches, namesOf } from '../sites/tracking.js';

/** `*.error` also matches data, as in `show(result.error)`. Only these are sure to take a function, at that index. */
const TAKES_CALLBACK = [
  /^(then|catch|finally|forEach|subscribe|setTimeout|setInterval|setImmediate)$/,
  /^(then|on|once|addListener|addEventListener)$/,
];

function nameOf(written: Term): string {
  const term = unguarded(written);
  return 'name' in term ? term.name : '';
}

/** The arguments that are functions, and that a pattern would match if they were called here. */
function passedByPattern(note: CallNote, { tree, track }: Compilation): t.Node[] {
  const { callee, args } = note.term;
  const name = nameOf(callee);
  return args.flatMap((argument, index) => {
    const isBound = argument.kind === 'call' && nameOf(argument.callee) === 'bind';
    if (!isBound && !(TAKES_CALLBACK[index]?.test(name) && nameOf(argument))) return [];
    const node = unwrap(tree.at<CallNode>(note).node.arguments[index] as t.Node);
    const bound =
      isBound && node.type === 'CallExpression' && isMember(node.callee)
        ? node.callee.object
        : node;
    return track.some((pattern) => matches(pattern.split('.'), namesOf(bound))) ? bound : [];
  });
}

export function checkUntracked(compilation: Compilation): void {
  const { tree, notes, ev, track, reporter } = compilation;
  const passed = new Set<t.Node>();
  for (const note of track.length > 0 ? notes.calls : []) {
    if (note.syntax === 'call') {
      for (const node of passedByPattern(note, compilation)) passed.add(node);
    }
  }
  for (const use of notes.uses) {
    const { term, how, expected } = use;
    ev.begin();
    if (how !== 'value' || !trackedFunction(ev, ev.value(term))) continue;
    // When the receiving side declares the tag too, it tracks its own calls.
    if (expected && trackedFunction(ev, ev.value(expected))) continue;
    const at = tree.at(use);
    const isSaid = [...passed].some(({ start }) => start === use.start);
    if (!isSaid && !isOnlyCompared(at)) passed.add(at.node);
  }
  for (const node of passed) {
    reporter.report('advice', startOf(node, tree), messages.trackedAsValue());
  }
}
