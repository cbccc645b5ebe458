import { quote } from '../problems.js';
import { accepted, type Call, call, type Part, type Syntax, type Use } from './syntax.js';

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

function formatter(format: string): Call | undefined {
  const [, name = '', source = ''] = /^([^(]*)(?:\((.*)\))?$/s.exec(format) ?? [];
  switch (name.trim().toLowerCase()) {
    case 'number':
      return call('number', 'value', accepted(Intl.NumberFormat, readOptions(source)));
    case 'currency': {
      const options = source.includes(':') ? readOptions(source) : { currency: source.trim() };
      const currency = { ...options, style: 'currency' } as const;
      return call('number', 'value', accepted(Intl.NumberFormat, currency));
    }
    case 'datetime':
      return call('date', 'value', accepted(Intl.DateTimeFormat, readOptions(source)));
    case 'list':
    case 'relativetime':
      throw new SyntaxError(`the format ${quote(name)} is not supported`);
    default:
      // i18next also inserts the plain value for a format that it does not know.
      return undefined;
  }
}

function placeholder(source: string, use: Use): Part {
  const [path = '', ...rest] = source.slice(2, -2).replace(/^-/, '').split(',');
  const name = path.trim();
  const format = formatter(rest.join(',').trim());
  const [root = name] = name.split('.');
  if (!format || root !== name) use(root, 'any');
  else use(name, format.name === 'date' ? 'date' : 'number');
  return call('interpolation', name, source, format);
}

/** i18next's JSON, version 4. */
export const i18next: Syntax = {
  parse(text, use) {
    if (/\$t\([^()]+\)/.test(text)) throw new SyntaxError('nesting with $t() is not supported');
    const pieces = text.split(/(\{\{[^{}\n]+\}\})/);
    return pieces.map((piece, index) => (index % 2 ? placeholder(piece, use) : piece));
  },
  plurals: {
    split(key) {
      const suffix = /_((?:ordinal_)?(?:zero|one|two|few|many|other))$/.exec(key);
      return suffix?.[1] ? [key.slice(0, suffix.index), suffix[1]] : undefined;
    },
    join(forms, use) {
      use('count', 'number');
      return call('pluralSuffixes', forms);
    },
  },
};
