const { babel, nativeRequire, plugin } = require('../support/babel');
const { build } = require('../support/cases');
const { project } = require('../support/project');

describe('mistakes stop the build, with the place and the fix', () => {
  test.each([
    ['a marker in a statement', `const at = ▸caller();`, /write here\(\)/],
    ['a resources marker in a statement', `▸callerResources();`, /write resources\(\)/],
    ['a marker inside a default', `function f(a = String(▸caller())) {}`, /whole default value/],
    ['a marker that is not called', `function f(at = ▸caller) {}`, /Write caller\(\)/],
    [
      'a marker deep in a pattern',
      `function f({ a: { at = ▸caller() } }) {}`,
      /parameter's own property/,
    ],
    ['a marker in an array pattern', `function f([at = ▸caller()]) {}`, /destructuring pattern/],
    ["a marker in a variable's pattern", `const { at = ▸caller() } = {};`, /destructuring pattern/],
    [
      'a tag that names no property',
      `/** ▸@caller where */ function f({ id, at }) {}`,
      /one of: id, at/,
    ],
    [
      'a marked parameter before another',
      `function ▸f(at = caller(), b) {}`,
      /Move "b" before them/,
    ],
    ['a marked parameter before a rest', `function ▸f(at = caller(), ...b) {}`, /takeCaller/],
    [
      'a tag that names no parameter',
      `/** ▸@caller where */ function f(a, at) {}`,
      /"where".*Name one of: a, at/,
    ],
    ['a bare tag', `/**\n * ▸@caller\n */ function f(at) {}`, /names no parameter/],
    [
      'a tag on an interface',
      `interface A { /** ▸@callerLine x */ f(line): void }`,
      /Name one of: line/,
    ],
    [
      'argumentText of something else',
      `function ▸f(a, text = argumentText(1)) {}`,
      /must name another parameter/,
    ],
    [
      'another tag on a rest parameter',
      `/** ▸@callerFile args */ function f(...args) {}`,
      /only a Caller/,
    ],
    [
      'two requests for one parameter',
      `/** ▸@callerLine at */ function f(at = caller()) {}`,
      /both caller and callerLine/,
    ],
    ['a condition without a symbol', `/** ▸@conditional */ function f() {}`, /needs a symbol/],
  ])('%s', (_name, source, message) => {
    const { app, entry, mark } = build(`$RUNTIME\n${source}`);
    expect(() => app.transform(entry)).toThrow(message);
    expect(() => app.transform(entry)).toThrow(
      new RegExp(`main\\.ts: .*\\(${mark.line}:${mark.column}\\)[^]*> ${mark.line} \\|`),
    );
  });
});

