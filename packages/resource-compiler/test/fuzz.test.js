// The parsers that are our own take any text without a crash, and long ones without a hang.
// Headers are in the runtime's locales/choosing.test.js.
const fc = require('fast-check');
const { createResources, rich } = require('@callerinfo/runtime');
const { compileResources, ResourceError } = require('@callerinfo/resource-compiler');
const { build, load, makePackage } = require('./package-fixture');

const PIECES = {
  icu: `{ } {0 {0} ' '' , # < <a> </a> ,plural, ,select, ,number, ,date, other one =1 offset:1 :: é`,
  dotnet: `{ } {0 {0: {{ }} , : - 0 # . % ; \\ ' " N X E+ yyyy MMM / tt 9999999`,
  java: `{ } {0 ' '' , - 0 # . | < % ∞ ,choice, ,number, ,date, MMM`,
  i18next: `{{ }} {{0 {{0}} $t( ) ( , : ; " ' { } - . number list currency relativetime datetime "count": x`,
  printf: `% %% %s %d %0 %( ) $ 1$ . 9 - + 0 l f x n`,
  'vue-i18n': `{ } {0} {'@'} ' @ @: @.upper: . : | \\ % k`,
  chrome: `$ $$ $1 $0 $a$ a {`,
};
const textsOf = (pieces, numRuns = 3000) =>
  fc.sample(
    fc.string({ unit: fc.constantFrom(' ', ...pieces.split(' ')), maxLength: 12, size: 'max' }),
    { seed: 20261220, numRuns },
  );
const VALUES = [undefined, [1.5], [-1e21], [NaN], [0n], ['x'], [null], [new Date(0)], [['a']]];

/** Each piece, thousands of times over. */
const floods = (pieces) =>
  pieces
    .split(' ')
    .flatMap((piece) =>
      ['', '{0,', '{0:', '{{0,', '$t('].map((start) => `${start}${piece.repeat(20_000)}`),
    );

function fileOf(syntax, texts) {
  const entries = texts.map((text, key) => [
    `k${key}`,
    syntax === 'chrome' ? { message: text } : text,
  ]);
  return build({ 'en.json': Object.fromEntries(entries) }, { syntax });
}

test.each(Object.keys(PIECES))('%s formats any text, or returns it as written', (syntax) => {
  const texts = textsOf(PIECES[syntax]);
  const { from, warnings } = fileOf(syntax, texts);
  const unparsed = new Set(warnings.find(({ code }) => code === 'message-syntax')?.keys);
  expect(unparsed.size).toBeLessThan(texts.length * 0.9);
  const view = from();
  const wrong = texts.filter((text, key) =>
    // vue-i18n shows an array as JSON, where `rich` gives it as it is.
    (syntax === 'vue-i18n' ? VALUES.slice(0, -1) : VALUES).some((values) => {
      const result = view.string(`k${key}`, values);
      return (
        rich(`k${key}`, values, view).join('') !== result ||
        (unparsed.has(`k${key}`) && result !== text)
      );
    }),
  );
  expect(wrong).toEqual([]);
});

test('so does ICU at run time', () => {
  const texts = textsOf(PIECES.icu);
  const from = createResources({ en: { ...texts } });
  const kinds = texts.flatMap((_, key) =>
    VALUES.map((values) => typeof from.string(`${key}`, values)),
  );
  expect(new Set(kinds)).toEqual(new Set(['string']));
});

test.each(Object.keys(PIECES))('%s ends on long runs of one piece', (syntax) => {
  const outcomes = floods(PIECES[syntax]).map((text) => {
    try {
      if (syntax === 'icu') rich('k', { a: (all) => all }, createResources({ en: { k: text } }));
      const root = makePackage(
        { 'resources/en.json': { k: syntax === 'chrome' ? { message: text } : text } },
        { syntax },
      );
      return compileResources(root, { write: false }).keyCount;
    } catch (error) {
      return /100 levels/.test(error.message) ? 1 : `${text.slice(0, 20)}: ${error.message}`;
    }
  });
  expect(new Set(outcomes)).toEqual(new Set([1]));
});

function outcomeOf(file) {
  try {
    const view = load(makePackage({ 'resources/strings.fr.po': file }))
      .from()
      .inLocale('fr');
    return (
      view.raw('a') === undefined ||
      [0, 1, 7].every((count) => /^\w+$/.test(view.string('a', { count })))
    );
  } catch (error) {
    return error instanceof ResourceError && error.problem.line > 0 ? 'refused' : error;
  }
}

test('any plural rule gives a form or an error with its place', () => {
  const rules = [
    ...textsOf('n n n 1 0 10 % / == != < >= && || ? : ( ) ! - + ; process', 400),
    ...['(', '!', 'n?', 'n?n:', 'n+', '9'].map((piece) => `${piece.repeat(50_000)}n`),
    'n/0',
    'n-5',
    'n%0',
    '(n)',
  ];
  const file = (rule) =>
    `msgid ""\nmsgstr "Plural-Forms: plural=${rule};"\nmsgid "a"\nmsgid_plural "b"\nmsgstr[0] "x"\nmsgstr[1] "y"`;
  expect(new Set(rules.map((rule) => outcomeOf(file(rule))))).toEqual(new Set([true, 'refused']));
});

test('and so does any .po file', () => {
  const pieces =
    'msgid msgstr msgid\t"a"\nmsgstr\t"b"\n msgctxt msgid_plural msgstr[0] "a" "" " \\ \n \n #, #~ fuzzy';
  const long = ['"', '"a', '\\', '#', '\n', '"a" '].map(
    (piece) => `msgid "${piece.repeat(100_000)}`,
  );
  expect(new Set([...textsOf(pieces, 400), ...long].map(outcomeOf))).toEqual(
    new Set([true, 'refused']),
  );
});
