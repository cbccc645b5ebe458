// Which file the host loads. Where two are possible, the second takes a colour before its caller.
const fs = require('node:fs');
const { nativeRequire } = require('../support/babel');
const { withEsbuild } = require('../support/hosts');
const { project } = require('../support/project');

const IMPORT = `import { callerLine } from '@callerinfo/runtime';`;
const first = (name) =>
  `${IMPORT} export function log(text, at = callerLine()) { return { name: '${name}', at }; }`;
const second = (name) =>
  `${IMPORT} export function log(text, colour, at = callerLine()) { return { name: '${name}', colour, at }; }`;
const main = (specifier) => `import { log } from '${specifier}';\nexport default log('x');`;

const kit = (fields, other = second('other')) => ({
  'src/main.js': main('kit'),
  'node_modules/kit/package.json': { name: 'kit', callerinfo: {}, ...fields },
  'node_modules/kit/node.js': first('node'),
  'node_modules/kit/other.js': other,
});
const FORK = {
  code: 'lost-caller',
  line: 2,
  message: expect.stringContaining('Depending on the host'),
};
const UNTOUCHED = { sites: [], diagnostics: [FORK] };

describe.each([
  ['a browser field', { main: 'node.js', browser: 'other.js' }, {}],
  ['a browser map', { main: 'node.js', browser: { './node.js': './other.js' } }, {}],
  ['a module field', { main: 'node.js', module: 'other.js' }, { mainFields: ['module', 'main'] }],
  [
    'a condition',
    { exports: { development: './other.js', default: './node.js' } },
    { conditions: ['development'] },
  ],
  [
    'a nested condition',
    { exports: { '.': { browser: { worker: './other.js' }, default: './node.js' } } },
    { conditions: ['worker'] },
  ],
])('a package with %s', (_name, fields, options) => {
  test('is filled for the file that esbuild loads', async () => {
    const app = project(kit(fields));
    expect(await withEsbuild(app, 'src/main.js', options)).toEqual({
      result: { name: 'other', at: 2 },
      said: [],
    });
    expect(await withEsbuild(app, 'src/main.js', { platform: 'node' })).toEqual({
      result: { name: 'node', at: 2 },
      said: [],
    });
  });

  test('is reported, with both files, where the host is not known', async () => {
    const app = project(kit(fields));
    expect(app.run('src/main.js').default).toEqual({ name: 'node', at: 0 });
    expect(app.diagnostics).toMatchObject([FORK]);
    expect(app.diagnostics[0].message).toMatch(/kit\/node.js" or "node_modules\/kit\/other.js/);
  });

  test('is filled for any host when its files agree', () => {
    const app = project(kit(fields, first('other')));
    expect([app.run('src/main.js').default.at, app.diagnostics]).toEqual([2, []]);
  });
});

