// Fallbacks, `callerUrl`, `@trackCaller` and `t` as a value in each host, from both kinds of module.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { attempt, eventually, freePort, run, whileRunning } = require('../../support/commands');
const { BUN } = require('../../support/sandbox');
const { APP } = require('../scenario');
const { createApp, ESM, reportOf } = require('./project');

const bun = `../node_modules/${BUN}/bin/bun`;
const BUN_PLUGIN = `import callerinfo from '@callerinfo/babel-plugin/bun';`;
const HOOK = 'node --import @callerinfo/babel-plugin/register';
const BABEL = { 'babel.config.js': `module.exports = { plugins: ['@callerinfo/babel-plugin'] };` };
const urlIn = (app, file) => file && pathToFileURL(path.join(app, file)).href;

const SAVE = `test('a', () => fs.writeFileSync('report.json', JSON.stringify(both())));`;

test.each(
  [
    ['the hook', `${HOOK} src/main.mjs`],
    ['the hook with tsx', `${HOOK} --import tsx src/main.mjs`],
    [
      'Bun',
      `${bun} --preload ./preload.js src/main.mjs`,
      { 'preload.js': `${BUN_PLUGIN} Bun.plugin(callerinfo());` },
    ],
    [
      'Jest',
      'npx jest 2>report.log; cat report.json',
      {
        'jest.config.js': `module.exports = { transform: { '/src/.*js$': ['@callerinfo/babel-plugin/jest'] } };`,
        'babel.config.js': APP['babel.config.js'],
        'src/a.js': ESM,
        'src/a.test.js': `import fs from 'node:fs'; import { report } from './a.js';
        const both = () => [report(), require('./b.cjs').report()]; ${SAVE}`,
      },
      'a.js',
    ],
    [
      'Vitest',
      'npx vitest run --globals >report.log; cat report.json',
      {
        'vite.config.mjs': `import callerinfo from '@callerinfo/babel-plugin/vite'; export default { plugins: [callerinfo()] };`,
        'src/a.test.mjs': `import fs from 'node:fs'; import { both } from './both.mjs'; ${SAVE}`,
      },
    ],
  ].map(([name, command, files, esm = 'a.mjs']) => ({ name, command, files, esm })),
)('$name gives each module its own URL', async ({ command, files, esm }) => {
  const app = await createApp(files);
  expect(JSON.parse(run(command, app))).toEqual(
    [esm, 'b.cjs'].map((file) => reportOf(file, urlIn(app, `src/${file}`))),
  );
});

describe.each(['commonjs', 'module'])('TypeScript for the type %s', (type) => {
  const files = {
    'package.json': { name: 'shop', type },
    'tsconfig.json': {
      compilerOptions: {
        module: 'nodenext',
        target: 'es2022',
        strict: true,
        sourceMap: true,
        rootDir: 'src',
        outDir: 'dist',
        skipLibCheck: true,
      },
      include: ['src/*.ts'],
    },
    'src/a.ts': `${ESM}\nconsole.log(JSON.stringify(report()));`,
  };
  test.each([
    ['fill', 'npx tsc && npx callerinfo fill dist >report.log && node dist/a.js', 'dist/a.js'],
    ['the hook after tsc', `npx tsc && ${HOOK} dist/a.js`, 'dist/a.js'],
    ['tsx', `${HOOK} --import tsx src/a.ts`, 'src/a.ts'],
  ])('with %s', async (_name, command, running) => {
    const app = await createApp(files);
    const { stdout, stderr } = attempt(command, app);
    expect([stdout, stderr]).toEqual([
      `${JSON.stringify(reportOf('a.ts', urlIn(app, running)))}\n`,
      '',
    ]);
  });
});

const LOADER = `{ test: /\\.[cm]js$/, exclude: /node_modules/, enforce: 'pre', loader: '@callerinfo/babel-plugin/loader' }`;
const webpack = (name, target, out, rule = LOADER) => [
  name === 'webpack' ? 'npx webpack' : 'npx rspack build',
  {
    ...(rule !== LOADER && BABEL),
    [`${name}.config.js`]: `module.exports = { mode: 'production', entry: './src/main.mjs', target: '${target}', module: { rules: [${rule}] },
      ${out.endsWith('mjs') ? `experiments: { outputModule: true }, output: { module: true, filename: 'main.mjs' }` : ''} };`,
  },
  out,
];
const BABEL_LOADER = `{ test: /\\.[cm]js$/, exclude: /node_modules/, loader: 'babel-loader' }`;

const script = (code, out, runner = 'node') => [`${runner} build.mjs`, { 'build.mjs': code }, out];
const esbuild = (options, out) =>
  script(
    `import callerinfo from '@callerinfo/babel-plugin/esbuild'; import { build } from 'esbuild';
    await build({ entryPoints: ['src/main.mjs'], outfile: 'dist/${out}', bundle: true, minify: true, plugins: [callerinfo()], ${options} });`,
    out,
  );
