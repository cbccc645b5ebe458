import { icuStyles } from '@callerinfo/runtime/internal';
import type {
  DateElement,
  LiteralElement,
  MessageFormatElement,
  NumberElement,
  PluralElement,
  TimeElement,
} from '@formatjs/icu-messageformat-parser';
import { libraries } from '../libraries.js';
import { MAX_DEPTH } from '../limits.js';
import { datePattern, decimalPattern } from './patterns.js';
import {
  accepted,
  call,
  compact,
  hasLoneBrace,
  lacksBrace,
  type Part,
  type Syntax,
  TooDeep,
  type Use,
} from './syntax.js';

const QUOTES = /''|'[{}<>](?:''|[^'])*'?|</g;
const QUOTES_IN_PLURAL = /''|'[{}<>#](?:''|[^'])*'?|</g;

/** The parser needs some locale for a skeleton's "j"; `dateParts` undoes that choice. */
let locale: Intl.Locale | undefined;

function parseElements(text: string): MessageFormatElement[] {
  try {
    locale ??= new Intl.Locale('en');
    return libraries.icu().parse(text, { ignoreTag: true, captureLocation: true, locale });
  } catch (error) {
    const { message } = error as Error;
    if (message.includes('call stack')) throw new TooDeep();
    const cause = /^[A-Z_]+$/.test(message) ? message.toLowerCase().replaceAll('_', ' ') : message;
    throw new SyntaxError(cause.replace(/^expect /, 'expected '), { cause: error });
  }
}

function numberParts({ value: name, style }: NumberElement): Part[] {
  if (style && typeof style === 'object') {
    const { scale, ...options } = style.parsedOptions;
    return [call('number', name, accepted(Intl.NumberFormat, options as object), scale)];
  }
  if (style === 'currency') throw new SyntaxError('a currency needs its code: ::currency/EUR');
  const options = icuStyles.number.get(style ?? '');
  return options ? [call('number', name, options)] : decimalPattern(name, style ?? '');
}

function dateParts(
  element: DateElement | TimeElement,
  type: 'date' | 'time',
  text: string,
): Part[] {
  const { value: name, style } = element;
  if (style && typeof style === 'object') {
    const options = { ...style.parsedOptions };
    if (/[jJ]/.test(text.slice(style.location?.start.offset, style.location?.end.offset))) {
      delete options.hourCycle;
      delete options.hour12;
    }
    return [call('date', name, accepted(Intl.DateTimeFormat, options))];
  }
  const options = icuStyles[type].get(style ?? '');
  if (options) return [call('date', name, options)];
  // As a pattern, `day` would be the day, AM or PM, and the year.
  if (/^(?!.*(.)\1)[a-z]{3,}$/.test(style ?? '')) {
    throw new SyntaxError(
      `the date style "${style}" is unknown: write a skeleton, such as ::yMMMd`,
    );
  }
  return datePattern(name, style ?? '');
}

/** `rich` finds a tag only within one part, so the text is cut after each `<` that was quoted. */
function literalParts(
  { value, location }: LiteralElement,
  text: string,
  inPlural: boolean,
): Part[] {
  const source = text.slice(location?.start.offset, location?.end.offset);
  const tokens = source.match(inPlural ? QUOTES_IN_PLURAL : QUOTES) ?? [];
  const quoted = tokens.flatMap((token) => token.match(/</g)?.map(() => token !== '<') ?? []);
  const parts = [''];
  value.split(/(?<=<)/).forEach((piece, index) => {
    parts.push(parts.pop() + piece);
    if (quoted[index]) parts.push('');
  });
  return parts;
}

function convert(text: string, use: Use): Part[] {
  const { TYPE } = libraries.icu();

  function partsOf(
    elements: MessageFormatElement[],
    depth: number,
    plural?: PluralElement,
  ): Part[] {
    if (depth > MAX_DEPTH) throw new TooDeep();
    return compact(elements.flatMap((element) => partOf(element, depth, plural)));
  }

  function partOf(
    element: MessageFormatElement,
    depth: number,
    plural?: PluralElement,
  ): Part | Part[] {
    switch (element.type) {
      case TYPE.argument:
        use(element.value, 'any');
        return call('argument', element.value);
      case TYPE.number:
        use(element.value, 'number');
        return numberParts(element);
      case TYPE.date:
      case TYPE.time:
        use(element.value, 'date');
        return dateParts(element, element.type === TYPE.date ? 'date' : 'time', text);
      case TYPE.select: {
        use(element.value, 'any');
        const cases = Object.entries(element.options).map(
          ([selector, { value }]) => [selector, partsOf(value, depth + 1)] as const,
        );
        return call('select', element.value, cases);
      }
      case TYPE.plural: {
        use(element.value, 'number');
        const cases = Object.entries(element.options).map(([selector, { value }]) => {
          const exact = selector.startsWith('=') ? Number(selector.slice(1)) : selector;
          return [exact, partsOf(value, depth + 1, element)] as const;
        });
        const ordinal = element.pluralType === 'ordinal' || undefined;
        return call('plural', element.value, cases, element.offset || undefined, ordinal);
      }
      case TYPE.pound:
        return plural ? call('count', plural.value, plural.offset || undefined) : '#';
      case TYPE.literal:
        return literalParts(element, text, plural !== undefined);
      default:
        return element.value;
    }
  }

  return partsOf(parseElements(text), 0);
}

/** ICU MessageFormat. Tags such as `<b>` stay in the text, where `rich` finds them. */
export const icu: Syntax = {
  // Most texts have nothing to parse, and a package with no others never loads the parser.
  parse(text, use, notes) {
    if (!/[{}]|'['<>]/.test(text)) return [text];
    const parts = convert(text, use);
    const quoted = text.match(QUOTES) ?? [];
    if (quoted.some((one) => /^'\{\s*\w+\s*[,}]/.test(one))) {
      notes.doubt(
        "has an apostrophe before an argument, which makes that plain text. Write '' or ’ for an apostrophe, or '{' for a brace.",
      );
    } else if (quoted.some((one) => /^'<[^\s<>]+>/.test(one) && !/>'$/.test(one))) {
      notes.doubt(
        "has an apostrophe before a tag, which makes all up to the next apostrophe plain text. Write '' or ’ for an apostrophe.",
      );
    } else if (hasLoneBrace(text)) {
      notes.doubt(lacksBrace("{name}, or '}' for a brace"));
    }
    return parts;
  },
};
