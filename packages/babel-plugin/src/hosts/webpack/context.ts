// What webpack, Rspack and Turbopack give a loader, and how they learn of its dependencies.
import { Inputs, type Listing, refreshGenerated } from '@callerinfo/core/files';
import type { Compilation, Compiler, Module } from './compilation.js';
import type { LocationOptions } from './location.js';
import type { CompilerOptions } from './resolution.js';
import type { SplitOptions } from './texts.js';

export interface LoaderContext {
  readonly resourcePath: string;
  readonly loaders?: readonly { readonly path: string }[];
  readonly resourceQuery: string;
  readonly rootContext: string;
  readonly sourceMap?: boolean;
  readonly mode?: string;
  readonly hot?: boolean;
  readonly fs?: {
    purge?(file: string): void;
    readFile?(file: string, done: (error: unknown) => void): void;
  };
  /** Turbopack does not provide this. */
  readonly _compiler?: Compiler & {
    readonly options: CompilerOptions &
      LocationOptions &
      SplitOptions & { readonly cache?: unknown };
    readonly watchMode?: boolean;
  };
  readonly _compilation?: Compilation;
  readonly _module?: Module & { readonly type?: string };
  getOptions(): object;
  cacheable(flag: boolean): void;
  importModule(request: string): Promise<unknown>;
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
  addMissingDependency(file: string): void;
  getDependencies(): string[];
  getContextDependencies(): string[];
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: object): void;
  async(): LoaderContext['callback'];
}

const disks = new WeakMap<object, Inputs>();

/**
 * A view of the disk for all files of the build. Only a build that is neither cached nor watched
 * gets one.
 */
export function diskOf({
  _compiler: compiler,
  _compilation: build,
}: LoaderContext): Inputs | undefined {
  if (!build || compiler?.options.cache !== false || compiler.watchMode) return undefined;
  if (!disks.has(build)) disks.set(build, new Inputs());
  return disks.get(build);
}

export function dependOn(context: LoaderContext, paths: readonly string[]): void {
  const disk = new Inputs();
  for (const file of paths) {
    const kind = disk.kind(file);
    if (kind === 'missing') context.addMissingDependency(file);
    else if (kind === 'folder') context.addContextDependency(file);
    else context.addDependency(file);
  }
}

/** Brings `.callerinfo/` up to date, for a loader that was given a module in that folder. */
export function refreshTables(context: LoaderContext, depend: (listing: Listing) => void): void {
  const inputs = new Inputs();
  try {
    refreshGenerated(inputs, context.resourcePath);
    context.fs?.purge?.(context.resourcePath);
  } finally {
    depend(inputs.listing());
  }
}
