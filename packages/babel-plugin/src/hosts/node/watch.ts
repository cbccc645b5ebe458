// `node --watch` restarts for the modules that its child loads, of which the child sends it a list.
import fs from 'node:fs';
import { isInstalled } from '../../files/paths.js';

export const isWatched = Boolean(process.env.WATCH_REPORT_DEPENDENCIES && process.send);

const told = new Set<string>();

/** Adds to that list. It cannot hold a missing file, and the tables are in it as modules. */
export function tellWatcher(paths: readonly string[]): void {
  if (!isWatched) return;
  const fresh = paths.filter((file) => !told.has(file) && !isInstalled(file));
  for (const file of fresh) told.add(file);
  const existing = fresh.filter((file) => fs.existsSync(file));
  if (existing.length > 0) process.send?.({ 'watch:require': existing });
}
