// The part of esbuild's plugin API that we use.
import type { BuildOptions } from './resolution.js';
import type { WatchLists } from './watch.js';

interface Request {
  path: string;
  resolveDir: string;
  kind: string;
  pluginData?: unknown;
}

type Resolved = { path: string; pluginData?: string; sideEffects: boolean } | undefined;

export interface Loaded extends Partial<WatchLists> {
  contents?: string | Uint8Array;
  loader?: 'default' | 'js' | 'file';
  warnings?: { text: string }[];
  errors?: { text: string }[];
}

export interface Build {
  initialOptions: BuildOptions & {
    format?: string;
    define?: Record<string, string>;
    publicPath?: string;
    logLevel?: string;
    absWorkingDir?: string;
    sourcemap?: boolean | string;
    loader?: Record<string, string>;
  };
  onStart(start: () => void): void;
  onEnd(end: () => unknown): void;
  onDispose?(dispose: () => void): void;
  onResolve(
    filter: { filter: RegExp },
    resolve: (request: Request) => Resolved | Promise<Resolved>,
  ): void;
  resolve(path: string, request: Omit<Request, 'path'>): Promise<Resolved & { errors: unknown[] }>;
  onLoad(
    filter: { filter: RegExp; namespace: string },
    load: (module: {
      path: string;
      suffix?: string;
      pluginData?: unknown;
      with?: { type?: string };
    }) => Loaded | undefined,
  ): void;
}
