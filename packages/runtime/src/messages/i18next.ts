import { cardinals, isNumeric, ordinals } from './intl.js';
import { type Formatter, type Parts, read, render } from './message.js';

/**
 * i18next's `{{user.name}}`. When that is not passed at all it shows `source`, the placeholder as written.
 * `format` gets the value under the name `value`.
 */
export function interpolation(path: string, source: string, format?: Formatter): Formatter {
  const steps = path.split('.');
  return (values, context) => {
    let value = read(values, path);
    if (value === undefined) value = steps.reduce<unknown>(read, values);
    if (value === undefined) return Object.keys(values ?? {}).includes(path) ? '' : source;
    return format && value !== null ? format({ value }, context) : (value ?? '');
  };
}

/**
 * Chooses by `count` among the keys that differ only in a plural suffix. `forms` holds each suffix,
 * and `''` for the bare key. When none suits, the next table is asked, as in i18next.
 */
export function pluralSuffixes(forms: readonly (readonly [string, Parts])[]): Formatter {
  const bySuffix = new Map(forms);
  return (values, context) => {
    const value = read(values, 'count');
    let parts: Parts | undefined;
    if (isNumeric(value)) {
      const count = Number(value);
      if (read(values, 'ordinal')) {
        const category = ordinals(context.language)(count);
        parts = bySuffix.get(`ordinal_${category}`) ?? bySuffix.get(category);
      } else {
        if (count === 0) parts = bySuffix.get('zero');
        parts ??= bySuffix.get(cardinals(context.language)(count));
      }
    }
    parts ??= bySuffix.get('');
    return parts && render(parts, values, context);
  };
}
