// Hosts that compile each file as they run it: Node, with and without other compilers, and Bun.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, run, write } = require('../support/commands');
const { blocksOf, filesOf } = require('../support/docs');
const { BUN, hostSandbox, withNode24 } = require('../support/sandbox');
const { runReadOnly } = require('../support/stranger');
const { createApp, FINAL, FINAL_FILES, readReport, runBundle, testHost } = require('./scenario');

const COMMANDS = ['docs/hosts.md', 'docs/compilers.md']
  .flatMap(blocksOf)
  .flatMap(({ code }) => code.split('\n'));
const command = (pattern) => COMMANDS.find((line) => pattern.test(line));
const NODE = 'node --import @callerinfo/babel-plugin/register';
const ESM = { 'src/package.json': { type: 'module' } };
const WRITE = `import fs from 'node:fs'; import { report } from './report.js';
const save = () => fs.writeFileSync('report.txt', JSON.stringify(report()));`;

/** What only the source tells: a receiver's type, a tag on an interface, and the lines. */
const TYPED = {
  'src/log.ts': `import { caller, type Caller } from '@callerinfo/runtime';
export interface Sink {
  /** @callerLine line */
  put(line?: number): number | undefined;
}
export class Log {
  made: Caller;
  constructor(at: Caller = caller()) { this.made = at; }
  info(text: string, at: Caller = caller()): string { return text + ' ' + at + ' ' + at.member; }
}
export default function plain(at: Caller = caller()): number { return at.line; }
/** @conditional DEBUG */
export function debug(): void { throw new Error('not removed'); }`,
  'src/main.ts': `import { t } from '@callerinfo/runtime';
import renamed, { debug, Log, type Sink } from './log.ts';
interface Gone {
  a: 1;
}
class Sub extends Log { field = renamed(); constructor(_name: string) { super(); } }
function use(log: Log, sink: Sink): unknown[] {
  debug();
  return [log.info('x'), sink.put()];
}
const sub = new Sub('a');
const line = /main\\.ts:(\\d+)/.exec(new Error().stack ?? '')?.[1];
console.log(JSON.stringify([...use(sub, { put: (n?: number) => n }), sub.field, sub.made.line, t('title'), line]));`,
};
const FROM_TYPED = ['x shop/src/main.ts:9:15 use', 9, 6, 11, 'Shop', '12'];

function expectTyped(line, app, env) {
  const { stdout, stderr } = attempt(line, app, { NODE_NO_WARNINGS: '1', ...env });
  expect({ stderr, stdout: stdout.trim() }).toEqual({
    stderr: '',
    stdout: JSON.stringify(FROM_TYPED),
  });
}

