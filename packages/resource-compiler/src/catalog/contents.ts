// What the parts of a message hold, beyond its arguments: tags, paths, options, and plurals that lack a form.
import type { Option } from '@callerinfo/runtime/v1';
import { categoriesOf, formsOf } from '../syntaxes/plural-categories.js';
import { indexesOf } from '../syntaxes/plural-rule.js';
import { Call, type Code, type Language, rootOf } from '../syntaxes/syntax.js';

function* walk(value: unknown): Generator<string | Call> {
  if (typeof value === 'string' || value instanceof Call) yield value;
  const inner = value instanceof Call ? value.args : value;
  if (Array.isArray(inner)) for (const one of inner) yield* walk(one);
}

/** As `rich` finds them. */
const TAG = /<(\/?)([^\s<>/]+)\s*(\/?)>/g;

export function tagsIn(parts: readonly unknown[]): string[] {
  const open = new Map<string, number>();
  for (const text of walk(parts)) {
    if (typeof text !== 'string' || !text.includes('<')) continue;
    for (const [, closes, name = '', isEmpty] of text.matchAll(TAG)) {
      open.set(name, (open.get(name) ?? 0) + (closes ? -1 : isEmpty ? 0 : 1));
    }
  }
  return Array.from(open, ([name, count]) => (count ? `<${count < 0 ? '/' : ''}${name}>` : name));
}

export const isPaired = (tag: string): boolean => !tag.startsWith('<');

function callsIn(parts: readonly unknown[], ...names: Call['name'][]): Call[] {
  return [...walk(parts)].filter(
    (part): part is Call => part instanceof Call && names.includes(part.name),
  );
}

export function pathsIn(parts: readonly unknown[]): string[] {
  return callsIn(parts, 'interpolation', 'printfItem')
    .flatMap(({ args }) => args[0] as string | string[])
    .filter((name) => name.includes('.'));
}

/** The cases of each `select`, as `name case`. */
export function casesIn(parts: readonly unknown[]): string[] {
  return callsIn(parts, 'select').flatMap(({ args: [name, cases] }) =>
    (cases as Cases).flatMap(([one]) => (one === 'other' ? [] : `${name} ${one}`)),
  );
}

export function optionsIn(parts: readonly unknown[]): string[] {
  return callsIn(parts, 'nested')
    .flatMap(({ args }) => (args[1] ?? []) as [string, Option][])
    .flatMap(([name, option]) => {
      if (typeof option !== 'object' || !option) return name;
      if ('data' in option) return Object.keys(option.data);
      return 'path' in option ? [name, rootOf(option.path)] : name;
    });
}

/** `forms` are categories and exact counts. */
export function lackingIn(
  forms: readonly unknown[],
  locale: string,
  isOrdinal = false,
  offset = 0,
): string[] {
  const needed = categoriesOf(locale, isOrdinal ? 'ordinal' : 'cardinal').filter(
    (_, count) => !forms.includes(count + offset),
  );
  return [...new Set(needed)].filter((form) => !forms.includes(form));
}

export const lacks = (forms: readonly string[], locale: string): string[] =>
  forms.length > 0
    ? [
        `lacks the plural form ${new Intl.ListFormat('en-GB').format(forms)}, which ${locale} needs.`,
      ]
    : [];

export const EMPTY = 'has the empty plural form';

type Cases = readonly (readonly [string | number, readonly unknown[]])[];

/** gettext's `msgfmt -c` takes a form for one of many counts from this number on. */
const MANY = 5;

