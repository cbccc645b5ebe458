// A tracked method that hands its work to a tracked method of the same name hides its own caller.
import { messages } from '../diagnostics/messages.js';
import type { CallsAndActions } from '../sites/actions.js';
import type { Compilation } from '../sites/compilation.js';
import { upwards } from '../sites/tree.js';

export function checkWrappers({ reporter }: Compilation, { actions }: CallsAndActions): void {
  const filled = new Set(actions.flatMap(({ kind, at }) => (kind === 'fill' ? at : [])));
  for (const action of actions) {
    const { at, site, position } = action;
    if (action.kind !== 'track' || !action.patterns.includes(`*.${site.member}`)) continue;
    // An annotated method gets its caller as an argument, which tracking cannot hide.
    if (filled.has(at)) continue;
    const around = [...upwards(at)].find(({ node }) => /Function|Method$/.test(node.type));
    const holder = around?.node.type.endsWith('Method') ? around : around?.parent;
    if (!/(Method|Property)$/.test(holder?.node.type ?? '')) continue;
    reporter.report('advice', position, messages.trackedWrapper(site.member));
  }
}
