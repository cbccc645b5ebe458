// A client component gets copies of what a server component gives it, without any methods.
import type * as t from '@babel/types';
import { type CallNote, isAt } from '../declare/notes.js';
import { unalias } from '../declare/scope.js';
import { unwrap } from '../declare/syntax.js';
import { type Term, UNKNOWN } from '../declare/terms.js';
import { RUNTIME } from '../declare/file-names.js';
import { messages } from '../diagnostics/messages.js';
import { builtinName } from '../resolve/annotations.js';
import type { Evaluator } from '../resolve/evaluator.js';
import { callable } from '../resolve/signatures.js';
import { reachOf } from '../resolve/targets.js';
import { singles } from '../resolve/values.js';
import type { CallsAndActions } from '../sites/actions.js';
import type { Compilation } from '../sites/compilation.js';
import { propertyIn } from '../sites/nodes.js';
import { positionOf } from '../sites/position.js';
import type { ResolvedCall } from '../sites/resolve-calls.js';
import { callsClientHook, directivesOf } from './components.js';

function isResources(ev: Evaluator, term: Term, depth = 0): boolean {
  const call = unalias(term);
  if (call.kind !== 'call' || depth > 20) return false;
  const { callee } = call;
  if (callee.kind === 'member' && /^(inSet|inLocale|orElse)$/.test(callee.name)) {
    return isResources(ev, callee.object, depth + 1);
  }
  const isHook = 'name' in callee && callee.name === 'useResources';
  return isHook || builtinName(ev, callee, RUNTIME) === 'resources';
}

function termOf(written: t.Node, { scope }: CallNote, { notes }: Compilation): Term {
  const node = unwrap(written);
  if (node.type === 'Identifier') return { kind: 'name', name: node.name, scope };
  return notes.calls.find((note) => isAt(note, node))?.term ?? UNKNOWN;
}

/** The prop that holds a `Resources` or a `Caller`, because it is filled or written so. */
function crossingProp(
  { note, target }: ResolvedCall,
  compilation: Compilation,
): string | undefined {
  const { node } = compilation.tree.at<t.JSXOpeningElement>(note);
  for (const attribute of node.attributes) {
    const { name, value } = attribute as Partial<t.JSXAttribute>;
    if (name?.type !== 'JSXIdentifier' || value?.type !== 'JSXExpressionContainer') continue;
    if (isResources(compilation.ev, termOf(value.expression, note, compilation))) return name.name;
  }
  return (target?.kind === 'annotated' ? target.annotation.slots : []).find(
    ({ kind, property = '' }) => /^caller(Resources)?$/.test(kind) && !propertyIn(node, property),
  )?.property;
}

/** A file without a directive may be imported by client code too, so the element is filled all the same. */
export function checkClientProps(compilation: Compilation, { calls }: CallsAndActions): void {
  const { tree, notes, ev, reporter, react } = compilation;
  const mayGiveResources = /esources\b/.test(tree.code);
  const elements = calls.filter(({ note, target }) => {
    if (note.syntax !== 'element' || !(target || mayGiveResources)) return false;
    ev.begin();
    const { callee, form } = reachOf(ev, note.term, true);
    return singles(callable(ev, callee, form)).some(
      (component) =>
        (component.kind === 'function' || component.kind === 'class') &&
        ev.world.isClient(component.term.place),
    );
  });
  if (elements.length === 0 || callsClientHook(notes) || !react().hasServerComponents) return;
  if (directivesOf(tree.program).includes('use client')) return;
  for (const call of elements) {
    const prop = crossingProp(call, compilation);
    if (prop === undefined) continue;
    const { node } = tree.at<t.JSXOpeningElement>(call.note);
    reporter.report('advice', positionOf(node, tree), messages.crossesToClient(prop));
  }
}
