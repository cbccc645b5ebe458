// What the loaders do with the generated modules of packages that may be split.
import { Inputs } from '@callerinfo/core/files';
import { areBrowserConditions, withLocalesAtHand } from '@callerinfo/resource-compiler/generated';
import { messages } from '../messages.js';
import { SplitBuild, splitBy } from '../split/build.js';
import { announceTaps, type Compilation, type Compiler, withoutTrace } from './compilation.js';
import { dependOn, type LoaderContext } from './context.js';
import { WebpackSplit } from './split.js';

/** The options that decide whether a build can be split. */
export interface SplitOptions {
  readonly name?: string;
  readonly entry?: object;
  readonly output?: {
    readonly library?: unknown;
    readonly filename?: unknown;
    readonly chunkFilename?: unknown;
  };
  readonly optimization?: { readonly realContentHash?: boolean };
}

/** `undefined` for a build that has been told why it is not split. */
const splits = new WeakMap<Compilation, WebpackSplit | undefined>();
const checked = new WeakSet<Compiler>();

/** We add the texts after these hashes have been worked out. */
function hasEarlyHashes({ output, optimization }: SplitOptions): boolean {
  const names = `${output?.filename} ${output?.chunkFilename}`;
  return (
    /\[chunkhash/.test(names) || (/\[contenthash/.test(names) && !optimization?.realContentHash)
  );
}

function checkAfterwards(compiler: Compiler): void {
  if (checked.has(compiler)) return;
  checked.add(compiler);
  compiler.hooks.afterCompile.tap('callerinfo', (compilation) => {
    if (splits.get(compilation)?.isDone !== false) return;
    compilation.errors.push(withoutTrace(new Error(messages.unsplit())));
  });
}

/**
 * The code of a generated module, for this build. It is not cached if its package may be split, since
 * this function has to run in each build.
 */
export async function withSplitTexts(context: LoaderContext, code: string): Promise<string> {
  const {
    resourcePath: file,
    rootContext: root,
    _compiler: compiler,
    _compilation: build,
  } = context;
  if (!compiler || !build) return code;
  const inputs = new Inputs();
  const load = splitBy(file, root, inputs);
  dependOn(context, inputs.listing().dependencies);
  if (!load) return code;
  context.cacheable(false);

  const { options } = compiler;
  // A library is bundled again by its users, and a hot update is no chunk that we could add texts to.
  if (options.output?.library || context.hot) return code;
  if (!areBrowserConditions(options.resolve.conditionNames)) return withLocalesAtHand(code);
  if (!splits.has(build) && hasEarlyHashes(options)) {
    splits.set(build, undefined);
    context.emitWarning(withoutTrace(new Error(messages.staleHashes())));
  } else if (!splits.has(build)) {
    const entries = [options.name ?? '', ...Object.keys(options.entry ?? {})];
    splits.set(build, new WebpackSplit(new SplitBuild(root, entries), build, compiler.webpack));
    checkAfterwards(compiler);
    await announceTaps(context);
  }
  return splits.get(build)?.build.codeOf(file, load) ?? code;
}
