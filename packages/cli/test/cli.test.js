const fs = require('node:fs');
const path = require('node:path');
const { eventually, ROOT, whileRunning, write } = require('../../../tests/support/commands');
const { cli, COMMAND, json, LOG, project } = require('./support');

const MEMBERS = {
  'packages/kit/package.json': { name: 'kit', main: 'index.ts' },
  'packages/kit/index.ts': LOG,
  'packages/app/package.json': { name: 'app' },
  'packages/app/resources/strings.json': { title: 'Shop', bye: 'Bye' },
  'packages/app/src/main.ts': `import { log } from 'kit';\nlog();`,
};

test.each(['', 'accept', 'build', 'check', 'sites', 'status'])(
  'callerinfo %s has --help and --version',
  (command) => {
    expect(cli(`${command} --help`, ROOT)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: callerinfo ${command}`),
    });
    expect(cli(`${command} --version`, ROOT).stdout.trim()).toBe(
      require('../package.json').version,
    );
  },
);

test.each([
  ['sites nowhere', 2, /nowhere does not exist/],
  ['check --plugin-options nowhere.json', 2, /nowhere.json does not exist/],
  ['build --wach', 1, /Did you mean --watch/],
])('callerinfo %s says what is wrong', (args, status, message) => {
  expect(cli(args, project({ 'a.js': '' }))).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

describe.each([
  ['npm', { 'package.json': { private: true, workspaces: ['packages/*'] } }],
  [
    'pnpm',
    { 'package.json': { name: 'root' }, 'pnpm-workspace.yaml': `packages:\n  - 'packages/*'` },
  ],
])('in an %s workspace', (_name, files) => {
  test('build writes the packages that have resources, and sites crosses packages', () => {
    const root = project({ ...MEMBERS, ...files }, { kit: 'packages/kit' });
    expect(json('build', root).packages).toEqual([
      {
        name: 'app',
        folder: 'packages/app',
        status: 'written',
        keys: 2,
        locales: ['en'],
        findings: [],
      },
    ]);
    expect(cli('build', root).stdout).toBe('app: 2 keys in 1 locale, unchanged\n');
    expect(fs.readdirSync(path.join(root, 'packages/kit'))).not.toContain('.callerinfo');
    expect(json('sites', root).sites).toMatchObject([
      {
        path: 'packages/app/src/main.ts',
        package: { name: 'app' },
        file: 'src/main.ts',
        line: 2,
        declaration: { name: 'log', file: 'packages/kit/index.ts', line: 2 },
      },
    ]);
    expect(json('sites packages/kit', root).sites).toEqual([]);
  });
});

describe('build', () => {
  test('fails on a malformed file, and names its place', () => {
    const { status, stderr } = cli('build', project({ 'resources/strings.json': '{\n  "a" 1 }' }));
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^resources\/strings\.json:2:7: error: /),
    ]);
  });

  test('--watch follows edits, new folders, mistakes and deletion', async () => {
    const root = project({});
    const tables = () => fs.readFileSync(path.join(root, '.callerinfo/index.cjs'), 'utf8');
    const after = (files, check) => (write(root, files), eventually(check));
    await whileRunning(`${COMMAND} build --watch`, root, async (log) => {
      await after({ 'resources/strings.json': { a: 'one' } }, () =>
        expect(tables()).toContain('one'),
      );
      await after({ 'resources/fr/strings.json': { a: 'deux' } }, () =>
        expect(tables()).toContain('deux'),
      );
      await after({ 'resources/fr/strings.json': '{' }, () =>
        expect(log()).toMatch(/fr\/strings\.json:1:\d+: error/),
      );
      await after({ 'resources/fr/strings.json': { a: 'trois' } }, () =>
        expect(tables()).toContain('trois'),
      );
      await after({ '.callerinfo': null }, () => expect(tables()).toContain('trois'));
      await after(
        {
          'texts/strings.json': { a: 'four' },
          'package.json': { name: 'shop', callerinfo: { resources: 'texts' } },
        },
        () => expect(tables()).toContain('four'),
      );
      await after({ 'texts/strings.json': { a: 'five' } }, () =>
        expect(tables()).toContain('five'),
      );
    });
  });
});

describe('sites', () => {
  const files = {
    'src/log.ts': LOG,
    'src/main.ts': `import { t } from '@callerinfo/runtime'; import { debug, log } from './log';\nfunction go() { log('\x1b[31m'); }\ndebug();\nt('a');`,
    'dist/main.js': `require('../src/log').log();`,
    'generated/main.js': `require('../src/log').log();`,
    '.gitignore': 'generated/',
  };

  test('lists what each call gets and who asked, without colour in a pipe and without writing', () => {
    const root = project(files);
    expect(cli('sites', root).stdout).toBe(
      `src/main.ts:2:17 log (src/log.ts:2)
  argument 2: shop/src/main.ts:2:17 in go
src/main.ts:3:1 debug (src/log.ts:4)
  removed
src/main.ts:4:1 t (@callerinfo/runtime)
  argument 3: the resources of shop
  reads "a"
3 sites, 2 files read
`,
    );
    expect(fs.readdirSync(root)).not.toContain('.callerinfo');
  });

  test.each([
    [
      'the Babel config',
      '',
      {
        'babel.config.mjs': `export default { plugins: [['@callerinfo/babel-plugin', { define: ['DEBUG'] }]] };`,
      },
    ],
    [
      'a .babelrc',
      '',
      { '.babelrc': { plugins: [['@callerinfo/babel-plugin', { define: ['DEBUG'] }]] } },
    ],
    [
      'package.json',
      '',
      { 'package.json': { name: 'shop', callerinfo: { plugin: { define: ['DEBUG'] } } } },
    ],
    ['a file', '--plugin-options options.json', { 'options.json': { define: ['DEBUG'] } }],
  ])("takes the plugin's options from %s", (_name, flag, config) => {
    expect(
      json(`sites ${flag}`, project({ ...files, ...config })).sites.map(({ action }) => action),
    ).toEqual(['fill', 'fill']);
  });
});

describe('check', () => {
  const found = (root) =>
    json('check', root).findings.map(
      ({ file, line, severity, code }) => `${file}:${line ?? ''} ${severity} ${code}`,
    );

  test('reports each kind of problem, and fails', () => {
    const root = project({
      'src/log.ts': LOG,
      'src/main.ts': `import { t } from '@callerinfo/runtime'; import { log } from './log';\n['\x1b[2J'].forEach(log);\nt('titel');`,
      'src/broken.js': 'const = 1;',
      'resources/strings.json': { title: 'Shop', hello: 'Hello {name}' },
      'resources/strings.fr.json': { hello: 'Bonjour {nom}' },
    });
    expect(found(root).sort()).toEqual(
      [
        'resources/strings.fr.json:1 error placeholders',
        'resources/strings.fr.json: warning untranslated',
        'src/broken.js:1 error cannot-compile',
        'src/main.ts:2 error lost-caller',
        'src/main.ts:3 error missing-key',
      ].sort(),
    );
    const { status, stdout } = cli('check', root);
    expect([status, stdout.includes('\x1b')]).toEqual([1, false]);
    expect(stdout).toContain('4 errors and 1 warning in 2 files');
  });

  test('passes with warnings alone', () => {
    const root = project({
      'resources/strings.json': { a: 'A', b: 'B' },
      'resources/strings.fr.json': { a: 'A' },
    });
    expect(cli('check', root)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('0 errors and 1 warning'),
    });
  });

  test('shows advice as warnings, and each remark on a setting once', () => {
    const plugin = { annotate: { './src/log.ts#nonsense': { caller: 0 } }, diagnostics: 'error' };
    const root = project(
      {
        'package.json': { name: 'shop', callerinfo: { plugin } },
        'tsconfig.json': { compilerOptions: { strict: true, module: 'preserve', types: [] } },
        'src/log.ts': LOG,
        'src/main.ts': `import { caller } from '@callerinfo/runtime';
interface Log { info(m: string): void }
export class A implements Log { info(m: string, at = caller()) {} }
/** @conditional DEBUG */ function trace(x: number) { return x; }
[1].map((x) => trace(x));`,
      },
      { typescript: path.join(ROOT, 'node_modules/typescript') },
    );
    expect(found(root)).toEqual([
      'package.json: warning advice',
      'src/main.ts:3 warning advice',
      'src/main.ts:5 warning advice',
    ]);
    expect(cli('check', root).status).toBe(0);
  });

  test('says why a tag in a declaration file of globals does not work', () => {
    const root = project(
      {
        'tsconfig.json': { compilerOptions: { module: 'preserve', types: [] } },
        'globals.d.ts': `export {}; declare global {\n/** @caller at */ function note(at?: unknown): void }`,
        'main.ts': 'note();',
      },
      { typescript: path.join(ROOT, 'node_modules/typescript') },
    );
    expect(json('check', root).findings).toMatchObject([
      {
        code: 'unseen-call',
        message: expect.stringMatching(/`declare global`: use the `annotate` option/),
      },
    ]);
  });

  test('names a malformed resource file once', () => {
    const main = `import { t } from '@callerinfo/runtime'; t('a');`;
    expect(found(project({ 'a.js': main, 'b.js': main, 'resources/strings.json': '{' }))).toEqual([
      expect.stringMatching(/^resources\/strings.json:1 error/),
    ]);
  });

  test("asks TypeScript's checker for the calls that the plugin cannot see", () => {
    const lines = [
      `import { debug, log, Logger } from './log'; import { Published } from 'kit';`,
      `declare function hide<T>(value: T): T extends (infer E)[] ? E : never; class Sub extends Logger {}`,
      `hide([new Sub()]).info(); // lost`,
      `hide([] as (typeof log)[])(); // lost`,
      `hide([] as (typeof debug)[])(); // lost`,
      `hide([new Published()]).warn(); // lost`,
      `hide([] as (typeof log)[]).call(null); // lost`,
      `hide([new Published()]).plain(); hide([new Sub()]).info(log()); new Sub().info(); debug();`,
      `// callerinfo-ignore`,
      `hide([new Sub()]).info();`,
      `// callerinfo-skip`,
      `export function sent() {`,
      `log(); }`,
    ];
    const root = project(
      {
        'tsconfig.json': { compilerOptions: { strict: true, module: 'preserve', types: [] } },
        'src/log.ts': LOG,
        'src/main.ts': lines.join('\n'),
        'node_modules/kit/package.json': {
          name: 'kit',
          dependencies: { '@callerinfo/runtime': '*' },
        },
        'node_modules/kit/index.js': `import { callerLine } from '@callerinfo/runtime'; export class Published { warn(line = callerLine()) {} plain(line) {} }`,
        'node_modules/kit/index.d.ts': `export declare class Published { warn(line?: number): void; plain(line?: number): void; }`,
      },
      { typescript: path.join(ROOT, 'node_modules/typescript') },
    );
    expect(found(root)).toEqual(
      lines.flatMap((line, index) =>
        line.endsWith('// lost') ? `src/main.ts:${index + 1} error unseen-call` : [],
      ),
    );
  });
});
