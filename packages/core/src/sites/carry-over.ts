// Some compilers read a file from disk by themselves, and we meet only their output, without its
// types. Then calls are resolved in the source as written, and looked for again in that output.
import type { TraceMap } from '@jridgewell/trace-mapping';
import type { SiteNode } from '../declare/context.js';
import { spanOf } from '../declare/notes.js';
import { messages } from '../diagnostics/messages.js';
import type { Position } from '../diagnostics/reporter.js';
import type { Action } from './actions.js';
import type { Compilation } from './compilation.js';
import {
  byDecorated,
  byMap,
  byOrder,
  constructorAround,
  nodesBy,
  overrideFinder,
  valueFinder,
} from './counterparts.js';
import type { AnnotatedOverride } from './forwarders.js';
import { realigned } from './realign.js';
import type { Tree } from './tree.js';

/** Syntax that a compiler keeps for a target of ES2022, and whose loss changes calls or methods. */
const NEWER_SYNTAX =
  /^(ClassMethod|ClassPrivate\w+|Optional\w+Expression|SpreadElement|(Await|TaggedTemplate)Expression)$/;

function isLowered(output: Tree, source: Tree): boolean {
  const typesIn = (tree: Tree): string[] => [
    ...nodesBy(tree, NEWER_SYNTAX, ({ type }) => [type]).keys(),
  ];
  const kept = typesIn(output);
  return typesIn(source).some((type) => !kept.includes(type));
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
  const aligned = map && realigned(map, output.code, tree.code);
  const find = aligned ? byMap(output, aligned) : byOrder(output, tree);
  const findValue = valueFinder(output, tree, aligned);
  const findInDecorator = byDecorated(output, tree);
  const findOverride = overrideFinder(output, tree);
  const moved = (action: Action): Action | undefined => {
    if (action.kind === 'hand-on') {
      const [value, rival] = findValue(action.at.node);
      return value && !rival ? { ...action, at: output.expressionAt(spanOf(value)) } : undefined;
    }
    const found = find(action);
    const [call, rival] = found.length > 0 ? found : findInDecorator(action);
    if (!call || rival) return undefined;
    const at = output.at<SiteNode>(spanOf(call));
    if (action.kind !== 'fill') return { ...action, at };
    if (action.at.node.type === 'JSXOpeningElement' && call.type !== 'JSXOpeningElement') {
      const fillings = action.fillings.map((filling) => ({ ...filling, index: 1 }));
      return { ...action, at, via: 'factory', fillings };
    }
    const { forwarder: written } = action;
    if (!written) return { ...action, at };
    const forwarder = 'slots' in written ? findOverride(written) : constructorAround(at, written);
    return forwarder && { ...action, at, forwarder };
  };
  let reason: string | undefined;
  const orReport = <Item>(
    found: Item | undefined,
    at: Position,
    explain: (reason: string) => string,
  ): Item[] => {
    if (found) return [found];
    reason ??= messages.notInOutput(!map ? 'map' : isLowered(output, tree) ? 'target' : 'other');
    reporter.report('lost-caller', at, explain(reason));
    return [];
  };
  return {
    actions: actions.flatMap((action) => {
      const { kind, declaration, position } = action;
      return orReport(moved(action), position, (reason) =>
        kind === 'track'
          ? messages.notTracked(reason)
          : messages.notFilled(declaration?.name ?? '', reason),
      );
    }),
    overrides: overrides.flatMap((override) =>
      orReport(findOverride(override), override.method.place, messages.notForwarded),
    ),
  };
}
