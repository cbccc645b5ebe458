// Each format's writer changes the bytes that it has to, and writes as the file does.
const {
  entriesOf,
  extract,
  filesIn,
  packageWith,
  prune,
  rename,
  roundTrip,
} = require('./editing-support');
const { data, load, resx, thrownBy } = require('./package-fixture');

const lines = (...all) => `${all.join('\n')}\n`;
const withText = (key, defaultValue) => ({ key, values: { defaultValue } });

/** What `edit` makes of one neutral file. */
function after(name, content, edit, settings) {
  const root = packageWith({ [name]: content }, settings);
  edit(root);
  return filesIn(root, Buffer.isBuffer(content) ? null : 'utf8')[name];
}

describe('a renamed key', () => {
  test.each([
    ['en.json', '{"a" : "1", /* b */ "b":"2",}', 'a', 'x', '{"x" : "1", /* b */ "b":"2",}'],
    ['en.json', '{ "a.b": "1", "c": "2" }', 'a.b', 'x.y', '{ "x.y": "1", "c": "2" }'],
    ['en.json', '{"a":"1","b":{"c":"2"}}', 'a', 'a.x', '{"a":{"x":"1"},"b":{"c":"2"}}'],
    [
      'en.json',
      lines(
        '{',
        '\t"a": {',
        '\t\t"b": "1",',
        '\t\t// Why',
        '\t\t"c": "\\u00e9" // So',
        '\t},',
        '\t"d": {',
        '\t\t"e": "3"',
        '\t}',
        '}',
      ),
      'a.c',
      'd.f',
      lines(
        '{',
        '\t"a": {',
        '\t\t"b": "1"',
        '\t},',
        '\t"d": {',
        '\t\t"e": "3",',
        '\t\t// Why',
        '\t\t"f": "\\u00e9" // So',
        '\t}',
        '}',
      ),
    ],
    ['en.json', '{"l": ["1", "2"], "z": "3"}', 'l.1', 'm', '{"l": ["1"], "m": "2", "z": "3"}'],
    [
      'en.json',
      '{"a": {"defaultMessage": "1", "description": "d"}}',
      'a',
      'x',
      '{"x": {"defaultMessage": "1", "description": "d"}}',
    ],
    [
      'en.yaml',
      lines('# Top', "'a': no # So", 'b: 2'),
      'a',
      "it's",
      lines('# Top', "'it''s': no # So", 'b: 2'),
    ],
    [
      'en.yaml',
      lines('a:', '  b: 1', '  # Why', '  c: |', '    one', '', '    two', 'd: 3'),
      'a.c',
      'a.e.f',
      lines('a:', '  b: 1', '  e:', '    # Why', '    f: |', '      one', '', '      two', 'd: 3'),
    ],
    ['en.yaml', lines('a: {b: 1, c: 2}'), 'a.b', 'a.x', lines('a: {x: 1, c: 2}')],
    [
      'strings.properties',
      '# c\r\n  a : 1\\\r\n 2\nb=',
      'a',
      'x y',
      '# c\r\n  x\\ y : 1\\\r\n 2\nb=',
    ],
    ['strings.resx', resx(data('a', '1')), 'a', 'x&y', resx(data('x&amp;y', '1'))],
    [
      'strings.pot',
      lines(
        '#: a.js',
        'msgid "a"',
        'msgstr ""',
        '',
        'msgctxt "c"',
        'msgid "a"',
        'msgid_plural "as"',
        'msgstr[0] ""',
      ),
      'a',
      'x "y"',
      lines(
        '#: a.js',
        'msgid "x \\"y\\""',
        'msgstr ""',
        '',
        'msgctxt "c"',
        'msgid "x \\"y\\""',
        'msgid_plural "as"',
        'msgstr[0] ""',
      ),
    ],
  ])('in %s: %j', (name, before, old, to, expected) => {
    const root = packageWith({ [name]: before });
    rename(root, old, to);
    expect(filesIn(root)[name]).toBe(expected);
    rename(root, to, old);
    expect(filesIn(root)[name]).toBe(before);
  });

  test('takes its forms and the links to it along, also in a locale that is not shipped', () => {
    const texts = (key) => ({
      [`${key}_one`]: 'a',
      [`${key}_other`]: 'b',
      [`${key}_male_one`]: 'c',
      tin_size: 'd',
      all: `$t(${key}, {"count": 2}) $t(tin_size) $t( strings:${key} )`,
    });
    const filesFor = (key) => ({
      'en.json': texts(key),
      'fr.json': texts(key),
      'de.json': texts(key),
    });
    const root = packageWith(filesFor('tin'), { syntax: 'i18next', locales: ['en', 'fr'] });
    rename(root, 'tin', 'can', ['tin']);
    expect(filesIn(root)).toEqual(filesIn(packageWith(filesFor('can'))));
  });

  test("is quoted where vue-i18n's link needs that", () => {
    const root = packageWith(
      { 'en.yaml': lines('a: x', `b: "@:a @.upper:{'a'}. @:ab"`, 'ab: y') },
      { syntax: 'vue-i18n' },
    );
    rename(root, 'a', "it's new");
    expect(load(root).from().string('b')).toBe('x X. y');
  });

  test.each([
    [{ 'en.json': { a: '1', b: '2' } }, 'b', 'There is a key "b" already'],
    [{ 'en.json': { a: '1' }, 'fr.json': { b: '2' } }, 'b', 'fr.json: There is a key "b" already'],
    [{ 'en.json': { a: '1', b: { c: '2' } } }, 'b', 'other keys lie under it'],
    [{ 'en.json': { a: '1' }, 'errors.json': { c: '2' } }, 'errors:a', 'in another set'],
    [{ 'one.json': { a: '1' }, 'two.json': { a: '2' } }, 'b', '"one:a" or "two:a"'],
    [{ 'en.json': { a: '1' }, 'fr.yaml': 'a: "1' }, 'b', 'Malformed YAML'],
    [{ 'en.yaml': lines('c: &c', '  a: 1', '<<: *c') }, 'b', 'An alias may share its text'],
  ])('is refused in %j', (files, to, cause) => {
    expect(thrownBy(() => rename(packageWith(files), 'a', to)).message).toContain(cause);
  });
});

