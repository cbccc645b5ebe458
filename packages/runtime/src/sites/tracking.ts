// The site of a tracked call travels beside it, for callees that must not get another argument.
import { shared } from '../shared-state.js';
import { type Caller, unknownCaller } from './caller.js';

/** The site of the innermost running call that the `track` option matches, else `unknownCaller`. */
export function currentCaller(): Caller {
  return shared().caller || unknownCaller;
}

/** Calls `callee` on `self`, with `site` as the current caller meanwhile. */
export function track(site: Caller, self: unknown, callee: unknown, ...args: unknown[]): unknown {
  if (typeof callee !== 'function') throw new TypeError(`What ${site} calls is not a function.`);
  const state = shared();
  const outer = state.caller;
  state.caller = site;
  try {
    return Reflect.apply(callee, self, args);
  } finally {
    state.caller = outer;
  }
}
