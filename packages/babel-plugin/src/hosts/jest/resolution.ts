// How Jest finds files.
import type { Resolution } from '@callerinfo/core/files';
import type { JestOptions } from './types.js';

/** A test file may choose another environment than the config's, and shares what is compiled. */
export function resolutionOf({ config, supportsStaticESM }: JestOptions): Resolution {
  if (config.resolver) return {};
  const custom = config.testEnvironmentOptions?.customExportConditions;
  const lookups = (custom ? [custom] : [['node', 'node-addons'], ['browser']]).map(
    (conditions) => ({
      conditions: [...conditions, supportsStaticESM ? 'import' : 'require'],
      mainFields: ['main'],
      extensions: config.moduleFileExtensions.map((extension) => `.${extension}`),
      browser: false,
    }),
  );
  return { lookups, sure: custom !== undefined };
}
