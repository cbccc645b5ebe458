import { isCurrent } from '../files/inputs.js';
import { type Options, validateOptions } from '../options.js';
import type { Summary } from '../summary.js';
import { type TransformContext, transformModule, type TransformResult } from './rollup-hook.js';

interface RollupPlugin {
  name: string;
  transform: {
    order: 'pre';
    handler(this: TransformContext, code: string, id: string): TransformResult | null;
  };
  shouldTransformCachedModule(module: { meta: Record<string, unknown> }): true | null;
}

/** The Rollup plugin. It needs no Babel config. */
function callerinfo(options: Options = {}): RollupPlugin {
  validateOptions(options);
  return {
    name: 'callerinfo',
    transform: {
      order: 'pre',
      handler(code, id) {
        return transformModule(this, { code, id, root: process.cwd() }, options);
      },
    },
    shouldTransformCachedModule({ meta }) {
      return isCurrent((meta.callerinfo ?? []) as Summary['stamps']) ? null : true;
    },
  };
}

export = callerinfo;
