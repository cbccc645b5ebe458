// `node --watch` restarts for the modules that its child loads, of which the child sends it a list.
import { isInstalled } from '@callerinfo/core/files';
import { isGenerated } from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';

export const isWatched = Boolean(process.env.WATCH_REPORT_DEPENDENCIES && process.send);

const told = new Set<string>();

/** Adds to that list. It cannot hold a missing file, and the tables are in it as modules. */
export function tellWatcher(paths: readonly string[]): void {
  if (!isWatched) return;
  const fresh = paths.filter((file) => !told.has(file) && !isInstalled(file));
  for (const file of fresh) told.add(file);
  const existing = fresh.filter((file) => fs.existsSync(file));
  if (existing.length > 0) process.send?.({ 'watch:require': existing });

  // Node goes by names, so for a new locale we touch a file of our own that is on its list.
  const ours = paths.find(isGenerated);
  if (!ours) return;
  for (const folder of existing.filter((file) => fs.statSync(file).isDirectory())) {
    const names = (): string => (fs.existsSync(folder) ? listed(folder) : '');
    const before = names();
    const touch = (): void => fs.utimes(ours, new Date(), new Date(), () => undefined);
    fs.watch(folder, () => names() !== before && touch()).unref();
  }
}

/** Without the files that editors keep beside an open one. */
function listed(folder: string): string {
  return fs
    .readdirSync(folder)
    .filter((name) => !/^\.|~$/.test(name))
    .join('/');
}
