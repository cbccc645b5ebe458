import { MAX_DEPTH } from '../limits.js';
import { quote } from '../problems.js';
import { datePattern, decimalPattern } from './patterns.js';
import {
  call,
  compact,
  hasLoneBrace,
  lacksBrace,
  type Part,
  type Syntax,
  TooDeep,
  type Use,
} from './syntax.js';

/** Java groups four digits even where Intl, left to itself, would not. */
const NUMBER = { roundingMode: 'halfEven', useGrouping: true } as const;
const NUMBER_STYLES = new Map<string, Intl.NumberFormatOptions>([
  ['', NUMBER],
  ['integer', { ...NUMBER, maximumFractionDigits: 0 }],
  ['percent', { ...NUMBER, style: 'percent', maximumFractionDigits: 0 }],
]);
const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;

/** The index of the `}` that closes the `{` at `start`. */
function closingBrace(text: string, start: number): number {
  let open = 0;
  let quoted = false;
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (character === "'") quoted = !quoted;
    else if (!quoted && character === '{' && ++open > MAX_DEPTH + 1) throw new TooDeep();
    else if (!quoted && character === '}' && --open === 0) return index;
  }
  throw new SyntaxError('a "{" is never closed');
}

/** Java drops single quotes, and reads two as one, both in messages and in choices. */
function unquote(text: string): string {
  return text.replace(/''?/g, (quotes) => quotes.slice(1));
}

function choice(name: string, pattern: string, use: Use, depth: number): Part {
  const segments = [''];
  for (const [token] of pattern.matchAll(/'[^']*'?|\||[^'|]+/g)) {
    if (token === '|') segments.push('');
    else segments.push(`${segments.pop()}${token}`);
  }
  if (segments.length > 1 && !segments.at(-1)?.trim()) segments.pop();

  let previous: readonly [number, boolean] | undefined;
  const ranges = segments.map((segment) => {
    const [, number = '', relation, rest = ''] = /^([^#<≤]*)([#<≤])(.*)$/s.exec(segment) ?? [];
    const limit = number.trim() ? Number(number.replace('∞', 'Infinity')) : NaN;
    if (Number.isNaN(limit)) throw new SyntaxError(`the choice ${quote(segment)} has no limit`);
    const exclusive = relation === '<';
    if (previous && !(limit > previous[0] || (limit === previous[0] && exclusive > previous[1]))) {
      throw new SyntaxError('the limits of a choice must ascend');
    }
    previous = [limit, exclusive];
    // Java reads the chosen text as a message again, but only when it has a brace.
    const text = unquote(rest);
    const parts = text.includes('{') ? parseMessage(text, use, depth + 1) : [text];
    return [limit, exclusive, parts] as const;
  });
  return call('choice', name, ranges);
}

function element(source: string, use: Use, depth: number): Part[] {
  const [, index, typeName = '', style = ''] = /^(\d+)(?:,([^,]*)(?:,(.*))?)?$/s.exec(source) ?? [];
  if (!index) throw new SyntaxError(`${quote(`{${source}}`)} does not start with a number`);
  const name = `${Number(index)}`;
  const type = typeName.trim().toLowerCase();
  const keyword = style.trim().toLowerCase();
  switch (type) {
    case '':
      use(name, 'any');
      return [call('javaArgument', name)];
    case 'number': {
      use(name, 'number');
      const options = NUMBER_STYLES.get(keyword);
      return options ? [call('decimal', name, options)] : decimalPattern(name, style);
    }
    case 'date':
    case 'time': {
      use(name, 'date');
      const length = DATE_STYLES.find((known) => known === (keyword || 'medium'));
      return length ? [call('date', name, { [`${type}Style`]: length })] : datePattern(name, style);
    }
    case 'choice':
      use(name, 'number');
      return [choice(name, style, use, depth)];
    default:
      throw new SyntaxError(`${quote(type)} is not one of number, date, time and choice`);
  }
}

function parseMessage(text: string, use: Use, depth: number): Part[] {
  if (depth > MAX_DEPTH) throw new TooDeep();
  const parts: Part[] = [];
  const tokens = /''|['{]|[^'{]+/g;
  let quoted = false;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (token === "'") quoted = !quoted;
    else if (token !== '{' || quoted) parts.push(token === "''" ? "'" : token);
    else {
      const end = closingBrace(text, match.index);
      parts.push(...element(text.slice(match.index + 1, end), use, depth));
      tokens.lastIndex = end + 1;
    }
  }
  return compact(parts);
}

/** Whether a text with an argument has a quoted stretch that is not there just to protect a brace. */
function losesQuote(text: string): boolean {
  if (!/\{\d/.test(text)) return false;
  const tokens = /''|'(?:''|[^'])*'?|\{/g;
  for (let match; (match = tokens.exec(text));) {
    const [token] = match;
    if (token === '{') tokens.lastIndex = closingBrace(text, match.index) + 1;
    else if (token !== "''" && (/\{\d/.test(token) || !/[{}]/.test(token))) return true;
  }
  return false;
}

/** `java.text.MessageFormat`. */
export const java: Syntax = {
  onlyWithValues: true,
  parse(text, use, notes) {
    const parts = parseMessage(text, use, 0);
    if (losesQuote(text)) {
      notes.doubt(
        "has an apostrophe that Java takes for quoting, and drops with any argument after it. Write '' for an apostrophe, or '{' for a brace.",
      );
    } else if (hasLoneBrace(text)) {
      notes.doubt(lacksBrace("{0}, or '}' for a brace"));
    }
    return parts;
  },
};