describe('losses are reported', () => {
  test.each([
    ['an argument', `[1].forEach(▸log);`, /log asks for its caller, but is passed as a value/],
    ['a method as an argument', `setTimeout(▸logger.info);`, /Logger.info asks/],
    ['a bound method as an argument', `setTimeout(▸logger.info.bind(logger));`, /Logger.info asks/],
    ['binding arguments', `const f = ▸log.bind(null, 'x');`, /passed as a value/],
    ['a property of an argument', `register({ on: ▸log });`, /passed as a value/],
    ['an array element', `const all = [▸log];`, /passed as a value/],
    ["a stranger's property", `(button) => { button.onclick = ▸log; };`, /passed as a value/],
    ['an inline function', `$RUNTIME memo(▸(at = caller()) => at);`, /This function asks/],
    [
      'a class as an argument',
      `$RUNTIME class A { constructor(at = caller()) {} } register(▸A);`,
      /constructor of A asks/,
    ],
    ["a parameter's default", `function f(say = ▸log) {}`, /passed as a value/],
    [
      'new this',
      `$RUNTIME class A { constructor(at = caller()) {} static f() { ▸new this(); } }`,
      /may be a subclass/,
    ],
    ['here() as a default', `$RUNTIME function f(at = ▸here()) {}`, /write caller\(\)/],
    [
      'an override with a default of its own',
      `class A extends Logger { ▸info(m, dry = false) {} }`,
      /Logger.info put its caller into "dry"/,
    ],
    ['a template tag', '▸log`x`;', /template tag/],
    ['a decorator', `class A { @▸log m() {} }`, /a decorator is not given one/],
    ['a JSX component', `const Log = log; <▸Log />;`, /JSX cannot give it one/],
    ['a JSX attribute', `<a onClick={▸log} />;`, /passed as a value/],
    [
      'alternatives that differ',
      `(f: Logger | Other) => f.▸info();`,
      /Logger.info is left as it is/,
    ],
    ['a spread into .apply', `log.▸apply(...[null, []]);`, /themselves spread/],
    ['a comment without a call', `▸/* @caller */ const x = 1;`, /No call follows/],
    ['a tag without a function', `/** ▸@caller at */ const f = wrap(plain);`, /has no effect/],
    [
      'a module that is missing',
      `import { f } from './gone'; ▸f();`,
      /Cannot find ".\/gone".*alias/,
    ],
    [
      'a module that does not parse',
      `import { f } from './broken'; ▸f();`,
      /Cannot read src\/broken.ts.*\(1:\d+\)/,
    ],
    ['a mistake in an imported annotation', `import { f } from './mistaken'; ▸f();`, /"nope"/],
  ])('%s', (_name, source, message) => {
    const files = {
      'src/broken.ts': 'export function f( {',
      'src/mistaken.ts': '/** @caller nope */ export function f(at) {}',
    };
    const { app, entry, mark } = build({ 'src/main.tsx': `$LIB\n${source}`, ...files });
    expect(app.summary(entry).diagnostics).toEqual([
      expect.objectContaining({
        line: mark.line,
        column: mark.column,
        message: expect.stringMatching(message),
        frame: expect.stringContaining('> 2 |'),
      }),
    ]);
    app.write({
      [entry]: require('node:fs')
        .readFileSync(app.path(entry), 'utf8')
        .replace('\n', '\n// callerinfo-ignore\n'),
    });
    expect(app.summary(entry).diagnostics).toEqual([]);
  });

  test.each([
    ['an alias or an export', `const f = log; export const api = { log }; export { log as say };`],
    [
      'a parameter that declares the same annotation',
      `const use = (f: typeof log) => f(); use(log);`,
    ],
    [
      "a hook's dependencies",
      `useEffect(() => log(), [log]); React.useMemo(() => 1, [logger.info]);`,
    ],
    [
      'an override that takes the caller',
      `$RUNTIME class A extends Logger { info(m, at) {} } class B extends Logger { info(m, at = caller()) {} }`,
    ],
    ['a decorator that a call returns', `class A { @log() m() {} }`],
    ['an instance', `register(logger, { logger });`],
    ['a plain function', `[1].forEach(plain);`],
    [
      'a test matcher',
      `$RUNTIME class A { constructor(at = caller()) {} } expect(1).toBeInstanceOf(A);`,
    ],
    ['an intrinsic element', `<log />;`],
    [
      'an import that only a bundler knows',
      `import a from 'virtual:a'; import b from './b.svg?react'; import c from './c.vue'; a(); b(); c();`,
    ],
  ])('but not for %s', (_name, source) => {
    const { app, entry } = build({ 'src/main.tsx': `$LIB\n${source}` });
    expect(app.summary(entry).diagnostics).toEqual([]);
  });

  test('a workspace package that has not been built', () => {
    const app = project({
      'main.js': `import { f } from 'kit';\nf();`,
      'kit/package.json': { name: 'kit', main: 'dist/index.js' },
    });
    expect(app.link('node_modules/kit', 'kit').summary('main.js').diagnostics).toMatchObject([
      { line: 2, message: expect.stringMatching(/Cannot find "kit".*Build it first/) },
    ]);
  });

  test('a runtime that cannot be found', () => {
    const app = project({ 'main.js': `/** @caller at */ function f(at) {}\nf();` }).write({
      node_modules: null,
    });
    expect(app.summary('main.js').diagnostics).toMatchObject([
      { line: 2, message: expect.stringContaining('dependencies of app') },
    ]);
  });

  describe.each([
    ['aliases', (i) => `import { f as g } from './${i}'; export const f = g;`],
    ['named re-exports', (i) => `export { f } from './${i}';`],
    ['export *', (i) => `export * from './${i}';`],
    ['module.exports', (i) => `module.exports = require('./${i}');`],
    [
      'subclasses',
      (i) =>
        `import { f as g } from './${i}'; export class f extends g { constructor() { super(); } }`,
    ],
  ])('a chain of %s', (_name, link) => {
    const summaryOf = (length) =>
      project({
        '0.js': `export class f { /** @caller at */ constructor(at) {} }`,
        ...Object.fromEntries(Array.from({ length }, (_, i) => [`${i + 1}.js`, link(i)])),
        'main.js': `import { f } from './${length}'; new f();`,
      }).summary('main.js');

    test('is followed for 100 links', () => {
      expect(summaryOf(100)).toMatchObject({ sites: [{ line: 1 }], diagnostics: [] });
    });

    test('ends beyond the limit, and names it', () => {
      expect(summaryOf(500)).toMatchObject({
        sites: [],
        diagnostics: [{ message: expect.stringMatching(/limit of \d+ nested steps/) }],
      });
    });
  });

  test('control characters in the source do not reach the terminal', () => {
    const { app, entry } = build(`$LIB\n['\x1b[2J', log];`);
    expect(app.summary(entry).diagnostics[0].frame).not.toContain('\x1b');
  });
});

