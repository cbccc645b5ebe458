// The `.po` file that goes to a translator and comes back.
import { printable } from '@callerinfo/runtime/internal';
import { headerOf } from '../formats/po-writer.js';
import { charsetIn, itemsIn, po } from '../formats/po.js';
import { Disk, hashOf } from '../input/disk.js';
import { decode } from '../input/text.js';
import { libraries } from '../libraries.js';
import { looseTag } from '../names/locale-part.js';
import { fail, type Place, quote } from '../problems.js';

export interface Sent {
  readonly id: string;
  readonly source: string;
  readonly text: string;
  readonly isFuzzy: boolean;
  readonly notes: readonly string[];
  /** Each as `file:line`. */
  readonly places: readonly string[];
}

export interface Received extends Place, Omit<Sent, 'notes' | 'places'> {
  /** Whether the entry had this text when it was sent. */
  wasSent(text: string): boolean;
}

/** Tells later whether the translator or the project has changed a translation. */
const stampOf = (text: string): string => `callerinfo-stamp ${hashOf([text]).slice(0, 8)}`;

/** gettext's tools end a text at the first, and keep the second for themselves. */
// eslint-disable-next-line no-control-regex
export const canBeSent = (...texts: string[]): boolean => !/[\0\x04\p{Cs}]/u.test(texts.join(''));

function statementOf(keyword: string, text: string): string {
  const lines = libraries
    .po()
    .formatKeyword(keyword, text, undefined, { foldLength: 0, compactMultiline: false });
  const inOctal = (control: string): string =>
    Array.from(Buffer.from(control), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return lines.map((line) => line.replace(/\p{Cc}/gu, inOctal)).join('\n');
}

function entryOf({ id, source, text, isFuzzy, notes, places }: Sent): string {
  // `msgfmt` refuses such a pair, unless it is fuzzy.
  const endsDiffer =
    text !== '' &&
    source !== '' &&
    [/^\n/, /\n$/].some((end) => end.test(source) !== end.test(text));
  return [
    ...[...notes, stampOf(text)].map((note) => `#. ${printable(note)}`),
    ...places.map((place) => `#: ${printable(place)}`),
    ...(isFuzzy || endsDiffer ? ['#, fuzzy'] : []),
    statementOf('msgctxt', id),
    statementOf('msgid', source),
    `${statementOf('msgstr', text)}\n`,
  ].join('\n');
}

export function poFileOf(project: string, locale: string, entries: readonly Sent[]): string {
  const header = headerOf({
    'Project-Id-Version': printable(project),
    'PO-Revision-Date': `${new Date().toISOString().slice(0, 16).replace('T', ' ')}+0000`,
    'Last-Translator': 'none',
    'Language-Team': 'none',
    Language: locale.replaceAll('-', '_'),
  });
  return [header, ...entries.map(entryOf)].join('\n');
}

/** By `msgctxt`. The place of an entry is that line. */
export function readPoFile(file: string): { locale: string; entries: Map<string, Received> } {
  const bytes = new Disk('.').read(file);
  const text = decode(file, bytes, po.hints?.(bytes) ?? {}, (code, place) =>
    fail(
      code,
      place,
      'This is not UTF-8, and the header names no other charset. Save it as UTF-8.',
    ),
  );
  const entries = new Map<string, Received>();
  let language = '';
  for (const item of itemsIn(text, charsetIn(text.content))) {
    const { msgctxt: id, msgid: source, msgstr, flags, extractedComments, line, column } = item;
    if (!id && !source) {
      language ||= /^Language:(.*)/im.exec(msgstr[0] ?? '')?.[1]?.trim() ?? '';
      continue;
    }
    if (!id || item.msgid_plural !== null) {
      fail(
        'malformed',
        item,
        'This entry is not as "callerinfo export" writes them, with a msgctxt and one msgstr.',
      );
    }
    if (entries.has(id)) {
      fail('duplicate-key', item, `${quote(id)} is repeated. Keep one of the entries.`);
    }
    const wasSent = (own: string): boolean => extractedComments.includes(stampOf(own));
    entries.set(id, {
      file,
      line,
      column,
      id,
      source,
      text: msgstr[0] ?? '',
      isFuzzy: !!flags.fuzzy,
      wasSent,
    });
  }
  const cause = language
    ? `The header's Language, ${quote(language)}, is no locale.`
    : 'The header names no Language.';
  return { locale: looseTag(language) ?? fail('malformed', { file, line: 1 }, cause), entries };
}
