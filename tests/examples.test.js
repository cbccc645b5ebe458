const fs = require('node:fs');
const path = require('node:path');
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
    'shutdown-guard',
    ['onIdle came too late: onSignal shut it down at recipes/shutdown-guard/main.ts:6:10'],
  ],
])('the %s recipe prints its result', (name, expected) => {
  expect(recipe(name)).toEqual(expected);
});
