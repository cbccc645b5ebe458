// A library in the workspace whose tags TypeScript has taken out of its output.
const { tsc } = require('../../../cli/test/built');
const { nativeRequire } = require('../support/babel');
const { evaluate } = require('../support/hosts');
const { project } = require('../support/project');

const { transform } = nativeRequire('@callerinfo/babel-plugin/transform');

const LOG = `import { takeCaller } from '@callerinfo/runtime';
/** @caller args */
export function log(...args: unknown[]) { return takeCaller(args).line; }`;
const LINE = `/** @callerLine line */ export const log = (line = 0) => line;`;
const UNEXPORTED = `/** @callerLine line */ const own = (line = 0) => line; export const log = () => own();`;

test.each([
  ['a rest parameter', LOG, { removeComments: true }, 0, /tag @caller of src\/log\.ts/],
  ['a tag alone', LINE, { removeComments: true }, 0, /tag @callerLine of/],
  ['comments that stay', LOG, {}, 2],
  ['a tag that no importer needs', UNEXPORTED, { removeComments: true }, 0],
  [
    'no tag',
    `/** From @callerinfo/runtime. */ export const log = () => 0;`,
    { removeComments: true },
    0,
  ],
])('%s', (_name, source, options, line, ...[advice]) => {
  const compilerOptions = {
    module: 'node16',
    rootDir: 'src',
    outDir: 'dist',
    declaration: true,
    ...options,
  };
  const app = project({
    'kit/package.json': { name: 'kit', main: 'dist/index.js', types: 'dist/index.d.ts' },
    'kit/tsconfig.json': { compilerOptions, include: ['src'] },
    'kit/src/index.ts': `export * from './log.js';`,
    'kit/src/log.ts': source,
  }).link('node_modules/kit', 'kit');
  tsc(app.path('kit'));
  const main = `const { log } = require('kit');\nexports.line = log();`;
  const { code, warnings } = transform(main, app.path('main.js'), { diagnostics: 'error' });
  expect(evaluate(app, code).line).toBe(line);
  expect(warnings).toEqual(advice ? [expect.stringMatching(advice)] : []);
  if (advice) expect(warnings[0]).toMatch(/tsconfig\.json: `removeComments`/);
});
