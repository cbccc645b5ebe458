// Paths and specifiers. Those that reach the output are relative and use `/`, so that every system emits the same.
import fs from 'node:fs';
import path from 'node:path';
import { generated } from './compiler-entries.js';

export function isPath(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);
}

/**
 * The absolute path. It ends in a separator if the specifier can only mean a folder, as `./a/` and
 * `..` do.
 */
export function absolute(folder: string, specifier: string): string {
  return path.resolve(folder, specifier) + (/(^|[\\/])\.*$/.test(specifier) ? path.sep : '');
}

export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    // Code that is compiled from a string need not exist on disk.
    return file;
  }
}

export function relativeFile(from: string, to: string): string {
  return path.relative(from, to).split(path.sep).join('/');
}

export function specifierOf(importer: string, target: string): string {
  const relative = relativeFile(path.dirname(importer), target);
  // On Windows there is no relative path to another drive.
  return relative.startsWith('../') || path.isAbsolute(relative) ? relative : `./${relative}`;
}

export function isInstalled(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

/**
 * Whether the file is installed and not merely linked. A host may name a linked file by its path
 * through `node_modules`.
 */
export function isPublished(file: string): boolean {
  return isInstalled(file) && isInstalled(path.join(realPath(file), path.sep));
}

/**
 * The specifier under which a file finds its package's `.callerinfo/`. With `moved`, it is written
 * for the place that the file will have once `sourceRoot` has been compiled into `outDir`.
 */
export function tablesSpecifier(
  root: string,
  file: string,
  moved?: { readonly sourceRoot: string; readonly outDir: string },
): string {
  const below = moved && path.relative(path.resolve(root, moved.sourceRoot), file);
  const isMoved = moved && below && below.split(path.sep)[0] !== '..' && !path.isAbsolute(below);
  const location = isMoved ? path.resolve(root, moved.outDir, below) : file;
  return specifierOf(location, generated().generatedFolder(root));
}
