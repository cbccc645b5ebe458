// For `@babel/cli`. Its watcher ignores a deleted file, and compiles nothing again for a file that is
// added to a folder that a plugin depends on. It would miss a new locale, so we poll the resource files.
// See `onFilesChange` in https://github.com/babel/babel/blob/07e16a763c9ec05d24114ed7716365d959299b31/packages/babel-cli/src/babel/watcher.ts
import type { Compiled } from '@callerinfo/core';
import { currentResources, Inputs } from '@callerinfo/core/files';

export const isWatching = process.argv.some((flag) => /^(--watch$|-\w*w)/.test(flag));

/**
 * One view of the disk for all files, since the `babel` command builds once and ends. Another program
 * that calls itself `@babel/cli` may run for longer, and gets none.
 */
export const sharedDisk = /babel(\.js)?$/.test(process.argv[1] ?? '') ? new Inputs() : undefined;

const polledRoots = new Set<string>();
let timer: NodeJS.Timeout | undefined;

/** From now on, keeps `.callerinfo/` current in the packages whose texts this file imports. */
export function pollResources({ linked }: Compiled): void {
  if (linked.length === 0) return;
  for (const root of linked) polledRoots.add(root);
  timer ??= setInterval(compilePolled, 500).unref();
}

function compilePolled(): void {
  for (const root of polledRoots) {
    try {
      currentResources(new Inputs(), root, 'write');
    } catch {
      // Reported when a file that uses these resources is next compiled.
    }
  }
}