describe('conditions', () => {
  const SOURCE = {
    'src/main.js': main('kit'),
    'kit/package.json': {
      name: 'kit',
      exports: { source: './src/index.ts', default: './dist/index.js' },
    },
    'kit/src/index.ts': second('source'),
    'kit/dist/index.js': first('dist'),
  };
  const workspace = (files, options) =>
    project({ ...SOURCE, ...files }, options).link('node_modules/kit', 'kit');

  test('the option settles which file of a workspace package is meant', () => {
    const app = workspace({}, { conditions: ['source'] });
    app.aliases = { kit: 'kit/src/index.ts' };
    expect([app.run('src/main.js').default, app.diagnostics]).toEqual([
      { name: 'source', at: 2 },
      [],
    ]);
    expect(workspace({}, { conditions: [] }).run('src/main.js').default).toEqual({
      name: 'dist',
      at: 2,
    });
    expect(workspace().summary('src/main.js')).toMatchObject(UNTOUCHED);
  });

  test("a workspace package of TypeScript source is filled for its browser's file", async () => {
    const exports = { browser: './src/index.ts', default: './src/node.ts' };
    const app = workspace({
      'kit/package.json': { name: 'kit', exports },
      'kit/src/node.ts': first('node'),
    });
    expect(await withEsbuild(app, 'src/main.js')).toEqual({
      result: { name: 'source', at: 2 },
      said: [],
    });
    expect(app.summary('src/main.js')).toMatchObject(UNTOUCHED);
  });

  test('a build that is not there is no rival', () => {
    expect(workspace({ 'kit/dist': null }).summary('src/main.js')).toMatchObject({
      sites: [{ arguments: [{ index: 2 }] }],
      diagnostics: [],
    });
  });

  test('without the browser condition, the browser field does not count', () => {
    const app = project(kit({ main: 'node.js', browser: 'other.js' }), { conditions: ['node'] });
    expect([app.run('src/main.js').default.at, app.diagnostics]).toEqual([2, []]);
  });

  test.each(['react-native', 'source'])(
    'the %s field counts unless the option rules it out',
    (field) => {
      const files = {
        'kit/package.json': { name: 'kit', main: 'dist/index.js', [field]: 'src/index.ts' },
      };
      expect(workspace(files).summary('src/main.js')).toMatchObject(UNTOUCHED);
      expect(workspace(files, { conditions: ['node'] }).run('src/main.js').default).toEqual({
        name: 'dist',
        at: 2,
      });
    },
  );

  test("tags in the one .d.ts file do not outvote a file's own markers", () => {
    const app = project({
      ...kit({ main: 'node.js', browser: 'other.js', types: 'index.d.ts' }),
      'node_modules/kit/index.d.ts': `/** @callerLine at */ export function log(text: string, at?: number): void;`,
    });
    expect(app.summary('src/main.js')).toMatchObject(UNTOUCHED);
  });

  test("a class from a .d.ts file has the markers of the host's file", async () => {
    const logger = (params) =>
      `${IMPORT} class Logger { info(${params}, at = callerLine()) { return at; } } export { Logger }; export const make = () => Reflect.construct(Logger, []);`;
    const app = project({
      ...kit({ main: 'node.js', browser: 'other.js' }, logger('text, colour')),
      'node_modules/kit/node.js': logger('text'),
      'node_modules/kit/node.d.ts': `export class Logger { info(text: string): number } export function make(): Logger;`,
      'src/main.js': `import { make } from 'kit';\nexport default make().info('x');`,
    });
    expect(await withEsbuild(app, 'src/main.js')).toEqual({ result: 2, said: [] });
    expect(app.summary('src/main.js')).toMatchObject(UNTOUCHED);
  });

  test("an import that is one of Node's modules for some hosts is reported", () => {
    const imports = { '#log': { node: 'console', default: './src/log.js' } };
    const app = project({
      'package.json': { name: 'app', imports },
      'src/main.js': main('#log'),
      'src/log.js': first('own'),
    });
    expect(app.summary('src/main.js')).toMatchObject(UNTOUCHED);
  });

  test('a package that esbuild leaves to Node is filled only if both agree', async () => {
    const exports = { module: './other.js', default: './node.js' };
    const files = {
      ...kit({ exports }),
      'node_modules/kit/node.js': `/** @callerLine at */ exports.log = (text, at) => ({ at });`,
    };
    const built = await withEsbuild(project(files), 'src/main.js', {
      platform: 'node',
      packages: 'external',
    });
    expect(built).toEqual({ result: {}, said: [expect.stringContaining('Depending on the host')] });
  });

  test('one cause is printed at one file, however many have it', () => {
    const warn = jest.spyOn(nativeRequire('node:console'), 'warn').mockImplementation(() => {});
    try {
      const files = {
        ...kit({ main: 'node.js', browser: 'other.js' }),
        'src/more.js': main('kit'),
      };
      const app = project(files, { diagnostics: 'warn' });
      expect(['src/main.js', 'src/more.js'].map((file) => app.summary(file))).toMatchObject([
        UNTOUCHED,
        UNTOUCHED,
      ]);
      expect(warn.mock.calls).toEqual([[expect.stringContaining('main.js:2:16')]]);
    } finally {
      warn.mockRestore();
    }
  });
});

