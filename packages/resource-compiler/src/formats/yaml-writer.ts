import type { Node, Pair, YAMLMap, YAMLSeq } from 'yaml';
import { libraries } from '../libraries.js';
import {
  commasIn,
  Cutter,
  gapIn,
  type Group,
  type Item,
  itemOf,
  type Style,
  type Writer,
} from './outline.js';

const COMMA = /(?:[ \t\r\n]|#[^\r\n]*[\r\n])*,/y;
const TRAIL = /[ \t]*(?:#[^\r\n]*|(?=[\r\n]))/y;
/** Up to a member of a block, with its anchor or its dash. */
const LEAD = /(?:[ \t\r\n]|#[^\r\n]*[\r\n])*/y;
/** Up to the end of the line that opens a block. */
const OPENING = /[^\r\n]*/y;
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu;

const asCode = (character: string): string => {
  const code = (character.codePointAt(0) ?? 0).toString(16);
  return code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`;
};

/** In the quotes of `like`, if it can be. Values are quoted where YAML 1.1 needs it too, as for `no`. */
function scalarOf(text: string, like: string, group: Group, style: Style, isName = false): string {
  const quoted = style.escape(JSON.stringify(text).replace(UNPRINTABLE, asCode), asCode);
  if (like.startsWith('"') || /\\[^"\\]/.test(quoted.replaceAll('\\\\', ''))) return quoted;
  if (like.startsWith("'")) return `'${text.replaceAll("'", "''")}'`;
  const options = isName ? { schema: 'failsafe' } : ({ version: '1.1' } as const);
  const plain = libraries.yaml().stringify(text, { ...options, lineWidth: 0 });
  const isPlain = plain === `${text}\n` && text !== '' && text !== '<<';
  return isPlain && !(group.commas && /[,[\]{}]/.test(text)) ? text : quoted;
}

function outline(style: Style): Group {
  const { isCollection, isPair, isScalar, isSeq, parseDocument } = libraries.yaml();
  const cut = new Cutter(style.source);
  const source = cut.parsable;
  /** A block of text ends behind its last line break, which is the next item's here. */
  const endOf = ({ range }: Node): number => {
    const [start = 0, end = 0] = range ?? [];
    const written = source.slice(start, end);
    const keepsBreaks = /^[|>]\d?\+/.test(written);
    return start + written.search(keepsBreaks ? /(\r?\n)?$/ : /(?<![ \t\r\n])[ \t\r\n]*$/);
  };

  function itemAt(member: unknown, index: number, isFlow: boolean): Item {
    const { key, value } = (isPair(member) ? member : { value: member }) as Pair<Node, Node | null>;
    const isBlock = isCollection(value) && !value.flow;
    const start = value?.range?.[0] ?? 0;
    const item = itemOf({
      name: key ? (isScalar(key) ? String(key.value) : '') : `${index}`,
      lead: cut.take(LEAD),
      head: cut.upTo(key?.range?.[0] ?? 0),
      written: cut.upTo(key ? endOf(key) : 0),
    });
    // In `- a: b`, the block starts on the line of the dash.
    const isOnSameLine = !key && isBlock && /- +$/.test(source.slice(start - 16, start));
    item.middle = isBlock && !isOnSameLine ? cut.take(OPENING) : cut.upTo(start);
    item.value = isCollection(value) ? groupOf(value) : cut.upTo(value ? endOf(value) : 0);
    if (isFlow) item.comma = cut.take(COMMA);
    item.trail = cut.take(TRAIL);
    return item;
  }

  function groupOf(node: YAMLMap | YAMLSeq, isRoot = false): Group {
    const [start = 0, end = 0] = node.range ?? [];
    const open = cut.upTo(node.flow ? start + 1 : isRoot ? start : 0);
    const items = node.items.map((member, index) => itemAt(member, index, !!node.flow));
    const close = cut.upTo(isRoot ? undefined : node.flow ? end : 0);
    const indent = ' '.repeat(start - source.lastIndexOf('\n', start) - 1);
    const gap = node.flow ? gapIn(items, style) : style.eol + indent;
    const commas = node.flow ? commasIn(items) : undefined;
    return { open, items, close, commas, isList: isSeq(node), gap };
  }

  const { contents } = parseDocument(source, { schema: 'failsafe', uniqueKeys: false });
  if (isCollection(contents)) return groupOf(contents, true);
  const open = cut.upTo(source.trimEnd().length);
  return { open, items: [], close: cut.upTo(), gap: style.eol };
}

export const yamlWriter: Writer = {
  nests: true,
  outline,
  blank: (model) => model?.eol ?? '\n',
  fresh: ({ isList, commas }) =>
    itemOf({ middle: isList ? (commas ? '' : '- ') : ': ', value: '~' }),
  spell: (name, { item, group }, style) => scalarOf(name, item.written, group, style, true),
  write({ text }, { item, group }, style) {
    const like = typeof item.value === 'string' ? item.value : '';
    if (like === '') {
      item.middle = item.middle.replace(/\s*$/, ' ');
      item.trail = item.trail.replace(/^#/, ' #');
    }
    item.trail ||= /^[|>]\S*([ \t]+#.*)/.exec(like)?.[1] ?? '';
    item.value = scalarOf(text, like, group, style);
  },
};
