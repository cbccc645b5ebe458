// All that `callerinfo check` has to say of a package's resources.
import { readCatalog } from '../catalog/read-catalog.js';
import { compileTables } from '../compile.js';
import { Disk } from '../input/disk.js';
import type { Problem } from '../problems.js';
import { audit } from './audit.js';
import { doubtsAbout } from './doubts.js';
import { brokenIn } from './strict.js';

/** Each fault stands by itself, also under `strict`. Throws `ResourceError` only where a file cannot be read. */
export function review(root: string): Problem[] {
  const { warnings } = compileTables(root, 'inspect');
  const disk = new Disk(root);
  const catalog = readCatalog(disk, () => {});
  const broken = catalog.settings.strict ? brokenIn(catalog, warnings) : [];
  const idOf = ({ code, file, line, column }: Problem): string => [code, file, line, column].join();
  const told = new Set(broken.map(idOf));
  const others = [...warnings, ...audit(catalog)].filter((one) => !told.has(idOf(one)));
  return [...broken, ...others, ...doubtsAbout(catalog, disk)];
}
