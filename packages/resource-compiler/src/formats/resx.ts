import type { XmlElement, XmlError } from '@rgrove/parse-xml';
import { decode, type Text } from '../input/text.js';
import { libraries } from '../libraries.js';
import { MAX_DEPTH, TOO_DEEP } from '../limits.js';
import { andMore, fail, type Place, quote } from '../problems.js';
import type { Entry, Format, FormatInput } from './format.js';

const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<[?!][^<>]*|<(\/?)(?:[^<>"']+|"[^"<]*"|'[^'<]*'){0,999}>?/g;

/** The parser recurses for each element, so the depth is measured before it runs. */
function checkDepth(text: Text): void {
  let depth = 0;
  for (const { 0: tag, 1: slash, index } of text.content.matchAll(MARKUP)) {
    if (slash === '/') depth--;
    else if (slash === '' && !tag.endsWith('/>') && ++depth > MAX_DEPTH) {
      fail('too-deep', text.placeOf(index), `The XML ${TOO_DEEP}.`);
    }
  }
}

const CONTROL =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|&#(x0*1?[\da-f]|0*(?:[12]?\d|3[01]));/gi;

/** .NET reads `&#x1;`, which XML forbids. It passes the parser as noncharacters of the same length. */
function hideControls(content: string): string {
  if (!content.includes('&#')) return content;
  return content.replace(CONTROL, (token, code?: string) => {
    const value = Number(code?.replace(/^x/i, '0x'));
    const isAllowed = !code || [9, 10, 13].includes(value);
    return isAllowed
      ? token
      : `\ufdd0${String.fromCharCode(0xe000 + value)}`.padEnd(token.length, '\ufdd1');
  });
}

function showControls(value: string): string {
  return value.replace(/\ufdd0([\ue000-\ue01f])\ufdd1+/g, (_, code: string) =>
    String.fromCharCode(code.charCodeAt(0) - 0xe000),
  );
}

/** The parser never reads a DTD, so an entity that one declares is an error, not an expansion. */
export const treeOf = (content: string): XmlElement =>
  libraries.xml().parseXml(hideControls(content), { includeOffsets: true }).root as XmlElement;

function parse(text: Text): XmlElement {
  checkDepth(text);
  try {
    return treeOf(text.content);
  } catch (error) {
    const { message, line, column } = error as XmlError;
    const cause = message.split('\n')[0]?.replace(/ \(line \d+, column \d+\)$/, '');
    const place = { ...text.placeOf(0), ...(line && { line, column }) };
    return fail('malformed', place, `Malformed XML: ${cause?.slice(0, 200)}.`);
  }
}

export function elements(parent: XmlElement): XmlElement[] {
  return parent.children.filter((child): child is XmlElement => child.type === 'element');
}

/** `System.String, mscorlib, Version=…` → `System.String`. */
function typeName(qualified: string): string {
  return qualified.replace(/,[^]*/, '').trim();
}

/** `value` is `path;type` or `path;type;encoding`, and a path with a `;` stands in quotes. */
function readReference(key: string, value: string, place: Place, input: FormatInput): Entry[] {
  const [, quoted, plain = '', type = '', declared] =
    /^(?:"([^"]*)"|([^;]*))(?:;([^;]*))?(?:;([^;]*))?/.exec(value.trim()) ?? [];
  const reference = quoted ?? plain;
  const found = input.readReferenced(reference, place);
  if (!found) {
    const cause = `${quote(key)} is left out: its file ${quote(reference)} does not exist.`;
    input.warn('dangling-reference', place, cause, [key]);
    return [];
  }
  const { file, bytes } = found;
  if (typeName(type) !== 'System.String') return [{ key, ...place, bytes, fileName: file }];
  const { content } = decode(file, bytes, { declared: declared?.trim() }, input.warn);
  return [{ key, ...place, text: content }];
}

/** An entry that is neither text nor a file. */
type Typed = Place & { readonly key: string; readonly kind: string };

function readData(data: XmlElement, place: Place, input: FormatInput, typed: Typed[]): Entry[] {
  const { name: key, type = 'System.String', mimetype } = data.attributes;
  if (key === undefined) fail('malformed', place, 'A <data> element needs a name attribute.');
  // The Windows Forms designer keeps its own notes under such names.
  if (key.startsWith('>>') && /\.(Name|Type|Parent|ZOrder)$/.test(key)) return [];

  const children = elements(data);
  const holder = children.length ? children.find(({ name }) => name === 'value') : data;
  if (holder && elements(holder).length) {
    const cause = `The value of ${quote(key)} holds an element. Write &lt; for <, or use CDATA.`;
    fail('malformed', place, cause);
  }
  const value = showControls(holder?.text ?? '');
  const kind = mimetype ?? typeName(type);
  if (kind === 'System.String') return [{ key, ...place, text: value }];
  if (kind === 'System.Resources.ResXFileRef') return readReference(key, value, place, input);
  // A null reference is how tools write "not translated".
  if (kind !== 'System.Resources.ResXNullRef') typed.push({ key, kind, ...place });
  return [];
}

/** .NET's XML resources. */
export const resx: Format = {
  syntax: 'dotnet',
  duplicates: 'first',
  hints(bytes) {
    const head = bytes.toString('latin1', 0, 256);
    return { declared: /^<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(head)?.[1] };
  },
  read(text, input) {
    const root = parse(text);
    if (root.name !== 'root') {
      const cause = `The outermost element must be <root>, not ${quote(root.name)}.`;
      fail('malformed', text.placeOf(root.start), cause);
    }
    const typed: Typed[] = [];
    const entries = elements(root)
      .filter(({ name }) => name === 'data')
      .flatMap((data) => readData(data, text.placeOf(data.start), input, typed));
    // A form of Windows Forms has hundreds, for sizes and positions.
    const [first] = typed;
    if (first) {
      const cause = `${quote(first.key)} is left out: it is ${quote(first.kind)}, not text or a file reference.${andMore(typed.length)}`;
      input.warn(
        'typed-entry',
        first,
        cause,
        typed.map(({ key }) => key),
      );
    }
    return entries;
  },
};
