// A file's bytes → the value that its chunk exports.
import { isUtf8 } from 'node:buffer';
import * as path from 'node:path';
import type { PackageFile } from '../catalog/catalog.js';
import { evidentEncoding } from '../input/encoding.js';
import { decode } from '../input/text.js';
import { type Problem, problem, ResourceError } from '../problems.js';
import { Call } from '../syntaxes/syntax.js';
import { isText, mediaType } from './media-types.js';

export interface FileContent {
  readonly value: () => Call;
  /** What a table with these bytes would be told of its encoding. */
  readonly problem?: Problem | undefined;
}

const BINARY = /^(image|audio|video|font)\/(?!svg)/;

/** Whether a problem with the encoding is worth telling, though no call is known to read it as text. */
export function isTextFile({ fileName }: PackageFile): boolean {
  return isText(mediaType(fileName));
}

function decoded({ fileName }: PackageFile, bytes: Buffer): { text?: string; problem?: Problem } {
  let warning: Problem | undefined;
  try {
    const text = decode(fileName, bytes, {}, (...details) => {
      warning = problem('warning', ...details);
    });
    return { text: text.decoded, problem: warning };
  } catch (error) {
    if (!(error instanceof ResourceError)) throw error;
    return { problem: error.problem };
  }
}

export function contentOf(file: PackageFile, bytes: Buffer): FileContent {
  const type = mediaType(file.fileName);
  const withCharset = type.startsWith('text/') ? `${type};charset=utf-8` : type;
  const packaged = (...more: (string | undefined)[]): Call =>
    new Call('packagedFile', [type, bytes.toString('base64'), ...more]);
  const hasNul = bytes.includes(0);
  const isWide = hasNul && (evidentEncoding(bytes) ?? 'utf-8') !== 'utf-8';
  if (!isWide && isUtf8(bytes)) {
    const plain = (): Call => new Call('packagedFile', [withCharset, bytes.toString('base64')]);
    return { value: hasNul ? plain : () => new Call('textFile', [withCharset, bytes.toString()]) };
  }
  // Without a byte-order mark, the zeros of a binary file would pass for UTF-16.
  const mayBeText =
    !BINARY.test(type) && (!hasNul || /^(fffe|feff)/.test(bytes.toString('hex', 0, 2)));
  if (!isText(type) && !mayBeText) return { value: packaged };
  const { text, problem } = decoded(file, bytes);
  const refusal =
    text === undefined ? `${path.basename(file.fileName)}: ${problem?.message}` : undefined;
  return { value: () => packaged(text, refusal), problem };
}
