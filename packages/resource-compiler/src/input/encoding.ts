// Bytes → text, for every file that our packages read: resource files, source files and configs.
import { libraries } from '../libraries.js';

/** By byte-order mark. UTF-16 and 32 also show in the zero bytes of two leading ASCII characters. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^efbbbf/, 'utf-8'],
  [/^(fffe0000|..000000)/, 'utf-32le'],
  [/^(0000feff|000000)/, 'utf-32be'],
  [/^(fffe|..00..00)/, 'utf-16le'],
  [/^(feff|00..00)/, 'utf-16be'],
];

/** The encoding that the first bytes of a file show, if they show one. */
export function evidentEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString('hex', 0, 4);
  return SIGNATURES.find(([pattern]) => pattern.test(head))?.[1];
}

/** The text without a byte-order mark. Bytes that are invalid in the encoding become U+FFFD. */
export function decodeText(bytes: Buffer, encoding = evidentEncoding(bytes) ?? 'utf-8'): string {
  const text = encoding === 'utf-8' ? bytes.toString() : libraries.iconv().decode(bytes, encoding);
  return text.replace(/^\ufeff+/, '');
}
