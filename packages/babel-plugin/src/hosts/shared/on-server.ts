// A server evaluates a page, and the packages behind it, just before it renders. That is too late
// to load a lazy locale, and bundle size does not matter on a server. So its bundle imports all
// locales at once. A top-level `await` would do too, but can hang where a bundler puts the runtime
// into the waiting chunk.
import { findInstalled, Inputs, type Manifest, readManifest } from '@callerinfo/core/files';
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

/**
 * Whether the package is an ES module with lazy locales, and so has to be in the server's bundle. A
 * dev server cannot bundle CommonJS.
 */
export function isLazyModule({ manifest }: Dependency): boolean {
  const { callerinfo, type, exports } = manifest;
  const isEsm = type === 'module' || /"(import|svelte)"|\.mjs"/.test(JSON.stringify(exports ?? ''));
  return isEsm && (Object(callerinfo) as { load?: unknown }).load === 'lazy';
}
