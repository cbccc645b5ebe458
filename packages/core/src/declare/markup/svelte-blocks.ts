// Finds the scripts and styles of a Svelte component before Svelte's parser can have it. Svelte's own
// `preprocess` also finds them by a pattern. A parser of HTML would not do: it takes the `<` and `>` in
// `{a<b}` or `<Textarea oninput={() => {}} />` for those of a tag, and misses the blocks that follow.
import type { Span } from '../notes.js';

/** The offsets are those of the content. */
export interface Block extends Span {
  readonly attributes: string;
}

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^"'>])*`;

/** Comments and other tags are matched too, so that what they quote is passed over. */
const TAG = new RegExp(
  `<!--[^]*?-->|<(script|style)(?=[\\s>])(${ATTRIBUTES})(?<!/)>([^]*?)</\\1\\s*>` +
    '|<(textarea|title)[\\s>][^]*?</\\4|\\s[\\w:-]+="[^"\\n]*"',
  'g',
);

export function blocksIn(component: string): Block[] {
  return [...component.matchAll(TAG)].flatMap((match) => {
    const [, name, attributes = '', content = ''] = match;
    if (!name) return [];
    const start = match.index + `<${name}${attributes}>`.length;
    return { attributes, start, end: start + content.length };
  });
}