describe('files of one name', () => {
  const FILES = { 'main.js': main('./log'), 'log.js': first('js'), 'log.ts': second('ts') };

  test("are filled in esbuild's order", async () => {
    const app = project(FILES);
    expect(await withEsbuild(app, 'main.js')).toEqual({ result: { name: 'ts', at: 2 }, said: [] });
    const { result } = await withEsbuild(app, 'main.js', { resolveExtensions: ['.js', '.ts'] });
    expect(result).toEqual({ name: 'js', at: 2 });
  });

  test('have to agree where the order is not known', () => {
    expect(project(FILES).summary('main.js')).toMatchObject(UNTOUCHED);
    const app = project({ ...FILES, 'log.ts': first('ts') });
    expect([app.run('main.js').default.at, app.diagnostics]).toEqual([2, []]);
  });

  test("have to agree with Metro's files for one platform", () => {
    const app = project({
      'main.js': main('./log'),
      'log.js': first('js'),
      'log.ios.js': second('ios'),
    });
    expect(
      app.transform('main.js', { caller: { name: 'metro' } }).metadata.callerinfo,
    ).toMatchObject(UNTOUCHED);
    expect(app.run('main.js').default).toEqual({ name: 'js', at: 2 });
  });
});

describe('tsconfig', () => {
  const PATHS = { compilerOptions: { paths: { '@/*': ['./src/*'] } } };
  const BASE = { 'node_modules/@tsconfig/node20/package.json': { name: '@tsconfig/node20' } };
  const aliased = (files) => {
    const app = project({ 'src/main.ts': main('@/log'), 'src/log.ts': first('own'), ...files });
    app.aliases = { '@/log': 'src/log.ts' };
    return app;
  };

  test.each([
    [
      'that extends a file in a package',
      {
        ...BASE,
        'node_modules/@tsconfig/node20/tsconfig.json': {},
        'tsconfig.json': { ...PATHS, extends: '@tsconfig/node20/tsconfig.json' },
      },
    ],
    [
      'that extends a package, whose paths count from the project',
      {
        ...BASE,
        'node_modules/@tsconfig/node20/tsconfig.json': {
          compilerOptions: { paths: { '@/*': ['${configDir}/src/*'] } },
        },
        'tsconfig.json': { extends: '@tsconfig/node20' },
      },
    ],
    [
      'that extends several, saved with a byte-order mark',
      {
        'a.json': { compilerOptions: { paths: { '@/*': ['./nowhere/*'] } } },
        'config/b.json': { compilerOptions: { paths: { '@/*': ['../src/*'] } } },
        'tsconfig.json': `\ufeff{ "extends": ["./a", "./config/b.json"], // both\r\n}`,
      },
    ],
    [
      'that refers to the project that includes the file',
      {
        'tsconfig.json': {
          files: [],
          references: [{ path: './tools' }, { path: './config/app.json' }],
        },
        'tools/tsconfig.json': { compilerOptions: { paths: { '@/*': ['./*'] } } },
        'tools/log.ts': second('tools'),
        'config/app.json': {
          include: ['../src'],
          compilerOptions: { paths: { '@/*': ['../src/*'] } },
        },
      },
    ],
    [
      'further up, when the nearest leaves the file out',
      { 'tsconfig.json': PATHS, 'src/tsconfig.json': { files: ['log.ts'] } },
    ],
    [
      'that leaves the file out, when no package has that name',
      { 'tsconfig.json': { ...PATHS, exclude: ['src/main.ts'] } },
    ],
  ])('paths come from one %s', (_name, files) => {
    const app = aliased(files);
    expect([
      app.run('src/main.ts').default.at,
      app.diagnostics,
      app.summary('src/main.ts').remarks,
    ]).toEqual([2, [], []]);
  });

  test('an edit to a config that is extended is seen, and the host is told of it', () => {
    const app = aliased({ 'tsconfig.json': { extends: './base.json' }, 'base.json': {} });
    expect(app.summary('src/main.ts')).toMatchObject({
      sites: [],
      dependencies: expect.arrayContaining([app.path('base.json')]),
    });
    expect(app.write({ 'base.json': PATHS }).run('src/main.ts').default.at).toBe(2);
  });

  test.each([
    [{ ...PATHS, extends: '@tsconfig/gone' }, /'@tsconfig\/gone' not found/],
    [`{\n "compilerOptions": { "paths" {} } }`, /ColonExpected in line 2 of tsconfig.json/],
  ])('one that cannot be read is named, with the cause', (config, cause) => {
    const app = aliased({ 'tsconfig.json': config });
    expect(app.summary('src/main.ts').remarks).toEqual([
      { file: app.path('tsconfig.json'), message: expect.stringMatching(cause) },
    ]);
  });

  test('baseUrl holds only for the files that it includes', () => {
    const call = `import debug from 'debug';\nexport const seen = [];\ndebug(seen);`;
    const app = project({
      'tsconfig.json': { compilerOptions: { baseUrl: 'src' }, include: ['src'] },
      'src/debug.ts': `/** @conditional DEBUG */ export default function debug(seen) { seen.push('own'); }`,
      'node_modules/debug/package.json': { name: 'debug' },
      'node_modules/debug/index.js': `module.exports = (seen) => seen.push('npm');`,
      'scripts/a.mjs': call,
      'src/a.ts': call,
    });
    expect([app.run('scripts/a.mjs').seen, app.run('src/a.ts').seen, app.diagnostics]).toEqual([
      ['npm'],
      [],
      [],
    ]);
  });

  test('paths to the source of a workspace package have to agree with its build', () => {
    const app = project({
      'tsconfig.json': { compilerOptions: { paths: { kit: ['./kit/src'] } } },
      'main.ts': main('kit'),
      'kit/package.json': { name: 'kit', main: 'dist/index.js' },
      'kit/src/index.ts': second('source'),
      'kit/dist/index.js': first('dist'),
    }).link('node_modules/kit', 'kit');
    expect(app.summary('main.ts')).toMatchObject(UNTOUCHED);
    expect(app.write({ 'kit/src/index.ts': first('source') }).run('main.ts').default.at).toBe(2);
  });

  test.each([
    ['tsconfig', { tsconfig: 'other.json' }],
    ['tsconfigRaw', { tsconfigRaw: PATHS }],
    ['alias', { alias: { '@': './src' } }],
  ])("esbuild's %s option is followed", async (_name, options) => {
    expect(await withEsbuild(aliased({ 'other.json': PATHS }), 'src/main.ts', options)).toEqual({
      result: { name: 'own', at: 2 },
      said: [],
    });
  });
});

