// Hosts that choose between a package's files, and Yarn, which has no node_modules.
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, run, write } = require('../support/commands');
const { filesOf } = require('../support/docs');
const { folderWith, hostSandbox } = require('../support/sandbox');
const { readReport, runBundle } = require('./scenario');

/** Each file wants the line in another place. */
const logOf = (name, before) =>
  `/** @callerLine line */ export function log(${before}line) { return ['${name}', line]; }`;

const REPORT = `import { log } from 'kit'; import { log as fields } from 'fields'; import { log as own } from '@/log';
export const report = [log(), fields(), own()];`;

async function createApp(files) {
  const app = folderWith(
    {
      ...filesOf('docs/hosts.md'),
      'package.json': { name: 'shop' },
      'kit/package.json': {
        name: 'kit',
        exports: { source: './src/index.js', default: './dist/index.js' },
      },
      'kit/src/index.js': logOf('source', 'a, b, '),
      'kit/dist/index.js': logOf('dist', 'a, '),
      'node_modules/fields/package.json': {
        name: 'fields',
        callerinfo: {},
        main: 'main.js',
        browser: 'web.js',
      },
      'node_modules/fields/main.js': `/** @callerLine line */ exports.log = (line) => ['main', line];`,
      'node_modules/fields/web.js': logOf('web', 'a, '),
      'src/log.js': logOf('js', ''),
      'src/log.ts': logOf('ts', 'a, '),
      'src/report.js': REPORT,
      ...files,
    },
    await hostSandbox(),
  );
  fs.symlinkSync(path.join(app, 'kit'), path.join(app, 'node_modules/kit'), 'junction');
  return app;
}

const atLine = (...names) => names.map((name) => [name, 2]);

describe('Vite', () => {
  const files = {
    'source.mjs': `import path from 'node:path'; import config from './vite.config.mjs';
      const resolve = { conditions: ['source'] };
      export default { ...config, resolve: { ...resolve, alias: { '@': path.resolve('src') } }, ssr: { resolve },
        build: { lib: { entry: 'src/main.js', formats: ['cjs'], fileName: () => 'main.js' } } };`,
    'src/main.js': `import { report } from './report.js'; console.log(JSON.stringify(report));`,
    'src/report.test.js': `import fs from 'node:fs'; import { test } from 'vitest'; import { report } from './report.js';
      test('reports', () => fs.writeFileSync('report.txt', JSON.stringify(report)));`,
  };

  test("a build fills for the browser's files, by Vite's conditions and aliases", async () => {
    const app = await createApp(files);
    run('npx vite build --config source.mjs', app);
    expect(runBundle(app)).toEqual(atLine('source', 'web', 'js'));
  });

  test("a build follows Vite's order of aliases, its root and dedupe, and not the tsconfig that it ignores", async () => {
    const app = await createApp({
      ...files,
      'more.mjs': `import config from './source.mjs';
        const alias = [{ find: '@', replacement: '/src' }, { find: '@/deep', replacement: '/other' }, { find: /^~(.*)/, replacement: '/other/$1' }];
        export default { ...config, resolve: { alias, dedupe: ['fields'] } };`,
      'tsconfig.json': { compilerOptions: { baseUrl: 'src', allowJs: true } },
      'src/debug.js': `/** @conditional DEBUG */ export default function debug() {}`,
      'node_modules/debug/package.json': { name: 'debug' },
      'node_modules/debug/index.js': `export default (seen) => { seen.push(['npm', 2]); };`,
      'src/node_modules/fields/package.json': { name: 'fields', callerinfo: {} },
      'src/node_modules/fields/index.js': logOf('nested', ''),
      'src/deep/log.js': logOf('deep', ''),
      'other/log.js': logOf('other', 'a, '),
      'src/report.js': `import { log as a } from '@/deep/log.js'; import { log as b } from '~log.js'; import { log as c } from '/src/log.js'; import { log as d } from 'fields'; import debug from 'debug';
export const report = [a(), b(), c(), d()]; debug(report);`,
    });
    run('npx vite build --config more.mjs', app);
    expect(runBundle(app)).toEqual(atLine('deep', 'other', 'js', 'web', 'npm'));
  });

  test('with resolve.tsconfigPaths, paths win over a namesake', async () => {
    const app = await createApp({
      ...files,
      'paths.mjs': `import config from './source.mjs'; export default { ...config, resolve: { tsconfigPaths: true } };`,
      'tsconfig.json': { compilerOptions: { paths: { debug: ['./src/log.ts'] }, allowJs: true } },
      'node_modules/debug/package.json': { name: 'debug' },
      'node_modules/debug/index.js': `export const log = () => ['npm'];`,
      'src/report.js': `import { log } from 'debug';\nexport const report = [log()];`,
    });
    run('npx vite build --config paths.mjs', app);
    expect(runBundle(app)).toEqual(atLine('ts'));
  });

  test("Vitest fills for the server's", async () => {
    const app = await createApp(files);
    run('npx vitest run --config source.mjs', app);
    expect(readReport(app)).toEqual(atLine('source', 'main', 'js'));
  });
});

