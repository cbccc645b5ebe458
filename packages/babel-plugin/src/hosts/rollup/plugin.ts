import { type Options, validateOptions, type Verdict } from '@callerinfo/core';
import { Inputs, readSource } from '@callerinfo/core/files';
import { BY_BUILD, isAssetLink } from '@callerinfo/resource-compiler/generated';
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

type Context = TransformContext &
  Emitter & {
    resolve(source: string, importer?: string): Promise<{ id: string } | null>;
    getModuleInfo(id: string): { attributes?: { type?: string } } | null;
  };

export interface RollupPlugin {
  name: string;
  buildStart(options: Pick<Build, 'plugins'>): void;
  resolveId(this: Context, source: string, importer?: string): Promise<string> | null;
  transform: {
    order: 'pre';
    handler(this: Context, code: string, id: string): Partial<TransformResult> | null;
  };
  shouldTransformCachedModule(module: { id: string; meta: Record<string, unknown> }): true | null;
  buildEnd(this: Pick<Context, 'addWatchFile'>): void;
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
        if (isImportedAsData('', this.getModuleInfo(id)?.attributes)) return null;
        const request = requestFor(this, build(), code, id);
        if (!request) return null;
        // A cached verdict is checked later against the file on disk, so a text that differs from
        // the file gets none.
        const verdict = request.code === asWritten(id)?.code ? verdictOn(request) : undefined;
        return transformModule(this, { ...request, host: { ...request.host, verdict } }, options);
      },
    },
    shouldTransformCachedModule({ id, meta }) {
      if (!meta.callerinfo) return null;
      const { stamps, verdict } = meta.callerinfo as Partial<Meta>;
      const request = verdict && asWritten(id);
      const isSame = !request || isDeepStrictEqual(verdictOn(request), verdict);
      return isSame && stamps && new Inputs().areCurrent(stamps) ? null : true;
    },
    buildEnd() {
      for (const file of read) this.addWatchFile(file);
    },
    generateBundle: (_options, bundle) => dropUnusedAssets(bundle as Bundle),
  };
}
