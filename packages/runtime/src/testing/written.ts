import { COUNT, type Forwarded } from '../sites/arguments.js';
import { isCaller } from '../sites/caller.js';

function isInjected(value: unknown): boolean {
  const { caller, inSet, [COUNT]: count } = Object(value) as Forwarded & { inSet?: unknown };
  return (
    isCaller(value) || (isCaller(caller) && (typeof inSet === 'function' || count !== undefined))
  );
}

/**
 * A call's arguments without the `Caller` and `Resources` at their end, and without the `undefined`
 * that pads up to those. The first `named` stay in any case.
 */
export function asWritten(args: readonly unknown[], named: number): unknown[] {
  let end = args.length;
  if (isInjected(args[end - 1])) {
    while (end > named && (args[end - 1] === undefined || isInjected(args[end - 1]))) end--;
  }
  return args.slice(0, end);
}
