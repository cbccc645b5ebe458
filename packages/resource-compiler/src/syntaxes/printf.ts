import { quote } from '../problems.js';
import { call, type Part, rootOf, type Syntax } from './syntax.js';

/** A `%` before anything else is text, as in "100% sure". C's sizes, as in `%ld`, change nothing. */
const TOKEN =
  /%(?:%|n\b|(?:([1-9]\d{0,2})\$|\(([\w.]+)\))?([-+0]{0,3})(\d{0,3})(?:\.(\d\d?))?(?:ll?|[hz])?([sdiufegoxX])|(\(\w|\d+\$))/g;

/**
 * Machine translation tears placeholders apart: `% s`, `%1 $ s`, `% (name) s`. This is held against the
 * text without its whole ones. In "5 % s DPH" and "le % d'erreurs", the letter is a word.
 */
const TORN =
  /(?<![\d\0]\s?)(?:% |％ ?)[sd](?![\p{L}\d'’.-])|[%％] ?\d? ?\$ ?[sd]|(?<![\w$])\d\$[sd]\b|[%％] ?\(? ?\w+ ?\)[sd]\b|% \(\w+\) [sd](?![\p{L}'’])/u;

/** The placeholders of C, gettext, Python and `sprintf-js`. */
export const printf: Syntax = {
  parse(text, use, notes) {
    const matches = [...text.matchAll(TOKEN)];
    const positional = matches.filter(([, , name, , , , kind]) => kind && !name);
    const parts: Part[] = [];
    let [done, next] = [0, 0];
    for (const match of matches) {
      const [source, place, name, flags, width, precision, letter, unfinished] = match;
      if (unfinished) throw new SyntaxError(`"${source}" starts a placeholder that has no end`);
      parts.push(text.slice(done, match.index));
      done = match.index + source.length;
      if (source === '%%') {
        parts.push('%');
        continue;
      }
      const kind = !letter || letter === 'i' ? 'd' : letter;
      const own = letter ? (name ?? `${place ? Number(place) - 1 : next++}`) : 'count';
      const isLone = own === '0' && positional.length === 1 && /[du]/.test(kind);
      const root = rootOf(own);
      use(root, isLone ? 'count' : kind === 's' || root !== own ? 'any' : 'number');
      const more = [
        flags || undefined,
        Number(width) || undefined,
        precision ? Number(precision) : undefined,
      ] as const;
      parts.push(call('printf', isLone ? [own, 'count'] : [own], source, kind, ...more));
    }
    const [torn] = TORN.exec(text.replace(TOKEN, '\0')) ?? [];
    if (torn) {
      notes.doubt(
        `has ${quote(torn)}, which is plain text. Write a placeholder without spaces, as in %s or %1$s, and %% for the sign.`,
      );
    }
    return [...parts, text.slice(done)];
  },
};
