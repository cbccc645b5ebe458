// The read that one call makes with one of its arguments.
import type * as t from '@babel/types';
import type { SiteNode } from '../declare/context.js';
import { stringOf, unwrap } from '../declare/syntax.js';
import type { Spot } from '../resolve/annotations.js';
import type { Compilation } from '../sites/compilation.js';
import { givenAt } from '../sites/fillings.js';
import { holderIn, isAbsent, knownArguments, propertyIn } from '../sites/nodes.js';
import { startOf } from '../sites/position.js';
import type { Use } from './follow.js';
import { ANY_NAME, isAny, namesAt } from './names.js';
import { type Access, type Lookup, type Name, partOf, type Read } from './read.js';

export const FIRST: Spot = { index: 0 };

export function openRead({ code, view }: Use, subject: Read['subject'] = 'anything'): Read {
  const access = subject === 'keys' ? undefined : 'unseen';
  return { kind: 'open', subject, access, names: [], code, view, set: undefined };
}

/** The same read, as one of files. */
export function asAccess(read: Read, access: Access): Read {
  const isAsset = access === 'assetUrl' || access === 'resourceAsset';
  return { ...read, access, subject: isAsset ? 'assets' : 'files' };
}

/** Whether the call is certain to pass nothing at `spot`. */
export function isLeftOut(site: SiteNode, { index, property }: Spot): boolean {
  const { known, isAll } = knownArguments(site, false);
  const holder = property === undefined ? undefined : holderIn(known[index]);
  return holder ? isAbsent(holder, property as string) : isAll && !known[index];
}

/** A read of one of these names, which `code` gives. */
export function readOf(
  { code, view }: Use,
  given: readonly Name[],
  subject: Read['subject'],
): Read {
  // Files are in no set.
  const set = subject === 'keys' ? view.set : undefined;
  if (set === null) return openRead({ code, view }, subject);
  const { prefix } = view;
  const all = given.map((name) =>
    prefix
      ? {
          text: `${prefix.text}.${name.text}`,
          isPattern: prefix.isPattern || name.isPattern,
          literal: prefix.literal && name.literal,
          pieces: name.pieces,
          mayChange: prefix.mayChange || name.mayChange,
        }
      : name,
  );
  const names = all.filter((name) => !isAny(name));
  const closed = names.some(({ isPattern }) => isPattern) ? 'pattern' : 'exact';
  return { kind: names.length < all.length ? 'open' : closed, subject, names, code, view, set };
}

/** `call` is given a key or a path at `spot`, which counts in the arguments as written. */
export function readAt(
  call: Use,
  spot: Spot,
  subject: Read['subject'],
  compilation: Compilation,
): Read {
  const argument = givenAt(call.code.at.node as SiteNode, 'direct', spot);
  if (!argument) {
    return call.view.prefix ? readOf(call, [ANY_NAME], subject) : openRead(call, subject);
  }
  const code = partOf(call.code, argument);
  return readOf({ code, view: call.view }, namesAt(code, compilation), subject);
}

/** The argument after the key, or the prop `values` beside it. */
export function valuesAt(site: SiteNode, { index, property }: Spot): Lookup['values'] {
  const { known, isAll } = knownArguments(site, false);
  if (property === undefined) return known[index + 1] ?? (isAll ? null : undefined);
  const holder = holderIn(known[index]);
  return holder && isAbsent(holder, 'values')
    ? null
    : givenAt(site, 'direct', { index, property: 'values' });
}

/** The value of that name among the literal `values`. */
export function valueIn({ values }: Lookup, name: string): t.Node | undefined {
  const holder = holderIn(values);
  return holder && propertyIn(holder, name)?.value;
}

/** The same read, as one whose text is shown. Among its values, i18next's `ns` names the set. */
export function asLookup(read: Read, lookup: Lookup, { tree, trace, tables }: Compilation): Read {
  const written = valueIn(lookup, 'ns');
  const set = written && stringOf(unwrap(written));
  if (set === undefined) return { ...read, lookup };
  const { root, file } = trace(startOf(read.view.lastSeen ?? lookup.site, tree)).origin;
  const index = tables.keysOf(root);
  const isSet = index?.settings.syntax === 'i18next' && index.hasSet(file, set);
  return { ...read, lookup, ...(isSet && { set }) };
}
