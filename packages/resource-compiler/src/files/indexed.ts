// Code that 0.1.2 or earlier compiled has no links, and finds every file in the index. That takes
// nearly three times the files' size, so a larger package has them there only if it had them before.
import * as path from 'node:path';
import { branch, type Catalog, type PackageFile } from '../catalog/catalog.js';
import type { Disk } from '../input/disk.js';
import { MAX_MEBIBYTES } from '../limits.js';
import type { Warn } from '../problems.js';
import type { Call } from '../syntaxes/syntax.js';
import { contentOf, isTextFile } from './content.js';

/** Locale → path → content. */
export type IndexedFiles = ReadonlyMap<string, ReadonlyMap<string, Call>>;

const MOST_FILES = 200;
const MOST_BYTES = 2 ** 20;

/** `undefined` if they are too many or too large, unless the index `hadAll`. */
export function indexedFiles(
  { files: all, referenced }: Catalog,
  hadAll: boolean,
  disk: Disk,
  warn: Warn,
): IndexedFiles | undefined {
  const files = all.filter((file) => file.path !== undefined && !file.isServerOnly);
  const onDisk = ({ owner }: PackageFile): string => path.join(disk.root, owner);
  const sizeOf = (file: PackageFile): number =>
    referenced.get(file)?.length ?? disk.size(onDisk(file));
  let total = 0;
  const isLarge = (): boolean =>
    files.length > MOST_FILES || files.some((file) => (total += sizeOf(file)) > MOST_BYTES);
  if (!hadAll && isLarge()) return undefined;

  const indexed = new Map<string, Map<string, Call>>();
  for (const file of files.filter((one) => sizeOf(one) <= MAX_MEBIBYTES * 2 ** 20)) {
    const { value, problem } = contentOf(file, referenced.get(file) ?? disk.read(onDisk(file)));
    if (problem && isTextFile(file)) warn(problem.code, problem, problem.message);
    branch(indexed, file.locale).set(file.path ?? '', value());
  }
  return indexed;
}
