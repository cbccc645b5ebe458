const fs = require('node:fs');
const path = require('node:path');
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');
const { eventually, run, whileRunning, write } = require('../support/commands');
const { compiledBy } = require('../support/recompiles');
const {
  COUNTING,
  SHADOWED,
  SITE,
  createApp,
  FINAL,
  FINAL_FILES,
  runBundle,
  testHost,
} = require('./scenario');

describe('webpack', () => {
  const build = 'npx webpack --mode development';
  testHost({
    build,
    minify: 'npx webpack --mode production',
    watch: `${build} --watch`,
    read: runBundle,
  });

  test('watch mode reports a malformed resource file, and recovers when it is mended', async () => {
    const app = await createApp();
    await whileRunning(`${build} --watch`, app, async (log) => {
      await eventually(() => expect(runBundle(app).title).toBe('Shop'));
      write(app, { 'resources/strings.json': '{ "title" }' });
      await eventually(() => expect(log()).toMatch(/strings\.json:1:11: /));
      write(app, { 'resources/strings.json': { title: 'Mended' } });
      await eventually(() => expect(runBundle(app).title).toBe('Mended'));
    });
  });

  describe("with babel-loader's cacheDirectory", () => {
    const files = {
      ...COUNTING,
      'cached.js': `const config = require('./webpack.config.js');
        config.module.rules[0].options = { cacheDirectory: 'babel-cache' };
        module.exports = (env) => ({ ...config, cache: env.disk ? config.cache : { type: 'memory' } });`,
    };
    const cached = `${build} --config cached.js`;
    testHost({ files, build: cached, watch: `${cached} --watch`, read: runBundle });

    test('only what an edit concerns is compiled again', async () => {
      const app = await createApp(files);
      expect(compiledBy(cached, app)).toEqual(
        expect.arrayContaining(['a.js', 'main.js', 'report.js']),
      );
      expect(compiledBy(cached, app)).toEqual([]);
      write(app, { 'src/unrelated.js': '', 'src/a.js': 'export const where = () => null;' });
      expect(compiledBy(cached, app)).toEqual(['a.js', 'report.js']);
    });

    test("and nothing when webpack's config loads the plugin itself", async () => {
      const early = `require('@callerinfo/babel-plugin'); ${files['cached.js']}`;
      const app = await createApp({ ...files, 'cached.js': early });
      run(cached, app);
      expect(compiledBy(cached, app)).toEqual([]);
    });

    test.each([
      ['alone', ['', '']],
      ["beside webpack's disk cache", ['--env disk', '--env disk']],
      ['once that is turned on', ['', '--env disk', '--env disk']],
    ])('a file that appears wins its import, %s', async (_name, flags) => {
      const app = await createApp({ ...files, ...SHADOWED.before });
      const seen = flags.map((flag, index) => {
        run(`${cached} ${flag}`, write(app, index === flags.length - 1 ? SHADOWED.after : {}));
        return runBundle(app).at;
      });
      expect(seen).toEqual([...flags.slice(1).map(() => null), SITE]);
    });

    test('and when the next build has another temporary folder', async () => {
      const app = await createApp({ ...files, ...SHADOWED.before, 'other/.keep': '' });
      run(cached, app);
      run(cached, write(app, SHADOWED.after), { TMPDIR: path.join(app, 'other') });
      expect(runBundle(app).at).toBe(SITE);
    });

    test('and in watch mode, after a start from the cache', async () => {
      const app = await createApp({ ...files, ...SHADOWED.before });
      run(cached, app);
      await whileRunning(`${cached} --watch`, app, async (log) => {
        await eventually(() => expect(log()).toMatch(/compiled successfully/));
        write(app, SHADOWED.after);
        await eventually(() => expect(runBundle(app).at).toBe(SITE));
      });
    });
  });
});

