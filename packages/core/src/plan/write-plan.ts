// From what is to be done at each call to the code that does it.
import type * as t from '@babel/types';
import { isAt, type Span, spanOf } from '../declare/notes.js';
import { isMember, propertyOf } from '../declare/syntax.js';
import type { Fill } from '../sites/actions.js';
import type { Forwarder } from '../sites/forwarders.js';
import { isShorthand, type Located, upwards } from '../sites/tree.js';
import { editsFor } from './arguments.js';
import { type Linking, Names } from './names.js';
import { type Edit, placeOf, type Plan, type Surround, type PlanInput, wrap } from './plan.js';
import { planOf } from './prelude.js';
import { removalOf } from './removal.js';
import { wrapOfTag } from './templates.js';
import { type Guard, type Next, track } from './tracking.js';
import { receive, siteValues, type Values, withOwnTexts } from './values.js';

/**
 * Istanbul and Vitest both leave the next node out of coverage for this comment, and `@preserve`
 * keeps compilers from removing it.
 */
const UNCOUNTED = ' istanbul ignore next -- @preserve ';

export function ignoreCommentsFor(uncounted: readonly Span[]): Plan {
  const edits = uncounted.map((node): Edit => ({ kind: 'comment', node, comment: UNCOUNTED }));
  return { prelude: { at: 0, code: '' }, edits };
}

export function writePlan(
  { actions, overrides, tree, extracted: { module } }: PlanInput,
  linking: Linking,
  /** If coverage is measured: the parameters that it is not to count. */
  uncounted: readonly Span[] | undefined,
  next: Next,
): { plan: Plan; needed: Names['needed'] } {
  // Jest lets a `jest.mock` factory use outer names only if they start with `mock`.
  const places = [
    ...actions.map(({ at }) => at),
    ...overrides.map(({ node }) => tree.at(spanOf(node))),
  ];
  const prefix = places.some(isInMock) ? 'mock' : linking.prefix;
  const names = new Names(linking, (name) => tree.mentions(name), prefix, tree.source.markup);
  const ignoreComment = uncounted ? `/*${UNCOUNTED}*/ ` : '';
  const edits = [...ignoreCommentsFor(uncounted ?? []).edits];
  /** By the offset of their block. */
  const blocks = new Map<number, Surround>();
  const guards = new Map<number, Guard[]>();
  const filled = new Set<t.Node>(
    actions.flatMap(({ kind, at }) => (kind === 'fill' ? at.node : [])),
  );
  const received = new Map<Forwarder['node'], Values>();
  const valuesIn = (forwarder: Forwarder): Values => {
    const known = received.get(forwarder.node);
    if (known) return known;
    const { prologue, values } = receive(forwarder, names, ignoreComment);
    if (prologue.kind === 'wrap') edits.push(prologue);
    else blocks.set(prologue.block.start, prologue);
    received.set(forwarder.node, values);
    return values;
  };
  overrides.forEach(valuesIn);
  const valuesAt = ({ forwarder, site, addsOwnTexts }: Fill): Values => {
    if (!forwarder) return siteValues(site, names);
    return addsOwnTexts ? withOwnTexts(valuesIn(forwarder), site, names) : valuesIn(forwarder);
  };

  for (const action of actions) {
    const { node } = action.at;
    if (action.kind === 'remove') edits.push(removalOf(action, module.scope, names, ignoreComment));
    else if (action.kind === 'hand-on') {
      const [before, after] = [
        `${names.pure('handedOn')}(`,
        `, ${names.resourcesAt(action.site)})`,
      ];
      edits.push({ ...wrap(node, before, after), isShorthand: isShorthand(action.at) });
    } else if (action.kind === 'track') {
      const isFilled = filled.has(node);
      const { last, wraps, guard } = track(action, tree, names, {
        ...next,
        ignoreComment,
        isFilled,
      });
      if (last) addLast(edits, node, last);
      edits.push(...wraps);
      if (guard) guards.set(guard.block.start, [...(guards.get(guard.block.start) ?? []), guard]);
    } else if (node.type === 'TaggedTemplateExpression') {
      edits.push(wrapOfTag(action, valuesAt(action).get('caller'), tree, names));
    } else edits.push(...editsFor(action, valuesAt(action), names));
  }
  for (const [start, all] of guards) {
    const [{ block, isPlain }] = all as [Guard];
    const code = all.map((guard) => guard.code).join(', ');
    const [open, after] = isPlain ? ['{', `${code} }`] : ['try {', `} finally { ${code} }`];
    const before = `${blocks.get(start)?.before ?? ''} ${open}`.trimStart();
    blocks.set(start, { kind: 'surround', block, before, after });
  }
  edits.sort((a, b) => placeOf(a).end - placeOf(b).end);
  const plan = planOf(tree, names.declarations(ignoreComment), [
    ...edits,
    ...[...blocks.values()].sort((a, b) => b.block.start - a.block.start),
  ]);
  return { plan, needed: names.needed };
}

/**
 * Adds a last argument to a call. If the call is filled too, its edit is the latest one, and is
 * extended.
 */
function addLast(edits: Edit[], node: t.Node, last: string): void {
  const own = edits.at(-1);
  if (own?.kind === 'add' && isAt(own.call, node)) edits[edits.length - 1] = { ...own, last };
  else {
    edits.push({ kind: 'add', call: spanOf(node), values: [], helpers: [], list: undefined, last });
  }
}

function isInMock(at: Located): boolean {
  return [...upwards(at)].some(
    ({ node }) =>
      node.type === 'CallExpression' && isMember(node.callee) && propertyOf(node.callee) === 'mock',
  );
}
