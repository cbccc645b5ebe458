import type { Option } from '@callerinfo/runtime/v1';
import { quote } from '../problems.js';
import { numbersItsForms, ruleOf } from './i18next-v3.js';
import {
  accepted,
  type ArgumentType,
  Call,
  call,
  Code,
  compact,
  lacksBrace,
  type Notes,
  type Part,
  rootOf,
  type Syntax,
  type Use,
} from './syntax.js';

const PLACEHOLDER = /(\{\{[^{}\n]+\}\})/;
/** The key of a `$t(`, with a look at its options. */
const LINK = /(?<=\$t\(\s*)[^\s,()](?:[^,()]|\([^,()]*\))*?(?=\s*(?:\)|,([^()]*)))/g;
const UNIT = /^(year|quarter|month|week|day|hour|minute|second)s?$/;

/** `minimumFractionDigits: 2; useGrouping: false` as an object. */
function readOptions(source: string): Record<string, unknown> {
  const pairs = source.split(';').filter((pair) => pair.trim());
  return Object.fromEntries(
    pairs.map((pair) => {
      const [name = '', ...rest] = pair.split(':');
      const value = rest.join(':').trim().replace(/^'|'$/g, '');
      if (value === 'true' || value === 'false') return [name.trim(), value === 'true'];
      return [name.trim(), /^\d+$/.test(value) ? Number(value) : value];
    }),
  );
}

/** What a placeholder's value has to be, and the part that formats it. */
type Format = readonly [type: ArgumentType, part: Call];

/** `make` is the call of a runtime function, in which `o` holds the options. */
function tunable(
  type: ArgumentType,
  name: Call['name'],
  options: object,
  make = '("value", o)',
): Format[] {
  return [[type, new Call('withParams', [new Code(`(o) => ${name}${make}`, [name]), options])]];
}

function formatter(format: string, notes: Notes): Format[] {
  const open = format.indexOf('(');
  const name = (open < 0 ? format : format.slice(0, open)).trim();
  const source = open < 0 ? '' : format.slice(open + 1, -1).trim();
  // `currency(USD)` and `relativetime(day)` leave out the name of their one option.
  const optionsOr = (only: string): Record<string, unknown> =>
    source.includes(':') ? readOptions(source) : source ? { [only]: source } : {};
  switch (name.toLowerCase()) {
    case 'number':
      return tunable('number', 'number', accepted(Intl.NumberFormat, readOptions(source)));
    case 'currency': {
      // The call may bring the currency.
      const options = { ...optionsOr('currency'), style: 'currency' } as const;
      accepted(Intl.NumberFormat, { currency: 'EUR', ...options });
      return tunable('number', 'number', options);
    }
    case 'datetime':
      return tunable('date', 'date', accepted(Intl.DateTimeFormat, readOptions(source)));
    case 'list':
      return tunable('any', 'list', accepted(Intl.ListFormat, readOptions(source)));
    case 'relativetime': {
      const options = { range: 'day', ...optionsOr('range') };
      if (!UNIT.test(`${options.range}`)) {
        throw new SyntaxError(`${quote(`${options.range}`)} is no unit of time`);
      }
      accepted(Intl.RelativeTimeFormat, options as object);
      return tunable('number', 'relativeTime', options, '("value", o.range, o)');
    }
    default:
      notes.advise(
        `has the format ${quote(name)}, which i18next does not have built in. It is left out, so pass the value formatted.`,
      );
      return [];
  }
}

