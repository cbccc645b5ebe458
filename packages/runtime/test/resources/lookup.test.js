const fs = require('node:fs');
const path = require('node:path');
const runtime = require('@callerinfo/runtime');
const {
  build,
  load,
  makePackage,
  thrownBy,
} = require('../../../resource-compiler/test/package-fixture');

const { MissingResourceError, onMissing, overrideResources, setLocale, t } = runtime;

describe('a key is looked up in the file, its folders and then the package', () => {
  let from;
  beforeAll(() => {
    ({ from } = build({
      'strings.json': { title: 'package', help: 'Help', total: 'Total', checkout: 'Check out' },
      'strings.fr.json': { title: 'paquet', help: 'Aide', total: 'Somme' },
      'cart/strings.json': { total: 'Cart total' },
      'cart/strings.fr.json': { title: 'dossier' },
      'cart/checkout.fr.json': { title: 'fichier' },
      'errors.properties': 'title=Error\ngone=Gone',
      'cart/errors.fr.properties': 'title=Erreur du panier',
    }));
  });

  test.each([
    ['a file sees its own table first', 'src/cart/checkout.ts', 'title', 'fichier'],
    ['its neighbour sees the folder', 'src/cart/list.tsx', 'title', 'dossier'],
    ['a deeper file walks upward', 'src/cart/a/b/c.js', 'title', 'dossier'],
    ['another folder sees the package', 'src/cartoon/checkout.ts', 'title', 'paquet'],
    ['a file outside the source root sees the package', 'test/cart/checkout.ts', 'title', 'paquet'],
    ['each key falls back by itself', 'src/cart/checkout.ts', 'help', 'Aide'],
    ['a near neutral text beats a far translation', 'src/cart/list.ts', 'total', 'Cart total'],
  ])('%s', (_, file, key, expected) => {
    setLocale('fr-CA');
    expect(t(key, undefined, from(file))).toBe(expected);
  });

  test('a named set walks the folders too, and never the default set', () => {
    const errors = from('src/cart/checkout.ts').inSet('errors').inLocale('fr');
    expect(['title', 'gone', 'help'].map((key) => errors.raw(key))).toEqual([
      'Erreur du panier',
      'Gone',
      undefined,
    ]);
  });

  test('one object follows the locale of the moment, unless it is fixed', () => {
    const current = from();
    const fixed = current.inLocale('fr');
    const seen = [undefined, 'fr', 'de'].map((locale) => {
      setLocale(locale);
      return `${current.string('help')} ${fixed.string('help')}`;
    });
    expect(seen).toEqual(['Help Aide', 'Aide Aide', 'Help Aide']);
  });

  test('a miss names the key, the site, what was tried and the nearest key', () => {
    const error = thrownBy(() => from('src/cart/list.ts').inLocale('de-AT').string('chekout'));
    expect(error).toBeInstanceOf(MissingResourceError);
    expect(error.message).toBe(
      'No resource "chekout" for shop/src/cart/list.ts:12:5. Tried cart/list, cart/strings, strings in de-AT, de, de-DE, en. Did you mean "checkout"?',
    );
  });

  test('onMissing supplies a text, or only watches', () => {
    onMissing((error) => (error.key === 'known' ? `[${error.caller.line}]` : undefined));
    expect(from().string('known')).toBe('[12]');
    expect(() => from().string('other')).toThrow(MissingResourceError);
  });

  test('another package is reached only through orElse', () => {
    const other = build({
      'strings.json': { help: 'x', extra: 'Extra' },
      'fr.json': { extra: 'En plus' },
    });
    expect(from().raw('extra')).toBeUndefined();
    const both = from().orElse(other.from());
    expect([both.string('help'), both.string('extra')]).toEqual(['Help', 'Extra']);
    expect(both.inLocale('fr').string('extra')).toBe('En plus');
  });

  test.each([
    ['rewords every level', ['fr', { title: 'mine' }], 'fr', 'title', 'mine'],
    ['adds a language', ['es-419', { help: 'Ayuda' }], 'es-MX', 'help', 'Ayuda'],
    ['rewords the neutral text', ['en', { help: 'mine' }], undefined, 'help', 'mine'],
    ['leaves a better translation alone', ['en', { help: 'mine' }], 'fr', 'help', 'Aide'],
    ['stays in its set', ['fr', { title: 'mine' }, 'errors'], 'fr', 'title', 'fichier'],
  ])('an override %s, until it is taken back', (_, override, locale, key, expected) => {
    setLocale(locale);
    const seen = from('src/cart/checkout.ts');
    const before = seen.string(key);
    const undo = overrideResources('shop', ...override);
    const undoOther = overrideResources('another-package', 'fr', { [key]: 'wrong' });
    const during = seen.string(key);
    undo();
    undoOther();
    expect([during, seen.string(key)]).toEqual([expected, before]);
  });
});

