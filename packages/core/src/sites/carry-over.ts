// Some compilers read a file from disk by themselves, and we meet only their output, without its
// types. Then calls are resolved in the source as written, and looked for again in that output.
import type * as t from '@babel/types';
import { originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import type { SiteNode } from '../declare/context.js';
import { TEMPLATE } from '../declare/file-names.js';
import { spanOf } from '../declare/notes.js';
import { isMember, keyOf, lastOf, propertyOf, walk } from '../declare/syntax.js';
import { ELEMENT_FACTORY } from '../declare/types/frameworks.js';
import { messages } from '../diagnostics/messages.js';
import type { Position } from '../diagnostics/reporter.js';
import type { Action } from './actions.js';
import type { Compilation } from './compilation.js';
import type { Forwarder, AnnotatedOverride } from './forwarders.js';
import { argumentsOf, calleeOf } from './nodes.js';
import { positionOf } from './position.js';
import { realigned } from './realign.js';
import { type Tree, upwards } from './tree.js';

/** The calls of the output that an action's call may have become. */
type Finder = (action: Action) => readonly SiteNode[];

const SITE = /^(((Optional)?Call|New|TaggedTemplate)Expression|JSXOpeningElement)$/;

function nodesBy<Node extends t.Node>(
  tree: Tree,
  type: RegExp,
  keysOf: (node: Node) => string[],
): Map<string, Node[]> {
  const groups = new Map<string, Node[]>();
  walk(tree.program, (node) => {
    for (const key of type.test(node.type) ? keysOf(node as Node) : []) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)?.push(node as Node);
    }
  });
  return groups;
}

function nameOf(written: t.Node): string {
  const node = lastOf(written);
  if (isMember(node)) return propertyOf(node) ?? '';
  if (node.type === 'JSXMemberExpression') return node.property.name;
  return node.type === 'Identifier' || node.type === 'JSXIdentifier' ? node.name : node.type;
}

/** What an element renders, whether it is still JSX or has become `_jsx(Label, …)`. */
function componentOf(node: SiteNode): t.Node | undefined {
  if (node.type === 'JSXOpeningElement') return node.name;
  const name = nameOf(calleeOf(node)).replace(/^_+|\d+$/g, '');
  return ELEMENT_FACTORY.test(name) ? argumentsOf(node)[0] : undefined;
}

function shapeOf(node: SiteNode): string {
  const kind = node.type.replace('Optional', '');
  return [kind, ...argumentsOf(node).map((one) => one.type === 'SpreadElement')].join();
}

/** A variable may have got a suffix, and an import may have become a member of its module. */
function isNamedAlike(written: t.Node, emitted: t.Node): boolean {
  const [before, after] = [nameOf(written), nameOf(emitted)];
  if (!lastOf(written).type.endsWith('Identifier')) return after === before;
  return isMember(lastOf(emitted))
    ? !/^(call|apply|bind)$/.test(after)
    : after.replace(/^_+/, '').startsWith(before.replace(/^_+/, ''));
}

function isAlike(written: SiteNode, emitted: SiteNode): boolean {
  if (written.type !== 'JSXOpeningElement') {
    return (
      shapeOf(written) === shapeOf(emitted) && isNamedAlike(calleeOf(written), calleeOf(emitted))
    );
  }
  const component = componentOf(emitted);
  return component !== undefined && isNamedAlike(written.name, component);
}

function byMap(output: Tree, map: TraceMap): Finder {
  const keyOf = ({ line, column }: Position): string => `${line}:${column}`;
  const calls = nodesBy<SiteNode>(output, SITE, (call) => {
    const places = [
      positionOf(call, output),
      ...(componentOf(call) ? [positionOf(call, output, 'factory')] : []),
    ];
    const keys = places.map(({ line, column }) => {
      const traced = originalPositionFor(map, { line, column: column - 1 });
      if (traced.line === null || TEMPLATE.test(traced.source ?? '')) return '';
      return keyOf({ line: traced.line, column: traced.column + 1 });
    });
    return [...new Set(keys)];
  });
  return ({ at: { node }, position }) => {
    // A call without a name stands at its `(`, and a map may know only where the callee ends.
    const { line = 0, column = 0 } = calleeOf(node).loc?.end ?? {};
    const found = calls.get(keyOf(position)) ?? calls.get(keyOf({ line, column: column + 1 }));
    return found?.filter((call) => isAlike(node, call)) ?? [];
  };
}

