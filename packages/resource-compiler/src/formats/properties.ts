import type { Text } from '../input/text.js';
import { libraries } from '../libraries.js';
import { fail } from '../problems.js';
import type { Format } from './format.js';

/** Fails at the first `\u` without four hex digits, which the parser reports with no position. */
function badEscapeIn(text: Text): never {
  const tokens =
    /^[ \t\f]*[#!].*|\\u(?:(?:\\\n[ \t\f]*)*[\da-fA-F]){4}|(\\u)|\\\n[ \t\f]*[#!]|\\[^]/gm;
  let offset = 0;
  for (const match of text.content.matchAll(tokens)) {
    offset = match.index;
    if (match[1]) break;
  }
  const cause = 'Malformed escape: \\u needs four hex digits. Write \\\\ for a backslash.';
  return fail('malformed', text.placeOf(offset), cause);
}

/** Java's `.properties`, as `PropertyResourceBundle` reads them since Java 9. */
export const properties: Format = {
  syntax: 'java',
  duplicates: 'last',
  underscoreLocales: true,
  hints: () => ({ latin1: true }),
  read(text, { file }) {
    const { Properties } = libraries.properties();
    try {
      return new Properties(text.content).getProperties().map((node) => ({
        key: node.key,
        text: node.value,
        file,
        line: node.startingLineNumber,
        column: node.leadingWhitespace.length + 1,
      }));
    } catch (error) {
      if (!/unicode/i.test((error as Error).message)) throw error;
      return badEscapeIn(text);
    }
  },
};
