// A file is read once, and what is kept of it has a bound.
const { execFileSync } = require('node:child_process');
const { transform } = require('./support/appliers');
const { babel, nativeRequire, plugin, presets } = require('./support/babel');
const { project } = require('./support/project');

/** Files that were written a moment ago are not cached at all. */
function settled(files) {
  const app = project(files);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  return app;
}

/** The first lines of the texts that are parsed when a new process compiles these files in turn. */
function parsedFor(app, names) {
  const paths = ['@babel/parser', '@callerinfo/babel-plugin/transform'].map((name) =>
    nativeRequire.resolve(name),
  );
  const script = `const [parser, ours] = ${JSON.stringify(paths)}.map(require), { parse } = parser;
    parser.parse = (code, options) => (/^\\/\\/ (\\w+)/.test(code) && console.log(RegExp.$1), parse(code, options));
    for (const name of ${JSON.stringify(names)}) ours.transform(fs.readFileSync(name, 'utf8'), name);`;
  return String(execFileSync(process.execPath, ['-e', script], { cwd: app.root }))
    .trim()
    .split('\n');
}

const calling = (name, other, more = '') =>
  `// ${name}\nimport { ${other} } from './${other}.js'; export function ${name}() { ${other}(); }${more}`;

test('a file is parsed once, whether it is first imported or first compiled', () => {
  const app = settled({
    'a.js': calling('a', 'b'),
    'b.js': calling('b', 'c'),
    'c.js': calling('c', 'a'),
  });
  expect(parsedFor(app, ['a.js', 'b.js', 'c.js', 'a.js'])).toEqual(['a', 'b', 'c']);
});

test('beyond 16 million characters, the files used longest ago are forgotten', () => {
  const large = `/*${' '.repeat(6e6)}*/`;
  const app = settled({
    ...Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [`${name}.js`, calling(name, 'small', large)]),
    ),
    'small.js': '// small\nexport function small() {}',
  });
  expect(parsedFor(app, ['a.js', 'b.js', 'c.js', 'c.js', 'a.js'])).toEqual([
    'a',
    'small',
    'b',
    'c',
    'a',
  ]);
});

describe('what importers see of a file is what is on disk', () => {
  const files = {
    'lib.ts': `export interface Log { /** @callerLine line */ info(line?: number): void }\nexport declare const log: Log;`,
    'main.ts': `import { log } from './lib'; log.info();`,
  };
  const configFor = (app, more) => ({ filename: app.path('lib.ts'), configFile: false, ...more });
  const typed = { parserOpts: { plugins: ['typescript'] } };
  const quiet = [plugin, { diagnostics: 'off' }];
  const empty = () => ({ pre: (file) => void (file.ast.program.body = []), visitor: {} });

  test.each([
    ['another text was compiled under its name', (app) => transform('', app.path('lib.ts'))],
    [
      'Babel was handed a tree without types',
      (app) => {
        const stripped = configFor(app, { presets: [presets.typescript], ast: true });
        const { ast } = babel.transformSync(files['lib.ts'], stripped);
        babel.transformFromAstSync(
          ast,
          files['lib.ts'],
          configFor(app, { ...typed, plugins: [quiet] }),
        );
      },
    ],
    [
      'a plugin changed the tree before us',
      (app) =>
        babel.transformSync(files['lib.ts'], configFor(app, { ...typed, plugins: [empty, quiet] })),
    ],
  ])('after %s', (_name, compileLibrary) => {
    const app = settled(files);
    compileLibrary(app);
    expect(transform(files['main.ts'], app.path('main.ts')).code).toContain('log.info(1)');
  });
});

test('a file that appears is seen although its folder was listed before', () => {
  const main = `import { f } from './a'; f();`;
  const app = settled({ 'a/index.js': 'export function f() {}' });
  const output = () => transform(main, app.path('main.js')).code;
  expect(output()).toBe(main);
  app.write({ 'a.js': '/** @callerLine line */ export function f(line) {}' });
  expect(output()).toContain('f(1)');
});
