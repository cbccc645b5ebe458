// What docs/testing.md promises, in Jest and in Vitest.
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { attempt, run } = require('../support/commands');
const { filesOf } = require('../support/docs');
const {
  createApp,
  FINAL,
  FINAL_FILES,
  JEST_WATCH,
  readReport,
  testHost,
  untilJestIsIdle,
} = require('./scenario');

const RUNNERS = [
  ['Jest', 'npx jest --cacheDirectory node_modules/.cache', 'jest'],
  ['Vitest', 'npx vitest run --globals', 'vi'],
];

const MATCHERS = `import { caller, callerResources, here, isCaller } from '@callerinfo/runtime';
import { callerMatchers } from '@callerinfo/runtime/testing';
expect.extend(callerMatchers);
const api = {
  log(text, data, at = caller()) {},
  label(key, from = callerResources(), at = caller()) {},
  /** @caller args */
  all(...args) {},
  show(text, { id, at = caller() } = {}) {},
};
const fails = (check, text) => expect(check).toThrow(text);

test('a negative assertion is honest', () => {
  const log = jest.spyOn(api, 'log');
  api.log('x');
  expect(isCaller(log.mock.calls[0][2])).toBe(true);
  fails(() => expect(log).not.toHaveBeenCalledWith('x'), /not to have been called with/);
  fails(() => expect(log).toHaveBeenCalledWith('y'), /"y"[^]*1: .*"x"/);
  expect(log).toHaveBeenCalledWith('x', undefined);
  expect(log).toHaveBeenCalledExactlyOnceWith(expect.any(String));
  expect(log).not.toHaveBeenCalledWith();
  expect(log).not.toHaveBeenCalledWith('x', undefined, here());
  api.log('z', new Set([1]));
  expect(log).toHaveBeenLastCalledWith('z', new Set([1]));
  expect(log).not.toHaveBeenLastCalledWith('z', new Set([2]));
  expect(log).not.toHaveBeenLastCalledWith('z');
  expect(log).toHaveBeenNthCalledWith(1, 'x');
  expect(log).not.toHaveBeenNthCalledWith(3, 'x');
  expect(log).not.toHaveBeenCalledExactlyOnceWith('x');
  fails(() => expect(log).toHaveBeenNthCalledWith(0, 'x'), /counts from 1/);
});

test('properties', () => {
  const show = jest.spyOn(api, 'show');
  api.show('a', { id: 1 });
  fails(() => expect(show).not.toHaveBeenCalledWith('a', { id: 1 }), /not to have been called with/);
  expect(show).toHaveBeenCalledWith('a', { id: 1, at: expect.anything() });
  expect(show).toHaveBeenCalledWith('a', expect.objectContaining({ at: expect.anything() }));
  expect(show).not.toHaveBeenCalledWith('a', { id: 1, at: here() });
  expect(show).not.toHaveBeenCalledWith('a');
  api.show();
  expect(show).toHaveBeenLastCalledWith();
  expect(show).not.toHaveBeenLastCalledWith(undefined, { id: 1 });
});

test('resources, rest parameters, and mocks that get nothing', () => {
  const [label, all, plain] = [jest.spyOn(api, 'label'), jest.spyOn(api, 'all'), jest.fn()];
  api.label('title');
  expect(label).toHaveBeenCalledWith('title');
  expect(label).toHaveBeenCalledWith('title', expect.anything());
  api.all(1, 2);
  expect(all).toHaveBeenCalledWith(1, 2);
  expect(all).not.toHaveBeenCalledWith(1);
  class Base { info(text, at = caller()) {} }
  class Loud extends Base { info(...words) {} }
  const loud = new Loud(), info = jest.spyOn(loud, 'info');
  loud.info('a', 5);
  expect(info.mock.calls[0]).toHaveLength(3);
  expect(info).toHaveBeenCalledWith('a', 5);
  plain('a', undefined);
  expect(plain).not.toHaveBeenCalledWith('a');
  fails(() => expect(() => {}).not.toHaveBeenCalledWith('a'), /not a mock/);
});`;

