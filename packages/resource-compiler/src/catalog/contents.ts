// What the parts of a message hold, beyond its arguments: tags, paths, options, and plurals that lack a form.
import type { Option } from '@callerinfo/runtime/v1';
import { Call, rootOf } from '../syntaxes/syntax.js';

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
  return callsIn(parts, 'interpolation', 'printf')
    .flatMap(({ args }) => args[0] as string | string[])
    .filter((name) => name.includes('.'));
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

const known = new Map<string, readonly string[]>();

/** The plural category of each whole number below 1,000. */
function categoriesOf(locale: string, type: Intl.PluralRuleType): readonly string[] {
  let all = known.get(locale + type);
  if (!all) {
    const rules = new Intl.PluralRules(locale, { type });
    const length = Intl.PluralRules.supportedLocalesOf(locale).length > 0 ? 1000 : 0;
    known.set(locale + type, (all = Array.from({ length }, (_, count) => rules.select(count))));
  }
  return all;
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

export function gapsIn(parts: readonly unknown[], locale: string): string[] {
  return [...walk(parts)].flatMap((part) => {
    if (typeof part === 'string') return [];
    if (part.name === 'pluralForms') {
      const index = (part.args[1] as unknown[]).indexOf(null);
      return index < 0 ? [] : `has an empty msgstr[${index}], for which the next locale is asked.`;
    }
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

/** For i18next's suffixes. `''` is the key without one, which stands in for the singular. */
export function gapsInSuffixes(
  forms: ReadonlyMap<string, { raw: string | null }>,
  locale: string,
): string[] {
  const names = [...forms.keys()];
  const empty = names.find((form) => form && form !== 'zero' && forms.get(form)?.raw === '');
  const own = names.filter((form) => /^(zero|one|two|few|many|other)$/.test(form));
  const had = [...own, ...(forms.has('') ? ['one'] : []), ...(forms.has('zero') ? [0] : [])];
  // `gender_other` and `step_one` need not be plurals.
  const isPlural =
    own.includes('other') &&
    (own.length > 1 || forms.has('') || /\{\{\s*count/.test(forms.get('other')?.raw ?? ''));
  return [
    ...(isPlural ? lacks(lackingIn(had, locale), locale) : []),
    ...(empty
      ? [
          `${EMPTY} ${empty}. If that means untranslated, set callerinfo.emptyIsMissing in package.json.`,
        ]
      : []),
  ];
}
