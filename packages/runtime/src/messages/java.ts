import { exactly } from './decimal.js';
import { dateStyle, isDate, isNumeric, numberStyle } from './intl.js';
import { type Formatter, type Parts, render, withValue } from './message.js';

/** Java's `{0}`, which formats numbers and dates without being asked. */
export function javaArgument(name: string): Formatter {
  const number = numberStyle({ roundingMode: 'halfEven', useGrouping: true });
  const date = dateStyle({ dateStyle: 'short', timeStyle: 'short' });
  return withValue(name, (value, context) => {
    if (isNumeric(value)) return number(exactly(value, 3), context.locale);
    return typeof value === 'object' && isDate(value) ? date(value, context) : (value ?? 'null');
  });
}

/** A text for the numbers from `limit` on, or for those above it when `exclusive`. */
export type Range = readonly [limit: number, exclusive: boolean, parts: Parts];

/** Java's `{0,choice,…}`. `ranges` ascend, and the first also takes everything below it. */
export function choice(name: string, ranges: readonly Range[]): Formatter {
  return withValue(name, (value, context, values) => {
    const amount = Number(value);
    let chosen = ranges[0]?.[2] ?? [];
    for (const [limit, exclusive, parts] of ranges) {
      if (exclusive ? amount > limit : amount >= limit) chosen = parts;
    }
    return render(chosen, values, context);
  });
}
