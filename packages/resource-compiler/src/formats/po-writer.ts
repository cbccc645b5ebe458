import { libraries } from '../libraries.js';
import { expressionOf, ruleOf } from '../syntaxes/i18next-v3.js';
import { indexesOf } from '../syntaxes/plural-rule.js';
import type { Cell } from './format.js';
import { Cutter, type Item, itemOf, type Style, type Writer } from './outline.js';
import { charsetIn, itemsIn, STRINGS } from './po.js';

const STATEMENT = (keyword: string): string => String.raw`\s*${keyword}${STRINGS}`;
/** A blank line or an obsolete entry ends the comments of what came before. */
const LEAD = /(?:(?:\s|#.*[\r\n])*(?:#~.*|(?:\r\n|\r(?!\n)|\n)[ \t]*(?=[\r\n])))?\s*/y;
const HEAD = new RegExp(String.raw`(?:\s|#.*[\r\n])*(?:${STATEMENT('msgctxt')}\s*)?`, 'y');
const NAME = new RegExp(STATEMENT('msgid'), 'y');
const MIDDLE = new RegExp(String.raw`(?:${STATEMENT('msgid_plural')})?\s*`, 'y');
const VALUE = new RegExp(`(?:${STATEMENT(String.raw`msgstr(?:\[\d+\])?`)})+`, 'y');

/** With its comments, and the blank lines after it. */
const OBSOLETE = /(?<=^|[\r\n])(?:#(?!~).*\r?\n)*(?:#~.*(?:\r?\n|$))+\s*/g;
const NAME_IN_OBSOLETE = new RegExp(`^ *msgid${STRINGS}`, 'm');
/** The flag, with its line if it is the only one, and the lines that show an earlier `msgid`. */
const FUZZY = /^(?:#, *fuzzy *$|#\|.*)\s*|(?<=^#(?:,.*)?), *fuzzy\b/gm;

/** gettext breaks its lines here, unless it is told not to. */
const WIDTH = 79;

const contexts = new WeakMap<Item, string>();
const folds = new WeakMap<Style, boolean>();

function statementOf(keyword: string, text: string, style: Style): string {
  if (!folds.has(style)) folds.set(style, /^".*[^n\r\n]"\s+"/m.test(style.source));
  const options = { foldLength: folds.get(style) ? WIDTH : 0, compactMultiline: false };
  return libraries.po().formatKeyword(keyword, text, undefined, options).join(style.eol);
}

const holds = (item: Item, { context = '' }: Cell): boolean => contexts.get(item) === context;

export function headerOf(fields: Readonly<Record<string, string>>): string {
  const all = {
    ...fields,
    'MIME-Version': '1.0',
    'Content-Type': 'text/plain; charset=UTF-8',
    'Content-Transfer-Encoding': '8bit',
  };
  const { escapeString } = libraries.po();
  const lines = Object.entries(all).map(([name, text]) => `"${name}: ${escapeString(text)}\\n"\n`);
  return `msgid ""\nmsgstr ""\n${lines.join('')}`;
}

export const poWriter: Writer = {
  outline({ source, eol }) {
    const cut = new Cutter(source);
    const content = source.replace(/\r\n?/g, '\n');
    const all = [...itemsIn({ content, placeOf: () => ({ file: '' }) }, charsetIn(content))];
    const open = all.length > 0 ? cut.take(LEAD) : cut.upTo(source.trimEnd().length);
    const items = all.map(({ msgid, msgctxt }) => {
      const item = itemOf({
        name: msgid,
        lead: cut.take(LEAD),
        head: cut.take(HEAD),
        written: cut.take(NAME),
        middle: cut.take(MIDDLE),
        value: cut.take(VALUE),
      });
      contexts.set(item, msgctxt ?? '');
      return item;
    });
    return { open, items, close: cut.upTo(), gap: eol + eol };
  },
  blank(model, locale) {
    const count = Math.max(...indexesOf(ruleOf(locale))) + 1;
    return headerOf({
      Language: locale.replaceAll('-', '_'),
      'Plural-Forms': `nplurals=${count}; plural=(${expressionOf(locale)});`,
    }).replaceAll('\n', model?.eol ?? '\n');
  },
  fresh(_group, cell, twins, { source, eol }) {
    const { head = '', middle = eol } = twins.find((twin) => holds(twin, cell)) ?? {};
    const length = Number(/\bnplurals\s*=\s*(\d)/.exec(source)?.[1] ?? 2);
    const forms = Array.from({ length }, (_, form) => `msgstr[${form}] ""`);
    const item = itemOf({
      // A translator's own comments are about that other file.
      head: head.replace(/^#(?![.:,]).*\s*/gm, '').replace(/\r\n?|\n/g, eol),
      middle: middle.replace(/\r\n?|\n/g, eol),
      value: cell.form === undefined ? 'msgstr ""' : forms.join(eol),
    });
    contexts.set(item, cell.context ?? '');
    return item;
  },
  spell: (name, _target, style) => statementOf('msgid', name, style),
  write({ text, form }, { item }, style) {
    const keyword = form === undefined ? 'msgstr' : `msgstr[${form}]`;
    const old = new RegExp(keyword.replace('[', '\\[') + STRINGS);
    const [value, written] = [item.value as string, statementOf(keyword, text, style)];
    item.value = old.test(value) ? value.replace(old, () => written) : value + style.eol + written;
    item.head = item.head.replace(FUZZY, '');
  },
  holds,
  withoutObsolete: (source, keys) =>
    source.replace(OBSOLETE, (entry) => {
      const [written = ''] = NAME_IN_OBSOLETE.exec(entry.replace(/^#~(?!\|)/gm, '')) ?? [];
      const pieces = Array.from(written.matchAll(/"(.*)"/g), ([, piece]) => piece);
      return keys.has(libraries.po().unescapeString(pieces.join(''))) ? '' : entry;
    }),
};