describe('an added key', () => {
  const TEXT = 'é: "x" <b>&</b>';
  test.each([
    ['en.json', '{}', lines('{', '  "m": {', '    "n": "é: \\"x\\" <b>&</b>"', '  }', '}').trim()],
    [
      'en.json',
      '{\r\n    "a.b": "\\u00e9",\r\n    "z": "2"\r\n}',
      '{\r\n    "a.b": "\\u00e9",\r\n    "m.n": "\\u00e9: \\"x\\" <b>&</b>",\r\n    "z": "2"\r\n}',
    ],
    [
      'en.json',
      '{"z": "1", "m": {"o": "2"}}',
      '{"z": "1", "m": {"o": "2", "n": "é: \\"x\\" <b>&</b>"}}',
    ],
    ['en.yaml', lines('# Only this'), lines('# Only this', 'm:', `  n: "é: \\"x\\" <b>&</b>"`)],
    [
      'en.yaml',
      lines('z:', '    y: 1 # So', 'a: 2'),
      lines('z:', '    y: 1 # So', 'a: 2', 'm:', `    n: "é: \\"x\\" <b>&</b>"`),
    ],
    ['strings.properties', 'z = 1\na = 2', 'z = 1\na = 2\nm.n = é: "x" <b>&</b>'],
    [
      'strings.resx',
      '<root/>',
      '<root>\n  <data name="m.n" xml:space="preserve">\n    <value>é: "x" &lt;b&gt;&amp;&lt;/b&gt;</value>\n  </data>\n</root>',
    ],
    [
      'strings.pot',
      lines('msgid "a"', 'msgstr ""'),
      lines('msgid "a"', 'msgstr ""', '', 'msgid "m.n"', 'msgstr "é: \\"x\\" <b>&</b>"'),
    ],
  ])('in %s: %j', (name, before, expected) => {
    expect(after(name, before, (root) => extract(root, withText('m.n', TEXT)))).toBe(expected);
  });

  test('is escaped where the encoding lacks a character, or else refused', () => {
    const add = (root) => extract(root, withText('b', 'é€ж'));
    const latin1 = (text) => Buffer.from(text, 'latin1');
    expect(after('strings.properties', latin1('a=é\n'), add)).toEqual(
      latin1('a=é\nb=é\\u20ac\\u0436\n'),
    );
    const header = 'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=ISO-8859-1\\n"\n';
    expect(thrownBy(() => after('en.po', latin1(header), add)).message).toContain(
      'has no "ж". Save it as UTF-8',
    );
  });

  test('is a record among records', () => {
    const add = (root) => extract(root, withText('b', 'B'));
    expect(after('en.json', '{"a": {"defaultMessage": "A"}}', add)).toBe(
      '{"a": {"defaultMessage": "A"}, "b": {"defaultMessage": "B"}}',
    );
  });
});