const rollup = (format, out) =>
  script(
    `import callerinfo from '@callerinfo/babel-plugin/rollup'; import { rollup } from 'rollup';
    import commonjs from '@rollup/plugin-commonjs'; import { nodeResolve } from '@rollup/plugin-node-resolve';
    const bundle = await rollup({ input: 'src/main.mjs', plugins: [callerinfo(), nodeResolve(), commonjs()] });
    await bundle.write({ file: 'dist/${out}', format: '${format}' });`,
    out,
  );
const bunBuild = (format, out) =>
  script(
    `${BUN_PLUGIN} await Bun.build({ entrypoints: ['src/main.mjs'], outdir: 'dist', naming: '${out}', target: 'node', format: '${format}', minify: true, plugins: [callerinfo()] });`,
    out,
    bun,
  );

test.each(
  [
    ['webpack', ...webpack('webpack', 'node', 'main.js')],
    ['webpack as an ES module', ...webpack('webpack', 'node20', 'main.mjs')],
    ['webpack for browsers', ...webpack('webpack', 'web', 'main.js'), false],
    ['Rspack', ...webpack('rspack', 'node', 'main.js')],
    ['Rspack as an ES module', ...webpack('rspack', 'node20', 'main.mjs')],
    ['Rspack for browsers', ...webpack('rspack', 'web', 'main.js'), false],
    ['babel-loader', ...webpack('webpack', 'node', 'main.js', BABEL_LOADER)],
    ['babel-loader for browsers', ...webpack('webpack', 'web', 'main.js', BABEL_LOADER), false],
    ['esbuild', ...esbuild(`platform: 'node'`, 'main.js')],
    ['esbuild as an ES module', ...esbuild(`format: 'esm'`, 'main.mjs')],
    ['Rollup', ...rollup('cjs', 'main.js')],
    ['Rollup as an ES module', ...rollup('es', 'main.mjs')],
    ['Bun.build', ...bunBuild('cjs', 'main.js')],
    ['Bun.build as an ES module', ...bunBuild('esm', 'main.mjs')],
    [
      'Vite',
      ...script(
        `import callerinfo from '@callerinfo/babel-plugin/vite'; import { build } from 'vite';
      await build({ plugins: [callerinfo()], ssr: { noExternal: true }, build: { ssr: 'src/main.mjs', minify: true } });`,
        'main.mjs',
      ),
    ],
    [
      'Metro',
      'npx callerinfo build && npx metro build src/main.js --out dist/main.js --reset-cache',
      {
        'babel.config.js': APP['babel.config.js'],
        'metro.config.js': `const path = require('node:path');
        module.exports = { watchFolders: [path.resolve('../node_modules')], maxWorkers: 1, resolver: { useWatchman: false, sourceExts: ['js', 'mjs', 'cjs', 'json'] } };`,
        'src/main.js': `import './main.mjs';`,
        'dist/keep': '',
      },
      'main.js',
      false,
    ],
  ].map(([name, command, files, out, hasUrl = true]) => ({ name, command, files, out, hasUrl })),
)(
  "a bundle from $name has the bundle's URL or none, and no path",
  async ({ command, files, out, hasUrl }) => {
    const app = await createApp(files);
    const { status, stdout, stderr } = attempt(command, app);
    expect([status, stdout + stderr]).toEqual([
      0,
      expect.not.stringMatching(/error|warning|callerinfo: /i),
    ]);
    expect(fs.readFileSync(path.join(app, 'dist', out), 'utf8')).not.toContain(path.basename(app));
    fs.renameSync(path.join(app, 'dist'), path.join(app, 'moved'));
    const url = hasUrl ? urlIn(app, `moved/${out}`) : '';
    expect(JSON.parse(run(`node moved/${out}`, app))).toEqual([
      reportOf('a.mjs', url),
      reportOf('b.cjs', url),
    ]);
  },
);

test.each([
  ['webpack', /\.next\/server\/.*\.js$/, /\.next\/server\/.*\.js$/],
  ['turbopack', /\/src\/a\.mjs$/, /^$/],
])('a route of Next.js under %s', async (bundler, ...urls) => {
  const app = await createApp({
    'next.config.js': `module.exports = require('@callerinfo/babel-plugin/next')({ turbopack: { root: __dirname + '/..' }, outputFileTracingRoot: __dirname + '/..' });`,
    'app/route.js': `import { both } from '../src/both.mjs'; export const dynamic = 'force-dynamic'; export const GET = () => Response.json(both());`,
  });
  run(`npx next build --${bundler}`, app);
  const port = await freePort();
  await whileRunning(`npx next start -H 127.0.0.1 -p ${port}`, app, async () => {
    const reports = await eventually(async () => (await fetch(`http://127.0.0.1:${port}`)).json());
    expect(reports).toEqual(
      ['a.mjs', 'b.cjs'].map((file, index) => reportOf(file, expect.stringMatching(urls[index]))),
    );
  });
});
