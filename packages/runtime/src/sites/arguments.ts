// What compiled calls use when the number of arguments is known only at run time.
import type { Caller } from './caller.js';

/** What `Function.prototype.apply` accepts. */
type Arguments = ArrayLike<unknown> | null | undefined;

function copy(args: Arguments): unknown[] {
  return Array.prototype.slice.call(args ?? []);
}

/** Returns `args` with `value` at `index`, unless an argument stands there already. */
export function fill(args: Arguments, index: number, value: unknown): unknown[] {
  const filled = copy(args);
  if (filled[index] === undefined && value !== undefined) {
    while (filled.length < index) filled.push(undefined);
    filled[index] = value;
  }
  return filled;
}

/** Returns `args` with `value` last, padded so that it stands no earlier than `index`. */
export function append(args: Arguments, index: number, value: unknown): unknown[] {
  return fill(args, Math.max(index, args?.length ?? 0), value);
}

const COUNT = /* @__PURE__ */ Symbol.for('callerinfo.forwarded');

/** The site of a `new`, on its way through subclass constructors to the one that asked for it. */
export interface Forwarded {
  readonly caller?: Caller;
  readonly resources?: unknown;
  readonly url?: string;
  /** Marks the object, and says how many arguments were written before any padding. */
  readonly [COUNT]?: number;
}

/** The mark that follows the `count` arguments which were written, and holds what travels beside them. */
export function written(count: number, values?: object): Forwarded {
  return { ...values, [COUNT]: count };
}

/** Whether this is such a mark, and then its count. */
export function countIn(value: unknown): number | undefined {
  return (value as Forwarded | null | undefined)?.[COUNT];
}

/**
 * Returns an override's `args`, then those of `values` whose places are free, then the mark if that
 * is needed. With `.call`, the first of `args` is the receiver, and `shift` is 1.
 */
export function beside(args: Arguments, values: object, shift = 0): unknown[] {
  const all = [...copy(args)];
  const given = all.splice(shift);
  all.length = shift;
  all.push(...Object.assign<unknown[], object, unknown[]>([], values, given));
  const isPlain =
    given.every((_, index) => !(index in values)) &&
    (given.length === 0 || given[given.length - 1] !== undefined);
  return isPlain ? all : [...all, written(given.length, values)];
}

/** Adds the site to the arguments of a subclass constructor, past its `arity` named parameters. */
export function forward(
  args: Arguments,
  arity: number,
  caller: Caller | undefined,
  resources?: unknown,
  url?: string,
): unknown[] {
  return append(args, arity, caller && written(args?.length ?? 0, { caller, resources, url }));
}

/**
 * Takes what `forward` added out of a constructor's `arguments` and its `rest` array, so that the
 * constructor's own code sees what was written. The plugin reads `arity` from published code.
 */
export function receive(args: { length: number }, arity: number, rest?: unknown[]): Forwarded {
  const last = (args as ArrayLike<Forwarded | null | undefined>)[args.length - 1];
  const count = countIn(last);
  if (!last || count === undefined) return {};
  keep(args, count, arity, rest);
  return last;
}

/** Cuts a function's `arguments`, and its `rest` array that starts at `arity`, down to `count` arguments. */
export function keep(
  args: { length: number },
  count: number,
  arity: number,
  rest: unknown[] | undefined,
): void {
  Array.prototype.splice.call(args, count, args.length);
  rest?.splice(Math.max(count - arity, 0));
}
