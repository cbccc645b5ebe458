import { quote } from '../problems.js';
import { customDate, customNumber } from './dotnet-formats.js';
import { call, type Part, type Syntax, type Use } from './syntax.js';

const TOKEN = /\{\{|\}\}|\{(\d{1,6}) *(?:, *(-?\d{1,6}) *)?(?::([^{}]*))?\}|[^{}]+|[{}]/g;

/** Code or data, as in `Write { a: 1 }`, which no call can mean to format. */
const isCode = (text: string): boolean =>
  /\{\s[^{}]*\s\}|\{"/.test(text) && !/\{\s*\d|\d\}|\{\{|\{\s*\w+\s*\}/.test(text);

/** Intl gives no more decimals than this on Node 20. */
const MAX_DECIMALS = 20;

/** Far beyond any real format. */
const MAX_LENGTH = 200;

function item(name: string, width: number, format: string, use: Use): Part | undefined {
  // One letter and a precision make a standard format, and all else is a custom one.
  const [isStandard, specifier, digits] = /^(?:([a-z])(\d{1,2})?)?$/i.exec(format) ?? [];
  if (isStandard === undefined) {
    use(name, 'any');
    if (format.length > MAX_LENGTH) return undefined;
    return customNumber(name, width, format) ?? customDate(name, width, format);
  }
  // D, F and G are also formats of dates.
  use(name, /[NPX]/i.test(format) ? 'number' : 'any');
  const precision = digits ? Number(digits) : undefined;
  const isKnown =
    /^([GT]?|[DX]\d*)$/i.test(format) ||
    (/[NFP]/i.test(format) && (precision ?? 0) <= MAX_DECIMALS);
  return isKnown ? call('dotnetItem', name, width || undefined, specifier, precision) : undefined;
}

/** .NET's composite formatting, as `string.Format` reads it. */
export const dotnet: Syntax = {
  onlyWithValues: true,
  parse(text, use, notes) {
    if (isCode(text)) return [text];
    return Array.from(text.matchAll(TOKEN), ([token, index, width = '0', format = '']) => {
      if (index) {
        const part = item(`${Number(index)}`, Number(width), format, use);
        if (!part) {
          notes.advise(
            `has the format ${quote(format)}, which is not supported. That item stays as written.`,
          );
        }
        return part ?? token;
      }
      if (token === '{' || token === '}') {
        throw new SyntaxError(`a "${token}" is not part of an item such as {0} and is not doubled`);
      }
      return token === '{{' || token === '}}' ? token.charAt(0) : token;
    });
  },
};
