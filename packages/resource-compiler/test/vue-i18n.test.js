// The syntax `vue-i18n`, held against that library.
const fs = require('node:fs');
const fc = require('fast-check');
const { createI18n } = require('vue-i18n');
const { rich } = require('@callerinfo/runtime');
const { build } = require('./package-fixture');

const SETTINGS = { syntax: 'vue-i18n' };

test('generated catalogs give the same texts', () => {
  const PIECES = [
    'a ',
    'é.',
    '%',
    '{name}',
    '{ count }',
    '{n}',
    '{0}',
    '{1}',
    "{'@'}",
    "{'{'}",
    "{'\\u00e9|'}",
  ];
  const text = (linked) => {
    const links = linked.flatMap((key) => [
      `@:${key} `,
      `@.upper:${key} `,
      `@.lower:{'${key}'}`,
      `@.capitalize:${key} `,
    ]);
    const form = fc.array(fc.constantFrom(...PIECES, ...links), { minLength: 1, maxLength: 3 });
    return fc
      .array(form, { minLength: 1, maxLength: 4 })
      .map((all) => all.map((one) => one.join('')).join(' | '));
  };
  const table = (requiredKeys) =>
    fc.record(
      { leaf: text([]), mid: text(['leaf', 'none']), top: text(['mid', 'leaf']) },
      { requiredKeys },
    );
  const VALUES = [
    undefined,
    3,
    ['x', 2],
    { name: { a: [1] } },
    { name: null, n: 2 },
    ...[0, 1, -1, 2, 7].map((count) => ({ count, n: 1, name: 'ß' })),
  ];
  const catalogs = fc.record({ en: table(['leaf', 'mid', 'top']), fr: table(['leaf', 'mid']) });
  for (const messages of fc.sample(catalogs, { seed: 24, numRuns: 60 })) {
    const from = build({ 'en.json': messages.en, 'fr.json': messages.fr }, SETTINGS).from();
    // A text that has fallen back shows others in the reader's language here, and in its own there.
    const calls = ['en', 'fr'].flatMap((locale) =>
      Object.keys(messages[locale]).flatMap((key) => VALUES.map((values) => [locale, key, values])),
    );
    const quiet = { missingWarn: false, fallbackWarn: false };
    const peer = createI18n({
      legacy: false,
      fallbackLocale: 'en',
      messages: JSON.parse(JSON.stringify(messages)),
      ...quiet,
    }).global;
    expect(
      calls.map(([locale, key, values]) => [
        messages[locale][key],
        values,
        from.inLocale(locale).string(key, values),
      ]),
    ).toEqual(
      calls.map(([locale, key, values]) => [
        messages[locale][key],
        values,
        peer.t(key, values ?? {}, { locale }),
      ]),
    );
  }
});

test('an object can fill a place in a list', () => {
  expect(
    build({ 'en.json': { a: 'Hi {0}' } }, SETTINGS)
      .from()
      .string('a', { 0: 'Ada' }),
  ).toBe('Hi Ada');
});

test('tags and objects pass through a link', () => {
  const from = build({ 'en.json': { a: 'See @:b', b: '<i>{what}</i>' } }, SETTINGS).from();
  expect(rich('a', { i: (all) => ({ i: all }), what: { x: 1 } }, from)).toEqual([
    'See ',
    { i: [{ x: 1 }] },
  ]);
});

test('what it refuses is reported, and so is a link to nothing', () => {
  const texts = { a: 'me@example.com', b: '{name', c: '@.snake:a', d: '@:none' };
  expect(build({ 'en.json': texts }, SETTINGS).warnings).toMatchObject([
    { code: 'message-syntax', keys: ['a', 'b', 'c'] },
    { code: 'missing-nested', keys: ['d'] },
  ]);
});

test('a module imports only the parts that it uses', () => {
  const { outputs } = build({ 'en.json': { a: '{name}' } }, SETTINGS);
  expect(
    fs.readFileSync(
      outputs.find((one) => one.endsWith('index.mjs')),
      'utf8',
    ),
  ).toContain('{ displayed, eagerSource, linkedSource, messages, view }');
});