describe('a removed key', () => {
  test.each([
    ['en.json', '{"a": "1", "b": "2", "c": {"d": "3"}}', '{"b": "2"}'],
    [
      'en.json',
      lines('{', '  // All', '  "a": "1",', '  "b": "2", // So', '  "c": ["3"]', '}'),
      lines('{', '  // All', '  "b": "2" // So', '}'),
    ],
    [
      'en.yaml',
      lines('# Top', 'a: >', '  1', 'b: 2', '', 'c:', '- x: 3', '  y: 4', '# End'),
      lines('# Top', 'b: 2', '', '# End'),
    ],
    ['strings.properties', lines('# Top', 'a=1\\', ' 1', 'b=2', 'c'), lines('# Top', 'b=2')],
    ['strings.resx', resx(`${data('a', '1')}\n${data('b', '2')}`), resx(data('b', '2'))],
    [
      'strings.pot',
      lines(
        '#: a.js',
        'msgid "a"',
        'msgstr ""',
        '',
        '#: b.js',
        'msgid "b"',
        'msgstr ""',
        '',
        '#~ msgid "o"',
        '#~ msgstr ""',
        '',
        '#: c.js',
        'msgid "c"',
        'msgstr ""',
      ),
      lines('#: b.js', 'msgid "b"', 'msgstr ""', '', '#~ msgid "o"', '#~ msgstr ""'),
    ],
  ])('in %s: %j', (name, before, expected) => {
    expect(after(name, before, (root) => prune(root, 'b'))).toBe(expected);
  });

  test('leaves the later texts of a list at their indexes', () => {
    expect(after('en.yaml', lines('l:', '  - a', '  - b'), (root) => prune(root, 'l.1'))).toBe(
      lines('l:', '  - ~', '  - b'),
    );
  });
});

describe('a new locale', () => {
  test.each([
    [{ 'en.json': '{\n\t"a": ["x"]\n}\n' }, 'pt-BR.json', '{\n\t"a": [\n\t\t"y"\n\t]\n}\n'],
    [{ 'en/shop.yml': 'a.b: x\n' }, 'pt-BR/shop.yml', 'a.b: "y"\n'],
    [
      { 'strings.json': '{"a": "x"}', 'strings.fr_CA.json': '{}' },
      'strings.pt_BR.json',
      '{\n  "a": "y"\n}\n',
    ],
    [{ 'messages.properties': 'a = x\r\n' }, 'messages_pt_BR.properties', 'a = y\r\n'],
    [
      { 'strings.resx': resx(data('a', 'x')) },
      'strings.pt-BR.resx',
      expect.stringContaining('<value>y</value>'),
    ],
    [
      { 'fr/LC_MESSAGES/shop.po': 'msgid "a"\nmsgstr "x"' },
      'pt_BR/LC_MESSAGES/shop.po',
      expect.stringMatching(/n>1\);[^]*\n\nmsgid "a"\nmsgstr "y"\n$/),
    ],
  ])('beside %j', (files, name, expected) => {
    const root = packageWith(files);
    roundTrip(root, 'pt-BR', () => 'y');
    expect(filesIn(root)[name]).toEqual(expected);
  });

  test("of a browser extension gets the neutral text's placeholders", () => {
    const hi = { message: 'Hi $WHO$', placeholders: { who: { content: '$1' } } };
    const root = packageWith(
      { '_locales/en/messages.json': { hi } },
      { syntax: 'chrome', defaultSet: 'messages' },
    );
    roundTrip(root, 'fr', () => 'Salut $WHO$');
    expect(load(root).from().inLocale('fr').string('hi', ['Al'])).toBe('Salut Al');
  });
});

