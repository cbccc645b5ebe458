// `babel-jest`, with a cache key that also covers the other files that an output depends on.
import type * as Babel from '@babel/core';
import { createTransformer as createBabelJest } from 'babel-jest';
import path from 'node:path';
import vm from 'node:vm';
import { hashOf } from '../../files/contents.js';
import type { Host } from '../../job.js';
import type { Summary } from '../../summary.js';
import { callerOf } from '../babel/quirks.js';
import { Records } from '../shared/records.js';
import { type JestOptions, resolutionOf } from './resolution.js';

interface Config {
  plugins?: unknown[];
  caller?: object;
  configFile?: unknown;
}

interface Output {
  code: string;
  map?: unknown;
}

type Request = [code: string, file: string, options: JestOptions];
type Hook<Result> = (...request: Request) => Result;

interface Transformer {
  canInstrument: boolean;
  getCacheKey: Hook<string>;
  getCacheKeyAsync: Hook<Promise<string>>;
  process: Hook<Output>;
  processAsync: Hook<Promise<Output>>;
}

const TABLES = '[\\\\/]\\.callerinfo[\\\\/]';

/** With V8's coverage, no comment in a file keeps it out of the report. */
function leaveTablesUncounted({ config, collectCoverage }: JestOptions): void {
  const ignored = config.coveragePathIgnorePatterns;
  if (collectCoverage && !ignored.includes(TABLES) && !Object.isFrozen(ignored)) {
    ignored.push(TABLES);
  }
}

/** Whether Jest runs ES modules, with a Babel config that only `import()` can load. */
function needsAsync({ configFile }: Config): boolean {
  if (!('SourceTextModule' in vm)) return false;
  try {
    const { loadPartialConfigSync } = require('@babel/core') as Record<
      string,
      (of: object) => void
    >;
    loadPartialConfigSync?.({ filename: 'any.js', configFile, caller: { name: 'babel-jest' } });
    return false;
  } catch (error) {
    return /running Babel asynchronously/.test((error as Error).message);
  }
}

/** Takes the options of `babel-jest`. */
function createTransformer(config: Config = {}): Transformer {
  /** Of the files that are being compiled. */
  const stamps = new Map<unknown, Summary['stamps']>();
  const outputs = new Map<string, { code: string; output: Output }>();
  const listener = {
    visitor: {},
    post({ metadata, opts }: Babel.BabelFile): void {
      stamps.set(opts.filename, (metadata as { callerinfo?: Summary }).callerinfo?.stamps ?? []);
    },
  };
  const plugins = [...(config.plugins ?? []), listener];
  const babelJest = (options: JestOptions): Transformer => {
    leaveTablesUncounted(options);
    const countsAll = options.collectCoverage && options.coverageProvider === 'v8';
    const host: Host = {
      resolution: resolutionOf(options),
      next: countsAll ? { counts: 'all' } : {},
    };
    const caller = { ...callerOf('babel-jest', host), ...config.caller };
    return createBabelJest({ ...config, plugins, caller } as never) as unknown as Transformer;
  };

  // The dependencies are known only after compiling. So the key is the hash of the output, and a
  // record of the dependencies spares compiling for as long as they stay the same.
  const recordsOf = ({ config }: JestOptions): Records =>
    new Records(path.join(config.cacheDirectory, 'callerinfo'));
  const recall = (base: string, [, file, options]: Request): string | undefined => {
    outputs.delete(file);
    return recordsOf(options).recall(base, '');
  };
  const keyOf = (base: string, [code, file, options]: Request, output: Output): string => {
    const key = hashOf(base + output.code);
    outputs.set(file, { code, output });
    recordsOf(options).remember(base, '', key, stamps.get(file));
    stamps.delete(file);
    return key;
  };
  const takeOutput = (code: string, file: string): Output | undefined => {
    const ready = outputs.get(file);
    outputs.delete(file);
    return ready?.code === code ? ready.output : undefined;
  };

  const transformer: Transformer = {
    canInstrument: true,
    getCacheKey(...args) {
      const inner = babelJest(args[2]);
      const base = inner.getCacheKey(...args);
      return recall(base, args) ?? keyOf(base, args, inner.process(...args));
    },
    async getCacheKeyAsync(...args) {
      const inner = babelJest(args[2]);
      const base = await inner.getCacheKeyAsync(...args);
      return recall(base, args) ?? keyOf(base, args, await inner.processAsync(...args));
    },
    process: (code, file, options) =>
      takeOutput(code, file) ?? babelJest(options).process(code, file, options),
    processAsync: async (code, file, options) =>
      takeOutput(code, file) ?? babelJest(options).processAsync(code, file, options),
  };
  // Later versions of Jest take the synchronous hooks wherever there are any.
  const { canInstrument, getCacheKeyAsync, processAsync } = transformer;
  const asyncOnly = { canInstrument, getCacheKeyAsync, processAsync } as Transformer;
  return needsAsync(config) ? asyncOnly : transformer;
}

export = { createTransformer };
