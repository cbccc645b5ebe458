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
  const later = (opts.presets ?? []) as { plugins?: unknown }[];
  return [opts, ...later].map(({ plugins }) => (plugins ?? []) as LoadedPlugin[]);
}

/** The starts of the names of Babel's parser plugins for syntax that our own parser reads alike. */
const ORDINARY_SYNTAX = new RegExp(
  '^(typescript|jsx|flow$|decorator|class|import|export|dynamicImport|asyncGenerators|objectRest|' +
    'optionalCatch|optionalChaining$|nullish|numeric|logical|bigInt|topLevel|privateIn|regexp|' +
    'jsonStrings|moduleStringNames|explicitResource|deprecatedImport|deferredImport|sourcePhase)',
);

/** Whether the tree is what any parser makes of the text, so that one reading can stand for both. */
function isAsWritten(file: BabelFile): boolean {
  const { plugins = [], startLine, startColumn } = file.opts.parserOpts ?? {};
  const passes = passesOf(file);
  const ours = passes[0]?.findIndex(({ key }) => key === 'callerinfo') ?? -1;
  return (
    ours >= 0 &&
    !passes[0]?.slice(0, ours).some(({ pre }) => pre) &&
    !passes.flat().some(({ key, parserOverride }) => parserOverride && key !== 'callerinfo') &&
    startLine === undefined &&
    startColumn === undefined &&
    plugins.every((plugin) => {
      const [name, options] = [plugin].flat() as [string, { all?: boolean }?];
      return ORDINARY_SYNTAX.test(name) && !options?.all;
    })
  );
}

/** `isParsed` says that Babel made the tree from the text just now. */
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
  const hasOwnTree = !isParsed || syntax !== syntaxOf(filename) || !isAsWritten(file);
  const isCounted = plugins.some((key) => /\bistanbul\b/.test(key));
  return {
    code,
    filename,
    parse: (realFile) => ({ file: realFile, code, ast, syntax }),
    hasOwnTree,
    // The sieve goes by the text.
    verdict: hasOwnTree ? 'everything' : undefined,
    root,
    inputSourceMap: opts.inputSourceMap,
    host: {
      ...host,
      loading: {
        ...host.loading,
        takesImports: isScript ? false : opts.caller?.supportsStaticESM || undefined,
        makesCommonJs: plugins.includes('transform-modules-commonjs'),
      },
      next: {
        counts: isCounted ? 'by comments' : host.next?.counts,
        memoises: plugins.includes('react-forget'),
        lowersSpread: plugins.includes('transform-spread'),
      },
    },
    options,
  };
}
