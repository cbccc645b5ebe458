import fs from 'node:fs';
import path from 'node:path';
import { readInputMap } from '../files/input-map.js';
import { Inputs } from '../files/inputs.js';
import { type Options, validateOptions } from '../options.js';
import { type SourceMap, type TextHost, transform } from '../transform.js';
import { type BuildOptions, resolutionOf } from './esbuild-resolution.js';
import { BuildWatch, type WatchLists } from './esbuild-watch.js';
import { dependenciesOf, isImportedAsData, isOwnSource, SOURCE_FILE } from './own-source.js';

interface Loaded extends WatchLists {
  contents?: string;
  loader?: 'default';
  warnings?: { text: string }[];
  errors?: { text: string }[];
}

/** The part of esbuild's plugin API that we use. */
interface Build {
  initialOptions: BuildOptions & {
    absWorkingDir?: string;
    format?: string;
    sourcemap?: boolean | string;
    loader?: Record<string, string>;
  };
  onStart(start: () => void): void;
  onEnd(end: () => void): void;
  onLoad(
    filter: { filter: RegExp; namespace: string },
    load: (module: {
      path: string;
      suffix?: string;
      with?: { type?: string };
    }) => Loaded | undefined,
  ): void;
}

function hostOf({ initialOptions: options }: Build, disk: Inputs): TextHost {
  const { absWorkingDir: root = process.cwd(), bundle, format = 'esm', sourcemap } = options;
  return {
    root,
    disk,
    resolution: resolutionOf(options, root),
    takesImports: true,
    // Without `bundle`, our imports stay in the output.
    makesCommonJs: !bundle && format !== 'esm',
    needsMap: Boolean(sourcemap),
  };
}

/** The longest ending in the `loader` option decides, as in `{ '.snippet.js': 'text' }`. */
function isLoadedAsCode(file: string, loaders: Record<string, string> = {}): boolean {
  const endings = Object.keys(loaders).filter((ending) => ending !== '' && file.endsWith(ending));
  const [longest = ''] = endings.sort((a, b) => b.length - a.length);
  return longest === '' || /^([jt]sx?|default)$/.test(loaders[longest] ?? '');
}

/** The library's own declarations do not parse as CommonJS. */
type Remapping = (maps: object[], load: () => null) => object;

/** esbuild takes a plugin's map only from a comment, and only one, so it has to lead all the way. */
function mapComment(map: SourceMap, file: string, source: string): string {
  const earlier = readInputMap(new Inputs(), file, source, undefined);
  let whole: object = map;
  if (earlier) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
    const remapping = require('@jridgewell/remapping') as Remapping;
    const sourceRoot = path.relative(path.dirname(file), earlier.folder).replaceAll(path.sep, '/');
    const merged = remapping([map, earlier.map], () => null);
    whole = { ...merged, ...(sourceRoot && { sourceRoot }) };
  }
  const data = Buffer.from(JSON.stringify(whole)).toString('base64');
  return `\n//# sourceMappingURL=data:application/json;base64,${data}\n`;
}

/** The esbuild plugin. It needs no Babel. */
function callerinfo(options: Options = {}): { name: string; setup(build: Build): void } {
  validateOptions(options);
  return {
    name: 'callerinfo',
    setup(build) {
      let watch = new BuildWatch();
      build.onStart(() => void (watch = new BuildWatch()));
      build.onEnd(() => watch.end());
      build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, (module) => {
        const { path: file, suffix = '' } = module;
        if (!isOwnSource(file) || isImportedAsData(suffix, module.with)) return undefined;
        if (!isLoadedAsCode(file, build.initialOptions.loader)) return undefined;
        try {
          const source = fs.readFileSync(file, 'utf8');
          watch.noteLoaded(file, source);
          // Not in `setup`: later plugins may still change the options there.
          const host = hostOf(build, watch.disk);
          const { code, map, dependencies, warnings } = transform(source, file, options, host);
          const contents = map ? code + mapComment(map, file, source) : code;
          return {
            // Without contents, esbuild goes on to the next plugin but still watches these files.
            ...(code !== source && { contents, loader: 'default' }),
            ...watch.listsFor(dependencies),
            warnings: warnings.map((text) => ({ text })),
          };
        } catch (error) {
          return {
            ...watch.listsFor([file, ...dependenciesOf(error)]),
            errors: [{ text: (error as Error).message }],
          };
        }
      });
    },
  };
}

export = callerinfo;
