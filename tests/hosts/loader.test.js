// The hosts that take webpack's loaders, and the tools that are built on other bundlers.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, run, write } = require('../support/commands');
const { withNode24 } = require('../support/sandbox');
const {
  APP,
  createApp,
  FINAL,
  FINAL_FILES,
  runBundle,
  SHADOWED,
  SITE,
  testHost,
} = require('./scenario');

const configWith = (more) => `module.exports = { ...require('./rspack.config.js'), ${more} };`;

describe.each([
  ['webpack', `cache: { type: 'filesystem' }`],
  ['rspack', `cache: { type: 'persistent' }`],
])('the loader in %s', (host, cache) => {
  const files = { 'babel.config.js': null, 'own.js': configWith(cache) };
  const build = `npx ${host} --config own.js --mode development`;
  const minify = `npx ${host} --config own.js --mode production`;
  testHost({ files, build, minify, watch: `${build} --watch`, read: runBundle });

  test('a file that appears wins its import', async () => {
    const app = await createApp({ ...files, ...SHADOWED.before });
    run(build, app);
    run(build, write(app, SHADOWED.after));
    expect(runBundle(app).at).toBe(SITE);
  });

  test("follows the host's aliases and conditions, and leaves text alone", async () => {
    const app = await createApp({
      'own.js': `${configWith(`resolve: { conditionNames: ['mine', '...'], alias: { '~': __dirname + '/src', exact$: __dirname + '/src/b.js' } }`)}
        module.exports.module.rules.push({ test: /report/, type: 'asset/source' });`,
      'package.json': {
        name: 'shop',
        imports: { '#w': { mine: './src/b.js', default: './src/a.js' } },
      },
      'src/main.js': `import * as one from '~/b.js'; import * as two from 'exact'; import * as three from '#w'; import text from './report.js';
console.log(JSON.stringify([one.where().line, two.where().line, three.where().line, text]));`,
    });
    expect(run(build, app)).not.toMatch(/warning/i);
    expect(runBundle(app)).toEqual([2, 2, 2, APP['src/report.js']]);
  });
});

test.each([
  ['the loader', 'rspack.config.js'],
  ['babel-loader', 'webpack.config.js'],
])('%s, with a linked package and symlinks turned off', async (_name, config) => {
  const app = await createApp({
    'own.js': `module.exports = { ...require('./${config}'), resolve: { symlinks: false }, snapshot: { managedPaths: [] } };
      delete module.exports.module.rules[0].exclude; module.exports.module.rules[0].include = /src/;`,
    'src/main.js': `import { title } from '@acme/lib'; console.log(JSON.stringify(title));`,
    'lib/package.json': { name: '@acme/lib', main: 'src/index.js' },
    'lib/src/index.js': `import { t } from '@callerinfo/runtime'; export const title = t('title');`,
    'node_modules/@acme/.keep': '',
  });
  fs.symlinkSync(path.join(app, 'lib'), path.join(app, 'node_modules/@acme/lib'), 'junction');
  for (const title of ['First', 'Second']) {
    write(app, { 'lib/resources/strings.json': { title } });
    run('npx webpack --config own.js --mode development', app);
    expect(runBundle(app)).toBe(title);
  }
});

describe('Rsbuild', () => {
  const files = {
    'own.mjs': `import config from './rsbuild.config.mjs';
      export default { ...config, performance: { buildCache: true }, splitChunks: false, output: { filenameHash: false } };`,
  };
  const build = 'npx rsbuild build --config own.mjs';
  const read = (app) => runBundle(app, 'dist/static/js/main.js');
  testHost({ files, build, watch: `${build} --watch`, read });
});

describe('tsup', () => {
  const files = {
    'own.mjs': `import config from './tsup.config.mjs'; export default { ...config, noExternal: [/./] };`,
    // Its watch mode knows only the files that were there at the start.
    'resources/strings.fr.resx': '<root />',
  };
  const build = 'npx tsup --config own.mjs --format cjs';
  testHost({ files, build, watch: `${build} --watch .`, read: runBundle, env: withNode24 });
});

