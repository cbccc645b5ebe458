// The servers of Nuxt and SvelteKit, which render in one go and cannot wait for a lazy locale.
import { Inputs, packageOf } from '@callerinfo/core/files';
import path from 'node:path';
import { isLazyModule, packagesOf } from '../shared/on-server.js';

/** The packages to take into the server's bundle, or `undefined` in a project that has no such server. */
export function lazyPackagesOf(root = '.'): string[] | undefined {
  const app = packageOf(new Inputs(), path.resolve(root));
  const all = app && !process.env.VITEST ? packagesOf(app.root) : [];
  const rendersPages = all.some(({ name }) => name === 'nuxt' || name === '@sveltejs/kit');
  return rendersPages ? all.filter(isLazyModule).map(({ name }) => name) : undefined;
}
