/** What ICU's named styles mean, by argument type. `''` is the style when none is named. */
export const icuStyles: {
  readonly number: ReadonlyMap<string, Intl.NumberFormatOptions>;
  readonly date: ReadonlyMap<string, Intl.DateTimeFormatOptions>;
  readonly time: ReadonlyMap<string, Intl.DateTimeFormatOptions>;
} = /* @__PURE__ */ (() => {
  const day = { day: 'numeric', year: 'numeric' } as const;
  const minutes = { hour: 'numeric', minute: 'numeric' } as const;
  const seconds = { ...minutes, second: 'numeric' } as const;
  const zoned = { ...seconds, timeZoneName: 'short' } as const;
  return {
    number: new Map<string, Intl.NumberFormatOptions>([
      ['', {}],
      ['integer', { maximumFractionDigits: 0 }],
      ['percent', { style: 'percent' }],
    ]),
    date: new Map<string, Intl.DateTimeFormatOptions>([
      ['', {}],
      ['short', { ...day, month: 'numeric', year: '2-digit' }],
      ['medium', { ...day, month: 'short' }],
      ['long', { ...day, month: 'long' }],
      ['full', { ...day, month: 'long', weekday: 'long' }],
    ]),
    time: new Map<string, Intl.DateTimeFormatOptions>([
      ['', seconds],
      ['short', minutes],
      ['medium', seconds],
      ['long', zoned],
      ['full', zoned],
    ]),
  };
})();
