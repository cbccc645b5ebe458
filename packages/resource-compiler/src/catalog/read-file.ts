// One resource file, from its bytes to its entries.
import * as path from 'node:path';
import type { Entry, Format, FormatInput } from '../formats/format.js';
import type { Disk } from '../input/disk.js';
import { decode } from '../input/text.js';
import { fail, type Place, quote, ResourceError, type Warn } from '../problems.js';

function contains(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** `homes` are the package and its resources folder, which a setting may put elsewhere. */
export function referenceReader(
  from: string,
  homes: string[],
  disk: Disk,
): FormatInput['readReferenced'] {
  return (reference, place) => {
    const refuse = (): never =>
      fail('outside-package', place, `The file reference ${quote(reference)} leaves the package.`);
    const file = path.resolve(path.dirname(from), reference.replaceAll('\\', '/'));
    if (path.win32.parse(reference).root || !homes.some((home) => contains(home, file))) refuse();
    if (disk.kind(file) !== 'file') return undefined;
    if (!homes.some((home) => contains(disk.real(home), disk.real(file)))) refuse();
    return { file: disk.relative(file), bytes: disk.read(file) };
  };
}

/** Where a file that is not UTF-8 turns out malformed, that is the likelier cause. */
export function readEntries(
  format: Format,
  bytes: Buffer,
  input: FormatInput,
): Entry[] | undefined {
  let guessed: Place | undefined;
  const warn: Warn = (code, place, ...more) => {
    if (code === 'encoding' && place.file === input.file) guessed = place;
    input.warn(code, place, ...more);
  };
  try {
    return format.read(decode(input.file, bytes, format.hints?.(bytes) ?? {}, warn), {
      ...input,
      warn,
    });
  } catch (error) {
    if (!guessed || !(error instanceof ResourceError) || error.problem.code !== 'malformed') {
      throw error;
    }
    const { line, message } = error.problem;
    return fail(
      'encoding',
      guessed,
      `This is not UTF-8, and as Windows-1252 the file fails on line ${line}. Save it as UTF-8. ${message}`,
    );
  }
}