describe('a plural', () => {
  const shown = (root, locale) =>
    entriesOf(root, locale).map(({ id, source, notes }) =>
      [id.slice(13), source, notes[1]?.slice(20, 28)].join(' '),
    );
  const counted = (root, key, values) =>
    [1, 2, 5].map((count) =>
      load(root)
        .from()
        .inLocale('pl')
        .string(key, { count, ...values }),
    );

  test("under i18next has its language's forms", () => {
    const root = packageWith(
      { 'en.json': { a_one: 'one', a_other: 'many', step_one: 'go' } },
      { syntax: 'i18next' },
    );
    expect(shown(root, 'ja')).toEqual(['a_other many 0, 1, 2,', 'step_one go ']);
    expect(shown(root, 'pl')).toEqual([
      'a_many many 0, 5, 6,',
      'a_one one 1',
      'a_few many 2, 3, 4,',
      'a_other many ',
      'step_one go ',
    ]);
    roundTrip(root, 'pl', ({ id }) => id.slice(15));
    expect(counted(root, 'a')).toEqual(['one', 'few', 'many']);
  });

  test("under i18next's version 3 is numbered", () => {
    const root = packageWith({ 'en.json': { a: 'one', a_plural: 'many' } }, { syntax: 'i18next' });
    expect(shown(root, 'pl')).toEqual(['a_2 many 0, 5, 6,', 'a_0 one 1', 'a_1 many 2, 3, 4,']);
  });

  test('in gettext keeps its context, and a fuzzy one is reviewed', () => {
    const entry = (flags, ...texts) =>
      lines(
        '#: a.js',
        ...flags,
        'msgctxt "c"',
        'msgid "a"',
        'msgid_plural "as"',
        ...texts.map((text, at) => `msgstr[${at}] "${text}"`),
      );
    const root = packageWith({
      'strings.pot': entry([], '', ''),
      'de.po': entry(['#, fuzzy', '#| msgid "b"'], 'x', 'y'),
    });
    roundTrip(root, 'pl', ({ id }) => id.slice(-3));
    expect(counted(root, 'a', { context: 'c' })).toEqual(['[0]', '[1]', '[2]']);
    expect(entriesOf(root, 'de')).toMatchObject([
      { text: 'x', isFuzzy: true },
      { text: 'y', isFuzzy: true },
    ]);
    roundTrip(root, 'de', ({ text }) => text);
    expect(filesIn(root)['de.po']).toBe(entry([], 'x', 'y'));
  });
});