describe("esbuild's own word comes first", () => {
  const tagged = (name, before) =>
    `/** @callerLine at */ exports.log = (text, ${before}at) => ({ name: '${name}', at });`;

  test('over the alias option', async () => {
    const app = project({
      'main.js': main('@/log'),
      'a/log.js': first('a'),
      'b/log.js': second('b'),
    });
    const built = await withEsbuild(
      app,
      'main.js',
      { alias: { '@': './b' } },
      { alias: { '@': './a' } },
    );
    expect(built).toEqual({ result: { name: 'b', at: 2 }, said: [] });
  });

  test('where it looks for the target of an alias from its own folder', async () => {
    const app = project({
      'sub/main.js': main('old'),
      ...Object.fromEntries(
        ['', 'sub/'].map((folder) => [
          `${folder}node_modules/kit/package.json`,
          { name: 'kit', callerinfo: {} },
        ]),
      ),
      'node_modules/kit/index.js': tagged('root', 'colour, '),
      'sub/node_modules/kit/index.js': tagged('nested', ''),
    });
    expect((await withEsbuild(app, 'sub/main.js', { alias: { old: 'kit' } })).result).toEqual({
      name: 'root',
      at: 2,
    });
  });

  test('over paths, for a package that it leaves external', async () => {
    const app = project({
      'tsconfig.json': { compilerOptions: { paths: { kit: ['./shim.ts'] } } },
      'main.ts': main('kit'),
      'shim.ts': first('shim'),
      'node_modules/kit/index.js': `exports.log = (...all) => all;`,
    });
    expect(await withEsbuild(app, 'main.ts', { external: ['kit'] })).toEqual({
      result: ['x'],
      said: [],
    });
  });
});

