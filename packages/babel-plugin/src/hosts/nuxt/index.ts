// The types are the parts of Nuxt's that we use, so this package does not depend on `@nuxt/kit`.
import { type Options, validateOptions } from '@callerinfo/core';
import { isInstalled } from '@callerinfo/core/files';
import path from 'node:path';
import { messages } from '../messages.js';
import { vitePlugin } from '../vite/plugin.js';
import { AutoImports, type Unimport } from './auto-imports.js';
import { addToNitro, type Nitro, type NitroConfig } from './nitro.js';

interface Hooks {
  'imports:context': Unimport;
  'app:templatesGenerated': unknown;
  'vite:extend': { readonly config: { plugins?: unknown[] } };
  'nitro:config': NitroConfig;
  'nitro:init': Nitro;
}

interface Nuxt {
  readonly options: {
    readonly rootDir: string;
    readonly buildDir: string;
    readonly builder?: unknown;
    readonly imports?: { readonly autoImport?: boolean };
    readonly build: { readonly templates: object[] };
    readonly plugins: unknown[];
  };
  hook<Name extends keyof Hooks>(name: Name, listener: (given: Hooks[Name]) => unknown): unknown;
}

interface Watcher {
  emit(event: 'all', kind: 'change', file: string): unknown;
}

/**
 * Lookups become reactive in the first module that imports Vue. With auto-imports there may be none
 * among the app's own.
 */
const FIRST_PLUGIN = `import {} from 'vue';
import { defineNuxtPlugin } from '#app/nuxt';
export default defineNuxtPlugin({ name: 'callerinfo', enforce: 'pre', setup() {} });
`;

/** The Nuxt module. It takes the plugin's options. */
function callerinfo(options: Options = {}, host?: unknown): void {
  validateOptions(options);
  const nuxt = host as Nuxt;
  const { rootDir, buildDir, builder, build, plugins } = nuxt.options;
  if (/webpack|rspack|rsbuild/.test(String(builder))) throw new Error(messages.nuxtBuilder());
  // We read nothing in `node_modules`, where a production build may have its folder.
  const folder = isInstalled(buildDir) ? path.join(rootDir, '.nuxt') : buildDir;
  const [app, server] = [new AutoImports(folder, 'app'), new AutoImports(folder, 'server')];

  const watchers = new Set<Watcher>();
  const refresh = async (): Promise<void> => {
    if (!(await app.refresh())) return;
    // Nuxt has Vite ignore that folder.
    for (const watcher of watchers) watcher.emit('all', 'change', app.file);
  };
  nuxt.hook('imports:context', (context) => {
    app.source = context;
    app.isAutomatic = nuxt.options.imports?.autoImport !== false;
  });
  nuxt.hook('app:templatesGenerated', refresh);
  nuxt.hook('vite:extend', ({ config }) => {
    const before = {
      name: 'callerinfo:imports',
      enforce: 'pre',
      configureServer: ({ watcher }: { watcher: Watcher }) => void watchers.add(watcher),
      transform: { order: 'pre', handler: refresh },
    };
    const plugin = vitePlugin(options, (known, environment = 'client') => ({
      ...known,
      root: rootDir,
      resolution: /^(client|ssr)$/.test(environment)
        ? app.addTo(known.resolution)
        : known.resolution,
    }));
    config.plugins = [before, plugin, ...(config.plugins ?? [])];
  });

  let nitro: Nitro | undefined;
  nuxt.hook('nitro:config', (config) =>
    addToNitro(config, nuxt.options, () => nitro, server, options),
  );
  nuxt.hook('nitro:init', (made) => {
    nitro = made;
    server.source = made.unimport;
    server.isAutomatic = (made.options.imports || {}).autoImport !== false;
  });

  const dst = path.join(buildDir, 'callerinfo.mjs').replaceAll(path.sep, '/');
  build.templates.push({ filename: 'callerinfo.mjs', dst, getContents: () => FIRST_PLUGIN });
  plugins.push({ src: dst, mode: 'client' });
}

export = callerinfo;
