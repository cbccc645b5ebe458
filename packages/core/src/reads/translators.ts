// What is read through a `t` that is a value: the result of a hook, or our own `t` where it is handed on.
import type { SiteNode } from '../declare/context.js';
import type { Compilation } from '../sites/compilation.js';
import { givenAt } from '../sites/fillings.js';
import { asLookup, FIRST, readAt, readOf, valuesAt } from './arguments.js';
import { type Use, usesOf } from './follow.js';
import { listGivenTo } from './iteration.js';
import { ANY_NAME, namesAt, namesIn } from './names.js';
import { parentOf, partOf, type Read, type View } from './read.js';

export function usesOfTranslator(start: Use, compilation: Compilation): Use[] {
  return usesOf(start, { compilation, isResources: false, isKnown: () => false });
}

/** Where it is not called in sight. `keys.map(t)` reads those keys, and any other use may read all. */
export function ofUncalled({ code, view }: Use, compilation: Compilation): Read {
  const list = listGivenTo(code);
  const read = readOf({ code, view }, list ? namesIn(list, compilation) : [ANY_NAME], 'keys');
  return list && read.kind !== 'open' ? { ...read, code: list, isMapped: true } : read;
}

/** A call that takes a key and then its values. */
export function ofLookup(call: Use, compilation: Compilation): Read {
  const site = call.code.at.node as SiteNode;
  const lookup = { site, values: valuesAt(site, FIRST), isRich: false, overrides: [] };
  return asLookup(readAt(call, FIRST, 'keys', compilation), lookup, compilation);
}

/** A view for each prefix that the call of `useScopedT` may be given. */
function scopesOf({ code, view }: Use, compilation: Compilation): View[] {
  const argument = givenAt(code.at.node as SiteNode, 'direct', FIRST);
  const prefixes = argument ? namesAt(partOf(code, argument), compilation) : [ANY_NAME];
  return prefixes.map((prefix) => {
    const { text, isPattern, mayChange } = prefix;
    if (text === '' && !mayChange) return view;
    if (!text.endsWith(':') && text !== ANY_NAME.text) return { ...view, prefix };
    return { ...view, set: isPattern || mayChange ? null : text.slice(0, -1) };
  });
}

export function ofScopedT(call: Use, compilation: Compilation): Read[] {
  return scopesOf(call, compilation)
    .flatMap((view) => usesOfTranslator({ ...call, view }, compilation))
    .map((use) =>
      use.code.at.key === 'callee'
        ? ofLookup({ ...use, code: parentOf(use.code) }, compilation)
        : ofUncalled(use, compilation),
    );
}
