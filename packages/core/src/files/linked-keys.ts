// Finds the packages whose source is type-checked together with a package's own, so that its
// generated types can include their keys. No compiled code depends on these types. So the files
// read here are not recorded as dependencies, and a failure to write is ignored.
import path from 'node:path';
import { Inputs } from './inputs.js';
import { mappedPackages, requiredPackages } from './neighbours.js';
import { hasResourceFolder, packageOf } from './packages.js';
import { isInstalled } from './paths.js';
import { compilerInternals } from './compiler-entries.js';

/**
 * Whether importers see the package's built declarations, which hold no calls, and not its source.
 */
function isBuilt(inputs: Inputs, root: string): boolean {
  const { types, typings, exports, main } = packageOf(inputs, root)?.manifest ?? {};
  const entries = JSON.stringify([types, typings, exports, main]);
  return /\.d\.[cm]?ts"|\b(dist|build)\//.test(entries) && !/(?<!\.d)\.[cm]?tsx?"/.test(entries);
}

function usedAsSource(inputs: Inputs, root: string): string[] {
  const isOwn = (folder: string): boolean => !isInstalled(folder + path.sep);
  const all = new Set([root, ...mappedPackages(inputs, root).filter(isOwn)]);
  for (const packageRoot of all) {
    const linked = requiredPackages(inputs, packageRoot).filter(isOwn);
    for (const other of linked) if (!isBuilt(inputs, other)) all.add(other);
  }
  return [...all].slice(1).filter((other) => hasResourceFolder(inputs, other));
}

export function writeLinkedKeys(root: string): void {
  const inputs = new Inputs();
  try {
    const linked = usedAsSource(inputs, root).map((other) => ({
      root: other,
      name: packageOf(inputs, other)?.name ?? '',
    }));
    compilerInternals().writeLinkedTypes(root, linked);
  } catch {
    return;
  }
}
