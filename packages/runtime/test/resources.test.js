const { gzipSync } = require('node:zlib');
const { buildSync } = require('esbuild');
const runtime = require('@callerinfo/runtime');
const { cldrParents } = require('@callerinfo/runtime/internal');

const { callerResources, createResources, getLocale, resources, setLocale, t } = runtime;

afterEach(() => setLocale(undefined));

test.each([
  [undefined, undefined],
  ['', undefined],
  ['PT_br', 'pt-BR'],
  ['iw-IL', 'he-IL'],
  ['zh-CHT', 'zh-Hant'],
  ['de-u-nu-arab', 'de-u-nu-arab'],
])('after setLocale(%j) the locale is %j', (tag, expected) => {
  setLocale('ja');
  setLocale(tag);
  expect(getLocale()).toBe(expected);
});

test.each(['*', 'fr, en;q=0.8', 42])('%j is refused as a locale, and the old one stays', (tag) => {
  setLocale('ja');
  expect(() => setLocale(tag)).toThrow(/is not a locale tag/);
  expect(getLocale()).toBe('ja');
});

const WITH_FILE = createResources({}, { files: { a: 'A' } });

test.each([
  ['t', () => t('a')],
  ['string', () => resources().string('a')],
  ['raw', () => callerResources().inSet('errors').inLocale('fr').raw('a')],
  ...['bytes', 'textSync', 'assetUrl', 'has', 'list'].map((method) => [
    method,
    () => callerResources()[method]('a'),
  ]),
  ['a key that the fallback lacks', () => callerResources().orElse(WITH_FILE).string('a')],
])('%s names the usual causes when the call was not compiled', async (_, lookup) => {
  const error = await (async () => lookup())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(runtime.UnknownCallerError);
  expect(error).not.toBeInstanceOf(runtime.MissingResourceError);
  expect(error.message).toMatch(/"a".*file was not compiled.*docs\/hosts\.md.*passed as a value/);
});

test('an unknown caller is passed over for the resources that orElse joins it with', () => {
  const unknown = callerResources();
  const joined = [
    unknown.orElse(WITH_FILE),
    WITH_FILE.orElse(unknown),
    unknown.orElse(unknown.orElse(WITH_FILE)),
  ];
  for (const from of joined) {
    expect([from.textSync('a'), from.has('b'), from.list(''), from.raw('b')]).toEqual([
      'A',
      false,
      ['a'],
      undefined,
    ]);
  }
});

test.each(
  'string raw inSet inLocale orElse bytes text url bytesSync textSync assetUrl has list'.split(' '),
)('%s says what to write when it is taken off its resources', async (name) => {
  const { [name]: method } = WITH_FILE;
  for (const receiver of [undefined, { [name]: method }]) {
    await expect((async () => method.call(receiver, 'a'))()).rejects.toThrow(
      /as in from\.string\(key\)/,
    );
  }
});

describe('createResources', () => {
  const from = createResources({
    '': { cart: { title: 'Cart' }, ['__proto__']: 'Prototype', broken: '{' },
    en: { files: '{n, plural, one {# file} other {# files}}' },
    es_419: { 'cart.title': 'Carrito' },
  });

  test.each([
    ['es-MX', 'cart.title', 'Carrito'],
    ['es-ES', 'cart.title', 'Cart'],
    ['de', 'files', '1.200 files'],
    ['und', 'cart.title', 'Cart'],
    ['en', '__proto__', 'Prototype'],
    ['en', 'broken', '{'],
  ])('in %s, %s is %s', (locale, key, expected) => {
    setLocale(locale);
    expect(t(key, { n: 1200 }, from)).toBe(expected);
  });

  test('an entry that is not text is named', () => {
    expect(() => createResources({ en: { a: { b: 1 } } })).toThrow(/"a\.b" must be a string/);
  });

  test.each([
    ['cart.titel', 'cart.title'],
    ['Files', 'files'],
    ['something else', undefined],
  ])('the key nearest to %s is %s', (key, nearest) => {
    expect(() => from.string(key)).toThrow(expect.objectContaining({ key, nearest }));
  });
});

test('the parent locales are those of the installed CLDR; scripts/update-cldr.js renews them', () => {
  const { parentLocale } = require('cldr-core/supplemental/parentLocales.json').supplemental
    .parentLocales;
  const { 'no-NO': byTruncation, 'zh-Hant-MO': macao, ...others } = parentLocale;
  expect([byTruncation, macao]).toEqual(['no', 'zh-Hant-HK']);
  const stated = Object.entries(others).filter(([, parent]) => parent !== 'und');
  expect(cldrParents).toEqual({ ...Object.fromEntries(stated), 'zh-MO': 'zh-HK' });
});

test.each([
  ['sites alone', 700, 'caller', 'site'],
  [
    'lookup with plurals',
    3000,
    't, setLocale',
    'site, eagerSource, messages, view, argument, plural, count',
  ],
])('a bundle with %s stays within %d bytes', (_, limit, names, generated) => {
  const contents = `export { ${names} } from '@callerinfo/runtime';
    export { ${generated} } from '@callerinfo/runtime/v1';`;
  const stdin = { contents, resolveDir: __dirname };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(limit);
});
