const fs = require('node:fs');
const { nativeRequire, plugin, presets } = require('../support/babel');
const { build } = require('../support/cases');
const { project } = require('../support/project');

const T = `import { t, resources, setLocale, callerResources } from '@callerinfo/runtime';`;

test("a library reads its caller's strings, in the current locale", () => {
  const app = project({
    'src/main.js': `${T} import { label, own } from 'kit'; import { inCart } from './cart/view';
      const all = () => [label('title'), own(), inCart()];
      export const neutral = all(); setLocale('fr-CA'); export const french = all(); setLocale('en');`,
    'src/cart/view.js': `import { label } from 'kit'; export const inCart = () => label('title');`,
    'resources/strings.json': { title: 'Shop' },
    'resources/strings.fr.resx': `<root><data name="title"><value>Boutique</value></data></root>`,
    'resources/cart/strings.fr.json': { title: 'Panier' },
    'kit/package.json': { name: 'kit', main: 'src/index.js' },
    'kit/src/index.js': `${T} export const label = (key, from = callerResources()) => from.string(key); export const own = () => label('title');`,
    'kit/resources/strings.json': { title: 'Kit' },
  }).link('node_modules/kit', 'kit');
  expect(app.run('src/main.js')).toEqual({
    neutral: ['Shop', 'Kit', 'Shop'],
    french: ['Boutique', 'Kit', 'Panier'],
  });
});

test("a package without resources gets an error that names the site, not another package's string", () => {
  const app = project({ 'main.js': `${T}\nt(String('title'));` });
  expect(() => app.run('main.js')).toThrow(/"title"[^]*app\/main\.js:2:1/);
});

test('a file that asks only for a Caller links no tables', () => {
  const { app, entry } = build({
    'src/main.ts': `$LIB log();`,
    'resources/strings.json': '{ broken',
  });
  expect(app.transform(entry).code).not.toContain('.callerinfo');
  expect(fs.existsSync(app.path('.callerinfo'))).toBe(false);
});

test('a malformed resource file stops the build with its place', () => {
  const app = project({ 'main.js': `${T} t('a');`, 'resources/strings.json': '{\n  "a" 1 }' });
  expect(() => app.transform('main.js')).toThrow(/resources\/strings\.json:2:7: /);
});

describe('the link to the tables', () => {
  const files = { 'resources/strings.json': { a: 'A' }, 'src/deep/main.js': `${T} t('a');` };
  const linkIn = ({ code }) => /["']([./]+callerinfo\/[^"']+)/.exec(code)[1];
  const moved = { ...files, 'package.json': { name: 'app', callerinfo: { outDir: 'dist/esm' } } };

  test.each([
    ['ESM', files, {}, '../../.callerinfo/index.mjs'],
    [
      'output that becomes CommonJS',
      files,
      { presets: [[presets.env, { modules: 'commonjs' }]] },
      '../../.callerinfo/index.cjs',
    ],
    [
      'CommonJS source',
      { ...files, 'src/deep/main.js': `require('@callerinfo/runtime').t('a');` },
      {},
      '../../.callerinfo/index.cjs',
    ],
    [
      'a deeper output folder',
      moved,
      { caller: { name: '@babel/cli' } },
      '../../../.callerinfo/index.mjs',
    ],
    [
      'the same package, run in place',
      moved,
      { caller: { name: 'babel-jest' } },
      '../../.callerinfo/index.mjs',
    ],
  ])('from %s', (_name, all, config, expected) => {
    expect(linkIn(project(all).transform('src/deep/main.js', config))).toBe(expected);
  });
});

test('React Compiler still memoises a component with a site', () => {
  const app = project({
    'main.jsx': `${T} export function Pay({ go }) { return <button onClick={() => go()}>{t('a')}</button>; }`,
    'resources/strings.json': { a: 'A' },
  });
  const compiler = [
    nativeRequire.resolve('babel-plugin-react-compiler'),
    { panicThreshold: 'all_errors' },
  ];
  const { code } = app.transform('main.jsx', { plugins: [compiler, plugin] });
  expect(code).toMatch(/const \$ = _c\(\d+\);[^]*t\(.a., (void 0|undefined), _from\(\)\)/);
});

test('the order of plugins does not matter', () => {
  const app = project({
    'main.ts': `${T}\nexport default (t as typeof t)?.('a');`,
    'resources/strings.json': { a: 'A' },
  });
  const lowering = () => ({
    visitor: {
      Program: (path) =>
        path.traverse({
          OptionalCallExpression: (call) => {
            call.node.optional = false;
            call.node.type = 'CallExpression';
          },
        }),
    },
  });
  for (const plugins of [
    [lowering, plugin],
    [plugin, lowering],
  ]) {
    expect(app.run('main.ts', { plugins }).default).toBe('A');
  }
});

describe('literal keys are checked', () => {
  const missing = (source) =>
    project({
      'src/main.js': `${T}\n${source}`,
      'resources/strings.json': { checkout: 'Pay' },
      'resources/strings.fr.json': { french: 'Oui' },
      'resources/errors.json': { lost: 'Lost' },
      'resources/cart/strings.json': { cart: 'Cart' },
    })
      .summary('src/main.js')
      .diagnostics.map(({ code, message }) => `${code}: ${message}`);

  test.each([
    `t('chekout');`,
    't(`chekout`);',
    `resources().string('chekout');`,
    `const own = resources().inLocale('fr'); own.string('chekout');`,
    `/** @resourceKey key */ const label = (n, key, from = callerResources()) => from.string(key); label(1, 'chekout');`,
  ])('in %s', (source) => {
    expect(missing(source)).toEqual([
      expect.stringMatching(/^missing-key: .*"chekout".*"checkout"/),
    ]);
  });

  test.each([`t('cart');`, `t('lost');`, `resources().inSet('errors').string('checkout');`])(
    'against what the file sees: %s',
    (source) => {
      expect(missing(source)).toHaveLength(1);
    },
  );

  test.each([
    `t('checkout'); t('french'); resources().inSet('errors').string('lost');`,
    `(key) => t(key);`,
    `(from = callerResources()) => [from.string('theirs'), t('theirs', {}, from), resources().orElse(from).string('theirs')];`,
    `(set) => resources().inSet(set).string('theirs');`,
  ])('but not in %s', (source) => {
    expect(missing(source)).toEqual([]);
  });
});

test('a file that is reached under another case gets its own table', () => {
  const app = project({
    'resources/strings.json': { title: 'Shop' },
    'resources/cart/strings.json': { title: 'Cart' },
    'src/cart/pay.js': `import { here, t } from '@callerinfo/runtime'; export const all = [t('title'), here().file];`,
  });
  // Where the disk heeds case, a link stands in for its not doing so.
  if (!require('node:fs').existsSync(app.path('Src'))) app.link('Src', 'src');
  expect(app.run('Src/cart/pay.js').all).toEqual(['Cart', 'src/cart/pay.js']);
});