describe.each([
  ['this Node', () => ({})],
  ['Node 24', withNode24],
])('register on %s', (_name, env) => {
  testHost({
    files: { ...ESM, 'src/save.js': `${WRITE} save(); setInterval(save, 60_000);` },
    build: `${command(/^node --import \S+ src/)} > report.txt`,
    watch: `${NODE} --watch src/save.js`,
    read: readReport,
    env,
  });

  test('CommonJS and ES modules load each other, also in a worker', async () => {
    const head = `const { here, t } = require('@callerinfo/runtime');`;
    const app = await createApp({
      'a.cjs': `${head}\nmodule.exports = [here().line, t('title'), require('./b.js'), require('./c.mjs').line];`,
      'b.js': `${head}\n\nmodule.exports = here().line;`,
      'c.mjs': `import { here } from '@callerinfo/runtime';\n\n\nexport const { line } = here();`,
      'main.mjs': `import { isMainThread, Worker } from 'node:worker_threads'; import a from './a.cjs';
        console.log(JSON.stringify(a)); if (isMainThread) new Worker(new URL(import.meta.url));`,
    });
    for (const more of ['', '--import tsx']) {
      expect(run(`${NODE} ${more} main.mjs`, app, await env())).toBe('[2,"Shop",3,4]\n'.repeat(2));
    }
  });

  test('node --test', async () => {
    const app = await createApp({
      ...FINAL_FILES,
      ...ESM,
      'src/report.test.js': `import { test } from 'node:test'; ${WRITE} test('reports', save);`,
    });
    run(`${NODE} --test`, app, await env());
    expect(readReport(app)).toEqual(FINAL);
  });

  test("Node's conditions choose the file", async () => {
    const app = await createApp({
      ...ESM,
      'src/package.json': {
        type: 'module',
        imports: { '#w': { mine: './b.js', default: './a.js' } },
      },
      'src/main.js': `import { where } from '#w'; console.log(where()?.line);`,
    });
    const printed = async (flag) => attempt(`${NODE} ${flag} src/main.js`, app, await env());
    expect(await printed('-C mine')).toMatchObject({ stdout: '1\n', stderr: '' });
    expect(await printed('')).toMatchObject({ stdout: 'undefined\n', stderr: '' });
    for (const NODE_OPTIONS of ['--conditions="mine"', '--title "a -C \\" b"  -C m"in"e']) {
      expect(run(`${NODE} src/main.js`, app, { ...(await env()), NODE_OPTIONS })).toBe('1\n');
    }
  });

  test('with --require, for a command without an extension, and beside import-in-the-middle', async () => {
    const main = `import { where } from './b.js';\nexport const { line } = where(); console.log(line);`;
    const app = await createApp({
      ...ESM,
      'src/main.js': main,
      'src/command': main,
      command: `const { here } = require('@callerinfo/runtime');\nconsole.log(here().line);`,
      'src/outer.js': `import './main.js';`,
      'src/traced.js': `import { register } from 'node:module'; register('import-in-the-middle/hook.mjs', import.meta.url);`,
    });
    for (const line of [
      `${NODE.replace('--import', '-r')} src/main.js`,
      `${NODE} src/command`,
      `${NODE} command`,
      `${NODE} --import ./src/traced.js src/outer.js`,
      `${NODE.replace('node', 'node --import ./src/traced.js')} src/outer.js`,
    ]) {
      const { stdout, stderr } = attempt(line, app, { ...(await env()), NODE_NO_WARNINGS: '1' });
      expect([line, stdout, stderr]).toEqual([line, '2\n', '']);
    }
  });

  test("the test runner's coverage is the same as without us", async () => {
    const app = await createApp({
      'package.json': { name: 'shop', type: 'module', callerinfo: { plugin: { track: ['*.at'] } } },
      'src/cart.js': `import { where } from './b.js';
export function pay(list) {
  where(); where(); where();
  list.at(list.length ? 1 : 2);
  if (list.length) {
    list.at(where());
  }
}
export function untested() {
  return where();
}
`,
      'src/cart.test.js': `import { test } from 'node:test'; import { pay } from './cart.js'; test('pays', () => pay([]));`,
    });
    const row = async (node) =>
      /cart\.js +\|.*/.exec(
        run(`${node} --test --experimental-test-coverage`, app, await env()),
      )[0];
    const without = await row('node');
    expect(without).toMatch(/6-7 10-11/);
    expect([await row(NODE), await row(`${NODE} --enable-source-maps`)]).toEqual([
      without,
      without,
    ]);
  });

  describe.each(['module', 'commonjs'])('in a package of type %s', (type) => {
    const files = { ...TYPED, 'package.json': { name: 'shop', type } };

    test('tsx, in either order and through its own command', async () => {
      const app = await createApp(files);
      const tsx = path.join(await hostSandbox(), 'node_modules/tsx/dist/cli.mjs');
      expectTyped(command(/--import tsx/), app, await env());
      expectTyped(`${NODE.replace('node', 'node --import tsx')} src/main.ts`, app, await env());
      expectTyped(`${NODE.replace('node', `node "${tsx}"`)} src/main.ts`, app, await env());
    });

    test("tsc's output", async () => {
      const compilerOptions = {
        module: 'nodenext',
        target: 'es2022',
        rootDir: 'src',
        outDir: 'dist',
        types: ['node'],
        rewriteRelativeImportExtensions: true,
        skipLibCheck: true,
      };
      const app = await createApp({
        ...files,
        'tsconfig.json': { compilerOptions, include: ['src'] },
      });
      const mapped = { ...(await env()), NODE_OPTIONS: '--enable-source-maps' };
      expectTyped(command(/^npx tsc/), app, mapped);

      const again = () => attempt(`${NODE} dist/main.js`, app, mapped).stderr;
      write(app, { 'src/main.ts': `\n${TYPED['src/main.ts']}` });
      expect(again()).toMatch(
        /main\.ts:10:15: This call of \S*info is left as it is.* source is newer/,
      );
      write(app, { src: null });
      expect(again().match(/Deploy the sources/g)).toHaveLength(1);
    });
  });
});

