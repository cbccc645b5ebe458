// Under `strict`, whatever would show a raw or half-filled text stops the build.
import type { Catalog } from '../catalog/catalog.js';
import { signIn } from '../catalog/other-syntax.js';
import { type Problem, problem, quote, ResourceError } from '../problems.js';
import { audit } from './audit.js';

const PLACES_SHOWN = 5;
const UNDER_STRICT = 'Under "strict", this text is an error.';

/** A placeholder of another syntax is text in this one, and so no argument that could be compared. */
function foreignSigns({ tables, settings }: Catalog): Problem[] {
  const neutral = tables.get(settings.neutralLocale);
  return [...tables.values()].flatMap((byName) =>
    [...byName].flatMap(([name, table]) =>
      [...table].flatMap(([key, message]) => {
        const { raw, plural = '' } = neutral?.get(name)?.get(key) ?? {};
        const source = raw && raw + plural;
        const sign = source && message.raw && signIn(message.raw, source, settings.syntax);
        const cause = `${quote(key)} is written as in "${sign}", which the neutral text is not.`;
        return sign ? problem('error', 'other-syntax', message, cause, [key]) : [];
      }),
    ),
  );
}

/** Each as an error. */
export function brokenIn(catalog: Catalog, warnings: readonly Problem[]): Problem[] {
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
  return [...warnings, ...audit(catalog), ...foreignSigns(catalog)]
    .filter(({ code, severity }) => severity === 'error' || codes.includes(code))
    .map((one) => ({ ...one, severity: 'error', message: `${one.message} ${UNDER_STRICT}` }));
}

export function refuseBroken([first, ...others]: readonly Problem[]): void {
  if (!first) return;
  const places = others.slice(0, PLACES_SHOWN).map(({ file, line }) => `${file}:${line}`);
  const more = others.length > PLACES_SHOWN ? ` and ${others.length - PLACES_SHOWN} more` : '';
  const also = places.length > 0 ? ` So are the texts at ${places.join(', ')}${more}.` : '';
  throw new ResourceError(problem('error', first.code, first, first.message + also));
}