/** Splits at the commas that are outside parentheses. */
function listIn(source: string): string[] {
  return (source.match(/(?:[^,(]|\([^()]*\)?)+/g) ?? []).map((one) => one.trim());
}

function placeholder(source: string, use: Use, notes: Notes): Part {
  const [, path = '', rest = ''] = /^-?([^,]*)(.*)$/s.exec(source.slice(2, -2)) ?? [];
  const name = path.trim();
  const all = listIn(rest).flatMap((format) => (format ? formatter(format, notes) : []));
  const root = rootOf(name);
  use(root, (root === name && all[0]?.[0]) || 'any');
  const parts = all.map(([, part]) => part);
  return call('interpolation', name, source, parts.length > 1 ? call('formats', parts) : parts[0]);
}

function interpolated(text: string, use: Use, notes: Notes): Part[] {
  const pieces = text.split(PLACEHOLDER);
  if (
    pieces.some(
      (piece, index) =>
        index % 2 === 0 && /\{\{ ?\w|(?<![{"])\{ ?\w+ ?\}\}|^[^{]*\w ?\}\}/.test(piece),
    )
  ) {
    notes.doubt(lacksBrace('{{name}}'));
  } else if (/\$ ?t ?\(/.test(text)) {
    notes.doubt(
      'has a $t( that is not closed or has a space, and so is plain text. Write $t(key).',
    );
  }
  return compact(
    pieces.map((piece, index) => (index % 2 ? placeholder(piece, use, notes) : piece)),
  );
}

/** The JSON of `$t(key, {…})`, in which a placeholder may stand for a whole value. */
function optionsIn(source: string, use: Use, notes: Notes): [string, unknown][] {
  const json = (source.includes('"') ? source : source.replaceAll("'", '"')).replace(
    /"(?:[^"\\]|\\.)*"?|\{\{([^{}]+)\}\}/g,
    (token, path?: string) => (path ? JSON.stringify([path.trim()]) : token),
  );
  let options: object;
  try {
    options = JSON.parse(json) as object;
  } catch (cause) {
    throw new SyntaxError(`the options ${quote(source)} are not JSON`, { cause });
  }
  return Object.entries(options).map(([name, value]: [string, unknown]) => {
    if (/^(lngs|returnObjects|joinArrays)$/.test(name)) {
      throw new SyntaxError(`the option ${quote(name)} of $t() is not supported`);
    }
    if (typeof value === 'string') return [name, interpolated(value, use, notes)];
    if (typeof value !== 'object' || !value) return [name, value];
    if (/^(replace|formatParams)$/.test(name) && !/\{\{|\[/.test(JSON.stringify(value))) {
      return [name, { data: value } satisfies Option];
    }
    const [path] = Array.isArray(value) ? (value as unknown[]) : [];
    if (typeof path !== 'string' || !source.includes('{{')) {
      throw new SyntaxError(`the option ${quote(name)} of $t() is no text or number`);
    }
    return [name, { path } satisfies Option];
  });
}

function nesting(source: string, use: Use, notes: Notes): Part {
  const [, key = '', rest = ''] = /^((?:\{\{[^{}]*\}\}|[^,])*),?(.*)$/s.exec(source) ?? [];
  const end = rest.lastIndexOf('}') + 1;
  for (const format of listIn(rest.slice(end)).filter(Boolean)) {
    notes.advise(`has the format ${quote(format)} in $t(). It is left out.`);
  }
  const options = end > 0 ? optionsIn(rest.slice(0, end), use, notes) : undefined;
  const isOpen =
    PLACEHOLDER.test(key) || options?.some(([name]) => /^(ns$|defaultValue)/.test(name));
  notes.nests(isOpen ? null : key.trim());
  return new Call('nested', [interpolated(key, use, notes), options]);
}

/** The index of the `)` that closes the `(` before `start`, or -1. */
function closing(text: string, start: number): number {
  const tokens = /"[^"]*"|[()]/g;
  tokens.lastIndex = start;
  for (let open = 1, match; (match = tokens.exec(text));) {
    if (match[0] === '(') open++;
    else if (match[0] === ')' && --open === 0) return match.index;
  }
  return -1;
}

/** i18next's JSON, versions 3 and 4. `context` and `ns:key` are found at run time. */
export const i18next: Syntax = {
  parse(text, use, notes) {
    const parts: Part[][] = [];
    let done = 0;
    for (let start, end; (start = text.indexOf('$t(', done)) >= 0; done = end + 1) {
      if ((end = closing(text, start + 3)) < 0) break;
      parts.push(interpolated(text.slice(done, start), use, notes));
      parts.push([nesting(text.slice(start + 3, end), use, notes)]);
    }
    return [...parts.flat(), ...interpolated(text.slice(done), use, notes)];
  },
  relink: (text, rename) =>
    text.replace(LINK, (key, options?: string) => rename(key, options) ?? key),
  plurals: {
    split(key, table, locale) {
      const [, form] =
        /_((?:ordinal_)?(?:zero|one|two|few|many|other)|plural|[0-5])$/.exec(key) ?? [];
      if (!form) return undefined;
      const base = key.slice(0, -form.length - 1);
      // `step_1` and `step_2` are keys of their own.
      const isForm = /\D/.test(form) || (numbersItsForms(locale) && table.has(`${base}_0`));
      return isForm ? [base, form] : undefined;
    },
    join(forms, locale) {
      const isOld = forms.some(([form]) => /plural|\d/.test(form));
      return new Call('pluralSuffixes', [forms, isOld ? ruleOf(locale) : undefined]);
    },
  },
};
