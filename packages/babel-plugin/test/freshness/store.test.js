// Each build is a new process, with nothing between two of them but the store and the disk.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { nativeRequire } = require('../../../core/test/support/babel');
const { printedBy, settled } = require('../../../core/test/support/parses');
const { project } = require('../../../core/test/support/project');

const tagged = (tag) => `// a\n/** @${tag} at */ export const f = (at) => at;`;
const [LINE, FILE] = [tagged('callerLine'), tagged('callerFile')];
const PLAIN = `// a\nexport const f = (at) => at;`;
const main = (code) => ({ 'main.js': `// main\n${code}` });
const START = {
  'package.json': { name: 'app', version: '1.0.0', type: 'module' },
  ...main(`import { f } from './barrel.js'; import './other.js'; export const value = f();`),
  'barrel.js': `export * from './a.js';`,
  'a.js': LINE,
  'b.js': FILE,
  'other.js': `// other\nimport { f } from './b.js'; f();`,
  'print.js': `import { value } from './main.js'; console.log(String(value));`,
};
const manifest = (more) => ({ 'package.json': { ...START['package.json'], ...more } });
const TEXTS = {
  ...main(
    `import { t } from '@callerinfo/runtime'; import { KEY } from './key.js'; export const value = t(KEY);`,
  ),
  'key.js': `export const KEY = 'a';`,
  'resources/strings.json': { a: 'A', b: 'B' },
};
const kit = (folder, code, more) => ({
  [`${folder}/package.json`]: { name: 'kit', type: 'module', main: 'index.js', ...more },
  [`${folder}/index.js`]: code,
});
const FROM_KIT = main(`import { f } from 'kit'; export const value = f();`);

/** The files beside `START`, the change, and the values before and after it. */
const CASES = {
  'nothing changes': [{}, {}, '2', '2'],
  'the file itself changes': [{}, { 'main.js': `\n${START['main.js']}` }, '2', '3'],
  'the first annotation is added': [{ 'a.js': PLAIN }, { 'a.js': LINE }, 'undefined', '2'],
  'an annotation is removed': [{}, { 'a.js': PLAIN }, '2', 'undefined'],
  'an annotation changes, and the size stays': [{}, { 'a.js': FILE }, '2', 'main.js'],
  'a re-export is redirected': [{}, { 'barrel.js': `export * from './b.js';` }, '2', 'main.js'],
  'a declaration file appears': [
    { 'a.js': PLAIN },
    { 'a.d.ts': `/** @callerLine at */ export function f(at?: number): number;` },
    'undefined',
    '2',
  ],
  'the version changes': [
    main(
      `import { here } from '@callerinfo/runtime'; export const value = here().package.version;`,
    ),
    manifest({ version: '1.1.0' }),
    '1.0.0',
    '1.1.0',
  ],
  'an option in package.json changes': [
    main(`export let value = 0; /** @conditional DEBUG */ function count() { value++; } count();`),
    manifest({ callerinfo: { plugin: { define: ['DEBUG'] } } }),
    '0',
    '1',
  ],
  'a text changes': [TEXTS, { 'resources/strings.json': { a: 'Z' } }, 'A', 'Z'],
  'the tables are deleted': [TEXTS, { '.callerinfo': null }, 'A', 'A'],
  'one module of the tables is deleted': [TEXTS, { '.callerinfo/index.mjs': null }, 'A', 'A'],
  'the constant of a linked key changes': [
    { ...TEXTS, ...manifest({ callerinfo: { load: 'used' } }) },
    { 'key.js': `export const KEY = 'b';` },
    'A',
    'B',
  ],
  'a library is linked anew': [
    { ...FROM_KIT, ...kit('one', LINE), ...kit('two', FILE) },
    (app) => app.write({ 'node_modules/kit': null }).link('node_modules/kit', 'two'),
    '2',
    'main.js',
  ],
  "an installed library's dependency starts to use the runtime": [
    {
      ...FROM_KIT,
      ...kit('node_modules/kit', LINE, { dependencies: { inner: '*' } }),
      'node_modules/inner/package.json': { name: 'inner' },
      'package-lock.json': { inner: 1 },
    },
    {
      'node_modules/inner/package.json': {
        name: 'inner',
        dependencies: { '@callerinfo/runtime': '*' },
      },
      'package-lock.json': { inner: 2 },
    },
    'undefined',
    '2',
  ],
};

function built(host, apps) {
  if (host === 'register') {
    const hook = ['--import', nativeRequire.resolve('@callerinfo/babel-plugin/register')];
    return apps.map((app) => ({ value: printedBy(app, ...hook, 'print.js')[0] }));
  }
  const args = [require.resolve('./builds.js'), host, ...apps.map(({ root }) => root)];
  return JSON.parse(execFileSync(process.execPath, args));
}

function start(files) {
  const app = project({ ...START, ...files });
  return 'one/index.js' in files ? app.link('node_modules/kit', 'one') : app;
}

const BUNDLERS = ['esbuild', 'rollup', 'vite', 'loader'];

describe.each([...BUNDLERS, 'register'])('under %s, a later process is right when', (host) => {
  let rounds;
  beforeAll(() => {
    const apps = Object.values(CASES).map(([files]) => start(files));
    const build = () => (settled(), built(host, apps).map(({ value }) => value));
    // The second build finds the tables written, and so leaves the fullest store.
    const before = [build(), build()];
    Object.values(CASES).forEach(([, change], index) =>
      typeof change === 'function' ? change(apps[index]) : apps[index].write(change),
    );
    rounds = [...before, build()];
  });

  test.each(Object.keys(CASES).map((name, index) => [name, index]))('%s', (name, index) => {
    const [, , before, after] = CASES[name];
    expect(rounds.map((values) => values[index])).toEqual([before, before, after]);
  });
});

test.each(BUNDLERS)('under %s, a later process parses only what has changed', (host) => {
  const apps = [start({}), start(TEXTS)];
  const parsed = () => (
    settled(),
    built(host, apps).map(({ parsed }) => [...new Set(parsed)].sort())
  );
  expect(parsed()).toEqual([['a', 'main', 'other'], ['main']]);
  expect(parsed()).toEqual([[], []]);
  apps[0].write({ 'other.js': `${START['other.js']} f();` });
  const [edited, untouched] = parsed();
  expect([edited.filter((name) => name !== 'a'), untouched]).toEqual([['other'], []]);
});

test('a record that is a month old is removed when another is written', () => {
  const app = settled(start({}));
  const old = `node_modules/.cache/callerinfo/${'a'.repeat(40)}`;
  fs.utimesSync(app.write({ [old]: '' }).path(old), 0, 0);
  built('esbuild', [app]);
  expect(fs.existsSync(app.path(old))).toBe(false);
});
