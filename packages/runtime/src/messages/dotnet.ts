import { type DateStyle, dateStyle, isDate, isNumeric, numberStyle, type Style } from './intl.js';
import { type Formatter, withValue } from './message.js';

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
  if (!specifier) {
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
  return dateStyle({ ...NUMERIC_DATE, ...TIME });
}

/** .NET's `{0,width:N2}`, where `specifier` is `N`, `F`, `D`, `P` or `X` in either case. */
export function dotnetItem(name: string, width = 0, specifier = '', precision?: number): Formatter {
  const number = numbers(specifier, precision);
  const date = dates(specifier);
  return withValue(name, (value, context) => {
    let shown = value ?? '';
    if (isNumeric(value)) shown = number(value, context.locale);
    else if (typeof value === 'object' && isDate(value)) shown = date(value, context);
    if (!width) return shown;
    const text = `${shown}`;
    return width < 0 ? text.padEnd(-width) : text.padStart(width);
  });
}
