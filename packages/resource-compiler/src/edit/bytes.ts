// Text → bytes, in the encoding that a file already has.
import { decodeText, evidentEncoding } from '../input/encoding.js';
import { libraries } from '../libraries.js';
import { fail, quote } from '../problems.js';

const encoded = (text: string, encoding: string): Buffer =>
  encoding === 'utf-8' ? Buffer.from(text) : libraries.iconv().encode(text, encoding);

export function canHold(encoding: string, text: string): boolean {
  return decodeText(encoded(`-${text}`, encoding), encoding) === `-${text}`;
}

/** `bytes` were read as `before`. What stands ahead of that text, which is a byte-order mark, stays. */
export function encodedLike(
  file: string,
  bytes: Buffer,
  before: string,
  after: string,
  encoding = evidentEncoding(bytes) ?? 'utf-8',
): Buffer {
  if (after === before) return bytes;
  const old = encoded(before, encoding);
  const mark = bytes.subarray(0, Math.max(bytes.length - old.length, 0));
  const refuse = (cause: string): never => fail('encoding', { file }, `${cause} Save it as UTF-8.`);
  if (!old.equals(bytes.subarray(mark.length))) {
    refuse(`Written again as ${encoding}, the file would not keep all its bytes.`);
  }
  if (!canHold(encoding, after)) {
    const lacked = [...after].find((one) => !canHold(encoding, one)) ?? '';
    refuse(`The file is in ${encoding}, which has no ${quote(lacked)}.`);
  }
  return Buffer.concat([mark, encoded(after, encoding)]);
}
