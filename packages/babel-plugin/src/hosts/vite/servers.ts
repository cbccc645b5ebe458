// The servers of Nuxt and SvelteKit, which render in one go and cannot wait for a lazy locale.
import { Inputs, packageOf } from '@callerinfo/core/files';
import path from 'node:path';
import { isLazyModule, packagesOf } from '../shared/on-server.js';

/**
 * The packages with lazy locales, for `ssr.noExternal`. Vite would leave them for Node to load, and we
 * could not give them all their locales at once. `undefined` in a project that has no such server.
 */
export function lazyPackagesOf(root = '.'): string[] | undefined {
  const app = packageOf(new Inputs(), path.resolve(root));
  const dependencies = app && !process.env.VITEST ? packagesOf(app.root) : [];
  const rendersPages = dependencies.some(({ name }) => name === 'nuxt' || name === '@sveltejs/kit');
  return rendersPages ? dependencies.filter(isLazyModule).map(({ name }) => name) : undefined;
}
