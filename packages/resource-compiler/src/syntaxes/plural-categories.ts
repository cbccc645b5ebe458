// Which forms a language has for whole numbers.

const ORDER = ['zero', 'one', 'two', 'few', 'many', 'other'];

const known = new Map<string, readonly string[]>();

/** The plural category of each whole number below 1,000. */
export function categoriesOf(locale: string, type: Intl.PluralRuleType): readonly string[] {
  let all = known.get(locale + type);
  if (!all) {
    const rules = new Intl.PluralRules(locale, { type });
    const length = Intl.PluralRules.supportedLocalesOf(locale).length > 0 ? 1000 : 0;
    known.set(locale + type, (all = Array.from({ length }, (_, count) => rules.select(count))));
  }
  return all;
}

/** Each of those once, in CLDR's order. */
export function formsOf(locale: string): string[] {
  return ORDER.filter((form) => categoriesOf(locale, 'cardinal').includes(form));
}
