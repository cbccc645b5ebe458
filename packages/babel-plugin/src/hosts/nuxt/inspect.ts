// For the command, which does not run Nuxt: the auto-imports that its last run has left.
import { Inputs, packageOf, relativeFile, type Resolution } from '@callerinfo/core/files';
import path from 'node:path';
import { AutoImports } from './auto-imports.js';

export function resolutionInNuxt(file: string, known: Resolution): Resolution {
  const inputs = new Inputs();
  const root = packageOf(inputs, path.dirname(file))?.root;
  if (!root) return known;
  const side = relativeFile(root, file).startsWith('server/') ? 'server' : 'app';
  const imports = new AutoImports(path.join(root, '.nuxt'), side);
  return inputs.kind(imports.file) === 'file' ? imports.addTo(known) : known;
}
