// gettext, browser extensions and FormatJS. tests/peers.test.js holds the first two against their own tools.
const { setLocale } = require('@callerinfo/runtime');
const { build, load, makePackage, refusal } = require('./package-fixture');

const header = (rule, charset = 'UTF-8') =>
  `msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=${charset}\\n"\n"Plural-Forms: nplurals=3; "\n"plural=${rule};\\n"\n\n`;

const POLISH = `${header('n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2')}#: a.js:1
msgid "Hello, {name}"
msgstr "Cześć, " "{name}"
msgid ""
"two\\n"
"lines"
msgstr "\\"a\\"\\t\\\\n"

#, no-wrap, fuzzy
msgid "fuzzy"
msgstr "rozmyty"

#, fuzzy
#~ msgid "old"
#~ msgstr "stary"

msgid "after"
msgstr "po"

msgid "empty"
msgstr ""

msgid "Open"
msgstr "Otwórz"

msgctxt "state"
msgid "Open"
msgstr "Otwarte"

msgctxt "__proto__"
msgid "Open"
msgstr ""

msgctxt "month"
msgid "May"
msgstr "Maj"

msgid "{count} file"
msgid_plural "{count} files"
msgstr[0] "{count} plik"
msgstr[1] "{count} pliki"
msgstr[2] "{count} plików"
`;

describe.each(['strings.pl.po', 'pl.po', 'pl_PL/LC_MESSAGES/strings.po'])('%s', (name) => {
  let compiled;
  beforeAll(() => (compiled = build({ [name]: POLISH.replaceAll('\n', '\r\n') })));

  test.each([
    ['Hello, {name}', { name: 'Ada' }, 'Cześć, Ada', 'Hello, Ada'],
    ['two\nlines', undefined, '"a"\t\\n', 'two\nlines'],
    ['fuzzy', undefined, 'fuzzy', 'fuzzy'],
    ['after', undefined, 'po', 'after'],
    ['empty', undefined, 'empty', 'empty'],
    ['Open', undefined, 'Otwórz', 'Open'],
    ['Open', { context: 'state' }, 'Otwarte', 'Open'],
    ['Open', { context: '__proto__' }, 'Open', 'Open'],
    ['May', undefined, 'May', 'May'],
    ['May', { context: 'month' }, 'Maj', 'May'],
    ['{count} file', { count: 1 }, '1 plik', '1 file'],
    ['{count} file', { count: 22 }, '22 pliki', '22 files'],
    ['{count} file', { count: 112 }, '112 plików', '112 files'],
  ])('%j with %j', (key, values, ...texts) => {
    expect(['pl', 'de'].map((tag) => compiled.from().inLocale(tag).string(key, values))).toEqual(
      texts,
    );
  });

  test('has no obsolete entry, and the audit names what is untranslated', () => {
    expect([compiled.from().raw('old'), compiled.warnings]).toEqual([undefined, []]);
    expect(compiled.audit()).toMatchObject([{ code: 'untranslated', keys: ['fuzzy', 'empty'] }]);
  });
});

test('a neutral file wins over a msgid, and a declared charset holds', () => {
  const entries = (a, b) => `msgid "a"\nmsgstr "${a}"\nmsgid "b"\nmsgstr "${b}"\n`;
  const { from, warnings } = build({
    'en.po': entries('A', ''),
    'strings.pot': `${entries('', '')}msgid "c"\nmsgstr ""`,
    'ru.po': Buffer.from(header('0', 'KOI8-R') + entries('', '\xc4\xc1'), 'latin1'),
  });
  expect([
    ...['a', 'b', 'c'].map((key) => from().inLocale('ru').string(key)),
    from().string('b'),
  ]).toEqual(['A', 'да', 'c', 'b']);
  expect(warnings).toEqual([]);
});

