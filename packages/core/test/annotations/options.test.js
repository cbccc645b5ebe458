const { nativeRequire } = require('../support/babel');
const { withEsbuild } = require('../support/hosts');
const { project } = require('../support/project');

describe('options in package.json', () => {
  const plugin = {
    define: ['DEBUG'],
    alias: { '~': './lib' },
    annotate: { './lib/old.js#f': { callerLine: 0 } },
  };
  const FILES = {
    'app/package.json': { name: 'app', callerinfo: { plugin } },
    'app/lib/old.js': `export const f = (line) => line;`,
    'app/resources/strings.json': { a: 'A' },
    'app/main.js': `import { t } from '@callerinfo/runtime'; import { f } from '~/old.js';
      const seen = [f(), t('a')];
      /** @conditional DEBUG */ function debug() { seen.push('debug'); }
      debug(); export default seen;`,
  };
  const run = (files, options) => {
    const app = project({ ...FILES, ...files }, options);
    app.aliases = { '~/old.js': 'app/lib/old.js' };
    return app.run('app/main.js').default;
  };

  test("hold for that package's files, with paths from its folder", () => {
    expect(run({})).toEqual([2, 'A', 'debug']);
  });

  test('hold in a package without a name', () => {
    const files = {
      'package.json': {},
      'app/package.json': { callerinfo: { plugin } },
      'resources/strings.json': { a: 'A' },
    };
    expect(run(files)).toEqual([2, 'A', 'debug']);
  });

  test('give way, one by one, to those given to the host', () => {
    expect(run({}, { define: [] })).toEqual([2, 'A']);
  });

  test('do not reach into another package', () => {
    const app = project({
      'package.json': { name: 'root', callerinfo: { plugin } },
      'kit/package.json': { name: 'kit' },
      'kit/index.js': `export let n = 0; /** @conditional DEBUG */ function debug() { n++; } debug();`,
    });
    expect(app.run('kit/index.js').n).toBe(0);
  });

  test('are read by an adapter, and again after an edit', async () => {
    const app = project(FILES);
    const build = () => withEsbuild(app, 'app/main.js', { alias: { '~': './app/lib' } });
    expect(await build()).toEqual({ result: [2, 'A', 'debug'], said: [] });
    app.write({
      'app/package.json': {
        name: 'app',
        callerinfo: { plugin: { ...plugin, diagnostics: 'error' } },
      },
      'app/main.js': `import { f } from '~/old.js';\n[1].map(f);`,
    });
    await expect(build()).rejects.toThrow(/passed as a value/);
  });

  test('give way to the conditions that an adapter has from its host', async () => {
    const app = project({
      'package.json': {
        name: 'app',
        imports: { '#f': { browser: './web.js', default: './node.js' } },
        callerinfo: { plugin: { conditions: ['browser'] } },
      },
      'web.js': `/** @callerLine line */ export const f = (a, line) => [a, line];`,
      'node.js': `/** @callerLine line */ export const f = (line) => [line];`,
      'main.js': `import { f } from '#f'; export default f();`,
    });
    expect((await withEsbuild(app, 'main.js', { platform: 'node' })).result).toEqual([1]);
    expect(app.summary('main.js').sites).toMatchObject([{ arguments: [{ index: 1 }] }]);
  });

  test.each([
    [
      { defines: [] },
      /package\.json:3:15: callerinfo\.plugin: unknown option "defines". Valid here: define/,
    ],
    [[], /package\.json:3:15: callerinfo\.plugin: the options must be an object/],
  ])('are refused with their place when they are %j', (options, message) => {
    const manifest = `{\n  "callerinfo": {\n    "plugin": ${JSON.stringify(options)} } }`;
    expect(() => project({ 'package.json': manifest, 'main.js': '' }).transform('main.js')).toThrow(
      message,
    );
  });
});

describe('a key of annotate', () => {
  const FILES = {
    'main.js': `import make from 'tiny-log'; make();`,
    'other.js': '',
    'old.js': `export const f = () => {};`,
    'node_modules/tiny-log/package.json': { name: 'tiny-log' },
    'node_modules/tiny-log/index.js': `function make() {} module.exports = make; module.exports.info = () => {}; module.exports.Log = class { say() {} };`,
    'node_modules/tiny-log/index.d.ts': `export interface Child { say(): void }`,
    'node_modules/made-up/package.json': { name: 'made-up' },
    'node_modules/made-up/index.js': `module.exports = JSON.parse('{}');`,
  };
  const remarksOn = (key) =>
    project(FILES, { annotate: { [key]: { caller: 0 } } }).summary('main.js').remarks;

  test.each([
    ['tiny-log#nonsense', /names nothing that its module exports/],
    ['tiny-log#Log.prototype.nonsense', /names nothing/],
    ['./old.js#g', /names nothing/],
    ['./gone.js#f', /module that cannot be found/],
    ['tiny-lgo#info', /module that cannot be found/],
  ])('is reported when it is %s', (key, message) => {
    expect(remarksOn(key)).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  test.each([
    'tiny-log#default',
    'tiny-log#info',
    'tiny-log#Log.prototype.say',
    'tiny-log#Child.prototype.say',
    'made-up#anything',
    './old.js#f',
    'node:util#format',
    'virtual:log#info',
    'console.debug',
  ])('is not when it is %s', (key) => expect(remarksOn(key)).toEqual([]));

  test('is printed once, and fails no build', () => {
    const warn = jest.spyOn(nativeRequire('node:console'), 'warn').mockImplementation(() => {});
    try {
      const app = project(FILES, {
        annotate: { 'tiny-log#nonsense': { caller: 0 } },
        diagnostics: 'error',
      });
      for (const file of ['main.js', 'other.js']) app.run(file);
      expect(warn.mock.calls).toEqual([[expect.stringContaining('"tiny-log#nonsense"')]]);
    } finally {
      warn.mockRestore();
    }
  });
});
