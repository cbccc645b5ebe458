import type { Catalog, Shape } from '../catalog/catalog.js';
import { isPaired } from '../catalog/contents.js';
import { recordIn } from '../catalog/messages.js';
import type { Settings } from '../input/settings.js';
import type { ArgumentType } from '../syntaxes/syntax.js';
import { type Content, HEADER, literal } from '../syntaxes/source-text.js';
import { linesOf } from './lines.js';

const TYPES: Readonly<Record<ArgumentType, string>> = {
  any: 'unknown',
  number: 'number | bigint',
  count: 'number | bigint',
  date: 'Date | number | `${number}-${string}T${string}`',
};

/** A key may be in several tables and locales, and `t` knows neither. */
interface Uses {
  readonly all: Set<Shape>;
  readonly neutral: Set<Shape>;
}

const I18NEXT = ['context', 'lng', 'ns', 'defaultValue'].map((name) => `${name}?: unknown; `);

/** It offers every argument of any locale, and demands those that all the neutral texts use. */
function valuesType({ all, neutral }: Uses, { syntax, strict }: Settings): string {
  const args = new Map<string, ArgumentType>();
  const use = recordIn(args);
  for (const shape of all) shape.args?.forEach((type, name) => use(name, type));
  const takesNumber =
    syntax === 'vue-i18n' && [...args.keys()].every((name) => /^(count|n)$/.test(name));
  if (!args.size) return takesNumber ? 'object | number' : 'object';
  const isRequired = (name: string): boolean =>
    neutral.size > 0 &&
    [...neutral].every(({ args, needs }) =>
      strict && needs ? needs.includes(name) : args?.has(name),
    );
  const calls = (name: Shape['names'][number]): boolean =>
    [...all].some(({ names }) => names.includes(name));
  const isCount = args.get('0') === 'count';
  const isPlural = isCount && args.has('count');
  const fields = Array.from(
    args,
    ([name, type]) =>
      `${literal(name)}${isRequired(name) && !(isPlural && name === '0') ? '' : '?'}: ${TYPES[type]}; `,
  );
  // These are read beside the arguments, and no placeholder names them.
  const options = [
    ...(args.has('count') ? ['ordinal?: boolean; '] : []),
    ...(syntax === 'i18next' ? I18NEXT : calls('contexts') ? I18NEXT.slice(0, 1) : []),
    ...(calls('choices') || calls('cldrChoices') ? ['count?: number; ', 'n?: number; '] : []),
  ];
  fields.push(...options.filter((field) => !args.has(field.replace(/\?.*/, ''))));
  if (calls('withParams') || [...all].some(({ nests }) => nests.length > 0)) {
    fields.push('[more: string]: unknown; ');
  }
  const places = [...args.keys()].map(Number);
  const length = strict
    ? Math.min(Math.max(-1, ...places.filter((one) => isRequired(`${one}`))) + 1, 20)
    : 0;
  const others = [
    places.every(Number.isInteger) &&
      (length ? `readonly [${'unknown, '.repeat(length)}...unknown[]]` : 'readonly unknown[]'),
    takesNumber && 'number',
    isCount && args.size === 1 && `{ count: ${TYPES.count} }`,
    syntax === 'i18next' && `{ replace: object; count?: ${TYPES.count} }`,
  ];
  return [`{ ${fields.join('')}}`, ...others].filter(Boolean).join(' | ');
}

function usesByKey({ settings, tables }: Catalog): Map<string, Shape | Uses> {
  const list = [...tables].flatMap(([locale, byName]) =>
    [...byName.values()].map((table) => ({ locale, table })),
  );
  // Most keys have one shape, and get no sets of their own.
  const byKey = new Map<string, Shape | Uses>();
  for (const { locale, table } of list) {
    const isNeutral = locale === settings.neutralLocale;
    for (const [key, { shape }] of table) {
      const known = byKey.get(key);
      if (shape.isForm || known === shape) continue;
      if (!known && isNeutral) byKey.set(key, shape);
      else {
        const uses = usesOf(known);
        byKey.set(key, uses);
        for (const set of isNeutral ? [uses.all, uses.neutral] : [uses.all]) set.add(shape);
      }
    }
  }
  return byKey;
}

