// Chooses the encoding of a resource file, reports a wrong one, and finds places in the text.
import { isUtf8 } from 'node:buffer';
import { libraries } from '../libraries.js';
import { fail, type Place, quote, type Warn } from '../problems.js';
import { decodeText, evidentEncoding } from './encoding.js';

/** A decoded file, with `\n` for every line end. */
export interface Text {
  readonly content: string;
  /** With its line ends as they are. */
  readonly decoded: string;
  readonly encoding: string;
  /** The position of an index into `content`. */
  placeOf(offset: number): Place;
}

/** What is known about a file's encoding besides its bytes. */
export interface EncodingHints {
  /** The encoding that the file, or a reference to it, states. */
  readonly declared?: string | undefined;
  /** Whether the format itself says that what is not UTF-8 is Latin-1. */
  readonly latin1?: boolean;
}

// These two tests only choose between a warning and an error. A statistical detector such as `chardet`
// needs more text than many resource files have: it refuses short Western files, and passes Cyrillic.

/** Whole words outside ASCII, as other code pages have, or UTF-8 that a few stray bytes spoil. */
const NOT_WESTERN = /[\x80-\xff]{6}|[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]/;

/** Half of its bytes may be ASCII, and `\` among them. These first bytes are rare signs in Windows-1252. */
function looksLikeShiftJis(bytes: Buffer): boolean {
  const pairs =
    /[\x81-\x9f][\x40-\xfc][\x81-\x9f\xe0-\xea][\x40-\xfc]|[\x81-\x9f]\\(?![ntr"\\\nu])/;
  return pairs.test(bytes.toString('latin1')) && !decodeText(bytes, 'shift_jis').includes('\ufffd');
}

function toText(file: string, decoded: string, encoding: string): Text {
  const content = decoded.replace(/\r\n?/g, '\n');
  // Entries ask in ascending order, so going on from the last answer keeps a whole file linear.
  let line = 1;
  let start = 0;
  let end = content.indexOf('\n');
  return {
    content,
    decoded,
    encoding,
    placeOf(offset) {
      if (offset < start) [line, start, end] = [1, 0, content.indexOf('\n')];
      while (end !== -1 && end < offset) {
        [line, start, end] = [line + 1, end + 1, content.indexOf('\n', end + 1)];
      }
      return { file, line, column: offset - start + 1 };
    },
  };
}

/** Decodes by byte-order mark, else by declaration, else as UTF-8, else as Windows-1252. */
export function decode(file: string, bytes: Buffer, hints: EncodingHints, warn: Warn): Text {
  const start = { file, line: 1 };
  const evident = evidentEncoding(bytes);
  const marked = evident === 'utf-8';
  if (evident && !marked) {
    if (bytes.length % (evident.includes('32') ? 4 : 2)) {
      fail('encoding', start, `The file is ${evident.toUpperCase()} but ends inside a character.`);
    }
    return toText(file, decodeText(bytes), evident);
  }

  // Editors that save as UTF-8 leave a declaration of UTF-16 in place, so the bytes decide there.
  const { declared } = hints;
  if (declared && !marked && !/^(utf-?(8|16|32)|unicode)/i.test(declared)) {
    const encoding = /^(iso-?8859-1|latin-?1)$/i.test(declared) ? 'windows-1252' : declared;
    if (!libraries.iconv().encodingExists(encoding)) {
      fail('encoding', start, `The encoding ${quote(declared)} is unknown. Save as UTF-8.`);
    }
    const text = toText(file, decodeText(bytes, encoding), encoding);
    const bad = text.content.indexOf('\ufffd');
    if (bad === -1) return text;
    fail('encoding', text.placeOf(bad), `This is not valid ${quote(declared)}. Save as UTF-8.`);
  }

  const utf8 = toText(file, decodeText(bytes), 'utf-8');
  if (isUtf8(bytes)) return utf8;
  const place = utf8.placeOf(utf8.content.indexOf('\ufffd'));
  if (marked) fail('encoding', place, 'The file is marked as UTF-8, but this is not UTF-8.');
  const isJapanese = looksLikeShiftJis(bytes);
  if (isJapanese || NOT_WESTERN.test(bytes.toString('latin1'))) {
    const cause = `This is not UTF-8, and the file ${isJapanese ? 'looks like Shift-JIS' : 'does not look like Windows-1252 either'}.`;
    if (!hints.latin1) fail('encoding', place, `${cause} Save it as UTF-8.`);
    warn('encoding', place, `${cause} It was read as Latin-1, as Java does. Save it as UTF-8.`);
  } else if (!hints.latin1) {
    const cause = 'This is not UTF-8, so the file was read as Windows-1252. Save it as UTF-8.';
    warn('encoding', place, cause);
  }
  // Windows-1252 is Latin-1 with letters in place of control codes. Its five gaps stay Latin-1.
  const western = decodeText(bytes, 'windows-1252');
  return toText(
    file,
    western.replace(/\ufffd/g, (_, index: number) => String.fromCharCode(bytes[index] ?? 0)),
    'windows-1252',
  );
}
