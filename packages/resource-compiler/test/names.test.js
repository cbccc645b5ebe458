const { build, load, makePackage, refusal, thrownBy } = require('./package-fixture');

const content = (name) => (/\.json$/i.test(name) ? { key: name } : `key=${name}`);
const filesCalled = (names) => Object.fromEntries(names.map((name) => [name, content(name)]));

test.each([
  ['errors.fr.json', 'errors', 'fr'],
  ['fr/errors.json', 'errors', 'fr'],
  ['fr/errors.fr.json', 'errors', 'fr'],
  ['fr/cart/errors.json', 'cart/errors', 'fr'],
  ['cart/fr/errors.json', 'cart/errors', 'fr'],
  ['fr.json', 'strings', 'fr'],
  ['fr.JSON', 'strings', 'fr'],
  ['my_errors_fr_CA.properties', 'my_errors', 'fr-CA'],
  ['errors_sr_Latn_RS.properties', 'errors', 'sr-Latn-RS'],
  ['errors.PT_br.json', 'errors', 'pt-BR'],
  ['errors_iw.properties', 'errors', 'he'],
  ['errors.zh-CHS.json', 'errors', 'zh-Hans'],
  ['errors.fil.json', 'errors', 'fil'],
  ['errors.es-419.json', 'errors', 'es-419'],
  ['errors.ca-ES-valencia.json', 'errors', 'ca-ES-valencia'],
  ['id.fr.json', 'id', 'fr'],
  ['user_id.json', 'user_id', 'en'],
  ['ui/errors.json', 'ui/errors', 'en'],
  ['app.json', 'app', 'en'],
  ['nav.json', 'nav', 'en'],
  ['my-cart.json', 'my-cart', 'en'],
  ['my-account.json', 'my-account', 'en'],
  ['__proto__.json', '__proto__', 'en'],
])('%s is the set %s in %s', (name, set, locale) => {
  const { from, locales } = build(filesCalled([name]));
  expect([locales, from().inSet(set).inLocale(locale).raw('key')]).toEqual([[locale], name]);
});

describe('a name that reads two ways is refused, and callerinfo.locales settles it', () => {
  test.each([
    [['it/strings.fr.json'], [], 'it/strings'],
    [['fr/id.json'], [], 'id'],
    [['id.json', 'id.fr.json'], [], 'id'],
    [['user_id.properties', 'user_id_fr.properties'], [], 'user_id'],
    [['it/strings.json', 'fr/strings.json'], ['src/it/desk.ts'], 'it/strings'],
    [['id.json', 'fr.json'], ['src/id.ts'], 'id'],
  ])('%j beside %j', (names, sources, set) => {
    const files = filesCalled([...names.map((name) => `resources/${name}`), ...sources]);
    expect(thrownBy(() => load(makePackage(files))).message).toMatch(
      /^resources\/.* reads two ways: .*callerinfo\.locales/,
    );
    const { from } = load(makePackage(files, { locales: ['fr'] }));
    const texts = ['en', 'fr'].map((locale) => from().inSet(set).inLocale(locale).raw('key'));
    expect(texts).toContain(`resources/${names[0]}`);
  });

  test('two listed locales in one name need a new name', () => {
    const { message } = refusal(filesCalled(['fr/de.json']), { locales: ['fr', 'de'] });
    expect(message).toMatch(/could be fr or de\. Rename/);
  });
});

test.each([
  [['strings.json', 'strings.fr.json', 'strings.de.json']],
  [['en.json', 'fr.json', 'de.json']],
  [['en/strings.json', 'fr/strings.json', 'de/strings.json']],
  [['strings.json', 'fr/strings.fr.json', 'de/strings.de.json']],
  [['m.properties', 'm_fr.properties', 'm_de.properties', 'm_de_FR.properties']],
])('locales ships only the first two of %j', (names) => {
  const { locales, keyCount, inputs } = build(filesCalled(names), { locales: ['FR'] });
  expect([locales, keyCount]).toEqual([['en', 'fr'], 1]);
  expect(inputs.filter((file) => /resources.*\.\w+$/.test(file.split('package-')[1]))).toHaveLength(
    2,
  );
});

test('locales can name a locale that would not be recognised', () => {
  const { from } = build(filesCalled(['en.json', 'qps-ploc.json']), { locales: ['qps-ploc'] });
  expect(from().inLocale('qps-ploc').raw('key')).toBe('qps-ploc.json');
});

test.each([
  ['unknown-locale', ['strings.json', 'strings.jp.json']],
  ['no-neutral', ['en-US.json', 'fr.json']],
  ['duplicate-key', ['strings.json', 'strings.properties']],
])('there is a warning, %s, for %j', (code, names) => {
  expect(build(filesCalled(names)).warnings).toMatchObject([{ code }]);
});

test('stray files do no harm', () => {
  const strays = ['.DS_Store', '._strings.json', 'Resources.Designer.cs', 'README.md', 'en.json~'];
  const { keyCount, warnings } = build({
    'strings.json': { a: 'A' },
    ...Object.fromEntries(strays.map((name) => [name, '\0{'])),
  });
  expect([keyCount, warnings]).toEqual([1, []]);
});