describe('the hook where a project is deployed', () => {
  const HOOKED = ['--import', '@callerinfo/babel-plugin/register', 'src/main.js'];
  const expectFinal = ({ stdout, stderr }) =>
    expect([stderr, JSON.parse(stdout || '0')]).toEqual(['', FINAL]);
  const tablesOf = (app) => fs.readFileSync(path.join(app, '.callerinfo/index.mjs'), 'utf8');

  test('it needs no write access while the tables are current', async () => {
    const app = await createApp({ ...FINAL_FILES, ...ESM });
    run('npx callerinfo build', app);
    // Deploying rewrites the manifest, which outdates the record and not the tables.
    fs.appendFileSync(path.join(app, 'package.json'), '\n');
    expectFinal(await runReadOnly(app, HOOKED));
    write(app, { 'resources/strings.json': { title: 'New' } });
    expect((await runReadOnly(app, HOOKED)).stderr).toMatch(
      /\.callerinfo: Cannot be written \(EACCES\)/,
    );
  });

  test('it passes over a source map that it may not read', async () => {
    const app = await createApp({
      'a.js': `console.log(require('@callerinfo/runtime').here().line);\n//# sourceMappingURL=a.js.map`,
      'a.js.map': '{}',
      'refuse.js': `const fs = require('node:fs'), read = fs.readFileSync;
        fs.readFileSync = (file, ...rest) => {
          if (String(file).endsWith('.map')) throw Object.assign(new Error('refused'), { code: 'EACCES' });
          return read(file, ...rest);
        };`,
    });
    expect(run(`${NODE} --require ./refuse.js a.js`, app)).toBe('1\n');
  });

  test('it keeps tables whose resources are not there', async () => {
    const app = await createApp({ ...FINAL_FILES, ...ESM });
    expectFinal(attempt(`node ${HOOKED.join(' ')}`, app));
    const tables = tablesOf(app);
    for (const gone of ['resources', '.callerinfo/record.json']) {
      expectFinal(attempt(`node ${HOOKED.join(' ')}`, write(app, { [gone]: null })));
      expect(tablesOf(app)).toBe(tables);
    }
    write(app, { 'resources/strings.json': { title: 'Back' } });
    expect(JSON.parse(run(`node ${HOOKED.join(' ')}`, app)).title).toBe('Back');
  });
});

describe.each([
  ['this Node', () => ({})],
  ['Node 24', withNode24],
])('Playwright on %s', (_name, env) => {
  test.each(['module', 'commonjs'])('with the type %s', async (type) => {
    const app = await createApp({
      ...TYPED,
      'package.json': { name: 'shop', type },
      'babel.config.js': null,
      'tests/a.spec.ts': `import { test } from '@playwright/test'; import plain from '../src/log.ts'; import '../src/main.ts';
        test('a', () => console.log('line', plain()));`,
    });
    const { status, stdout, stderr } = attempt('npx playwright test', app, await env());
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toContain(JSON.stringify(FROM_TYPED));
    expect(stdout).toMatch(/line \S*2/);
  });
});

describe('tsc and fill', () => {
  const compilerOptions = {
    allowJs: true,
    module: 'nodenext',
    rootDir: 'src',
    outDir: 'dist',
    incremental: true,
    types: [],
    skipLibCheck: true,
  };
  testHost({
    files: { 'tsconfig.json': { compilerOptions, include: ['src'] }, 'jest.config.js': null },
    build: `${command(/^npx tsc.*fill$/)} && node dist/main.js > report.txt`,
    read: readReport,
  });
});

describe('tsx watch', () => {
  testHost({
    files: { ...ESM, 'src/save.js': `${WRITE} save();` },
    watch: `${NODE.replace('node', 'npx tsx watch --include resources --include package.json')} src/save.js`,
    read: readReport,
  });
});

test("Node's type stripping", async () => {
  const app = await createApp({ ...TYPED, ...ESM });
  expectTyped(`${NODE} src/main.ts`, app, await withNode24());
});

test('coverage of a test file that is run by itself needs source maps, and is told so', async () => {
  const app = await createApp({
    ...ESM,
    'src/a.test.js': `import { test } from 'node:test'; test('a');`,
  });
  const said = async (flag) =>
    attempt(`${NODE} ${flag} --experimental-test-coverage src/a.test.js`, app, await withNode24())
      .stderr;
  expect(await said('')).toMatch(/Add --enable-source-maps/);
  expect(await said('--enable-source-maps')).toBe('');
});

test('the imports of an ES module that is required are filled, or else reported', async () => {
  const app = await createApp({ ...FINAL_FILES, ...ESM, 'main.cjs': `require('./src/main.js');` });
  expect(JSON.parse(run(`${NODE} main.cjs`, app, await withNode24()))).toEqual(FINAL);
  const { stderr } = attempt(`${NODE} main.cjs`, app);
  expect(/loaded by require\(\)/.test(stderr)).toBe(/UnknownCallerError/.test(stderr));
});