describe('Rollup', () => {
  const files = {
    'cached.mjs': `import fs from 'node:fs'; import { rollup } from 'rollup'; import config from './rollup.config.mjs';
      const cache = fs.existsSync('cache.json') ? JSON.parse(fs.readFileSync('cache.json', 'utf8')) : undefined;
      const bundle = await rollup({ ...config, cache });
      await bundle.write(config.output);
      fs.writeFileSync('cache.json', JSON.stringify(bundle.cache));`,
  };
  testHost({
    files,
    build: 'node cached.mjs',
    minify: 'npx rollup -c --plugin terser',
    watch: 'npx rollup -c --watch',
    read: runBundle,
  });

  test("sites and the output map lead through an earlier plugin's map", async () => {
    const app = await createApp({
      ...FINAL_FILES,
      'shifted.mjs': `import { transformSync } from 'esbuild'; import config from './rollup.config.mjs';
        const handler = (code, id) => transformSync(code, { sourcemap: true, sourcefile: id, banner: '\\n\\n\\n' });
        export default { ...config, plugins: [{ name: 'shift', transform: { order: 'pre', handler } }, ...config.plugins] };`,
    });
    run('npx rollup -c shifted.mjs --sourcemap', app);
    expect(runBundle(app)).toEqual(FINAL);
    expectMapToLeadBack(app);
  });
});

describe('esbuild', () => {
  testHost({
    build: 'node esbuild.mjs',
    minify: 'node esbuild.mjs',
    watch: 'node esbuild.mjs --watch',
    read: runBundle,
  });

  test('compiles TypeScript and JSX, takes options, and keeps the map right', async () => {
    const app = await createApp({
      ...FINAL_FILES,
      'src/view.tsx': `import { where } from '~/b.js';\ninterface Gone { x: 1 }\nconst React = { createElement: (_: string, props: object) => props };\nexport const view = <p at={String(where())} />;`,
      'src/main.js': `import { view } from './view.tsx'; import { report } from './report.js'; console.log(JSON.stringify({ ...report(), ...view }));`,
      'build.cjs': `require('esbuild').build({ entryPoints: ['src/main.js'], outfile: 'dist/main.js', bundle: true, sourcemap: true, alias: { '~': './src' },
        plugins: [require('@callerinfo/babel-plugin/esbuild')({ alias: { '~': './src' } })] });`,
    });
    run('node build.cjs', app);
    expect(runBundle(app)).toEqual({ ...FINAL, at: 'shop/src/view.tsx:4:35' });
    expectMapToLeadBack(app);
  });

  test("sites and the output map lead through a file's own map", async () => {
    const app = await createApp({
      ...FINAL_FILES,
      'src/main.js': `import { report } from './moved.js'; console.log(JSON.stringify(report()));`,
      'build.cjs': `const esbuild = require('esbuild');
        esbuild.buildSync({ entryPoints: ['src/report.js'], outfile: 'src/moved.js', sourcemap: true, banner: { js: '\\n\\n' } });
        esbuild.build({ entryPoints: ['src/main.js'], outfile: 'dist/main.js', bundle: true, sourcemap: true,
          plugins: [require('@callerinfo/babel-plugin/esbuild')()] });`,
    });
    run('node build.cjs', app);
    expect(runBundle(app)).toEqual(FINAL);
    expectMapToLeadBack(app);
  });
});

test('transform, called as the docs show, gives a file that Node runs', async () => {
  const app = await createApp({
    ...FINAL_FILES,
    'package.json': { ...FINAL_FILES['package.json'], type: 'module' },
    'src/main.js': `import { report } from './report.out.js'; console.log(JSON.stringify(report()));`,
  });
  expect(JSON.parse(run('node compile.mjs && node src/main.js', app))).toEqual(FINAL);
});

describe('Metro', () => {
  // The packages lie above the app here, as in a monorepo.
  const files = {
    'monorepo.js': `const { FileStore } = require('metro-cache');
      module.exports = { ...require('./metro.config.js'), watchFolders: [require('node:path').resolve('../node_modules')],
        cacheStores: [new FileStore({ root: 'metro-cache' })], maxWorkers: 1, resolver: { useWatchman: false } };`,
    'dist/.keep': '',
  };
  const build = 'npx metro build src/main.js --out dist/main.js --config monorepo.js';
  testHost({
    files,
    build: `${build} --dev true --minify false`,
    minify: `${build} --dev false --minify true`,
    read: runBundle,
  });
});

/** `own()` follows an injected argument on its line. */
function expectMapToLeadBack(app) {
  const read = (file) => fs.readFileSync(path.join(app, file), 'utf8');
  const before = read('dist/main.js').split('own: own')[0].split('\n');
  const found = originalPositionFor(new TraceMap(read('dist/main.js.map')), {
    line: before.length,
    column: before.at(-1).length,
  });
  expect(found).toMatchObject({
    source: '../src/report.js',
    line: 8,
    column: read('src/report.js').split('\n')[7].indexOf('own:'),
  });
}
