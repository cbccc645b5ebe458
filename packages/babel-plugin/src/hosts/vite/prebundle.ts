// Vite's dev server may pre-bundle a linked package, without its plugins, and keeps that bundle
// until the lock file changes. Calls into the package would then be filled for newer source than
// the code that runs.
import type { Options } from '@callerinfo/core';
import {
  FOLDER,
  Inputs,
  isInstalled,
  LISTED,
  readText,
  SOURCE_FILE,
  type Stamps,
} from '@callerinfo/core/files';
import { isAssetLink, isGenerated } from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';
import path from 'node:path';
import { type Contents, contentsOf, stillHold } from '../../store/contents.js';
import { type Build, requestFor, transformModule } from '../rollup/hook.js';
import { AS_ASSET, withViteAssets } from './assets.js';
import type { Watcher } from './watch.js';

export interface Server {
  readonly watcher: Watcher;
  restart(): Promise<void>;
}

interface Config {
  readonly cacheDir: string;
  readonly optimizeDeps?: { force?: boolean };
  readonly environments?: { client?: { optimizeDeps: { force?: boolean } } };
}

/** Vite also gives the plugin to its scan of the app, which has a list of entries and bundles nothing. */
const isScan = ({ input }: { input: unknown }): boolean => Array.isArray(input);

const AS_ASSET_ID = /\?url&no-inline$/;

/** The dev server serves an asset, as it does a stylesheet that a prebundled package imports. */
function assetAt(source: string, importer: string): string | undefined {
  if (!source.endsWith(AS_ASSET) || !isAssetLink(importer)) return undefined;
  return path.resolve(path.dirname(importer), source).replaceAll(path.sep, '/');
}

type Hook<Given> = (
  options: { filter: RegExp },
  callback: (given: Given) => object | undefined,
) => void;

interface EsbuildBuild extends Record<'onStart' | 'onEnd', (callback: () => void) => void> {
  readonly initialOptions: { readonly stdin?: object };
  readonly onResolve: Hook<{ path: string; importer: string }>;
  readonly onLoad: Hook<{ path: string }>;
}

export class Prebundle {
  #file = '';
  #contents: Contents = [];
  #server: Server | undefined;
  /** Of what the bundle that is being made has read. */
  readonly #stamps = new Map<string, string>();

  /** Has Vite bundle again if anything that the last bundle was made from has changed. */
  resume({ cacheDir, environments, optimizeDeps }: Config): void {
    this.#file = path.join(cacheDir, 'callerinfo.json');
    try {
      this.#contents = JSON.parse(fs.readFileSync(this.#file, 'utf8')) as Contents;
    } catch {
      return;
    }
    const own = environments?.client?.optimizeDeps ?? optimizeDeps;
    if (own && !this.#holds()) own.force = true;
  }

  watch(server: Server): void {
    this.#server = server;
    this.#addToWatcher();
    server.watcher.on('all', (_event, changed) => {
      const paths = [path.resolve(changed), path.resolve(changed, '..') + LISTED];
      const isOurs = this.#contents.some(([file]) => paths.includes(file));
      if (isOurs && !this.#holds()) void server.restart();
    });
  }

  #compile(
    code: string,
    id: string,
    build: Build,
    options: Options,
  ): { code?: string; map?: object | null } | null {
    if (isAssetLink(id)) return { code: withViteAssets(code, id), map: null };
    const request = requestFor(undefined, build, code, id);
    if (!request) return null;
    this.#stamps.set(request.file, new Inputs().peek(request.file));
    // Vite turns the bundler's own warnings off.
    const warn = (text: string): void => console.warn(`callerinfo: ${text}`);
    const { meta, ...result } = transformModule({ warn, addWatchFile() {} }, request, options);
    for (const [file, stamp] of meta.callerinfo.stamps) this.#stamps.set(file, stamp);
    return result.map ? result : null;
  }

  /** The plugin for esbuild, which does the bundling before Vite 8. */
  forEsbuild(buildOf: () => Build, options: Options): object {
    const setup = (build: EsbuildBuild): void => {
      // The scan of the app has its entries in `stdin`.
      if (build.initialOptions.stdin) return;
      build.onStart(() => this.#stamps.clear());
      build.onResolve({ filter: AS_ASSET_ID }, ({ path: source, importer }) => {
        const id = assetAt(source, importer);
        return id ? { path: id, external: true } : undefined;
      });
      build.onLoad({ filter: SOURCE_FILE }, ({ path: file }) => {
        if (isInstalled(file) && !isAssetLink(file)) return undefined;
        const contents = this.#compile(readText(file), file, buildOf(), options)?.code;
        return contents === undefined ? undefined : { contents, loader: 'default' };
      });
      build.onEnd(() => this.#record([...this.#stamps]));
    };
    return { name: 'callerinfo', setup };
  }

  /** The same for Rolldown. */
  forRolldown(buildOf: () => Build, options: Options): object {
    let scans = false;
    return {
      name: 'callerinfo',
      buildStart: (input: { input: unknown }): void => {
        scans = isScan(input);
        this.#stamps.clear();
      },
      resolveId: {
        order: 'pre',
        filter: { id: AS_ASSET_ID },
        handler(source: string, importer = ''): object | null {
          const id = assetAt(source, importer);
          return id ? { id, external: 'absolute' } : null;
        },
      },
      transform: (code: string, id: string): object | null =>
        scans && !isAssetLink(id) ? null : this.#compile(code, id, buildOf(), options),
      writeBundle: (): void => this.#record([...this.#stamps]),
    };
  }

  #holds(): boolean {
    return stillHold(new Inputs(), this.#contents);
  }

  #record(stamps: Stamps): void {
    const own = stamps.filter(([file]) => !isInstalled(file) && !isGenerated(file + path.sep));
    // A file that changed meanwhile may or may not be in the bundle.
    this.#contents = own.flatMap(
      (stamped) => contentsOf([stamped]) ?? [[stamped[0], 'unknown'] as const],
    );
    if (own.length > 0) fs.writeFileSync(this.#file, JSON.stringify(this.#contents));
    else fs.rmSync(this.#file, { force: true });
    this.#addToWatcher();
  }

  #addToWatcher(): void {
    const files = this.#contents.filter(([, content]) => content !== FOLDER);
    this.#server?.watcher.add(files.map(([file]) => path.resolve(file)));
  }
}
