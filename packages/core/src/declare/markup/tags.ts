// The elements of HTML whose content is not markup.
import type { Span } from '../notes.js';

/** The offsets are those of the content. */
export interface Block extends Span {
  readonly name: string;
  readonly attributes: string;
}

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^"'>])*`;

/** Comments and other tags are matched too, so that what they quote is passed over. */
const TAG = new RegExp(
  `<!--[^]*?-->|<(script|style)(?=[\\s>])(${ATTRIBUTES})(?<!/)>([^]*?)</\\1\\s*>` +
    '|<(textarea|title)[\\s>][^]*?</\\4|\\s[\\w:-]+="[^"\\n]*"',
  'g',
);

export function blocksIn(html: string, anyCase = false): Block[] {
  return [...html.matchAll(anyCase ? new RegExp(TAG, 'gi') : TAG)].flatMap((match) => {
    const [, name, attributes = '', content = ''] = match;
    if (!name) return [];
    const start = match.index + `<${name}${attributes}>`.length;
    return { name: name.toLowerCase(), attributes, start, end: start + content.length };
  });
}

export function inlineModulesIn(html: string): Block[] {
  return blocksIn(html, true).filter(
    ({ name, attributes }) =>
      name === 'script' &&
      /\stype\s*=\s*["']?module\b/i.test(attributes) &&
      !/\ssrc\s*=/i.test(attributes),
  );
}
