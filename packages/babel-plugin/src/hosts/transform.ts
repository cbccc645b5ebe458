// Runs this plugin alone, for hosts that have no Babel config.
import { type BabelFile, transformSync } from '@babel/core';
import { parserPluginsFor } from '../declare/parse.js';
import { warningsFor } from '../diagnostics/announce.js';
import { isInstalled } from '../files/paths.js';
import type { Resolution } from '../files/resolver/resolution.js';
import plugin from '../index.js';
import type { Options } from '../options.js';
import type { Summary } from '../summary.js';
import { callerOf } from './quirks.js';

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

/** Published packages were compiled when they were built, and generated tables have no sites. */
export function isOwnSource(file: string): boolean {
  return SOURCE_FILE.test(file) && !isInstalled(file) && !/\0|[\\/]\.callerinfo[\\/]/.test(file);
}

export interface Request {
  readonly code: string;
  readonly file: string;
  readonly root: string;
  readonly resolution?: Resolution | undefined;
  /** From the source as written to `code`, when the host keeps that map itself. */
  readonly inputMap?: object | undefined;
  /** `'inline'` leads back to the source as written; `'step'` leads back to `code`. */
  readonly map: 'inline' | 'step';
}

export interface Transformed {
  /** `undefined` when there was nothing to fill. */
  readonly output: { readonly code: string; readonly map: string | null } | undefined;
  readonly summary: Summary;
  readonly warnings: readonly string[];
}

/** The files that a failed transform had read. */
export function dependenciesOf(error: unknown): readonly string[] {
  return (error as { dependencies?: readonly string[] }).dependencies ?? [];
}

export function transform(
  { code, file, root, resolution = {}, inputMap, map }: Request,
  options: Options,
): Transformed {
  const beforeOutput = {
    visitor: {},
    post(compiled: BabelFile): void {
      if (map === 'step') compiled.inputMap = null;
      // Printing is the dearest step left, and most files have nothing to fill.
      compiled.opts.code = summaryOf(compiled).sites.length > 0;
    },
  };
  const result = transformSync(code, {
    filename: file,
    cwd: root,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    caller: { ...callerOf('callerinfo', resolution), supportsStaticESM: true },
    // The host judges the syntax. Recovery also lets sloppy CommonJS through.
    parserOpts: { plugins: parserPluginsFor(file), errorRecovery: true },
    plugins: [[plugin, { ...options }], beforeOutput],
    compact: false,
    sourceMaps: map === 'inline' ? map : true,
    ...(inputMap && { inputSourceMap: { ...inputMap } as never }),
  });
  const summary = summaryOf(result ?? {});
  try {
    return {
      output: result?.code
        ? { code: result.code, map: result.map ? JSON.stringify(result.map) : null }
        : undefined,
      summary,
      warnings: warningsFor(file, summary),
    };
  } catch (error) {
    const failure = Object.assign(error as Error, { dependencies: summary.dependencies });
    failure.message = `${file}: ${failure.message}`;
    throw failure;
  }
}

function summaryOf({ metadata }: { metadata?: object | undefined }): Summary {
  return (metadata as { callerinfo: Summary }).callerinfo;
}
