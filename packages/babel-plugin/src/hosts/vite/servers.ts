// The packages that a server's bundle has to hold, although Vite would leave them for Node to load.
import { Inputs, packageOf } from '@callerinfo/core/files';
import path from 'node:path';
import { isLazyModule, modulesWithAssets, packagesOf } from '../shared/on-server.js';

/**
 * The servers of Nuxt and SvelteKit render in one go, so we give packages with lazy locales all of them
 * at once. `undefined` in a project that has no such server.
 */
export function lazyPackagesOf(root = '.'): string[] | undefined {
  const app = packageOf(new Inputs(), path.resolve(root));
  const dependencies = app && !process.env.VITEST ? packagesOf(app.root) : [];
  const rendersPages = dependencies.some(({ name }) => name === 'nuxt' || name === '@sveltejs/kit');
  return rendersPages ? dependencies.filter(isLazyModule).map(({ name }) => name) : undefined;
}

/** Under Node, their assets would have `file:` URLs, and not those that the page has. */
export function packagesWithAssets(root = '.', isBuild = false): string[] {
  const app = packageOf(new Inputs(), path.resolve(root));
  return app && !process.env.VITEST ? modulesWithAssets(app.root, isBuild) : [];
}
