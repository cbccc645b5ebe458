// What a file's text tells without a parser. Comments and strings are searched too, so this may find
// what is not there, but it misses nothing that `declare/` would find.
import { MARKUP } from '../declare/file-names.js';
import { MENTIONS_TAG } from '../declare/terms.js';
import { importsIn, type Link } from './imports.js';
import { looksBroken } from './syntax.js';

export interface Words {
  readonly links: readonly Link[];
  /** Whatever its imports are, only a parser can tell what the file holds. */
  readonly needsParser: boolean;
}

/**
 * Words that call for the parser: a comment and a hook that checks look for by name, and the import
 * functions of test runners. Tags are searched for separately, and `@caller` also matches the name
 * of each of our packages.
 */
const OTHER_WORDS = ['callerinfo-skip', 'useResources', 'requireActual', 'importActual'];

/** A larger file is seldom edited by hand, so it is not searched for syntax errors. */
const LARGEST_HANDWRITTEN = 200_000;

/** A name may be spelt with escapes, as `l\u006fg` is `log`. */
export function withoutEscapes(code: string): string {
  return code.replace(
    /\\u(?:00([2-7][\da-f])|\{0*([2-7][\da-f])\})/gi,
    (escape, a?: string, b?: string) => {
      const character = String.fromCharCode(parseInt(a ?? b ?? '', 16));
      return /[\w$]/.test(character) ? character : escape;
    },
  );
}

/** `globals` are the undeclared names that may lead to an annotation. */
export function wordsOf(file: string, written: string, globals: readonly string[] = []): Words {
  const code = withoutEscapes(written);
  const { links, isUnclear } = importsIn(code);
  const needsParser =
    isUnclear ||
    MENTIONS_TAG.test(code) ||
    [...OTHER_WORDS, ...globals].some((word) => code.includes(word)) ||
    (!MARKUP.test(file) && code.length <= LARGEST_HANDWRITTEN && looksBroken(code));
  return { links, needsParser };
}
