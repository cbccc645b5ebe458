// The `callerinfo` command does not run Nuxt. It takes the lists of auto-imports that Nuxt's last run
// has left in `.nuxt`.
import { Inputs, packageOf, relativeFile, type Resolution } from '@callerinfo/core/files';
import path from 'node:path';
import { AutoImports } from './auto-imports.js';

export function resolutionInNuxt(file: string, resolution: Resolution): Resolution {
  const inputs = new Inputs();
  const root = packageOf(inputs, path.dirname(file))?.root;
  if (!root) return resolution;
  const side = relativeFile(root, file).startsWith('server/') ? 'server' : 'app';
  const imports = new AutoImports(path.join(root, '.nuxt'), side);
  return inputs.kind(imports.file) === 'file' ? imports.addTo(resolution) : resolution;
}
