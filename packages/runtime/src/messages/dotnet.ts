import { type DateStyle, dateStyle, isDate, isNumeric, numberStyle, type Style } from './intl.js';
import { type Formatter, type Parts, render, withValue } from './message.js';

const NUMERIC_DATE = { year: 'numeric', month: 'numeric', day: 'numeric' } as const;
const TIME = { hour: 'numeric', minute: 'numeric', second: 'numeric' } as const;

function integers(specifier: string, digits: number): Style<number | bigint> {
  return (value) => {
    if (typeof value === 'number' && !Number.isInteger(value)) return `${value}`;
    const whole = BigInt(value);
    if (/d/i.test(specifier)) {
      return (whole < 0 ? '-' : '') + `${whole < 0 ? -whole : whole}`.padStart(digits, '0');
    }
    // Negative numbers are two's complement, as wide as the smallest of int and long that fits.
    const bits = whole < 0 ? BigInt.asUintN(whole < -(2 ** 31) ? 64 : 32, whole) : whole;
    const hex = bits.toString(16).padStart(digits, '0');
    return specifier === 'X' ? hex.toUpperCase() : hex;
  };
}

function numbers(specifier: string, precision: number | undefined): Style<number | bigint> {
  if (/[dx]/i.test(specifier)) return integers(specifier, precision ?? 0);
  // .NET takes separators from the culture, but always writes ASCII digits.
  const numberingSystem = 'latn';
  if (!/[nfp]/i.test(specifier)) {
    const style = numberStyle({
      numberingSystem,
      useGrouping: false,
      maximumSignificantDigits: 21,
    });
    return (value, locale) =>
      Number.isSafeInteger(value) && value >= 0 ? `${value}` : style(value, locale);
  }
  return numberStyle({
    numberingSystem,
    style: /p/i.test(specifier) ? 'percent' : 'decimal',
    useGrouping: !/f/i.test(specifier),
    minimumFractionDigits: precision ?? 2,
    maximumFractionDigits: precision ?? 2,
  });
}

function dates(specifier: string): DateStyle {
  if (specifier === 'd') return dateStyle(NUMERIC_DATE);
  if (specifier === 'D') return dateStyle({ dateStyle: 'full' });
  if (specifier === 'f') return dateStyle({ dateStyle: 'full', timeStyle: 'short' });
  if (specifier === 'F') return dateStyle({ dateStyle: 'full', timeStyle: 'medium' });
  if (specifier === 't') return dateStyle({ timeStyle: 'short' });
  if (specifier === 'T') return dateStyle(TIME);
  return dateStyle({ ...NUMERIC_DATE, ...TIME, ...(specifier === 'g' && { second: undefined }) });
}

export function padded(shown: unknown, width: number): unknown {
  if (!width) return shown;
  return width < 0 ? `${shown}`.padEnd(-width) : `${shown}`.padStart(width);
}

/** .NET's `{0,width:N2}`, where `specifier` is `N`, `F`, `D`, `P`, `X`, `G` or `T` in either case. */
export function dotnetItem(name: string, width = 0, specifier = '', precision?: number): Formatter {
  const number = numbers(specifier, precision);
  const date = dates(specifier);
  return withValue(name, (value, context) => {
    let shown = value ?? '';
    if (isNumeric(value)) shown = number(value, context.locale);
    else if (typeof value === 'object' && isDate(value)) shown = date(value, context);
    return padded(shown, width);
  });
}

/** `{0,width:yyyy-MM-dd}`. What is no `Date` is shown as it is. */
export function dotnetDate(name: string, width: number, parts: Parts): Formatter {
  return withValue(name, (value, context, values) => {
    const isMoment = typeof value === 'object' && isDate(value);
    return padded(
      isMoment ? render(parts, values, { ...context, take: undefined }) : (value ?? ''),
      width,
    );
  });
}
