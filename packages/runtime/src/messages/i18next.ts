import { memo } from '../memo.js';
import { cardinals, isNumeric, ordinals } from './intl.js';
import { type Formatter, type Parts, read, render, type Values, withValue } from './message.js';

/** The option `replace` holds values that would otherwise be taken for options. */
function replacements(values: Values | undefined): object | undefined {
  const replace = read(values, 'replace');
  return (typeof replace === 'object' && replace) || undefined;
}

function readerOf(path: string): (values: Values | undefined) => unknown {
  const steps = path.split('.');
  const valueIn = (values: Values | undefined): unknown => {
    const value = read(values, path);
    return value === undefined ? steps.reduce<unknown>(read, values) : value;
  };
  return (values) => {
    const replace = replacements(values);
    const value = replace && valueIn(replace);
    return value === undefined ? valueIn(values) : value;
  };
}

/**
 * i18next's `{{user.name}}`. When that is not passed at all it shows `source`, the placeholder as written.
 * `format` gets the value under the name `value`, with its `path` and `all` values.
 */
export function interpolation(path: string, source: string, format?: Formatter): Formatter {
  const valueIn = readerOf(path);
  return (values, context) => {
    const value = valueIn(values);
    if (value === undefined) return Object.keys(values ?? {}).includes(path) ? '' : source;
    return format && value !== null ? format({ value, path, all: values }, context) : (value ?? '');
  };
}

/**
 * Chooses by `count` among the keys that differ only in a plural suffix. `forms` holds each suffix,
 * and `''` for the bare key. When none suits, the next table is asked, as in i18next. `rule` gives
 * version 3's index: a suffix itself or, as 1 of two forms, `plural`.
 */
export function pluralSuffixes(
  forms: readonly (readonly [string, Parts])[],
  rule?: (n: number) => number,
): Formatter {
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
        const index = rule?.(Math.abs(count));
        parts ??= bySuffix.get(`${index}`) ?? (index ? bySuffix.get('plural') : undefined);
      }
    }
    parts ??= bySuffix.get('');
    return parts && render(parts, values, context);
  };
}

/** Formats of which each gets what the one before it gave, under the name `value`. */
export function formats(all: readonly Formatter[]): Formatter {
  return (values, context) =>
    all.reduce(
      (value: unknown, format) => format({ ...values, value }, context),
      read(values, 'value'),
    );
}

/** i18next hands all values to `Intl`. These are the options that are unlikely to be meant as values. */
const OPTION = /^(currency\w*|m\w+Digits|useGrouping|range)$/;

/** A format with the call's `formatParams` over its `own` options. Where `Intl` refuses both, the value stays as it is. */
export function withParams(make: (options: never) => Formatter, own: object): Formatter {
  const byOptions = memo((json: string) => make(JSON.parse(json) as never));
  const plain = JSON.stringify(own);
  return (values, context) => {
    const all = read(values, 'all');
    const given = [
      ...Object.entries(all ?? {}).filter(([name]) => OPTION.test(name)),
      ...Object.entries(read(read(all, 'formatParams'), `${read(values, 'path')}`) ?? {}),
    ];
    for (const more of given.length > 0 ? [Object.fromEntries(given), undefined] : [undefined]) {
      try {
        const format = byOptions(more ? JSON.stringify({ ...own, ...more }) : plain);
        return format(
          values,
          more ? { ...context, locale: `${more.locale ?? more.lng ?? context.locale}` } : context,
        );
      } catch {
        continue;
      }
    }
    return read(values, 'value');
  };
}

/** `{{name, list}}`. What is no array is shown as it is. */
export function list(name: string, options: Intl.ListFormatOptions): Formatter {
  const byLocale = memo((locale: string) => new Intl.ListFormat([locale, 'en'], options));
  return withValue(name, (value, { locale }) =>
    Array.isArray(value) ? byLocale(locale).format(value.map(String)) : value,
  );
}

/** `{{name, relativetime}}`. What is no finite number is shown as it is. */
export function relativeTime(
  name: string,
  unit: string,
  options: Intl.RelativeTimeFormatOptions,
): Formatter {
  const byLocale = memo((locale: string) => new Intl.RelativeTimeFormat([locale, 'en'], options));
  return withValue(name, (value, { locale }) =>
    Number.isFinite(Number(value))
      ? byLocale(locale).format(Number(value), unit as Intl.RelativeTimeFormatUnit)
      : value,
  );
}

/** An option of `$t(…)`: a constant, a text with placeholders, the value at a path, or an object. */
export type Option =
  number | boolean | null | Parts | { readonly path: string } | { readonly data: object };

/** `$t(key, { "count": 2 })`. The other key gets this one's values, and `options` over them. */
export function nested(
  key: Parts,
  options: readonly (readonly [string, Option])[] = [],
): Formatter {
  return (values, context) => {
    const textOf = (parts: Parts): string =>
      render(parts, values, { ...context, take: undefined }) ?? '';
    const added = options.map(([name, option]) => {
      if (typeof option !== 'object' || !option) return [name, option];
      if ('data' in option) return [name, option.data];
      return [name, 'path' in option ? readerOf(option.path)(values) : textOf(option)];
    });
    // The outer text's default is not the inner one's.
    const kept = Object.entries({ ...values, ...replacements(values) }).filter(
      ([name, value]) =>
        !/^defaultValue/.test(name) && (name !== 'replace' || value !== replacements(values)),
    );
    const isSame =
      added.length === 0 &&
      kept.length === Object.keys(values ?? {}).length &&
      !replacements(values);
    const all = isSame ? values : Object.fromEntries([...kept, ...added]);
    return context.nest?.(textOf(key).trim(), all, context);
  };
}
