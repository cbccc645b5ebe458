// From what is to be done at each call to the code that does it.
import type * as t from '@babel/types';
import { type Span, spanOf } from '../declare/notes.js';
import { isMember, propertyOf } from '../declare/syntax.js';
import type { Fill } from '../sites/actions.js';
import type { Forwarder } from '../sites/forwarders.js';
import { type Located, upwards } from '../sites/tree.js';
import { editsFor } from './arguments.js';
import { Chains, type Trackable } from './chains.js';
import { importsOfRemoved } from './kept-imports.js';
import { type Linking, Names } from './names.js';
import type { Edit, Plan, Target } from './plan.js';
import { preludeOf } from './prelude.js';
import { receive, siteValues, type Values } from './values.js';

/** Istanbul and Vitest both know it, and compilers keep a comment with `@preserve`. */
const UNCOUNTED = ' istanbul ignore next -- @preserve ';

export function hintsFor(uncounted: readonly Span[]): Plan {
  const edits = uncounted.map((node): Edit => ({ kind: 'hint', node, comment: UNCOUNTED }));
  return { prelude: { at: 0, code: '' }, edits };
}

export function writePlan(
  { actions, heirs, tree, extracted: { module } }: Target,
  linking: Linking,
  /** If coverage is measured: the parameters that it is not to count. */
  uncounted: readonly Span[] | undefined,
): { plan: Plan; needsRuntime: boolean } {
  // Jest lets a `jest.mock` factory use outer names only if they start with `mock`.
  const places = [
    ...actions.map(({ at }) => at),
    ...heirs.map(({ node }) => tree.at(spanOf(node))),
  ];
  const prefix = places.some(isInMock) ? 'mock' : '';
  const isInMarkup = tree.source.markup !== undefined;
  const names = new Names(linking, (name) => tree.mentions(name), prefix, isInMarkup);
  const hint = uncounted ? `/*${UNCOUNTED}*/ ` : '';
  const edits = [...hintsFor(uncounted ?? []).edits];
  const received = new Map<Forwarder['node'], Values>();
  const valuesIn = (forwarder: Forwarder): Values => {
    const known = received.get(forwarder.node);
    if (known) return known;
    const { prologue, values } = receive(forwarder, names, hint);
    edits.push(prologue);
    received.set(forwarder.node, values);
    return values;
  };
  heirs.forEach(valuesIn);
  const valuesAt = ({ forwarder, site }: Fill): Values =>
    forwarder ? valuesIn(forwarder) : siteValues(site, names);

  const chains = new Chains(names);
  const templates: [Fill, t.TaggedTemplateExpression][] = [];
  for (const action of actions) {
    const { node } = action.at;
    if (action.kind === 'remove') edits.push({ kind: 'remove', call: spanOf(node) });
    else if (action.kind === 'track') {
      chains.track(node as Trackable, names.callerAt(action.site), action.scope);
    } else if (node.type === 'TaggedTemplateExpression') templates.push([action, node]);
    else edits.push(...editsFor(action, valuesAt(action), names));
  }
  // These come last, to go around what tracks the same template.
  for (const [action, node] of templates) {
    chains.append(
      node,
      action.fillings[0]?.index ?? 0,
      valuesAt(action).get('caller'),
      action.scope,
    );
  }
  edits.push(...chains.edits());
  edits.sort((a, b) => endOf(a) - endOf(b));
  const kept =
    module.syntax === 'typescript' ? importsOfRemoved(actions, tree.program, module.scope) : [];
  if (kept.length > 0) names.declare(names.fresh('imports'), '', `[${kept.join(', ')}]`);
  const prelude = preludeOf(tree, names.declarations(hint));
  return { plan: { prelude, edits }, needsRuntime: names.needsRuntime };
}

/** Where the call that an edit is for ends. */
function endOf(edit: Edit): number {
  if (edit.kind === 'chain') return edit.wraps.at(-1)?.node.end ?? 0;
  return edit.kind === 'prologue' ? 0 : ('call' in edit ? edit.call : edit.node).end;
}

function isInMock(at: Located): boolean {
  return [...upwards(at)].some(
    ({ node }) =>
      node.type === 'CallExpression' && isMember(node.callee) && propertyOf(node.callee) === 'mock',
  );
}
