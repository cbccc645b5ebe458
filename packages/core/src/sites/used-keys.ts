// For `"load": "used"`: which keys the `Resources` that a call is given can be asked for.
import type * as t from '@babel/types';
import type { SiteNode } from '../declare/context.js';
import { spanOf } from '../declare/notes.js';
import { lookup, unguarded } from '../declare/scope.js';
import {
  isMember,
  isName,
  isWrapper,
  propertyOf,
  stringOf,
  unwrap,
  walk,
} from '../declare/syntax.js';
import type { Call, FunctionTerm } from '../declare/terms.js';
import { RUNTIME } from '../declare/file-names.js';
import { builtinName, type Spot } from '../resolve/annotations.js';
import { shiftOf } from '../resolve/targets.js';
import type { Action, Fill } from './actions.js';
import type { Compilation } from './compilation.js';
import { givenAt } from './fillings.js';
import type { Resolved } from './resolve-calls.js';
import { type Located, upwards } from './tree.js';

/** `undefined` is any key. */
export type Keys = readonly string[] | undefined;

export function takesResources(action: Action): action is Fill {
  return (
    action.kind === 'fill' &&
    (!action.forwarder || action.addsOwnTexts === true) &&
    action.fillings.some(
      (one) => one.kind === 'callerResources' || (one.kind === 'forward' && one.resources),
    )
  );
}

function joined(all: readonly Keys[]): Keys {
  return all.every((keys) => keys !== undefined) ? all.flat() : undefined;
}

function literalsIn(written: t.Node): Keys {
  const node = unwrap(written);
  if (node.type === 'ConditionalExpression') {
    return joined([node.consequent, node.alternate].map(literalsIn));
  }
  const text = stringOf(node);
  return text === undefined ? text : [text];
}

/** Whether an override gives its base another key than the one that it got. */
function asksForOthers({ argumentUse, params }: FunctionTerm, { index }: Spot): boolean {
  const isHandedOn = ({ args }: Call): boolean => {
    const key = args[index] && unguarded(args[index]);
    return key?.kind === 'name' && lookup(key) === params[index]?.variable;
  };
  return (
    argumentUse !== undefined &&
    argumentUse.kind !== 'transparent' &&
    !argumentUse.superCalls.every(isHandedOn)
  );
}

/** What a call gives for the parameter that `@resourceKey` names. */
function keysAt(call: Resolved | undefined, { tree }: Compilation): Keys {
  const spot = call?.target?.kind === 'annotated' && call.target.annotation.resourceKey;
  if (!call || !spot || call.reach.via === 'apply') return undefined;
  if (
    call.target?.kind === 'annotated' &&
    call.target.overrides?.some((one) => asksForOthers(one, spot))
  ) {
    return undefined;
  }
  const { via } = call.reach;
  const given = givenAt(tree.at<SiteNode>(call.note).node, via, {
    ...spot,
    index: spot.index + shiftOf(via),
  });
  return given && literalsIn(given);
}

function outermost(at: Located): Located {
  return at.parent && isWrapper(at.parent.node) ? outermost(at.parent) : at;
}

/** React only compares what is in a hook's list of dependencies. */
function isDependency({ parent }: Located): boolean {
  const call = parent?.node.type === 'ArrayExpression' ? parent.parent?.node : undefined;
  if (call?.type !== 'CallExpression' || call.arguments[1] !== parent?.node) return false;
  const name = isMember(call.callee)
    ? propertyOf(call.callee)
    : 'name' in call.callee && call.callee.name;
  return /^use(\w*Effect|Memo|Callback)$/.test(name || '');
}

/** The places where a call's result is used: itself, or each mention of the constant that holds it. */
function usesOf(result: Located, { tree }: Compilation): Located[] | undefined {
  const declarator = result.parent?.node;
  if (declarator?.type !== 'VariableDeclarator') return [result];
  const [declaration, block] = upwards(result.parent?.parent);
  const { id } = declarator;
  const isConstant =
    declaration?.node.type === 'VariableDeclaration' && declaration.node.kind === 'const';
  if (
    id.type !== 'Identifier' ||
    !isConstant ||
    !/^(BlockStatement|Program)$/.test(block?.node.type ?? '')
  ) {
    return undefined;
  }
  const mentions: t.Node[] = [];
  walk(
    (block as Located).node,
    (node) => void (node !== id && isName(node, id.name) && mentions.push(node)),
  );
  return mentions
    .map((node) => outermost(tree.at(spanOf(node))))
    .filter(({ key, parent }) => {
      const { computed, shorthand } = (parent?.node ?? {}) as Partial<t.ObjectProperty>;
      return computed || shorthand || (key !== 'key' && key !== 'property');
    });
}

export type CallAt = (node: t.Node) => Resolved | undefined;

export function callsByNode(calls: readonly Resolved[]): CallAt {
  const known = new Map(calls.map((call) => [`${call.note.start}-${call.note.end}`, call]));
  return ({ start, end }) => known.get(`${start}-${end}`);
}

export function usedKeysOf(fill: Fill, callAt: CallAt, compilation: Compilation): Keys {
  const call = callAt(fill.at.node);
  if (call?.target?.kind !== 'annotated') return undefined;
  if (call.target.annotation.resourceKey) return keysAt(call, compilation);
  const builtin = builtinName(compilation.ev, call.note.term.callee, RUNTIME);
  if (builtin === 'matchLocale' || builtin === 'shippedLocales') return [];
  // `const t = useT()`: the result takes the keys, if it is a `@resourceKey` function that is only called.
  const uses = usesOf(outermost(fill.at), compilation)?.filter((one) => !isDependency(one));
  if (!uses?.length) return undefined;
  return joined(
    uses.map(({ key, parent }) =>
      key === 'callee' && parent ? keysAt(callAt(parent.node), compilation) : undefined,
    ),
  );
}
