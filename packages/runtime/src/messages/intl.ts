// Intl objects cost microseconds to make and most of one to call, so both are remembered.
// Each gets 'en' as second choice, since Intl would otherwise turn to the machine's locale.
import { getTimeZone } from '../locales/time-zone.js';
import { memo } from '../memo.js';
import { type Context, type Formatter, withValue } from './message.js';

/** How many different numbers are remembered for one locale. */
const NUMBERS = 2048;

/** Locale → number → its text in the default style. */
export const plainNumbers = /* @__PURE__ */ memo((locale: string) =>
  memo<number, string>(new Intl.NumberFormat([locale, 'en']).format, NUMBERS),
);

/** Language → number → its plural category. */
export type Categories = (language: string) => (count: number) => string;

function categories(type: Intl.PluralRuleType): Categories {
  return memo((language) => {
    const rules = new Intl.PluralRules([language, 'en'], { type });
    return memo((count) => rules.select(count), NUMBERS);
  });
}

/** For "1 file, 2 files". */
export const cardinals: Categories = /* @__PURE__ */ categories('cardinal');

/** For "1st, 2nd". */
export const ordinals: Categories = /* @__PURE__ */ categories('ordinal');

/** Formats `value` in `locale`. */
export type Style<Value> = (value: Value, locale: string) => string;

/** Messages with equal options share their Intl objects. */
function styles<Options, Value>(
  Format: new (locales: string[], options: Options) => { format(value: Value): string },
): (options: Options) => Style<Value> {
  const byOptions = memo((json: string) =>
    memo((locale: string) => new Format([locale, 'en'], JSON.parse(json) as Options)),
  );
  return (options) => {
    const formats = byOptions(JSON.stringify(options));
    return (value, locale) => formats(locale).format(value);
  };
}

/** The style of numbers that `options` describe. */
export const numberStyle = /* @__PURE__ */ (() =>
  styles<Intl.NumberFormatOptions, number | bigint>(Intl.NumberFormat))();

const zonedStyle = /* @__PURE__ */ (() =>
  styles<Intl.DateTimeFormatOptions, Date>(Intl.DateTimeFormat))();

export type DateStyle = (value: Date, context: Context) => string;

/** The zone for the dates of one lookup, or `''` for the machine's. */
export function zoneOf(context: Context): string {
  return context.timeZone || getTimeZone() || '';
}

/** The style of dates that `options` describe. A zone among them wins. */
export function dateStyle(options: Intl.DateTimeFormatOptions): DateStyle {
  const byZone = memo((timeZone: string) =>
    zonedStyle(timeZone ? { timeZone, ...options } : options),
  );
  return (value, context) => byZone(zoneOf(context))(value, context.locale);
}

/** Whether `value` is a number of either kind. */
export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Whether `value` is a valid `Date`, from this realm or another. */
export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]' && !isNaN(value as number);
}

/** Whether a number's style would make `NaN` of a text that may well mean something. */
export function isWord(value: unknown): value is string {
  return typeof value === 'string' && isNaN(Number(value));
}

/** A timestamp as a `Date`, and so an ISO string that has its zone. Any other value stays. */
export function momentOf(value: unknown): unknown {
  const isZoned =
    typeof value === 'string' && /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(value);
  return typeof value === 'number' || isZoned ? new Date(value) : value;
}

/** `{name, number}`, multiplied by `scale` first. */
export function number(name: string, options: Intl.NumberFormatOptions = {}, scale = 1): Formatter {
  const style = numberStyle(options);
  return withValue(name, (value, { locale }) =>
    isWord(value) ? value : style(scale === 1 ? (value as number) : Number(value) * scale, locale),
  );
}

/** `{name, date}` and `{name, time}`, of a moment. Anything else is shown as it is. */
export function date(name: string, options: Intl.DateTimeFormatOptions = {}): Formatter {
  const style = dateStyle(options);
  return withValue(name, (value, context) => {
    const moment = momentOf(value);
    return isDate(moment) ? style(moment, context) : `${value ?? ''}`;
  });
}
