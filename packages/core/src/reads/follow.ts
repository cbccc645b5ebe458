// Where a `Resources` or a hook's `t` goes from the call that gave it: through variables, the
// methods that give another `Resources`, and into functions of the same package.
import type * as t from '@babel/types';
import { isAt } from '../declare/notes.js';
import {
  countMentions,
  field,
  isMember,
  keyOf,
  propertyOf,
  stringOf,
  unwrap,
} from '../declare/syntax.js';
import { markerOf } from '../resolve/annotations.js';
import type { Compilation } from '../sites/compilation.js';
import { constantsOf } from './constants.js';
import { type Code, parentOf, partOf, type View } from './read.js';
import {
  type Binding,
  bindingOf,
  isSeenElsewhere,
  type Mentions,
  mentionsOf,
  outermost,
} from './scopes.js';

/** A place where the value does more than to change hands. */
export interface Use {
  readonly code: Code;
  readonly view: View;
}

/** React only compares what is in a hook's list of dependencies. */
function isDependency({ at: { parent } }: Code, isResources: boolean): boolean {
  const call = parent?.node.type === 'ArrayExpression' ? parent.parent?.node : undefined;
  if (call?.type !== 'CallExpression' || call.arguments[1] !== parent?.node) return false;
  const name = isMember(call.callee) ? propertyOf(call.callee) : field<string>(call.callee, 'name');
  // A `t` may also stand in the list of a hook of one's own.
  const hook = isResources
    ? /^use((Layout|Insertion)?Effect|Memo|Callback)$/
    : /^use(\w*Effect|Memo|Callback)$/;
  return hook.test(name ?? '');
}

/** A call or an element that is given a value, and where: as an argument, or as a property of one. */
export interface Handover {
  readonly site: Code;
  readonly index: number;
  readonly property?: string | undefined;
}

export function handoverOf(value: Code): Handover | undefined {
  const outer = parentOf(value);
  const { node } = outer.at;
  if (value.at.key === 'arguments') {
    const all = field<t.Node[]>(node, 'arguments') ?? [];
    const index = all.indexOf(value.at.node);
    const isShifted = all.slice(0, index).some(({ type }) => type === 'SpreadElement');
    return isShifted ? undefined : { site: outer, index };
  }
  const holder = parentOf(outer);
  if (node.type === 'JSXExpressionContainer' && holder.at.node.type === 'JSXAttribute') {
    return { site: parentOf(holder), index: 0, property: field(holder.at.node.name, 'name') };
  }
  const key =
    node.type === 'ObjectProperty' && value.at.key === 'value' && keyOf(node.key, node.computed);
  const whole = key ? handoverOf(outermost(holder)) : undefined;
  return key && whole && !whole.property ? { ...whole, property: key } : undefined;
}

const withoutDefault = (node: t.Node | undefined): t.Node | undefined =>
  node?.type === 'AssignmentPattern' ? node.left : node;

/** The parameter that takes the value, if the function is one of this package. */
function parameterAt(
  { site, index, property }: Handover,
  compilation: Compilation,
): Binding | undefined {
  const written = field<t.Node>(site.at.node, 'callee', 'name');
  if (!written || site.at.node.type === 'NewExpression') return undefined;
  const isComponent = written.type === 'JSXIdentifier' && !/^[a-z]/.test(written.name);
  const callee: t.Node = isComponent ? { type: 'Identifier', name: written.name } : written;
  const [only, another] = constantsOf(partOf(site, callee), compilation);
  const fn = only?.at.node;
  if (!only || another || only.mayChange || !fn?.type.includes('Function')) return undefined;
  if (countMentions(fn, 'arguments') > 0) return undefined;
  const params = (fn as t.FunctionExpression).params.filter(
    (param) => field(param, 'name') !== 'this',
  );
  let target = withoutDefault(params[index]);
  if (property !== undefined) {
    const entries = target?.type === 'ObjectPattern' ? target.properties : [];
    const keys = entries.map((entry) =>
      entry.type === 'ObjectProperty' ? keyOf(entry.key, entry.computed) : undefined,
    );
    const isOnce =
      !keys.includes(undefined) && keys.indexOf(property) === keys.lastIndexOf(property);
    const entry = isOnce ? entries[keys.indexOf(property)] : undefined;
    target = withoutDefault(entry && field<t.Node>(entry, 'value'));
  }
  return target?.type === 'Identifier' ? bindingOf(target.name, only) : undefined;
}

/** The variable that is given the value, as in `const t = value` or `t = value;`. */
function variableAt(value: Code): Binding | undefined {
  const { node } = parentOf(value).at;
  let target: t.Node | undefined;
  if (node.type === 'VariableDeclarator') target = node.id;
  if (node.type === 'AssignmentExpression') target = unwrap(node.left);
  return target?.type === 'Identifier' ? bindingOf(target.name, value) : undefined;
}

