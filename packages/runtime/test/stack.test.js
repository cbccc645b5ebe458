// The entry `/stack` in this Node. `tests/hosts/libraries` has other engines and compilers.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { buildSync } = require('esbuild');
const { run } = require('../../../tests/support/commands');
const { project } = require('../../core/test/support/project');
const { unknownCaller } = require('@callerinfo/runtime');
const { stackCaller, stackUrl } = require('@callerinfo/runtime/stack');
const { moduleUrl } = require('@callerinfo/runtime/v1');

function both() {
  return { at: stackCaller(both), url: stackUrl(both) };
}

test("under Jest's source maps, it gives the place as written, and one Caller for a site", () => {
  function named() {
    return [both()];
  }
  const [{ at, url }] = named();
  const lines = fs.readFileSync(__filename, 'utf8').split('\n');
  expect(lines[at.line - 1].slice(at.column - 1)).toBe('both()];');
  expect(at).toMatchObject({
    package: { name: '@callerinfo/runtime' },
    file: 'test/stack.test.js',
    member: 'named',
  });
  expect(url).toBe(pathToFileURL(__filename).href);
  expect(named()[0].at).toBe(at);
});

const printed = (code, flags = '') => {
  const app = project({
    'main.mjs': `import { stackCaller, stackUrl } from '@callerinfo/runtime/stack';
      function ask(_, of = ask) { return [stackCaller(of).line, stackUrl(of).slice(-8)]; }
      const print = (value) => console.log(JSON.stringify(value));\n${code}`,
  });
  return JSON.parse(run(`node --no-warnings ${flags} main.mjs`, app.root));
};

test('what the engine cannot say is unknown', () => {
  const code = `const once = (value) => ask(value); const [native] = Array.from([0], function f() { return ask(0, f); });
    const timed = await new Promise((done) => setTimeout(function f() { done(ask(0, f)); }));
    const awaited = await Promise.resolve().then(ask);
    print([native, timed, awaited, eval('ask()'), ask(0, once), ask(0, ask.bind(null)), ask(0, new Proxy(ask, {})), ask(0, null), ask(0, 'a')]);`;
  expect(printed(code)).toEqual(Array(9).fill([0, '']));
  expect(printed('print(ask());', '--frozen-intrinsics')).toEqual([0, '']);
  expect(stackCaller(() => {})).toBe(unknownCaller);
});

test.each([
  ['as Node has them', ''],
  ['that are deleted', 'delete Error.stackTraceLimit; delete Error.prepareStackTrace;'],
  [
    "of a program's own",
    'Error.stackTraceLimit = 0; Error.prepareStackTrace = (_, frames) => frames;',
  ],
  ['of which one throws', 'Error.prepareStackTrace = () => { throw 1; };'],
])('it works with settings %s, and leaves them', (_name, change) => {
  const code = `${change} const { isDeepStrictEqual } = await import('node:util'); const state = () => Object.getOwnPropertyDescriptors(Error);
    const before = state(); print([...ask(), isDeepStrictEqual(before, state())]);`;
  expect(printed(code)).toEqual([5, 'main.mjs', true]);
});

test('a constructor finds the new of a subclass, and names are those of the engine', () => {
  const code = `class Base { constructor(at = stackCaller(new.target)) { this.at = at; } made() { return new Sub().at; } }
    class Sub extends Base { constructor() { super(); } }
    const show = ({ line, member, className }) => [line, member, className];
    function outer() { return [0].map(() => new Sub().at)[0]; }
    print([show(new Sub().made()), show(outer())]);`;
  expect(printed(code)).toEqual([
    [4, 'made', 'Sub'],
    [7, '', ''],
  ]);
});

test('a method that names itself by its prototype may be bound, and an override is its caller', () => {
  const code = `class Logger { info() { return stackCaller(Logger.prototype.info).line; } }
    class Loud extends Logger { info() { return super.info(); } }
    const log = new Logger(); log.info = log.info.bind(log);
    print([log.info(), new Loud().info()]);`;
  expect(printed(code)).toEqual([7, 5]);
});

test('a Node that cannot give its built-in modules has no package', () => {
  const code = `delete process.getBuiltinModule; function f() { return stackCaller(f); } print(String(f()));`;
  expect(printed(code)).toBe('main.mjs:4:87');
});

test('a program that does not import it has none of it', () => {
  const contents = `export * from '@callerinfo/runtime'; export * as v1 from '@callerinfo/runtime/v1';`;
  const stdin = { contents, resolveDir: __dirname };
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles;
  expect(text).toContain('callerUrl');
  expect(text).not.toMatch(/StackTrace/);
});

test('a path becomes the URL that Node makes of it', () => {
  const characters = [...Array(127).keys()].map((code) => String.fromCharCode(code + 1));
  for (const character of [...characters, 'é', '茶', '🍵'].filter((one) => one !== '/')) {
    const file = path.resolve(`/a${character}b/c.js`);
    expect(moduleUrl(file)).toBe(pathToFileURL(file).href);
  }
  expect(
    [String.raw`C:\a b\c.js`, String.raw`\\host\share\a.js`, 'a.js', false].map(moduleUrl),
  ).toEqual(['file:///C:/a%20b/c.js', 'file://host/share/a.js', '', '']);
});
