// `babel-jest`, with a cache key that also covers the other files that an output depends on.
import type { BabelFile } from '@babel/core';
import { createTransformer as createBabelJest } from 'babel-jest';
import path from 'node:path';
import { hashOf } from '../../files/contents.js';
import type { Resolution } from '../../files/resolver/resolution.js';
import type { Summary } from '../../summary.js';
import { callerOf } from '../babel/quirks.js';
import { recall, remember } from './records.js';

interface JestOptions {
  config: {
    cacheDirectory: string;
    moduleFileExtensions: string[];
    resolver?: string;
    testEnvironmentOptions?: { customExportConditions?: string[] };
  };
  supportsStaticESM?: boolean;
}

/** A test file may choose another environment than the config's, and shares what is compiled. */
function resolutionOf({ config, supportsStaticESM }: JestOptions): Resolution {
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

interface Output {
  code: string;
  map?: unknown;
}

interface Transformer {
  canInstrument: boolean;
  getCacheKey(code: string, file: string, options: JestOptions): string;
  process(code: string, file: string, options: JestOptions): Output;
}

/** Takes the options of `babel-jest`. */
function createTransformer(config: { plugins?: unknown[]; caller?: object } = {}): Transformer {
  let stamps: Summary['stamps'] = [];
  const listener = {
    visitor: {},
    post({ metadata }: BabelFile): void {
      stamps = (metadata as { callerinfo?: Summary }).callerinfo?.stamps ?? [];
    },
  };
  const plugins = [...(config.plugins ?? []), listener];
  const babelJest = (options: JestOptions): Transformer => {
    const caller = { ...callerOf('babel-jest', resolutionOf(options)), ...config.caller };
    return createBabelJest({ ...config, plugins, caller } as never) as unknown as Transformer;
  };
  let pending: { code: string; file: string; output: Output } | undefined;

  return {
    canInstrument: true,

    // The dependencies are known only after compiling. So the key is the hash of the output, and a
    // record of the dependencies spares compiling for as long as they stay the same.
    getCacheKey(code, file, options) {
      pending = undefined;
      const base = babelJest(options).getCacheKey(code, file, options);
      const recordFile = path.join(options.config.cacheDirectory, 'callerinfo', base);
      const known = recall(recordFile);
      if (known) return known;

      stamps = [];
      const output = babelJest(options).process(code, file, options);
      pending = { code, file, output };
      const key = hashOf(base + output.code);
      remember(recordFile, key, stamps);
      return key;
    },

    process(code, file, options) {
      const ready = pending?.file === file && pending.code === code ? pending.output : undefined;
      pending = undefined;
      return ready ?? babelJest(options).process(code, file, options);
    },
  };
}

export = { createTransformer };
