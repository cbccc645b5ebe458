// In esbuild and Bun only one plugin can load a file, and in Turbopack only one rule. So a
// component has to be left to its framework's plugin.
import { compileText, type Options, type TextHost } from '@callerinfo/core';
import { readSource } from '@callerinfo/core/files';
import { isMarkup } from './own-source.js';

const REASON = 'this bundler lets only one plugin load a file';

/** What to tell the user, if the file has calls that we would fill in another host. */
export function adviceOnMarkup(file: string, options: Options, host: TextHost): string[] {
  const code = isMarkup(file) ? readSource(file) : undefined;
  return code ? compileText(code, file, options, { ...host, leavesMarkup: REASON }).warnings : [];
}
