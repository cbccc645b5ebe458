// .NET's custom formats, as in {0:#,##0.0} and {0:yyyy-MM-dd}. Each reader gives `undefined` for what
// is not of its kind, or not supported.
import type { Section } from '@callerinfo/runtime/v1';
import { call, compact, type Part } from './syntax.js';

/** A token, which is literal text if it has the second entry. */
function tokensOf(format: string, symbol: RegExp): [token: string, text?: string][] {
  const pattern = new RegExp(`\\\\([^])|'([^']*)'?|"([^"]*)"?|(${symbol.source})|[^]`, 'g');
  return Array.from(format.matchAll(pattern), ([token, escaped, single, double, known]) =>
    known ? [token] : [token, escaped ?? single ?? double ?? token],
  );
}

function sectionOf(tokens: ReturnType<typeof tokensOf>): Section {
  const [whole, fraction] = [[''], ['']];
  let side = whole;
  let [firstZero, lastZero, shift, commas, grouped] = [Infinity, 0, 0, 0, false];
  for (const [token, text] of tokens) {
    if (text !== undefined || token === '%' || token === '‰') {
      side.push(`${side.pop()}${text ?? token}`);
      if (text === undefined) shift += token === '%' ? 2 : 3;
    } else if (token === '.') side = fraction;
    else if (token === ',') commas += Number(side === whole && whole.length > 1);
    else {
      if (token === '0' && side === whole) firstZero = Math.min(firstZero, whole.length);
      if (token === '0' && side === fraction) lastZero = fraction.length;
      // Commas between digits group them, and each after the last divides by a thousand.
      if (side === whole && commas > 0) [grouped, commas] = [true, 0];
      side.push('');
    }
  }
  const least = [Math.max(whole.length - firstZero, 0), lastZero] as const;
  return { whole, fraction, least, shift: shift - 3 * commas, grouped };
}

export function customNumber(name: string, width: number, format: string): Part | undefined {
  const tokens = tokensOf(format, /[eE][-+]?0|[0#.,%‰;]/);
  const symbols = tokens.flatMap(([token, text]) => (text === undefined ? token : []));
  if (!symbols.some((one) => /^[0#]$/.test(one)) || symbols.some((one) => one.length > 1)) {
    return undefined;
  }
  const sections: (typeof tokens)[] = [[]];
  for (const token of tokens) {
    if (token[0] === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  const [first = [], ...others] = sections.slice(0, 3);
  return call('dotnetNumber', name, width, [
    sectionOf(first),
    ...others.map((one) => (one[0] ? sectionOf(one) : null)),
  ]);
}

const DATE_FIELDS: Readonly<Record<string, string>> = {
  ddd: 'EEE',
  dddd: 'EEEE',
  tt: 'a',
  fff: 'SSS',
};

export function customDate(name: string, width: number, format: string): Part | undefined {
  const tokens = tokensOf(format, /y+|M+|d+|H+|h+|m+|s+|f+|F+|t+|z+|g+|K|%|\//);
  const parts = tokens.map(([token, text]) => {
    const field = /^(yy|yyyy|M{1,4}|dd?|HH?|hh?|mm?|ss?|\/)$/.test(token)
      ? token
      : DATE_FIELDS[token];
    return text ?? (field && call('dateField', name, field));
  });
  if (
    !parts.every((part) => part !== undefined) ||
    parts.every((part) => typeof part === 'string')
  ) {
    return undefined;
  }
  return call('dotnetDate', name, width, compact(parts));
}
