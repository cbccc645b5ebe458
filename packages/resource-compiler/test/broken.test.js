// Texts that would reach a reader raw, half filled or in the wrong form.
const iconv = require('iconv-lite');
const { build, load, makePackage, refusal, resx, data } = require('./package-fixture');

const said = (problems) => problems.map(({ code, message }) => `${code}: ${message}`);
const pair = (en, fr, settings) => build({ 'en.json': { k: en }, 'fr.json': { k: fr } }, settings);

describe('a translation that does not parse', () => {
  test.each(['Bonjour {name', '{name, plural, one {un}}'])('%j gives way', (text) => {
    const { from, warnings } = pair('Hi {name}', text);
    const french = from().inLocale('fr');
    expect([french.string('k', { name: 'Ada' }), french.raw('k')]).toEqual(['Hi Ada', text]);
    expect(warnings).toMatchObject([
      { code: 'message-syntax', file: 'resources/fr.json', keys: ['k'] },
    ]);
  });

  test('to the next locale on its chain, and stays as written if none parses', () => {
    const { from } = build({
      'en.json': { a: '{', b: '{ en' },
      'fr.json': { a: 'fr', b: '{ fr' },
      'fr-CA.json': { a: '{ ca', b: '{ ca' },
    });
    expect(['a', 'b'].map((key) => from().inLocale('fr-CA').string(key))).toEqual(['fr', '{ ca']);
  });

  test('in .resx, only when it is to be formatted', () => {
    const { from } = build({
      'en.resx': resx(data('k', 'Hi {0}')),
      'fr.resx': resx(data('k', 'Salut {')),
    });
    expect([undefined, ['a']].map((values) => from().inLocale('fr').string('k', values))).toEqual([
      'Salut {',
      'Hi a',
    ]);
  });

  test('as a plural form of i18next too', () => {
    const files = {
      'en.json': { k_one: 'one', k_other: 'many' },
      'fr.json': { k_one: '$t(a, {b})', k_other: 'des' },
    };
    const french = build(files, { syntax: 'i18next' }).from().inLocale('fr');
    expect([1, 2].map((count) => french.string('k', { count }))).toEqual(['one', 'des']);
  });
});

test.each([
  ['<link>a</link>', '<lien>a</lien>', /^unknown-tag: "k" has <lien>, which.*leaves out <link>/],
  ['<link>a</link>', '<link>a<link>', /^unknown-tag: "k" has an unpaired <link>/],
  ['<link>a</link>', 'a', /^tags: "k" leaves out <link>/],
  ['{n, select, other {<b>a</b>}}', '{n, select, other {<i>a</i>}}', /has <i>/],
  ['Press <Enter>', 'Appuyez sur <Entrée>'],
  ['<b>a</b><br/>', '<br /><b>a</b> <b>b</b>'],
])('tags of %j and %j', (en, fr, ...[expected]) => {
  const found = pair(en, fr).audit();
  expect(said(found)).toEqual(expected ? [expect.stringMatching(expected)] : []);
  expect(found.filter(({ severity }) => severity === 'error')).toEqual([]);
});

test.each([
  [
    'pl',
    { k: '{n, plural, one {a} other {b}}' },
    /lacks the plural form many and few, which pl needs/,
  ],
  ['pl', { k: '{n, plural, =1 {a} few {b} many {c} other {d}}' }],
  ['fr', { k: '{n, plural, one {a} other {b}}' }],
  ['fr', { k: '{n, plural, =1 {a} other {b}}' }, /lacks the plural form one/],
  ['en', { k: '{n, selectordinal, one {a} other {b}}' }, /form two and few/],
  ['en', { k: '{n, plural, one {} other {b}}' }, /has the empty plural form one/],
  ['en', { k: 'tin{n, plural, one {} other {s}}' }],
  ['pl', { k_one: 'a', k_other: 'b' }, /lacks the plural form many and few/],
  ['pl', { k_one: 'a', k_few: '', k_many: 'c' }, /empty plural form few.*emptyIsMissing/],
  ['en', { k: 'a', k_other: 'b', gender_other: 'c' }],
])('plural forms in %s: %j', (tag, texts, ...[expected]) => {
  const settings = { neutralLocale: tag, syntax: texts.k?.includes('{') ? 'icu' : 'i18next' };
  expect(said(build({ 'strings.json': texts }, settings).audit())).toEqual(
    expected ? [expect.stringMatching(expected)] : [],
  );
});

