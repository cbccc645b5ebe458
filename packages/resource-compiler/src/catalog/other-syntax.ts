// Texts that seem to be written for another library. Many of its signs may also be meant as they stand.
import type { TextEntry } from '../formats/format.js';
import type { SyntaxName } from '../syntaxes/index.js';

interface Sign {
  readonly syntax?: SyntaxName;
  readonly example: string;
  readonly test: (text: string) => boolean;
  /** How many such texts it takes for each one with a placeholder of the file's own syntax. */
  readonly share: number;
}

const LONGEST = 5000;

const matches = (pattern: RegExp) => (text: string) => pattern.test(text);

/** As opposed to a title such as "Cart | Shop". */
function hasForms(text: string): boolean {
  const [first = '', ...others] = text.split(' | ');
  if (others.length === 0 || others.length > 3 || text.includes('\n')) return false;
  const stem = /\p{L}{3,}(?=\p{L}?\P{L}*$)/u.exec(first.slice(-40))?.[0];
  return (
    /^(no|one|1)\b/i.test(first) ||
    others.some((one) => /\{(n|count)\}/.test(one) || (!!stem && one.includes(stem)))
  );
}

/** A sum or a share may stand after its sign. */
const AMOUNT = '(?!\\w*(amount|price|total|cost|sum|value|percent|pct|fee|balance)|\\d|n\\})';

const SIGNS: readonly Sign[] = [
  { example: '%{name}', test: matches(new RegExp(`%\\{${AMOUNT} ?\\w+ ?\\}`, 'i')), share: 1 },
  { example: '${name}', test: matches(new RegExp(`\\$\\{${AMOUNT} ?\\w+ ?\\}`, 'i')), share: 1 },
  // As an input method for Chinese or Japanese writes braces.
  { example: '｛name｝', test: matches(/｛ ?\w+ ?[｝},]|\w｝/), share: 0 },
  {
    syntax: 'i18next',
    example: '{{name}}',
    test: matches(/(?<![\w=] ?)\{\{ ?[a-z][\w.]* ?\}\}|^[^{]*\{\{ ?[a-z][\w.]* ?\}\}/i),
    share: 1,
  },
  {
    syntax: 'printf',
    example: '%s',
    test: matches(/(?<![\w%])%(\d\$|\(\w+\)|\.\d)?[sdfn](?![\w%/:-])/),
    share: 0.1,
  },
  {
    syntax: 'vue-i18n',
    example: '@:key',
    test: matches(/(?<!\w)@(\.[a-z]+)?:[\w{]|\{'[@|]'\}/),
    share: 0,
  },
  { syntax: 'vue-i18n', example: 'one | many', test: hasForms, share: 0.02 },
];

const ICU: Sign = {
  syntax: 'icu',
  example: '{name}',
  test: matches(/(?<![{$%])\{\w+(\}(?!\})|, ?(plural|select),)/),
  share: 1,
};

/** The example of a sign in a translation, where the neutral text has not even its character. */
export function signIn(
  translation: string,
  neutral: string,
  own: SyntaxName | undefined,
): string | undefined {
  if (own === 'none' || own === 'chrome' || translation.length > LONGEST) return undefined;
  return SIGNS.find(({ syntax, example, test }) => {
    const [character = '{'] = /[%$@|｛]/.exec(example) ?? [];
    return (!syntax || syntax !== own) && !neutral.includes(character) && test(translation);
  })?.example;
}

export interface Guess {
  readonly entries: readonly TextEntry[];
  /** The rest of a sentence about the first of them, and the fix. */
  readonly sentence: string;
}

export function guessSyntax(entries: readonly TextEntry[], own: SyntaxName): Guess | undefined {
  if (own === 'none' || own === 'chrome') return undefined;
  const isBraced = own !== 'i18next' && own !== 'printf';
  const signs = [...SIGNS, ...(own === 'i18next' ? [ICU] : [])].filter(
    ({ syntax }) => syntax !== own,
  );
  const some = entries.filter(
    ({ text, role }) => role !== 'side' && text.length <= LONGEST && /[{%@|｛｝]/.test(text),
  );
  const isOwn = (text: string): boolean =>
    isBraced ? /(?<![{$%])\{(?!\{)/.test(text) : text.includes(own === 'printf' ? '%' : '{{');
  const native = some.filter(({ text }) => isOwn(text)).length;
  for (const { syntax, example, test, share } of signs) {
    // In .NET, `{{` is a brace.
    if (syntax === 'i18next' && own === 'dotnet') continue;
    const found = some.filter(({ text }) => test(text));
    if (found.length <= share * native) continue;
    const fix = syntax
      ? `Set callerinfo.syntax to "${syntax}" in package.json.`
      : 'We do not read that syntax: write {name}, or set callerinfo.syntax to "none" and fill the texts yourself.';
    return {
      entries: found,
      sentence: `seems to be written as in "${example}", which is not ${own}. ${fix}`,
    };
  }
  return undefined;
}
