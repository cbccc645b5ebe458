import { memo } from '../memo.js';
import { isDate } from './intl.js';
import { type Formatter, withValue } from './message.js';

const NUMBERS: Readonly<Record<string, (moment: Date, width: number) => number>> = {
  y: (moment, width) => (width === 2 ? moment.getFullYear() % 100 : moment.getFullYear()),
  M: (moment) => moment.getMonth() + 1,
  d: (moment) => moment.getDate(),
  H: (moment) => moment.getHours(),
  h: (moment) => moment.getHours() % 12 || 12,
  m: (moment) => moment.getMinutes(),
  s: (moment) => moment.getSeconds(),
  S: (moment) => moment.getMilliseconds(),
};

/** The part of a formatted date that holds the word for `field`, and the options that give it. */
function word(field: string): [Intl.DateTimeFormatPartTypes, Intl.DateTimeFormatOptions] {
  const length = field.length > 3 ? 'long' : 'short';
  if (field[0] === 'a') return ['dayPeriod', { hour: 'numeric', hour12: true }];
  if (field[0] === 'E') return ['weekday', { weekday: length }];
  // Beside a day, so that languages with cases give the form that a date needs.
  return ['month', { month: length, day: 'numeric' }];
}

/** One field of a pattern such as `yyyy-MM-dd`: a run of one of `yMdEHhmsSa`. */
export function dateField(name: string, field: string): Formatter {
  const numeric = field.startsWith('MMM') ? undefined : NUMBERS[field.charAt(0)];
  const [type, options] = word(field);
  const formats = memo(
    (locale: string) =>
      new Intl.DateTimeFormat([locale, 'en'], { ...options, calendar: 'gregory' }),
  );
  return withValue(name, (value, { locale }) => {
    const moment = typeof value === 'number' ? new Date(value) : value;
    if (!isDate(moment)) return `{${name}}`;
    if (numeric) return `${numeric(moment, field.length)}`.padStart(field.length, '0');
    const parts = formats(locale).formatToParts(moment);
    const index = parts.findIndex((part) => part.type === type);
    const text = parts[index]?.value ?? '';
    // In Japanese, Chinese and Korean a month's name is a number and the sign after it.
    return /^\d+$/.test(text) ? text + (parts[index + 1]?.value.trim() ?? '') : text;
  });
}
