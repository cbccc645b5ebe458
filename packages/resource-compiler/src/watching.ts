// What lets a dev server do little after an edit of a text.
import * as path from 'node:path';
import { keyIndexes } from './catalog/keys.js';
import { catalogOf } from './catalog/read-catalog.js';
import type { CompiledResources } from './compile.js';
import { fileListings } from './files/request.js';
import { formatOf } from './formats/index.js';
import { ResourceError } from './problems.js';

/** Parses the files whose tables were current at the start, so that the first edit need not. */
export function parseAhead(root: string): void {
  try {
    catalogOf(root);
  } catch (error) {
    if (!(error instanceof ResourceError)) throw error;
  }
}

/** Whether a change of that file has left all that calls are compiled by as it was. */
export function isRewording(
  root: string,
  file: string,
  ...both: [CompiledResources, CompiledResources]
): boolean {
  const name = path.relative(path.join(root, both[0].settings.resources), file);
  const isTable = !!formatOf(file) && !/^(files|\.\.)[\\/]|^package\.json$/.test(name);
  const [before, after] = both.map((one) =>
    JSON.stringify([keyIndexes.get(one)?.facts, fileListings.get(one)?.files, one.locales]),
  );
  return isTable && before === after;
}
