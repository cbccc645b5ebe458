const fs = require('node:fs');
const path = require('node:path');
const { withEsbuild } = require('../packages/core/test/support/hosts');
const { project } = require('../packages/core/test/support/project');
const { ROOT, run } = require('./support/commands');

const recipe = (name, env) =>
  run(`node examples/recipes/run.js ${name}`, ROOT, env).trimEnd().split('\n');

test('the shop prints the same from Babel output and from a minified bundle', () => {
  const [, plain, minified] = run('node run.js', path.join(ROOT, 'examples/shop')).split(
    /\n### .*\n\n/,
  );
  expect(plain.split('\n').filter(Boolean)).toEqual([
    'info src/basket.ts:10 Basket.add: added sencha',
    'info src/basket.ts:10 Basket.add: added oolong',
    '== Tea shop == [UI Kit]',
    '2 tins in your basket -> Check out',
    'shop version 1.4.2',
    '== Maison de thé == [Kit d’interface]',
    'Boîtes dans votre panier : 2 -> Commander',
    'shop, version 1.4.2',
    '== お茶の店 == [UIキット]',
    'かごに2缶 -> レジに進む',
    'shop バージョン 1.4.2',
  ]);
  expect(minified).toBe(plain);
  expect(
    fs.readFileSync(path.join(ROOT, 'examples/shop/dist/bundle.min.js'), 'utf8'),
  ).not.toContain(ROOT);
});

test('tracing shows debug calls in development', () => {
  expect(recipe('tracing')).toEqual([
    '> checkout',
    '  > total',
    '    tracing/main.ts:5 adding 2 prices',
    '  < total',
    '  tracing/main.ts:11 the total is 7',
    '  > total',
    '    tracing/main.ts:5 adding 1 prices',
    '  < total',
    '< checkout',
  ]);
});

test('and drops them, with their arguments, in production', () => {
  expect(recipe('tracing', { NODE_ENV: 'production' })).toEqual([
    '> checkout',
    '  > total',
    '  < total',
    '< checkout',
  ]);
});

test.each([
  ['assertions', ['amount <= balance is false in withdraw (recipes/assertions/main.ts:4:3)']],
  ['external-resource', ['C E G at volume 0.5, made at player/main.ts:3:15']],
  ['test-data', ['customer.txt: a customer with three orders', 'currency.txt: EUR']],
  [
    'migrations',
    [
      'CREATE TABLE invoices (id INTEGER PRIMARY KEY);',
      'ALTER TABLE invoices ADD COLUMN total INTEGER;',
      '2 applied',
      '0 applied',
    ],
  ],
  [
    'mail',
    [
      'Welcome, Tea & Co',
      '<p>The account of Tea &amp; Co is ready.</p>',
      '<small>Sent to tea@example.com</small>',
      'Bienvenue, Tea & Co',
      '<p>Le compte de Tea &amp; Co est prêt.</p>',
      '<small>Envoyé à tea@example.com</small>',
    ],
  ],
  [
    'shutdown-guard',
    ['onIdle came too late: onSignal shut it down at recipes/shutdown-guard/main.ts:6:10'],
  ],
])('the %s recipe prints its result', (name, expected) => {
  expect(recipe(name)).toEqual(expected);
});

test("the icon recipe shows the app's picture for each language", () => {
  const pictures = recipe('icons').map((html) => new URL(/<img src="(.*?)"/.exec(html)[1]));
  expect(pictures.map((url) => />(\w)</.exec(fs.readFileSync(url, 'utf8'))[1])).toEqual(['B', 'G']);
});

describe('libraries whose users may lack the plugin', () => {
  const app = path.join(ROOT, 'examples/plugin-optional');
  const { scripts } = JSON.parse(fs.readFileSync(path.join(app, 'package.json'), 'utf8'));
  const LOGGED = [
    '{"level":"info","at":"plugin-optional/src/main.js:9:5","shop":"Tea shop","text":"open until 18"}',
    '{"level":"warn","at":"plugin-optional/src/main.js:10:5","shop":"Tea shop","left":2,"text":"few tins left"}',
  ];
  const WITH_PLUGIN = [
    ...LOGGED,
    'Order two tins? [Order] [Cancel]',
    'Commander deux boîtes ? [Commander] [Annuler]',
    '',
  ];

  test('work without it', () => {
    expect(run(scripts.start, app).split('\n')).toEqual([
      ...LOGGED,
      'Order two tins? [OK] [Cancel]',
      'Commander deux boîtes ? [D’accord] [Annuler]',
      '',
    ]);
  });

  test('need no stack with it', () => {
    const env = { NODE_OPTIONS: '--import "data:text/javascript,delete Error.captureStackTrace"' };
    expect(run(scripts['start:plugin'], app, env).split('\n')).toEqual(WITH_PLUGIN);
  });

  test('code that was compiled against the logger runs against a version without tags', () => {
    const user = project({
      'main.js': `import { createLogger } from 'tiny-logger';
        const log = createLogger(); log.info('a', 1); log.warn({ b: 2 }); log.child({}).info('c');`,
    }).link('node_modules/tiny-logger', path.join(ROOT, 'examples/tiny-logger'));
    const { code, metadata } = user.compile('main.js');
    expect(metadata.callerinfo.sites.map(({ action }) => action)).toEqual(Array(3).fill('track'));
    fs.rmSync(user.path('node_modules/tiny-logger'));
    user.write({
      'out.cjs': code,
      'node_modules/tiny-logger/index.js': `const print = (...all) => console.log(JSON.stringify(all));
        exports.createLogger = () => ({ info: print, warn: print, child: exports.createLogger });`,
    });
    expect(run('node out.cjs', user.root)).toBe('["a",1]\n[{"b":2}]\n["c"]\n');
  });
});

describe('the shop, with one translation spoilt', () => {
  const shop = path.join(ROOT, 'examples/shop');

  /** What it prints for the basket in Japanese, or why it was not built. */
  async function spoilt(basket) {
    const app = project({}).link('node_modules/ui-kit', path.join(ROOT, 'examples/ui-kit'));
    for (const name of ['package.json', 'resources', 'src']) {
      fs.cpSync(path.join(shop, name), app.path(name), { recursive: true });
    }
    app.write({
      'resources/strings.ja.json': { basket },
      'src/main.ts': `import { setLocale } from '@callerinfo/runtime'; import { logger } from 'ui-kit'; import { Basket } from './basket';
        setLocale('ja'); export default new Basket(logger).render(); setLocale(undefined);`,
    });
    return withEsbuild(app, 'src/main.ts').then(
      ({ result }) => result,
      ({ message }) => message,
    );
  }

  test.each([
    'かごに{0缶',
    '{0, plural, one {#缶}}',
    'かごに{count}缶',
    'かごに<b>{0}</b>缶',
    "l'{0}",
    "l'<b>{0}</b> x",
    '{0, plural, =9 {九} other {}}',
    'かごに%d缶',
    'かごに%{name}缶',
    'かごに{{count}}缶',
    '{0} tin | {0} tins',
    '@:title',
  ])('is not built with %j', async (text) => {
    expect(await spoilt(text)).toMatch(/strings\.ja\.json:1:2: "basket" .*Under "strict"/);
  });

  test.each([
    [null, '0 tins in your basket -> Check out'],
    ['かご', 'かご -> Check out'],
  ])('shows a whole text with %j', async (text, shown) => {
    expect(await spoilt(text)).toBe(shown);
  });
});
