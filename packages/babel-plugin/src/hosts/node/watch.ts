// `node --watch` restarts its child process when a file changes. The child sends it the list of
// files to watch.
import { isInstalled } from '@callerinfo/core/files';
import { isGenerated } from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';

export const isWatched = Boolean(process.env.WATCH_REPORT_DEPENDENCIES && process.send);

const reported = new Set<string>();

/**
 * Adds paths to the watcher's list. The list cannot hold a missing file, and already has the
 * generated tables, as modules.
 */
export function tellWatcher(paths: readonly string[]): void {
  if (!isWatched) return;
  const fresh = paths.filter((file) => !reported.has(file) && !isInstalled(file));
  for (const file of fresh) reported.add(file);
  const existing = fresh.filter((file) => fs.existsSync(file));
  if (existing.length > 0) process.send?.({ 'watch:require': existing });

  // Node reacts only to the files on its list. So when a locale is added to a folder, we touch a
  // generated file that is on the list.
  const generatedFile = paths.find(isGenerated);
  if (!generatedFile) return;
  for (const folder of existing.filter((file) => fs.statSync(file).isDirectory())) {
    const names = (): string => (fs.existsSync(folder) ? listed(folder) : '');
    const before = names();
    const touch = (): void => fs.utimes(generatedFile, new Date(), new Date(), () => undefined);
    fs.watch(folder, () => names() !== before && touch()).unref();
  }
}

/** The names in a folder, without the temporary files that editors keep beside an open file. */
function listed(folder: string): string {
  return fs
    .readdirSync(folder)
    .filter((name) => !/^\.|~$/.test(name))
    .join('/');
}
