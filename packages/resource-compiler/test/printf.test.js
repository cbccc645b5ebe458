// The syntax `printf`, held against sprintf-js.
const fc = require('fast-check');
const { sprintf, vsprintf } = require('sprintf-js');
const { build } = require('./package-fixture');

const viewOf = (texts) => build({ 'strings.json': { ...texts } }, { syntax: 'printf' }).from();

test('generated texts give the same results', () => {
  const placeholder = (place) =>
    fc
      .tuple(
        place,
        fc.constantFrom('', '', '+', '0', '-', '+0'),
        fc.constantFrom('', '', '3', '12'),
        fc.constantFrom(...'s d i f .0f .2f .3s x X o u .2e .3g'.split(' ')),
      )
      .map((pieces) => `%${pieces.join('')}`);
  const texts = (...places) =>
    fc
      .array(
        fc.oneof(placeholder(fc.constantFrom(...places)), fc.constantFrom('%%', ' a ', 'é$')),
        { maxLength: 4 },
      )
      .map((all) => all.join(''));
  const number = fc.oneof(
    fc.integer(),
    fc.integer().map((one) => one / 1000),
    fc.constant(0),
  );
  const lists = fc.sample(fc.array(number, { minLength: 4, maxLength: 4 }), {
    seed: 24,
    numRuns: 12,
  });
  for (const [places, valuesOf, theirs] of [
    [['', '', '1$', '3$'], (list) => list, vsprintf],
    [['(a)', '(b.c)'], ([a, c]) => ({ a, b: { c } }), sprintf],
  ]) {
    const all = fc.sample(texts(...places), { seed: 24, numRuns: 500 });
    const view = viewOf(all);
    for (const values of lists.map(valuesOf)) {
      expect(all.map((text, key) => [text, view.string(`${key}`, values)])).toEqual(
        all.map((text) => [text, theirs(text, values)]),
      );
    }
  }
});

test.each([
  ['%d files', { count: 3 }, '3 files'],
  ['%1$d files', { count: 3 }, '3 files'],
  ['%n files in %s', { count: 3, 0: 'a' }, '3 files in a'],
  ['%d of %d', { count: 3 }, '%d of %d'],
  ['%s and %s', ['%s'], '%s and %s'],
  ['100% sure, 5 %, %ld', [2n ** 64n], '100% sure, 5 %, 18446744073709551616'],
  ['%d %.1f', ['many', null], 'many '],
  ['%(toString)s', {}, '%(toString)s'],
])('%j with %p', (text, values, expected) => {
  expect(viewOf({ k: text }).string('k', values)).toBe(expected);
});

test('count picks the form of a .po file and fills it, with no word', () => {
  const compiled = build(
    {
      'pl.po': `msgid ""
msgstr "Plural-Forms: nplurals=3; plural=n==1 ? 0 : n%10>=2 && n%10<=4 ? 1 : 2;\\n"

#, c-format
msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d plik"
msgstr[1] "%d pliki"
msgstr[2] "%d plików"
`,
    },
    { syntax: 'printf', strict: true },
  );
  const texts = ['en', 'pl'].map((tag) =>
    compiled.from().inLocale(tag).string('%d file', { count: 5 }),
  );
  expect([texts, compiled.warnings, compiled.audit()]).toEqual([['5 files', '5 plików'], [], []]);
});

test('a placeholder without its end is reported', () => {
  expect(
    build({ 'en.json': { a: '%(name s', b: '%1$' } }, { syntax: 'printf' }).warnings,
  ).toMatchObject([{ code: 'message-syntax', keys: ['a', 'b'] }]);
});
