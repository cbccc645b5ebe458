// A server evaluates a page, and the packages behind it, just before it renders. That is too late to
// load a lazy locale, and a server has no bytes to save. So its bundle gets all locales at hand.
// A top-level `await` would do too, but can hang where a bundler puts the runtime into the waiting chunk.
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

/** Whether it has to be in the bundle for that. A dev server cannot take CommonJS in. */
export function isLazyModule({ manifest }: Dependency): boolean {
  const { callerinfo, type, exports } = manifest;
  const isEsm = type === 'module' || /"(import|svelte)"|\.mjs"/.test(JSON.stringify(exports ?? ''));
  return isEsm && (Object(callerinfo) as { load?: unknown }).load === 'lazy';
}
