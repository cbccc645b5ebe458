const { build, fills, leaves, resultOf } = require('../support/cases');

describe('functions in the same file', () => {
  fills({
    'a declaration, before it is declared': `$RUNTIME export default ▸f(); function f(at = caller()) { return at; }`,
    'an arrow': `$RUNTIME const f = (at = caller()) => at; export default ▸f();`,
    'a function expression that calls itself': `$RUNTIME const g = function f(n, at = caller()) { return n ? ▸f(0) : at; }; export default g(1);`,
    'a marker under another name': `import { caller as who } from '@callerinfo/runtime'; const f = (at = who()) => at; export default ▸f();`,
    'a marker from a namespace': `import * as ci from '@callerinfo/runtime'; const f = (at = ci.caller()) => at; export default ▸f();`,
    'a marker from require': {
      'src/main.js': `const { caller } = require('@callerinfo/runtime'); const f = (at = caller()) => at; module.exports = ▸f();`,
    },
    'a marker that a barrel re-exports': {
      'src/main.ts': `import { who } from './barrel'; const f = (at = who()) => at; export default ▸f();`,
      'src/barrel.ts': `export { caller as who } from '@callerinfo/runtime';`,
    },
    'a marker whose value is taken apart': `$RUNTIME const f = ({ file, line, column } = caller()) => ({ file, line, column }); export default ▸f();`,
    'a function with a this parameter': `$RUNTIME function f(this: void, at = caller()) { return at; } export default ▸f();`,
    'a constant with a plain function type': `$RUNTIME const f: () => unknown = (at = caller()) => at; export default ▸f();`,
    'here()': `$RUNTIME export default ▸here();`,
    'a call inside JSX': {
      'src/main.jsx': `$LIB const h = (_, props) => props.at; export default <p at={▸log()} />;`,
    },
    'a function that is named and worded like a helper': `$RUNTIME function inherits(a, b, at = caller()) { return "Class extends value" && at; } const x = 1; export default ▸inherits(x, x);`,
    'a generator': `$RUNTIME function* f(at = caller()) { yield at; } export default ▸f().next().value;`,
  });
  leaves({
    "another module's caller()": {
      'src/main.ts': `import { caller } from './fake'; const f = (at = caller()) => at; export default f();`,
      'src/fake.ts': `export const caller = () => undefined;`,
    },
    'a shadowed marker': `$RUNTIME export default ((caller) => { const f = (at = caller()) => at; return f(); })(() => 0);`,
  });
});

describe('shadowing', () => {
  leaves({
    'a parameter': `$LIB function f(log) { return log(); } export default f(plain);`,
    'a destructured parameter': `$LIB function f({ log }) { return log(); } export default f({ log: plain });`,
    'a block constant': `$LIB let r; { const log = plain; r = log(); } export default r;`,
    'a hoisted var': `$LIB function f() { if (true) { var log = plain; } return log(); } export default f();`,
    'a hoisted function': `$LIB function f() { return log(); function log(a, b) { return b; } } export default f();`,
    'a catch parameter': `$LIB let r; try { throw plain; } catch (log) { r = log(); } export default r;`,
    'a loop variable': `$LIB let r; for (const log of [plain]) r = log(); export default r;`,
    "a function expression's own name": `$LIB export default (function log(n, at) { return n ? log(0) : at; })(1);`,
    'a class name': `$LIB function f() { class Logger { static note(a, b) { return b; } } return Logger.note(); } export default f();`,
    'a var that redeclares a parameter': `$LIB function f(g, c) { if (c) var g = log; return g(); } export default f(plain);`,
    'a function in a block of sloppy code': {
      'src/main.js': `/** @caller at */ function f(at) { return at; } function g() { { function f() {} } return f(); } module.exports = g() ?? {};`,
    },
    'a local require': {
      'src/main.js': `function f(require) { return require('./lib').log(); } module.exports = f(() => ({ log: () => ({}) }));`,
    },
  });
  fills({
    'a default that the body shadows': `$LIB function f(at = ▸log()) { var log; return at; } export default f();`,
    'a call after the block that shadowed it': `$LIB { const log = plain; log(); } export default ▸log();`,
  });

  test('leaves alone a name inside with', () => {
    const { app, entry } = build({
      'main.js': `/** @callerLine line */ function f(line) { return line; } with ({ f: (x) => x }) exports.inside = f(); exports.outside = f();`,
    });
    expect(app.run(entry, { sourceType: 'script' })).toEqual({ inside: undefined, outside: 1 });
  });
});

