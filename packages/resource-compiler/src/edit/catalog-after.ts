import { readCatalog } from '../catalog/read-catalog.js';
import type { Catalog } from '../catalog/catalog.js';
import { Disk } from '../input/disk.js';
import type { Warn } from '../problems.js';
import type { Change } from './replace-files.js';

class ChangedDisk extends Disk {
  constructor(
    root: string,
    private readonly changes: readonly Change[],
  ) {
    super(root);
  }

  override read(file: string): Buffer {
    return this.changes.find((change) => change.file === file)?.after ?? super.read(file);
  }

  override list(folder: string): string[] {
    const added = this.changes.filter(({ before }) => !before);
    return [...super.list(folder), ...added.map(({ file }) => this.relative(file, folder))];
  }
}

/** The catalog as it will be once these changes are written. */
export function catalogAfter(
  root: string,
  changes: readonly Change[],
  warn: Warn = () => {},
): Catalog {
  return readCatalog(new ChangedDisk(root, changes), warn);
}