function gapsInGettext(rule: Code, forms: readonly (readonly unknown[] | null)[]): string[] {
  const empty = forms.indexOf(null);
  if (empty >= 0) return [`has an empty msgstr[${empty}], for which the next locale is asked.`];
  const showsCount = (form: readonly unknown[] | null): boolean =>
    callsIn(form ?? [], 'printfItem', 'argument', 'number').some(
      ({ name, args: [names, , kind] }) =>
        name === 'printfItem' ? /[du]/.test(`${kind}`) : names === 'count',
    );
  const isOften = (index: number): boolean =>
    indexesOf(rule).filter((one) => one === index).length >= MANY;
  const bare = forms.findIndex((form, index) => !showsCount(form) && isOften(index));
  return bare >= 0 && forms.some(showsCount)
    ? [`leaves the number out of msgstr[${bare}], which stands for many counts.`]
    : [];
}

/** For forms between `|` that are chosen as in English. */
function gapsInChoices(
  { length }: readonly unknown[],
  { locale, pluralRules }: Language,
): string[] {
  const forms = formsOf(locale);
  const own = `${locale} has the forms ${forms.join(', ')}`;
  if (pluralRules && length > 2 && forms.length > 0) {
    return [`has ${length} forms, but ${own}. Write those, and perhaps one for zero before them.`];
  }
  return length > 2 && forms.length > 2 && !pluralRules
    ? [
        `has ${length} forms that are chosen as in English, but ${own}. Set callerinfo.pluralRules to "cldr" in package.json.`,
      ]
    : [];
}

export function gapsIn(parts: readonly unknown[], language: Language): string[] {
  const { locale } = language;
  return [...walk(parts)].flatMap((part) => {
    if (typeof part === 'string') return [];
    if (part.name === 'pluralForms') return gapsInGettext(...(part.args as [Code, unknown[][]]));
    if (part.name === 'choices') return gapsInChoices(part.args[0] as unknown[], language);
    if (part.name !== 'plural') return [];
    const [, cases, offset, isOrdinal] = part.args as [string, Cases, number?, boolean?];
    // With `other` alone, a text does not inflect. And within a text, a form may be an ending.
    if (cases.length === 1) return [];
    const empty = cases.find(([form, own]) => typeof form === 'string' && own.length === 0);
    return [
      ...lacks(
        lackingIn(
          cases.map(([form]) => form),
          locale,
          isOrdinal,
          offset,
        ),
        locale,
      ),
      ...(empty && parts.length === 1 && parts[0] === part ? [`${EMPTY} ${empty[0]}.`] : []),
    ];
  });
}

type Forms = ReadonlyMap<string, { raw: string | null }>;

const CATEGORY = /^(zero|one|two|few|many|other)$/;

/** `gender_other` and `step_one` need not be plurals. `''` is the key without a suffix. */
export function isPlural(forms: Forms): boolean {
  const own = [...forms.keys()].filter((form) => CATEGORY.test(form));
  return (
    own.includes('other') &&
    (own.length > 1 || forms.has('') || /\{\{\s*count/.test(forms.get('other')?.raw ?? ''))
  );
}

/** The categories for which i18next's suffixes have no text. The key without one stands in for the singular. */
export function lackingSuffixes(forms: Forms, locale: string): string[] {
  const own = [...forms.keys()].filter((form) => CATEGORY.test(form));
  const had = [...own, ...(forms.has('') ? ['one'] : []), ...(forms.has('zero') ? [0] : [])];
  return isPlural(forms) ? lackingIn(had, locale) : [];
}

export function gapsInSuffixes(forms: Forms, locale: string): string[] {
  // `foot_many` alone may be a key like any other, and a language never shows a form that it lacks.
  const isShown = (form: string): boolean =>
    forms.size > 1 &&
    (!CATEGORY.test(form) ||
      new Intl.PluralRules(locale).resolvedOptions().pluralCategories.some((one) => one === form));
  const [empty] =
    [...forms].find(([form, { raw }]) => raw === '' && form && form !== 'zero' && isShown(form)) ??
    [];
  const fix = 'If that means untranslated, set callerinfo.emptyIsMissing in package.json.';
  return [
    ...lacks(lackingSuffixes(forms, locale), locale),
    ...(empty ? [`${EMPTY} ${empty}. ${fix}`] : []),
  ];
}
