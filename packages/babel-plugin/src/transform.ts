import { compileText, type Options, type Result } from '@callerinfo/core';

export type { Result, SourceMap } from '@callerinfo/core';

/**
 * Fills in the calls of one file. An error from here names the file, and has `dependencies` too.
 */
export function transform(code: string, filename: string, options: Options = {}): Result {
  if (typeof code !== 'string' || typeof filename !== 'string' || filename === '') {
    throw new TypeError(
      "callerinfo: transform() takes a file's text and its name, both as strings.",
    );
  }
  const host = { root: process.cwd(), needsMap: true, isLast: true };
  const { map, dependencies, warnings, ...rest } = compileText(code, filename, options, host);
  return { code: rest.code, map, dependencies, warnings };
}
