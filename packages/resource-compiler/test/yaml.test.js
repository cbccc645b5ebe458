const { build, refusal } = require('./package-fixture');

const textsOf = (content, keys, name = 'strings.yaml') => {
  const { from, warnings } = build({ [name]: content });
  expect(warnings).toEqual([]);
  return keys.map((key) => from().raw(key));
};

test('keys nest as in JSON, and every scalar is as written', () => {
  const content = `# A comment
no: no
price: 1.50
cart:
  items: "{n, plural, one {# item} other {# items}}"
  steps: [one, 'it''s two']
long: >-
  two
  lines
empty: ''
absent:
nothing: ~
word: "null"
__proto__: own`;
  const keys = 'no price cart.steps.1 long empty absent nothing word __proto__'.split(' ');
  const expected = ['no', '1.50', "it's two", 'two lines', '', undefined, undefined, 'null', 'own'];
  expect(textsOf(content, keys)).toEqual(expected);
  const saved = Buffer.from(`\ufeff${content.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(textsOf(saved, keys, 'en.yml')).toEqual(expected);
  expect(build({ 'en.yml': content }).from().string('cart.items', { n: 2 })).toBe('2 items');
});

test('aliases and merges are followed', () => {
  const content = `ok: &ok OK
base: &base { yes: *ok, no: Cancel }
form:
  no: Back
  <<: *base`;
  expect(textsOf(content, ['base.yes', 'form.yes', 'form.no'])).toEqual(['OK', 'OK', 'Back']);
});

test('of a repeated key the last counts, and a text in JSON wins', () => {
  const { from, warnings } = build({ 'en.yaml': 'a: { b: 1 }\na: 2\nc: 3', 'en.json': { c: '4' } });
  expect(['a', 'a.b', 'c'].map((key) => from().raw(key))).toEqual(['2', undefined, '4']);
  expect(warnings).toMatchObject([{ code: 'duplicate-key', line: 2 }, { code: 'duplicate-key' }]);
});

test.each([
  ['a list', '- a\n- b', /not read. Convert texts to a table/],
  ['two documents', 'a: b\n---\nc: d', /not read. Convert texts to a table/],
  ['a tag of another tool', 'a: !Ref b', /Unresolved tag/],
  ['a mistake', 'a: b\n  c: d: e', /Malformed YAML/],
])('%s stays unread, with a warning', (_name, content, message) => {
  const { locales, warnings } = build({ 'en.json': { a: 'A' }, 'fr.yaml': content });
  expect([locales, warnings]).toMatchObject([
    ['en'],
    [{ file: 'resources/fr.yaml', message: expect.stringMatching(message) }],
  ]);
});

test('under strict, a mistake in a translation stops the build', () => {
  const content = 'a: b\nc: "d';
  expect(refusal({ 'fr.yaml': content }, { strict: true }).message).toMatch(
    /^resources\/fr.yaml:2:\d+: .*Malformed YAML/,
  );
  expect(build({ 'deploy.yaml': content }, { strict: true }).warnings).toHaveLength(1);
});

const laughs = (first, next) =>
  Array.from(
    { length: 12 },
    (_, at) => `k${at}: &k${at} ${at ? next(Array(9).fill(`*k${at - 1}`)) : first}`,
  ).join('\n');

test.each([
  ['nesting', `a: ${'['.repeat(1e6)}`, /limit of 100 levels/],
  ['an alias inside its own anchor', 'a: &a { b: *a }', /limit of 100 levels/],
  ['a merge inside its own anchor', 'a: &a { <<: *a }', /limit of 100 levels/],
  ['aliases that multiply', laughs('[]', (all) => `[${all}]`), /limit of 200000 values/],
  ['merges that multiply', laughs('{}', (all) => `{ <<: [${all}] }`), /limit of 200000 values/],
  [
    'aliases of a long text',
    `a: &a ${'x'.repeat(1e6)}\nb: [${Array(40).fill('*a')}]`,
    /limit of 32 MiB/,
  ],
  ['an alias without an anchor', 'a: *b', /1:1: No anchor "b"/],
])('%s is refused', (_name, content, message) => {
  expect(refusal({ 'strings.yaml': content }).message).toMatch(message);
});
