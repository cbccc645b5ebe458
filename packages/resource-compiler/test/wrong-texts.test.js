// Texts that parse and may still be wrong. Each gives the right text, or a finding of `check`.
const { review } = require('@callerinfo/resource-compiler/internal');
const { build, data, makePackage, resx } = require('./package-fixture');

const inResources = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, content]) => [`resources/${name}`, content]),
  );
const findingsIn = (files, settings, more) =>
  review(makePackage({ ...inResources(files), ...more }, settings)).map(
    ({ severity, code, file, message }) => `${severity} ${code} ${file.slice(10)}: ${message}`,
  );
const shown = (text, values, settings, locale = 'en') =>
  build({ [`${locale}.json`]: { a: text } }, { strict: true, neutralLocale: locale, ...settings })
    .from()
    .string('a', values);
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

const RUSSIAN = 'n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2';
const po = (rule, [id, plural], forms) =>
  `msgid ""\nmsgstr "Plural-Forms: nplurals=${forms.length}; plural=${rule};\\n"\n\nmsgid "${id}"\nmsgid_plural "${plural}"\n` +
  forms.map((form, index) => `msgstr[${index}] "${form}"\n`).join('');

describe('printf', () => {
  test.each([
    ['%c %c %s', [65, 'b', 'x'], 'A b x'],
    ['%r %r %s', ['a', 1, 'x'], `'a' 1 x`],
    [`%'d %'.2f %s`, [1234567, 1234.5, 'x'], '1,234,567 1,234.50 x'],
    ['%#x %#06X %#o %b %s', [255, 255, 8, 5, 'x'], '0xff 0X00FF 010 101 x'],
    ['%.*s|%*d|%*d|%s', [2, 'abc', 3, 1, -3, 1, 'x'], 'ab|  1|1  |x'],
    ['%2$.*1$f', [1, 2.25], '2.3'],
    ['%@ %v %q %j %s', ['a', 1, 'b', { c: 1 }, 'x'], 'a 1 "b" {"c":1} x'],
    ['%<PRIu64> %<PRIx32> %jd %hhu %E %s', [5e9, 255, 1, 2, 100, 'x'], '5000000000 ff 1 2 1E+2 x'],
    ['%(name)r', { name: 'a' }, `'a'`],
    ['%d|%.2f|%d', ['1,200', '12,50', '12'], '1,200|12,50|12'],
    ['%llu %x %u', [5e9, 2n ** 64n, -1], '5000000000 10000000000000000 4294967295'],
    [
      `100%correct, 100%'s, a%2c %5b and %3E, %bé: %s`,
      ['x'],
      `100%correct, 100%'s, a%2c %5b and %3E, %bé: x`,
    ],
    ['%c', undefined, '%c'],
  ])('%s', (text, values, expected) => {
    expect(shown(text, values, { syntax: 'printf' })).toBe(expected);
  });

  test('placeholders that have changed places are refused, unless they are numbered', () => {
    const findings = (text, strict) =>
      findingsIn(
        { 'en.json': { a: '%s has %d' }, 'fr.json': { a: text } },
        { syntax: 'printf', strict },
      );
    expect(findings('%d chez %s', true)).toEqual(matching(/^error placeholders fr.json: .*%2\$d/));
    expect(findings('%d chez %s', false)).toEqual(matching(/^warning placeholders/));
    expect([findings('%2$d chez %1$s', true), findings('%s a %s', true)]).toEqual([[], []]);
  });

  test('a form for many counts has to show the number', () => {
    const findings = (tag, rule, forms) =>
      findingsIn({ [`${tag}.po`]: po(rule, ['%d file', '%d files'], forms) }, { syntax: 'printf' });
    expect(findings('ru', RUSSIAN, ['один файл', '%d файла', '%d файлов'])).toEqual(
      matching(/plural-forms ru.po: .* leaves the number out of msgstr\[0\]/),
    );
    expect(findings('fr', 'n > 1', ['un fichier', '%d fichiers'])).toEqual([]);
  });
});

