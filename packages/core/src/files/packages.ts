import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import { RUNTIME } from '../declare/file-names.js';
import { Inputs } from './inputs.js';
import { isInstalled } from './paths.js';

export type Manifest = Readonly<Record<string, unknown>>;

export interface Package {
  readonly root: string;
  readonly name: string;
  readonly version: string;
  readonly manifest: Manifest;
}

/** A `package.json`, or `undefined` if there is none. */
export const readManifest = Inputs.cached((inputs, file: string): Manifest | undefined => {
  if (inputs.kind(file) !== 'file') return undefined;
  try {
    return Object(JSON.parse(inputs.read(file))) as Manifest;
  } catch (cause) {
    throw new Error(`${file} is not valid JSON: ${(cause as Error).message}`, { cause });
  }
});

/** The nearest package that has a name. A `package.json` that only sets `type` does not count. */
export const packageOf: (inputs: Inputs, folder: string) => Package | undefined = Inputs.cached(
  (inputs, root: string) => {
    const manifest = readManifest(inputs, path.join(root, 'package.json'));
    if (typeof manifest?.name === 'string' && manifest.name !== '') {
      const version = typeof manifest.version === 'string' ? manifest.version : '';
      return { root, name: manifest.name, version, manifest };
    }
    const parent = path.dirname(root);
    return parent === root || path.basename(root) === 'node_modules'
      ? undefined
      : packageOf(inputs, parent);
  },
);

export function hasResourceFolder(inputs: Inputs, root: string): boolean {
  const { callerinfo } = readManifest(inputs, path.join(root, 'package.json')) ?? {};
  const { resources = 'resources' } = Object(callerinfo) as { resources?: unknown };
  return inputs.kind(path.resolve(root, String(resources))) === 'folder';
}

/**
 * Whether a file may be parsed: the project's own code, or an installed package that may hold
 * annotations.
 */
export function isReadable(inputs: Inputs, file: string): boolean {
  if (!isInstalled(file)) return true;
  const owner = packageOf(inputs, path.dirname(file));
  return owner !== undefined && usesCallerinfo(inputs, owner.root);
}

export const usesCallerinfo = Inputs.cached((inputs, root: string): boolean => {
  // Only this package's own manifest is recorded. Its whole tree would be hundreds of files to
  // check for every importer, and a reinstall that changes the tree nearly always rewrites this
  // manifest too.
  readManifest(inputs, path.join(root, 'package.json'));
  const unrecorded = inputs.withSeparateDependencies();
  const queue = new Set([root]);
  for (const folder of queue) {
    const manifest = readManifest(unrecorded, path.join(folder, 'package.json')) ?? {};
    if (folder === root && 'callerinfo' in manifest) return true;
    const { dependencies, peerDependencies, optionalDependencies } = manifest;
    for (const name of Object.keys(
      Object.assign({}, dependencies, peerDependencies, optionalDependencies),
    )) {
      if (name === RUNTIME) return true;
      const installed = findInstalled(unrecorded, folder, name);
      if (installed) queue.add(installed);
    }
  }
  return false;
});

/** The real folder of the package that a name leads to from a folder. */
export function findInstalled(inputs: Inputs, from: string, name: string): string | undefined {
  const pnp = (Module as WithPnp).findPnpApi?.(from + path.sep);
  if (!pnp) return inNodeModules(inputs, from, name);
  try {
    const folder = pnp.resolveToUnqualified(name, from + path.sep);
    return folder ? path.resolve(folder) : undefined;
  } catch {
    // Yarn throws if the package is not installed for this folder.
    return undefined;
  }
}

/** What Yarn's Plug'n'Play adds to `node:module`. */
interface WithPnp {
  findPnpApi?(file: string): {
    resolveToUnqualified(name: string, issuer: string): string | null;
  } | null;
}

const inNodeModules: (inputs: Inputs, from: string, name: string) => string | undefined =
  Inputs.cached((inputs, from: string, name: string) => {
    const modules = path.join(from, 'node_modules');
    const candidate = path.join(modules, name);
    if (inputs.kind(modules) === 'folder' && inputs.kind(candidate) === 'folder') {
      // Records a path through the link, so that the result is outdated when the link points
      // elsewhere.
      inputs.kind(path.join(candidate, 'package.json'));
      return fs.realpathSync.native(candidate);
    }
    const parent = path.dirname(from);
    return parent === from ? undefined : inNodeModules(inputs, parent, name);
  });

export function isInRuntime(inputs: Inputs, file: string): boolean {
  return packageOf(inputs, path.dirname(file))?.name === RUNTIME;
}