test.each([
  ["l'<0>atelier</0> {n}", /apostrophe before a tag/],
  ["'<b>' and '<b>x</b>'"],
  ['Hi %{name}', /"%\{name\}".*do not read/],
  ['Hi ${ name }', /"\$\{name\}".*do not read/],
  ['%n files', /Set callerinfo.syntax to "printf"/],
  ['one | many', /"vue-i18n"/],
  ['{n} tin | {n} tins', /"vue-i18n"/],
  ['@:other.key', /"vue-i18n"/],
  ['Hi {{name}}', /does not parse.*"i18next"/],
  ['Hi {name}', /"icu"/, 'i18next'],
  ['Hi {{name}', /lacks a brace/, 'i18next'],
  ['Hi name}', /lacks a brace/],
  ['Hi 0}', /lacks a brace/, 'java'],
  ['Hi ｛name｝', /"｛name｝"/],
  ['See $t(a', /\$t\( that is not closed/, 'i18next'],
  ...['% s', '%1 $ s', '% 1$s', '% (name) s', '％s'].map((text) => [text, /plain text/, 'printf']),
  ...['100% sure', '5 % s DPH', '%d % s DPH', "le % d'erreurs", '%% s'].map((text) => [
    text,
    undefined,
    'printf',
  ]),
  ...[
    'Cart | Shop',
    "'{'a} or a'}' :-}",
    'Pay ${amount}',
    '%{percent} indirim',
    '50% sale, 20%d',
    'me@shop.example: hi',
    '%d/%m/%Y',
  ].map((text) => [text]),
])('advice on %j', (text, ...[expected, syntax]) => {
  const { warnings } = build({ 'en.json': { a: text, b: text } }, { syntax });
  expect(said(warnings)).toEqual(expected ? [expect.stringMatching(expected)] : []);
});

test('shop-fr_FR.po beside shop.pot is French', () => {
  const entry = (text) => `msgid "Tea"\nmsgstr "${text}"\n`;
  const { from, warnings } = build(
    { 'shop.pot': entry(''), 'shop-fr_FR.po': entry('Thé') },
    { defaultSet: 'shop' },
  );
  expect([from().inLocale('fr').string('Tea'), warnings]).toEqual(['Thé', []]);
  expect(said(build({ 'shop.json': { a: '' }, 'shop-fr.json': { a: '' } }).warnings)).toEqual([
    expect.stringMatching(/"fr" translation of "shop"/),
  ]);
});

test.each([
  [{ k: 'a' }, { fr: { k: 'b' } }],
  [{ k: 'a' }, { k: { string: 'b', context: '' } }],
  [{ en: { k: 'a' } }, { fr: { k: 'b' } }],
])('beside %j, %j is told to lose a level', (en, fr) => {
  expect(build({ 'strings.json': en, 'strings.fr.json': fr }).warnings).toMatchObject([
    {
      file: 'resources/strings.fr.json',
      line: 1,
      message: expect.stringMatching(/so that it reads "k"/),
    },
  ]);
});

describe('.po', () => {
  const french = (body) => build({ 'fr.po': body }).from().inLocale('fr');

  test.each([
    [String.raw`Th\303\251`, 'Thé'],
    [String.raw`Th\xc3\xA9`, 'Thé'],
    [String.raw`Th\303" "\251`, 'Thé'],
    [String.raw`\\303 \42\134\12`, '\\303 "\\\n'],
  ])('reads %s', (written, text) => {
    expect(french(`msgid "k"\nmsgstr "${written}"`).string('k')).toBe(text);
  });

  test('takes such bytes in the declared encoding', () => {
    const body =
      String.raw`msgid "" msgstr` +
      `\n"Content-Type: text/plain; charset=KOI8-R\\n"\nmsgid "k"\nmsgstr "\\336ай"`;
    expect(french(iconv.encode(body, 'koi8-r')).string('k')).toBe('чай');
  });

  test('sees an indented flag', () => {
    expect(french(`  #, fuzzy\n  msgid "Tea"\n  msgstr "Thé"`).string('Tea')).toBe('Tea');
  });

  test('explains a lookup by the plural, and names an empty form', () => {
    const { explainMissing, audit } = build({
      'fr.po': `msgid "Tin"\nmsgid_plural "Tins"\nmsgstr[0] "a"\nmsgstr[1] ""`,
    });
    expect(explainMissing('a.js', 'Tins')).toMatch(/is a msgid_plural. Look up its msgid, "Tin"/);
    expect(said(audit())).toEqual([expect.stringMatching(/empty msgstr\[1\]/)]);
  });
});

test("a browser extension has its manifest's default_locale, and a missing value is empty", () => {
  const files = {
    'manifest.json': '{ /* a comment */ "default_locale": "pt_BR" }',
    '_locales/pt_BR/messages.json': { k: { message: '$1 e $2' } },
  };
  const { from, warnings } = load(makePackage(files, { syntax: 'chrome' }));
  expect([from().string('k', ['a']), warnings]).toEqual(['a e ', []]);
});

test.each([
  ['greeting', 'greting', /"greeting"\. It has "greting", which the neutral texts lack\.$/],
  ['days.one', 'days.few', /"days.one"\.$/],
])('a translation that lacks %s and has %s', (key, own, expected) => {
  const { audit } = build({ 'en.json': { [key]: 'a' }, 'fr.json': { [own]: 'a' } });
  expect(said(audit())).toEqual([expect.stringMatching(expected)]);
});

test('two files for one locale get one warning', () => {
  const texts = { a: '', b: '', c: '' };
  expect(
    said(build({ 'en.json': texts, 'pt-BR.json': texts, 'pt_BR.json': texts }).warnings),
  ).toEqual([expect.stringMatching(/"a" is also in resources\/pt-BR.json.* 2 more/)]);
});

describe('strict', () => {
  const strict = { strict: true };

  test.each(['{name', '{nom}', '{name} <b>a</b>', "l'{name}"])(
    'refuses the translation %j, with its place',
    (text) => {
      const files = { 'en.json': { k: '{name}' }, 'fr.json': `{\n"k": ${JSON.stringify(text)}}` };
      expect(refusal(files, strict).message).toMatch(
        /^resources\/fr.json:2:1: "k" .*Under "strict"/,
      );
      expect(build(files).locales).toEqual(['en', 'fr']);
    },
  );

  // A row has the syntax, the neutral and the French texts, and what is said of those, if anything.
  test.each([
    ['vue-i18n', { k: '@:o {name}', o: 'a' }, { k: '@:o {nom}' }, /uses \{nom\}/],
    ['vue-i18n', { k: '@:o <b>a</b>', o: 'a' }, { k: '@:o <g>a</g>' }, /has <g>/],
    ['vue-i18n', { k: 'a', o: '{name}' }, { k: '@:o' }, /uses \{name\}/],
    ['vue-i18n', { k: '@:o', o: '<b>{name}</b>' }, { k: '<b>{name}</b>' }],
    ['vue-i18n', { k: '{name}' }, { k: '@:own', own: '{name}' }],
    ['i18next', { k: 'a' }, { k: '$t(own)', own: '{{nom}}' }, /uses \{nom\}/],
    ['i18next', { k: 'a', o: '{{n}}' }, { k: '$t(o, {"n": 2})' }],
    ['i18next', { k: '$t(o, {"n": {{m}} })', o: '{{n}}' }, { k: '{{m}}' }],
    ['i18next', { k: '{{name}}' }, { k: '{{name}}', k_male: '{{nom}}' }, /"k_male" uses \{nom\}/],
    ['i18next', { k: '{{name}}' }, { k: '{{name}}', k_male: 'Monsieur' }],
    ['i18next', { k: '{{user.name}}' }, { k: '{{user.nom}}' }, /uses \{user.nom\}/],
    ['printf', { k: '%(user.name)s' }, { k: '%(user.nom)s' }, /uses \{user.nom\}/],
    ['i18next', { k: '{{user.名}}' }, { k: '{{user.名}} a.b' }],
  ])('in %s, compares all that %j and %j show', (syntax, en, fr, ...[expected]) => {
    const files = { 'en.json': en, 'fr.json': fr };
    const found = build(files, { syntax })
      .audit()
      .filter(({ code }) => code !== 'untranslated');
    const message = expected && expect.stringMatching(expected);
    expect(found).toMatchObject(expected ? [{ severity: 'warning', message }] : []);
    if (expected) expect(refusal(files, { syntax, ...strict }).message).toMatch(expected);
    else expect(build(files, { syntax, ...strict }).warnings).toEqual([]);
  });

  test('compares a translation with a neutral text that is in a folder above', () => {
    const files = { 'en.json': { k: '{name}' }, 'cart/fr.json': { k: '{nom}' } };
    expect(refusal(files, strict).message).toMatch(/^resources\/cart\/fr.json.* uses \{nom\}/);
  });

  test.each([
    ['vue-i18n', { k: '@:k' }, /"k" nests itself/],
    ['vue-i18n', { k: '@:o', o: '@:k' }, /"k" nests itself/],
    ['vue-i18n', { k: 'See @:o.', o: 'a' }, /write @:\{'o'\}/],
    ['i18next', { k: '$t(k, {"context": "a"})', k_a: 'a' }],
    ['i18next', { k_one: 'a', k_other: '$t(k_one)s' }],
  ])('in %s, holds the links of %j to an end', (syntax, texts, ...[expected]) => {
    const [files, settings] = [{ 'en.json': texts }, { syntax, ...strict }];
    if (expected) expect(refusal(files, settings).message).toMatch(expected);
    else expect(build(files, settings).from().string('k', { count: 2 })).toMatch(/^as?$/);
  });

  test('refuses a link to a key that only another language has', () => {
    const files = { 'en.json': { k: '@:brand' }, 'de.json': { brand: 'a' } };
    expect(refusal(files, { syntax: 'vue-i18n', ...strict }).message).toMatch(
      /"k" nests "brand", which only other languages have/,
    );
  });

  test.each([
    ['icu', 'a {name} {n, plural, one {b} other {c}}', { name: 'x', n: 1 }],
    ['i18next', 'a {{name}} $t(other)', { name: 'x' }],
    ['vue-i18n', 'a {name} @:other', { name: 'x' }],
    ['printf', 'a %(name)s %1$s b', { name: 'x', 0: 'y' }],
    ['java', 'a {0} b', ['x']],
    ['dotnet', 'a {0} b', ['x']],
  ])('in %s, no slip of one character in %j is shown', (syntax, text, values) => {
    const shown = [...text]
      .flatMap((_, at) => [
        text.slice(0, at) + text.slice(at + 1),
        `${text.slice(0, at)} ${text.slice(at)}`,
      ])
      .flatMap((k) => {
        const files = { 'en.json': { k: text, other: 'o' }, 'fr.json': { k } };
        try {
          return build(files, { syntax, ...strict })
            .from()
            .inLocale('fr')
            .string('k', values);
        } catch (error) {
          return /Under "strict"/.test(error.message) ? [] : `{${error.message}}`;
        }
      });
    expect(shown.length).toBeGreaterThan(0);
    expect(shown.filter((one) => /[{}%@]|\$ ?t ?\(/.test(one))).toEqual([]);
  });

  test('takes what is untranslated or left out', () => {
    const files = { 'en.json': { a: '<b>{name}</b>', b: 'B' }, 'fr.json': { a: 'A' } };
    expect(build(files, strict).from().inLocale('fr').string('b')).toBe('B');
  });

  test('takes a key that only a translation has for missing', () => {
    const { explainMissing } = build({ 'en.json': { a: '' }, 'fr.json': { b: '' } }, strict);
    expect(explainMissing('a.js', 'b')).toMatch(/^Only translations have "b"/);
  });
});