describe('icu', () => {
  test.each([
    ['{a, plural, one {#} other {by #}} {a, number} {a, number, #.0}', 'Ada', 'by Ada Ada Ada'],
    ['{a, plural, one {#} other {by #}}', '1200', 'by 1,200'],
    ['{a, date, ::yMd}', '2024-03-15T10:00:00Z', '3/15/2024'],
    ['{a, date, yyyy-MM}', '2024-03-15T10:00:00.5+02:00', '2024-03'],
    ['{a, date}', '2024-03-15T10:00:00', '2024-03-15T10:00:00'],
  ])('%s with %j', (text, a, expected) => expect(shown(text, { a })).toBe(expected));

  test('cases that were translated are found, and those that a language adds or lacks are not', () => {
    const select = (...cases) => ({
      a: `{g, select, ${cases.map((one) => `${one} {x}`).join(' ')} other {y}}`,
    });
    const findings = (...cases) =>
      findingsIn({ 'en.json': select('male', 'female'), 'fr.json': select(...cases) });
    expect(findings('homme', 'femme')).toEqual(
      matching(/select-cases fr.json: .*"homme" of \{g\}.*"male"/),
    );
    expect([findings('female'), findings('male', 'female', 'neuter')]).toEqual([[], []]);
  });
});

describe('vue-i18n', () => {
  const syntax = 'vue-i18n';
  const CATS = '{n} кошка | {n} кошки | {n} кошек';
  const cats = (text, locale) =>
    [0, 1, 2, 5, 21, 1.5]
      .map((n) => shown(text, { n }, { syntax, pluralRules: 'cldr' }, locale))
      .join();

  test("with pluralRules, forms follow the language's categories, and one more is for zero", () => {
    expect(cats(CATS, 'ru')).toBe('0 кошек,1 кошка,2 кошки,5 кошек,21 кошка,1.5 кошек');
    expect(cats(`нет | ${CATS}`, 'ru')).toBe('нет,1 кошка,2 кошки,5 кошек,21 кошка,1.5 кошек');
    expect(cats('a | b', 'fr')).toBe('a,a,b,b,b,a');
    expect(cats('none | one | many', 'en')).toBe('none,one,many,many,many,many');
  });

  test('without it, a language with more forms gets advice', () => {
    const findings = (text, pluralRules) =>
      findingsIn(
        { 'en.json': { a: 'no cat | one cat | {n} cats' }, 'ru.json': { a: text } },
        { syntax, pluralRules },
      );
    expect(findings(CATS)).toEqual(matching(/plural-forms ru.json: .*one, few, many.*pluralRules/));
    expect(findings(CATS, 'cldr')).toEqual([]);
    expect(findings(`a | b | ${CATS}`, 'cldr')).toEqual(matching(/has 5 forms, but ru has/));
  });

  test('a bar that is meant as a full stop is found', () => {
    const findings = (text) =>
      findingsIn({ 'en.json': { a: text }, 'hi.json': { a: 'एक | दो' } }, { syntax });
    expect(findings('One. Two')).toEqual(matching(/plural-forms hi.json: .*\{'\|'\}/));
    expect(findings('one | two')).toEqual([]);
  });

  test('a key may be written with brackets', () => {
    const texts = { list: ['first'], a: { b: 'inner' }, link: '@:list[0]' };
    const { from, explainMissing } = build({ 'en.json': texts }, { syntax, strict: true });
    const keys = ['list[0]', `a['b']`, 'link'];
    expect(keys.map((key) => from().string(key))).toEqual(['first', 'inner', 'first']);
    expect([...keys, 'list[1]'].filter((key) => explainMissing('src/a.js', key))).toEqual([
      'list[1]',
    ]);
  });
});

