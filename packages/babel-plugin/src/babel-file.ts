// The little of Babel's `File` that the plugin needs, in one place for Babel 7 and Babel 8.
import type { BabelFile } from '@babel/core';
import path from 'node:path';
import type { Job } from './compile.js';
import { syntaxOf } from './declare/parse.js';
import { realPath } from './files/paths.js';
import { quirksOf } from './hosts/quirks.js';
import type { Options } from './options.js';

export function jobOf(file: BabelFile, options: Options): Job {
  const { opts, code, ast, path: program } = file;
  const root = opts.root ?? opts.cwd ?? process.cwd();
  const filename = opts.filename ?? path.join(root, 'unknown');
  const isTypeScript = opts.parserOpts?.plugins?.some(
    (plugin) => [plugin].flat()[0] === 'typescript',
  );
  return {
    source: {
      file: realPath(filename),
      code: code ?? '',
      ast,
      syntax: isTypeScript ? 'typescript' : syntaxOf(filename),
    },
    program,
    filename,
    root,
    inputSourceMap: opts.inputSourceMap,
    host: {
      ...quirksOf(opts.caller),
      supportsStaticESM: opts.caller?.supportsStaticESM === true,
    },
    options,
  };
}

/** Whether this build turns `import` into `require`. Known once every plugin's `pre` has run. */
export function becomesCommonJs(file: BabelFile): boolean {
  const shared = file as BabelFile & { get(key: string): unknown };
  return (
    shared.get('@babel/plugin-transform-modules-*') === 'commonjs' ||
    /\.cts$/.test(file.opts.filename ?? '')
  );
}
