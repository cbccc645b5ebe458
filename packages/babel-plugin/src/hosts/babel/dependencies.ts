// Tells whatever runs Babel which other files an output depends on.
import type { ConfigAPI } from '@babel/core';

/**
 * Babel takes external dependencies only while a plugin is being set up, but it flattens nested
 * arrays at the very end. So it gets an array now, which is filled when the file has been compiled.
 */
export function trackDependencies(api: ConfigAPI): (paths: readonly string[]) => void {
  const dependencies: string[] = [];
  api.cache.never();
  (api as unknown as { addExternalDependency(list: string[]): void }).addExternalDependency(
    dependencies,
  );
  return (paths) => {
    dependencies.length = 0;
    for (const path of paths) dependencies.push(path);
  };
}
