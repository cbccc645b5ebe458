// Texts that are handed over at run time never pass the compiler, so they need a parser here.
// It reads ICU without skeletons and patterns, and is bundled only with the functions that take such texts.
import { count, plural, select } from './branches.js';
import { icuStyles } from './icu-styles.js';
import { date, number } from './intl.js';
import { argument, type Formatter, type Message, type Parts } from './message.js';

const MAX_DEPTH = 100;
const NAME = /\s*([^\s!-/:-@[-^`{-~]+)\s*/y;
const QUOTED = /'([{}<>](?:''|[^'])*)'?/y;
const QUOTED_IN_PLURAL = /'([{}<>#](?:''|[^'])*)'?/y;

/** Parses `text` as an ICU message. One that does not parse is its own text, as in files. */
export function parseIcu(text: string): Message {
  let position = 0;

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match?.[1];
  }

  function need<Value>(value: Value | undefined): Value {
    if (value === undefined) throw new SyntaxError(text);
    return value;
  }

  function readParts(depth: number, pound?: Formatter): Parts {
    if (depth > MAX_DEPTH) throw new RangeError(`A message nests more than ${MAX_DEPTH} levels`);
    const parts: (string | Formatter)[] = [];
    while (position < text.length && !(depth && text[position] === '}')) {
      if (take(/(\{)/y)) parts.push(readArgument(depth));
      else if (pound && take(/(#)/y)) parts.push(pound);
      else {
        const quoted = take(pound ? QUOTED_IN_PLURAL : QUOTED)?.replace(/''/g, "'");
        // A tag is one only within a part, so one that is quoted is cut in two.
        if (quoted) parts.push(...quoted.split(/(<)/));
        else parts.push(take(/'(')/y) ?? need(take(/([^][^{}#']*)/y)));
      }
    }
    return parts;
  }

  function readArgument(depth: number): Formatter {
    const name = need(take(NAME));
    if (take(/(\})/y)) return argument(name);
    const type = need(take(/,\s*(number|date|time|plural|selectordinal|select)\s*/y));
    if (type === 'number' || type === 'date' || type === 'time') {
      const style = take(/,\s*(\w+)\s*/y) ?? '';
      need(take(/(\})/y));
      return type === 'number'
        ? number(name, need(icuStyles.number.get(style)))
        : date(name, need(icuStyles[type].get(style)));
    }

    need(take(/(,)/y));
    const counts = type !== 'select';
    const offset = Number((counts && take(/\s*offset:\s*([-+]?\d+)/y)) || 0);
    const cases = new Map<string | number, Parts>();
    while (!take(/\s*(\})/y)) {
      const exact = counts ? take(/\s*=([-+]?\d+)\s*/y) : undefined;
      const selector = exact ? Number(exact) : need(take(NAME));
      need(cases.has(selector) ? undefined : take(/(\{)/y));
      cases.set(selector, readParts(depth + 1, counts ? count(name, offset) : undefined));
      need(take(/(\})/y));
    }
    need(cases.get('other'));
    return counts ? plural(name, [...cases], offset, type !== 'plural') : select(name, [...cases]);
  }

  try {
    return /[{']/.test(text) ? [text, readParts(0)] : text;
  } catch (error) {
    if (error instanceof SyntaxError) return text;
    throw error;
  }
}
