// Calls in markup that is not compiled.
import type { Left } from '../declare/context.js';
import { isWithin } from '../declare/notes.js';
import { messages } from '../diagnostics/messages.js';
import { targetOfCall } from '../resolve/targets.js';
import type { Compilation } from '../sites/compilation.js';
import { startOf } from '../sites/position.js';

/** Reports only the first annotated call in each part, since one change fixes them all. */
export function checkLeftOut({ tree, notes, ev, reporter }: Compilation): void {
  const told = new Set<Left | undefined>();
  for (const call of notes.leftOut) {
    const part = tree.source.markup?.left?.find((span) => isWithin(call, [span]));
    ev.begin();
    const target = told.has(part) ? undefined : targetOfCall(ev, call.term);
    if (!target) continue;
    told.add(part);
    const message = messages.notCompiled(target.declaration.name, part);
    reporter.report('advice', startOf(tree.at(call).node, tree), message);
  }
}
