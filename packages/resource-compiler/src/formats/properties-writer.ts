import { libraries } from '../libraries.js';
import { asUnits, Cutter, itemOf, type Style, type Writer } from './outline.js';

const CONTINUED = String.raw`\\(?:\r\n|[\r\n])[ \t\f]*`;
const NAME = new RegExp(String.raw`(?:${CONTINUED}|\\.|[^\\=: \t\f\r\n])*`, 'sy');
const SEPARATOR = /[ \t\f]*[=:]?[ \t\f]*/y;

const escaped = (written: string, style: Style): string =>
  style.escape(written, asUnits).replace(/\p{Cc}/gu, asUnits);

export const propertiesWriter: Writer = {
  outline({ source, eol }) {
    const cut = new Cutter(source);
    const { parsable } = cut;
    const lines = [...parsable.matchAll(/(?<=^|\n)[^\r\n]*/g)];
    const { Properties } = libraries.properties();
    const entries = new Properties(parsable).getProperties();
    const [{ startingLineNumber = 0 } = {}] = entries;
    const open = cut.upTo(lines[startingLineNumber - 1]?.index ?? source.trimEnd().length);
    const items = entries.map(({ key, leadingWhitespace, ...node }) => {
      const [first, last] = [lines[node.startingLineNumber - 1], lines[node.endingLineNumber - 1]];
      return itemOf({
        name: key,
        lead: cut.upTo((first?.index ?? 0) + leadingWhitespace.length),
        written: cut.take(NAME),
        middle: cut.take(SEPARATOR),
        value: cut.upTo(last && last.index + last[0].length),
      });
    });
    return { open, items, close: cut.upTo(), gap: eol };
  },
  blank: (model) => model?.eol ?? '\n',
  fresh: ({ items }, _cell, twins) =>
    itemOf({ middle: [...items, ...twins].findLast(({ middle }) => middle.trim())?.middle ?? '=' }),
  spell: (name, _target, style) => escaped(libraries.propertyEscapes().escapeKey(name), style),
  write({ text }, { item }, style) {
    item.middle ||= '=';
    // The library escapes these signs everywhere, and they need it only at the start.
    const written = libraries
      .propertyEscapes()
      .escapeValue(text)
      .replace(/\\(.)/g, (both, sign: string, at) => (at > 0 && /[:=#!]/.test(sign) ? sign : both));
    item.value = escaped(written, style);
  },
};
