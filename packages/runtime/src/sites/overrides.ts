// How an override takes what was meant for its base out of its own arguments.
import type { Resources } from '../resources/resources.js';
import { countIn, keep } from './arguments.js';
import { isCaller } from './caller.js';

/** What the base asks for at one index: a marker's name, `rest`, `''`, or the index that `argumentText` quotes. */
type Wanted = string | number;

interface Arguments {
  length: number;
  [index: number]: unknown;
}

/** A method's `rest` array starts at `arity`. Returns the values by index. */
type Prologue = (
  args: Arguments,
  arity: number,
  rest: unknown[] | undefined,
  ...wanted: Wanted[]
) => unknown[];

/** Whether the value is one that only we make. */
function isOurs(value: unknown, wanted: Wanted | undefined): boolean {
  if (wanted === 'caller' || wanted === 'rest') return isCaller(value);
  const { caller, string } = Object(value) as Partial<Resources>;
  return wanted === 'callerResources' && isCaller(caller) && string !== undefined;
}

function fits(value: unknown, wanted: Wanted | undefined): boolean {
  if (wanted === 'caller' || wanted === 'rest' || wanted === 'callerResources') {
    return isOurs(value, wanted);
  }
  return wanted !== '' && typeof value === (wanted === 'callerLine' ? 'number' : 'string');
}

/** For a call that ends in a mark, which says how many arguments were written. */
function takeBeside(args: Arguments, count: number, wanted: Wanted[], taken: unknown[]): number {
  const mark = args[args.length - 1] as Arguments;
  let left = count;
  for (let index = wanted.length - 1; index >= 0; index--) {
    const kind = wanted[index];
    if (kind === '') continue;
    // One that was passed by hand wins.
    if (index < left && isOurs(args[left - 1], kind)) taken[index] = args[--left];
    else taken[index] = index >= count || isOurs(args[index], kind) ? args[index] : mark[index];
  }
  return left;
}

function take(
  [args, arity, rest, ...wanted]: Parameters<Prologue>,
  isMeant: typeof fits,
): unknown[] {
  const taken: unknown[] = [];
  const marked = countIn(args[args.length - 1]);
  if (marked !== undefined) {
    keep(args, takeBeside(args, marked, wanted, taken), arity, rest);
    return taken;
  }
  let mayBePadded = false;
  let count = args.length;
  for (let index = wanted.length - 1; index >= arity; index--) {
    const at = wanted[index] === 'rest' ? Math.max(count - 1, index) : index;
    if (!isMeant(args[at], wanted[index])) continue;
    taken[index] = args[at];
    args[at] = undefined;
    if (rest) rest[at - arity] = undefined;
    if (at === count - 1) count--;
    mayBePadded ||= at === index;
  }
  while (mayBePadded && count > 0 && args[count - 1] === undefined) count--;
  keep(args, count, arity, rest);
  return taken;
}

/**
 * Takes the values, and the padding before them, out of a method's `arguments` and `rest` array.
 * The plugin reads this call from published code.
 */
export const inherit: Prologue = (...all) => take(all, fits);

/**
 * The same for a method with arguments of its own in those places. The name tells the plugin to
 * mark its calls. One without a mark was filled for the base, or not at all, so a text or a
 * number counts as ours only if the call ends as a filled one does.
 */
export const unpack: Prologue = (...all) => {
  const [args, , , ...wanted] = all;
  const last = args[args.length - 1] ?? undefined;
  const isFilled =
    args.length === wanted.length && (last === undefined || fits(last, wanted[args.length - 1]));
  return take(all, isFilled ? fits : isOurs);
};

/** As `unpack`, for a method that reads a marked place: it finds the value there, if that was free. */
export const peek: Prologue = (...all) => {
  const [args, arity, rest] = all;
  const taken = unpack(...all);
  taken.forEach((value, index) => {
    if (value === undefined || args[index] !== undefined) return;
    args[index] = value;
    args.length = Math.max(args.length, index + 1);
    while (rest && rest.length < index - arity) rest.push(undefined);
    if (rest) rest[index - arity] = value;
  });
  return taken;
};

/** What an override gives its base: its caller's texts, and then its own. */
export function orOwn(given: Resources | undefined, own: Resources): Resources {
  return given?.caller?.known ? given.orElse(own) : own;
}
