import { type Options, validateOptions } from '@callerinfo/core';
import { MARKUP, SOURCE_FILE, readText } from '@callerinfo/core/files';
import {
  areBrowserConditions,
  isAssetLink,
  LINK_SPECIFIER,
  resolveLink,
} from '@callerinfo/resource-compiler/generated';
import path from 'node:path';
import { Run } from '../../store/run.js';
import { messages } from '../messages.js';
import { adviceOnWorkers } from './workers.js';
import { adviceOnMarkup } from '../shared/left-markup.js';
import { isOwnSource } from '../shared/own-source.js';

type Loader = 'js' | 'jsx' | 'ts' | 'tsx';

/** The part of Bun's plugin API that we use. Only `Bun.build` says which loader a file has. */
interface Builder {
  /** Only in `Bun.build`. */
  readonly config?: {
    readonly target?: string;
    readonly conditions?: string | string[];
    readonly format?: keyof typeof LOCATIONS;
  };
  onResolve(
    filter: { filter: RegExp },
    resolve: (request: { path: string; importer: string }) => { path: string } | undefined,
  ): unknown;
  onLoad(
    filter: { filter: RegExp; namespace: string },
    load: (module: { path: string; loader?: string }) => Loaded | undefined,
  ): unknown;
}

interface Loaded {
  contents: string;
  loader?: Loader;
}

/** `Bun.build` puts the absolute path of the source in place of `__filename`, and in CommonJS of `import.meta.url`. */
const LOCATIONS = { esm: 'import.meta.url', cjs: 'import.meta.filename', iife: 'none' } as const;

const isCode = (loader: string): loader is Loader => /^[jt]sx?$/.test(loader);
const warn = (text: string): void => console.warn(`callerinfo: ${text}`);

/** The plugin for `Bun.plugin` and `Bun.build`. It needs no Babel. */
function callerinfo(options: Options = {}): { name: string; setup(builder: Builder): void } {
  validateOptions(options);
  const root = process.cwd();
  const run = new Run(root, ['bun', options]);
  return {
    name: 'callerinfo',
    setup(builder) {
      const {
        target = 'browser',
        conditions: more = [],
        format = 'esm',
      } = builder.config ?? { target: 'bun' };
      const conditions = [target === 'browser' ? target : 'node', more].flat();
      const loading = {
        takesImports: true,
        mayBeDeployed: !builder.config,
        isForBrowser: areBrowserConditions(conditions),
        location: builder.config && { esm: LOCATIONS[format], cjs: LOCATIONS[format] },
      };
      // No source map is made: our edits keep the line numbers, and Bun reads no map from a plugin.
      const host = { root, loading };
      const compile = (source: string, file: string): string | null =>
        run.outputFor([file, loading, source], () => {
          const { code, warnings, ...made } = run.compile(source, file, options, host);
          warnings.forEach(warn);
          return { ...made, code: code === source ? null : code };
        });
      run.lookAgain();
      // `Bun.build` lists a folder once, and so cannot find a link that a later file made us write.
      if (builder.config) {
        builder.onResolve({ filter: LINK_SPECIFIER }, ({ path: specifier, importer }) => {
          const file = resolveLink(specifier, path.dirname(importer), conditions);
          return file ? { path: file } : undefined;
        });
      }
      builder.onLoad({ filter: MARKUP, namespace: 'file' }, ({ path: file }) => {
        adviceOnMarkup(file, options, host).forEach(warn);
        return undefined;
      });
      builder.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, ({ path: file, loader }) => {
        if (builder.config && isAssetLink(file)) throw new Error(messages.noAssets('Bun.build'));
        if (!isOwnSource(file) || (loader !== undefined && !isCode(loader))) return undefined;
        const source = readText(file);
        const code = compile(source, file);
        if (!builder.config) adviceOnWorkers(source, file, options, host).forEach(warn);
        return code === null ? undefined : { contents: code, ...(loader && { loader }) };
      });
    },
  };
}

export = callerinfo;
