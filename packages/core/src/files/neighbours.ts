// Finds the packages that a project uses, without compiling any of its files.
import fs from 'node:fs';
import path from 'node:path';
import type { Inputs } from './inputs.js';
import { findInstalled, packageOf, readManifest } from './packages.js';
import { library as tsconfigs } from './resolver/get-tsconfig.js';

const CONFIGS = ['tsconfig.json', 'tsconfig.app.json', 'jsconfig.json'];

function targetsOfPaths(project: string, name: string): string[] {
  const found = tsconfigs().getTsconfig(project, name);
  const match = found && tsconfigs().createPathsMatcher(found);
  const patterns = Object.keys(found?.config.compilerOptions?.paths ?? {});
  return patterns.flatMap((pattern) => match?.(pattern) ?? []);
}

/**
 * The packages that a tsconfig's `paths` point into, as in a workspace that does not link its
 * members.
 */
export function mappedPackages(inputs: Inputs, project: string): string[] {
  const targets = CONFIGS.flatMap((name) => targetsOfPaths(project, name));
  return targets.flatMap((target) => {
    const [start = '', end] = target.split('*');
    const isListed = end !== undefined && inputs.kind(start) === 'folder';
    const folders = isListed ? fs.readdirSync(start).map((name) => start + name) : [];
    return [start, ...folders].flatMap(
      (folder) => packageOf(inputs, path.resolve(folder))?.root ?? [],
    );
  });
}

/** The real folders of a package's dependencies, linked or installed. */
export function requiredPackages(inputs: Inputs, root: string): string[] {
  const { dependencies, devDependencies, peerDependencies } =
    readManifest(inputs, path.join(root, 'package.json')) ?? {};
  const names = Object.keys(Object.assign({}, dependencies, devDependencies, peerDependencies));
  return names.flatMap((name) => findInstalled(inputs, root, name) ?? []);
}
