import { countIn } from '../sites/arguments.js';
import { isCaller } from '../sites/caller.js';

function isInjected(value: unknown): boolean {
  const { caller, inSet } = Object(value) as { caller?: unknown; inSet?: unknown };
  return isCaller(value) || (isCaller(caller) && typeof inSet === 'function');
}

/** Also from another realm, as Jest has them. A matcher such as `expect.anything()` is none. */
function isLiteral(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype !== null && Object.getPrototypeOf(prototype) === null;
}

/** An object without the injected properties that `expected` does not name. */
function withoutProperties(value: unknown, expected: unknown): unknown {
  if (!isLiteral(value) || !isLiteral(expected)) return value;
  const keys = Object.keys(value).filter((key) => !(key in expected) && isInjected(value[key]));
  if (keys.length === 0) return value;
  const copy = { ...value };
  for (const key of keys) Reflect.deleteProperty(copy, key);
  return copy;
}

/** An injected value, or an object that was made only to hold some. */
function isAdded(value: unknown): boolean {
  const held = isLiteral(value) ? Object.values(value) : [];
  return isInjected(value) || (held.length > 0 && held.every(isInjected));
}

/**
 * A call's arguments without each `Caller` and `Resources` at their end or among their properties,
 * and without the `undefined` that pads up to those. What `expected` names stays in any case.
 */
export function asWritten(args: readonly unknown[], expected: readonly unknown[]): unknown[] {
  const count = countIn(args[args.length - 1]);
  let end =
    count === undefined ? args.length : Math.max(count, Math.min(expected.length, args.length - 1));
  if (isAdded(args[end - 1])) {
    while (end > expected.length && (args[end - 1] === undefined || isAdded(args[end - 1]))) end--;
  }
  return args.slice(0, end).map((value, index) => withoutProperties(value, expected[index]));
}