/** The parameter in `from = callerResources(value)`. */
function fallenBackTo(value: Code, { tree, notes, ev }: Compilation): Binding | undefined {
  const marker = parentOf(value);
  const pattern = parentOf(outermost(marker)).at;
  if (value.tree !== tree || value.at.key !== 'arguments') return undefined;
  if (pattern.node.type !== 'AssignmentPattern' || pattern.node.left.type !== 'Identifier') {
    return undefined;
  }
  // `constructor(readonly from = …)` also makes a field of it.
  if (pattern.parent?.node.type === 'TSParameterProperty') return undefined;
  const call = notes.calls.find((note) => isAt(note, marker.at.node));
  return call && markerOf(ev, call.term.callee)
    ? bindingOf(pattern.node.left.name, value)
    : undefined;
}

/** The expression around the value that has it as its own value too, as `(0, value)` and `(a = value)` have. */
function carrierOf(value: Code): Code | undefined {
  const outer = parentOf(value);
  const { node, parent } = outer.at;
  const isLast = node.type === 'SequenceExpression' && node.expressions.at(-1) === value.at.node;
  const isUsed =
    node.type === 'AssignmentExpression' && parent?.node.type !== 'ExpressionStatement';
  return isLast || (isUsed && variableAt(value)) ? outer : undefined;
}

/** The name of the method that is called on the value, and that call. */
export function methodCallOn(value: Code): { name: string; call: Code } | undefined {
  const member = parentOf(value);
  const { node } = member.at;
  const name = value.at.key === 'object' && isMember(node) ? propertyOf(node) : undefined;
  const callee = outermost(member);
  return name && callee.at.key === 'callee' ? { name, call: parentOf(callee) } : undefined;
}

/** The `Resources` that a method makes of these, if it is one that does. */
function derivedFrom({ code, view }: Use): Use | undefined {
  const { name, call = code } = methodCallOn(code) ?? {};
  if (name === 'inLocale') return { code: call, view: { ...view, isInCurrentLocale: false } };
  if (name === 'orElse') return { code: call, view: { ...view, hasFallback: true } };
  if (name === 'inSet') {
    const [set] = field<t.Node[]>(call.at.node, 'arguments') ?? [];
    return { code: call, view: { ...view, set: stringOf(set && unwrap(set)) ?? null } };
  }
  // In `others.orElse(these)`, both are asked for the same names.
  const outer = parentOf(code);
  const callee = code.at.key === 'arguments' ? field<t.Node>(outer.at.node, 'callee') : undefined;
  const isBehind = isMember(callee) && propertyOf(callee) === 'orElse';
  return isBehind ? { code: outer, view: { ...view, hasFallback: true } } : undefined;
}

export interface Following {
  readonly compilation: Compilation;
  readonly isResources: boolean;
  /** Whether what a call does with the value is known without looking into its function. */
  isKnown(handover: Handover): boolean;
}

export function usesOf(start: Use, { compilation, isResources, isKnown }: Following): Use[] {
  const uses: Use[] = [];
  /** The views with which each variable has been followed. Functions may call each other. */
  const followed = new Map<Mentions, string[]>();
  const pending = [start];
  for (const { code: inner, view } of pending) {
    const code = outermost(inner);
    const derived = isResources ? derivedFrom({ code, view }) : undefined;
    if (derived) pending.push(derived);
    if (derived || isDependency(code, isResources)) continue;

    const fallback = isResources ? fallenBackTo(code, compilation) : undefined;
    const variable = fallback ?? variableAt(code);
    const carrier = carrierOf(code);
    if (carrier) pending.push({ code: carrier, view });
    if (carrier && !variable) continue;
    const handover = variable ? undefined : handoverOf(code);
    const binding = handover && !isKnown(handover) ? parameterAt(handover, compilation) : variable;
    if (!binding || isSeenElsewhere(binding)) uses.push({ code, view });
    if (!binding) continue;

    const mentions = mentionsOf(binding);
    const next: View = {
      ...view,
      hasFallback: view.hasFallback || !!fallback || mentions.writes.length > 1,
      isPassed: view.isPassed || !variable,
      lastSeen: code.tree === compilation.tree ? code.at.node : view.lastSeen,
    };
    const state = JSON.stringify({ ...next, lastSeen: undefined, prefix: next.prefix?.text });
    const earlier = followed.get(mentions) ?? [];
    if (earlier.includes(state)) continue;
    followed.set(mentions, [...earlier, state]);
    for (const mention of mentions.reads) pending.push({ code: mention, view: next });
  }
  return uses;
}
