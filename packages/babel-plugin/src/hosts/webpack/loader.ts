import { listingOf, type OpenRead, type Options } from '@callerinfo/core';
import {
  hasResourceFolder,
  Inputs,
  type Listing,
  type Stamps,
  SOURCE_FILE,
} from '@callerinfo/core/files';
import {
  areBrowserConditions,
  isAssetLink,
  isRewrittenModule,
  rootOfGenerated,
  TEXTS_PATH,
} from '@callerinfo/resource-compiler/generated';
import fs from 'node:fs';
import { outputOf, sift } from '../../store/outputs.js';
import { adviceOnMarkup } from '../shared/left-markup.js';
import { wholeMap } from '../shared/maps.js';
import { isImportedAsData, isMarkup, isOwnSource } from '../shared/own-source.js';
import { withAssetModules } from './assets.js';
import { countOpenReads, withoutTrace } from './compilation.js';
import { dependOn, diskOf, type LoaderContext, refreshTables } from './context.js';
import { missesLateSaves, withLateSaves } from './late-saves.js';
import { locationIn, locationInTurbopack } from './location.js';
import { resolutionOf } from './resolution.js';
import { withSplitTexts } from './texts.js';
import { type Roots, withinRoots } from './turbopack.js';

interface Output {
  readonly code: string;
  readonly map?: object | undefined;
  readonly openReads?: readonly OpenRead[];
}

/** What `withCallerinfo` adds to the options. */
interface FromNext {
  readonly turbopackRoots?: Roots;
  readonly turbopackTarget?: 'browser' | 'node' | 'edge';
  /** Next.js loads the chunks of a page by itself, so its texts are not split. */
  readonly isNext?: boolean;
}

/** The stamps of every file that was read are added to `stamps`, even if this throws. */
function load(
  context: LoaderContext,
  source: string,
  inputSourceMap: object | undefined,
  stamps: Stamps[],
): Output {
  const { resourcePath: file, rootContext: root, _compiler: compiler } = context;
  const { turbopackRoots, turbopackTarget, isNext, ...options } = context.getOptions() as Options &
    FromNext;
  const depend = ({ dependencies: paths, stamps: seen }: Listing): void => {
    stamps.push(seen);
    dependOn(context, compiler ? paths : withinRoots(paths, root, turbopackRoots));
  };
  const warn = (text: string): void => context.emitWarning(withoutTrace(new Error(text)));

  // The host may have read the tables before a file that uses them made us write them again.
  // A linked copy of a published package may have no resource files to make them from.
  const tablesRoot = isRewrittenModule(file) && rootOfGenerated(file);
  if (tablesRoot && hasResourceFolder(new Inputs(), tablesRoot)) {
    refreshTables(context, depend);
    return { code: withAssetModules(context, fs.readFileSync(file, 'utf8')) };
  }
  if (isAssetLink(file)) return { code: withAssetModules(context, source) };
  const isData =
    isImportedAsData(context.resourceQuery) ||
    context._module?.type?.startsWith('asset') ||
    context.loaders?.some(({ path }) => /[\\/]raw-loader[\\/]/.test(path));
  const isOurs = isOwnSource(file) || isMarkup(file);
  // Turbopack adds an extension to what another loader has made of a file, as in `page.mdx.tsx`.
  const isMade = !compiler && !fs.existsSync(file);
  if (isMade) {
    const written = file.replace(SOURCE_FILE, '');
    for (const text of adviceOnMarkup(written, options, { root })) warn(text);
  }
  if (isData || isMade || !isOurs) return { code: source, map: inputSourceMap };

  const resolution = compiler && resolutionOf(compiler.options);
  const host = {
    root,
    resolution,
    inputSourceMap,
    loading: {
      isForBrowser:
        turbopackTarget === 'browser' ||
        areBrowserConditions(compiler?.options.resolve.conditionNames),
      location: compiler
        ? locationIn(compiler.options)
        : locationInTurbopack(turbopackTarget === 'node'),
    },
    next: { isReactiveFramework: true },
    keepsOutputs: true,
    needsMap: context.sourceMap ?? false,
  };
  const disk = diskOf(context);
  const verdict = disk && sift(source, file, options, host, disk).verdict;
  let result;
  try {
    result = outputOf(source, file, options, { ...host, verdict });
  } catch (error) {
    depend(listingOf(error));
    throw withoutTrace(error as Error);
  }
  const { code, map, warnings } = result;
  depend(result);
  // vue-loader asks for a component once more for each of its blocks.
  const isRepeat = /[?&]vue&/.test(context.resourceQuery);
  if (!isRepeat) warnings.forEach(warn);
  const whole = map && wholeMap({ ...map, sources: [file] }, file, source, inputSourceMap);
  const isCounted = isNext ? host.loading.isForBrowser : true;
  return {
    code,
    map: whole ?? inputSourceMap,
    openReads: isCounted ? result.findings.openReads : [],
  };
}

/** The loader for webpack, Rspack and Turbopack. It needs no Babel. */
function loader(this: LoaderContext, source: string, inputSourceMap?: object): void {
  const work = (stamps: Stamps[]): Output => load(this, source, inputSourceMap, stamps);
  const output = missesLateSaves(this) ? withLateSaves(this, work) : work([]);
  const maySplit = TEXTS_PATH.test(this.resourcePath) && !(this.getOptions() as FromNext).isNext;
  if (!(output instanceof Promise) && !maySplit && !output.openReads?.length) {
    return this.callback(null, output.code, output.map);
  }
  const done = this.async();
  const finish = async (): Promise<void> => {
    const { code, map, openReads = [] } = await output;
    await countOpenReads(this, openReads);
    const split = maySplit ? await withSplitTexts(this, code) : code;
    done(null, split, split === code ? map : undefined);
  };
  finish().catch(done);
}

export = loader;
