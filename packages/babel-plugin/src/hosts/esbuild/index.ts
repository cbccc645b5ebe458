import {
  listingOf,
  type Loading,
  LOCATION_NAME,
  type OpenRead,
  type Options,
  type TextHost,
  validateOptions,
  warningsOnOpenReads,
} from '@callerinfo/core';
import { type Inputs, MARKUP, SOURCE_FILE, type Listing } from '@callerinfo/core/files';
import { areBrowserConditions } from '@callerinfo/resource-compiler/generated';
import { outputOf, sift } from '../../store/outputs.js';
import { adviceOnMarkup } from '../shared/left-markup.js';
import { withInlineMap } from '../shared/maps.js';
import { warnOnce } from '../shared/warn.js';
import { addAssets } from './assets.js';
import { addLinks } from './links.js';
import { resolutionOf } from './resolution.js';
import type { Build } from './types.js';
import { BuildWatch } from './watch.js';
import { isImportedAsData, isOwnSource } from '../shared/own-source.js';

/** `import.meta` is empty in any other format than `esm`, and would make an ES module of CommonJS. */
function locationOf({
  bundle,
  platform = 'browser',
  format,
}: Build['initialOptions']): Loading['location'] {
  const isEsm = format ? format === 'esm' : !bundle || platform === 'neutral';
  if (!isEsm) return { esm: '__filename' };
  return bundle || format ? { cjs: 'defined' } : undefined;
}

function hostOf({ initialOptions: options }: Build, disk: Inputs): TextHost {
  const { absWorkingDir: root = process.cwd(), bundle, format = 'esm', sourcemap } = options;
  const resolution = resolutionOf(options, root);
  const isForBrowser = areBrowserConditions(resolution.lookups?.[0]?.conditions);
  return {
    root,
    disk,
    resolution,
    // Without `bundle`, our imports stay in the output.
    loading: {
      takesImports: true,
      makesCommonJs: !bundle && format !== 'esm',
      isForBrowser,
      location: locationOf(options),
    },
    needsMap: Boolean(sourcemap),
  };
}

/** The longest ending in the `loader` option decides, as in `{ '.snippet.js': 'text' }`. */
function isLoadedAsCode(file: string, loaders: Record<string, string> = {}): boolean {
  const endings = Object.keys(loaders).filter((ending) => ending !== '' && file.endsWith(ending));
  const [longest = ''] = endings.sort((a, b) => b.length - a.length);
  return longest === '' || /^([jt]sx?|default)$/.test(loaders[longest] ?? '');
}

/** The esbuild plugin. It needs no Babel. */
function callerinfo(options: Options = {}): { name: string; setup(build: Build): void } {
  validateOptions(options);
  return {
    name: 'callerinfo',
    setup(build) {
      let watch = new BuildWatch();
      let openReads: OpenRead[] = [];
      build.onStart(() => {
        openReads = [];
        watch.dispose();
        watch = new BuildWatch();
      });
      build.onDispose?.(() => watch.dispose());
      build.onEnd(() => watch.end());
      build.onEnd(() => {
        const texts = warningsOnOpenReads(openReads);
        // esbuild puts these into its result, but has already printed its log.
        if (!/error|silent/.test(build.initialOptions.logLevel ?? '')) texts.forEach(warnOnce);
        return { warnings: texts.map((text) => ({ text })) };
      });
      const { initialOptions } = build;
      initialOptions.define = { ...initialOptions.define, [LOCATION_NAME]: 'import.meta.url' };
      addLinks(build);
      addAssets(build);
      build.onLoad({ filter: MARKUP, namespace: 'file' }, ({ path: file, suffix }) => {
        const texts = suffix ? [] : adviceOnMarkup(file, options, hostOf(build, watch.disk));
        return { warnings: texts.map((text) => ({ text })) };
      });
      build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, (module) => {
        const { path: file, suffix = '' } = module;
        if (!isOwnSource(file) || isImportedAsData(suffix, module.with)) return undefined;
        if (!isLoadedAsCode(file, build.initialOptions.loader)) return undefined;
        const listings: Listing[] = [{ dependencies: [file], stamps: [] }];
        try {
          const source = watch.read(file);
          // The options are read here and not in `setup`, since later plugins may still change them
          // then.
          const host = hostOf(build, watch.disk);
          const sifted = sift(source, file, options, host, watch.disk);
          listings.push(sifted);
          const output = outputOf(source, file, options, { ...host, verdict: sifted.verdict });
          if (build.initialOptions.bundle) openReads.push(...output.findings.openReads);
          const contents = withInlineMap(output, file, source);
          return {
            // Without contents, esbuild goes on to the next plugin but still watches these files.
            ...(contents !== source && { contents, loader: 'default' }),
            ...watch.listsFor(...listings, output),
            warnings: output.warnings.map((text) => ({ text })),
          };
        } catch (error) {
          return {
            ...watch.listsFor(...listings, listingOf(error)),
            errors: [{ text: (error as Error).message }],
          };
        }
      });
    },
  };
}

export = callerinfo;
