// Under `strict`, whatever would show a raw or half-filled text stops the build.
import type { Catalog } from '../catalog/catalog.js';
import { signIn } from '../catalog/other-syntax.js';
import { fail, type Problem, problem, quote } from '../problems.js';
import { audit } from './audit.js';

const PLACES_SHOWN = 5;

/** A placeholder of another syntax is text in this one, and so no argument that could be compared. */
function foreignSigns({ tables, settings }: Catalog): Problem[] {
  const neutral = tables.get(settings.neutralLocale);
  return [...tables.values()].flatMap((byName) =>
    [...byName].flatMap(([name, table]) =>
      [...table].flatMap(([key, message]) => {
        const source = neutral?.get(name)?.get(key)?.raw;
        const sign = source && message.raw && signIn(message.raw, source, settings.syntax);
        const cause = `${quote(key)} is written as in "${sign}", which the neutral text is not.`;
        return sign ? problem('error', 'other-syntax', message, cause, [key]) : [];
      }),
    ),
  );
}

export function refuseBroken(catalog: Catalog, warnings: readonly Problem[]): void {
  const codes = [
    'message-syntax',
    'message-quote',
    'missing-nested',
    'nested-loop',
    'unknown-tag',
    'empty-form',
  ];
  // i18next leaves an unknown format out. .NET's stays as written.
  if (catalog.settings.syntax !== 'i18next') codes.push('message-format');
  const [first, ...others] = [...warnings, ...audit(catalog), ...foreignSigns(catalog)].filter(
    ({ code, severity }) => severity === 'error' || codes.includes(code),
  );
  if (!first) return;
  const places = others.slice(0, PLACES_SHOWN).map(({ file, line }) => `${file}:${line}`);
  const more = others.length > PLACES_SHOWN ? ` and ${others.length - PLACES_SHOWN} more` : '';
  const also = places.length > 0 ? ` So are the texts at ${places.join(', ')}${more}.` : '';
  fail(first.code, first, `${first.message} Under "strict", this text is an error.${also}`);
}
