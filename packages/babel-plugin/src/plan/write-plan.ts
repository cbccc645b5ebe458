// From what is to be done at each call to the code that does it.
import { type Span, spanOf } from '../declare/notes.js';
import { isMember, propertyOf } from '../declare/syntax.js';
import type { Action, Forwarder, Site } from '../sites/actions.js';
import { upwards } from '../sites/tree.js';
import { additionFor, type Values } from './arguments.js';
import { importsOfRemoved } from './kept-imports.js';
import { type Linking, Names } from './names.js';
import type { Edit, Plan, Prologue, Target } from './plan.js';
import { preludeOf } from './prelude.js';

const FIELDS = { callerFile: 'file', callerMember: 'member', callerLine: 'line' } as const;

/** Istanbul and Vitest both know it, and compilers keep a comment with `@preserve`. */
const UNCOUNTED = ' istanbul ignore next -- @preserve ';

export function hintsFor(uncounted: readonly Span[]): Plan {
  const edits = uncounted.map((node): Edit => ({ kind: 'hint', node, comment: UNCOUNTED }));
  return { prelude: { at: 0, code: '' }, edits };
}

export function writePlan(
  { actions, tree, extracted: { module } }: Target,
  linking: Linking,
  /** If coverage is measured: the parameters that it is not to count. */
  uncounted: readonly Span[] | undefined,
): { plan: Plan; needsRuntime: boolean } {
  // Jest lets a `jest.mock` factory use outer names only if they start with `mock`.
  const prefix = actions.some(isInMock) ? 'mock' : '';
  const isInMarkup = tree.source.markup !== undefined;
  const names = new Names(linking, (name) => tree.mentions(name), prefix, isInMarkup);
  const hint = uncounted ? `/*${UNCOUNTED}*/ ` : '';
  const edits = [...hintsFor(uncounted ?? []).edits];
  const received = new Map<Forwarder['node'], Values>();
  const valuesIn = (forwarder: Forwarder): Values => {
    let values = received.get(forwarder.node);
    if (!values) {
      const name = names.fresh('new');
      edits.push(prologueFor(forwarder, name, names, hint));
      received.set(forwarder.node, (values = receivedValues(name, hint !== '')));
    }
    return values;
  };
  for (const action of actions) {
    if (action.kind === 'remove') {
      edits.push({ kind: 'remove', call: spanOf(action.at.node) });
    } else {
      const { forwarder, site } = action;
      const values = forwarder ? valuesIn(forwarder) : siteValues(site, names);
      edits.push(additionFor(action, values, names));
    }
  }
  const kept =
    module.syntax === 'typescript' ? importsOfRemoved(actions, tree.program, module.scope) : [];
  if (kept.length > 0) names.declare(names.fresh('imports'), '', `[${kept.join(', ')}]`);
  const prelude = preludeOf(tree, names.declarations(hint));
  return { plan: { prelude, edits }, needsRuntime: names.needsRuntime };
}

function siteValues(site: Site, names: Names): Values {
  return {
    optional: false,
    get(kind) {
      if (kind === 'caller') return names.callerAt(site);
      if (kind === 'callerResources') return names.resourcesAt(site);
      return names.constant({ ...site, file: site.origin.file }[FIELDS[kind]]);
    },
  };
}

function receivedValues(name: string, isCounted: boolean): Values {
  return {
    optional: true,
    get(kind) {
      if (kind === 'caller') return `${name}.caller`;
      if (kind === 'callerResources') return `${name}.resources`;
      // `&&` would count as a branch, and `?.` is not for every target.
      if (isCounted) return `${name}.caller?.${FIELDS[kind]}`;
      return `${name}.caller && ${name}.caller.${FIELDS[kind]}`;
    },
  };
}

/** `constructor(id, ...tags) { var _new = _receive(arguments, 1, tags); …` */
function prologueFor(
  { node, arity, resources }: Forwarder,
  name: string,
  names: Names,
  hint: string,
): Prologue {
  const last = node.params.at(-1);
  const written = last?.type === 'RestElement' ? last.argument : undefined;
  // A pattern would take the array apart before the site is out of it.
  const rest = written && written.type !== 'Identifier' ? names.fresh('rest') : undefined;
  const list = written?.type === 'Identifier' ? written.name : rest;
  const receive = names.runtime(resources ? 'receiveResources' : 'receive');
  const code = `${hint}var ${name} = ${receive}(arguments, ${arity}${list ? `, ${list}` : ''});`;
  return { kind: 'prologue', method: spanOf(node), code, rest };
}

function isInMock({ at }: Action): boolean {
  return [...upwards(at)].some(
    ({ node }) =>
      node.type === 'CallExpression' && isMember(node.callee) && propertyOf(node.callee) === 'mock',
  );
}
