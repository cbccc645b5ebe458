const vm = require('node:vm');
const { nativeRequire } = require('../support/babel');
const { build, resultOf } = require('../support/cases');
const { project } = require('../support/project');

describe('member and className', () => {
  // `$` is a call that keeps its site.
  test.each([
    ['a named function', `function total() { $; } total();`, 'total'],
    ['a named function expression', `const a = function b() { $; }; a();`, 'b'],
    ['a method', `class A { add() { $; } } new A().add();`, 'add', 'A'],
    [
      'a private method',
      `class A { #sum() { $; } f() { this.#sum(); } } new A().f();`,
      '#sum',
      'A',
    ],
    ['an accessor', `class A { get size() { return $; } } new A().size;`, 'size', 'A'],
    [
      'a computed key',
      `class A { [Symbol.iterator]() { $; } } new A()[Symbol.iterator]();`,
      '[Symbol.iterator]',
      'A',
    ],
    ['a quoted key', `({ 'a-b'() { $; } })['a-b']();`, 'a-b'],
    ['an arrow in a local variable', `function f() { const g = (() => $) as any; g(); } f();`, 'g'],
    ['a function in a property', `const o = { p: function () { $; } }; o.p();`, 'p'],
    ['a function assigned to a property', `const o: any = {}; o.p = () => $; o.p();`, 'p'],
    ['an arrow in a field', `class A { f = () => $; } new A().f();`, 'f', 'A'],
    ['an anonymous callback', `function f() { const x = [1].map(() => $); } f();`, 'f'],
    ['a constructor', `class A { constructor() { $; } } new A();`, 'constructor', 'A'],
    ['a static block', `class A { static { $; } }`, 'static', 'A'],
    ['a field initialiser', `class A { static x = [$]; }`, 'x', 'A'],
    ["a parameter's default", `function f(a = $) {} f();`, 'f'],
    ['the code that computes a key', `function f() { return { [String($)]() {} }; } f();`, 'f'],
    ['a module-level variable', `const cart = { a: $ };`, 'cart'],
    [
      'a wrapped function in one',
      `const memo = (f) => f; export const Cart = memo(() => $); Cart();`,
      'Cart',
    ],
    [
      'an anonymous default export',
      `export default function () { $; } exports.default();`,
      'default',
    ],
    ['an anonymous default class', `export default class { static x = $; }`, 'x', 'default'],
    ['a class in a variable', `const B = class { f() { $; } }; new B().f();`, 'f', 'B'],
    [
      'a function inside a class',
      `class A { f() { function g() { $; } g(); } } new A().f();`,
      'g',
      'A',
    ],
    ['other top-level code', `if (true) { const x = $; }`, ''],
    ['a top-level callback', `[1].forEach(() => $);`, ''],
  ])('in %s', (_name, source, member, className = '') => {
    const { app, entry } = build(
      `$RUNTIME export const seen = [];\n${source.replace('$', 'seen.push(here())')}`,
    );
    expect(app.run(entry).seen).toMatchObject([{ member, className }]);
  });

  test('in a decorator on a member', () => {
    const { app, entry } = build(
      `$RUNTIME class A { @mark(here()) size() {} @mark(here()) count = 1; }`,
    );
    expect(app.summary(entry).sites).toMatchObject([
      { member: 'size', className: 'A' },
      { member: 'count', className: 'A' },
    ]);
  });
});

describe('line and column', () => {
  const lines = [
    `const o = { where, o: null, run: (f) => f() }; o.o = o;`,
    `where();`,
    `\t\twhere(\t1,`,
    `  2);`,
    `const text = '日本語 😀 é'; where(text);`,
    `o`,
    `\t.o /* 😀 */ .o`,
    `  .where(`,
    `    where(),`,
    `  );`,
    `o?.where(); o['where'] (); where.call(o); where.apply(o, []);`,
    `const made = new`,
    `  Thing(1); \`\${where()}`,
    `\${o.run(() => where())}\`;`,
    `'\u2028'; where(...[1]);`,
    `class A { static x = where(); f() { return where(); } } new A().f();`,
  ];
  const fromStack = `const note = () => seen.push(/(\\d+):(\\d+)\\)?$/.exec(new Error().stack.split('\\n')[3]).slice(1).map(Number)); function where() { note(); } class Thing { constructor() { note(); } }`;
  const fromPlugin = `const { caller } = require('@callerinfo/runtime'); const seen = exports.seen = []; function where(a, b, at = caller()) { seen.push([at.line, at.column]); } class Thing { constructor(a, at = caller()) { where(0, 0, at); } }`;

  describe.each([
    ['LF', '\n'],
    ['CRLF', '\r\n'],
  ])('with %s', (_name, eol) => {
    const program = (head) =>
      [head, ...lines]
        .join(eol)
        .replace(
          '{ where, o: null, run: (f) => f() }; o.o = o',
          '{ where, get o() { return this; }, run: (f) => f() }',
        );
    const seen = [];
    vm.runInNewContext(program(fromStack), { seen });

    test.each([
      ['as it is', 'main.js', {}],
      ['down to ES5', 'main.js', { targets: { ie: '11' } }],
      ['as TypeScript', 'main.ts', {}],
    ])('agree with V8 when compiled %s', (_how, file, config) => {
      expect(seen).toHaveLength(15);
      expect(project({ [file]: program(fromPlugin) }).run(file, config).seen).toEqual(seen);
    });
  });

  test('do not count a byte-order mark', async () => {
    const app = project({
      'main.js': `\ufeffexport default here(); import { here } from '@callerinfo/runtime';`,
    });
    expect(await resultOf(app, 'main.js')).toMatchObject({ line: 1, column: 16 });
  });
});

