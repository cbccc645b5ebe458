// The patterns that Java and ICU share, as in {0,number,#,##0.00} and {0,date,yyyy-MM-dd}.
import { quote } from '../problems.js';
import { accepted, call, type Part } from './syntax.js';

const DECIMAL = /^([^#0,.;'¤‰]*)([#,]*[0,]*)(?:\.(0*)(#*))?([^#0-9,.;'¤‰]*)$/;

/** Far beyond any real pattern, and short enough that matching `DECIMAL` cannot take long. */
const MAX_LENGTH = 200;

function checkLength(pattern: string): void {
  if (pattern.length > MAX_LENGTH) {
    throw new SyntaxError(`a style is longer than ${MAX_LENGTH} characters`);
  }
}

/** Digits, grouping, a percent sign and literal text around them. */
export function decimalPattern(name: string, pattern: string): Part[] {
  checkLength(pattern);
  const [, prefix = '', whole = '', fixed = '', optional = '', suffix = ''] =
    DECIMAL.exec(pattern) ?? [];
  if (!/[#0]/.test(whole + fixed + optional)) {
    throw new SyntaxError(`the number style ${quote(pattern)} is not supported`);
  }
  // `#.00` has no digit before the point, but `#.##` is read as `0.##`, and `.##` as `.0#`.
  const zeros = whole.replace(/[#,]/g, '').length;
  const isBare = zeros === 0 && (fixed !== '' || !whole.includes('#'));
  const options = accepted<Intl.NumberFormatOptions>(Intl.NumberFormat, {
    useGrouping: whole.includes(','),
    minimumIntegerDigits: zeros || 1,
    minimumFractionDigits: fixed.length || Number(isBare),
    maximumFractionDigits: fixed.length + optional.length,
    roundingMode: 'halfEven',
  });
  const scale = (prefix + suffix).includes('%') ? 100 : 1;
  return [
    call(
      'decimal',
      name,
      isBare ? { ...options, minimumIntegerDigits: 0 } : options,
      scale,
      prefix,
      suffix,
    ),
  ];
}

/** Letters for the fields of a date, and literal text between them or in quotes. */
export function datePattern(name: string, pattern: string): Part[] {
  checkLength(pattern);
  const tokens = pattern.match(/'(?:''|[^'])+'|''|([a-zA-Z])\1*|[^a-zA-Z']+|'/g) ?? [];
  return tokens.map((token) => {
    if (token === "''") return "'";
    if (/^'./s.test(token)) return token.slice(1, -1).replaceAll("''", "'");
    if (/^[^a-zA-Z']/.test(token)) return token;
    if (/^([yMdEHhmsa]|SSS$)/.test(token)) return call('dateField', name, token);
    throw new SyntaxError(`the date style ${quote(pattern)} is not supported`);
  });
}
