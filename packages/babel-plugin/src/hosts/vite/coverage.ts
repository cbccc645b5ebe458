// A marker such as `at = caller()` never runs in a filled call, so we put an `istanbul ignore` comment
// before it. Vite's compiler drops a comment before a parameter, both esbuild and Oxc:
// https://github.com/evanw/esbuild/issues/516, https://github.com/vitest-dev/vitest/issues/9918
// So the comments are added once more, after that compiler and just before Vitest instruments the code.
import { compileText, type Options, type SourceMap } from '@callerinfo/core';
import { isMarkup, isOwnSource, MAY_BE_MARKED } from '../shared/own-source.js';
import type { Build } from '../rollup/hook.js';

/** Inserts a second plugin for this, since a plugin has one `transform` hook and our main one runs first. */
export function addIgnoreComments(
  plugins: Build['plugins'],
  buildOf: () => Build,
  options: Options,
): void {
  const index = plugins.findIndex(({ name }) => name === 'vitest:coverage-transform');
  if (index < 0) return;
  (plugins as object[]).splice(index, 0, {
    name: 'callerinfo:coverage',
    transform(code: string, id: string): { code: string; map: SourceMap } | null {
      const { root, resolution, next } = buildOf();
      const file = id.replace(/\?.*/, '');
      if (!next?.counts || !(isOwnSource(file) || isMarkup(file))) return null;
      if (!MAY_BE_MARKED.test(code)) return null;
      const host = {
        root,
        resolution,
        task: 'uncount',
        keepsOutputs: true,
        needsMap: true,
      } as const;
      const result = compileText(code, `${file}.js`, options, host);
      return result.map && { code: result.code, map: result.map };
    },
  });
}