test.each(RUNNERS)('mocks and createCaller in %s', async (_name, command, mocker) => {
  const files = Object.entries({ ...filesOf('docs/testing.md'), 'src/more.test.js': MATCHERS });
  const app = await createApp(
    Object.fromEntries(files.map(([name, code]) => [name, code.replaceAll('jest.', `${mocker}.`)])),
  );
  const { stdout, stderr } = attempt(command, app, { NO_COLOR: '1' });
  expect(stdout + stderr).toMatch(/Tests:? +5 passed(,| \()/);
  expect(stdout + stderr).not.toContain('callerinfo: ');
});

test.each(RUNNERS)('%s writes the inline snapshot of a tracked call', async (_name, command) => {
  const app = await createApp({
    'src/package.json': { callerinfo: { plugin: { track: ['*.toMatchInlineSnapshot'] } } },
    'src/a.test.js': `test('a', () => {\n  expect(7).toMatchInlineSnapshot();\n});`,
  });
  run(`${command} -u`, app);
  expect(fs.readFileSync(path.join(app, 'src/a.test.js'), 'utf8')).toContain('Snapshot(`7`);');
});

/** The same program with and without us. `ours` is left out of the second. */
function covered(uses) {
  const ours = (text, otherwise = '') => (uses ? text : otherwise);
  return {
    'src/log.ts': `${ours(`import { caller, callerLine } from '@callerinfo/runtime';`)}
export function log(text: string, loud = false${ours(', at = caller()')}) {
  return loud ? text.toUpperCase() : text;
}
export function show({ id${ours(', at = caller()')} }: any) {
  return id;
}
export class Base {
  info(text: string${ours(', at = caller()')}) {}
  constructor(${ours('line = callerLine()')}) {
    this.line = ${ours('line', 'undefined')};
  }
}`,
    'src/cart.ts': `${ours(`import { t } from '@callerinfo/runtime';`)}
import { Base, log, show } from './log';
export class Cart extends Base {
  constructor(name: string) {
    super();
  }
  info(text: string) {
    super.info(text);
  }
}
export function pay(...words: string[]) {
  log(...words);
  show({ id: words?.join?.() });
  new Cart('d').info('e');
  return log(${ours(`t('title')`, `String('Shop')`)}, true);
}
export function untested() {
  return log('never');
}`,
    'src/cart.test.js': `import { Cart, pay } from './cart';
      test('pays', () => expect([pay('a'), pay('b'), new Cart('c').line]).toEqual(['SHOP', 'SHOP', ${ours('2', 'undefined')}]));`,
    'src/package.json': { callerinfo: { plugin: { track: ['*.join', '*.toUpperCase'] } } },
    'babel.config.js': `module.exports = { presets: [['@babel/preset-env', { targets: { node: '20' } }], '@babel/preset-typescript'],
      plugins: [${ours(`'@callerinfo/babel-plugin'`)}] };`,
    ...(!uses && { 'jest.config.js': 'module.exports = {};', 'vite.config.mjs': null }),
  };
}

test.each([
  ['Jest', 'istanbul', `${RUNNERS[0][1]} --coverage --coverageReporters json-summary`],
  [
    'Jest',
    'V8',
    `${RUNNERS[0][1]} --coverage --coverageReporters json-summary --coverageProvider v8`,
  ],
  ...['istanbul', 'v8'].map((provider) => [
    'Vitest',
    provider,
    `${RUNNERS[1][1]} --coverage --coverage.reporter json-summary --coverage.provider ${provider}`,
  ]),
])('coverage in %s with %s is the same as without us', async (_runner, _provider, command) => {
  const summaryOf = async (uses) => {
    const app = await createApp(covered(uses));
    run(command, app);
    const text = fs.readFileSync(path.join(app, 'coverage/coverage-summary.json'), 'utf8');
    return JSON.parse(text.replaceAll(app, ''));
  };
  const without = await summaryOf(false);
  expect(Object.keys(without)).toEqual(['total', '/src/cart.ts', '/src/log.ts']);
  expect(await summaryOf(true)).toEqual(without);
});

const TSCONFIG = {
  compilerOptions: {
    module: 'commonjs',
    target: 'es2022',
    allowJs: true,
    strict: false,
    isolatedModules: false,
    types: ['jest', 'node'],
    skipLibCheck: true,
    rootDir: '.',
    outDir: 'dist',
  },
};
const COMPILERS = [
  ['ts-jest', `'ts-jest'`],
  ['@swc/jest', `['@swc/jest', { jsc: { target: 'es2022' } }]`],
];
const WRAPPED = filesOf('docs/compilers.md')['jest.config.js'];
const withCompiler = (compiler, uses = true) => ({
  'babel.config.js': null,
  'tsconfig.json': TSCONFIG,
  'jest.config.js': uses
    ? WRAPPED.replace(`'ts-jest'`, compiler)
    : WRAPPED.replace(/\['@caller.*\]/, compiler),
});

const REPORT = `import fs from 'node:fs'; import { report } from './report.js';
  test('reports', () => fs.writeFileSync('report.txt', JSON.stringify(report())));`;

describe('Vitest with its file cache', () => {
  const build = `${RUNNERS[1][1]} --experimental.fsModuleCache --experimental.fsModuleCachePath cache`;
  testHost({ files: { 'src/report.test.js': REPORT }, build, read: readReport });
});

describe('Jest with ES modules and a Babel config that cannot be required', () => {
  const files = {
    'src/package.json': { type: 'module' },
    'src/report.test.js': REPORT,
    'babel.config.js': null,
    'babel.config.mjs': `export default { plugins: [await '@callerinfo/babel-plugin'] };`,
  };
  const env = () => ({ NODE_OPTIONS: '--experimental-vm-modules' });
  testHost({ files, build: RUNNERS[0][1], read: readReport, env });
});

describe.each(COMPILERS)('Jest with the compiler %s', (name, compiler) => {
  const files = { ...withCompiler(compiler), 'src/report.test.js': REPORT };
  const build = RUNNERS[0][1];
  const watch =
    name === '@swc/jest' && `${build} ${JEST_WATCH} --moduleFileExtensions js json resx`;
  testHost({ files, build, watch, untilIdle: untilJestIsIdle, read: readReport });

  test.each(['babel', 'v8'])('coverage with %s is the same as without us', async (provider) => {
    const summaryOf = async (uses) => {
      // These compilers make a statement of an import, so one stands in for that of the runtime.
      const head = (code) => `// @ts-nocheck\n${uses ? '' : `import 'node:os';`}${code}`;
      const program = Object.entries(covered(uses)).map(([name, code]) => [
        name,
        name.endsWith('.ts') ? head(code) : code,
      ]);
      const app = await createApp({
        ...Object.fromEntries(program),
        ...withCompiler(compiler, uses),
      });
      run(
        `${RUNNERS[0][1]} --coverage --coverageReporters json-summary --coverageProvider ${provider}`,
        app,
      );
      const text = fs.readFileSync(path.join(app, 'coverage/coverage-summary.json'), 'utf8');
      return JSON.parse(text.replaceAll(app, ''));
    };
    const without = await summaryOf(false);
    expect(Object.keys(without)).toEqual(['total', '/src/cart.ts', '/src/log.ts']);
    expect(await summaryOf(true)).toEqual(without);
  });

  test('a mock is hoisted, a type names the receiver, and a failure has its place', async () => {
    const app = await createApp({
      ...withCompiler(compiler),
      'src/log.ts': `import { caller } from '@callerinfo/runtime';\nexport class Log { info(at = caller()) { return String(at); } }`,
      'src/a.test.ts': `import { t } from '@callerinfo/runtime'; import { where } from './a.js'; import { Log } from './log';
jest.mock('./a.js', () => ({ where: () => 'mocked' }));
const use = (log: Log) => log.info();
test('right', () => expect([use(new Log()), where(1), t('title')]).toEqual(['shop/src/a.test.ts:3:31', 'mocked', 'Shop']));
test('wrong', () => expect(t('title')).toBe(''));`,
    });
    const { stderr } = attempt(RUNNERS[0][1], app, { NO_COLOR: '1' });
    expect(stderr).toMatch(/a\.test\.ts:5:40[^]*1 failed, 1 passed/);
  });

  test('ES modules', async () => {
    const app = await createApp({
      ...FINAL_FILES,
      ...withCompiler(compiler.replace(/^'ts-jest'/, `['ts-jest', { useESM: true }]`)),
      'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, module: 'esnext' } },
      'src/package.json': { type: 'module' },
      'src/report.test.js': `${REPORT} void import.meta.url;`,
    });
    run(RUNNERS[0][1], app, { NODE_OPTIONS: '--experimental-vm-modules' });
    expect(readReport(app)).toEqual(FINAL);
  });
});

test("ts-jest's type errors are those of the source as written", async () => {
  const app = await createApp({
    ...withCompiler(`'ts-jest'`),
    'src/a.test.ts': `import { t } from '@callerinfo/runtime';\nconst a = t('title'), b: number = a;`,
  });
  const { stderr } = attempt(RUNNERS[0][1], app);
  expect(stripVTControlCharacters(stderr).match(/\S+ - error TS\d+/g)).toEqual([
    'src/a.test.ts:2:23 - error TS2322',
  ]);
});

test("Jest with Next.js's compiler", async () => {
  const app = await createApp({
    ...FINAL_FILES,
    'babel.config.js': null,
    'jest.config.js': null,
    'jest.config.mjs': filesOf('docs/compilers.md')['jest.config.mjs'],
    'app/page.js': 'export default () => null;',
    'src/report.test.js': REPORT,
  });
  expect(attempt(RUNNERS[0][1], app)).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('callerinfo: '),
  });
  expect(readReport(app)).toEqual(FINAL);
});

test.each([
  [`'ts-jets'`, /The compiler "ts-jets" cannot be found/],
  [`'tslib'`, /"tslib" is no Jest transformer/],
  [`'ts-jest', plugins: []`, /Write the option as/],
])('the compiler %s is refused with the cause', async (compiler, message) => {
  const app = await createApp({ ...withCompiler(compiler), 'src/report.test.js': REPORT });
  expect(attempt(RUNNERS[0][1], app).stderr).toMatch(message);
});

test('plain babel-jest is told that it goes stale', async () => {
  const app = await createApp({
    ...FINAL_FILES,
    'src/report.test.js': REPORT,
    'jest.config.js': 'module.exports = {};',
  });
  const { stdout, stderr } = attempt(RUNNERS[0][1], app);
  expect((stdout + stderr).match(/can go stale.*babel-plugin\/jest/g)).toHaveLength(1);
  expect(readReport(app)).toEqual(FINAL);
});
