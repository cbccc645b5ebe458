// Tells whatever runs Babel which other files an output depends on.
import type { ConfigAPI } from '@babel/core';

/**
 * Babel takes external dependencies only while a plugin is being set up, before we know any:
 * https://github.com/babel/babel/pull/14065
 * But it flattens nested arrays only when the file is done. So it gets an empty array now, which the
 * returned function fills. See `flattenToSet` in
 * https://github.com/babel/babel/blob/668fe154528071b537614f1408730943cd8200a3/packages/babel-core/src/config/helpers/deep-array.ts
 */
export function trackDependencies(api: ConfigAPI): (paths: readonly string[]) => void {
  const dependencies: string[] = [];
  // Sets the plugin up again for each file, so that each has an array of its own.
  api.cache.never();
  (api as unknown as { addExternalDependency(list: string[]): void }).addExternalDependency(
    dependencies,
  );
  return (paths) => {
    dependencies.length = 0;
    for (const path of paths) dependencies.push(path);
  };
}