describe('tsdown', () => {
  const build = 'npx tsdown --format cjs';
  const read = (app) => runBundle(app, 'dist/main.cjs');
  testHost({ build, watch: `${build} --watch`, read, env: withNode24 });
});

describe.each([true, false])('@rollup/plugin-typescript with sourceMap: %s', (sourceMap) => {
  const files = {
    ...FINAL_FILES,
    'own.mjs': `import typescript from '@rollup/plugin-typescript'; import config from './rollup.config.mjs';
      export default { input: 'src/typed.ts', output: { ...config.output, sourcemap: ${sourceMap} }, plugins: [typescript(), ...config.plugins] };`,
    'tsconfig.json': {
      compilerOptions: {
        sourceMap,
        target: 'es2020',
        module: 'esnext',
        moduleResolution: 'bundler',
        rootDir: 'src',
        outDir: 'dist',
        strict: true,
      },
      include: ['src/*.ts'],
    },
    'src/log.ts': `import { caller, type Caller } from '@callerinfo/runtime';
export class Log { info(at: Caller = caller()): number { return at.line; } }`,
  };
  const head = `import { t } from '@callerinfo/runtime';
import { Log } from './log.js';
interface Gone {
  log: Log;
}
`;

  test('typed receivers are filled, with the lines as written', async () => {
    const app = await createApp({
      ...files,
      'src/typed.ts': `${head}const use = ({ log }: Gone, other: { info(): number }) => [log.info(),
  other.info(), log.info()];
console.log(JSON.stringify([...use({ log: new Log() }, { info: (...all: unknown[]) => all.length }), t('title')]));`,
    });
    expect(attempt('npx rollup -c own.mjs', app).stderr).not.toMatch(/\(!\)/);
    expect(runBundle(app)).toEqual([6, 0, 7, 'Tea shop']);
  });

  test('calls that the compiler moves are right, or else reported', async () => {
    const app = await createApp({
      ...files,
      'src/typed.ts': `${head}class A { later() { return new Log().info(); }
  early = new Log().info(); }
console.log(JSON.stringify([new A().later(), new A().early]));`,
    });
    const { stderr } = attempt('npx rollup -c own.mjs', app);
    expect(runBundle(app)).toEqual(sourceMap ? [6, 7] : [0, 0]);
    expect(/typed\.ts:6:38: .*`sourceMap`/.test(stderr)).toBe(!sourceMap);
  });
});

test("Rollup's Babel plugin is told once that it goes stale", async () => {
  const app = await createApp({
    ...FINAL_FILES,
    'own.mjs': `import { babel } from '@rollup/plugin-babel'; import config from './rollup.config.mjs';
      export default { ...config, plugins: [babel({ babelHelpers: 'bundled' }), config.plugins[1]] };`,
  });
  const { stderr } = attempt('npx rollup -c own.mjs', app);
  expect(stderr.match(/can go stale.*babel-plugin\/rollup/g)).toHaveLength(1);
  expect(runBundle(app)).toEqual(FINAL);
});

test('the tables of a published package that is merely linked stay as they are', async () => {
  const app = await createApp({ ...FINAL_FILES, 'node_modules/.keep': '' });
  fs.cpSync(path.join(app, '../node_modules/ui-kit'), path.join(app, 'copy'), { recursive: true });
  fs.symlinkSync(path.join(app, 'copy'), path.join(app, 'node_modules/ui-kit'), 'junction');
  run('npx rspack --mode development', app);
  expect(runBundle(app)).toEqual(FINAL);
});

test('Rollup is told of an earlier plugin that moves lines without a map', async () => {
  const app = await createApp({
    ...FINAL_FILES,
    'own.mjs': `import fs from 'node:fs'; import config from './rollup.config.mjs';
      const load = (id) => (id.endsWith('report.js') ? '\\n' + fs.readFileSync(id) : null);
      export default { ...config, plugins: [{ name: 'shift', load }, ...config.plugins] };`,
  });
  expect(attempt('npx rollup -c own.mjs', app).stderr).toMatch(
    /report\.js: An earlier plugin has moved/,
  );
});
