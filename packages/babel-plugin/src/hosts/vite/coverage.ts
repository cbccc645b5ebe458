// Vite's compiler drops a comment before a parameter. So those that keep markers out of Vitest's
// coverage are put in once more, after it and right before the code is instrumented.
import { compileText, type Options, type SourceMap } from '@callerinfo/core';
import { isMarkup, isOwnSource, MAY_BE_MARKED } from '../shared/own-source.js';
import type { Build } from '../rollup/hook.js';

/** A plugin has one `transform` hook, and ours has to run first. This adds a plugin for the second. */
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