describe('imports', () => {
  fills({
    'a named import': `$LIB export default ▸log();`,
    'a renamed import': `import { log as say } from './lib'; export default ▸say();`,
    'a default import': `import say from './lib'; export default ▸say();`,
    'a namespace': `import * as lib from './lib'; export default lib.▸log();`,
    '.js written for .ts': `import { log } from './lib.js'; export default ▸log();`,
    require: { 'src/main.js': `module.exports = require('./lib').▸log();` },
    'require, taken apart': {
      'src/main.js': `const { log: say } = require('./lib'); module.exports = ▸say();`,
    },
    'import equals': `import lib = require('./lib'); export default lib.▸log();`,
    'await import()': `export default (async () => (await import('./lib')).▸log())();`,
    'await import(), taken apart': `export default (async () => { const { default: f } = await import('./lib'); return ▸f(); })();`,
    'import().then': `export default import('./lib').then(({ log }) => ▸log());`,
    "a compiler's comma call": {
      'src/main.js': `const lib_1 = require('./lib'); module.exports = (0, lib_1.▸log)();`,
    },
    'an anonymous default export': {
      'src/main.ts': `import f from './f'; export default ▸f();`,
      'src/f.ts': `$RUNTIME export default function (at = caller()) { return at; }`,
    },
    'module.exports = function': {
      'src/main.ts': `import f from './f'; export default ▸f();`,
      'src/f.js': `const rt = require('@callerinfo/runtime'); module.exports = (at = rt.caller()) => at;`,
    },
    'module.exports = object': {
      'src/main.ts': `import { f } from './f'; export default ▸f();`,
      'src/f.js': `const rt = require('@callerinfo/runtime'); function f(at = rt.caller()) { return at; } module.exports = { f };`,
    },
    "a folder's index": {
      'src/main.ts': `import { log } from './dir'; export default ▸log();`,
      'src/dir/index.ts': `export { log } from '../lib';`,
    },
    'a chain of re-exports': {
      'src/main.ts': `import { ns } from './a'; export default ns.▸say();`,
      'src/a.ts': `export * from './b';`,
      'src/b.ts': `export * as ns from './c';`,
      'src/c.ts': `import { default as x } from './lib'; export { x as say };`,
    },
    'barrels that export each other': {
      'src/main.ts': `import { log } from './a'; export default ▸log();`,
      'src/a.ts': `export * from './b'; export * from './lib';`,
      'src/b.ts': `export * from './a'; export const b = 1;`,
    },
    'a barrel that also exports a module we do not read': {
      'src/main.ts': `import { log } from './a'; export default ▸log();`,
      'src/a.ts': `export * from 'node:path'; export * from './lib';`,
    },
    "the package's imports map": {
      'src/main.ts': `import { log } from '#log'; export default ▸log();`,
      'package.json': { name: 'app', imports: { '#log': './src/lib.ts' } },
    },
    'a function called before its module has run': {
      'src/main.ts': `import { here } from '@callerinfo/runtime'; import { early } from './cycle'; export function f() { return ▸here(); } export default early;`,
      'src/cycle.ts': `import { f } from './main'; export const early = f();`,
    },
  });
  leaves({
    'a function of the same name elsewhere': {
      'src/main.ts': `import { log } from './other'; export default log();`,
      'src/other.ts': `export const log = (a, b) => b;`,
    },
    'an export that hides a star': {
      'src/main.ts': `import { log } from './a'; export default log();`,
      'src/a.ts': `export * from './lib'; export const log = (a, b) => b;`,
    },
    'a default export, which export * does not carry': {
      'src/main.ts': `import * as a from './a'; export default a.default?.();`,
      'src/a.ts': `export * from './lib';`,
    },
    'a member of a default export that a named export shares its name with': {
      'src/main.ts': `import a from './a'; export default a.log();`,
      'src/a.ts': `export { log } from './lib'; export default JSON.parse('0') || { log: (a, b) => b };`,
    },
    'a name that only a cycle of barrels could give': {
      'src/main.ts': `import * as a from './a'; export default a.log?.();`,
      'src/a.ts': `export * from './b';`,
      'src/b.ts': `export * from './a';`,
    },
    'a wrapped module': {
      'src/main.js': `const wrap = () => ({ log: () => ({}) }); module.exports = wrap(require('./lib')).log();`,
    },
    'an import that is not awaited': `const m: any = import('./lib'); export default m.log?.();`,
  });

  test.each([
    [
      'tsconfig paths',
      {},
      {
        'tsconfig.json': `{ "extends": "./base.json", /* note */ }`,
        'base.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
      },
    ],
    [
      'paths in a referenced tsconfig',
      {},
      {
        'tsconfig.json': {
          files: [],
          references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.node.json' }],
        },
        'tsconfig.app.json': {
          compilerOptions: { paths: { '@/*': ['./src/*'] } },
          include: ['src'],
        },
        'tsconfig.node.json': { compilerOptions: {}, include: ['vite.config.ts'] },
      },
    ],
    ['the alias option', { alias: { '@': './src', '@/li': './nowhere' } }, {}],
  ])('follows %s', async (_name, options, files) => {
    const { app, entry, mark } = build(
      { 'src/main.ts': `import { log } from '@/lib'; export default ▸log();`, ...files },
      options,
    );
    app.aliases = { '@/lib': 'src/lib.ts' };
    expect(await resultOf(app, entry)).toMatchObject(mark);
  });

  test('follows a link into a workspace package and names each package', async () => {
    const { app, entry } = build({
      'src/main.ts': `import { log, own } from 'kit'; export default [log(), own()];`,
      'kit/package.json': { name: 'kit', version: '2.0.0', exports: './src/index.ts' },
      'kit/src/index.ts': `$RUNTIME export const log = (at = caller()) => at; export const own = () => log();`,
    });
    app.link('node_modules/kit', 'kit');
    expect(await resultOf(app, entry)).toMatchObject([
      { package: { name: 'app', version: '1.0.0' }, file: 'src/main.ts' },
      { package: { name: 'kit', version: '2.0.0' }, file: 'src/index.ts' },
    ]);
  });
});

