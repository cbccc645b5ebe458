// Calls in markup that is not compiled.
import { messages } from '../diagnostics/messages.js';
import { targetOfCall } from '../resolve/targets.js';
import type { Compilation } from '../sites/compilation.js';
import { startOf } from '../sites/position.js';

/** The first is enough: one change mends them all. */
export function checkLeftOut({ tree, notes, ev, reporter }: Compilation): void {
  for (const call of notes.leftOut) {
    ev.begin();
    const target = targetOfCall(ev, call.term);
    if (!target) continue;
    const message = messages.notCompiled(target.declaration.name, tree.source.markup?.left);
    return reporter.report('advice', startOf(tree.at(call).node, tree), message);
  }
}
