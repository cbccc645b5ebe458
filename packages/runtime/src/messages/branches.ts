// Parts that choose between texts.
import { cardinals, ordinals, plainNumbers } from './intl.js';
import { type Formatter, type Parts, read, render, withValue } from './message.js';

/** Selector → text. A number selects that exact count, and `other` is always among them. */
export type Cases = readonly (readonly [selector: string | number, parts: Parts])[];

/** `{name, select, …}`. */
export function select(name: string, cases: Cases): Formatter {
  const branches = new Map(cases);
  return (values, context) => {
    const value = read(values, name);
    // A value that is passed as `undefined` is one like any other.
    if (value === undefined && !Object.keys(values ?? {}).includes(name)) return `{${name}}`;
    return render(branches.get(`${value}`) || (branches.get('other') as Parts), values, context);
  };
}

/** `{name, plural, …}` and `{name, selectordinal, …}`. */
export function plural(name: string, cases: Cases, offset = 0, ordinal = false): Formatter {
  const branches = new Map(cases);
  const categories = ordinal ? ordinals : cardinals;
  return withValue(name, (value, context, values) => {
    const count = Number(value);
    const parts =
      branches.get(count) ||
      branches.get(categories(context.language)(count - offset)) ||
      (branches.get('other') as Parts);
    return render(parts, values, context);
  });
}

/** The `#` in a plural. */
export function count(name: string, offset = 0): Formatter {
  return withValue(name, (value, { locale }) => {
    // A Map cannot tell -0 from 0, so adding 0 keeps "-0" from being remembered for both.
    const number = Number(value) - offset + 0;
    return isNaN(number) ? value : plainNumbers(locale)(number);
  });
}
