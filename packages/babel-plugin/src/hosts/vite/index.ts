import { FORMAT } from '../../declare/types/builtins.js';
import { type Options, validateOptions } from '../../options.js';
import {
  requestFor,
  type TransformContext,
  transformModule,
  type TransformResult,
  type Watch,
} from '../rollup/hook.js';
import { type EnvironmentConfig, resolutionOf } from './resolution.js';
import { keepFresh, type Watcher } from './watch.js';

/** Vite 5 has no environments. */
type Context = TransformContext & { environment?: { config: EnvironmentConfig } };

interface VitePlugin {
  name: string;
  enforce: 'pre';
  config(): { optimizeDeps: { include: string[] } };
  configResolved(config: { root: string }): void;
  configureServer(server: { watcher: Watcher }): void;
  hotUpdate(update: { file: string }): [] | undefined;
  transform: {
    order: 'pre';
    handler(this: Context, code: string, id: string): TransformResult | null;
  };
}

// Vite writes paths with `/` on every system.
const CHUNK = /\/\.callerinfo\/[^/]+\.[\da-f]{12}\.mjs$/;
const INDEX = /\/\.callerinfo\/index\.mjs$/;

/**
 * Replaced tables start without their lazy locales, and nothing would render again once those
 * arrive. So the update waits for them.
 */
const AWAIT_LOCALES = `\nawait (await import('${FORMAT}')).localesLoaded();\n`;

/** The plugin for Vite and Vitest. It needs no Babel. */
function callerinfo(options: Options = {}): VitePlugin {
  validateOptions(options);
  let root = process.cwd();
  let watch: Watch | undefined;
  const replaced = new Set<string>();
  return {
    name: 'callerinfo',
    // Before types and JSX are compiled away.
    enforce: 'pre',
    // Vite's scan of the source cannot see an import that we add, and would reload the page for it.
    config: () => ({ optimizeDeps: { include: [FORMAT] } }),
    configResolved(config) {
      root = config.root;
    },
    configureServer({ watcher }) {
      watch = keepFresh(watcher, options);
    },
    hotUpdate({ file }) {
      if (INDEX.test(file)) replaced.add(file);
      // A chunk never changes: the index names another. Vite would reload the page for the old one,
      // which nothing imports any more.
      return CHUNK.test(file) ? [] : undefined;
    },
    transform: {
      order: 'pre',
      handler(code, id) {
        if (replaced.has(id)) {
          return { code: code + AWAIT_LOCALES, map: null, meta: { callerinfo: undefined } };
        }
        const resolution = this.environment && resolutionOf(this.environment.config);
        const request = requestFor(this, { root, plugins: [], resolution }, code, id);
        return request ? transformModule(this, request, options, watch) : null;
      },
    },
  };
}

export = callerinfo;
