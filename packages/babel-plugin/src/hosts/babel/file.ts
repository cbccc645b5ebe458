// The little of Babel's `File` that the plugin needs, in one place for Babel 7 and Babel 8.
import type { BabelFile } from '@babel/core';
import type { Host, Job, Options } from '@callerinfo/core';
import { syntaxOf } from '@callerinfo/core/files';
import path from 'node:path';

interface LoadedPlugin {
  readonly key: string;
  readonly pre?: unknown;
  readonly parserOverride?: unknown;
}

/** The plugins of each pass. There are several only with `passPerPreset`. */
function passesOf({ opts }: BabelFile): LoadedPlugin[][] {
  const laterPasses = (opts.presets ?? []) as { plugins?: unknown }[];
  return [opts, ...laterPasses].map(({ plugins }) => (plugins ?? []) as LoadedPlugin[]);
}

/** The starts of the names of Babel's parser plugins for syntax that our own parser reads alike. */
const ORDINARY_SYNTAX = new RegExp(
  '^(typescript|jsx|flow$|decorator|class|import|export|dynamicImport|asyncGenerators|objectRest|' +
    'optionalCatch|optionalChaining$|nullish|numeric|logical|bigInt|topLevel|privateIn|regexp|' +
    'jsonStrings|moduleStringNames|explicitResource|deprecatedImport|deferredImport|sourcePhase)',
);

/**
 * Whether Babel's tree is what our own parser would make of the text: no plugin has changed it or
 * replaced the parser, and no option shifts its positions or adds syntax.
 */
function isOrdinaryTree(file: BabelFile): boolean {
  const { plugins = [], startLine, startColumn } = file.opts.parserOpts ?? {};
  const passes = passesOf(file);
  const ourIndex = passes[0]?.findIndex(({ key }) => key === 'callerinfo') ?? -1;
  return (
    ourIndex >= 0 &&
    !passes[0]?.slice(0, ourIndex).some(({ pre }) => pre) &&
    !passes.flat().some(({ key, parserOverride }) => parserOverride && key !== 'callerinfo') &&
    startLine === undefined &&
    startColumn === undefined &&
    plugins.every((plugin) => {
      const [name, options] = [plugin].flat() as [string, { all?: boolean }?];
      return ORDINARY_SYNTAX.test(name) && !options?.all;
    })
  );
}

/**
 * Describes Babel's file to the engine. `isParsed` says that Babel made the tree from the text just now,
 * and was not handed a tree, as by `transformFromAst`.
 */
export function jobOf(file: BabelFile, options: Options, host: Host, isParsed: boolean): Job {
  const { opts, ast } = file;
  const code = file.code ?? '';
  const root = opts.root ?? opts.cwd ?? process.cwd();
  const filename = opts.filename ?? path.join(root, 'unknown');
  const isTypeScript = opts.parserOpts?.plugins?.some(
    (plugin) => [plugin].flat()[0] === 'typescript',
  );
  const syntax = isTypeScript ? 'typescript' : syntaxOf(filename);
  const plugins = passesOf(file).flatMap((pass) => pass.map(({ key }) => key));
  const isScript = ast.program.sourceType !== 'module';
  const hasOwnTree = !isParsed || syntax !== syntaxOf(filename) || !isOrdinaryTree(file);
  const hasCoverage = plugins.some((key) => /\bistanbul\b/.test(key));
  return {
    code,
    filename,
    parse: (realFile) => ({ file: realFile, code, ast, syntax }),
    hasOwnTree,
    // The sieve skips files by their text, which says nothing certain about such a tree.
    verdict: hasOwnTree ? 'everything' : undefined,
    root,
    inputSourceMap: opts.inputSourceMap,
    host: {
      ...host,
      loading: {
        ...host.loading,
        // These leave `import.meta` where no engine can parse it.
        ...(plugins.some((key) => /^transform-modules-[au]md$/.test(key)) && {
          location: { esm: '__filename' },
        }),
        takesImports: isScript ? false : opts.caller?.supportsStaticESM || undefined,
        makesCommonJs: plugins.includes('transform-modules-commonjs'),
      },
      next: {
        counts: hasCoverage ? 'by comments' : host.next?.counts,
        memoises: plugins.includes('react-forget'),
        lowersSpread: plugins.includes('transform-spread'),
      },
    },
    options,
  };
}
