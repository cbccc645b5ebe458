import type { PluginObj, PluginPass } from '@babel/core';
import { declare } from '@babel/helper-plugin-utils';
import { becomesCommonJs, jobOf } from './babel-file.js';
import { compile, type Compiled } from './compile.js';
import { warningsFor } from './diagnostics/announce.js';
import { Inputs } from './files/inputs.js';
import { trackDependencies } from './hosts/babel.js';
import { type Options as PluginOptions, validateOptions } from './options.js';
import type { Summary } from './summary.js';

type State = PluginPass & { compiled?: Compiled };

let checkedVersion: string | undefined;

/** Fills in the caller at each call of an annotated function. */
const plugin: (api: object, options: PluginOptions | null | undefined, dirname: string) => object =
  declare((api, options: PluginOptions): PluginObj<State> => {
    // This function runs for every file, and comparing versions is slow.
    if (checkedVersion !== api.version) api.assertVersion('^7.22.0 || ^8.0.0-0');
    checkedVersion = api.version;
    validateOptions(options);
    const track = trackDependencies(api);

    return {
      name: 'callerinfo',

      // Before any visitor runs, the tree is still as its author wrote it, whatever the order of plugins.
      pre(file) {
        const job = jobOf(file, options);
        const inputs = new Inputs();
        job.host.onCompile?.();
        track(file, inputs, () => {
          this.compiled = compile(job, inputs);
          const warnings = job.host.showsWarnings ? [] : warningsFor(job.filename, this.compiled);
          for (const warning of warnings) console.warn(`callerinfo: ${warning}`);
          return this.compiled;
        });
      },

      visitor: {
        Program() {
          if (!becomesCommonJs(this.file)) return;
          for (const source of this.compiled?.tableSources ?? []) {
            source.value = source.value.replace(/mjs$/, 'cjs');
          }
        },
      },
    };
  });

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to put types beside `export =`
declare namespace plugin {
  export type Options = PluginOptions;
  /** What the plugin leaves in `metadata.callerinfo` of Babel's result. */
  export type Metadata = Summary;
}

export = plugin;
