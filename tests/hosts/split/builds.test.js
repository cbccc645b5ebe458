// What `"load": "split"` gives in builds that are not split, in builds that are kept, and to those who do not use it.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, eventually, run, whileRunning, write } = require('../../support/commands');
const { APP, createShop, HEAD, rollup, vite, webpack } = require('./shop');

/** It prints French before and after `loadLocale`. */
const MAIN = {
  'src/main.js': `${HEAD} globalThis.location = {}; setLocale('fr'); const early = () => t('title'), before = early();
    loadLocale('fr').then(() => import('./cart.js')).then((cart) => console.log(before, early(), cart.default().join(' ')));`,
};
const AFTER = 'fr:title fr:cart fr:both fr:basket fr:tins\n';

const namesIn = (app) => fs.readdirSync(path.join(app, 'dist'), { recursive: true });
const contentsOf = (app, pattern) =>
  namesIn(app)
    .filter((name) => pattern.test(name))
    .map((name) => fs.readFileSync(path.join(app, 'dist', name), 'utf8'))
    .join();
const ESM = { 'dist/package.json': { type: 'module' } };
const ESBUILD = `import callerinfo from '@callerinfo/babel-plugin/esbuild'; import { build } from 'esbuild';
  await build({ entryPoints: ['src/main.js'], outdir: 'dist', bundle: true, splitting: true, format: 'esm', plugins: [callerinfo()] });`;

test.each([
  ['Vite', 'npx vite build --ssr src/main.js', vite(`ssr: { noExternal: true }`), 'main.mjs'],
  ['Rollup', 'npx rollup -c', rollup(`format: 'cjs'`, `{ exportConditions: ['node'] }`)],
  ['webpack', 'npx webpack', webpack('webpack', `target: 'node'`)],
  ['Rspack', 'npx rspack build', webpack('rspack', `target: 'node'`)],
])("a server's build of %s has every locale", async (_name, command, files, entry = 'main.js') => {
  const app = await createShop({ ...files, ...MAIN });
  run(command, app);
  expect([run(`node dist/${entry}`, app), contentsOf(app, /\.json$/)]).toEqual([
    `fr:title ${AFTER}`,
    '',
  ]);
});

test.each([
  ['esbuild', 'node build.mjs', { 'build.mjs': ESBUILD }],
  ['a library of Rollup', 'npx rollup -c', rollup('', '', `external: /^@callerinfo\\//`)],
  [
    'a library of Vite',
    'npx vite build',
    vite(`build: { lib: { entry: 'src/main.js', fileName: () => 'main.js', formats: ['es'] } }`),
  ],
])('in %s it is as lazy', async (_name, command, files) => {
  const app = await createShop({ ...files, ...MAIN });
  run(command, app);
  expect(contentsOf(app, /\.json$/)).toBe('');
  expect(run('node dist/main.js', write(app, ESM))).toBe(`en:title ${AFTER}`);
});

test.each(['import', 'require'])('stored libraries are split, by %s', async (form) => {
  const take = (name, entry) =>
    form === 'import'
      ? `import { ${name} as ${name}${entry[0]} } from 'format-1-reads/${entry}';`
      : `const ${name}${entry[0]} = require('format-1-reads/${entry}').${name};`;
  const app = await createShop({
    ...webpack(
      'webpack',
      `output: { globalObject: 'globalThis', publicPath: require('url').pathToFileURL('dist') + '/' }`,
    ),
    'src/main.js': `${HEAD} ${['used', 'split'].map((load) => take('own', load) + take('any', `${load}/any`)).join('')}
      loadLocale('fr').then(() => (setLocale('fr'), console.log([ownu('on'), anyu('other'), owns('on'), anys('other')].join())));`,
  });
  run('npx webpack', app);
  expect(contentsOf(app, /\.js$/)).not.toMatch(/Oui|Autre/);
  expect(run('node dist/main.js', app)).toBe('Oui,2 boîtes,Autre,Oui,2 boîtes,Autre\n');
});

test('a library with "used" stays whole in an app that does not split', async () => {
  const manifest = { name: 'shop', callerinfo: { load: 'eager' } };
  const app = await createShop({ ...vite(), ...MAIN, 'package.json': manifest });
  run('npx vite build', app);
  expect(contentsOf(app, /\.js$/)).toContain('de:basket');
  expect(contentsOf(app, /\.(js|json|html)$/)).not.toMatch(/callerinfo_|callerinfo-texts/);
});

test.each([
  [
    'Vite',
    'npx vite build',
    vite(`build: { rolldownOptions: { input: ['index.html', 'src/plain.js'] } }`),
  ],
  [
    'webpack',
    'npx webpack',
    webpack('webpack', `entry: { main: './src/main.js', plain: './src/plain.js' }`),
  ],
])('under %s, an entry that has no texts gets nothing of ours', async (_name, command, files) => {
  const plain = { 'src/plain.js': `import('./other.js');`, 'src/other.js': 'console.log(1);' };
  const app = await createShop({ ...files, ...plain });
  run(command, app);
  expect(contentsOf(app, /plain.*\.js$/)).toEqual(expect.stringMatching(/^(?![^]*callerinfo)./));
  expect(contentsOf(app, /\.json$/)).toContain('fr:cart');
});

