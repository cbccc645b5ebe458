const { review } = require('@callerinfo/resource-compiler/internal');
const { matchLocale, rich, shippedLocales } = require('@callerinfo/runtime');
const { build, data, refusal, resx } = require('./package-fixture');

const pseudoLocale = 'en-XA';
const pseudoOf = (files, settings) =>
  build(files, { pseudoLocale, ...settings })
    .from()
    .inLocale(pseudoLocale);

test.each([
  ['icu', 'Hi {name}, {n, plural, one {# tin} other {# tins}}', 'Ĥíí Ada, 2 ťííñš'],
  [
    'icu',
    '{name, select, Ada {she} other {they}} &amp; https://a.example',
    'šĥéé &amp; https://a.example',
  ],
  ['i18next', 'Hi {{name}} $t(link)', 'Ĥíí Ada ťééáá'],
  ['vue-i18n', 'tin | {n} tins @:link', '2 ťííñš ťééáá'],
  ['printf', 'Hi %(name)s', 'Ĥíí Ada'],
  ['java', '{0,choice,1#tin|1<{0} tins}', '2 ťííñš'],
  ['none', '買い物かご', '買買い物かかご'],
])('%s: %s', (syntax, a, expected) => {
  const from = pseudoOf({ 'en.json': { a, link: 'tea' } }, { syntax });
  expect(from.string('a', { name: 'Ada', n: 2, 0: 2 })).toBe(expected);
});

test('tags, plural keys, msgids and texts without values are covered', () => {
  const from = pseudoOf({
    'en.json': { a: 'See <link>this</link>' },
    'more.resx': resx(data('a', 'Line {0:N0}')),
    'fr/other.po': 'msgid "Open"\nmsgstr "Ouvrir"',
  });
  expect(rich('a', { link: (all) => ({ all }) }, from)).toEqual(['Šéééé ', { all: ['ťĥííš'] }]);
  expect([from.inSet('more').string('a'), from.inSet('other').string('Open')]).toEqual([
    'Ļííñéé {0:N0}',
    'Óópééñ',
  ]);
  const forms = pseudoOf({ 'en.json': { a_one: 'tin', a_other: 'tins' } }, { syntax: 'i18next' });
  expect(forms.string('a', { count: 2 })).toBe('ťííñš');
});

test('it is shipped, and is neither offered nor checked', () => {
  const { from, root } = build(
    { 'fr.json': { a: 'Thé {' } },
    { pseudoLocale, neutralLocale: 'fr', locales: ['fr'] },
  );
  expect(shippedLocales(from())).toEqual(['fr', 'en-XA']);
  expect(['en-XA', 'en-US'].map((tag) => matchLocale(tag, from()))).toEqual([undefined, undefined]);
  expect(review(root).map(({ code }) => code)).toEqual(['message-syntax']);
});

test('a real locale is refused', () => {
  const { message } = refusal(
    { 'en.json': { a: 'a' }, 'fr.json': { a: 'b' } },
    { pseudoLocale: 'fr' },
  );
  expect(message).toMatch(/^package.json: callerinfo.pseudoLocale is fr, in which/);
});