test.each([
  ['msgid "a"\nmsgstr "b"\n\nmsgid "c\nmsgstr "d"', /strings.po:4:1: Malformed entry/],
  ['msgid "a"\nmsgid "b"\nmsgstr ""', /:1:1: Malformed entry/],
  ['msgid "a"\nmsgstr "say "x""', /:2:\d+: Malformed entry/],
  [
    `${header('process.exit()')}msgid "a"\nmsgid_plural "b"\nmsgstr[0] "c"`,
    /:1:1: Malformed Plural-Forms: expected n or a number at "p"/,
  ],
])('%j is refused with its place', (file, message) => {
  expect(refusal({ 'strings.po': file }).message).toMatch(message);
});

test.each([
  ['#, c-format\nmsgid "%d a"\nmsgstr "%d b"', 'other-syntax'],
  ['msgid "a"\nmsgid_plural "b"\nmsgstr[0] "c"', 'plural-forms'],
  ['msgid "a"\nmsgstr "b"\nmsgid "a"\nmsgstr "c"', 'duplicate-key'],
])('%j gets advice', (file, code) => {
  expect(build({ 'fr.po': file }).warnings).toMatchObject([{ code, file: 'resources/fr.po' }]);
});

describe("a browser extension's messages", () => {
  const messages = {
    hi: {
      message: 'Hi $USER$, $$5 at $Site$ $2',
      description: '{',
      placeholders: { user: { content: '$1', example: 'Ada' }, site: { content: 'a.example' } },
    },
    broken: { message: '$WHO$' },
    flat: 'x',
  };

  test('are found in _locales with one setting', () => {
    const files = {
      '_locales/en/messages.json': messages,
      '_locales/pt_BR/messages.json': { hi: { message: 'Oi $1' } },
    };
    const { from, warnings } = load(makePackage(files, { syntax: 'chrome' }));
    expect([
      from().string('hi', ['$2', 'b']),
      from().inLocale('pt').string('hi', ['Ada']),
      from().raw('hi'),
    ]).toEqual(['Hi $2, $5 at a.example b', 'Oi Ada', messages.hi.message]);
    expect(warnings.map(({ code, keys }) => [code, keys])).toEqual([
      ['other-syntax', ['flat']],
      ['message-syntax', ['broken']],
    ]);
  });

  test('keep the case of a key, and a lone $', () => {
    const files = { '_locales/en/messages.json': { Cost: { message: '5 $ each' } } };
    const from = load(makePackage(files, { syntax: 'chrome' })).from();
    expect([from.string('Cost', []), from.raw('cost')]).toEqual(['5 $ each', undefined]);
  });

  test('get advice without it', () => {
    const { warnings } = build({ 'en/messages.json': { a: { message: 'A' } } });
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/syntax to "chrome"/) }]);
  });
});

test("FormatJS's extracted messages answer to their id, and to their old keys", () => {
  const { from, warnings, audit, keyCount } = build({
    'en.json': { 'a.b': { defaultMessage: 'Hi {name}', description: 'For {a user' } },
    'fr.json': { 'a.b': 'Salut {name}' },
  });
  const values = { name: 'Ada' };
  expect([
    from().string('a.b', values),
    from().string('a.b.defaultMessage', values),
    from().inLocale('fr').string('a.b', values),
  ]).toEqual(['Hi Ada', 'Hi Ada', 'Salut Ada']);
  expect([warnings, audit(), keyCount]).toEqual([[], [], 1]);
});

test.each([
  ['strings.fr.json', '{"a":"new"}', 'strings.fr.po'],
  ['strings_fr.properties', 'a=new', 'strings.fr.po'],
  ['strings.json', '{"a":"new"}', 'strings.en.po'],
  ['strings.json', '{"a":"new"}', 'strings.pot'],
])('%s wins over the gettext file beside it', (name, content, other) => {
  const old = ['a', 'b'].map((key) => `msgid "${key}"\nmsgstr "old"\n`).join('\n');
  const { from } = build({ [name]: content, [other]: old });
  setLocale('fr');
  expect([from().raw('a'), from().raw('b')]).toEqual(['new', 'old']);
});
