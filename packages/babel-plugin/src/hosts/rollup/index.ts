import type { Options } from '@callerinfo/core';
import { type RollupPlugin, rollupPlugin } from './plugin.js';

/** The Rollup plugin. It needs no Babel. */
function callerinfo(options: Options = {}): RollupPlugin {
  return rollupPlugin(options);
}

export = callerinfo;