describe('declarations', () => {
  const typed = (specifier, fields) =>
    project({
      'main.js': main(specifier),
      'node_modules/kit/package.json': { name: 'kit', callerinfo: {}, ...fields },
      'node_modules/kit/index.js': `exports.log = (text, at) => at;`,
      'node_modules/kit/log.js': `exports.log = (text, at) => at;`,
      ...Object.fromEntries(
        ['new/index', 'new/log'].map((name) => [
          `node_modules/kit/${name}.d.ts`,
          `/** @callerLine at */ export function log(text: string, at?: number): number;`,
        ]),
      ),
    }).run('main.js').default;
  const typesVersions = { '<4.0': { '*': ['old/*'] }, '>=4.0': { '*': ['new/*'] } };

  test.each([
    ['kit', { typesVersions }, 2],
    ['kit', { typesVersions, types: 'index.d.ts' }, 2],
    ['kit/log', { typesVersions }, 2],
    ['kit/log', { typesVersions: { '*': { log: ['new/log.d.ts'] } } }, 2],
    ['kit/log', { typesVersions: { '<4.0': { '*': ['new/*'] } } }, undefined],
    ['kit/log', { exports: { './*': { types: './new/*.d.ts', default: './*.js' } } }, 2],
  ])('of %s with %j', (specifier, fields, line) => expect(typed(specifier, fields)).toBe(line));
});

test('a package whose main is its own folder is read, also with a dot in its name', () => {
  const app = project({
    'main.js': main('kit.io'),
    'node_modules/kit.io/package.json': { name: 'kit.io', callerinfo: {}, main: '.' },
    'node_modules/kit.io/index.js': first('index'),
  });
  expect([app.run('main.js').default, app.diagnostics]).toEqual([{ name: 'index', at: 2 }, []]);
});

test("a resolver's error is passed on, for a package that would have been read", () => {
  const summaryWith = (fields) =>
    project({
      ...kit({ exports: './node.js', ...fields }),
      'src/main.js': main('kit/deep'),
    }).summary('src/main.js');
  expect(summaryWith({}).diagnostics).toMatchObject([
    { code: 'advice', line: 2, message: expect.stringContaining('"./deep" is not exported') },
  ]);
  expect(summaryWith({ callerinfo: undefined }).diagnostics).toEqual([]);
});

describe("a source map's sources", () => {
  const ts = nativeRequire('typescript');
  const SOURCE = `import { here } from '@callerinfo/runtime';\ninterface Gone {}\nexport const at = here();`;
  const compiled = (sourceRoot, source, files = { 'src/main.ts': SOURCE }) => {
    const { outputText, sourceMapText } = ts.transpileModule(SOURCE, {
      fileName: 'main.ts',
      compilerOptions: { target: 'es2022', sourceMap: true, sourceRoot },
    });
    const map = { ...JSON.parse(sourceMapText), ...(source && { sources: [source] }) };
    return project({ 'build/main.js': outputText, 'build/main.js.map': map, ...files });
  };

  test.each([
    ['/', undefined],
    ['src', undefined],
    ['https://example.com/app/', undefined],
    ['', 'webpack://app/./src/main.ts?1a2b'],
    ['', '/home/builder/app/src/main.ts'],
    ['', 'file://builder/app/src/main.ts'],
    ['', '../src/m%61in.ts'],
  ])('lead to the file with the root %j and the source %j', (root, source) => {
    expect(String(compiled(root, source).run('build/main.js').at)).toBe('app/src/main.ts:3:19');
  });

  test('stay in the package when nothing is on disk', () => {
    expect(String(compiled('/', undefined, {}).run('build/main.js').at)).toBe(
      'app/build/main.ts:3:19',
    );
  });

  test('may name another package, whose sources were not published', () => {
    const app = compiled('', '../node_modules/kit/src/a.ts', {
      'node_modules/kit/package.json': { name: 'kit' },
    });
    expect(String(app.run('build/main.js').at)).toBe('kit/src/a.ts:3:19');
    expect(fs.existsSync(app.path('node_modules/kit/src'))).toBe(false);
  });
});
