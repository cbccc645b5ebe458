import { localeChain } from './chain.js';

/** Locale → those whose chains are tried after its own. */
export type Fallback = Readonly<Record<string, readonly string[] | undefined>>;

/** Gives a `localeChain` that goes on where `fallback` names a locale on it. */
export function chainWith(fallback: Fallback): typeof localeChain {
  return (tag, parents) => {
    const chain = new Set(localeChain(tag, parents));
    // The loop also comes to what it adds.
    for (const link of chain) {
      for (const next of fallback[link] ?? []) {
        for (const one of localeChain(next, parents)) chain.add(one);
      }
    }
    return [...chain];
  };
}
