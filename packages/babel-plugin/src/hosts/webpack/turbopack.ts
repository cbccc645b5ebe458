// Turbopack fails on a dependency outside its roots, and does not tell a loader what they are.
import { createRequire } from 'node:module';
import path from 'node:path';

/** What `withCallerinfo` tells the loader of the user's config. */
export interface Roots {
  readonly main?: string;
  readonly additional?: readonly string[];
}

interface RootFinder {
  findRootDirAndLockFiles(project: string): { rootDir: string };
}

const detected = new Map<string, string>();

function detectRoot(project: string): string {
  try {
    const finder = createRequire(project + path.sep)('next/dist/lib/find-root') as RootFinder;
    return finder.findRootDirAndLockFiles(project).rootDir;
  } catch {
    return project;
  }
}

/**
 * Keeps the paths inside the roots. A file outside them cannot be imported either, so no output
 * depends on it.
 */
export function withinRoots(
  paths: readonly string[],
  project: string,
  { main, additional = [] }: Roots = {},
): string[] {
  if (!main && !detected.has(project)) detected.set(project, detectRoot(project));
  const roots = [main ?? detected.get(project) ?? project, ...additional].map((root) =>
    path.join(path.resolve(root), path.sep),
  );
  return paths.filter((file) => roots.some((root) => (file + path.sep).startsWith(root)));
}
