// The plural rules of i18next's JSON version 3, which came from gettext and not from CLDR.
import { pluralRule } from './plural-rule.js';
import type { Code } from './syntax.js';

const FEW = 'n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20)';
const ENDS_IN_ONE = 'n%10==1 && n%100!=11';

/** Languages → their rule. These write `key` and `key_plural`, and so do all that are not listed. */
const WITH_TWO_FORMS = {
  'ach ak am arn br fil gun ln mfe mg mi oc pt tg ti tr uz wa': 'n>1',
  'pt-PT': 'n!=1',
  fr: 'n>=2',
  'is mk': `!(${ENDS_IN_ONE})`,
};

/** These number their forms: `key_0`, `key_1` and so on. */
const NUMBERED = {
  'ay bo cgg fa ht id ja jbo ka km ko ky lo ms sah su th tt ug vi wo zh': '0',
  'be bs dz hr ru sr uk': `${ENDS_IN_ONE} ? 0 : ${FEW} ? 1 : 2`,
  'csb pl': `n==1 ? 0 : ${FEW} ? 1 : 2`,
  'cs sk': 'n==1 ? 0 : n>=2 && n<=4 ? 1 : 2',
  ar: 'n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5',
  cy: 'n==1 ? 0 : n==2 ? 1 : n==8 || n==11 ? 3 : 2',
  ga: 'n==1 ? 0 : n==2 ? 1 : n<7 ? 2 : n<11 ? 3 : 4',
  gd: 'n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>2 && n<20 ? 2 : 3',
  he: 'n==1 ? 0 : n==2 ? 1 : n>10 && n%10==0 ? 2 : 3',
  jv: 'n!=0',
  kw: 'n==1 ? 0 : n==2 ? 1 : n==3 ? 2 : 3',
  lt: `${ENDS_IN_ONE} ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2`,
  lv: `${ENDS_IN_ONE} ? 0 : n!=0 ? 1 : 2`,
  mnk: 'n==0 ? 0 : n==1 ? 1 : 2',
  mt: 'n==1 ? 0 : n==0 || n%100>1 && n%100<11 ? 1 : n%100>10 && n%100<20 ? 2 : 3',
  or: 'n!=1',
  ro: 'n==1 ? 0 : n==0 || n%100>0 && n%100<20 ? 1 : 2',
  sl: 'n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0',
};

const RULES = new Map(
  [WITH_TWO_FORMS, NUMBERED].flatMap((table) =>
    Object.entries(table).flatMap(([tags, rule]) =>
      tags.split(' ').map((tag) => [tag, { rule, isNumbered: table === NUMBERED }] as const),
    ),
  ),
);

function entryOf(locale: string): { rule: string; isNumbered: boolean } {
  return (
    RULES.get(locale) ?? RULES.get(locale.replace(/-.*/, '')) ?? { rule: 'n!=1', isNumbered: false }
  );
}

export function numbersItsForms(locale: string): boolean {
  return entryOf(locale).isNumbered;
}

/** In C, as gettext writes it. */
export const expressionOf = (locale: string): string => entryOf(locale).rule;

export function ruleOf(locale: string): Code {
  return pluralRule(expressionOf(locale));
}
