import { call, type Part, type Syntax } from './syntax.js';

/** A `%` before anything else is text, as in "100% sure". C's sizes, as in `%ld`, change nothing. */
const TOKEN =
  /%(?:%|n\b|(?:([1-9]\d{0,2})\$|\(([\w.]+)\))?([-+0]{0,3})(\d{0,3})(?:\.(\d\d?))?(?:ll?|[hz])?([sdiufegoxX])|(\(\w|\d+\$))/g;

/** The placeholders of C, gettext, Python and `sprintf-js`. */
export const printf: Syntax = {
  parse(text, use) {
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
      const [root = own] = own.split('.');
      use(root, isLone ? 'count' : kind === 's' || root !== own ? 'any' : 'number');
      const more = [
        flags || undefined,
        Number(width) || undefined,
        precision ? Number(precision) : undefined,
      ] as const;
      parts.push(call('printf', isLone ? [own, 'count'] : [own], source, kind, ...more));
    }
    return [...parts, text.slice(done)];
  },
};
