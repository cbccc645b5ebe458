// The placeholders of printf, with the results of `sprintf-js` where that has them.
import { numberStyle } from './intl.js';
import { type Formatter, read, type Values } from './message.js';

const RADIX: Readonly<Record<string, number>> = { b: 2, o: 8, u: 10, x: 16, X: 16 };
const PREFIX: Readonly<Record<string, string>> = { b: '0b', o: '0', x: '0x', X: '0X' };
/** The letters that take any value. */
const TEXTS = /[scrjq]/;

function digitsOf(value: unknown, kind: string, precision: number | undefined): string {
  const number = Number(value);
  const radix = RADIX[kind];
  if (radix) {
    // As in C, a negative number wraps around.
    if (number < 2 ** 32 || !isFinite(number)) return (number >>> 0).toString(radix);
    return (typeof value === 'bigint' ? value : BigInt(Math.trunc(number))).toString(radix);
  }
  if (/e/i.test(kind)) return number.toExponential(precision);
  if (kind === 'd') return `${typeof value === 'bigint' ? value : Math.trunc(number)}`;
  if (precision === undefined) return `${number}`;
  return kind === 'f' ? number.toFixed(precision) : `${Number(number.toPrecision(precision || 1))}`;
}

function textOf(value: unknown, kind: string): unknown {
  const isCode = typeof value === 'number' && value >>> 0 <= 0x10ffff;
  if (kind === 'c' && isCode) return String.fromCodePoint(value >>> 0);
  if (kind === 'r' && typeof value === 'string') return `'${value}'`;
  return /[jq]/.test(kind) && typeof value !== 'bigint' ? JSON.stringify(value) : (value ?? '');
}

/** A width or a precision is a number, or the name of the value that gives it. */
function sizeIn(values: Values | undefined, size: number | string | undefined): number | undefined {
  return typeof size === 'string'
    ? Math.min(Math.trunc(Number(read(values, size))) || 0, 99)
    : size;
}

/**
 * One placeholder, which shows its `source` without a value. It takes the first of `names` that is
 * passed. `kind` is its letter, and `flags` any of `+`, `-`, `0`, `#` and `'`. What is no number is shown as it is.
 */
export function printfItem(
  names: readonly string[],
  source: string,
  kind: string,
  flags = '',
  givenWidth?: number | string,
  givenPrecision?: number | string,
): Formatter {
  return (values, { locale }) => {
    const value = names
      .map((name) => name.split('.').reduce<unknown>(read, values))
      .find((one) => one !== undefined);
    if (value === undefined) return source;
    const [width = 0, size] = [sizeIn(values, givenWidth), sizeIn(values, givenPrecision)];
    const precision = size !== undefined && size >= 0 ? size : undefined;
    const isText = TEXTS.test(kind) || isNaN(parseFloat(`${value}`)) || isNaN(Number(value));
    if (isText && !width && precision === undefined) return textOf(value, kind);
    let sign = '';
    let text = isText
      ? `${textOf(value, kind)}`.slice(0, kind === 's' ? precision : undefined)
      : digitsOf(value, kind, precision);
    if (!isText) {
      if (RADIX[kind]) sign = (flags.includes('#') && PREFIX[kind]) || '';
      else sign = Number(value) < 0 ? '-' : flags.includes('+') ? '+' : '';
      text = text.replace(/^-/, '');
      if (/[A-Z]/.test(kind) && isFinite(Number(value))) text = text.toUpperCase();
      if (flags.includes("'") && /[duf]/.test(kind)) text = grouped(text, locale);
    }
    if (flags.includes('-') || width < 0) return (sign + text).padEnd(Math.abs(width));
    return flags.includes('0')
      ? sign + text.padStart(width - sign.length, '0')
      : (sign + text).padStart(width);
  };
}

function grouped(digits: string, locale: string): string {
  const decimals = Math.min(digits.split('.')[1]?.length ?? 0, 20);
  const style = numberStyle({ minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return style(/^\d+$/.test(digits) ? BigInt(digits) : Number(digits), locale);
}
