// Finds the packages whose source shares a tsconfig with a package's own, so that its generated types
// can take in their keys. No compiled code depends on that, so what is read for it is not recorded,
// and where the types cannot be written nothing fails.
import path from 'node:path';
import { Inputs } from './inputs.js';
import { mappedPackages, requiredPackages } from './neighbours.js';
import { hasResourceFolder, packageOf } from './packages.js';
import { isInstalled } from './paths.js';
import { compilerInternals } from './compiler-entries.js';

/** Its declarations hold no calls. */
function isBuilt(inputs: Inputs, root: string): boolean {
  const { types, typings, exports, main } = packageOf(inputs, root)?.manifest ?? {};
  const entries = JSON.stringify([types, typings, exports, main]);
  return /\.d\.[cm]?ts"|\b(dist|build)\//.test(entries) && !/(?<!\.d)\.[cm]?tsx?"/.test(entries);
}

function usedAsSource(inputs: Inputs, root: string): string[] {
  const isOwn = (folder: string): boolean => !isInstalled(folder + path.sep);
  const all = new Set([root, ...mappedPackages(inputs, root).filter(isOwn)]);
  for (const one of all) {
    const linked = requiredPackages(inputs, one).filter(isOwn);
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
