// The Nuxt module: adds the plugin to Vite for the app, and to Nitro for the server routes.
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
  hook<Name extends keyof Hooks>(name: Name, listener: (argument: Hooks[Name]) => unknown): unknown;
}

interface Watcher {
  emit(event: 'all', kind: 'change', file: string): unknown;
}

/**
 * A Nuxt plugin that only imports Vue. We make lookups reactive from the first module that imports Vue,
 * and with auto-imports none of the app's own modules may do so.
 */
const VUE_IMPORTING_PLUGIN = `import {} from 'vue';
import { defineNuxtPlugin } from '#app/nuxt';
export default defineNuxtPlugin({ name: 'callerinfo', enforce: 'pre', setup() {} });
`;

/** The Nuxt module. It takes the plugin's options. */
function callerinfo(options: Options = {}, host?: unknown): void {
  validateOptions(options);
  const nuxt = host as Nuxt;
  const { rootDir, buildDir, builder, plugins } = nuxt.options;
  if (/webpack|rspack|rsbuild/.test(String(builder))) throw new Error(messages.nuxtBuilder());
  // A production build may have its folder in `node_modules`, where the engine would not read our lists.
  const folder = isInstalled(buildDir) ? path.join(rootDir, '.nuxt') : buildDir;
  const [app, server] = [new AutoImports(folder, 'app'), new AutoImports(folder, 'server')];

  const watchers = new Set<Watcher>();
  const refresh = async (): Promise<void> => {
    if (!(await app.refresh())) return;
    // Nuxt tells Vite's watcher to ignore the build folder, so we report the change ourselves.
    for (const watcher of watchers) watcher.emit('all', 'change', app.file);
  };
  nuxt.hook('imports:context', (context) => {
    app.unimport = context;
    app.isAutomatic = nuxt.options.imports?.autoImport !== false;
  });
  nuxt.hook('app:templatesGenerated', refresh);
  nuxt.hook('vite:extend', ({ config }) => {
    const refreshingPlugin = {
      name: 'callerinfo:imports',
      enforce: 'pre',
      configureServer: ({ watcher }: { watcher: Watcher }) => void watchers.add(watcher),
      transform: { order: 'pre', handler: refresh },
    };
    const plugin = vitePlugin(options, (build, environment = 'client') => ({
      ...build,
      root: rootDir,
      resolution: /^(client|ssr)$/.test(environment)
        ? app.addTo(build.resolution)
        : build.resolution,
    }));
    config.plugins = [refreshingPlugin, plugin, ...(config.plugins ?? [])];
  });

  let nitro: Nitro | undefined;
  nuxt.hook('nitro:config', (config) =>
    addToNitro(config, nuxt.options, () => nitro, server, options),
  );
  nuxt.hook('nitro:init', (instance) => {
    nitro = instance;
    server.unimport = instance.unimport;
    server.isAutomatic = (instance.options.imports || {}).autoImport !== false;
  });

  const dst = path.join(buildDir, 'callerinfo.mjs').replaceAll(path.sep, '/');
  nuxt.options.build.templates.push({
    filename: 'callerinfo.mjs',
    dst,
    getContents: () => VUE_IMPORTING_PLUGIN,
  });
  plugins.push({ src: dst, mode: 'client' });
}

export = callerinfo;
