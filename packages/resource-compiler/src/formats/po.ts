// gettext's catalogs. The parser gives no places and passes over what it cannot read, so it gets one
// entry at a time, once the shape of that has been checked.
import { isUtf8 } from 'node:buffer';
import type { PoItem } from 'pofile-ts';
import type { Text } from '../input/text.js';
import { libraries } from '../libraries.js';
import { fail, type Place, quote, type Warn } from '../problems.js';
import { pluralRule } from '../syntaxes/plural-rule.js';
import { call, type Code, compact, type Part, type Use } from '../syntaxes/syntax.js';
import type { Cell, Format, TextEntry } from './format.js';

type Item = PoItem & Place;

const COMMENTS = /(?:\s|#.*)*/y;
/** The source of a pattern for what follows a keyword. */
export const STRINGS = String.raw`(?:\s*"(?:[^"\\\n]+(?=["\\])|\\.)*")+`;
const STATEMENT = new RegExp(
  String.raw`\s*(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)(${STRINGS})`,
  'y',
);
const SHAPE = /^(msgctxt )?msgid (msgstr|msgid_plural( msgstr\[\d+\])+)$/;
const ONE_OR_MANY = pluralRule('n != 1');

/** Escapes such as `\303\251` are bytes in the file's encoding, of which the parser would make a character each. */
function withoutBytes(written: string, charset = 'utf8'): string {
  return written.replace(/(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+|\\./g, (run) => {
    if (!/^\\([0-7]|x.)/.test(run)) return run;
    const codes = run.split('\\').slice(1);
    const bytes = Buffer.from(
      codes.map((code) => (code[0] === 'x' ? parseInt(code.slice(1), 16) : parseInt(code, 8))),
    );
    const isUtf = /^utf-?8$/i.test(charset) || !libraries.iconv().encodingExists(charset);
    const text = isUtf
      ? bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1')
      : libraries.iconv().decode(bytes, charset);
    return text.replace(/["\\\n\r]/g, (one) => JSON.stringify(one).slice(1, -1));
  });
}

export const charsetIn = (start: string): string | undefined =>
  /^"Content-Type:.*?charset=(?!CHARSET)([\w-]+)/im.exec(start)?.[1];

export function* itemsIn(
  text: Pick<Text, 'content' | 'placeOf'>,
  charset: string | undefined,
): Generator<Item> {
  const { content } = text;
  let offset = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(content);
  };
  for (;;) {
    const [comments = ''] = take(COMMENTS) ?? [];
    const start = (offset += comments.length);
    if (start >= content.length) return;
    // Flags before an obsolete entry are that one's.
    const own = comments.split(/^[ \t]*#~.*/m).at(-1) ?? '';
    const lines: string[] = own.match(/(?<=^[ \t]*)#[,.].*/gm) ?? [];
    const keywords: string[] = [];
    for (let match; (match = take(STATEMENT)); offset += match[0].length) {
      const [, keyword = '', strings = ''] = match;
      if (keywords.at(-1)?.startsWith('msgstr') && !keyword.startsWith('msgstr')) break;
      const joined = Array.from(strings.matchAll(/"((?:[^"\\]+|\\.)*)"/g), ([, one]) => one).join(
        '',
      );
      // The parser drops an entry whose msgid is empty, as the header's is.
      lines.push(`${keyword} "${keyword === 'msgid' ? '-' : ''}${withoutBytes(joined, charset)}"`);
      keywords.push(keyword);
    }
    const [item] = SHAPE.test(keywords.join(' ')) ? itemsOf(lines) : [];
    if (!item) {
      const cause = 'Malformed entry: expected msgid "…" and msgstr "…", each closed on its line.';
      fail('malformed', text.placeOf(start), cause);
    }
    yield { ...item, msgid: item.msgid.slice(1), ...text.placeOf(start) };
  }
}

function itemsOf(lines: readonly string[]): PoItem[] {
  const { createPoFile, parseItems } = libraries.po();
  const file = createPoFile();
  parseItems([...lines], file, undefined);
  return file.items;
}

function ruleIn(header: Item | undefined, plural: Item, warn: Warn): Code {
  const [, expression] =
    /^Plural-Forms:.*?\bplural\s*=([^;\n]*)/im.exec(header?.msgstr[0] ?? '') ?? [];
  if (!header || expression === undefined) {
    warn(
      'plural-forms',
      plural,
      'The header has no Plural-Forms, so only a count of 1 takes the first form.',
    );
    return ONE_OR_MANY;
  }
  try {
    return pluralRule(expression);
  } catch (error) {
    return fail('malformed', header, `Malformed Plural-Forms: ${(error as Error).message}.`);
  }
}

/** What one entry shows. Without a rule, it has one text. */
interface Variant {
  readonly context: string;
  readonly texts: readonly string[];
  readonly rule: Code | undefined;
}

function partsOf({ texts, rule }: Variant, parse: (text: string) => Part[], use: Use): Part[] {
  if (!rule) return parse(texts[0] ?? '');
  use('count', 'number');
  return [
    call(
      'pluralForms',
      rule,
      texts.map((text) => (text ? compact(parse(text)) : null)),
    ),
  ];
}

/** In the neutral texts, a context that is not known gives the msgid. Elsewhere it is untranslated. */
function entryOf(
  items: readonly Item[],
  variants: readonly Variant[],
  isLast: boolean,
): TextEntry[] {
  const [{ msgid: key, msgid_plural: plural, file, line, column }] = items as [Item];
  const plain = variants.find(({ context }) => !context) ?? variants[0];
  if (!plain) return [];
  const entry = { key, text: plain.texts[0] ?? '', file, line, column };
  const hasContexts = items.some(({ msgctxt }) => msgctxt);
  if (!hasContexts && !plain.rule) return [entry];
  const compose: TextEntry['compose'] = (parse, use) => {
    if (!hasContexts) return partsOf(plain, parse, use);
    const cases = variants.map((one) => [one.context, compact(partsOf(one, parse, use))] as const);
    const otherwise = isLast ? compact(partsOf(sourceOf(items[0] as Item), parse, use)) : undefined;
    return [call('contexts', cases, otherwise)];
  };
  const pieces = variants.flatMap(({ context, texts }) => [context, ...texts]);
  return [{ ...entry, compose, pieces, plural: plural ?? undefined }];
}

function sourceOf({ msgctxt, msgid, msgid_plural: plural }: Item): Variant {
  const texts = plural === null ? [msgid] : [msgid, plural];
  return {
    context: msgctxt ?? '',
    texts,
    rule: plural === null ? undefined : ONE_OR_MANY,
  };
}

function cellsOf({ msgid, msgid_plural: plural, msgctxt, msgstr, flags }: Item): Cell[] {
  return (msgstr.length > 0 ? msgstr : ['']).map((text, form) => ({
    key: msgid,
    ...(flags.fuzzy ? { text: '', draft: text } : { text }),
    source: form > 0 && plural !== null ? plural : msgid,
    ...(msgctxt && { context: msgctxt }),
    ...(plural !== null && { form }),
  }));
}

/** `.po` and `.pot`. Each `msgid` is a key and its neutral text. */
export const po: Format = {
  syntax: 'icu',
  duplicates: 'first',
  yields: true,
  hints: (bytes) => ({ declared: charsetIn(bytes.toString('latin1', 0, 2 ** 14)) }),
  cells(text, { warn }) {
    const items = [...itemsIn(text, charsetIn(text.content))];
    const header = items.find(({ msgid, msgctxt }) => !msgid && !msgctxt);
    const cells = items.flatMap((item) => (item === header ? [] : cellsOf(item)));
    return { cells, rule: items[0] && ruleIn(header, items[0], warn) };
  },
  read(text, { warn, isNeutral, syntax }) {
    const byKey = new Map<string, Item[]>();
    const printf: Item[] = [];
    let header: Item | undefined;
    for (const item of itemsIn(text, charsetIn(text.content))) {
      const { msgid, msgctxt, flags } = item;
      const same = byKey.get(msgid) ?? [];
      if (!msgid && !msgctxt) header ??= item;
      else if (same.some((other) => (other.msgctxt ?? '') === (msgctxt ?? ''))) {
        warn('duplicate-key', item, `The key ${quote(msgid)} is repeated; the first one counts.`, [
          msgid,
        ]);
      } else byKey.set(msgid, [...same, item]);
      const isFormat = Object.keys(flags).some((flag) => /^(?!no-).*-format$/.test(flag));
      if (isFormat && msgid.includes('%')) printf.push(item);
    }
    if (printf[0] && syntax !== 'printf') {
      const cause = `${quote(printf[0].msgid)} has printf placeholders, which stay as written. Set callerinfo.syntax to "printf" in package.json.`;
      warn(
        'other-syntax',
        printf[0],
        cause,
        printf.map(({ msgid }) => msgid),
      );
    }

    let rule: Code | undefined;
    const translationOf = (item: Item): Variant | undefined => {
      const { msgctxt, msgid_plural: plural, msgstr: texts, flags } = item;
      if (flags.fuzzy || !texts[0]) return undefined;
      return {
        context: msgctxt ?? '',
        texts,
        rule: plural === null ? undefined : (rule ??= ruleIn(header, item, warn)),
      };
    };
    return [...byKey.values()].flatMap((items) => {
      const translated = items.map(translationOf);
      const own = translated.filter((one) => one !== undefined);
      if (isNeutral && own.length > 0) {
        return entryOf(
          items,
          items.map((item, index) => translated[index] ?? sourceOf(item)),
          true,
        );
      }
      const source = entryOf(items, items.map(sourceOf), true).map((entry): TextEntry => ({
        ...entry,
        role: 'source',
      }));
      return [...entryOf(items, own, false), ...source];
    });
  },
};
