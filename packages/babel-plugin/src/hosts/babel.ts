// Tells whatever runs Babel which other files an output depends on.
import type { BabelFile, ConfigAPI } from '@babel/core';
import type { Compiled } from '../compile.js';
import type { Inputs } from '../files/inputs.js';
import type { Summary } from '../summary.js';

type Tracker = (file: BabelFile, inputs: Inputs, run: () => Compiled) => void;

/**
 * Babel takes external dependencies only while a plugin is being set up, but it flattens nested
 * arrays at the very end. So it gets an array now, which is filled when the file has been compiled.
 */
export function trackDependencies(api: ConfigAPI): Tracker {
  const dependencies: string[] = [];
  api.cache.never();
  (api as unknown as { addExternalDependency(list: string[]): void }).addExternalDependency(
    dependencies,
  );

  return (file, inputs, run) => {
    try {
      const { sites, diagnostics, warnings, remarks, level } = run();
      const summary: Summary = {
        dependencies: inputs.paths(),
        stamps: [...inputs.stamps],
        sites,
        diagnostics,
        warnings,
        remarks,
        level,
      };
      Object.assign(file.metadata, { callerinfo: summary });
      dependencies.length = 0;
      for (const dependency of summary.dependencies) dependencies.push(dependency);
    } catch (error) {
      // A failed build must run again when the file that broke it is mended.
      throw Object.assign(error as Error, { dependencies: inputs.paths() });
    }
  };
}
