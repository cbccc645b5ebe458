// One process compiles again and again, as in watch mode, with nothing but the disk changing.
const fs = require('node:fs');
const vm = require('node:vm');
const { eventually } = require('../../../../tests/support/commands');
const { nativeRequire } = require('../../../core/test/support/babel');
const { project } = require('../../../core/test/support/project');

afterAll(() => nativeRequire('esbuild').stop());

const MARKED = `import { callerLine } from '@callerinfo/runtime'; export const f = (line = callerLine()) => line;`;
const PLAIN = `export const f = (line) => line;`;
const START = {
  'main.js': `import { f } from './barrel'; export default f();`,
  'barrel.js': `export * from './a';`,
  'a.js': PLAIN,
  'b.js': MARKED,
};

test.each([
  ['an annotation is added', {}, { 'a.js': MARKED }, [undefined, 1]],
  ['an annotation is removed', { 'a.js': MARKED }, { 'a.js': PLAIN }, [1, undefined]],
  ['a re-export is redirected', {}, { 'barrel.js': `export * from './b';` }, [undefined, 1]],
  [
    'an export moves to another star',
    { 'barrel.js': `export * from './a'; export * from './b';`, 'b.js': 'export {};' },
    { 'a.js': 'export {};', 'b.js': MARKED },
    [undefined, 1],
  ],
  [
    'a file appears that wins the import',
    { 'a.js': null, 'a/index.js': PLAIN },
    { 'a.js': MARKED },
    [undefined, 1],
  ],
  [
    'a declaration file appears',
    {},
    { 'a.d.ts': `/** @callerLine line */ export function f(line?: number): number;` },
    [undefined, 1],
  ],
])(
  'the next output is right when %s, and the host was told of the file',
  (_name, start, change, expected) => {
    const app = project({ ...START, ...start });
    const before = app.run('main.js').default;
    const { externalDependencies, metadata } = app.transform('main.js');
    app.write(change);
    expect([before, app.run('main.js').default]).toEqual(expected);
    // This pins the undocumented way in which the list reaches Babel's result.
    expect([...externalDependencies]).toContain(app.path(Object.keys(change)[0]));
    expect([...externalDependencies]).toEqual(metadata.callerinfo.dependencies);
  },
);

test('edits of the same size, made at once, are all seen', () => {
  const app = project(START);
  const seen = Array.from({ length: 20 }, (_, round) => {
    app.write({
      'a.js': `/** @${round % 2 ? 'callerLine' : 'callerFile'} x */ export const f = (x) => x;`,
    });
    return app.summary('main.js').sites[0].arguments[0].kind;
  });
  expect(seen).toEqual(seen.map((_, round) => (round % 2 ? 'callerLine' : 'callerFile')));
});

test('tables and versions are kept current', () => {
  const app = project({
    'main.js': `import { here, resources } from '@callerinfo/runtime'; export default [resources().inLocale('fr').string('a'), here().package.version];`,
    'resources/strings.json': { a: 'one' },
  });
  const after = (change) => app.write(change).run('main.js').default;
  expect(after({})).toEqual(['one', '1.0.0']);
  expect(after({ 'resources/strings.json': { a: 'two' } })).toEqual(['two', '1.0.0']);
  expect(after({ 'resources/strings.fr.json': { a: 'deux' } })).toEqual(['deux', '1.0.0']);
  expect(after({ 'package.json': { name: 'app', version: '1.1.0' } })).toEqual(['deux', '1.1.0']);
  expect(after({ '.callerinfo': null })).toEqual(['deux', '1.1.0']);
});

test("an installed package's published tables are not overwritten", () => {
  const app = project({
    'kit/package.json': { name: 'kit', callerinfo: {} },
    'kit/index.js': `module.exports = require('@callerinfo/runtime').t('a');`,
    'kit/resources/strings.json': { a: 'A' },
  });
  app.transform('kit/index.js');
  app.write({ 'kit/resources': null });
  fs.renameSync(app.path('kit'), app.path('node_modules/kit'));
  app.write({ 'node_modules/kit/index.js': app.transform('node_modules/kit/index.js').code });
  expect(app.run('node_modules/kit/index.js')).toBe('A');
});

