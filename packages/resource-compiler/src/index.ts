import * as path from 'node:path';
import { type CompiledResources, compileTables } from './compile.js';
import { relinkFiles } from './files/link.js';
import { fileListings } from './files/request.js';

export type { CompiledResources } from './compile.js';
export type { Settings } from './input/settings.js';
export { type Problem, ResourceError } from './problems.js';

/**
 * Reads and checks the resources of the package in `root` and, unless `write` is `false`, writes
 * `<root>/.callerinfo/`. Throws `ResourceError` on bad input, before anything is written.
 * The result holds for as long as its `inputs` stay the same.
 */
export function compileResources(
  root: string,
  options: { write?: boolean } = {},
): CompiledResources {
  const [folder, shouldWrite] = [path.resolve(root), options.write ?? true];
  const compiled = compileTables(folder, shouldWrite ? 'write' : 'read');
  const listing = shouldWrite && fileListings.get(compiled);
  const links = listing ? relinkFiles(folder, listing) : [];
  return Object.assign(compiled, {
    changed: [compiled, ...links].some(({ changed }) => changed),
    inputs: [...new Set([compiled, ...links].flatMap(({ inputs }) => inputs))],
  });
}
