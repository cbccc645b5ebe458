// The `.d.ts` file that describes a JavaScript file. Minifiers drop tags, and then only the
// declarations still have them.
import path from 'node:path';
import { syntaxOf } from '../../declare/file-names.js';
import type { Inputs } from '../inputs.js';
import { type Manifest, readManifest } from '../packages.js';
import { relativeFile } from '../paths.js';
import { library } from './get-tsconfig.js';

export function declarationBeside(file: string): string {
  return file.replace(/\.([cm]?)jsx?$/, '.d.$1ts');
}

export function codeBeside(declarationFile: string): string {
  return declarationFile.replace(/\.d\.([cm]?)ts$/, '.$1js');
}

/** The declarations that a path names, with or without its extension. */
export function declarationAt(inputs: Inputs, target: string): string | undefined {
  const beside = declarationBeside(target);
  if (syntaxOf(beside) === 'typescript') return inputs.kind(beside) === 'file' ? beside : undefined;
  const file = `${path.resolve(target)}.d.ts`;
  if (inputs.kind(file) === 'file') return file;
  return inputs.kind(target) === 'folder' ? declaredEntry(inputs, target) : undefined;
}

function declaredEntry(inputs: Inputs, folder: string): string | undefined {
  const manifest = readManifest(inputs, path.join(folder, 'package.json')) ?? {};
  const entries = [manifest.types, manifest.typings, manifest.main, 'index']
    .filter((entry) => typeof entry === 'string')
    .map((entry) => path.resolve(folder, entry))
    // An entry that is a folder outside `folder` could lead back to `folder` without end.
    .filter(
      (entry) =>
        entry.startsWith(path.resolve(folder) + path.sep) || inputs.kind(entry) !== 'folder',
    );
  for (const entry of entries) {
    const found = versioned(inputs, folder, manifest, entry) ?? declarationAt(inputs, entry);
    if (found) return found;
  }
  return undefined;
}

/**
 * Where `typesVersions` sends a path, for a TypeScript newer than every version that the field
 * names.
 */
function versioned(
  inputs: Inputs,
  root: string,
  { typesVersions }: Manifest,
  target: string,
): string | undefined {
  const ranges = Object.entries(Object(typesVersions) as Record<string, Record<string, string[]>>);
  const [, paths] = ranges.find(([range]) => /^(\*|>[^<]*)$/.test(range.trim())) ?? [];
  if (!paths) return undefined;
  const config = { compilerOptions: { baseUrl: '.', paths } };
  const match = library().createPathsMatcher({ path: path.join(root, 'package.json'), config });
  return match?.(relativeFile(root, target))
    .filter((found) => path.resolve(found) !== target && path.resolve(found) !== root)
    .map((found) => declarationAt(inputs, path.resolve(found)))
    .find(Boolean);
}

/** The declarations for a path in a package, as `typesVersions` moves them. */
export function declarationIn(inputs: Inputs, root: string, target: string): string | undefined {
  if (path.resolve(target) === root) return declaredEntry(inputs, root);
  const manifest = readManifest(inputs, path.join(root, 'package.json')) ?? {};
  return versioned(inputs, root, manifest, target) ?? declarationAt(inputs, target);
}
