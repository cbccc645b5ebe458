import { type Options, type SourceMap, validateOptions } from '@callerinfo/core';
import { FORMAT, Inputs, readSource } from '@callerinfo/core/files';
import {
  isAssetLink,
  isEsIndex,
  isGenerated,
  withLocalesAtHand,
  withLocalesAwaited,
} from '@callerinfo/resource-compiler/generated';
import { type Bundle, dropUnusedAssets } from '../rollup/assets.js';
import {
  type Build,
  type TransformRequest,
  requestFor,
  type TransformContext,
  transformModule,
  type TransformResult,
  type Watch,
} from '../rollup/hook.js';
import type { RenderArguments, Rendered, Renderer } from '../rollup/split.js';
import { sift } from '../../store/outputs.js';
import { splitBy } from '../split/build.js';
import { allowAsset, withFileUrls, withViteAssets } from './assets.js';
import { inlineRuntime } from './classic.js';
import { addIgnoreComments } from './coverage.js';
import { type Channel, FAILED, HotUpdates, type Update } from './hot-updates.js';
import { type HotServer, HotTexts, LIVE_TEXTS } from './hot-texts.js';
import { LateSaves } from './late-saves.js';
import { withCompiledScripts } from './pages.js';
import { Prebundle, type Server } from './prebundle.js';
import { type EnvironmentConfig, environmentIn, resolutionOf } from './resolution.js';
import { lazyPackagesOf, packagesWithAssets } from './servers.js';
import { adviceOnServiceWorker } from './sveltekit.js';
import { type BuildConfig, ViteTexts } from './texts.js';
import { configureVitest, type VitestContext } from './vitest.js';
import { keepFresh, preview } from './watch.js';

type DevServer = Server & HotServer & { ws: Channel; environments?: { client: Environment } };

interface Environment {
  readonly name?: string;
  readonly config: EnvironmentConfig &
    BuildConfig & { readonly build?: { readonly sourcemap?: unknown } };
  readonly hot?: Channel;
}

type Config = Pick<Build, 'root' | 'plugins'> &
  BuildConfig & {
    readonly build?: { readonly watch?: unknown };
    readonly server?: { readonly fs?: { readonly allow?: string[] } };
    readonly cacheDir: string;
    readonly environments?: Record<string, { optimizeDeps: { force?: boolean } }>;
    readonly logger: Pick<TransformContext, 'warn'>;
  };

const LIVE_ID = new RegExp(LIVE_TEXTS);
const NO_MAPPINGS = {
  version: 3,
  sources: [],
  sourcesContent: [],
  names: [],
  mappings: '',
} satisfies SourceMap;

/** Vite 5 has no environments. */
type Context = TransformContext & { environment?: Environment };

/** Declares only the fields that fit Vite's own `Plugin` type in every version. */
export interface VitePlugin {
  name: string;
  enforce: 'pre';
}

/** Adds what a tool around Vite can tell of the build, in the environment of that name. */
export type Amend = (build: Build, environment: string | undefined) => Build;

