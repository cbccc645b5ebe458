import type { Node } from 'jsonc-parser';
import { libraries } from '../libraries.js';
import {
  asUnits,
  commasIn,
  Cutter,
  gapIn,
  type Group,
  type Item,
  itemOf,
  type Style,
  type Writer,
} from './outline.js';

const BLOCK_COMMENT = String.raw`/\*(?:(?!\*/)[^])*\*/`;
const COMMA = new RegExp(String.raw`(?:\s|//[^\r\n]*[\r\n]|${BLOCK_COMMENT})*,`, 'y');
const TRAIL = new RegExp(String.raw`[ \t]*(?://[^\r\n]*|${BLOCK_COMMENT}(?=[ \t]*[\r\n]))`, 'y');

const stringOf = (text: string, style: Style): string =>
  style.escape(JSON.stringify(text), asUnits);

function groupOf(node: Node, cut: Cutter, style: Style): Group {
  const open = cut.upTo(node.offset + 1);
  const items = (node.children ?? []).map((child, index): Item => {
    const [name, value = child] = child.type === 'property' ? (child.children ?? []) : [];
    return itemOf({
      name: name ? String(name.value) : `${index}`,
      lead: cut.upTo(child.offset),
      written: cut.upTo(name ? name.offset + name.length : 0),
      middle: cut.upTo(value.offset),
      value: value.children ? groupOf(value, cut, style) : cut.upTo(value.offset + value.length),
      comma: cut.take(COMMA),
      trail: cut.take(TRAIL),
    });
  });
  const close = cut.upTo(node.parent ? node.offset + node.length : undefined);
  const gap = node.parent || items.length > 0 ? gapIn(items, style) : `${style.eol}  `;
  return { open, items, close, commas: commasIn(items), isList: node.type === 'array', gap };
}

export const jsonWriter: Writer = {
  nests: true,
  outline(style) {
    const cut = new Cutter(style.source);
    const root = libraries.jsonc().parseTree(cut.parsable, [], { allowTrailingComma: true });
    return groupOf(root as Node, cut, style);
  },
  blank: (model) => `{}${model?.eol ?? '\n'}`,
  fresh: ({ items, isList }) =>
    itemOf({
      middle: isList ? '' : (items.find(({ middle }) => /^ ?: ?$/.test(middle))?.middle ?? ': '),
      value: 'null',
    }),
  spell: (name, _target, style) => stringOf(name, style),
  write({ text }, { item }, style) {
    item.value = stringOf(text, style);
  },
};
