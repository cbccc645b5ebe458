// `t` or `rich` as a value. Whoever calls it may not be compiled, so it takes its texts along.
import type { Resources } from './resources.js';

type Lookup = (key: unknown, values?: unknown, from?: unknown) => unknown;

/** Each place hands on the same function every time, so that it can be a prop or a dependency. */
const made = /* @__PURE__ */ new WeakMap<Resources, WeakMap<Lookup, Lookup>>();

/** Gives a `lookup` that reads `own`, unless its call brings other resources. */
export function handedOn<Value>(lookup: Value, own: Resources): Value;
export function handedOn(lookup: Lookup | undefined, own: Resources): Lookup | undefined {
  if (typeof lookup !== 'function') return lookup;
  const byLookup = made.get(own) ?? new WeakMap<Lookup, Lookup>();
  const known = byLookup.get(lookup);
  if (known) return known;
  const handed: Lookup = (key, values, from = own) => {
    // `map` and `replace` pass an index and their list or text. Some syntaxes would take that index for a count.
    const isCallback = Symbol.iterator in Object(from);
    return isCallback ? lookup(key, undefined, own) : lookup(key, values, from);
  };
  made.set(own, byLookup.set(lookup, handed));
  return handed;
}
