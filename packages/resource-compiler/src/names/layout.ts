import type { Layout } from '@callerinfo/runtime/internal';
import * as path from 'node:path';
import type { Settings } from '../input/settings.js';
import type { NamedFile } from './file-names.js';

/** What decides which tables a calling file sees. */
export function layoutOf(files: readonly NamedFile[], settings: Settings): Layout {
  const sourceRoot = settings.sourceRoot === '.' ? '' : `${settings.sourceRoot}/`;
  const { defaultSet } = settings;
  // In `errors/en.json`, only the folder can be the name of a set.
  const folders = files.flatMap(({ file, kind, name, locale }) => {
    const isBare = kind === 'table' && locale && !path.basename(file).startsWith(defaultSet);
    return isBare && name.endsWith(`/${defaultSet}`) ? path.posix.dirname(name) : [];
  });
  const folderSets = [...new Set(folders)].filter((name) => name !== defaultSet).sort();
  return { sourceRoot, defaultSet, ...(folderSets.length > 0 && { folderSets }) };
}