test('webpack says why it does not split scripts that are named too early', async () => {
  const app = await createShop(webpack('webpack', 'optimization: { realContentHash: false }'));
  expect(run('npx webpack', app).match(/The texts are not split.*/g)).toEqual([
    expect.stringContaining('optimization.realContentHash'),
  ]);
  expect(contentsOf(app, /\.js$/)).toContain('fr:cart');
});

const EDITS = [
  [{}, /fr:cart/, /en:cart/],
  [{ 'resources/strings.fr.json': { cart: 'fr:panier' } }, /fr:panier/, /en:cart/],
  [
    { 'resources/strings.json': { ...APP['resources/strings.json'], cart: 'en:bag' } },
    /fr:panier/,
    /en:bag/,
  ],
  [{ 'resources/cart.ja.json': { cart: 'ja:cart' } }, /ja:cart/, /en:bag/],
];
const expectBuilt = (app, parts, scripts) =>
  expect([contentsOf(app, /\.json$/), contentsOf(app, /\.js$/)]).toEqual(
    [parts, scripts].map((pattern) => expect.stringMatching(pattern)),
  );

test.each([
  ['webpack', 'npx webpack', webpack('webpack', `cache: { type: 'filesystem' }`)],
  [
    'Rspack',
    'npx rspack build',
    webpack(
      'rspack',
      `cache: { type: 'persistent', storage: { type: 'filesystem', directory: __dirname + '/cache' } }`,
    ),
  ],
])('the cache of %s keeps no old text', async (_name, command, files) => {
  const app = await createShop(files);
  for (const [edit, parts, scripts] of [EDITS[0], ...EDITS.slice(0, 3)]) {
    run(command, write(app, { ...edit, dist: null }));
    expectBuilt(app, parts, scripts);
  }
});

test.each([
  ['Vite', 'npx vite build', vite()],
  ['Rollup', 'npx rollup -c', rollup()],
  ['webpack', 'npx webpack', webpack('webpack')],
  ['Rspack', 'npx rspack build', webpack('rspack')],
])('watch mode of %s follows the texts', async (_name, command, files) => {
  const app = await createShop(files);
  await whileRunning(`${command} --watch`, app, async () => {
    for (const [edit, parts, scripts] of EDITS) {
      write(app, edit);
      await eventually(() => expectBuilt(app, parts, scripts));
    }
  });
});

describe('advice', () => {
  const OPEN = `${HEAD} export const any = (key) => t(key);`;

  test.each([
    ['Vite', 'npx vite build', vite()],
    ['webpack', 'npx webpack', webpack('webpack')],
    ['esbuild', 'node build.mjs', { 'build.mjs': ESBUILD }],
  ])(
    'under "used", %s counts the open reads once, and has each text once',
    async (_name, command, files) => {
      const app = await createShop({
        ...files,
        'package.json': { name: 'shop', callerinfo: { load: 'used' } },
        'src/a.js': OPEN,
        'src/b.js': OPEN,
        'src/main.js': `${APP['src/main.js']} import * as a from './a.js'; import * as b from './b.js'; console.log(a, b);`,
      });
      const { stdout, stderr } = attempt(command, app);
      expect((stdout + stderr).match(/\w+\.js:\d+:\d+: .* open.*?\./g)).toEqual([
        'a.js:1:122: 2 reads are open, so the bundle has all 10 texts of the package in every locale, 1 kB.',
      ]);
      expect(
        contentsOf(app, /\.js$/)
          .match(/de:(cart|unread)\b/g)
          .sort(),
      ).toEqual(['de:cart', 'de:unread']);
    },
  );

  test('a page with many texts and no setting is told of "split", once', async () => {
    const texts = (tag) => [`resources/more.${tag}.json`, { long: 'a'.repeat(51_000) }];
    const app = await createShop({
      ...vite(),
      ...Object.fromEntries(['en', 'fr', 'de', 'ja'].map(texts)),
    });
    const adviceWith = (callerinfo, flags = '') => {
      write(app, { 'package.json': { name: 'shop', callerinfo } });
      const { stdout, stderr } = attempt(`npx vite build ${flags}`, app);
      return (stdout + stderr).match(/package\.json: .*/g);
    };
    expect(adviceWith({})).toEqual([expect.stringMatching(/205 kB in 5 locales.*"load": "split"/)]);
    expect([adviceWith({ load: 'eager' }), adviceWith({}, '--ssr src/main.js')]).toEqual([
      null,
      null,
    ]);
  });
});