describe('no text is lost or changed', () => {
  const I18NEXT = { syntax: 'i18next' };
  const causeOf = (work) => thrownBy(work).message;

  test('a translation goes into a file with the syntax of its neutral text', () => {
    const root = packageWith({
      'strings.json': { a: 'Friend {name}' },
      'strings_fr.properties': 'b=B',
      'strings.properties': 'b=B',
    });
    roundTrip(root, 'fr', ({ id }) => (id.endsWith(':a') ? "L'ami {name}" : undefined));
    expect(load(root).from().inLocale('fr').string('a', { name: 'Al' })).toBe("L'ami Al");
  });

  test('a key cannot take the name of a file reference, a default text or a context', () => {
    const reference = data('b', 'logo.bin;System.Byte[]', 'type="System.Resources.ResXFileRef"');
    const withFile = packageWith({
      'strings.resx': resx(data('a', 'A') + reference),
      'logo.bin': 'x',
    });
    expect(causeOf(() => rename(withFile, 'a', 'b'))).toContain('There is an entry "b" already');
    const root = packageWith({ 'en.json': { a: 'A', c_new: 'New' } }, I18NEXT);
    expect(causeOf(() => rename(root, 'a', 'b', [withText('b', 'B')]))).toContain(
      'shows its defaultValue',
    );
    expect(
      causeOf(() => rename(root, 'a', 'c', [{ key: 'a', values: { context: 'new' } }])),
    ).toContain('"c_new" already');
  });

  test('an obsolete entry gives way to a translation, and stops a rename', () => {
    const obsolete = lines(
      'msgid "a"',
      'msgstr "A"',
      '',
      '#, fuzzy',
      '#~ msgid ""',
      '#~ "b"',
      '#~ msgstr "Old"',
      '',
      '#~ msgid "c"',
      '#~ msgstr ""',
    );
    const root = packageWith({
      'strings.pot': lines('msgid "a"', 'msgstr ""', 'msgid "b"', 'msgstr ""'),
      'fr.po': obsolete,
    });
    expect(causeOf(() => rename(root, 'a', 'c'))).toContain('An obsolete entry');
    roundTrip(root, 'fr', ({ source }) => (source === 'b' ? 'B' : undefined));
    expect(filesIn(root)['fr.po']).toBe(
      lines(
        'msgid "a"',
        'msgstr "A"',
        '',
        'msgid "b"',
        'msgstr "B"',
        '',
        '#~ msgid "c"',
        '#~ msgstr ""',
      ),
    );
  });

  test('a fuzzy plural waits for all its forms', () => {
    const root = packageWith({
      'fr.po': lines(
        '#, fuzzy',
        'msgid "a"',
        'msgid_plural "as"',
        'msgstr[0] "x"',
        'msgstr[1] "y"',
      ),
    });
    expect(roundTrip(root, 'fr', ({ text }) => (text === 'x' ? 'z' : undefined))).toMatchObject({
      changes: [],
      problems: [{ code: 'fuzzy' }],
    });
  });

  test("a link's options are followed", () => {
    const texts = {
      a: '$t(ok, {"ns": "common"}) $t(pal, {"context": "male"})',
      ok: 'No',
      pal: 'Pal',
      pal_male: 'Boy',
      pal_x: 'X',
    };
    const root = packageWith({ 'strings.json': texts, 'common.json': { ok: 'OK' } }, I18NEXT);
    rename(root, 'common:ok', 'fine');
    expect(rename(root, 'pal_x', 'x').problems).toEqual([]);
    expect(load(root).from().string('a')).toBe('OK Boy');
    expect(rename(root, 'pal_male', 'boy').problems).toMatchObject([{ severity: 'error' }]);
  });

  test('extract adds a context and a key that another only starts with', () => {
    const root = packageWith({ 'en.json': { user_name: 'Name' } }, I18NEXT);
    const calls = ['male', 'female'].map((context) => ({
      key: 'pal',
      values: { context, defaultValue: context },
    }));
    extract(root, 'user', ...calls);
    expect(JSON.parse(filesIn(root)['en.json'])).toEqual({
      user_name: 'Name',
      user: 'user',
      pal_male: 'male',
      pal_female: 'female',
    });
    expect(extract(root, 'user', ...calls).added).toEqual([]);
  });

  test('prune leaves a text that an alias shares, and the description of a used one', () => {
    const shared = lines('base: &b', '  ok: OK', 'dialog:', '  <<: *b');
    expect(after('en.yaml', `${shared}old: Old\n`, (root) => prune(root, 'dialog.ok'))).toBe(
      shared,
    );
    const record = '{"a": {"defaultMessage": "A", "description": {"text": "Why"}}}';
    expect(after('en.json', record, (root) => prune(root, 'a'))).toBe(record);
  });

  test("YAML's comments on a block stay", () => {
    expect(after('en.yaml', lines('a: # So', '  b: 1'), (root) => rename(root, 'a.b', 'c.d'))).toBe(
      lines('c:', '  # So', '  d: 1'),
    );
    const root = packageWith({ 'en.yaml': 'a: x', 'fr.yaml': lines('a: | # So', '  1') });
    roundTrip(root, 'fr', () => 'z');
    expect(filesIn(root)['fr.yaml']).toBe('a: z # So\n');
  });
});
