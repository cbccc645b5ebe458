// The placeholders of printf, with the results of `sprintf-js`.
import { type Formatter, read } from './message.js';

const RADIX: Readonly<Record<string, number>> = { o: 8, u: 10, x: 16, X: 16 };

function digitsOf(value: unknown, kind: string, precision: number | undefined): string {
  const number = parseFloat(`${value}`);
  const radix = RADIX[kind];
  if (radix) {
    const digits = (number >>> 0).toString(radix);
    return kind === 'X' ? digits.toUpperCase() : digits;
  }
  if (kind === 'e') return number.toExponential(precision);
  if (kind === 'd') return `${typeof value === 'bigint' ? value : Math.trunc(number)}`;
  if (precision === undefined) return `${number}`;
  return kind === 'f' ? number.toFixed(precision) : `${Number(number.toPrecision(precision || 1))}`;
}

/**
 * One placeholder, which shows its `source` without a value. It takes the first of `names` that is
 * passed. `kind` is its letter, and `flags` any of `+`, `-` and `0`. What is no number is shown as it is.
 */
export function printf(
  names: readonly string[],
  source: string,
  kind: string,
  flags = '',
  width = 0,
  precision?: number,
): Formatter {
  return (values) => {
    const value = names
      .map((name) => name.split('.').reduce<unknown>(read, values))
      .find((one) => one !== undefined);
    if (value === undefined) return source;
    const isText = kind === 's' || isNaN(parseFloat(`${value}`));
    if (isText && !width && precision === undefined) return value ?? '';
    let sign = '';
    let text = isText
      ? `${value ?? ''}`.slice(0, kind === 's' ? precision : undefined)
      : digitsOf(value, kind, precision);
    if (!isText && !RADIX[kind]) {
      sign = parseFloat(`${value}`) < 0 ? '-' : flags.includes('+') ? '+' : '';
      text = text.replace(/^-/, '');
    }
    if (flags.includes('-')) return (sign + text).padEnd(width);
    return flags.includes('0')
      ? sign + text.padStart(width - sign.length, '0')
      : (sign + text).padStart(width);
  };
}
