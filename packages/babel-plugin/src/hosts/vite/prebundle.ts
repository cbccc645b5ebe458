// Vite's dev server may pre-bundle a linked package, without its plugins, and keeps that bundle
// until the lock file changes. Calls into the package would then be filled for newer source than
// the code that runs.
import type { Options } from '@callerinfo/core';
import { FOLDER, Inputs, isInstalled, LISTED, type Stamps } from '@callerinfo/core/files';
import { isAssetLink, isGenerated } from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';
import path from 'node:path';
import { type Contents, contentsOf, stillHold } from '../../store/contents.js';
import { type Build, requestFor, type TransformContext, transformModule } from '../rollup/hook.js';
import { AS_ASSET, withViteAssets } from './assets.js';
import type { Watcher } from './watch.js';

export interface Server {
  readonly watcher: Watcher;
  restart(): Promise<void>;
}

interface Config {
  readonly cacheDir: string;
  readonly environments?: { client?: { optimizeDeps: { force?: boolean } } };
}

/** Vite also gives the plugin to its scan of the app, which has a list of entries and bundles nothing. */
const isScan = ({ input }: { input: unknown }): boolean => Array.isArray(input);

export class Prebundle {
  #file = '';
  #contents: Contents = [];
  #server: Server | undefined;

  /** Has Vite bundle again if anything that the last bundle was made from has changed. */
  resume({ cacheDir, environments }: Config): void {
    this.#file = path.join(cacheDir, 'callerinfo.json');
    try {
      this.#contents = JSON.parse(fs.readFileSync(this.#file, 'utf8')) as Contents;
    } catch {
      return;
    }
    if (!this.#holds() && environments?.client) environments.client.optimizeDeps.force = true;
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

  /** The plugin for Rolldown, which does the bundling. */
  plugin(buildOf: () => Build, options: Options): object {
    const stamps = new Map<string, string>();
    let scans = false;
    return {
      name: 'callerinfo',
      buildStart(input: { input: unknown }): void {
        scans = isScan(input);
        stamps.clear();
      },
      // The dev server serves an asset, as it does a stylesheet that a prebundled package imports.
      resolveId: {
        order: 'pre',
        filter: { id: /\?url&no-inline$/ },
        handler(source: string, importer = ''): object | null {
          if (!source.endsWith(AS_ASSET) || !isAssetLink(importer)) return null;
          const id = path.resolve(path.dirname(importer), source).replaceAll(path.sep, '/');
          return { id, external: 'absolute' };
        },
      },
      transform(this: TransformContext, code: string, id: string): object | null {
        if (isAssetLink(id)) {
          return { code: withViteAssets(code, id), map: null };
        }
        const request = !scans && requestFor(undefined, buildOf(), code, id);
        if (!request) return null;
        stamps.set(request.file, new Inputs().peek(request.file));
        // Vite turns Rolldown's own warnings off.
        const warn = (text: string): void => console.warn(`callerinfo: ${text}`);
        const { meta, ...result } = transformModule({ warn, addWatchFile() {} }, request, options);
        for (const [file, stamp] of meta.callerinfo.stamps) stamps.set(file, stamp);
        return result.map ? result : null;
      },
      writeBundle: (): void => this.#record([...stamps]),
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
