import { quote } from '../problems.js';
import { call, type Part, rootOf, type Syntax } from './syntax.js';

/** A width or a precision that a value gives. */
const STAR = String.raw`\*(?:[1-9]\d?\$)?`;
/** What no letter or digit follows. */
const ALONE = String.raw`(?![\da-zA-ZÀ-ɏ])`;

/** A `%` before anything else is text, as in "100% sure". */
const TOKEN = new RegExp(
  [
    String.raw`%(?:%|(?<count>n\b)|(?:(?<place>[1-9]\d{0,2})\$|\((?<name>[\w.]+)\))?`,
    // In "100%'s", the apostrophe is no flag.
    String.raw`(?<flags>(?:[-+0#]|(?<!\d%)'){0,4})(?<width>\d{0,3}|${STAR})(?:\.(?<precision>\d\d?|${STAR}))?`,
    // C's sizes, as in `%ld`, change nothing.
    String.raw`(?:(?:ll?|[hz])?(?<letter>[sdiufegoxX])|<PRI(?<macro>[diouxX])\w+>|`,
    // These are of C, Python, Go, Objective-C and `sprintf-js`. They may also start a word, or stand in a URL.
    String.raw`(?:hh|[jtLq]|I64)(?<sized>[diufegoxX])${ALONE}|(?<!%\d(?=[bcE]))(?<rare>[crjqvbEG@])${ALONE})`,
    String.raw`|(?<unfinished>\(\w|\d+\$))`,
  ].join(''),
  'g',
);

const KINDS: Readonly<Record<string, string>> = { i: 'd', v: 's', '@': 's' };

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
    const all = matches.map(({ groups = {} }) => groups);
    const positional = all.filter(({ flags, name }) => flags !== undefined && !name);
    // A text with only such as `%c` may be a format for dates, whose calls pass nothing.
    const isSure = all.some(({ letter, macro, place, name }) => letter ?? macro ?? place ?? name);
    const parts: Part[] = [];
    let [done, next] = [0, 0];
    /** The name of the value at a place that counts from 1, or else of the next one. */
    const nameAt = (place = ''): string => `${place ? parseInt(place) - 1 : next++}`;
    const sizeOf = (written = ''): number | string | undefined =>
      written.startsWith('*') ? nameAt(written.slice(1)) : written ? Number(written) : undefined;
    for (const { 0: source, index, groups = {} } of matches) {
      const { count, place, name, flags, letter, macro, sized, rare, unfinished } = groups;
      if (unfinished) throw new SyntaxError(`"${source}" starts a placeholder that has no end`);
      parts.push(text.slice(done, index));
      done = index + source.length;
      if (source === '%%') {
        parts.push('%');
        continue;
      }
      const written = letter ?? macro ?? sized ?? rare ?? 'd';
      const kind = KINDS[written] ?? written;
      const sizes = [sizeOf(groups.width) || undefined, sizeOf(groups.precision)] as const;
      for (const size of sizes) if (typeof size === 'string') use(size, 'number');
      const own = count ? 'count' : (name ?? nameAt(place));
      const isLone = own === '0' && positional.length === 1 && /[du]/.test(kind);
      const root = rootOf(own);
      const type = isLone ? 'count' : /[scrjq]/.test(kind) || root !== own ? 'any' : 'number';
      if (isSure || count) use(root, type);
      const names = isLone ? [own, 'count'] : [own];
      parts.push(call('printfItem', names, source, kind, flags || undefined, ...sizes));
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