test.each([
  ['de-AT', 'de-AT de de-DE', 'de-CH'],
  ['ja', 'ja ja-JP', ''],
  ['es-MX', 'es-MX es-419 es es-ES', 'es-AR'],
  ['pt-AO', 'pt-AO pt-PT pt pt-BR', ''],
  ['zh-TW', 'zh-TW zh-Hant', 'zh zh-Hans zh-CN'],
  ['zh-MO', 'zh-MO zh-Hant-HK zh-Hant zh-TW', 'zh'],
  ['zh-CN', 'zh-CN zh-Hans zh', 'zh-Hant zh-TW'],
  ['sr-Latn-RS', 'sr-Latn-RS sr-Latn', 'sr sr-RS sr-Cyrl'],
  ['nb-NO', 'nb-NO nb no', 'nn'],
  ['uz', 'uz uz-Latn-UZ', 'uz-Cyrl-UZ'],
  ['en-AT', 'en-AT en-150 en-001', 'en-GB'],
])('%s tries %s, then neutral', (request, chain, never) => {
  const tried = chain.split(' ');
  const keys = [...tried, 'neutral'].map((_, index) => `key${index}`);
  // The file at position n has the first n + 1 keys, so each key tells who came first.
  const file = (tag, count) => Object.fromEntries(keys.slice(0, count).map((key) => [key, tag]));
  const { from } = build({
    'strings.json': file('neutral'),
    ...Object.fromEntries(tried.map((tag, index) => [`${tag}.json`, file(tag, index + 1)])),
    ...Object.fromEntries((never.match(/\S+/g) ?? []).map((tag) => [`${tag}.json`, file(tag)])),
  });
  expect(keys.map((key) => from().inLocale(request).string(key))).toEqual([...tried, 'neutral']);
});

test('plural forms follow the table, and numbers the request', () => {
  const { from } = build({ 'strings.json': { n: '{n, plural, one {# file} other {# files}}' } });
  expect(from().inLocale('fr').string('n', { n: 1.5 })).toBe('1,5 files');
});

test('files that name the neutral locale are neutral too, and win', () => {
  const files = { 'strings.json': { a: 'bare', b: 'bare' }, 'strings.de.json': { a: 'named' } };
  const { from, warnings } = build(files, { neutralLocale: 'de' });
  const japanese = from().inLocale('ja');
  expect([japanese.string('a'), japanese.string('b'), warnings]).toEqual(['named', 'bare', []]);
});

test.each([
  [false, ''],
  [true, 'Help'],
])('with emptyIsMissing %s, an empty translation gives "%s"', (emptyIsMissing, expected) => {
  const { from } = build({ 'en.json': { a: 'Help' }, 'fr.json': { a: '' } }, { emptyIsMissing });
  expect(from().inLocale('fr').string('a')).toBe(expected);
});

test('the folders and the default set can be renamed', () => {
  const settings = { resources: '.\\i18n\\', sourceRoot: '.', defaultSet: 'Resources' };
  const files = { 'i18n/Resources.json': { a: 'top' }, 'i18n/app/Resources.json': { a: 'app' } };
  const { from } = load(makePackage(files, settings));
  expect([from('main.js').string('a'), from('app/main.js').string('a')]).toEqual(['top', 'app']);
});

test('a folder with no package.json and no resources gets a module whose lookups miss', () => {
  const root = makePackage({});
  fs.rmSync(path.join(root, 'package.json'));
  const { from, inputs } = load(root);
  expect(() => from().string('a')).toThrow(MissingResourceError);
  expect(inputs).toEqual([path.join(root, 'package.json'), path.join(root, 'resources')]);
});

test('the nearest key is looked for only when it is read', () => {
  const from = build({ 'strings.json': { title: 'A' } }).from();
  from.string('title');
  const keys = jest.spyOn(Map.prototype, 'keys');
  let error;
  onMissing((missing) => void (error = missing));
  expect(thrownBy(() => from.string('titel')) === error).toBe(true);
  const before = keys.mock.calls.length;
  const read = [error.nearest, error.message, { ...error }.nearest];
  const after = keys.mock.calls.length;
  keys.mockRestore();
  expect([before, after, read]).toEqual([
    0,
    1,
    ['title', expect.stringMatching(/Did you mean "title"/), 'title'],
  ]);
});

describe('packaged files', () => {
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  let from;
  beforeAll(() => {
    ({ from } = build({
      'files/logo.png': everyByte,
      'files/logo.fr.png': 'fr',
      'files/de/logo.png': 'de',
      'files/flags/fr.svg': '<svg/>',
      'files/broken.json': '{',
      'files/wide.txt': Buffer.from('\ufeffcafé €', 'utf16le'),
      'files/western.txt': Buffer.from('caf\xe9 \x80', 'latin1'),
      'files/marked.txt': '\ufeffcafé €',
    }));
  });

  test('every byte comes back, in a copy of its own', async () => {
    (await from().bytes('logo.png')).fill(0);
    expect([...(await from().bytes('logo.png'))]).toEqual([...everyByte]);
  });

  test.each([
    ['logo.png', 'fr-CA', 'fr'],
    ['logo.png', 'de', 'de'],
    ['flags/fr.svg', 'ja', '<svg/>'],
    ['broken.json', 'en', '{'],
    ['wide.txt', 'en', 'café €'],
    ['western.txt', 'en', 'café €'],
    ['marked.txt', 'en', 'café €'],
  ])('%s in %s reads %s', async (file, locale, expected) => {
    expect(await from().inLocale(locale).text(file)).toBe(expected);
  });

  test('a URL carries the file and its type', async () => {
    expect(await from().url('flags/fr.svg')).toBe(`data:image/svg+xml;base64,${btoa('<svg/>')}`);
  });

  test.each([
    ['a.PNG', 'image/png'],
    ['a.ico', 'image/x-icon'],
    ['a.xml', 'application/xml'],
    ['a.ics', 'text/calendar;charset=utf-8'],
    ['a.constructor', 'application/octet-stream'],
  ])('the type of %s is %s', async (name, type) => {
    const { from } = build({ [`files/${name}`]: 'a' });
    expect(await from().url(name)).toBe(`data:${type};base64,${btoa('a')}`);
  });

  test.each(['../../package.json', 'constructor', 'logo.pgn'])(
    '%s cannot be named',
    async (file) => {
      await expect(from().bytes(file)).rejects.toBeInstanceOf(MissingResourceError);
    },
  );
});