test('NestJS, as its own command sets a project up', async () => {
  const compilerOptions = {
    module: 'nodenext',
    target: 'ES2023',
    isolatedModules: true,
    removeComments: true,
    emitDecoratorMetadata: true,
    experimentalDecorators: true,
    sourceMap: true,
    incremental: true,
    skipLibCheck: true,
    rootDir: 'src',
    outDir: 'dist',
    types: ['node'],
  };
  const app = await createApp({
    'package.json': { name: 'shop', type: 'module' },
    'src/audit.ts': filesOf('docs/compilers.md')['src/audit.ts'],
    'nest-cli.json': { sourceRoot: 'src', compilerOptions: { deleteOutDir: true } },
    'tsconfig.json': { compilerOptions, include: ['src'] },
    'src/log.ts': `import { caller, type Caller } from '@callerinfo/runtime'; import { Injectable } from '@nestjs/common';
@Injectable() export class Log { info(at: Caller = caller()): string { return at + ' ' + at.className; } }`,
    'src/main.ts': `import { t } from '@callerinfo/runtime';
import { Injectable, Module } from '@nestjs/common'; import { NestFactory } from '@nestjs/core';
import { Audit, provider } from './audit.js'; import { Log } from './log.js';
@Injectable()
class Cart {
  constructor(private readonly log: Log) {}
  pay() { return [this.log.info(), t('title')]; }
}
@Module({ providers: [Log, Cart, Audit, provider] }) class App {}
const app = await NestFactory.createApplicationContext(App, { logger: ['error'] });
console.log(JSON.stringify([...app.get(Cart).pay(), app.get(Audit).at.known, app.get('audit').at.file]));`,
  });
  const { stdout, stderr } = attempt(command(/^npx nest/), app, await withNode24());
  expect(stderr.match(/callerinfo: .*/g)).toEqual([
    expect.stringMatching(/main\.ts:9:34: The constructor of Audit/),
  ]);
  expect(JSON.parse(stdout)).toEqual(['shop/src/main.ts:7:28 Cart', 'Shop', false, 'src/audit.ts']);
});

describe('Bun', () => {
  const env = async () => ({ BUN: path.join(await hostSandbox(), 'node_modules', BUN, 'bin/bun') });

  describe('running', () => {
    testHost({ build: '"$BUN" run src/main.js > report.txt', read: readReport, env });

    test('tables are kept when their resources are not there', async () => {
      const app = await createApp(FINAL_FILES);
      run('npx callerinfo build', app);
      write(app, { resources: null });
      expect(JSON.parse(run('"$BUN" run src/main.js', app, await env()))).toEqual(FINAL);
    });

    test('TypeScript and CommonJS', async () => {
      const app = await createApp({
        ...TYPED,
        'a.cjs': `const { t } = require('@callerinfo/runtime'); module.exports = t('title');`,
        'b.cjs': `console.log(require('./a.cjs'));`,
      });
      expectTyped('"$BUN" run src/main.ts', app, await env());
      expect(run('"$BUN" run b.cjs', app, await env())).toBe('Shop\n');
    });

    test('a worker gets advice until it has the preload, if it has calls to fill', async () => {
      const start = (file, more = '') =>
        `new Worker(new URL('./${file}', import.meta.url)${more});`;
      const app = await createApp({
        'worker.js': `import { show } from './show.js'; show();`,
        'show.js': `import { where } from './src/b.js'; export const show = () => console.log(where().line);`,
        'plain.js': `console.log('plain');`,
        'lost.js': start('worker.js'),
        'filled.js': start('worker.js', `, { preload: ['./preload.js'] }`),
        'quiet.js': start('plain.js'),
      });
      const ran = async (file) => attempt(`"$BUN" run ${file}`, app, await env());
      expect((await ran('lost.js')).stderr).toMatch(/lost\.js:1: Bun starts a worker.*show\.js/);
      expect(await ran('filled.js')).toMatchObject({ stdout: '1\n', stderr: '' });
      expect(await ran('quiet.js')).toMatchObject({ stdout: 'plain\n', stderr: '' });
    });
  });

  describe('testing', () => {
    const files = {
      'src/report.test.js': `import { test } from 'bun:test'; ${WRITE} test('reports', save);`,
    };
    testHost({ files, build: '"$BUN" test', read: readReport, env });
  });

  describe('bundling', () => {
    const files = { 'bunfig.toml': null };
    testHost({ files, build: '"$BUN" run bun-build.js', read: runBundle, env });
  });
});
