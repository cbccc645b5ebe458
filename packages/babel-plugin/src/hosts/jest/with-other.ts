// Another transformer, such as `ts-jest`. It gets the source as written, so its type errors are the
// author's own, and the calls are filled in its output.
import { compileText, type Host } from '@callerinfo/core';
import { hashOf, withoutBom } from '@callerinfo/core/files';
import { createRequire } from 'node:module';
import path from 'node:path';
import { messages } from '../messages.js';
import { withInlineMap } from '../shared/maps.js';
import { isOwnSource, MAY_BE_MARKED } from '../shared/own-source.js';
import { warnOnce } from '../shared/warn.js';
import type { Compiler, JestOptions, OnCompiled, Output, Request, Transformer } from './types.js';

export interface Config {
  /** As a value of Jest's `transform`. */
  compiler: string | readonly [name: string, config?: object];
}

type Loaded = Partial<Transformer> & {
  default?: Loaded;
  createTransformer?(config: object): Loaded;
};

function load(name: string, config: object, { rootDir }: JestOptions['config']): Loaded {
  const fromProject = createRequire(path.join(rootDir, 'package.json'));
  let file: string;
  try {
    file = fromProject.resolve(name.replace('<rootDir>', () => rootDir));
  } catch (cause) {
    throw new Error(messages.noJestCompiler(name, rootDir), { cause });
  }
  const exported = fromProject(file) as Loaded;
  const module = exported.default ?? exported;
  const transformer = module.createTransformer?.(config) ?? module;
  if (!transformer.process) throw new Error(messages.notJestCompiler(name));
  return transformer;
}

function filled(
  output: Output,
  [code, file, options]: Request,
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
  // As with `tsx`, what is made of a file need not be what its name says.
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

export function withOther({ compiler, ...others }: Config, onCompiled: OnCompiled): Compiler {
  const [name, config = {}] =
    typeof compiler === 'string' ? [compiler] : Array.from(Object(compiler) as [string, object?]);
  if (typeof name !== 'string' || Object.keys(others).length > 0) {
    throw new Error(messages.jestCompilerForm());
  }
  let loaded: Loaded | undefined;
  return {
    // Jest then counts in what we give it.
    canInstrument: false,
    needsAsync: false,
    transformerFor(options, host) {
      const inner = (loaded ??= load(name, config as object, options.config)) as Transformer &
        Loaded;
      const own = { ...options, transformerConfig: config };
      const getCacheKey = (code: string, file: string): string =>
        hashOf(
          JSON.stringify([
            code,
            file,
            options.configString,
            options.instrument,
            options.supportsStaticESM,
            inner.getCacheKey?.(code, file, own),
          ]),
        );
      return {
        getCacheKey,
        getCacheKeyAsync: async (code, file) => getCacheKey(code, file),
        process: (...request) =>
          filled(inner.process(request[0], request[1], own), request, host, onCompiled),
        async processAsync(...request) {
          const output = await (inner.processAsync ?? inner.process).call(
            inner,
            request[0],
            request[1],
            own,
          );
          return filled(output, request, host, onCompiled);
        },
      };
    },
  };
}
