// How an override takes what was meant for its base out of its own arguments.
import { keep } from './arguments.js';
import { isCaller } from './caller.js';

/** What the base asks for at one index: a marker's name, `rest`, `''`, or the index that `argumentText` quotes. */
type Wanted = string | number;

function fits(value: unknown, wanted: Wanted | undefined): boolean {
  if (wanted === 'caller' || wanted === 'rest') return isCaller(value);
  if (wanted === 'callerResources') return isCaller((Object(value) as { caller?: unknown }).caller);
  return wanted !== '' && typeof value === (wanted === 'callerLine' ? 'number' : 'string');
}

/**
 * Takes the values, and the padding before them, out of a method's `arguments` and of its `rest`
 * array, which starts at `arity`. Returns them by index. The plugin reads this call from published code.
 */
export function inherit(
  args: { length: number; [index: number]: unknown },
  arity: number,
  rest: unknown[] | undefined,
  ...wanted: Wanted[]
): unknown[] {
  const taken: unknown[] = [];
  let mayBePadded = false;
  let count = args.length;
  for (let index = wanted.length - 1; index >= arity; index--) {
    const at = wanted[index] === 'rest' ? Math.max(count - 1, index) : index;
    if (!fits(args[at], wanted[index])) continue;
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
