// Another transformer, such as `ts-jest`. It gets the source as written, so its type errors are the
// author's own, and the calls are filled in its output.
import { compileText, type Host } from '@callerinfo/core';
import { hashOf, withoutBom } from '@callerinfo/core/files';
import { messages } from '../messages.js';
import { withInlineMap } from '../shared/maps.js';
import { isOwnSource, MAY_BE_MARKED } from '../shared/own-source.js';
import { warnOnce } from '../shared/warn.js';
import { type Loaded, loaderOf } from './load-other.js';
import type { Compiler, JestOptions, OnCompiled, Output, TransformArguments } from './types.js';

export interface Config {
  /** As a value of Jest's `transform`. */
  compiler: string | readonly [name: string, config?: object];
}

function filled(
  output: Output,
  [code, file, options]: TransformArguments,
  given: Host,
  onCompiled: OnCompiled,
): Output {
  if (!isOwnSource(file)) return output;
  const earlier = (typeof output.map === 'string' ? JSON.parse(output.map) : output.map) as
    object | undefined;
  const host = {
    ...given,
    ...(options.instrument && { next: { counts: 'by comments' as const } }),
    root: options.config.rootDir,
    loading: { takesImports: options.supportsStaticESM },
    keepsOutputs: true,
    needsMap: true,
  };
  // As with `tsx`, the output's module format need not be the one that the file's extension says.
  const filename = file.replace(/\.[cm]([jt]s)$/, '.$1');
  const emitted = { code: output.code, filename, map: earlier };
  const result = compileText(withoutBom(code), file, {}, { ...host, emitted });
  result.warnings.forEach(warnOnce);
  let { stamps } = result.summary;
  let text = result.map ? withInlineMap(result, file, output.code, earlier) : undefined;
  if (options.instrument && MAY_BE_MARKED.test(output.code)) {
    const before = text ?? output.code;
    const marked = compileText(
      before,
      `${file}.js`,
      { diagnostics: 'off' },
      { ...host, task: 'uncount' },
    );
    if (marked.map) text = withInlineMap(marked, file, before, text ? undefined : earlier);
    stamps = [...stamps, ...marked.summary.stamps];
  }
  onCompiled(file, stamps);
  return text === undefined ? output : { code: text };
}

/** Gives a promise only if the other transformer takes time to load. */
export function withOther(
  { compiler, ...others }: Config,
  onCompiled: OnCompiled,
): Compiler | Promise<Compiler> {
  const [name, config = {}] =
    typeof compiler === 'string' ? [compiler] : Array.from(Object(compiler) as [string, object?]);
  if (typeof name !== 'string' || Object.keys(others).length > 0) {
    throw new Error(messages.jestCompilerForm());
  }
  const { early, loadFor } = loaderOf(name, config as object);
  const compilerWith = (loaded: Loaded | undefined): Compiler => ({
    // Jest then instruments our output for coverage itself.
    canInstrument: false,
    needsAsync: !!loaded?.processAsync && !loaded.process,
    transformerFor(options, host) {
      const inner = loadFor(options.config.rootDir);
      const own: JestOptions = { ...options, transformerConfig: config };
      const { configString, instrument, supportsStaticESM } = options;
      const keyWith = (code: string, file: string, innerKey: string | undefined): string =>
        hashOf(JSON.stringify([code, file, configString, instrument, supportsStaticESM, innerKey]));
      return {
        getCacheKey: (code, file) => keyWith(code, file, inner.getCacheKey?.(code, file, own)),
        async getCacheKeyAsync(code, file) {
          const key =
            inner.getCacheKeyAsync?.(code, file, own) ?? inner.getCacheKey?.(code, file, own);
          return keyWith(code, file, await key);
        },
        process(...request) {
          if (!inner.process) throw new Error(messages.notJestCompiler(name));
          return filled(inner.process(request[0], request[1], own), request, host, onCompiled);
        },
        async processAsync(...request) {
          const [code, file] = request;
          const output = await (inner.processAsync?.(code, file, own) ??
            inner.process?.(code, file, own));
          if (!output) throw new Error(messages.notJestCompiler(name));
          return filled(output, request, host, onCompiled);
        },
      };
    },
  });
  return early instanceof Promise ? early.then(compilerWith) : compilerWith(early);
}