describe('aliases and objects', () => {
  fills({
    'a constant alias': `$LIB const a = log; const b = a; export default ▸b();`,
    'a let that is assigned once': `$LIB let a; a = log; export default ▸a();`,
    destructuring: `import * as lib from './lib'; const { logger: { info }, log } = lib; export default ▸log();`,
    'a member of a constant object': `$LIB const api = { deep: { log } }; export default api.deep.▸log();`,
    'a member of a frozen object': `$LIB const api = Object.freeze({ log } as const); export default api.▸log();`,
    'a member that a spread brings': `$LIB const a = { log }; const b = { ...a, plain }; export default b.▸log();`,
    "an object's own method through this": `$RUNTIME const o = { f(at = caller()) { return at; }, g() { return this.▸f(); } }; export default o.g();`,
    'a property of a function': `$LIB function f() {} f.say = log; export default f.▸say();`,
    'a namespace': `$RUNTIME namespace A.B { export function f(at = caller()) { return at; } } export default A.B.▸f();`,
    'alternatives that are annotated alike': `$LIB const f = Math.random() < 2 ? log : logger.info; export default ▸f();`,
    'an optional call': `$LIB export default ▸log?.();`,
    '.call': `$LIB export default log.▸call(null, 'x');`,
    '.call without arguments': `$LIB export default log.▸call();`,
    '.apply': `$LIB export default log.▸apply(null, ['x']);`,
    '.apply without arguments': `$LIB export default log.▸apply();`,
    '.apply with arguments': `$LIB export default (function () { return log.▸apply(this, arguments); })('x');`,
    'a function bound to its receiver': `$LIB const info = logger.info.bind(logger); export default ▸info();`,
    'a function that was cast': `$LIB export default (▸log as any)();`,
    'a non-null assertion': `$LIB export default ▸log!();`,
  });
  leaves({
    'a let that is reassigned': `$LIB let f = log; f = plain; export default f();`,
    'a let that a closure reassigns': `$LIB let f = log; (() => { [f] = [plain]; })(); export default f();`,
    'a function declaration that is reassigned': `$RUNTIME function f(at = caller()) { return at; } f = (at) => at; export default f();`,
    'a member that is replaced': `$LIB const api = { log }; api.log = plain; export default api.log();`,
    'a member that is replaced through an alias': `$LIB const api = { log }; const same = api; same.log = plain; export default api.log();`,
    'a member that a computed write may replace': `$LIB const api = { log }; api[String('log')] = plain; export default api.log();`,
    'a member that Object.assign replaces': `$LIB const api = { log }; Object.assign(api, { log: plain }); export default api.log();`,
    'a member that a spread may replace': `$LIB const make = (o) => { const api = { log, ...o }; return api.log(); }; export default make({ log: plain });`,
    'a computed member': `$LIB const api = { log, plain }; export default api[String('plain')]();`,
    'a fallback behind a setting that others may set': `$LIB export const settings = { f: null }; export default (settings.f ?? log)();`,
    'alternatives that differ': `$LIB export default (Math.random() < 2 ? plain : log)();`,
    "a parameter's default": {
      'src/main.js': `$LIB function f(g = log) { return g(); } export default f(plain);`,
    },
    'a function with bound arguments': `$LIB const f = log.bind(null, 'x'); export default f();`,
    'a wrapper that keeps the type': `$LIB function once<T>(f: T): T { return ((...a) => f(...a)) as T; } export default once(log)();`,
    "an object's own call method": `$LIB const o = { call: plain }; export default o.call();`,
  });
});
