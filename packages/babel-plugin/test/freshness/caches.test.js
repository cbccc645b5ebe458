// A file is read once, and what is kept of it has a bound.
const { transform } = require('../../../core/test/support/appliers');
const { babel, plugin, presets } = require('../../../core/test/support/babel');
const { parsedFor, settled } = require('../../../core/test/support/parses');
const { project } = require('../../../core/test/support/project');

const settledProject = (files) => settled(project(files));

/** The comment gets it past the sieve, and the call is none to fill. */
const calling = (name, other, more = '') =>
  `// ${name}\nimport { ${other} } from './${other}.js'; export function ${name}() { ${other}(); } /* @callerinfo */${more}`;

test('a file is parsed once, whether it is first imported or first compiled', () => {
  const app = settledProject({
    'a.js': calling('a', 'b'),
    'b.js': calling('b', 'c'),
    'c.js': calling('c', 'a'),
  });
  expect(parsedFor(app, ['a.js', 'b.js', 'c.js', 'a.js'])).toEqual(['a', 'c', 'b']);
});

test('beyond 16 million characters, the files used longest ago are forgotten', () => {
  const large = `/*${' '.repeat(6e6)}*/`;
  const app = settledProject({
    ...Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [`${name}.js`, calling(name, 'small', large)]),
    ),
    'small.js': 'export function small() {}',
  });
  const order = ['a.js', 'b.js', 'c.js', 'c.js', 'a.js'];
  expect(parsedFor(app, order)).toEqual(['a', 'b', 'c', 'a']);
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
    const app = settledProject(files);
    compileLibrary(app);
    expect(transform(files['main.ts'], app.path('main.ts')).code).toContain('log.info(1)');
  });
});

test('a file that appears is seen although its folder was listed before', () => {
  const main = `import { f } from './a'; f();`;
  const app = settledProject({ 'a/index.js': 'export function f() {}' });
  const output = () => transform(main, app.path('main.js')).code;
  expect(output()).toBe(main);
  app.write({ 'a.js': '/** @callerLine line */ export function f(line) {}' });
  expect(output()).toContain('f(1)');
});
