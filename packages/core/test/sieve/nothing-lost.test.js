// The sieve changes no output and no message. Every other test's files are compiled both ways too.
const { nativeRequire } = require('../support/babel');
const { CARRIERS, chainOf } = require('../support/carriers');
const { project } = require('../support/project');
const { sieveCheck } = require('../support/sieve');

const LOG = `/** @callerLine line */ export function log(line) { return line; }`;

/** What is found in the last of the files. */
function found(files, options) {
  const app = project(files);
  const [name, code] = Object.entries(files).at(-1);
  return sieveCheck(app.root, options)(code, app.path(name));
}

test.each(Object.keys(CARRIERS))('a value that arrives through %s', (name) => {
  const { sites, diagnostics } = found(chainOf([name, 'an alias']));
  expect([sites.length, diagnostics.map(({ code }) => code)]).toEqual([1, ['lost-caller']]);
});

test.each([
  `import{log}from"./log.js";log()`,
  `import {\n  other, // import { other }\n  log,\n} from './log.js'; log();`,
  `import {\n  log,\n  // for x; import {\n  other,\n} from './log.js'; log();`,
  `import {\n  log, /* }\nexport { */ other\n} from './log.js'; log();`,
  `const a = 1 / 2, b = /'/; export { a }\nimport other, { log } from './both.js'; log();`,
  `import { log as from } from './log.js'; from();`,
  `import { 'log' as a } from './log.js'; a();`,
  String.raw`import { l\u006fg as a } from './log.js'; a();`,
  String.raw`import { log, other as \u65E5 } from './log.js'; log();`,
  String.raw`import { log } from './l\x6fg.js'; log();`,
  `require(<!-- an old comment\n'./log.js').log();`,
  `import { log } from /* a */ // b\n './log.js'; log();`,
  `import type from './default.js'; type();`,
  `import { default as a } from './default.js'; a();`,
  `import { log } from './star.js'; log();`,
  `import all from './common.cjs'; all.log();`,
  `const a = "from '"; import { log } from './log.js'; log();`,
  `(await import(/* webpackChunkName: "a" */ './log.js')).log();`,
  'import(`./log.js`).then(({ log }) => log());',
  `(require)(('./log.js')).log();`,
  String.raw`requir\u0065('./log.js').log();`,
  `const { log } = jest.requireActual('./log.js'); log();`,
  `/** @param {import('./class.js').Log} a */ export function f(a) { a.info(); }`,
])('an import that is written as %j', (main) => {
  const { sites } = found({
    'log.js': `${LOG} export function other() {}`,
    'default.js': `export { log as default } from './log.js';`,
    'both.js': `export { log, other as default } from './log.js';`,
    'star.js': `export * from './log.js';`,
    'common.cjs': `exports.log = require('./log.js').log;`,
    'class.js': `export class Log { /** @callerLine line */ info(line) {} }`,
    'main.js': main,
  });
  expect(sites).toHaveLength(1);
});

test.each([
  ['a result', `export const out = // a;\n log.self();`],
  ["a callback's parameter", `export let out; log.run((it) => { out = it; });`],
  ["a method's parameter", `export let out; log.on({ run(it) { out = it; } });`],
  ['an assertion', `function get(it) { log.assertIs(it); return it; } export const out = get(1);`],
  ['a guard', `export let out; function set(it) { log.is(it) && (out = it); }`],
  ['a spread', `export const out = { ...log };`],
])('a file that seems only to call a logger, and hands it on through %s', (_name, code) => {
  const { sites } = found({
    'log.ts': `export interface Log {
      /** @callerLine line */ info(line?: number): void;
      self(): Log;
      run(visit: (it: Log) => void): void;
      on(visitor: { run(it: Log): void }): void;
      is(it: unknown): it is Log;
      assertIs(it: unknown): asserts it is Log;
    } export declare const log: Log;`,
    'user.ts': `import { log } from './log';\nlog.info();\n${code}`,
    'main.ts': `import { out } from './user'; out.info();`,
  });
  expect(sites).toHaveLength(1);
});

