import type MagicString from 'magic-string';
import type { Span } from '../declare/notes.js';

const WORD = /[\p{ID_Continue}$]|\p{Surrogate}/u;

/** A space, if a name that is put next to that character would merge with it. */
export function gapAt(code: string, offset: number): string {
  return WORD.test(code[offset] ?? '') ? ' ' : '';
}

/** The span's line breaks go between the two parts. */
export function replace(text: MagicString, { start, end }: Span, first: string, last = ''): void {
  const { original: code } = text;
  const breaks = code.slice(start, end).match(/\r\n|[\n\r\u2028\u2029]/g) ?? [];
  text.update(
    start,
    end,
    gapAt(code, start - 1) + first + breaks.join('') + last + gapAt(code, end),
  );
}
