// Java's `DecimalFormat`.
import { memo } from '../memo.js';
import { isWord } from './intl.js';
import { type Formatter, withValue } from './message.js';

/** Java rounds a double as it is stored, where Intl takes 2.675 for a tie. */
export function exactly(value: number | bigint, decimals: number, isPercent = false): number {
  if (typeof value === 'bigint' || Number.isInteger(value)) return value as number;
  const scaled = isPercent ? value * 100 : value;
  const fraction = /\.(\d+)$/.exec(`${scaled}`)?.[1];
  if (!fraction) return value;
  const digits = fraction.length === decimals + 1 ? scaled.toFixed(60) : scaled;
  // Intl reads a string as an exact decimal.
  return `${digits}e${isPercent ? -2 : 0}` as unknown as number;
}

/**
 * A number between `prefix` and `suffix`, with its sign before both, and multiplied by `scale` first.
 * `minimumIntegerDigits` may be 0, as in `#.00`.
 */
export function decimal(
  name: string,
  options: Intl.NumberFormatOptions,
  scale = 1,
  prefix = '',
  suffix = '',
): Formatter {
  const { minimumIntegerDigits: digits = 1, maximumFractionDigits: decimals = 3, style } = options;
  const formats = memo(
    (locale: string) =>
      new Intl.NumberFormat([locale, 'en'], { ...options, minimumIntegerDigits: digits || 1 }),
  );
  return withValue(name, (value, { locale }) => {
    if (isWord(value)) return value;
    const format = formats(locale);
    const amount = scale === 1 && typeof value === 'bigint' ? value : Number(value) * scale;
    const parts = format.formatToParts(exactly(amount, decimals, style === 'percent'));
    const sign = parts.splice(0, parts.findIndex(({ type }) => type === 'minusSign') + 1);
    if (!digits && parts[1]?.type === 'decimal' && parts[0]?.value === format.format(0)[0]) {
      parts.shift();
    }
    const [before, text] = [sign, parts].map((some) => some.map((part) => part.value).join(''));
    return `${before}${prefix}${text}${suffix}`;
  });
}
