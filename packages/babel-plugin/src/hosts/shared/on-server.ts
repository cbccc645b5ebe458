// A server evaluates a page, and the packages behind it, just before it renders. That is too late
// to load a lazy locale, and bundle size does not matter on a server. So its bundle imports all
// locales at once. A top-level `await` would do too, but can hang where a bundler puts the runtime
// into the waiting chunk.
import { findInstalled, Inputs, type Manifest, readManifest } from '@callerinfo/core/files';
import { isAssetLink, linksFolder } from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';
import path from 'node:path';

export interface Dependency {
  readonly name: string;
  readonly root: string;
  readonly manifest: Manifest;
}

export function packagesOf(app: string): Dependency[] {
  const inputs = new Inputs();
  const manifestOf = (root: string): Manifest =>
    readManifest(inputs, path.join(root, 'package.json')) ?? {};
  const { dependencies, devDependencies } = manifestOf(app);
  return Object.keys(Object.assign({}, dependencies, devDependencies)).flatMap((name) => {
    const root = findInstalled(inputs, app, name);
    return root ? { name, root, manifest: manifestOf(root) } : [];
  });
}

/** A dev server cannot bundle CommonJS. */
function isEsm({ manifest: { type, exports } }: Dependency): boolean {
  return type === 'module' || /"(import|svelte)"|\.mjs"/.test(JSON.stringify(exports ?? ''));
}

/** Whether the package is an ES module with lazy locales, and so has to be in the server's bundle. */
export function isLazyModule(dependency: Dependency): boolean {
  const { load } = Object(dependency.manifest.callerinfo) as { load?: unknown };
  return isEsm(dependency) && (load === 'lazy' || load === 'split');
}

function namesUs({ manifest }: Dependency): boolean {
  const { dependencies, peerDependencies } = manifest;
  return (
    '@callerinfo/runtime' in Object.assign({}, dependencies, peerDependencies) ||
    'callerinfo' in manifest
  );
}

/**
 * The names of the packages behind the app that have assets, or that depend on one that has. Only those
 * that name the runtime are searched, since all would delay each start by half a second.
 */
export function modulesWithAssets(app: string, takesCommonJs: boolean): string[] {
  const inputs = new Inputs();
  const names = new Set<string>();
  const known = new Map<string, boolean>();
  const hasAssets = (dependency: Dependency): boolean => {
    const { name, root } = dependency;
    if (name.startsWith('@callerinfo/') || !namesUs(dependency)) return false;
    if (!known.has(root)) {
      known.set(root, false);
      const folder = linksFolder(root);
      const links = inputs.kind(folder) === 'folder' ? fs.readdirSync(folder) : [];
      const isBehind = packagesOf(root).filter(hasAssets).length > 0;
      known.set(root, isBehind || links.some((link) => isAssetLink(path.join(folder, link))));
    }
    if (known.get(root) && (takesCommonJs || isEsm(dependency))) names.add(name);
    return known.get(root) === true;
  };
  packagesOf(app).forEach(hasAssets);
  return [...names];
}
