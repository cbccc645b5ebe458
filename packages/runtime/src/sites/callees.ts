// What compiled code puts around a callee. What is no function comes back as it is, so that the
// call throws, or is skipped by `?.(`, just as it would have.
import { append } from './arguments.js';
import type { Caller } from './caller.js';

let register: unknown;

/** Keeps a receiver for the `held()` right after it. A variable would stop React Compiler. */
export function hold(value: unknown): unknown {
  return (register = value);
}

export function held(): unknown {
  const value = register;
  register = undefined;
  return value;
}

const same = (value: unknown): unknown => value;

/** For code from 0.1.0. `gate(a)?.(… held() …)` ends an optional chain exactly when `a?.` would. */
export function gate(value: unknown): typeof same | undefined {
  return hold(value) === undefined || value === null ? undefined : same;
}

export function bind(self: unknown, callee: unknown): unknown {
  if (typeof callee !== 'function') return callee;
  return (...args: unknown[]): unknown => Reflect.apply(callee, self, args);
}

/** Gives a template tag that appends `site`, no earlier than at `index`. */
export function tag(index: number, site: Caller | undefined, callee: unknown): unknown {
  if (typeof callee !== 'function') return callee;
  return (...args: unknown[]): unknown => callee(...append(args, index, site));
}
