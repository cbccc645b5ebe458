// The calls that look a literal key up in the calling file's own resources.
import type * as t from '@babel/types';
import path from 'node:path';
import { RUNTIME } from '../declare/file-names.js';
import type { SiteNode } from '../declare/context.js';
import type { CallNote } from '../declare/notes.js';
import { unalias } from '../declare/scope.js';
import { stringOf, unwrap } from '../declare/syntax.js';
import type { Term } from '../declare/terms.js';
import { builtinName, type Slot, type Spot } from '../resolve/annotations.js';
import { isOpen, shiftOf, type Via } from '../resolve/targets.js';
import type { Found } from './actions.js';
import type { Compilation } from './compilation.js';
import { givenAt } from './fillings.js';
import { argumentsOf, holderIn, isAbsent, knownArguments, propertyIn } from './nodes.js';
import { startOf } from './position.js';
import type { Resolved } from './resolve-calls.js';
import type { Tree } from './tree.js';

export interface Lookup {
  readonly call: Resolved;
  /** Where the key is written. */
  readonly node: t.Node;
  readonly key: string;
  /** `undefined` is the default set. */
  readonly set: string | undefined;
  /** As written, `null` if there are none, or `undefined` if that is not known. */
  readonly values: t.Node | null | undefined;
  /** It fills tags too. */
  readonly isRich: boolean;
  /** It is one branch of a condition, which may never be taken. */
  readonly isChosen: boolean;
}

export function lookupsIn(compilation: Compilation, { calls, actions }: Found): Lookup[] {
  const { tree } = compilation;
  // What an override hands on are its caller's resources.
  const forwarded = new Set<t.Node>(
    actions.flatMap((one) => (one.kind === 'fill' && one.forwarder ? one.at.node : [])),
  );
  return calls.flatMap((call) => {
    const found = lookupsAt(call, compilation);
    return found.length > 0 && forwarded.has(tree.at(call.note).node)
      ? []
      : found.map((one) => withOptions(one, compilation));
  });
}

/** The value of that name among the literal `values`. */
export function valueIn({ values }: Lookup, name: string): t.Node | undefined {
  const holder = holderIn(values);
  return holder && propertyIn(holder, name)?.value;
}

/** i18next's `ns` names the set. */
function withOptions(lookup: Lookup, { tree, trace, tables }: Compilation): Lookup {
  const set = literal(valueIn(lookup, 'ns'));
  if (set === undefined) return lookup;
  const { root, file } = trace(startOf(lookup.node, tree)).origin;
  const index = tables.keysOf(root);
  return index?.settings.syntax === 'i18next' && index.hasSet(file, set)
    ? { ...lookup, set }
    : lookup;
}

function literal(node: t.Node | undefined): string | undefined {
  return node && stringOf(unwrap(node));
}

/** Of anybody else's function, we do not know which parameter takes the values. */
function isOurs(file: string, { packageAt }: Compilation): boolean {
  return file === RUNTIME || (path.isAbsolute(file) && packageAt(file) === '@callerinfo/react');
}

function valuesAt(site: SiteNode, via: Via, { index, property }: Spot): Lookup['values'] {
  const { known, isAll } = knownArguments(site, false);
  if (property === undefined) return known[index + 1] ?? (isAll ? null : undefined);
  const holder = holderIn(known[index]);
  return holder && isAbsent(holder, 'values')
    ? null
    : givenAt(site, via, { index, property: 'values' });
}

/** `a ? 'b' : 'c'` has two. */
function keysIn(written: t.Node | undefined): t.Node[] {
  const node = written && unwrap(written);
  if (node?.type === 'ConditionalExpression') {
    return [node.consequent, node.alternate].flatMap(keysIn);
  }
  return written ? [written] : [];
}

function lookupsAt(call: Resolved, compilation: Compilation): Lookup[] {
  const {
    note,
    target,
    reach: { via },
  } = call;
  const { term } = note;
  const { tree } = compilation;
  const given = (own: Spot, hasValues: boolean, name: string, set?: string): Lookup[] => {
    const site = tree.at<SiteNode>(note).node;
    const spot = { ...own, index: own.index + shiftOf(via) };
    const values = hasValues ? valuesAt(site, via, spot) : undefined;
    return keysIn(givenAt(site, via, spot)).flatMap((node, _index, { length }) => {
      const key = literal(node);
      return key === undefined
        ? []
        : {
            call,
            node,
            key,
            set,
            values,
            isChosen: length > 1,
            isRich: name === 'rich' || own.property !== undefined,
          };
    });
  };
  if (target?.kind === 'annotated' && via !== 'apply') {
    const { slots, resourceKey } = target.annotation;
    const from = slots.find(({ kind }) => kind === 'callerResources');
    // Resources that are passed by hand, or come from `new`, may be any package's.
    const isOwn =
      resourceKey && term.form !== 'super' && (!from || isFilled(from, note, via, tree));
    const { place, name } = target.declaration;
    return isOwn ? given(resourceKey, isOurs(place.file, compilation), name) : [];
  }
  const { callee } = term;
  const view =
    callee.kind === 'member' && callee.name === 'string' && ownView(compilation, callee.object);
  return view ? given({ index: 0 }, true, '', view.set) : [];
}

/** Whether the slot is certain to get our value, which a spread could replace. */
function isFilled(slot: Slot, note: CallNote, via: Via, tree: Tree): boolean {
  const { term } = note;
  if (slot.property === undefined) return isOpen(slot, term, shiftOf(via)) && !term.spread;
  const { known, isAll } = knownArguments(tree.at<SiteNode>(note).node, false);
  const argument = known[slot.index + shiftOf(via)];
  const holder = holderIn(argument);
  return holder ? isAbsent(holder, slot.property) : !argument && isAll;
}

/** Recognises `resources()`, with any `inSet('…')` and `inLocale(…)` after it. */
export function ownView(
  compilation: Compilation,
  term: Term,
  depth = 0,
): { set?: string; isFixed?: true } | undefined {
  const { tree, notes, ev } = compilation;
  const call = unalias(term);
  if (call.kind !== 'call' || call.spread || depth > 20) return undefined;
  if (builtinName(ev, call.callee, RUNTIME) === 'resources') {
    return call.args.length === 0 ? {} : undefined;
  }
  const { callee } = call;
  if (callee.kind !== 'member' || (callee.name !== 'inSet' && callee.name !== 'inLocale')) {
    return undefined;
  }
  const view = ownView(compilation, callee.object, depth + 1);
  if (!view || callee.name === 'inLocale') return view && { ...view, isFixed: true };
  const note = notes.calls.find((one) => one.term === call);
  const set = literal(note && argumentsOf(tree.at<SiteNode>(note).node)[0]);
  return set === undefined ? undefined : { ...view, set };
}
