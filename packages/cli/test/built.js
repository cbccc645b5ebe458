// A small service, and TypeScript's compiler for it.
const fs = require('node:fs');
const path = require('node:path');
const { nativeRequire } = require('../../core/test/support/babel');

const ts = nativeRequire('typescript');

const APP = {
  'resources/strings.json': { title: 'Shop' },
  'src/title.ts': `export { t } from '@callerinfo/runtime';`,
  'src/log.ts': `import { caller } from '@callerinfo/runtime';
export class Log { info(text: string, at = caller()): string { return text + ' ' + at; } }
/** @conditional DEBUG */
export function debug(_text: string): void { throw new Error('not removed'); }
/** @callerLine n */
export const line = (n?: number) => n;`,
  'src/main.ts': `import { debug, line, type Log } from './log.js';
import * as all from './log.js';
import { t } from './title.js';
interface Gone { é: '😀' }
function use(log: Log) {
  debug('a');
  return ['é😀' && log.info('x'), line(), line(), t('title'), t('title').length];
}
console.log(JSON.stringify([...use(new all.Log()), /main\\.ts:(\\d+:\\d+)/.exec(new Error().stack ?? '')?.[1]]));`,
};
const PRINTED = ['x shop/src/main.ts:7:24', 7, 7, 'Shop', 4, '9:78'];

const withOptions = (more) => ({
  'tsconfig.json': {
    compilerOptions: {
      module: 'nodenext',
      target: 'es2022',
      rootDir: 'src',
      outDir: 'dist',
      sourceMap: true,
      removeComments: true,
      ...more,
    },
    include: ['src'],
  },
});

/** Writes what `tsc` would, without its checks. Like an incremental build, it can write `only` some files. */
function tsc(root, only, config = 'tsconfig.json') {
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    path.join(root, config),
    { noLib: true, noCheck: true },
    ts.sys,
  );
  const program = ts.createProgram(fileNames, options);
  for (const file of fileNames) {
    if (only?.includes(path.relative(root, file)) ?? true) {
      program.emit(program.getSourceFile(file));
    }
  }
  return root;
}

/** The files in `dist`, by their names. */
function contentsOf(root) {
  const folder = path.join(root, 'dist');
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]),
  );
}

module.exports = { APP, contentsOf, PRINTED, tsc, withOptions };
