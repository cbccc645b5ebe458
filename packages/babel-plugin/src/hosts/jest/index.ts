// Jest's transformer: a compiler, with a cache key that also covers the other files that an output depends on.
import { hashOf, type Stamps } from '@callerinfo/core/files';
import { GENERATED_PATH } from '@callerinfo/resource-compiler/generated';
import path from 'node:path';
import { Records } from '../../store/records.js';
import { resolutionOf } from './resolution.js';
import type {
  Compiler,
  JestOptions,
  OnCompiled,
  Output,
  TransformArguments,
  Transformer,
} from './types.js';
import type * as WithBabel from './with-babel.js';
import type * as WithOther from './with-other.js';

const TABLES = GENERATED_PATH.source;

/** With V8's coverage, no comment in a file keeps it out of the report. */
function leaveTablesUncounted({ config, collectCoverage }: JestOptions): void {
  const ignored = config.coveragePathIgnorePatterns;
  if (collectCoverage && !ignored.includes(TABLES) && !Object.isFrozen(ignored)) {
    ignored.push(TABLES);
  }
}

type Config = WithBabel.Config | WithOther.Config;

/** Each compiler is loaded on demand, since only `withBabel` needs Babel to be installed. */
function compilerFor(config: Config, onCompiled: OnCompiled): Compiler | Promise<Compiler> {
  return 'compiler' in config
    ? (require('./with-other.js') as typeof WithOther).withOther(config, onCompiled)
    : (require('./with-babel.js') as typeof WithBabel).withBabel(config, onCompiled);
}

/** Takes `compiler`, or else the options of `babel-jest`. */
function createTransformer(config: Config = {}): Transformer | Promise<Transformer> {
  const stamps = new Map<string, Stamps>();
  const compiler = compilerFor(config, (file, seen) => stamps.set(file, seen));
  return compiler instanceof Promise
    ? compiler.then((ready) => transformerWith(ready, stamps))
    : transformerWith(compiler, stamps);
}

/** `stamps` are those of the files that are being compiled. */
function transformerWith(compiler: Compiler, stamps: Map<string, Stamps>): Transformer {
  const outputs = new Map<string, { code: string; output: Output }>();
  const innerFor = (options: JestOptions): ReturnType<Compiler['transformerFor']> => {
    leaveTablesUncounted(options);
    const countsAll = options.collectCoverage && options.coverageProvider === 'v8';
    const next = countsAll ? { counts: 'all' as const } : {};
    return compiler.transformerFor(options, { resolution: resolutionOf(options), next });
  };

  // The dependencies are known only after compiling. So the key is the hash of the output, and a
  // record of the dependencies spares compiling for as long as they stay the same.
  const recordsOf = ({ config }: JestOptions): Records | undefined =>
    Records.of(config.rootDir, path.join(config.cacheDirectory, 'callerinfo'));
  const recall = (base: string, [, file, options]: TransformArguments): string | undefined => {
    outputs.delete(file);
    return recordsOf(options)?.recall(base);
  };
  const keyOf = (
    base: string,
    [code, file, options]: TransformArguments,
    output: Output,
  ): string => {
    const key = hashOf(base + output.code);
    outputs.set(file, { code, output });
    recordsOf(options)?.remember(base, '', key, stamps.get(file));
    stamps.delete(file);
    return key;
  };
  const takeOutput = (code: string, file: string): Output | undefined => {
    const ready = outputs.get(file);
    outputs.delete(file);
    return ready?.code === code ? ready.output : undefined;
  };

  const transformer: Transformer = {
    canInstrument: compiler.canInstrument,
    getCacheKey(...args) {
      const inner = innerFor(args[2]);
      const base = inner.getCacheKey(...args);
      return recall(base, args) ?? keyOf(base, args, inner.process(...args));
    },
    async getCacheKeyAsync(...args) {
      const inner = innerFor(args[2]);
      const base = await inner.getCacheKeyAsync(...args);
      return recall(base, args) ?? keyOf(base, args, await inner.processAsync(...args));
    },
    process: (code, file, options) =>
      takeOutput(code, file) ?? innerFor(options).process(code, file, options),
    processAsync: async (code, file, options) =>
      takeOutput(code, file) ?? innerFor(options).processAsync(code, file, options),
  };
  // Later versions of Jest take the synchronous hooks wherever there are any.
  const { canInstrument, getCacheKeyAsync, processAsync } = transformer;
  const asyncOnly = { canInstrument, getCacheKeyAsync, processAsync } as Transformer;
  return compiler.needsAsync ? asyncOnly : transformer;
}

export = { createTransformer };