test('a type that arrives as the type argument of a base class', () => {
  const { sites } = found({
    'log.ts': `export class Logger { /** @callerLine line */ info(line?: number) {} }`,
    'box.ts': `import type { Logger } from './log';
      class Box<T> { item!: T } export class Sub extends Box<Logger> {}`,
    'main.ts': `import { Sub } from './box'; new Sub().item.info();`,
  });
  expect(sites).toHaveLength(1);
});

test('a declared class whose marker is only in its JavaScript, which does not export it', () => {
  const { sites } = found({
    'kit.js': `import { callerLine } from '@callerinfo/runtime'; class Log { info(line = callerLine()) {} } export const make = () => any;`,
    'kit.d.ts': `declare class Log { info(line?: number): void } declare function make(): Log; export { make };`,
    'main.js': `import { make } from './kit.js'; make().info();`,
  });
  expect(sites).toHaveLength(1);
});

test.each([
  ['a global', 'console.debug', 'export const all = globalThis;', 'all.console.debug()'],
  ['a file', './plain.js#f', `export * as all from './plain.js';`, 'all.f()'],
  ['a package', 'tiny#f', `export * as all from 'tiny';`, 'all.f()'],
])('%s that the annotate option names, behind another module', (_name, key, between, call) => {
  const files = {
    'node_modules/tiny/index.js': 'exports.f = () => {};',
    'plain.js': 'export function f() {}',
    'between.js': between,
    'main.js': `import { all } from './between.js'; ${call};`,
  };
  expect(found(files, { annotate: { [key]: { callerLine: 0 } } }).sites).toHaveLength(1);
});

test('an annotation that comes back through an import cycle, in a text that is not on disk', () => {
  const app = project({
    'a.js': `export function log() {}`,
    'b.js': `export { log as again } from './a.js';`,
  });
  const code = `import { again } from './b.js'; ${LOG} again();`;
  expect(sieveCheck(app.root)(code, app.path('a.js')).sites).toHaveLength(1);
});

test.each([
  ['cannot be found', null],
  ['lacks a bracket', 'export function f( {}'],
  ['lacks a value', 'export const f = ;'],
  ['is being merged', '<<<<<<< a\nexport function f() {}\n=======\n>>>>>>> b'],
])('a module with no annotation that %s is still reported', (_name, text) => {
  const { diagnostics } = found({
    'broken.js': text,
    'between.js': `export * from './broken.js';`,
    'main.js': `import { f } from './between.js'; f();`,
  });
  expect(diagnostics).toMatchObject([{ code: 'unreadable-module' }]);
});

describe('the comparison fails when the sieve', () => {
  afterEach(() => jest.restoreAllMocks());

  test.each([
    [
      'overlooks a tag',
      'words',
      'wordsOf',
      (real) =>
        (...all) => ({ ...real(...all), needsParser: false }),
    ],
    [
      'overlooks an import',
      'words',
      'wordsOf',
      (real) =>
        (...all) => ({ ...real(...all), links: [] }),
    ],
    ['takes a name for only called', 'statements', 'isOnlyCalled', () => () => true],
    [
      'does not follow a result',
      'terms',
      'createSearch',
      (real) =>
        (...all) =>
        (term) =>
          term.values?.[0]?.kind !== 'function' && real(...all)(term),
    ],
  ])('%s', (_name, file, name, spoil) => {
    const module = nativeRequire(`../../dist/sieve/${file}.js`);
    const spoilt = spoil(module[name]);
    jest.spyOn(module, name).mockImplementation(spoilt);
    const files = chainOf(['a result']);
    expect(() => found(files)).toThrow(/toEqual/);
    expect(() => project(files).edit('main.ts')).toThrow(/toEqual/);
  });
});
