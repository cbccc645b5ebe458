// How `fill` finds calls and methods again in what a compiler has made of them.
const fs = require('node:fs');
const path = require('node:path');
const { run, write } = require('../../../tests/support/commands');
const { nativeRequire } = require('../../core/test/support/babel');
const { tsc, withOptions } = require('./built');
const { json, project } = require('./support');

const LOG = `import { caller } from '@callerinfo/runtime';
export const log = (at = caller()) => at.line;
export class Base { info(text?: unknown, at = caller()): unknown { return [text, at.line]; } }`;
const filled = (root) => [
  json('fill dist', root).findings.map(({ message }) => message),
  JSON.parse(run('node dist/main.js', root)),
];
const built = (main, options) =>
  tsc(project({ 'src/log.ts': LOG, 'src/main.ts': main, ...withOptions(options) }));

test('an override is found beside a namesake with a `this` parameter', () => {
  const root = built(`import { Base } from './log.js';
    class Words extends Base { info(...words: any[]) { return super.info(words.join(' ')); } }
    class Typed extends Base { info(this: Typed, ...words: any[]) { return super.info(words.length); } }
    class Other { info(this: Other, text: string) { return text; } }
    console.log(JSON.stringify([new Words().info('a', 'b'), new Typed().info('a'), new Other().info('c')]));`);
  expect(filled(root)).toEqual([[], [['a b', 5], [1, 5], 'c']]);
});

test('the target is named only if the compiler has rewritten newer syntax', () => {
  const main = `import { log } from './log.js';\nconsole.log(log(...[]));`;
  const [[lowered]] = filled(built(main, { module: 'commonjs', target: 'es5' }));
  expect(lowered).toMatch(/target of ES2022/);

  const root = built(main);
  const file = path.join(root, 'dist/main.js.map');
  write(root, {
    'dist/main.js.map': { ...JSON.parse(fs.readFileSync(file, 'utf8')), mappings: 'AAAA' },
  });
  fs.utimesSync(path.join(root, 'src/main.ts'), 1, 1);
  const [[unmapped]] = filled(root);
  expect(unmapped).toMatch(/cannot be found for certain/);
  expect(unmapped).not.toMatch(/target|sourceMap/);
});

test.each([{ minifyWhitespace: true }, { minifySyntax: true }])(
  'a call without a name is found after esbuild with %j',
  (options) => {
    const root = project({
      'src/log.ts': LOG,
      'src/main.ts': `import * as all from './log.js'; const get = () => all.log;
        console.log(JSON.stringify([all['log'](),\nall[\`log\`](),\nget()(),\nall['log']?.()]));`,
    });
    nativeRequire('esbuild').buildSync({
      ...options,
      absWorkingDir: root,
      entryPoints: ['src/log.ts', 'src/main.ts'],
      outdir: 'dist',
      format: 'cjs',
      sourcemap: true,
    });
    expect(filled(root)).toEqual([[], [2, 3, 4, 5]]);
  },
);
