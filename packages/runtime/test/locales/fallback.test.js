// The setting `fallback`, and the list of a package's locales.
const fs = require('node:fs');
const path = require('node:path');
const {
  loadLocale,
  matchLocale,
  overrideResources,
  shippedLocales,
} = require('@callerinfo/runtime');
const { build, refusal } = require('../../../resource-compiler/test/package-fixture');

const FILES = {
  'strings.json': { a: 'en', b: 'en', c: 'en', d: 'en', n: '{n, plural, one {one} other {more}}' },
  'strings.eu.json': { a: 'eu' },
  'strings.es.json': { a: 'es', b: 'es' },
  'strings.fr.json': { b: 'fr', c: 'fr', n: '{n, plural, one {un} other {plus}}' },
  'files/note.es.txt': 'nota',
  'files/note.txt': 'note',
};
const textsIn = (from, tag) => [...'abcd'].map((key) => from.inLocale(tag).string(key)).join(' ');

test.each([
  [undefined, 'eu', 'eu en en en'],
  [{ eu: 'es' }, 'eu', 'eu es en en'],
  [{ eu: 'es' }, 'eu-ES', 'eu es en en'],
  [{ EU: 'es_MX' }, 'eu', 'eu es en en'],
  [{ eu: ['es', 'fr'] }, 'eu', 'eu es fr en'],
  [{ eu: ['fr', 'es'] }, 'eu', 'eu fr fr en'],
  [{ eu: 'es', 'eu-FR': 'fr' }, 'eu-FR', 'eu fr fr en'],
  [{ eu: 'es', es: ['fr', 'eu'] }, 'eu', 'eu es fr en'],
  [{ ca: 'es' }, 'ca', 'es es en en'],
  [{ eu: 'es' }, 'fr', 'en fr fr en'],
])('with the fallback %j, %s has %s', (fallback, tag, expected) => {
  expect(textsIn(build(FILES, { fallback }).from(), tag)).toBe(expected);
});

test('it holds for files, and a plural follows the language of its text', async () => {
  const basque = build(FILES, { fallback: { eu: ['es', 'fr'] } })
    .from()
    .inLocale('eu');
  expect([await basque.text('note.txt'), basque.string('n', { n: 0 })]).toEqual(['nota', 'un']);
});

test('loadLocale brings the locales that it names', async () => {
  const from = build(FILES, { fallback: { eu: 'es' }, load: 'lazy' }).from();
  await loadLocale('eu');
  expect(textsIn(from, 'eu')).toBe('eu es en en');
});

test('matchLocale follows it, after the locale itself and before the next wish', () => {
  const from = build(FILES, { fallback: { ca: ['it', 'es'], eu: 'fr' } }).from();
  const headers = ['ca-ES, fr', 'eu', 'ca, es;q=0, fr;q=0.5', 'gl'];
  expect(headers.map((one) => matchLocale(one, from))).toEqual(['es', 'eu', 'fr', undefined]);
});

test('only a package that sets it imports its code', () => {
  const indexOf = (settings) =>
    fs.readFileSync(path.join(build(FILES, settings).root, '.callerinfo/index.mjs'), 'utf8');
  expect(
    [indexOf({}), indexOf({ fallback: { eu: 'es' } })].map((one) => /chainWith/.test(one)),
  ).toEqual([false, true]);
});

test('one that leads to no texts is reported', () => {
  expect(build(FILES, { fallback: { eu: 'se', ca: 'es-AR' } }).warnings).toMatchObject([
    { file: 'package.json', message: expect.stringMatching(/leads to se, .*Name one of: en, /) },
  ]);
});

test.each(['es', ['es'], { eu: 1 }, { eu: ['es', 'Spanish!'] }, { 'no tag': 'es' }])(
  'the value %j is refused',
  (fallback) => {
    expect(refusal(FILES, { fallback }).message).toMatch(
      /^package\.json:1:\d+: callerinfo\.fallback must be/,
    );
  },
);

describe('shippedLocales', () => {
  test.each(['eager', 'lazy'])('has the neutral one first, under %s', (load) => {
    const from = build({ ...FILES, 'files/a.de.txt': '' }, { load, neutralLocale: 'fi' }).from();
    expect(shippedLocales(from)).toEqual(['fi', 'de', 'es', 'eu', 'fr']);
  });

  test('keeps to the setting `locales`, and counts overrides once', () => {
    const from = build(FILES, { locales: ['fr'] }).from();
    const ends = ['ar', 'fr'].map((tag) => overrideResources('shop', tag, { a: tag }));
    expect(shippedLocales(from)).toEqual(['en', 'ar', 'fr']);
    for (const end of ends) end();
    expect(shippedLocales(from)).toEqual(['en', 'fr']);
  });

  test('without a caller it says so', () => {
    expect(() => [undefined].map(shippedLocales)).toThrow(/No caller for "shippedLocales"/);
  });
});
