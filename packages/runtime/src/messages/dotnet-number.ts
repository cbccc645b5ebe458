// .NET's custom number formats, such as `#,##0.0;(#,##0.0);none`.
import { memo } from '../memo.js';
import { padded } from './dotnet.js';
import { isNumeric } from './intl.js';
import { type Formatter, withValue } from './message.js';

/** What stands between two `;`. */
export interface Section {
  /** The texts around and between the digits before the point, so one more than there are digits. */
  readonly whole: readonly string[];
  /** The same after the point. */
  readonly fraction: readonly string[];
  /** How many digits each side has at least. */
  readonly least: readonly [whole: number, fraction: number];
  /** The power of ten to multiply by. */
  readonly shift: number;
  readonly grouped: boolean;
}

const formats = /* @__PURE__ */ memo(
  (locale: string) =>
    new Intl.NumberFormat([locale, 'en'], { numberingSystem: 'latn', useGrouping: true }),
);

function symbol(locale: string, wanted: string): string {
  return (
    formats(locale)
      .formatToParts(-1111.1)
      .find(({ type }) => type === wanted)?.value ?? ''
  );
}

/** The digits on both sides of the point, without outer zeros. .NET first rounds a double to 15 of them. */
function digitsOf(value: number | bigint, { shift, fraction }: Section): [string, string] {
  const text = typeof value === 'bigint' ? `${value}e0` : value.toExponential(14);
  const [, digits = '', more = '', exponent] = /(\d+)\.?(\d*)e(.+)/.exec(text) ?? [];
  const decimals = fraction.length - 1;
  const power = Number(exponent) - more.length + shift + decimals;
  const unit = BigInt(`1${'0'.repeat(Math.abs(power))}`);
  const all = BigInt(digits + more);
  const rounded = `${power < 0 ? (all + unit / BigInt(2)) / unit : all * unit}`.padStart(
    decimals,
    '0',
  );
  const point = rounded.length - decimals;
  return [rounded.slice(0, point).replace(/^0+/, ''), rounded.slice(point).replace(/0+$/, '')];
}

function write(value: number | bigint, section: Section, locale: string): string {
  const { whole, fraction, least, grouped } = section;
  const [before, after] = digitsOf(value, section);
  const [integer, decimals] = [before.padStart(least[0], '0'), after.padEnd(least[1], '0')];
  const parts =
    grouped && integer ? formats(locale).formatToParts(BigInt('1'.repeat(integer.length))) : [];
  // Each digit, with the separator after it.
  const marks = parts.flatMap(({ type, value: text }, index) =>
    type === 'integer'
      ? [...Array<string>(text.length - 1).fill(''), parts[index + 1]?.value ?? '']
      : [],
  );
  const digits = [...integer].map((digit, index) => digit + (marks[index] ?? ''));
  // The first place takes all digits that have no other.
  const places = whole.length - 1;
  const taken = whole.map((text, index) => {
    const end = Math.max(digits.length - places + index + 1, 0);
    const own =
      index === 0
        ? digits.slice(0, places ? end : fraction.length > 1 ? undefined : 0)
        : digits.slice(end - 1, end);
    return text + (end > 0 || index === 0 ? own.join('') : '');
  });
  const rest = fraction.map((text, index) => text + (decimals[index] ?? ''));
  return taken.join('') + (decimals && symbol(locale, 'decimal')) + rest.join('');
}

/** `sections` are for numbers above, below and at zero. One that is `null` or absent is the first. */
export function dotnetNumber(
  name: string,
  width: number,
  sections: readonly [Section, ...(Section | null)[]],
): Formatter {
  const [first, negative, zero] = sections;
  return withValue(name, (value, { locale }) => {
    if (!isNumeric(value) || !Number.isFinite(Number(value))) return padded(value ?? '', width);
    const section = (value < 0 && negative) || first;
    if (!digitsOf(value, section).join('')) return padded(write(0, zero ?? first, locale), width);
    const sign = value < 0 && section === first ? symbol(locale, 'minusSign') : '';
    return padded(sign + write(value, section, locale), width);
  });
}
