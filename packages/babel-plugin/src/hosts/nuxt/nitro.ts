// Nitro builds Nuxt's server routes with Rollup, apart from Vite.
import type { Options } from '@callerinfo/core';
import { aliasesOf, Inputs, isInstalled, usesCallerinfo } from '@callerinfo/core/files';
import {
  GENERATED_PATH,
  isEsIndex,
  withLocalesAtHand,
} from '@callerinfo/resource-compiler/generated';
import path from 'node:path';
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

/** Nitro would leave these to Node, as they are on disk. */
function toBundle(rootDir: string): unknown[] {
  const inputs = new Inputs();
  const packages = packagesOf(rootDir).filter((one) =>
    isInstalled(one.root) ? isLazyModule(one) : usesCallerinfo(inputs, one.root),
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
  const inner = rollupPlugin(options, () => ({
    root: rootDir,
    resolution: imports.addTo({ aliases: aliasesOf(nitro()?.options.alias ?? {}, rootDir) }),
  }));
  const plugin = {
    ...inner,
    async buildStart(input: Parameters<RollupPlugin['buildStart']>[0]): Promise<void> {
      await imports.refresh();
      inner.buildStart(input);
    },
    transform: {
      order: 'pre',
      handler(this: ThisParameterType<typeof inner.transform.handler>, code: string, id: string) {
        if (isEsIndex(id)) return { code: withLocalesAtHand(code), map: null };
        // Vite has compiled what is there.
        const isBuilt = !path.relative(buildDir, id).startsWith('..');
        return isBuilt ? null : inner.transform.handler.call(this, code, id);
      },
    },
  };
  const { rollupConfig, externals } = config;
  config.rollupConfig = { ...rollupConfig, plugins: [plugin, rollupConfig?.plugins ?? []].flat() };
  config.externals = { ...externals, inline: [...(externals?.inline ?? []), ...toBundle(rootDir)] };
}
