// `babel-jest`, whose config has the plugin.
import type * as Babel from '@babel/core';
import type { Summary } from '@callerinfo/core';
import { createTransformer } from 'babel-jest';
import vm from 'node:vm';
import { callerOf } from '../babel/quirks.js';
import type { Compiler, OnCompiled, Transformer } from './types.js';

export interface Config {
  plugins?: unknown[];
  caller?: object;
  configFile?: unknown;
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

export function withBabel(config: Config, onCompiled: OnCompiled): Compiler {
  const listener = {
    visitor: {},
    post({ metadata, opts }: Babel.BabelFile): void {
      onCompiled(
        opts.filename ?? '',
        (metadata as { callerinfo?: Summary }).callerinfo?.stamps ?? [],
      );
    },
  };
  const plugins = [...(config.plugins ?? []), listener];
  return {
    canInstrument: true,
    needsAsync: needsAsync(config),
    transformerFor(_options, host) {
      const caller = { ...callerOf('babel-jest', host), ...config.caller };
      return createTransformer({ ...config, plugins, caller } as never) as unknown as Transformer;
    },
  };
}
