import type { Options } from '../../options.js';
import { type RollupPlugin, rollupPlugin } from './plugin.js';

/** The Rollup plugin. It needs no Babel. */
function callerinfo(options: Options = {}): RollupPlugin {
  return rollupPlugin(options);
}

export = callerinfo;