describe('catalogs', () => {
  test('a key that only a translation has is found, and is not offered', () => {
    const files = {
      'en.json': { title: 'a', days: { other: 'b' } },
      'fr.json': {
        title: 'a',
        title_Dual: 'a',
        days: { other: 'b', few: 'b' },
        heading: 'c',
        footer: 'd',
      },
      'cart/strings.fr.json': { title: 'e' },
    };
    expect(findingsIn(files)).toEqual(matching(/^warning orphaned fr.json: "heading" .* 1 more/));
    expect(build(files).explainMissing('src/a.js', 'headin')).not.toContain('Did you mean');
  });

  test('empty translations get advice once', () => {
    const files = {
      'en.json': { a: 'A', b: '' },
      'de.json': { a: '', b: '' },
      'fr.json': { a: '', b: '' },
    };
    expect(findingsIn(files)).toEqual(
      matching(/empty-text de.json: "a" .* 1 more file.*emptyIsMissing/),
    );
    expect(findingsIn(files, { emptyIsMissing: true }).join()).not.toContain('empty-text');
  });

  test.each(['cart/strings.json', 'cart/pay.json', 'cart/en.json'])(
    '%s is found once its code has moved',
    (name) => {
      const findings = (source) =>
        findingsIn({ 'en.json': { title: 'a' }, [name]: { title: 'b' } }, {}, { [source]: '' });
      expect(findings('src/basket/pay.js')).toEqual(
        matching(/no-source cart.*: .* src\/cart, and there is no/),
      );
      expect(findings('src/cart/pay.js')).toEqual([]);
    },
  );

  test('a folder of locales is a set too', () => {
    const files = {
      'en.json': { title: 'a' },
      'errors/en.json': { gone: 'Gone' },
      'errors/fr.json': { gone: 'Parti' },
    };
    const { from, explainMissing } = build(files, { syntax: 'i18next' });
    expect(from().inSet('errors').inLocale('fr').string('gone')).toBe('Parti');
    expect([from().string('errors:gone'), from('src/errors/a.js').string('gone')]).toEqual([
      'Gone',
      'Gone',
    ]);
    expect(explainMissing('src/a.js', 'gone', 'errors')).toBeUndefined();
    expect(findingsIn(files, {}, { 'src/a.js': '' }).join()).not.toContain('no-source');
  });

  test('a variant is found without its region', () => {
    const files = {
      'en.json': { a: 'en' },
      'ca.json': { a: 'ca' },
      'ca-valencia.json': { a: 'valencia' },
    };
    const { from } = build(files);
    expect(['ca-ES-valencia', 'ca-ES'].map((tag) => from().inLocale(tag).string('a'))).toEqual([
      'valencia',
      'ca',
    ]);
  });

  test.each(['percentages.json', 'de-swiss.json'])(
    '%s beside the locales gets one warning',
    (name) => {
      const locales = ['en', 'de', 'fr', 'ja'].map((tag) => [`${tag}.json`, { a: tag }]);
      expect(findingsIn({ ...Object.fromEntries(locales), [name]: { b: '1' } })).toEqual(
        matching(/None of the 3 translations has the set .* locale's tag.* files\//),
      );
    },
  );

  test('under strict, each broken text is an error of its own, beside the warnings', () => {
    const keys = Array.from({ length: 50 }, (_, index) => `k${index}`);
    const texts = (text) => Object.fromEntries(keys.map((key) => [key, text]));
    const files = { 'en.json': { ...texts('{a}'), more: 'x' }, 'fr.json': texts('{a} {b}') };
    expect(findingsIn(files, { strict: true }).map((one) => one.split(' ', 2).join(' '))).toEqual([
      ...keys.map(() => 'error placeholders'),
      'warning untranslated',
    ]);
  });

  test.each([
    ['code in a .resx value', { 'strings.resx': resx(data('a', 'Write { a: 1 }')) }, {}],
    ['an empty key that ends like a form', { 'en.json': { foot_many: '' } }, { syntax: 'i18next' }],
    [
      '${num} in a plural',
      { 'de.po': po('n != 1', ['One file', '${num} files'], ['${num} Datei', '${num} Dateien']) },
      {},
    ],
  ])('strict takes %s', (_name, files, settings) => {
    expect(
      findingsIn(files, { ...settings, strict: true }).filter((one) => /^error/.test(one)),
    ).toEqual([]);
  });
});
