// `babel-jest`, with a cache key that also covers the other files that an output depends on.
import type { BabelFile } from '@babel/core';
import { createTransformer as createBabelJest } from 'babel-jest';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { Inputs, isCurrent } from '../files/inputs.js';
import type { Summary } from '../summary.js';

interface JestOptions {
  config: { cacheDirectory: string };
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
function createTransformer(config: { plugins?: unknown[] } = {}): Transformer {
  let stamps: Summary['stamps'] = [];
  const listener = {
    visitor: {},
    post({ metadata }: BabelFile): void {
      stamps = (metadata as { callerinfo?: Summary }).callerinfo?.stamps ?? [];
    },
  };
  const plugins = [...(config.plugins ?? []), listener];
  const babelJest = createBabelJest({ ...config, plugins } as never) as unknown as Transformer;
  let pending: { code: string; file: string; output: Output } | undefined;

  return {
    canInstrument: true,

    // The dependencies are known only after compiling. So the key is the hash of the output, and a
    // record of the dependencies spares compiling for as long as they stay the same.
    getCacheKey(code, file, options) {
      pending = undefined;
      const base = babelJest.getCacheKey(code, file, options);
      const recordFile = path.join(options.config.cacheDirectory, 'callerinfo', base);
      const known = readRecord(recordFile);
      if (known && isCurrent(known.stamps)) return known.key;

      const output = babelJest.process(code, file, options);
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
      return ready ?? babelJest.process(code, file, options);
    },
  };
}

export = { createTransformer };