export function vitePlugin(options: Options, amend: Amend = (build) => build): VitePlugin {
  validateOptions(options);
  let config: Config | undefined;
  let client: Environment | undefined;
  let coverage: { enabled?: boolean } | undefined;
  let watch: Watch | undefined;
  let hotTexts: HotTexts | undefined;
  let isBuild = false;
  let lazyPackages: string[] | undefined;
  /**
   * The view of the disk that all files share. It is set only in a build that is not watched, and
   * so caches no output.
   */
  let disk: Inputs | undefined;
  const [hotUpdates, prebundle] = [new HotUpdates(), new Prebundle()];
  const lateSaves = new LateSaves(options);
  /** For each environment that is being built. Vite 5 has only one, which has no name. */
  const builds = new Map<string, ViteTexts>();
  const textsOf = ({ environment }: Pick<Context, 'environment'>): ViteTexts | undefined =>
    builds.get(environment?.name ?? '');

  const inVite5 = (isServer: boolean): Environment | undefined =>
    config && {
      hot: isServer ? undefined : client?.hot,
      config: { ...config, ...environmentIn(config as Config & EnvironmentConfig, isServer) },
    };
  /** Vitest, which alone sets `coverage`, takes every file for a module. */
  const isServedToBrowser = (environment: Environment | undefined): boolean =>
    config?.command === 'serve' && !coverage && environment?.config.consumer !== 'server';
  const buildOf = (environment?: Environment): Build =>
    amend(
      {
        root: config?.root ?? process.cwd(),
        plugins: config?.plugins ?? [],
        resolution: environment && resolutionOf(environment.config),
        next: { counts: coverage?.enabled ? 'by comments' : undefined },
        needsMap: !disk || environment?.config.build?.sourcemap !== false,
        loading: {
          inlineRuntime: isServedToBrowser(environment) ? inlineRuntime : undefined,
          isForBrowser: !coverage && environment?.config.consumer === 'client',
        },
      },
      environment?.name,
    );
  /** For the hooks that have a file as written, and no context of Rollup's. */
  const requestOf = (code: string, id: string, where?: Environment): TransformRequest | undefined =>
    requestFor(undefined, buildOf(where), code, id);
  const warn = (text: string): void => config?.logger.warn(`callerinfo: ${text}`);
  const compilePage = (code: string, file: string): string => {
    const request = requestOf(code, file, client);
    const context = { warn, addWatchFile() {} };
    return (request && transformModule(context, request, options, watch).code) ?? code;
  };
  /** The code of a package's index, where its lazy locales must not come late. */
  const indexFor = (code: string, id: string, where?: Environment): string | undefined => {
    if (lazyPackages && where?.config.consumer === 'server') return withLocalesAtHand(code);
    // As in a build, a route does not run before its texts are there.
    const isSplit =
      isServedToBrowser(where) && splitBy(id.replace(/\?.*/, ''), buildOf().root) === 'split';
    return isSplit || hotUpdates.isChangedIndex(id) ? withLocalesAwaited(code) : undefined;
  };
  const chooseUpdate = (where: Environment | undefined, update: Update): [] | undefined =>
    where?.hot &&
    hotUpdates.choose(where.hot, update, () => {
      const request = requestOf(readSource(update.file) ?? '', update.file, where);
      return preview(request, options)?.code ?? '';
    });

  const plugin = {
    name: 'callerinfo',
    // Before types and JSX are compiled away.
    enforce: 'pre' as const,
    config(
      this: { meta?: { rolldownVersion?: string } } | undefined,
      { root }: { root?: string } = {},
      { command }: { command?: string } = {},
    ): object {
      isBuild = command === 'build';
      lazyPackages = lazyPackagesOf(root);
      const noExternal = [...(lazyPackages ?? []), ...packagesWithAssets(root, isBuild)];
      return {
        ...(noExternal.length > 0 && { ssr: { noExternal } }),
        optimizeDeps: {
          // Vite's scan of the source cannot see an import that we add, and would reload the page for it.
          include: [FORMAT],
          ...(this?.meta?.rolldownVersion
            ? {
                rolldownOptions: {
                  plugins: [prebundle.forRolldown(() => buildOf(client), options)],
                },
              }
            : {
                esbuildOptions: { plugins: [prebundle.forEsbuild(() => buildOf(client), options)] },
              }),
        },
        worker: { plugins: () => [vitePlugin(options)] },
      };
    },
    configResolved(resolved: Config): void {
      prebundle.resume((config = resolved));
      addIgnoreComments(resolved.plugins, () => buildOf(client), options);
      // A service worker that is built as a Vite environment passes through this plugin like any
      // other code.
      if (resolved.command !== 'build' || resolved.environments?.serviceWorker) return;
      adviceOnServiceWorker(buildOf(), options).forEach(warn);
    },
    buildStart(this: Context | undefined, { input }: { input?: object } = {}): void {
      disk = config?.command === 'build' && !config.build?.watch ? new Inputs() : undefined;
      if (config?.command !== 'build') return;
      const { name = '', config: own = config } = this?.environment ?? {};
      builds.set(name, new ViteTexts(buildOf().root, own, input));
    },
    buildEnd(this: Context): void {
      textsOf(this)?.warnings().forEach(warn);
    },
    renderChunk: {
      order: 'pre',
      handler(this: Context & Renderer, ...given: RenderArguments): Rendered {
        return textsOf(this)?.render(this, ...given) ?? null;
      },
    },
    configureServer(server: DevServer): void {
      const only = inVite5(false);
      client = server.environments?.client ?? (only && { ...only, hot: server.ws });
      watch = keepFresh(server.watcher, options, warn, (file) => hotTexts?.reworded(file));
      if (!coverage) hotTexts = new HotTexts(server);
      prebundle.watch(server);
    },
    configureVitest(context: VitestContext<Environment>): void {
      coverage = context.vitest.config.coverage;
      configureVitest(context, ({ sourceCode, id, environment }) =>
        preview(requestOf(sourceCode, id, environment), options, watch),
      );
    },
    transformIndexHtml: {
      // A build compiles a page's scripts in `transform`, and has its list of texts only at the end.
      get order(): string {
        return isBuild ? 'post' : 'pre';
      },
      handler(html: string, { filename, server }: { filename: string; server?: object }): string {
        if (!server) {
          return [...builds.values()].reduce((page, one) => one.withList(page, filename), html);
        }
        return withCompiledScripts(html, filename, buildOf().root, compilePage);
      },
    },
    hotUpdate: {
      order: 'post',
      handler(this: { environment: Environment }, update: Update): [] | undefined {
        return chooseUpdate(this.environment, update);
      },
    },
    // Only Vite 5 calls this, and not for a deleted file. Later versions prefer `hotUpdate`.
    handleHotUpdate: { order: 'post', handler: (update: Update) => chooseUpdate(client, update) },
    resolveId: {
      filter: { id: LIVE_ID },
      handler: (id: string) => (id === LIVE_TEXTS ? `\0${id}` : null),
    },
    load: {
      filter: { id: LIVE_ID },
      handler: (id: string) =>
        id === `\0${LIVE_TEXTS}` ? (require('./live-texts-code.js') as string) : null,
    },
    generateBundle: (_options: unknown, bundle: Bundle): void => dropUnusedAssets(bundle),
    closeBundle: (): void => lateSaves.checkSoon(),
    transform: {
      order: 'pre',
      handler(
        this: Context,
        code: string,
        id: string,
        given?: { ssr?: boolean },
      ): Partial<TransformResult> | null {
        const environment = this.environment ?? inVite5(!!given?.ssr);
        const { hot } = environment ?? {};
        if (isGenerated(id)) hotUpdates.noteServed(hot, id, code);
        if (config?.command === 'serve') allowAsset(id, config.server?.fs?.allow);
        if (isAssetLink(id)) {
          return { code: (coverage ? withFileUrls : withViteAssets)(code, id), map: null };
        }
        const split = textsOf(this)?.transform(code, id);
        if (split) return split;
        const tables = isEsIndex(id) ? indexFor(code, id, environment) : undefined;
        const live = isServedToBrowser(environment) && hotTexts?.live(tables ?? code, id);
        // Without any mappings, Vite would make some, which takes long for a large table.
        if (live) return { code: live, map: NO_MAPPINGS };
        if (tables) return { code: tables, map: null };
        const request = requestFor(this, buildOf(environment), code, id);
        if (!request) return null;
        const { verdict } = disk
          ? sift(request.code, request.file, options, request.host, disk)
          : {};
        hotUpdates.noteServed(hot, id, FAILED);
        const result = transformModule(
          this,
          { ...request, host: { ...request.host, verdict } },
          options,
          // Nothing is watched in such a build, and each path would cost a call into the bundler.
          disk ? () => undefined : watch,
        );
        hotUpdates.noteServed(hot, id, result.code ?? code);
        textsOf(this)?.note(result.meta.callerinfo.openReads);
        if (config?.command === 'build' && !disk && result.code) {
          lateSaves.note(request, result.meta.callerinfo.stamps);
        }
        return result;
      },
    },
  };
  return plugin;
}
