import { memo } from '../memo.js';
import { isDate, momentOf, zoneOf } from './intl.js';
import { type Formatter, withValue } from './message.js';

/** Each reads a date whose UTC fields are those of the wall clock. */
const NUMBERS: Readonly<Record<string, (clock: Date, width: number) => number>> = {
  y: (clock, width) => (width === 2 ? clock.getUTCFullYear() % 100 : clock.getUTCFullYear()),
  M: (clock) => clock.getUTCMonth() + 1,
  d: (clock) => clock.getUTCDate(),
  H: (clock) => clock.getUTCHours(),
  h: (clock) => clock.getUTCHours() % 12 || 12,
  m: (clock) => clock.getUTCMinutes(),
  s: (clock) => clock.getUTCSeconds(),
  S: (clock) => clock.getUTCMilliseconds(),
};

const DAY = 86_400_000;

const clocks = /* @__PURE__ */ memo(
  (timeZone: string) =>
    new Intl.DateTimeFormat('en', {
      timeZone,
      hourCycle: 'h23',
      day: 'numeric',
      hour: 'numeric',
      minute: 'numeric',
      second: 'numeric',
    }),
);

/** `moment`, moved by the zone's offset. */
function wallClock(moment: Date, timeZone: string): Date {
  const local = [moment.getDate(), moment.getHours(), moment.getMinutes(), moment.getSeconds()];
  const [day, hours = 0, minutes = 0, seconds = 0] = timeZone
    ? (clocks(timeZone).format(moment).match(/\d+/g) ?? []).map(Number)
    : local;
  const shift = new Date(moment).setUTCHours(hours, minutes, seconds) - +moment;
  // An offset is less than a day, so on another day the shift has the wrong sign.
  return new Date(+moment + shift - (day === moment.getUTCDate() ? 0 : Math.sign(shift) * DAY));
}

type Word = [Intl.DateTimeFormatPartTypes, ...Intl.DateTimeFormatOptions[]];

/** The part of a formatted date that holds the word for `field`, and the options that may give it. */
function word(field: string): Word {
  const length = field.length > 3 ? 'long' : 'short';
  if (field[0] === 'a') return ['dayPeriod', { hour: 'numeric', hour12: true }];
  if (field[0] === 'E') return ['weekday', { weekday: length }];
  if (field === '/') return ['literal', { year: 'numeric', month: 'numeric', day: 'numeric' }];
  // Beside a day, so that languages with cases give the form that a date needs. Some write a number
  // there, and show the name only alone, or in a calendar that has no patterns of their own.
  const month = { month: length } as const;
  return ['month', { ...month, day: 'numeric' }, month, { ...month, calendar: 'iso8601' }];
}

function wordIn(parts: readonly Intl.DateTimeFormatPart[], type: Word[0]): string {
  const index = parts.findIndex((part) => part.type === type);
  const text = parts[index]?.value ?? '';
  // In Japanese, Chinese and Korean a month's name is a number and the sign after it.
  const sign = /^\d+$/.test(text) && /^[月월]/.exec(parts[index + 1]?.value ?? '');
  return sign ? text + sign[0] : text;
}

/** One field of a pattern such as `yyyy-MM-dd`: a run of one of `yMdEHhmsSa`, or `/` for the locale's separator. */
export function dateField(name: string, field: string): Formatter {
  const numeric = field.startsWith('MMM') ? undefined : NUMBERS[field.charAt(0)];
  const [type, ...choices] = word(field);
  const formats = memo((locale: string) => {
    const all = choices.map(
      (options) =>
        new Intl.DateTimeFormat([locale, 'en'], {
          calendar: 'gregory',
          timeZone: 'UTC',
          ...options,
        }),
    );
    return (
      all.find((one) => /\p{L}/u.test(wordIn(one.formatToParts(0), type))) ??
      (all[0] as Intl.DateTimeFormat)
    );
  });
  return withValue(name, (value, context) => {
    const moment = momentOf(value);
    if (!isDate(moment)) return `{${name}}`;
    const clock = wallClock(moment, zoneOf(context));
    if (numeric) return `${numeric(clock, field.length)}`.padStart(field.length, '0');
    return wordIn(formats(context.locale).formatToParts(clock), type);
  });
}
