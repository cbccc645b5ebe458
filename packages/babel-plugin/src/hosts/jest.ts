// `babel-jest`, with a cache key that also covers the other files that an output depends on.
import type { BabelFile } from '@babel/core';
import { createTransformer as createBabelJest } from 'babel-jest';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { Inputs, isCurrent } from '../files/inputs.js';
import type { Resolution } from '../files/resolver/resolution.js';
import type { Summary } from '../summary.js';
import { callerOf } from './quirks.js';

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

/** What was learnt the last time that this text was compiled with this config. */
interface Memo {
  readonly key: string;
  readonly stamps: Summary['stamps'];
}

function readRecord(file: string): Memo | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8')) as Memo;
  } catch {
    // Not there yet, or being written by another worker: compiling again is always right.
    return undefined;
  }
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
      const known = readRecord(recordFile);
      if (known && isCurrent(known.stamps)) return known.key;

      const output = babelJest(options).process(code, file, options);
      pending = { code, file, output };
      const key = createHash('sha1').update(base).update(output.code).digest('hex');
      // A new release of the plugin may compile the same files differently.
      const plugin = new Inputs();
      plugin.add(__filename);
      fs.mkdirSync(path.dirname(recordFile), { recursive: true });
      fs.writeFileSync(recordFile, JSON.stringify({ key, stamps: [...stamps, ...plugin.stamps] }));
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
