// Some compilers read a file from disk by themselves, and we meet only their output, without its
// types. Then calls are resolved in the source as written, and looked for again in that output.
import type * as t from '@babel/types';
import { originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import type { CallNode } from '../declare/context.js';
import { spanOf } from '../declare/notes.js';
import { isMember, lastOf, propertyOf, walk } from '../declare/syntax.js';
import { messages } from '../diagnostics/messages.js';
import type { Position } from '../diagnostics/reporter.js';
import type { Action, Forwarder } from './actions.js';
import type { Compilation } from './compilation.js';
import { positionOf } from './position.js';
import { type Located, type Tree, upwards } from './tree.js';

/** The calls of the output that an action's call may have become. */
type Finder = (action: Action) => readonly CallNode[];

function callsBy(tree: Tree, keyOf: (call: CallNode) => string): Map<string, CallNode[]> {
  const groups = new Map<string, CallNode[]>();
  walk(tree.program, (node) => {
    if (!/^((Optional)?Call|New)Expression$/.test(node.type)) return;
    const key = keyOf(node as CallNode);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(node as CallNode);
  });
  return groups;
}

function nameOf(call: CallNode): string {
  const callee = lastOf(call.callee);
  if (isMember(callee)) return propertyOf(callee) ?? '';
  return callee.type === 'Identifier' ? callee.name : callee.type;
}

function shapeOf({ type, arguments: args }: CallNode): string {
  return [type === 'NewExpression', ...args.map((one) => one.type === 'SpreadElement')].join();
}

/** A variable may have got a suffix, and an import may have become a member of its module. */
function isAlike(written: CallNode, emitted: CallNode): boolean {
  const name = nameOf(emitted);
  if (shapeOf(written) !== shapeOf(emitted)) return false;
  if (lastOf(written.callee).type !== 'Identifier') return name === nameOf(written);
  return isMember(lastOf(emitted.callee))
    ? !/^(call|apply|bind)$/.test(name)
    : name.replace(/^_+/, '').startsWith(nameOf(written).replace(/^_+/, ''));
}

function byMap(output: Tree, map: TraceMap): Finder {
  const keyOf = ({ line, column }: Position): string => `${line}:${column}`;
  const calls = callsBy(output, (call) => {
    const { line, column } = positionOf(call, output);
    const traced = originalPositionFor(map, { line, column: column - 1 });
    return traced.line === null ? '' : keyOf({ line: traced.line, column: traced.column + 1 });
  });
  return ({ at, position }) =>
    calls.get(keyOf(position))?.filter((call) => isAlike(at.node, call)) ?? [];
}

/** Compilers keep calls in their order, but for those in fields and decorators. */
function byOrder(output: Tree, source: Tree): Finder {
  const keyOf = (call: CallNode): string => `${nameOf(call)} ${shapeOf(call)}`;
  const [written, emitted] = [callsBy(source, keyOf), callsBy(output, keyOf)];
  const mayMove = (call: CallNode): boolean =>
    [...upwards(source.at(spanOf(call)))].some(({ node }) =>
      /^(Class\w*Property|StaticBlock|Decorator)$/.test(node.type),
    );
  return ({ at: { node } }) => {
    const [before = [], after = []] = [written.get(keyOf(node)), emitted.get(keyOf(node))];
    const isSure = before.length === after.length && (before.length < 2 || !before.some(mayMove));
    return isSure ? after.filter((_, index) => before[index] === node) : [];
  };
}

function forwarderAround(at: Located, forwarder: Forwarder): Forwarder | undefined {
  const node = [...upwards(at)].find(({ node }) => node.type === 'ClassMethod')?.node as
    t.ClassMethod | undefined;
  const isSame =
    node?.kind === 'constructor' && node.params.length === forwarder.node.params.length;
  return isSame ? { ...forwarder, node } : undefined;
}

/** The same actions, at the calls of `output`. Those that cannot be found for certain are reported. */
export function carryOver(
  actions: readonly Action[],
  { tree, reporter }: Compilation,
  output: Tree,
  map: TraceMap | undefined,
): Action[] {
  const find = map ? byMap(output, map) : byOrder(output, tree);
  const moved = (action: Action): Action | undefined => {
    const [call, rival] = find(action);
    if (!call || rival) return undefined;
    const at = output.at<CallNode>(spanOf(call));
    if (action.kind === 'remove' || !action.forwarder) return { ...action, at };
    const forwarder = forwarderAround(at, action.forwarder);
    return forwarder && { ...action, at, forwarder };
  };
  return actions.flatMap((action) => {
    const found = moved(action);
    if (found) return found;
    const reason = messages.notInOutput(map !== undefined);
    const message = messages.notFilled(action.declaration?.name ?? '', reason);
    reporter.report('lost-caller', action.position, message);
    return [];
  });
}
