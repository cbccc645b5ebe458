import { quote } from '../problems.js';
import { call, type Part, type Syntax, type Use } from './syntax.js';

const TOKEN = /\{\{|\}\}|\{(\d{1,6}) *(?:, *(-?\d{1,6}) *)?(?::([^{}]*))?\}|[^{}]+|[{}]/g;

/** Intl gives no more decimals than this on Node 20. */
const MAX_DECIMALS = 20;

function item(index: string, width: number, format: string, use: Use): Part {
  const name = `${Number(index)}`;
  const [, specifier, digits] = /^([NFDPX])(\d{1,2})?$/i.exec(format) ?? [];
  const precision = digits ? Number(digits) : undefined;
  if (format && (!specifier || (/[NFP]/i.test(specifier) && Number(digits) > MAX_DECIMALS))) {
    throw new SyntaxError(`the format ${quote(format)} is not one of N, F, D, P and X`);
  }
  // D and F are also formats of dates.
  use(name, /[NPX]/i.test(format) ? 'number' : 'any');
  return call('dotnetItem', name, width || undefined, specifier, precision);
}

/** .NET's composite formatting, as `string.Format` reads it. */
export const dotnet: Syntax = {
  onlyWithValues: true,
  parse(text, use) {
    return Array.from(text.matchAll(TOKEN), ([token, index, width = '0', format = '']) => {
      if (index) return item(index, Number(width), format, use);
      if (token === '{' || token === '}') {
        throw new SyntaxError(`a "${token}" is not part of an item such as {0} and is not doubled`);
      }
      return token === '{{' || token === '}}' ? token.charAt(0) : token;
    });
  },
};
