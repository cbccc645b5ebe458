// What a translator is asked for: one unit for each string of a locale, so one for each form of a plural.
import type { Catalog, Message } from '../catalog/catalog.js';
import { isPlural, lackingSuffixes } from '../catalog/contents.js';
import { idOf, type Sheet, type Sheets } from '../edit/sheets.js';
import type { Cell } from '../formats/format.js';
import { po } from '../formats/po.js';
import { numbersItsForms, ruleOf } from '../syntaxes/i18next-v3.js';
import { categoriesOf } from '../syntaxes/plural-categories.js';
import { indexesOf } from '../syntaxes/plural-rule.js';

export interface Unit {
  /** Its `msgctxt`, which no other unit of a workspace has. */
  readonly id: string;
  readonly table: string;
  /** The key that calls name. */
  readonly key: string;
  readonly neutral: Message;
  /** The neutral text of this form. */
  readonly source: string;
  /** Where the translation goes, with today's. */
  readonly cell: Cell;
  /** For a plural form, the counts below 1,000 that take it. */
  readonly counts?: readonly number[] | undefined;
}

type Form = Pick<Unit, 'source' | 'counts'> & Omit<Cell, 'text' | 'source'>;

const countsOf = (all: readonly unknown[], form: unknown): number[] =>
  all.flatMap((one, count) => (one === form ? count : []));

/** `pieces` has each suffix before its text. */
function suffixesOf({ pieces = [] }: Partial<Message>): Map<string, { raw: string }> {
  return new Map(
    pieces.flatMap((form, at) => (at % 2 ? [] : [[form, { raw: pieces[at + 1] ?? '' }]])),
  );
}

/** A language has its own forms, and keeps the version of i18next's JSON that it has. */
function formsInI18next(
  key: string,
  neutral: Message,
  own: Message | undefined,
  locale: string,
): Form[] {
  const [given, had] = [suffixesOf(neutral), suffixesOf(own ?? {})];
  const [cardinals, ordinals] = [
    categoriesOf(locale, 'cardinal'),
    categoriesOf(locale, 'ordinal').map((form) => `ordinal_${form}`),
  ];
  const indexes = indexesOf(ruleOf(locale)).map((index) =>
    numbersItsForms(locale) ? `${index}` : index ? 'plural' : '',
  );
  const isOld = (form: string): boolean => /plural|\d/.test(form);
  const isThree = [...(had.size > 0 ? had : given).keys()].some(isOld);
  const isOrdinal = (form: string): boolean => form.startsWith('ordinal_');
  const isNeeded = (form: string): boolean =>
    !isOld(form) &&
    !isOrdinal(form) &&
    (!isPlural(given) || /^(|zero|other)$/.test(form) || cardinals.includes(form));
  const wanted = isThree
    ? indexes
    : [...[...given.keys()].filter(isNeeded), ...lackingSuffixes(given, locale)];
  const all = new Set([
    ...wanted,
    ...([...given.keys()].some(isOrdinal) ? ordinals : []),
    ...had.keys(),
  ]);
  const forms = Array.from(all, (form) => {
    const counts =
      form === 'zero'
        ? [0]
        : countsOf(isOrdinal(form) ? ordinals : isThree ? indexes : cardinals, form);
    const singular = counts.includes(1) && counts.length < cardinals.length ? ['one', '', '0'] : [];
    const near = isOrdinal(form)
      ? [form, 'ordinal_other']
      : [isOld(form) ? '-' : form, ...singular, 'other', 'plural'];
    const { raw = '' } =
      near.map((one) => given.get(one)).find(Boolean) ?? [...given.values()].at(-1) ?? {};
    const isCounted = (isThree || isOrdinal(form) || isPlural(given)) && counts.length > 0;
    return {
      key: form ? `${key}_${form}` : key,
      source: raw,
      counts: isCounted ? counts : undefined,
    };
  });
  return forms.sort((one, other) => (one.counts?.[0] ?? 1000) - (other.counts?.[0] ?? 1000));
}

/** `given` are the cells of one key, in the file from which it has its neutral text. */
function formsInGettext(
  given: readonly Cell[],
  isNeutral: boolean,
  indexes: readonly number[],
): Form[] {
  const sourceOf = ({ text, source = '' }: Cell): string => (isNeutral && text) || source;
  return given.flatMap((first): Form | Form[] => {
    const { key, context, form } = first;
    if (form === undefined) return { key, context, source: sourceOf(first) };
    const last = given.findLast((cell) => cell.context === context) ?? first;
    return (form > 0 ? [] : [...new Set(indexes)].sort()).map((index) => {
      const counts = countsOf(indexes, index);
      const isSingular = counts.includes(1) && counts.length < indexes.length;
      return { key, context, form: index, counts, source: sourceOf(isSingular ? first : last) };
    });
  });
}

function cellsByKey({ cells }: Sheet): Map<string, Cell[]> {
  const byKey = new Map<string, Cell[]>();
  for (const cell of cells.values()) byKey.set(cell.key, [...(byKey.get(cell.key) ?? []), cell]);
  return byKey;
}

export function unitsOf(
  name: string,
  sheets: Sheets,
  { tables, settings }: Catalog,
  locale: string,
): Unit[] {
  const gettext = new Map(
    sheets.all
      .filter(({ format }) => format === po)
      .map((sheet) => [sheet.file, { sheet, byKey: cellsByKey(sheet) }]),
  );
  return [...(tables.get(settings.neutralLocale) ?? [])].flatMap(([table, texts]) => {
    const own = sheets.of(table, locale).reverse();
    const indexes = indexesOf(own.find(({ rule }) => rule)?.rule ?? ruleOf(locale));
    return [...texts].flatMap(([key, neutral]) => {
      if (neutral.shape.isForm) return [];
      const { sheet, byKey } = gettext.get(neutral.file) ?? {};
      let forms: Form[] = [{ key, source: neutral.raw ?? '' }];
      if (byKey?.has(key)) {
        forms = formsInGettext(
          byKey.get(key) ?? [],
          sheet?.locale === settings.neutralLocale,
          indexes,
        );
      } else if (neutral.pieces) {
        forms = formsInI18next(key, neutral, tables.get(locale)?.get(table)?.get(key), locale);
      }
      return forms.map(({ source, counts, ...place }) => {
        const cell = own.map(({ cells }) => cells.get(idOf(place))).find(Boolean) ?? {
          ...place,
          text: '',
        };
        const [context, form] = [
          place.context ? `|${place.context}` : '',
          place.form === undefined ? '' : `[${place.form}]`,
        ];
        return {
          id: `${name}/${table}:${place.key}${context}${form}`,
          table,
          key,
          neutral,
          source,
          cell,
          counts,
        };
      });
    });
  });
}
