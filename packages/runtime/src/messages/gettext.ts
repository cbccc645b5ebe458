// The choices of gettext, whose plural rules i18next's version 3 has too. Where a text is `null` or
// absent, the next table is asked.
import { isNumeric } from './intl.js';
import { type Formatter, type Parts, read, render } from './message.js';

/** Chooses by `count`, and takes the first form without one. `rule` gives the index. */
export function pluralForms(
  rule: (n: number) => number,
  forms: readonly (Parts | null)[],
): Formatter {
  return (values, context) => {
    const count = read(values, 'count');
    const index = isNumeric(count) || typeof count === 'string' ? rule(Math.abs(Number(count))) : 0;
    const parts = forms[index in forms ? index : 0];
    return parts ? render(parts, values, context) : undefined;
  };
}

/** Chooses by `context`, where `''` is none. */
export function contexts(
  cases: readonly (readonly [string, Parts])[],
  otherwise?: Parts,
): Formatter {
  const byName = new Map(cases);
  return (values, context) => {
    const parts = byName.get(`${read(values, 'context') ?? ''}`) ?? otherwise;
    return parts && render(parts, values, context);
  };
}
