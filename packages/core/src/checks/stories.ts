// `export default { component: Label }`, in a file of stories. Storybook makes the element, so
// nothing fills it, and a lookup in the component throws.
import type * as t from '@babel/types';
import { isName, unwrap } from '../declare/syntax.js';
import { messages } from '../diagnostics/messages.js';
import { markerOf } from '../resolve/annotations.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { targetByTypes } from '../resolve/props.js';
import { callable } from '../resolve/signatures.js';
import { merge, targetOf, withSlots } from '../resolve/targets.js';
import { singles, type Value } from '../resolve/values.js';
import type { Compilation } from '../sites/compilation.js';
import { holderIn, propertyIn } from '../sites/nodes.js';
import { startOf } from '../sites/position.js';

/** What is exported by default, directly or through a constant. */
function defaultExportOf({ body }: t.Program): t.Node | undefined {
  const exported = body.find((statement) => statement.type === 'ExportDefaultDeclaration');
  const node = exported && unwrap(exported.declaration);
  if (node?.type !== 'Identifier') return node;
  const declarators = body.flatMap((statement) =>
    statement.type === 'VariableDeclaration' ? statement.declarations : [],
  );
  return declarators.find(({ id }) => isName(id, node.name))?.init ?? undefined;
}

function hasFallback(ev: Evaluator, component: Value): boolean {
  return singles(callable(ev, component, 'call')).some(
    (single) =>
      single.kind === 'function' &&
      single.term.params[0]?.properties?.some(
        ({ marker }) => marker?.args.length && markerOf(ev, marker.callee) === 'callerResources',
      ),
  );
}

export function checkStories({ tree, notes, ev, reporter }: Compilation): void {
  if (!tree.code.includes('component') || !tree.code.includes('export default')) return;
  for (const use of notes.uses) {
    if (use.how !== 'kept') continue;
    ev.begin();
    const callee = ev.value(use.term);
    const typed = targetByTypes(ev, { callee, via: 'direct', form: 'call', call: undefined }, true);
    const target = withSlots(merge([targetOf(ev, callee, 'call'), typed]));
    const slot = target?.annotation.slots.find(({ kind }) => kind === 'callerResources');
    if (!target || !slot?.property || hasFallback(ev, callee)) continue;
    const meta = holderIn(defaultExportOf(tree.program));
    const component = meta && propertyIn(meta, 'component')?.value;
    if (!meta || component?.start !== use.start || propertyIn(meta, 'render')) continue;
    // A story may have a `render` of its own, or give the prop by hand.
    const mayBeRight = ['render', 'resources', 'createResources'].some((name) =>
      tree.mentions(name),
    );
    const message = messages.renderedElsewhere(target.declaration.name || 'Component');
    reporter.report(mayBeRight ? 'advice' : 'lost-caller', startOf(component, tree), message);
  }
}
