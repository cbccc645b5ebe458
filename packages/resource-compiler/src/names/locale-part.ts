import { canonicalLocale } from '@callerinfo/runtime/internal';
import { libraries } from '../libraries.js';

const SHAPE = /^([a-z]{2,3})(?:-([a-z]{4}))?(?:-(?:[a-z]{2}|\d{3}))?(?:-([a-z\d]{5,8}))?$/;

/** `part` as a canonical tag, or `undefined` when it cannot be one. */
export function asTag(part: string): string | undefined {
  try {
    return canonicalLocale(part);
  } catch {
    return undefined;
  }
}

/**
 * The locale that a part of a file's name spells. Many words have the shape of a tag, so each
 * piece must be a real code: `ui`, `app`, `my-cart` and `my-account` are no locales.
 */
export function spelledLocale(part: string): string | undefined {
  const spelling = part.toLowerCase().replaceAll('_', '-');
  if (/^zh-ch[st]$/.test(spelling)) return asTag(spelling);
  const [, language, script, variant] = SHAPE.exec(spelling) ?? [];
  if (!language) return undefined;
  const real =
    language.length === 2
      ? new Intl.Locale(language).maximize().script
      : asTag(language) === language && Intl.NumberFormat.supportedLocalesOf(language).length > 0;
  if (!real) return undefined;
  if (script && !(script.replace(/^./, (c) => c.toUpperCase()) in libraries.cldrScripts())) return;
  if (variant && !libraries.cldrLocales().some((tag) => tag.endsWith(`-${variant}`))) return;
  return asTag(spelling);
}

/** The tag that a part may stand for, also where it is written `ptBR` or `sr@latin`. */
export function looseTag(part: string): string | undefined {
  const spelling = part
    .replace(/^([a-z]{2,3})([A-Z]{2}|[A-Z][a-z]{3}|\d{3})$/, '$1-$2')
    .replace(
      /^([a-z]+)(.*)@(latin|cyrillic)$/,
      (_, language, region, script) =>
        `${language}-${script === 'latin' ? 'Latn' : 'Cyrl'}${region}`,
    )
    .replace('@', '-');
  return /^[a-z]{2,3}([-_]|$)/i.test(spelling) ? asTag(spelling) : undefined;
}

let languageNames: Intl.DisplayNames | undefined;

/** Whether a part starts with a language that has a name, or with a code for private use. */
export function startsWithLanguage(part: string): boolean {
  const [code] = /^[a-z]{2,3}(?![a-z])/.exec(part) ?? [];
  languageNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  return !!code && (/^q[a-t].$/.test(code) || languageNames.of(code) !== undefined);
}
