// The site of a tracked call travels beside it, for callees that must not get another argument.
import { shared } from '../shared-state.js';
import { type Caller, unknownCaller } from './caller.js';

/** The site of the innermost running call that the `track` option matches, else `unknownCaller`. */
export function currentCaller(): Caller {
  return shared().caller || unknownCaller;
}

/** How many tracked calls are running. */
let depth = 0;
/** By their depth, the sites that those which were opened took over from. */
const outer: (Caller | undefined)[] = [];
/** Whether the call that ended last was made at all, which `?.` may prevent. */
let wasMade = false;

/** Spread behind a call's last argument, it sets the site and adds nothing. */
export function enter(site: Caller): [] {
  depth++;
  shared().caller = site;
  return [];
}

/** Runs a call that may `enter` a site, and leaves that again. */
export function around<Result>(call: () => Result): Result {
  const state = shared();
  const { caller } = state;
  const before = depth;
  try {
    // Rollup shakes nothing out of a function that it sees called in a `try`.
    return call.call(undefined);
  } finally {
    wasMade = depth > before;
    depth = before;
    state.caller = caller;
  }
}

let willReset = false;

function reset(): void {
  willReset = false;
  depth = 0;
  shared().caller = undefined;
}

/** As `enter`, for a call that cannot stand in an arrow. If it throws, its `close` may never run. */
export function open(site: Caller): [] {
  if (!willReset) void Promise.resolve().then(reset);
  willReset = true;
  outer[depth] = shared().caller;
  return enter(site);
}

/** Leaves `site` if it is open, and gives `value`. A minifier may have dropped its `open`. */
export function close<Value>(site: Caller, value?: Value): Value | undefined {
  const state = shared();
  wasMade = depth > 0 && state.caller === site;
  if (wasMade) state.caller = outer[--depth];
  return value;
}

/** `resume(around(…))?.().b` goes on with an optional chain exactly when the call was made. */
export function resume<Value>(value: Value): (() => Value) | undefined {
  return wasMade || value !== undefined ? () => value : undefined;
}

/** For code from 0.1.0. Calls `callee` on `self`, with `site` as the current caller meanwhile. */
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
