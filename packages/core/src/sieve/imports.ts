// The imports of a file, read without a parser. A lexer cannot read a whole file safely, since only
// the grammar tells a regular expression from a division, or an element from type arguments. So it
// starts anew at each keyword. One in a comment or a string may add an import, and can hide none.
import jsTokens from 'js-tokens';
import type { Import } from '../declare/terms.js';
import { keyOf } from './verdict.js';

interface Taken {
  readonly name: string;
  /** Without one, it is exported again. */
  readonly local: string | undefined;
}

export interface Link extends Pick<Import, 'specifier' | 'style'> {
  /** What the file takes, or `undefined` if that may be anything. */
  readonly taken: readonly Taken[] | undefined;
  /** It seems to stand only in comments, as a JSDoc type or an example. */
  readonly isInComment: boolean;
}

/** A statement of which only a parser can tell what it imports. */
const UNCLEAR = 'unclear';

type Statement = Pick<Link, 'specifier' | 'taken'> | typeof UNCLEAR | undefined;

/** Gives the next token that is no space and no comment, or `''` at the end. */
type Next = () => string;

const KEYWORD = /\b(?:import|export(?!\s+(?:const|function|class)\b)|require)\b/g;
const WORD = /^[\p{ID_Start}$_]/u;
const STRING = /^(['"`]).*\1$/s;

/** No statement is read further than this. */
const LONGEST_STATEMENT = 100_000;
/** Each keyword in a run of comments would read all the comments after it, so a file has a budget too. */
const MOST_PASSES = 4;

/** Thrown at either limit. */
class TooLong extends Error {}

function tokensFrom(code: string, offset: number, budget: { left: number }): Next {
  const tokens = jsTokens(code.slice(offset, offset + LONGEST_STATEMENT))[Symbol.iterator]();
  return () => {
    for (let step = tokens.next(); !step.done; step = tokens.next()) {
      const { type, value } = step.value;
      if ((budget.left -= value.length) < 0) throw new TooLong();
      if (type !== 'WhiteSpace' && type !== 'LineTerminatorSequence' && !type.endsWith('Comment')) {
        return value;
      }
    }
    if (offset + LONGEST_STATEMENT < code.length) throw new TooLong();
    return '';
  };
}

function importOf(token: string, taken?: Taken[]): Statement {
  if (!STRING.test(token)) return undefined;
  return token.includes('\\') ? UNCLEAR : { specifier: token.slice(1, -1), taken };
}

/** After `require` or `import`, as in `(require)('a')` and `import.defer('a')`. */
function readCall(first: string, next: Next): Statement {
  let token = first;
  if (token === '.' && /^(defer|source)$/.test(next())) token = next();
  if (token === '<') return UNCLEAR;
  while (token === ')') token = next();
  if (token !== '(') return undefined;
  while (token === '(') token = next();
  if (token !== '<') return importOf(token);
  // This may be a cast or, as `<!--`, a comment. But `import(<path>)` is only prose.
  return WORD.test(next()) && next() === '>' && next() === ')' ? undefined : UNCLEAR;
}

/** What stands between the keyword and `from`, if that is a plain list. */
function takenIn(clause: readonly string[], keyword: string): Taken[] | undefined {
  if (!clause.every((token) => WORD.test(token) || '{,}'.includes(token))) return undefined;
  const [, first, list] =
    /^(?:type (?!,))?([^{,} ]+)? ?,? ?(?:\{(.*)\})?$/.exec(clause.join(' ')) ?? [];
  if (first === undefined && list === undefined) return undefined;
  const entries = (list?.match(/[^, ][^,]*/g) ?? []).map((entry) => entry.trim().split(' '));
  if (first) entries.push(['default', 'as', first]);
  return entries.map((words) => ({
    // `type a` and `type a as b` have an even number of words.
    name: words[1 - (words.length % 2)] as string,
    local: keyword === 'import' ? words.at(-1) : undefined,
  }));
}

function readDeclaration(keyword: string, first: string, next: Next): Statement {
  const clause: string[] = [];
  let isInList = false;
  for (let token = first; ; token = next()) {
    if (!isInList && clause.at(-1) === 'from' && STRING.test(token)) {
      return importOf(token, takenIn(clause.slice(0, -1), keyword));
    }
    if (/^[^'"`/]*\\u/.test(token)) return UNCLEAR;
    // A name may be a string, but `import 'a'` gives the file none.
    const isName = WORD.test(token) || (STRING.test(token) && clause.length > 0);
    const isAnother = !isInList && /^(import|export)$/.test(token);
    if (isAnother || !(isName || /^[{,}*]$/.test(token))) return undefined;
    if (token === '{' || token === '}') isInList = token === '{';
    clause.push(token);
  }
}

function readStatement(keyword: string, next: Next): Statement {
  try {
    const first = next();
    const isCall = keyword === 'require' || (keyword === 'import' && /^[(.]$/.test(first));
    return isCall ? readCall(first, next) : readDeclaration(keyword, first, next);
  } catch (error) {
    if (error instanceof TooLong) return UNCLEAR;
    throw error;
  }
}

function isInComment(code: string, offset: number): boolean {
  const before = code.slice(Math.max(offset - 300, 0), offset);
  const line = before.slice(before.lastIndexOf('\n') + 1);
  return /^\s*\* |\/\*\*|(^|\s)\/\/ /.test(line) && !line.includes('*/');
}

/** With `isUnclear`, there may be more. */
export function importsIn(code: string): { links: Link[]; isUnclear: boolean } {
  const links = new Map<string, Link>();
  const budget = { left: MOST_PASSES * code.length + LONGEST_STATEMENT };
  let isUnclear = false;
  for (const { 0: keyword, index } of code.matchAll(KEYWORD)) {
    const found = readStatement(keyword, tokensFrom(code, index + keyword.length, budget));
    if (found === UNCLEAR) isUnclear = true;
    if (budget.left < 0) break;
    if (!found || found === UNCLEAR) continue;
    const { specifier, taken } = found;
    const style = keyword === 'require' ? keyword : 'import';
    const key = keyOf({ specifier, style });
    const earlier = links.get(key) ?? { taken: [], isInComment: true };
    links.set(key, {
      specifier,
      style,
      taken: taken && earlier.taken && [...earlier.taken, ...taken],
      isInComment: earlier.isInComment && isInComment(code, index),
    });
  }
  return { links: [...links.values()], isUnclear };
}
