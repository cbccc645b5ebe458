import type { PluginObj } from '@babel/core';
import { declare } from '@babel/helper-plugin-utils';
import {
  compile,
  type Options as PluginOptions,
  type Summary,
  validateOptions,
  warningsFor,
} from '@callerinfo/core';
import type * as Applier from './apply/tree.js';
import { trackDependencies } from './hosts/babel/dependencies.js';
import { jobOf } from './hosts/babel/file.js';
import { resumeStandIns } from './hosts/babel/loader-cache.js';
import { quirksOf } from './hosts/babel/quirks.js';

// babel-loader consults its cache right after it loads the plugin, so outdated stand-ins must be
// deleted now.
resumeStandIns();

let checkedVersion: string | undefined;

/** Fills in the caller at each call of an annotated function. */
const plugin: (api: object, options: PluginOptions | null | undefined, dirname: string) => object =
  declare((api, options: PluginOptions): PluginObj & { parserOverride(code: string): void } => {
    // This function runs for every file, and comparing versions is slow.
    if (checkedVersion !== api.version) api.assertVersion('^7.22.0 || ^8.0.0-0');
    checkedVersion = api.version;
    validateOptions(options);
    const dependOn = trackDependencies(api);
    let parsed: string | undefined;

    return {
      name: 'callerinfo',

      // This leaves parsing to Babel. It only tells a new tree from one that Babel was handed.
      parserOverride(code) {
        parsed = code;
      },

      // Before any visitor runs, the tree is still as its author wrote it, whatever the order of plugins.
      pre(file) {
        const quirks = quirksOf(file.opts.caller);
        const job = jobOf(file, options, quirks, parsed === file.code);
        const compiled = compile(job);
        const { plan, tree, summary } = compiled;
        if (plan) {
          const { applyToTree } = require('./apply/tree.js') as typeof Applier;
          applyToTree(plan, tree, file.path, api);
        }
        quirks.afterCompile?.(compiled);
        Object.assign(file.metadata, { callerinfo: summary });
        dependOn(quirks.dependenciesOf?.(summary) ?? summary.dependencies);
        try {
          const remarks = [...(quirks.remarks?.(job.root) ?? []), ...summary.remarks];
          for (const text of warningsFor(job.filename, { ...summary, remarks })) {
            console.warn(`callerinfo: ${text}`);
          }
        } catch (error) {
          throw Object.assign(error as Error, { dependencies: summary.dependencies });
        }
      },

      visitor: {},
    };
  });

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to put types beside `export =`
declare namespace plugin {
  export type Options = PluginOptions;
  /** What the plugin leaves in `metadata.callerinfo` of Babel's result. */
  export type Metadata = Summary;
}

export = plugin;
