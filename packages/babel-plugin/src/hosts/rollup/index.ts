import { Inputs } from '../../files/inputs.js';
import type { Stamps } from '../../files/stamps.js';
import { type Options, validateOptions } from '../../options.js';
import { isImportedAsData } from '../shared/own-source.js';
import {
  type Build,
  requestFor,
  type TransformContext,
  transformModule,
  type TransformResult,
} from './hook.js';

type Context = TransformContext & {
  getModuleInfo(id: string): { attributes?: { type?: string } } | null;
};

interface RollupPlugin {
  name: string;
  buildStart(options: Pick<Build, 'plugins'>): void;
  transform: {
    order: 'pre';
    handler(this: Context, code: string, id: string): TransformResult | null;
  };
  shouldTransformCachedModule(module: { meta: Record<string, unknown> }): true | null;
}

/** The Rollup plugin. It needs no Babel. */
function callerinfo(options: Options = {}): RollupPlugin {
  validateOptions(options);
  let plugins: Build['plugins'] = [];
  return {
    name: 'callerinfo',
    buildStart(input) {
      plugins = input.plugins;
    },
    transform: {
      order: 'pre',
      handler(code, id) {
        if (isImportedAsData('', this.getModuleInfo(id)?.attributes)) return null;
        const request = requestFor(this, { root: process.cwd(), plugins }, code, id);
        return request ? transformModule(this, request, options) : null;
      },
    },
    shouldTransformCachedModule({ meta }) {
      return new Inputs().areCurrent((meta.callerinfo ?? []) as Stamps) ? null : true;
    },
  };
}

export = callerinfo;
