import fs from 'node:fs';
import { type Options, validateOptions } from '../options.js';
import { type BuildOptions, resolutionOf } from './esbuild-resolution.js';
import { dependenciesOf, isOwnSource, SOURCE_FILE, transform } from './transform.js';

interface Loaded {
  contents?: string;
  loader?: 'default';
  warnings?: { text: string }[];
  errors?: { text: string }[];
  watchFiles: string[];
  watchDirs: string[];
}

/** The part of esbuild's plugin API that we use. */
interface Build {
  initialOptions: BuildOptions & { absWorkingDir?: string };
  onLoad(
    filter: { filter: RegExp; namespace: string },
    load: (module: { path: string }) => Loaded | undefined,
  ): void;
}

function watching(paths: readonly string[]): Loaded {
  const isFolder = (file: string): boolean =>
    fs.existsSync(file) && fs.statSync(file).isDirectory();
  return { watchFiles: paths.filter((file) => !isFolder(file)), watchDirs: paths.filter(isFolder) };
}

/** The esbuild plugin. It needs no Babel config. */
function callerinfo(options: Options = {}): { name: string; setup(build: Build): void } {
  validateOptions(options);
  return {
    name: 'callerinfo',
    setup(build) {
      const root = build.initialOptions.absWorkingDir ?? process.cwd();
      build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, ({ path: file }) => {
        if (!isOwnSource(file)) return undefined;
        try {
          const code = fs.readFileSync(file, 'utf8');
          // Not in `setup`: later plugins may still change the options there.
          const resolution = resolutionOf(build.initialOptions, root);
          const { output, summary, warnings } = transform(
            { code, file, root, resolution, map: 'inline' },
            options,
          );
          return {
            // Without contents, esbuild goes on to the next plugin but still watches these files.
            ...(output && { contents: output.code, loader: 'default' }),
            ...watching(summary.dependencies),
            warnings: warnings.map((text) => ({ text })),
          };
        } catch (error) {
          return {
            ...watching([file, ...dependenciesOf(error)]),
            errors: [{ text: (error as Error).message }],
          };
        }
      });
    },
  };
}

export = callerinfo;