/** Compilers keep calls in their order, but for those in fields and decorators. */
function byOrder(output: Tree, source: Tree): Finder {
  const keyOf = (call: SiteNode): string => {
    const component = componentOf(call);
    return component ? `<${nameOf(component)}` : `${nameOf(calleeOf(call))} ${shapeOf(call)}`;
  };
  const [written, emitted] = [source, output].map((tree) =>
    nodesBy<SiteNode>(tree, SITE, (call) => [keyOf(call)]),
  );
  const mayMove = (call: SiteNode): boolean =>
    [...upwards(source.at(spanOf(call)))].some(({ node }) =>
      /^(Class\w*Property|StaticBlock|Decorator)$/.test(node.type),
    );
  return ({ at: { node } }) => {
    const [before = [], after = []] = [written?.get(keyOf(node)), emitted?.get(keyOf(node))];
    const isSure = before.length === after.length && (before.length < 2 || !before.some(mayMove));
    return isSure ? after.filter((_, index) => before[index] === node) : [];
  };
}

/** Methods keep their names, their parameters and their order. */
function overrideFinder(
  output: Tree,
  source: Tree,
): (override: AnnotatedOverride) => AnnotatedOverride | undefined {
  const keyFor = ({ key, computed, params }: t.ClassMethod): string =>
    `${keyOf(key, computed)} ${params.length}`;
  const [written, emitted] = [source, output].map((tree) =>
    nodesBy<t.ClassMethod>(tree, /^ClassMethod$/, (node) => [keyFor(node)]),
  );
  return (override) => {
    const [before = [], after = []] = [
      written?.get(keyFor(override.node)),
      emitted?.get(keyFor(override.node)),
    ];
    const node = before.length === after.length ? after[before.indexOf(override.node)] : undefined;
    return node && { ...override, node };
  };
}

function constructorAround(at: Action['at'], forwarder: Forwarder): Forwarder | undefined {
  const node = [...upwards(at)].find(({ node }) => node.type === 'ClassMethod')?.node as
    t.ClassMethod | undefined;
  const isSame =
    node?.kind === 'constructor' && node.params.length === forwarder.node.params.length;
  return isSame ? { ...forwarder, node } : undefined;
}

interface Work {
  readonly actions: readonly Action[];
  readonly overrides: readonly AnnotatedOverride[];
}

/** The same work, at the nodes of `output`. What cannot be found for certain is reported. */
export function carryOver(
  { actions, overrides }: Work,
  { tree, reporter }: Compilation,
  output: Tree,
  map: TraceMap | undefined,
): Work {
  const find = map ? byMap(output, realigned(map, output.code, tree.code)) : byOrder(output, tree);
  const findOverride = overrideFinder(output, tree);
  const moved = (action: Action): Action | undefined => {
    const [call, rival] = find(action);
    if (!call || rival) return undefined;
    const at = output.at<SiteNode>(spanOf(call));
    if (action.kind !== 'fill') return { ...action, at };
    if (action.at.node.type === 'JSXOpeningElement' && call.type !== 'JSXOpeningElement') {
      const fillings = action.fillings.map((one) => ({ ...one, index: 1 }));
      return { ...action, at, via: 'factory', fillings };
    }
    const { forwarder: written } = action;
    if (!written) return { ...action, at };
    const forwarder = 'slots' in written ? findOverride(written) : constructorAround(at, written);
    return forwarder && { ...action, at, forwarder };
  };
  const reason = messages.notInOutput(map !== undefined);
  const orReport = <Found>(found: Found | undefined, at: Position, message: string): Found[] => {
    if (!found) reporter.report('lost-caller', at, message);
    return found ? [found] : [];
  };
  return {
    actions: actions.flatMap((action) => {
      const { kind, declaration, position } = action;
      const message =
        kind === 'track'
          ? messages.notTracked(reason)
          : messages.notFilled(declaration?.name ?? '', reason);
      return orReport(moved(action), position, message);
    }),
    overrides: overrides.flatMap((override) =>
      orReport(findOverride(override), override.method.place, messages.notForwarded(reason)),
    ),
  };
}
