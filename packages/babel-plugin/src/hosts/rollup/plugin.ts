import {
  type OpenRead,
  type Options,
  validateOptions,
  type Verdict,
  warningsOnOpenReads,
} from '@callerinfo/core';
import { Inputs, readSource } from '@callerinfo/core/files';
import { BY_BUILD, isAssetLink, TEXTS_PATH } from '@callerinfo/resource-compiler/generated';
import { isDeepStrictEqual } from 'node:util';
import { sift } from '../../store/outputs.js';
import { messages } from '../messages.js';
import { adviceOnLink } from '../shared/bundled-library.js';
import { isImportedAsData } from '../shared/own-source.js';
import { type Bundle, dropUnusedAssets, type Emitter, withEmittedAssets } from './assets.js';
import {
  type Build,
  type Meta,
  type TransformRequest,
  requestFor,
  type TransformContext,
  transformModule,
  type TransformResult,
} from './hook.js';
import { type RenderArguments, type Rendered, type Renderer } from './split.js';
import { purposeOf, type Resolver, Texts } from './texts.js';

type Context = TransformContext &
  Emitter &
  Resolver & {
    getModuleInfo(id: string): { attributes?: { type?: string } } | null;
  };

type Transformed = Partial<TransformResult> | null;

export interface RollupPlugin {
  name: string;
  buildStart(options: Pick<Build, 'plugins'> & { input?: object }): void;
  resolveId(this: Context, source: string, importer?: string): Promise<string> | null;
  transform: {
    order: 'pre';
    handler(this: Context, code: string, id: string): Transformed | Promise<Transformed>;
  };
  shouldTransformCachedModule(module: { id: string; meta: Record<string, unknown> }): true | null;
  buildEnd(this: Pick<Context, 'addWatchFile' | 'warn'>): void;
  renderChunk: { order: 'pre'; handler(this: Renderer, ...given: RenderArguments): Rendered };
  generateBundle(options: unknown, bundle: object): void;
}

/** `known` is what a tool around Rollup can tell of the build. */
export function rollupPlugin(options: Options, known?: () => Partial<Build>): RollupPlugin {
  validateOptions(options);
  let plugins: Build['plugins'] = [];
  let disk = new Inputs();
  /**
   * The files that the sieve has read. Editing one starts a build, but outdates only the modules
   * whose verdict changes.
   */
  const read = new Set<string>();
  /** By module, since those that Rollup has cached are not compiled again. */
  const openReads = new Map<string, readonly OpenRead[]>();
  let texts: Texts | undefined;
  const verdictOn = ({ code, file, host }: TransformRequest): Verdict => {
    const { verdict, dependencies } = sift(code, file, options, host, disk);
    for (const dependency of dependencies) read.add(dependency);
    return verdict;
  };
  const build = (): Build => ({ root: process.cwd(), plugins, ...known?.() });
  const asWritten = (id: string): TransformRequest | undefined =>
    requestFor(undefined, build(), readSource(id.replace(/\?.*/, '')) ?? '', id);
  return {
    name: 'callerinfo',
    buildStart(input) {
      plugins = input.plugins;
      disk = new Inputs();
      read.clear();
      openReads.clear();
      texts = new Texts(build().root, input.input);
    },
    resolveId(source, importer) {
      if (!source.startsWith(BY_BUILD)) return null;
      // Rollup alone would leave the import in its output.
      return this.resolve(source, importer).then((found) => {
        if (!found) throw new Error(messages.noConditions());
        return found.id;
      });
    },
    transform: {
      order: 'pre',
      handler(code, id) {
        for (const text of adviceOnLink(id, build().root)) this.warn(text);
        if (isAssetLink(id)) return { code: withEmittedAssets(this, code, id), map: null };
        if (texts?.takes(id)) {
          const own = texts;
          return purposeOf(this, id).then((purpose) => own.transform(code, id, purpose));
        }
        if (isImportedAsData('', this.getModuleInfo(id)?.attributes)) return null;
        const request = requestFor(this, build(), code, id);
        if (!request) return null;
        // A cached verdict is checked later against the file on disk, so a text that differs from
        // the file gets none.
        const verdict = request.code === asWritten(id)?.code ? verdictOn(request) : undefined;
        const result = transformModule(
          this,
          { ...request, host: { ...request.host, verdict } },
          options,
        );
        openReads.set(id, result.meta.callerinfo.openReads);
        return result;
      },
    },
    shouldTransformCachedModule({ id, meta }) {
      // Whether these are split depends on the settings of other packages too.
      if (TEXTS_PATH.test(id)) return true;
      if (!meta.callerinfo) return null;
      const { stamps, verdict, openReads: open = [] } = meta.callerinfo as Partial<Meta>;
      openReads.set(id, open);
      const request = verdict && asWritten(id);
      const isSame = !request || isDeepStrictEqual(verdictOn(request), verdict);
      return isSame && stamps && new Inputs().areCurrent(stamps) ? null : true;
    },
    buildEnd() {
      for (const file of read) this.addWatchFile(file);
      for (const text of warningsOnOpenReads([...openReads.values()].flat())) this.warn(text);
    },
    renderChunk: {
      order: 'pre',
      handler(...given) {
        return texts?.split?.render(this, ...given) ?? null;
      },
    },
    generateBundle: (_options, bundle) => dropUnusedAssets(bundle as Bundle),
  };
}
