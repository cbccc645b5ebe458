const { build, fills, leaves, resultOf } = require('../support/cases');

describe('tags', () => {
  fills({
    'a function': `/** @caller at */ function f(at?) { return at; } export default ▸f();`,
    'a tag with a type': `/** @caller {Caller} at */ function f(at?) { return at; } export default ▸f();`,
    'an exported arrow': `/**\n * Says it.\n * @param m the text\n * @caller at - filled in\n */\nexport const f = (m?, at?) => at; export default ▸f();`,
    'a tag at the end of a sentence': `/** Says it. @caller at */ function f(at?) { return at; } export default ▸f();`,
    'a function behind a lint comment': `/** @caller at */\n// eslint-disable-next-line\nfunction f(at?) { return at; } export default ▸f();`,
    'an assigned function': {
      'src/main.js': `/** @caller at */\nexports.f = function (at) { return at; }; exports.__esModule = true; exports.default = exports.▸f();`,
    },
    'an object method': `const o = { /** @caller at */ f(at?) { return at; } }; export default o.▸f();`,
    'an abstract method': `abstract class A { /** @caller at */ abstract f(at?): unknown; g() { return this.▸f(); } } class B extends A { f(at) { return at; } } export default new B().g();`,
    'a function type': `$LIB /** @caller at */ type Say = (m?: string, at?: unknown) => unknown; const f = (say: Say) => ▸say(); export default f(log);`,
    'a property with a function type': `$LIB interface A { /** @caller at */ say: (m?: string, at?: unknown) => unknown } const a: A = { say: log }; export default a.▸say();`,
    'a call signature': `$LIB interface Say { /** @caller at */ (m?: string, at?: unknown): unknown } const f = (say: Say) => ▸say(); export default f(plain);`,
    'a constructor': `class A { /** @caller at */ constructor(public at?) {} } export default ▸new A().at;`,
    'the overload with that many parameters': `/** @caller at */ function f(a: string, at?): any;\n/** @caller at */ function f(a: string, b: number, c: number, at?): any;\nfunction f(...args) { return args[3]; } export default ▸f('a', 1, 2);`,
    'the overload in which a literal is no Caller': `/** @caller at */ function f(a: string, at?): any;\n/** @caller at */ function f(a: string, data: object, at?): any;\nfunction f(...args) { return args[2]; } export default ▸f('a', {});`,
    "an overloaded function's implementation": `$RUNTIME function f(a: string): any; function f(a: number, b: number): any; function f(a, b?, at = caller()) { return at; } export default ▸f('a');`,
    'a function that only its .d.ts tags': {
      'src/main.ts': `import { f } from './f.js'; export default ▸f();`,
      'src/f.js': `export function f(m, where) { return where; }`,
      'src/f.d.ts': `/** @caller at */\nexport declare function f(m?: string, at?: unknown): unknown;`,
    },
  });
  leaves({
    'a plain comment': `/* @caller at */ function f(at?) { return at; } export default f();`,
    'a tag in prose': `/** Use the @caller tag on at, or \`@caller at\`. Write to me@caller at home. */ function f(at?) { return at; } export default f();`,
    'a longer tag': `/** @callerinfo/runtime at\n * @callers at */ function f(at?) { return at; } export default f();`,
    'the function after the tagged one': `/** @caller at */ function g(at?) {} function f(at?) { return at; } export default f();`,
    'an overload without the tag': `/** @caller at */ function f(a: string, at?): any;\nfunction f(a: number): any;\nfunction f(...args) { return args[1]; } export default f(1);`,
    'overloads that cannot be told apart': `/** @caller at */ function f(a: Date, at?): any;\nfunction f(a: Error): any;\nfunction f(...args) { return args[1]; } export default f(new Error());`,
  });

  test('pragmas stay first in the output, and a tag stays with its function', () => {
    const { app, entry } = build({
      'main.js': `/** @jsx h */\n/** @preserve\n@caller at */\nexport function f(at) {}\nf();`,
    });
    expect(app.transform(entry).code).toMatch(
      /^\/\*\* @jsx h \*\/\nimport [^]*@caller at \*\/\nexport function f/,
    );
  });

  test('the literal tags need no runtime', async () => {
    const { app, entry } = build(
      `/** @callerFile file @callerMember member @callerLine line\n @argumentText text ok */ function f(ok, file?, member?, line?, text?) { return [file, member, line, text]; }\nexport default function g() { return f(1 + 1); }`,
    );
    expect((await resultOf(app, entry))()).toEqual(['src/main.ts', 'g', 3, '1 + 1']);
    expect(app.transform(entry).code).not.toContain('@callerinfo');
  });
});

describe('a comment at the call', () => {
  fills({
    'a computed call': `const handlers = { a: (x, at) => at }; export default /* @caller */ handlers[String('a')]▸(1);`,
    'only the last call of a chain': `const f = (...a) => ({ g: (at) => a.length === 0 && at }); export default /* @caller */ f().▸g();`,
    'an awaited call': `const f = (at) => at; export default (async () => /* @caller */ await ▸f())();`,
    new: `class A { constructor(public at) {} } const a = /* @caller */ ▸new A(); export default a.at;`,
    super: `class A { constructor(public at) {} } class B extends A { constructor() { /* @caller */ ▸super(); } } export default new B().at;`,
    'an annotated call, once and in its place': `$LIB export default /* @caller */ ▸log();`,
  });
  leaves({
    'a line comment': `const f = (at) => at; export default // @caller\n f();`,
    'a comment that says more': `const f = (at) => at; export default /* @caller is nice */ f();`,
  });
});

describe('the annotate option', () => {
  const tiny = {
    'node_modules/tiny-log/package.json': { name: 'tiny-log' },
    'node_modules/tiny-log/index.js': `module.exports = (at) => at; Object.assign(module.exports, { info: (m, at) => at, warn: (m, at) => at, Log: class { say(at) { return at; } } });`,
    'src/old.js': `exports.f = (at) => at;`,
  };
  const annotate = {
    'tiny-log#info': { caller: 1 },
    'tiny-log#default': { caller: 0 },
    'tiny-log#Log.prototype.say': { caller: 0 },
    './src/old.js#f': { caller: 0 },
    'Array.of': { caller: 1 },
  };
  const using = (main) => ({ 'src/main.ts': main, ...tiny });
  fills(
    {
      'a named export': using(`import { info } from 'tiny-log'; export default ▸info();`),
      'a member of CommonJS exports': using(
        `import log from 'tiny-log'; export default log.▸info();`,
      ),
      'the default export': using(`import log from 'tiny-log'; export default ▸log();`),
      'a method': using(
        `import { Log } from 'tiny-log'; const f = (l: Log) => l.▸say(); export default f(new Log());`,
      ),
      'a file of the project': using(`import { f } from './old'; export default ▸f();`),
      'a global': `export default Array.▸of()[1];`,
      'a global through globalThis': `export default globalThis.Array.▸of()[1];`,
    },
    { annotate },
  );
  leaves(
    {
      'another export': using(`import { warn } from 'tiny-log'; export default warn();`),
      'a shadowed global': `const Array = { of: (a, b) => b }; export default Array.of();`,
      'a global or its neighbour': `export default (Math.random() < 2 ? Array.isArray : Array.of)();`,
    },
    { annotate },
  );
});