function setOf(table: string, { defaultSet, folderSets }: Catalog['layout']): string {
  return folderSets?.find((set) => table === `${set}/${defaultSet}`) ?? table.replace(/.*\//, '');
}

/** What i18next also answers to: `set:key`, and a key without its context. For vue-i18n, `list[0]`. */
function* aliasesOf({
  layout,
  settings,
  tables,
}: Catalog): Generator<readonly [alias: string, key?: string]> {
  for (const [name, table] of tables.get(settings.neutralLocale) ?? []) {
    for (const [key, { shape }] of table) {
      if (settings.syntax === 'vue-i18n') yield [key.replace(/\.(\d+)(?=\.|$)/g, '[$1]'), key];
      if (shape.isForm || settings.syntax !== 'i18next') continue;
      const base = key.replace(/_[^_.]*$/, '');
      if (base !== key) yield [base];
      for (const set of new Set([setOf(name, layout), name.replace(/.*\//, '')])) {
        yield* [key, base].map((one) => [`${set}:${one}`, one] as const);
      }
    }
  }
}

/** The keys of each set. Those of the default one are not listed again. `known` are those that the types have. */
function* setLines(
  { layout, settings, tables }: Catalog,
  known: Pick<Set<string>, 'has'>,
): Generator<string> {
  const bySet = new Map<string, Set<string>>();
  for (const [name, table] of tables.get(settings.neutralLocale) ?? []) {
    const set = setOf(name, layout);
    const keys = bySet.get(set) ?? new Set();
    for (const key of table.keys()) if (known.has(key)) bySet.set(set, keys.add(key));
  }
  for (const [set, keys] of bySet) {
    const all = set === settings.defaultSet ? 'keyof Keys' : [...keys].map(literal).join(' | ');
    yield `      ${literal(set)}: ${all};\n`;
  }
}

function* keyLines(catalog: Catalog): Generator<string> {
  const { settings, name } = catalog;
  const byKey = usesByKey(catalog);
  if (settings.strict) {
    for (const [key, known] of byKey) if (usesOf(known).neutral.size === 0) byKey.delete(key);
  }
  yield `${HEADER}/* eslint-disable */
// @ts-ignore: it is there if the package uses the source of others.
import "./linked.js";

/** Key → the values that its text takes. */
export interface Keys {
`;
  const only = new Set<string>();
  for (const [alias, key] of settings.strict ? aliasesOf(catalog) : []) {
    const known = key === undefined ? undefined : byKey.get(key);
    if (byKey.has(alias)) continue;
    if (known) byKey.set(alias, known);
    else only.add(alias);
  }
  // For each call, TypeScript goes through all types that are not the very same.
  const written = new Map([['object', 'object']]);
  for (const [key, known] of byKey) {
    const type = valuesType(usesOf(known), settings);
    yield `  ${literal(key)}: ${written.get(type) ?? type};\n`;
    if (!written.has(type)) written.set(type, `Keys[${literal(key)}]`);
  }
  for (const key of only) {
    yield `  ${literal(key)}: { context: unknown; [more: string]: unknown };\n`;
  }
  yield `}\n\ndeclare global {\n  interface CallerInfoKeys {\n    ${literal(name)}: Keys;\n  }\n`;
  yield `  interface CallerInfoSets {\n    ${literal(name)}: {\n`;
  yield* setLines(catalog, byKey);
  yield '    };\n  }\n';
  if (settings.strict && settings.syntax === 'i18next') {
    const prefix = literal(`${settings.defaultSet}:`);
    yield `  interface CallerInfoPrefixes {\n    ${literal(name)}: ${prefix};\n  }\n`;
  }
  if (settings.strict) {
    yield `  interface CallerInfoTags {\n    ${literal(name)}: {\n`;
    for (const [key, known] of byKey) {
      const [first, ...others] = usesOf(known).neutral;
      const tags = first?.tags.filter(
        (tag) => isPaired(tag) && others.every((one) => one.tags.includes(tag)),
      );
      if (tags?.length) yield `      ${literal(key)}: ${tags.map(literal).join(' | ')};\n`;
    }
    yield '    };\n  }\n';
  }
  yield '}\n';
}

function usesOf(known: Shape | Uses | undefined): Uses {
  if (known && 'all' in known) return known;
  return { all: new Set(known && [known]), neutral: new Set(known && [known]) };
}

/** Declares the package's keys and their values, for completion in `t(…)`. */
export function generateKeyTypes(catalog: Catalog): Content {
  return [linesOf(keyLines(catalog))];
}
