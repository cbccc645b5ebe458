import path from 'node:path';
import { FORMAT } from '../declare/builtins.js';
import { isInstalled } from '../files/paths.js';
import { type Options, validateOptions } from '../options.js';
import {
  type TransformContext,
  transformModule,
  type TransformResult,
  type Watch,
} from './rollup-hook.js';
import { dependenciesOf, type Request, transform } from './transform.js';

interface Watcher {
  add(files: string[]): unknown;
  on(event: 'all', listener: (event: string, file: string) => void): unknown;
  emit(event: 'change', file: string): unknown;
}

interface VitePlugin {
  name: string;
  enforce: 'pre';
  config(): { optimizeDeps: { include: string[] } };
  configResolved(config: { root: string }): void;
  configureServer(server: { watcher: Watcher }): void;
  hotUpdate(update: { file: string }): [] | undefined;
  transform: {
    order: 'pre';
    handler(this: TransformContext, code: string, id: string): TransformResult | null;
  };
}

interface Served {
  readonly request: Request;
  readonly dependencies: ReadonlySet<string>;
  /** The code that was served, `undefined` if it was the source itself, `null` if there was an error. */
  readonly code: string | undefined | null;
}

// Vite writes paths with `/` on every system.
const CHUNK = /\/\.callerinfo\/[^/]+\.[\da-f]{12}\.mjs$/;
const INDEX = /\/\.callerinfo\/index\.mjs$/;

/**
 * Replaced tables start without their lazy locales, and nothing would render again once those
 * arrive. So the update waits for them. `source` is the generated module's own variable.
 */
const AWAIT_LOCALES = '\nawait source.caughtUp;\n';

/**
 * When a file changes, compiles its dependants again, which also rewrites their tables. One whose
 * output differs is announced as changed itself. Hot updates, server modules and Vitest all follow
 * from that, and an ordinary edit does not reload the files that import it.
 */
function keepFresh(watcher: Watcher, options: Options): Watch {
  const served = new Map<string, Served>();
  const watched = new Set<string>();
  const remember = (request: Request, files: readonly string[], code: Served['code']): void => {
    served.set(request.file, { request, dependencies: new Set(files), code });
    const added = files.filter((file) => !watched.has(file) && !isInstalled(file));
    for (const file of added) watched.add(file);
    if (added.length > 0) watcher.add(added);
  };

  watcher.on('all', (_event, changed) => {
    const file = path.resolve(changed);
    for (const { request, dependencies, code } of [...served.values()]) {
      if (!dependencies.has(file) && !dependencies.has(path.dirname(file))) continue;
      try {
        const { output, summary } = transform(request, options);
        remember(request, summary.dependencies, output?.code);
        if (output?.code === code) continue;
      } catch (error) {
        // The server shows the error when it asks for the module.
        remember(request, dependenciesOf(error), null);
      }
      watcher.emit('change', request.file);
    }
  });
  return (request, files, result) => remember(request, files, result ? result.output?.code : null);
}

/** The plugin for Vite and Vitest. It needs no Babel config. */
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
        if (replaced.has(id) && code.includes('lazySource(')) {
          return { code: code + AWAIT_LOCALES, map: null, meta: { callerinfo: undefined } };
        }
        return transformModule(this, { code, id, root }, options, watch);
      },
    },
  };
}

export = callerinfo;