test('a file behind a large barrel depends on one branch of it', () => {
  const names = Array.from({ length: 100 }, (_, index) => `m${index}`);
  const app = project({
    ...Object.fromEntries(
      names.map((name) => [
        `${name}.js`,
        `/** @callerLine line */ export const ${name} = (line) => line;`,
      ]),
    ),
    'barrel.js': names.map((name) => `export * from './${name}.js';`).join('\n'),
    'one.js': `import { m1 } from './barrel.js'; m1();`,
    'two.js': `import { m77 } from './barrel.js'; m77();`,
  });
  // Files that were written a moment ago are not cached at all.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  app.summary('one.js');
  const { dependencies, sites } = app.summary('two.js');
  expect(sites).toMatchObject([{ declaration: { name: 'm77' } }]);
  expect(dependencies.filter((file) => /m\d+\.js$/.test(file))).toEqual([app.path('m77.js')]);
});

test('esbuild builds again when a file is edited between its reading by us and its loading', async () => {
  const app = project({
    'main.js': `import { f } from './a.js'; export default f();`,
    'a.js': PLAIN,
  });
  const outputs = [];
  // esbuild takes no pattern from Jest's realm.
  const filter = vm.runInThisContext('/^..a.js$/');
  const editor = {
    name: 'editor',
    setup(build) {
      // An import is resolved after its importer has been compiled.
      build.onResolve({ filter }, () => {
        if (outputs.length === 0) app.write({ 'a.js': MARKED });
      });
      build.onEnd(({ outputFiles }) => void outputs.push(outputFiles[0].text));
    },
  };
  const context = await nativeRequire('esbuild').context({
    absWorkingDir: app.root,
    entryPoints: ['main.js'],
    bundle: true,
    write: false,
    plugins: [nativeRequire('@callerinfo/babel-plugin/esbuild')(), editor],
  });
  try {
    await context.watch();
    await eventually(() => expect(outputs.at(-1)).toContain('= f(1)'), 15_000);
    expect(outputs[0]).toContain('= f()');
  } finally {
    await context.dispose();
  }
});

describe('a resource file that is edited while the tables are written', () => {
  let app, rename;
  beforeEach(() => {
    app = project({
      'main.js': `import { t } from '@callerinfo/runtime'; export default t('a');`,
      'resources/strings.json': { a: 'Before' },
    });
    const wait = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    const { renameSync } = fs;
    // The last file of a build. The waits put the edit out of reach of a clock's tick.
    rename = jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      renameSync(from, to);
      if (!to.endsWith('record.json')) return;
      rename.mockRestore();
      wait();
      app.write({ 'resources/strings.json': { a: 'After' } });
      wait();
    });
  });
  afterEach(() => rename.mockRestore());

  test('is read again by the next compilation', () => {
    const { transform } = nativeRequire('@callerinfo/babel-plugin/transform');
    const tables = [1, 2, 3].map(() => {
      transform(fs.readFileSync(app.path('main.js'), 'utf8'), app.path('main.js'));
      return /Before|After/.exec(fs.readFileSync(app.path('.callerinfo/index.mjs'), 'utf8'))[0];
    });
    expect(tables).toEqual(['Before', 'After', 'After']);
  });

  test('makes esbuild build again', async () => {
    const context = await nativeRequire('esbuild').context({
      absWorkingDir: app.root,
      entryPoints: ['main.js'],
      outfile: 'dist/main.js',
      bundle: true,
      plugins: [nativeRequire('@callerinfo/babel-plugin/esbuild')()],
    });
    try {
      await context.watch();
      const output = () => fs.readFileSync(app.path('dist/main.js'), 'utf8');
      await eventually(() => expect(output()).toContain('"After"'), 15_000);
    } finally {
      await context.dispose();
    }
  });
});
