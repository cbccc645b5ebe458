import { type Span, spanOf } from '../declare/notes.js';
import { markerOf } from '../resolve/annotations.js';
import type { Compilation } from './compilation.js';

/** The parameters and properties whose default is a marker, or one of those that `names` matches. */
export function markedParameters({ tree, notes, ev, mayLead }: Compilation, names = /./): Span[] {
  return notes.calls.flatMap((call) => {
    if (!notes.defaults.has(call.term) || !mayLead(call.term)) return [];
    ev.begin();
    if (!names.test(markerOf(ev, call.term.callee) ?? '')) return [];
    let { parent } = tree.at(call);
    while (parent && parent.node.type !== 'AssignmentPattern') parent = parent.parent;
    return parent ? spanOf(parent.node) : [];
  });
}
