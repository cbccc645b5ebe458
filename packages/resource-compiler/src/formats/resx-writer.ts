import type { XmlElement } from '@rgrove/parse-xml';
import {
  Cutter,
  gapIn,
  type Group,
  indentIn,
  type Item,
  itemOf,
  type Style,
  type Writer,
} from './outline.js';
import { elements, treeOf } from './resx.js';

const UP_TO_NAME = /<data(?:\s+[^\s=]+\s*=\s*(?:"[^"]*"|'[^']*'))*?\s+name\s*=\s*["']/y;
const NAME = /(?<=")[^"]*|(?<=')[^']*/y;
const PRESERVE = ' xml:space="preserve"';

const SIGNS: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

const asReference = (character: string): string =>
  SIGNS[character] ?? `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`;

/** What .NET needs to take the file for resources. */
const BLANK = `<?xml version="1.0" encoding="utf-8"?>
<root>
  <resheader name="resmimetype">
    <value>text/microsoft-resx</value>
  </resheader>
  <resheader name="version">
    <value>2.0</value>
  </resheader>
  <resheader name="reader">
    <value>System.Resources.ResXResourceReader, System.Windows.Forms</value>
  </resheader>
  <resheader name="writer">
    <value>System.Resources.ResXResourceWriter, System.Windows.Forms</value>
  </resheader>
</root>
`;

function itemAt(data: XmlElement, cut: Cutter): Item {
  const { name = '', type, mimetype } = data.attributes;
  // The text of a reference is in another file, so a new one needs a new element.
  const isText = !mimetype && (!type || /^\s*System\.String\s*(,|$)/.test(type));
  const value = isText ? elements(data).find((child) => child.name === 'value') : undefined;
  return itemOf({
    name,
    lead: cut.upTo(data.start),
    head: cut.take(UP_TO_NAME),
    written: cut.take(NAME),
    middle: cut.upTo(value?.start ?? data.end),
    value: cut.upTo(value?.end ?? 0),
    tail: cut.upTo(data.end),
  });
}

function outline(style: Style): Group {
  const cut = new Cutter(style.source);
  const root = treeOf(cut.parsable);
  const all = elements(root).filter(({ name }) => name === 'data');
  if (all[0]) {
    const open = cut.upTo(style.source.slice(0, all[0].start).trimEnd().length);
    const items = all.map((data) => itemAt(data, cut));
    return { open, items, close: cut.upTo(), gap: gapIn(items, style) };
  }
  const items: Item[] = [];
  const open = cut.upTo(style.source.slice(0, root.end).search(/\s*(<\/root\s*>|\/>)$/));
  const close = cut.upTo();
  const gap = `${style.eol}  `;
  return /^\s*\/>/.test(close)
    ? { open: `${open}>`, items, close: close.replace(/\s*\/>/, `${style.eol}</root>`), gap }
    : { open, items, close, gap };
}

function around({ gap }: Group, quote = '"'): Pick<Item, 'middle' | 'tail'> {
  const indent = indentIn(gap);
  const outer = indent === undefined ? '' : gap;
  return { middle: `${quote}${PRESERVE}>${outer}${indent ?? ''}`, tail: `${outer}</data>` };
}

export const resxWriter: Writer = {
  outline,
  blank: (model) => BLANK.replaceAll('\n', model?.eol ?? '\n'),
  fresh: (group) => itemOf({ head: '<data name="', value: '<value />', ...around(group) }),
  spell(name, { item }, style) {
    const signs = item.head.endsWith('"') ? /[&<>"\p{Cc}]/gu : /[&<>'\p{Cc}]/gu;
    return style.escape(name.replace(signs, asReference), asReference);
  },
  write({ text }, { item, group }, style) {
    const quote = item.head.slice(-1);
    if (item.value === '') {
      Object.assign(item, around(group, quote), { head: `<data name=${quote}` });
    }
    const written = text.replace(/[&<>]|(?![\n\t])\p{Cc}/gu, asReference);
    item.value = `<value>${style.escape(written, asReference).replaceAll('\n', style.eol)}</value>`;
  },
};