test('Jest fills for the files that its config leads to', async () => {
  const app = await createApp({
    'jest.config.js': `module.exports = { transform: { '\\\\.js$': '@callerinfo/babel-plugin/jest' },
      testEnvironmentOptions: { customExportConditions: ['source'] } };`,
    'src/report.js': REPORT.replace('@/log', './log'),
    'src/report.test.js': `import { report } from './report.js';
      jest.mock('./log');
      const { log } = jest.requireActual('./log');
      test('reports', () => require('node:fs').writeFileSync('report.txt', JSON.stringify([report[0], report[1], log()])));`,
  });
  run('npx jest --cacheDirectory node_modules/.cache', app);
  expect(readReport(app)).toEqual([...atLine('source', 'main'), ['js', 4]]);
});

test("without its own conditions, Jest fills only if Node's file and jsdom's agree", async () => {
  const exports = { browser: './src/index.js', default: './dist/index.js' };
  const app = await createApp({
    'kit/package.json': { name: 'kit', exports },
    'src/report.test.js': `import { log } from 'kit'; import { log as fields } from 'fields';
      test('reports', () => require('node:fs').writeFileSync('report.txt', JSON.stringify([log(), fields()])));`,
  });
  const printed = run('npx jest --cacheDirectory node_modules/.cache 2>&1', app);
  expect(readReport(app)).toEqual([['dist', null], ...atLine('main')]);
  expect(printed).toContain('Depending on the host, "kit"');
});

test('webpack fills for the conditions that package.json names', async () => {
  const app = await createApp({
    'package.json': { name: 'shop', callerinfo: { plugin: { conditions: ['source'] } } },
    'source.js': `module.exports = { ...require('./webpack.config.js'), resolve: { conditionNames: ['source', '...'] } };`,
    'src/main.js': `import { log } from 'kit';\nconsole.log(JSON.stringify(log()));`,
  });
  run('npx webpack --mode development --config source.js', app);
  expect(runBundle(app)).toEqual(['source', 2]);
});

test("under Yarn's PnP, a package that uses the runtime through another is read", async () => {
  const yarn = path.join(await hostSandbox(), 'node_modules/@yarnpkg/cli-dist/bin/yarn.js');
  const app = folderWith({
    'yarn.lock': '',
    'lib/package.json': {
      name: 'lib',
      version: '1.0.0',
      dependencies: { '@callerinfo/runtime': '*' },
    },
    'lib/index.js': `const { caller } = require('@callerinfo/runtime'); exports.log = (at = caller()) => String(at);`,
    'wrap/package.json': { name: 'wrap', version: '1.0.0', dependencies: { lib: '*' } },
    'wrap/index.js': `module.exports = require('lib');`,
    'main.js': `console.log(require('wrap').log());`,
    // Babel and the plugin come from this checkout, so that Yarn needs no registry.
    'build.js': `const load = require('node:module').createRequire(${JSON.stringify(path.join(ROOT, 'package.json'))});
      const { code } = load('@babel/core').transformFileSync('main.js', { plugins: [load('@callerinfo/babel-plugin')] });
      require('node:fs').writeFileSync('out.js', code);`,
  });
  const runtime = `file:${path.join(ROOT, 'packages/runtime')}`;
  write(app, {
    'package.json': {
      name: 'shop',
      dependencies: { wrap: 'file:./wrap', '@callerinfo/runtime': '*' },
      resolutions: { lib: 'file:./lib', '@callerinfo/runtime': runtime },
    },
    '.yarnrc.yml': [
      'nodeLinker: pnp',
      'enableTelemetry: false',
      'enableNetwork: false',
      'enableImmutableInstalls: false',
      'globalFolder: ./.global',
    ].join('\n'),
  });
  run(`node "${yarn}" install && node "${yarn}" node build.js`, app);
  expect(fs.existsSync(path.join(app, 'node_modules'))).toBe(false);
  expect(run(`node "${yarn}" node out.js`, app)).toBe('shop/main.js:1:29\n');
});
