// What the sieve spares.
const fs = require('node:fs');
const { compileText } = require('../support/appliers');
const { babel, nativeRequire, plugin } = require('../support/babel');
const { parsedFor, printedBy, settled, transforming } = require('../support/parses');
const { project } = require('../support/project');

const named = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, code]) => [`${name}.js`, `// ${name}\n${code}`]),
  );

const FILES = named({
  log: `/** @callerLine line */ export function log(text, line) {} export const level = () => 1;`,
  sum: `export const sum = (a, b) => a + b;`,
  calls: `import { log } from './log.js'; import { sum } from './sum.js';
    export function total() { log('total'); return sum(1, 2); }`,
  keeps: `import { log } from './log.js'; const mine = log; export function show() { mine('a'); }`,
  plain: `import { total } from './calls.js'; import { show } from './keeps.js';
    import { level } from './log.js'; show(total(level()));`,
});

test('a file is parsed for its importers only if it may hand on something annotated', () => {
  expect(parsedFor(settled(project(FILES)), ['plain.js']).sort()).toEqual(['keeps', 'log']);
});

test('beside a call that is filled, the imports of the others are not parsed', () => {
  expect(parsedFor(settled(project(FILES)), ['calls.js'])).toEqual(['log', 'calls']);
});

test.each([
  ['names a missing module in JSDoc', `/** @param {import('./gone.js').A} a */ function f(a) {}`],
  ['has an example in a comment', `// require('./gone.js')\n`],
  ['speaks of import() in a comment', `// As in import(<path>).\n`],
  ['has a regular expression after a comment', `a(\n// Why.\n/\\[/g);`],
  ['has an escaped letter in a string', String.raw`const a = '\u0041';`],
  ['is generated and deep', `const a = ${'['.repeat(300)}${']'.repeat(300)}; ${' '.repeat(6e5)}`],
])('a module that %s is not parsed', (_name, code) => {
  const app = project(
    named({ other: `${code} export const b = 1;`, main: `import { b } from './other.js'; b();` }),
  );
  expect(parsedFor(settled(app), ['main.js'])).toEqual([]);
});

test('a project without annotations loads no engine, parser or resource compiler', () => {
  const app = project({
    ...FILES,
    'log.js': 'export const log = 1, level = 2;',
    'resources/strings.json': {},
  });
  const loaded = printedBy(
    app,
    '-e',
    `${transforming(['plain.js'])} console.log(Object.keys(require.cache).join('\\n'))`,
  );
  expect(loaded).toContainEqual(expect.stringMatching(/sieve.graph\.js$/));
  expect(
    loaded.filter((file) => /engine|@babel|resource-compiler|magic-string/.test(file)),
  ).toEqual([]);
});

test("Babel's tree of a file with nothing for us is not walked", () => {
  const app = project(FILES);
  const extract = jest.spyOn(nativeRequire('../../dist/declare/extract.js'), 'extract');
  const walked = (name) => {
    extract.mockClear();
    babel.transformFileSync(app.path(name), {
      configFile: false,
      plugins: [[plugin, { diagnostics: 'off' }]],
    });
    return extract.mock.calls.some(([{ file }]) => file === app.path(name));
  };
  expect([walked('plain.js'), walked('sum.js'), walked('calls.js')]).toEqual([false, false, true]);
  extract.mockRestore();
});

test('a host that keeps outputs is told of no more modules than without the sieve', () => {
  const app = project({
    ...FILES,
    'main.js': `import { sum } from './sum.js'; import { total } from './calls.js'; total(-sum);`,
  });
  const code = fs.readFileSync(app.path('main.js'), 'utf8');
  const [sifted, whole] = [{ keepsOutputs: true }, { verdict: 'everything' }].map(
    (host) => compileText(code, 'main.js', {}, { root: app.root, ...host }).dependencies,
  );
  expect(whole).toContain(app.path('calls.js'));
  expect(sifted.sort()).toEqual(whole.sort());
});

test.each([150, 1100])('an annotation that appears behind %d modules is seen', (count) => {
  const app = settled(
    project({
      ...Object.fromEntries(
        Array.from({ length: count }, (_, index) => [
          `m${index}.js`,
          `export function f${index}() {}`,
        ]),
      ),
      'all.js': Array.from({ length: count }, (_, index) => `export * from './m${index}.js';`).join(
        '\n',
      ),
    }),
  );
  const compiled = (name) =>
    compileText(`import { f149 } from './all.js'; f149();`, name, {}, { root: app.root });
  for (const name of ['a.js', 'b.js']) {
    expect(compiled(name).dependencies).toContain(app.path('m149.js'));
  }
  app.write({ 'm149.js': '/** @callerLine line */ export function f149(line) {}' });
  expect(compiled('c.js').code).toContain('f149(1)');
});

test('Rollup compiles again only the modules of which the sieve now says something else', async () => {
  const app = settled(
    project({ ...FILES, 'log.js': 'export const log = () => {}, level = () => 1;' }),
  );
  let cache;
  const build = async () => {
    const compiled = [];
    const counter = {
      name: 'counter',
      transform: (_code, id) => void compiled.push(id.slice(app.root.length + 1)),
    };
    const plugins = [
      nativeRequire('@callerinfo/babel-plugin/rollup')({ diagnostics: 'off' }),
      counter,
    ];
    ({ cache } = await nativeRequire('rollup').rollup({
      input: app.path('plain.js'),
      plugins,
      cache,
    }));
    return compiled.sort();
  };
  expect(await build()).toHaveLength(5);
  settled(app.write({ 'sum.js': 'export const sum = (a, b) => b + a;' }));
  expect(await build()).toEqual(['sum.js']);
  settled(app.write({ 'log.js': FILES['log.js'] }));
  expect(await build()).toEqual(['calls.js', 'keeps.js', 'log.js']);
});
