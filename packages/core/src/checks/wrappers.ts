// A tracked function that hands its work to another tracked call hides its own caller.
import { messages } from '../diagnostics/messages.js';
import { hasTrackTag } from '../resolve/tracked.js';
import type { CallsAndActions } from '../sites/actions.js';
import type { Compilation } from '../sites/compilation.js';
import { upwards } from '../sites/tree.js';

export function checkWrappers(
  { reporter, notes }: Compilation,
  { actions }: CallsAndActions,
): void {
  const filled = new Set<unknown>(actions.flatMap(({ kind, at }) => (kind === 'fill' ? at : [])));
  const tagged = notes.functions.filter(hasTrackTag).map(({ name }) => name.replace(/.*\./, ''));
  for (const action of actions) {
    const { at, site, position } = action;
    if (action.kind !== 'track') continue;
    if (action.declaration && site.member && tagged.includes(site.member)) {
      reporter.report('advice', position, messages.trackedWrapper(site.member));
      continue;
    }
    if (!action.patterns.includes(`*.${site.member}`)) continue;
    // An annotated method gets its caller as an argument, which tracking cannot hide.
    if (filled.has(at)) continue;
    const around = [...upwards(at)].find(({ node }) => /Function|Method$/.test(node.type));
    const holder = around?.node.type.endsWith('Method') ? around : around?.parent;
    if (!/(Method|Property)$/.test(holder?.node.type ?? '')) continue;
    reporter.report('advice', position, messages.trackedWrapper(site.member));
  }
}
