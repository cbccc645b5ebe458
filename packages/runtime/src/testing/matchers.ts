import { asWritten } from './written.js';

/** The part of a matcher's `this` that Jest and Vitest share. */
interface Context {
  readonly isNot?: boolean;
  readonly customTesters?: readonly unknown[];
  readonly utils: {
    readonly iterableEquality: unknown;
    printExpected(value: unknown): string;
    printReceived(value: unknown): string;
  };
  equals(a: unknown, b: unknown, testers: unknown[]): boolean;
}

interface Outcome {
  readonly pass: boolean;
  message(): string;
}

/** Each runner has its own type for `this`, and both must accept these. */
type Matcher = (this: unknown, received: unknown, ...expected: unknown[]) => Outcome;

type Calls = readonly (readonly unknown[])[];

const MOST_SHOWN = 10;

/** `pick` chooses the calls of which one has to match. */
function compare(
  context: unknown,
  received: unknown,
  expected: readonly unknown[],
  how: string,
  pick: (calls: Calls) => Calls,
): Outcome {
  const { isNot, customTesters = [], utils, equals } = context as Context;
  const all = (Object(received) as { mock?: { calls?: Calls } }).mock?.calls;
  if (!Array.isArray(all)) {
    throw new TypeError(`${utils.printReceived(received)} is not a mock or a spy.`);
  }
  const calls = all.map((args: unknown[]) => asWritten(args, expected));
  const testers = [...customTesters, utils.iterableEquality];
  const matches = (args: readonly unknown[]): boolean =>
    args.length === expected.length && equals(args, expected, testers);
  const message = (): string =>
    [
      `Expected the mock ${isNot ? 'not ' : ''}to have been called ${how}with`,
      `  (${expected.map((one) => utils.printExpected(one)).join(', ')})`,
      `Number of calls: ${calls.length}`,
      ...calls
        .slice(0, MOST_SHOWN)
        .map(
          (args, at) => `  ${at + 1}: (${args.map((one) => utils.printReceived(one)).join(', ')})`,
        ),
    ].join('\n');
  return { pass: pick(calls).some(matches), message };
}

const any: Matcher = function (received, ...expected) {
  return compare(this, received, expected, '', (calls) => calls);
};

const last: Matcher = function (received, ...expected) {
  return compare(this, received, expected, 'last ', (calls) => calls.slice(-1));
};

const once: Matcher = function (received, ...expected) {
  return compare(this, received, expected, 'just once, ', (calls) => (calls[1] ? [] : calls));
};

const nth: Matcher = function (received, place, ...expected) {
  if (typeof place !== 'number' || !Number.isInteger(place) || place < 1) {
    throw new TypeError(`The number of a call counts from 1, but it is ${String(place)}.`);
  }
  const pick = (calls: Calls): Calls => calls.slice(place - 1, place);
  return compare(this, received, expected, `in call ${place} `, pick);
};

/**
 * `toHaveBeenCalledWith` and its kin, but blind to an injected `Caller` or `Resources` and to the
 * padding before it, unless the expectation names that argument or property.
 */
export const callerMatchers = {
  toHaveBeenCalledWith: any,
  toBeCalledWith: any,
  toHaveBeenLastCalledWith: last,
  lastCalledWith: last,
  toHaveBeenNthCalledWith: nth,
  nthCalledWith: nth,
  toHaveBeenCalledExactlyOnceWith: once,
};
