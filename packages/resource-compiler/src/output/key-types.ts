import { branch, type Catalog } from '../catalog/catalog.js';
import { recordIn } from '../catalog/messages.js';
import type { ArgumentType } from '../syntaxes/syntax.js';
import { HEADER, stringLiteral } from './source-text.js';

const TYPES: Readonly<Record<ArgumentType, string>> = {
  any: 'unknown',
  number: 'number | bigint',
  date: 'Date | number',
};

function valuesType(args: ReadonlyMap<string, ArgumentType>, required: Set<string>): string {
  if (!args.size) return 'object';
  const fields = Array.from(
    args,
    ([name, type]) => `${stringLiteral(name)}${required.has(name) ? '' : '?'}: ${TYPES[type]}; `,
  );
  // i18next reads this beside count, and no placeholder names it.
  if (args.has('count') && !args.has('ordinal')) fields.push('ordinal?: boolean; ');
  const positional = [...args.keys()].every((name) => /^\d+$/.test(name));
  return `{ ${fields.join('')}}${positional ? ' | readonly unknown[]' : ''}`;
}

/** Declares the package's keys and their values, for completion in `t(…)`. */
export function generateKeyTypes({ name, settings, tables }: Catalog): string {
  // A key may be in several tables, and `t` does not know its file. It offers every argument of
  // any locale, and demands those that all the neutral texts use.
  const argsByKey = new Map<string, Map<string, ArgumentType>>();
  const required = new Map<string, Set<string>>();
  for (const [locale, byName] of tables) {
    for (const [key, { args, isForm }] of [...byName.values()].flatMap((table) => [...table])) {
      if (isForm) continue;
      const use = recordIn(branch(argsByKey, key));
      args?.forEach((type, argument) => use(argument, type));
      if (locale !== settings.neutralLocale) continue;
      const names = [...(required.get(key) ?? args?.keys() ?? [])];
      required.set(key, new Set(names.filter((argument) => args?.has(argument))));
    }
  }
  const lines = Array.from(argsByKey, ([key, args]) => {
    return `  ${stringLiteral(key)}: ${valuesType(args, required.get(key) ?? new Set())};\n`;
  });
  return `${HEADER}
/** Key → the values that its text takes. */
export interface Keys {
${lines.join('')}}

declare global {
  interface CallerInfoKeys {
    ${stringLiteral(name)}: Keys;
  }
}
`;
}
