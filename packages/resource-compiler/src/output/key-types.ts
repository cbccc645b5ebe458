import type { Catalog, Shape } from '../catalog/catalog.js';
import { recordIn } from '../catalog/messages.js';
import type { ArgumentType } from '../syntaxes/syntax.js';
import { type Content, HEADER, literal } from '../syntaxes/source-text.js';
import { linesOf } from './lines.js';

const TYPES: Readonly<Record<ArgumentType, string>> = {
  any: 'unknown',
  number: 'number | bigint',
  date: 'Date | number',
};

/** A key may be in several tables and locales, and `t` knows neither. */
interface Uses {
  readonly all: Set<Shape>;
  readonly neutral: Set<Shape>;
}

/** It offers every argument of any locale, and demands those that all the neutral texts use. */
function valuesType({ all, neutral }: Uses, hasContexts: boolean): string {
  const args = new Map<string, ArgumentType>();
  const use = recordIn(args);
  for (const shape of all) shape.args?.forEach((type, name) => use(name, type));
  if (!args.size) return 'object';
  const isRequired = (name: string): boolean =>
    neutral.size > 0 && [...neutral].every((shape) => shape.args?.has(name));
  const fields = Array.from(
    args,
    ([name, type]) => `${literal(name)}${isRequired(name) ? '' : '?'}: ${TYPES[type]}; `,
  );
  // These are read beside the arguments, and no placeholder names them.
  if (args.has('count') && !args.has('ordinal')) fields.push('ordinal?: boolean; ');
  const takesContext = hasContexts || [...all].some(({ names }) => names.includes('contexts'));
  if (takesContext && !args.has('context')) fields.push('context?: unknown; ');
  if ([...all].some(({ nests }) => nests.length > 0)) fields.push('[nested: string]: unknown; ');
  const positional = [...args.keys()].every((name) => /^\d+$/.test(name));
  return `{ ${fields.join('')}}${positional ? ' | readonly unknown[]' : ''}`;
}

function* keyLines({ settings, tables }: Catalog): Generator<string> {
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
  for (const [key, known] of byKey) {
    yield `  ${literal(key)}: ${valuesType(usesOf(known), settings.syntax === 'i18next')};\n`;
  }
}

function usesOf(known: Shape | Uses | undefined): Uses {
  if (known && 'all' in known) return known;
  return { all: new Set(known && [known]), neutral: new Set(known && [known]) };
}

/** Declares the package's keys and their values, for completion in `t(…)`. */
export function generateKeyTypes(catalog: Catalog): Content {
  const head = `${HEADER}
/** Key → the values that its text takes. */
export interface Keys {
`;
  const tail = `}

declare global {
  interface CallerInfoKeys {
    ${literal(catalog.name)}: Keys;
  }
}
`;
  return [Buffer.from(head), linesOf(keyLines(catalog)), Buffer.from(tail)];
}