describe('package and file', () => {
  const main = `import { here } from '@callerinfo/runtime'; export default here();`;

  test('skip a package.json without a name', async () => {
    const app = project({ 'src/package.json': { type: 'commonjs' }, 'src/a/main.js': main });
    expect(await resultOf(app, 'src/a/main.js')).toMatchObject({
      package: { name: 'app', version: '1.0.0' },
      file: 'src/a/main.js',
    });
  });

  test("are empty and from Babel's root when there is no package", async () => {
    const at = await resultOf(
      project({ 'package.json': null, 'src/main.js': main }),
      'src/main.js',
    );
    expect(at.package).toEqual({ name: '', version: '' });
    expect(String(at)).toBe('src/main.js:1:60');
  });

  test('stay text, whatever they hold', async () => {
    const file = `src/it's "é" $\{x}.js`;
    const app = project({
      'package.json': { name: '"); boom(); //', version: '</script>' },
      [file]: main,
    });
    expect(await resultOf(app, file)).toMatchObject({
      package: { name: '"); boom(); //', version: '</script>' },
      file,
    });
  });

  test('are the same bytes from two folders', () => {
    const files = {
      'src/main.js': `import { t, here } from '@callerinfo/runtime'; t('a'); here();`,
      'resources/strings.json': { a: 'A' },
    };
    const [first, second] = [project(files), project(files)].map(
      (app) => app.compile('src/main.js').code,
    );
    expect(first).toBe(second);
    expect(first).not.toContain(require('node:os').tmpdir());
  });
});

describe('source maps', () => {
  const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');
  const ts = nativeRequire('typescript');
  const source = `import { here } from '@callerinfo/runtime';\ninterface Gone {\n  x: 1;\n}\nexport const at: unknown =\n      here(), after = Math.abs(1);`;
  const emit = (options) =>
    ts.transpileModule(source, {
      fileName: 'main.ts',
      compilerOptions: { target: 'es2022', ...options },
    });

  test('an input map leads back to the source as written', () => {
    const { outputText, sourceMapText } = emit({ sourceMap: true });
    const app = project({ 'build/main.js': outputText.replace(/\/\/# source.*/, '') });
    const inputSourceMap = { ...JSON.parse(sourceMapText), sources: ['../src/main.ts'] };
    expect(app.run('build/main.js', { inputSourceMap }).at).toMatchObject({
      file: 'src/main.ts',
      line: 6,
      column: 7,
      member: 'at',
    });
  });

  test('so does an inline one', () => {
    const app = project({ 'src/main.js': emit({ inlineSourceMap: true }).outputText });
    expect(String(app.run('src/main.js').at)).toBe('app/src/main.ts:6:7');
  });

  test('and one in a file, which becomes a dependency', () => {
    const { outputText, sourceMapText } = emit({ sourceMap: true });
    const app = project({
      'build/main.js': outputText.replace('main.js.map', '../src/main.map'),
      'src/main.map': sourceMapText,
    });
    expect(String(app.run('build/main.js').at)).toBe('app/src/main.ts:6:7');
    expect(app.summary('build/main.js').dependencies).toContain(app.path('src/main.map'));
  });

  test('the output map is right after an injected argument', () => {
    const { code, map } = project({ 'main.ts': source }).compile('main.ts', { sourceMaps: true });
    const before = code.split('abs(')[0].split('\n');
    const position = { line: before.length, column: before.at(-1).length };
    expect(originalPositionFor(new TraceMap(map), position)).toMatchObject({ line: 6, column: 27 });
  });
});
