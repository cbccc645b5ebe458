// How a loader takes part in the rest of a build of webpack or Rspack, so that users need add no plugin.
// The types are the parts of theirs that we use.
import { type OpenRead, warningsOnOpenReads } from '@callerinfo/core';
import type { LoaderContext } from './context.js';

interface Hook<Given extends unknown[]> {
  tap(name: string | { name: string; stage: number }, listener: (...given: Given) => void): void;
}

export interface Module {
  readonly buildInfo?: { callerinfoOpenReads?: readonly OpenRead[] };
  /** Of a module that is made of several. */
  readonly modules?: readonly Module[];
  identifier(): string;
}

export interface Chunk {
  readonly id: string | number | null;
  readonly files: Iterable<string>;
  readonly groupsIterable: Iterable<Group>;
  hasRuntime(): boolean;
  getAllReferencedChunks(): Iterable<Chunk>;
}

/** The chunks of one entry, or of one `import()`. */
export interface Group {
  readonly chunks: readonly Chunk[];
  readonly childrenIterable: Iterable<Group>;
  isInitial(): boolean;
  getRuntimeChunk(): Chunk;
}

export interface Source {
  source(): string | Buffer;
}

export interface Compilation {
  readonly hooks: {
    readonly finishModules: Hook<[Iterable<Module>]>;
    readonly additionalTreeRuntimeRequirements: Hook<[Chunk, Set<string>]>;
    readonly processAssets: Hook<[]>;
  };
  readonly chunks: Iterable<Chunk>;
  readonly chunkGroups: readonly Group[];
  readonly chunkGraph: { getChunkModulesIterable(chunk: Chunk): Iterable<Module> };
  readonly warnings: Error[];
  readonly errors: Error[];
  addRuntimeModule(chunk: Chunk, module: object): void;
  getAsset(name: string): { readonly source: Source } | undefined;
  getAssets(): readonly { readonly name: string; readonly source: Source }[];
  emitAsset(name: string, source: Source, info: object): void;
  updateAsset(name: string, source: Source): void;
}

/** What both export. */
export interface Bundler {
  readonly rspackVersion?: string;
  readonly RuntimeGlobals: Readonly<Record<'ensureChunkHandlers' | 'publicPath', string>>;
  readonly RuntimeModule: new (name: string, stage: number) => object;
  readonly sources: {
    readonly RawSource: new (text: string) => Source;
    readonly ReplaceSource: new (source: Source) => Source & {
      insert(at: number, text: string): void;
      replace(first: number, last: number, text: string): void;
    };
  };
}

export interface Compiler {
  readonly webpack: Bundler;
  readonly hooks: { readonly afterCompile: Hook<[Compilation]> };
}

/** The message has all that there is to say, and our stack trace would help nobody. */
export const withoutTrace = (error: Error): Error => Object.assign(error, { stack: '' });

/**
 * To be awaited after a loader has tapped a hook. Rspack looks for new taps only when it has called an
 * earlier one, and it has one of its own for `importModule`:
 * https://github.com/web-infra-dev/rspack/blob/v2.0.0/packages/rspack/src/Compiler.ts (`#decorateJsTaps`)
 */
export async function announceTaps(context: LoaderContext): Promise<void> {
  if (context._compiler?.webpack.rspackVersion) {
    await context.importModule('!!data:text/javascript,');
  }
}

const counting = new WeakSet<Compilation>();

/** Has the build say at its end how many reads are open. A module that is cached keeps its own. */
export function countOpenReads(
  context: LoaderContext,
  reads: readonly OpenRead[],
): Promise<void> | undefined {
  const { _compilation: compilation, _module: module } = context;
  if (!compilation || !module?.buildInfo || reads.length === 0) return undefined;
  module.buildInfo.callerinfoOpenReads = reads;
  if (counting.has(compilation)) return undefined;
  counting.add(compilation);
  compilation.hooks.finishModules.tap('callerinfo', (modules) => {
    const all = [...modules].flatMap(({ buildInfo }) => buildInfo?.callerinfoOpenReads ?? []);
    for (const text of warningsOnOpenReads(all)) {
      compilation.warnings.push(withoutTrace(new Error(text)));
    }
  });
  return announceTaps(context);
}