describe('the diagnostics option', () => {
  const run = (diagnostics) => {
    const warn = jest.spyOn(nativeRequire('node:console'), 'warn').mockImplementation(() => {});
    try {
      const { app, entry } = build(`$LIB\n[1].forEach(log);`, { diagnostics });
      app.transform(entry);
      return warn.mock.calls.flat();
    } finally {
      warn.mockRestore();
    }
  };
  test('warns by default', () =>
    expect(run(undefined)).toEqual([expect.stringMatching(/main\.ts:2:13: log asks[^]*> 2 \|/)]));
  test('can fail the build', () => expect(() => run('error')).toThrow(/log asks[^]*> 2 \|/));
  test('can be off', () => expect(run('off')).toEqual([]));
});

test.each([
  [{ defines: [] }, /unknown option "defines". Valid here: define, diagnostics, alias, annotate/],
  [{ define: 'DEBUG' }, /define must be an array of symbols/],
  [{ diagnostics: true }, /"warn", "error" or "off", not true/],
  [{ conditions: 'browser' }, /conditions must be an array of conditions/],
  [{ alias: { '@': 1 } }, /alias must be an object of paths/],
  [{ annotate: { 'a#b': 1 } }, /annotate must be an object of objects/],
  [{ annotate: { 'tiny-log': {} } }, /named like "tiny-log#info"/],
  [{ annotate: { 'a#b': { who: 1 } } }, /"who". Valid here: caller, callerFile/],
  [{ annotate: { 'a#b': { caller: -1 } } }, /caller must be a parameter's index/],
])('the options %j are refused', (options, message) => {
  expect(() =>
    babel.transformSync('', { configFile: false, plugins: [[plugin, options]] }),
  ).toThrow(message);
});

test.each([
  [`async function f(at = caller()) { 'use cache'; }`, ['advice 2:18']],
  [`async function f({ at = caller() }) { 'use cache'; }`, ['advice 2:20']],
  [`'use server'; export async function f({ at = caller() } = {}) {}`, ['advice 1:41']],
  [`'use server'; export const f = async (from = callerResources()) => {};`, ['advice 1:39']],
  [
    `'use server'; function f(at = caller()) {} export async function g(line = callerLine()) {}`,
    [],
  ],
  [`async function f() { 'use cache'; const g = (at = caller()) => at; }`, []],
])('a marker whose value would be serialised gets advice: %s', (code, expected) => {
  const head = `import { caller, callerLine, callerResources } from '@callerinfo/runtime';`;
  const text = code.startsWith("'") ? `${code}\n${head}` : `${head}\n${code}`;
  const { diagnostics } = project({ 'main.js': text }).summary('main.js');
  expect(diagnostics.map((one) => `${one.code} ${one.line}:${one.column}`)).toEqual(expected);
});

test.each(['./$types', './+types/home'])("a router's generated %s is not missed", (specifier) => {
  const code = `import type { Load } from '${specifier}'; export const load: Load = ({ url }) => url.get();`;
  expect(project({ 'main.ts': code }).summary('main.ts').diagnostics).toEqual([]);
});
