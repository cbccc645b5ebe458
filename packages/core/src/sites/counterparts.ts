// Finds what a call, a value or a method of the source has become in another compiler's output.
import type * as t from '@babel/types';
import { originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import type { SiteNode } from '../declare/context.js';
import { TEMPLATE } from '../declare/file-names.js';
import { spanOf } from '../declare/notes.js';
import {
  eachChild,
  isMember,
  isName,
  keyOf,
  lastOf,
  propertyOf,
  unwrap,
  walk,
} from '../declare/syntax.js';
import { ELEMENT_FACTORY } from '../declare/types/frameworks.js';
import type { Position } from '../diagnostics/reporter.js';
import type { Action } from './actions.js';
import { type Decorated, decoratedInOutput, decoratedInSource } from './decorators.js';
import type { Forwarder, AnnotatedOverride } from './forwarders.js';
import type { HandOn } from './handed-on.js';
import { argumentsOf, calleeOf } from './nodes.js';
import { positionOf, startOf } from './position.js';
import { type Located, type Tree, upwards } from './tree.js';

type AtCall = Exclude<Action, HandOn>;

/** The calls of the output that an action's call may have become. */
type Finder = (action: AtCall) => readonly SiteNode[];

const VALUE = /^(arguments?|value|elements|right|init|body|consequent|alternate)$/;
const SITE = /^(((Optional)?Call|New|TaggedTemplate)Expression|JSXOpeningElement)$/;

export function nodesBy<Node extends t.Node>(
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
  return [kind, ...argumentsOf(node).map((argument) => argument.type === 'SpreadElement')].join();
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

/** The last character of a node, which for a call is its `)`. */
function endOf({ loc }: t.Node): Position {
  return { line: loc?.end.line ?? 0, column: loc?.end.column ?? 0 };
}

const keyAt = ({ line, column }: Position): string => `${line}:${column}`;

function keyInSource(map: TraceMap, { line, column }: Position): string {
  const traced = originalPositionFor(map, { line, column: column - 1 });
  if (traced.line === null || TEMPLATE.test(traced.source ?? '')) return '';
  return keyAt({ line: traced.line, column: traced.column + 1 });
}

export function byMap(output: Tree, map: TraceMap): Finder {
  const tracedKey = (position: Position): string => keyInSource(map, position);
  const calls = nodesBy<SiteNode>(output, SITE, (call) => {
    const places = [
      positionOf(call, output),
      ...(componentOf(call) ? [positionOf(call, output, 'factory')] : []),
    ];
    return [...new Set(places.map(tracedKey)), `end ${tracedKey(endOf(call))}`];
  });
  return ({ at: { node }, position }) => {
    // A call without a name stands at its `(`. TypeScript's maps know only where the callee ends,
    // and esbuild's only where the `)` is.
    const { line, column } = endOf(calleeOf(node));
    const keys = [
      keyAt(position),
      keyAt({ line, column: column + 1 }),
      `end ${keyAt(endOf(node))}`,
    ];
    const found = keys.map((key) => calls.get(key)?.filter((call) => isAlike(node, call)) ?? []);
    return found.find(({ length }) => length > 0) ?? [];
  };
}

/** Finds a call in a decorator by what is decorated, and by its order among the calls there. */
export function byDecorated(output: Tree, source: Tree): Finder {
  type Describe = (call: Located<SiteNode>, tree: Tree) => Decorated | undefined;
  const groupsIn = (tree: Tree, describe: Describe): Map<string, SiteNode[]> => {
    const orders = new Map<SiteNode, number>();
    const groups = nodesBy<SiteNode>(tree, SITE, (call) => {
      const decorated = describe(tree.at(spanOf(call)), tree);
      if (decorated) orders.set(call, decorated.order);
      return decorated ? [decorated.key] : [];
    });
    groups.forEach((calls) => calls.sort((a, b) => (orders.get(a) ?? 0) - (orders.get(b) ?? 0)));
    return groups;
  };
  let groups: Map<string, SiteNode[]>[] | undefined;
  return ({ at }) => {
    const key = decoratedInSource(at)?.key;
    if (!key) return [];
    groups ??= [groupsIn(source, decoratedInSource), groupsIn(output, decoratedInOutput)];
    const [before = [], after = []] = groups.map((group) => group.get(key));
    const isSure =
      before.length === after.length &&
      before.every((call, index) => isAlike(call, after[index] as SiteNode));
    return isSure ? after.filter((_, index) => before[index] === at.node) : [];
  };
}

/**
 * Without a source map, calls are matched by their order. Compilers keep it, except for calls in
 * fields and decorators.
 */
export function byOrder(output: Tree, source: Tree): Finder {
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

/** The names and members that are values of their own: no callees, keys or declarations. */
function valuesIn(tree: Tree): t.Node[] {
  const found: t.Node[] = [];
  walk(tree.program, (outer) => {
    eachChild(outer, (child, key) => {
      const isBound = key === 'object' && isMember(outer) && propertyOf(outer) === 'bind';
      const isValue =
        isBound ||
        VALUE.test(key) ||
        (key === 'left' && outer.type === 'LogicalExpression') ||
        outer.type === 'JSXExpressionContainer';
      const node = unwrap(child);
      if (isValue && (node.type === 'Identifier' || isMember(node))) found.push(node);
    });
  });
  return found.sort((a, b) => (a.start ?? 0) - (b.start ?? 0));
}

/** Finds a `t` that is handed on, by its place in the map or else by its order. */
export function valueFinder(
  output: Tree,
  source: Tree,
  map: TraceMap | undefined,
): (value: t.Node) => t.Node[] {
  let values: t.Node[][] | undefined;
  return (value) => {
    values ??= [valuesIn(source), valuesIn(output)];
    const [, after = []] = values;
    if (map) {
      const key = keyAt(startOf(value, source));
      return after.filter(
        (node) => keyInSource(map, startOf(node, output)) === key && isNamedAlike(value, node),
      );
    }
    const [written = [], emitted = []] = values.map((all) =>
      all.filter((node) => nameOf(node) === nameOf(value)),
    );
    return written.length === emitted.length
      ? emitted.filter((_, index) => written[index] === value)
      : [];
  };
}

/** TypeScript's `this` parameter is only a type, and is not in the output. */
function arityOf({ params }: t.ClassMethod): number {
  return params.filter((param) => !isName(param, 'this')).length;
}

/** Methods keep their names and their order. One whose parameters were rewritten is not found. */
export function overrideFinder(
  output: Tree,
  source: Tree,
): (override: AnnotatedOverride) => AnnotatedOverride | undefined {
  const keyFor = ({ key, computed }: t.ClassMethod): string => keyOf(key, computed) ?? '';
  const [written, emitted] = [source, output].map((tree) =>
    nodesBy<t.ClassMethod>(tree, /^ClassMethod$/, (node) => [keyFor(node)]),
  );
  return (override) => {
    const [before = [], after = []] = [
      written?.get(keyFor(override.node)),
      emitted?.get(keyFor(override.node)),
    ];
    const node = before.length === after.length ? after[before.indexOf(override.node)] : undefined;
    return node && arityOf(node) === arityOf(override.node) ? { ...override, node } : undefined;
  };
}

export function constructorAround(at: Located, forwarder: Forwarder): Forwarder | undefined {
  const node = [...upwards(at)].find(({ node }) => node.type === 'ClassMethod')?.node as
    t.ClassMethod | undefined;
  const isSame =
    node?.kind === 'constructor' && node.params.length === forwarder.node.params.length;
  return isSame ? { ...forwarder, node } : undefined;
}
