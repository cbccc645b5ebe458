// How Jest finds files.
import type { Resolution } from '@callerinfo/core/files';
import type { JestOptions } from './types.js';

/**
 * A test file may choose its own environment with `@jest-environment`, and all environments share one
 * compiled output. So both Node's and jsdom's conditions may apply, unless the config sets its own.
 */
export function resolutionOf({ config, supportsStaticESM }: JestOptions): Resolution {
  // A custom resolver may do anything.
  if (config.resolver) return {};
  const customConditions = config.testEnvironmentOptions?.customExportConditions;
  const lookups = (
    customConditions ? [customConditions] : [['node', 'node-addons'], ['browser']]
  ).map((conditions) => ({
    conditions: [...conditions, supportsStaticESM ? 'import' : 'require'],
    mainFields: ['main'],
    extensions: config.moduleFileExtensions.map((extension) => `.${extension}`),
    browser: false,
  }));
  return { lookups, sure: customConditions !== undefined };
}
