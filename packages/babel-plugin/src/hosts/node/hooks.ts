// Node's `load` hook. Without `registerHooks`, this module is loaded once more, by `thread.mts`.
import { fileURLToPath } from 'node:url';
import { isMainThread, type MessagePort } from 'node:worker_threads';
import { isOwnScript } from '../shared/own-source.js';
import type * as Runs from '../../store/run.js';
import type * as Compiler from './compile.js';
import { CONDITIONS } from './flags.js';

export interface Loaded {
  readonly format?: string | null | undefined;
  readonly source?: string | ArrayBuffer | Uint8Array | null | undefined;
}

export type DependOn = (paths: readonly string[]) => void;

let isBusy = false;
let run: Runs.Run | undefined;

function startRun(): Runs.Run {
  const { Run } = require('../../store/run.js') as typeof Runs;
  // Under `--watch`, only compiling tells what to watch, and every start follows an edit.
  const isWatched = Boolean(process.env.WATCH_REPORT_DEPENDENCIES);
  return new Run(process.cwd(), [CONDITIONS, isMainThread], !isWatched);
}

/**
 * The engine is loaded on first use, and its own modules pass through this hook too. `isBusy` skips
 * them.
 */
export function compile(
  code: string,
  file: string,
  format: Loaded['format'],
  dependOn: DependOn,
): string {
  if (isBusy || !isOwnScript(file)) return code;
  isBusy = true;
  try {
    const isModule = /^(module|commonjs)/.test(format ?? '') ? format?.[0] === 'm' : undefined;
    const current = (run ??= startRun());
    const make = (): Runs.Made =>
      (require('./compile.js') as typeof Compiler).compileForNode(
        current,
        code,
        file,
        isModule,
        dependOn,
      );
    return current.outputFor([file, isModule, code], make) ?? code;
  } finally {
    isBusy = false;
  }
}

export function afterLoad(url: string, loaded: Loaded, dependOn: DependOn): Loaded {
  const { format, source } = loaded;
  if (!source || !url.startsWith('file:') || /^(json|text|bytes)$/.test(format ?? '')) {
    return loaded;
  }
  const file = fileURLToPath(url);
  if (!isOwnScript(file)) return loaded;
  const code = typeof source === 'string' ? source : new TextDecoder().decode(source);
  // Tools that observe modules replace a file by a wrapper module that imports the file. The
  // wrapper is left alone.
  if (code.includes(`from ${JSON.stringify(url.replace(/[?#].*/, '')).slice(0, -1)}`)) {
    return loaded;
  }
  const output = compile(code, file, format, dependOn);
  return output === code ? loaded : { ...loaded, source: output };
}

let port: MessagePort | undefined;

export function initialize(data: { port?: MessagePort }): void {
  port = data.port;
}

export async function load(
  url: string,
  context: object,
  next: (url: string, context: object) => Promise<Loaded>,
): Promise<Loaded> {
  return afterLoad(url, await next(url, context), (paths) => port?.postMessage(paths));
}
