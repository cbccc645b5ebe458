// Nitro builds Nuxt's server routes with Rollup, apart from Vite.
import type { Options } from '@callerinfo/core';
import { aliasesOf, Inputs, isInstalled, usesCallerinfo } from '@callerinfo/core/files';
import {
  GENERATED_PATH,
  isAssetLink,
  isEsIndex,
  TEXTS_PATH,
  withAssets,
  withLocalesAtHand,
} from '@callerinfo/resource-compiler/generated';
import path from 'node:path';
import { messages } from '../messages.js';
import { type RollupPlugin, rollupPlugin } from '../rollup/plugin.js';
import { isLazyModule, packagesOf } from '../shared/on-server.js';
import type { AutoImports, Unimport } from './auto-imports.js';

export interface NitroConfig {
  rollupConfig?: { plugins?: unknown };
  externals?: { inline?: unknown[] };
}

export interface Nitro {
  readonly unimport?: Unimport;
  readonly options: {
    readonly alias: Readonly<Record<string, string>>;
    readonly imports?: false | { readonly autoImport?: boolean };
  };
}

interface Project {
  readonly rootDir: string;
  readonly buildDir: string;
}

/**
 * What Nitro has to bundle so that we get to transform it: generated modules, installed packages with
 * lazy locales, and linked packages that use us. Unless `externals.inline` lists a module, Nitro may leave it for
 * Node to load from disk:
 * https://github.com/nitrojs/nitro/blob/008bbbac887a46ad526a53e7390d3065f5099a73/src/rollup/plugins/externals.ts
 */
function modulesToInline(rootDir: string): unknown[] {
  const inputs = new Inputs();
  const packages = packagesOf(rootDir).filter((dependency) =>
    isInstalled(dependency.root)
      ? isLazyModule(dependency)
      : usesCallerinfo(inputs, dependency.root),
  );
  const folders = packages.map(({ root }) => `${root.replaceAll(path.sep, '/')}/`);
  return [GENERATED_PATH, ...folders];
}

export function addToNitro(
  config: NitroConfig,
  { rootDir, buildDir }: Project,
  nitro: () => Nitro | undefined,
  imports: AutoImports,
  options: Options,
): void {
  const base = rollupPlugin(options, () => ({
    root: rootDir,
    resolution: imports.addTo({ aliases: aliasesOf(nitro()?.options.alias ?? {}, rootDir) }),
  }));
  const plugin = {
    ...base,
    async buildStart(input: Parameters<RollupPlugin['buildStart']>[0]): Promise<void> {
      await imports.refresh();
      base.buildStart(input);
    },
    transform: {
      order: 'pre',
      handler(this: ThisParameterType<typeof base.transform.handler>, code: string, id: string) {
        if (isEsIndex(id)) return { code: withLocalesAtHand(code), map: null };
        if (isAssetLink(id)) {
          const refusal = messages.noAssets("Nitro, which builds Nuxt's server routes,");
          // A library's asset may only be imported on the way to something else.
          if (!isInstalled(id)) this.warn(refusal);
          const url = (): string => `{ throw new Error(${JSON.stringify(refusal)}); }`;
          return { code: withAssets(code, id, () => ({ url })), map: null };
        }
        // The build folder holds Vite's output, which is compiled already.
        const isBuilt = !path.relative(buildDir, id).startsWith('..');
        // Whatever its conditions are, this is a server, whose texts are not split.
        return isBuilt || TEXTS_PATH.test(id) ? null : base.transform.handler.call(this, code, id);
      },
    },
  };
  const { rollupConfig, externals } = config;
  config.rollupConfig = { ...rollupConfig, plugins: [plugin, rollupConfig?.plugins ?? []].flat() };
  config.externals = {
    ...externals,
    inline: [...(externals?.inline ?? []), ...modulesToInline(rootDir)],
  };
}
