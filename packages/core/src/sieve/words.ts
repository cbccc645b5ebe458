// What a search of a file's text tells without a parser. It searches comments and strings too, so it
// may find what is not there, but it misses nothing that `declare/` would find.
import { MARKUP } from '../declare/file-names.js';
import { nextToken } from '../declare/syntax.js';
import { type Import, MENTIONS_TAG } from '../declare/terms.js';
import { looksBroken } from './syntax.js';
import { keyOf } from './verdict.js';

interface Taken {
  readonly name: string;
  /** Without one, it is exported again. */
  readonly local: string | undefined;
}

export interface Link extends Pick<Import, 'specifier' | 'style'> {
  /** What the file takes, or `undefined` if that may be anything. */
  readonly taken: readonly Taken[] | undefined;
}

export interface Words {
  readonly links: readonly Link[];
  /** Whatever its imports are, only a parser can tell what the file holds. */
  readonly needsParser: boolean;
}

/**
 * Beside the tags, which also match the name of each of our packages: a comment and a hook that are
 * checked by name, and imports that the search below would miss.
 */
const OTHER_WORDS =
  /callerinfo-skip|useResources|(?:require|import)Actual|\\u(?:00|\{0*)(?:[46][1-9a-fA-F]|[57][0-9aA]|5[fF]|24)/;

const KEYWORD = /\b(?:from|import|export|require)\b/g;
const LITERAL = /(['"`])(.{0,1000}?)\1/y;
const CLAUSE = /^\s*(?:type\s+)?(?:([\w$]+)(?:\s*,)?\s*)?(?:\{([\w$\s,]*)\} *)?(?<!\n\s*)$/;

/** From what stands between `import` or `export` and `from`, if that is a plain list. */
function takenIn(code: string, keyword: number, from: number): Taken[] | undefined {
  // Elsewhere in a line, the keyword may be in a comment within the statement.
  const startsLine = /(^|[\n;])[ \t]*$/.test(code.slice(Math.max(keyword - 80, 0), keyword));
  const match = keyword >= 0 && startsLine && CLAUSE.exec(code.slice(keyword + 6, from));
  if (!match) return undefined;
  const [, first, list] = match;
  const entries = (list?.match(/[\w$][^,]*/g) ?? []).map((entry) => entry.trim().split(/\s+/));
  if (first || list === undefined) entries.push(['default', 'as', first ?? 'type']);
  return entries.map((words) => ({
    // `type a` and `type a as b` have an even number of words.
    name: words[1 - (words.length % 2)] as string,
    local: code[keyword] === 'i' ? words.at(-1) : undefined,
  }));
}

export function wordsOf(file: string, code: string): Words {
  const links = new Map<string, Link>();
  let isOdd = false;
  let statement = -1;
  for (const { 0: keyword, index } of code.matchAll(KEYWORD)) {
    if (keyword === 'import' || keyword === 'export') statement = index;
    if (keyword === 'export') continue;
    const next = nextToken(code, index + keyword.length);
    let at = next;
    while (code[at] === '(' || code[at] === ')') at = nextToken(code, at + 1);
    isOdd ||= keyword === 'require' && code[at] === '<';
    // Neither `Array.from('a')` nor `import 'a'` gives the file a name.
    if ((keyword === 'from') !== (at === next)) continue;
    LITERAL.lastIndex = at;
    const [, quote, specifier] = LITERAL.exec(code) ?? [];
    if (specifier === undefined || (quote === '`' && (at === next || specifier.includes('${')))) {
      continue;
    }
    isOdd ||= specifier.includes('\\');
    const style = keyword === 'require' ? keyword : 'import';
    const key = keyOf({ specifier, style });
    const own = keyword === 'from' ? takenIn(code, statement, index) : undefined;
    const earlier = links.has(key) ? links.get(key)?.taken : [];
    links.set(key, { specifier, style, taken: own && earlier && [...earlier, ...own] });
  }
  const needsParser =
    isOdd ||
    MENTIONS_TAG.test(code) ||
    OTHER_WORDS.test(code) ||
    (!MARKUP.test(file) && looksBroken(code));
  return { links: [...links.values()], needsParser };
}
