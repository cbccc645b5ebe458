import { Inputs } from '../files/inputs.js';
import type { Stamps } from '../files/stamps.js';
import { type Options, validateOptions } from '../options.js';
import { isImportedAsData } from './own-source.js';
import { type TransformContext, transformModule, type TransformResult } from './rollup-hook.js';

type Context = TransformContext & {
  getModuleInfo(id: string): { attributes?: { type?: string } } | null;
};

interface RollupPlugin {
  name: string;
  transform: {
    order: 'pre';
    handler(this: Context, code: string, id: string): TransformResult | null;
  };
  shouldTransformCachedModule(module: { meta: Record<string, unknown> }): true | null;
}

/** The Rollup plugin. It needs no Babel. */
function callerinfo(options: Options = {}): RollupPlugin {
  validateOptions(options);
  return {
    name: 'callerinfo',
    transform: {
      order: 'pre',
      handler(code, id) {
        if (isImportedAsData('', this.getModuleInfo(id)?.attributes)) return null;
        return transformModule(this, { code, id, root: process.cwd() }, options);
      },
    },
    shouldTransformCachedModule({ meta }) {
      return new Inputs().areCurrent((meta.callerinfo ?? []) as Stamps) ? null : true;
    },
  };
}

export = callerinfo;
