const fc = require('fast-check');
const { createResources } = require('@callerinfo/runtime');
const { build } = require('./package-fixture');

const moment = new Date(2024, 2, 5, 14, 7, 9);

/** Compiles all `texts` as one file, under their indexes as keys. */
const compile = (syntax, texts) => build({ 'strings.json': { ...texts } }, { syntax });

const party =
  '{n, plural, offset:1 =0 {nobody} =1 {{who}} one {{who} and # other} other {{who} and # others}}';
const files = '{0,choice,0#no files|1#one file|1<{0,number,integer} files}';

describe.each(
  Object.entries({
    icu: [
      ['Hi {name}', { name: '{name} #' }, 'Hi {name} #'],
      ['{0} and {1}', ['a', 1000], 'a and 1000'],
      ['Hi {name} {toString} {__proto__}', {}, 'Hi {name} {toString} {__proto__}'],
      ["It's '{'a'}' <b>''{a}''</b>", { a: null }, "It's {a} <b>''</b>"],
      [party, { n: 0 }, 'nobody'],
      [party, { n: 2, who: 'A' }, 'A and 1 other'],
      [party, { n: 1235n, who: 'A' }, 'A and 1,234 others'],
      ['{n, selectordinal, one {#st} two {#nd} other {#th}}', { n: 22 }, '22nd'],
      ['{a, select, true {yes} other {no}}', { a: true }, 'yes'],
      ['{a, select, x {yes} other {no}}', { a: 'constructor' }, 'no'],
      ['{n, number} {n, number, percent}', { n: 1234.5 }, '1.234,5 123.450\u00a0%', 'de'],
      ['{n, number, ::currency/EUR} {n, number, ::scale/100}', { n: 2 }, '€2.00 200'],
      ['{d, date, long}', { d: moment }, '5 mars 2024', 'fr'],
      ['{d, time, ::jmm}', { d: +moment }, '14:07', 'de'],
      ['{n, number}', { n: 1234.5 }, '1,234.5', 'zz'],
      [
        '{g, select, female {She} other {They}} {h, select, other {x}}',
        { g: undefined },
        'They {h}',
      ],
    ],
    dotnet: [
      ['{{{0}}} {1}', undefined, '{{{0}}} {1}'],
      ["{{{0}}} '{1}'", ['a', 1234.5], "{a} '1234,5'", 'de'],
      ['[{0,4}][{0 , -4}]', [7], '[   7][7   ]'],
      ['{0:N} {0:N0} {0:F1}', [1234.56], '1,234.56 1,235 1234.6'],
      ['{0:N0}', [1234], '1.234', 'es'],
      ['{0} {0:N0}', [5], '5 5', 'fa'],
      ['{0:D4} {0:X} {1:x4} {2:P1}', [-42, 255, 0.1234], '-0042 FFFFFFD6 00ff 12.3%'],
      ['{0:N2} {1:D}', ['text', moment], 'text Tuesday, March 5, 2024'],
      ['{0:0.0‰} {1}', [0.0123, 0.000012], '12.3‰ 0.000012'],
      [
        '{0:t}|{0:T}|{0:g}|{0:G}',
        [moment],
        '14:07|14:07:09|5.3.2024, 14:07|5.3.2024, 14:07:09',
        'de',
      ],
      ['{0:h:mm tt}', [moment], '2:07 PM'],
      ['{0} of {1} ({2:0.0} MB/s)', [1, 2, 3.25], '1 of 2 (3.3 MB/s)'],
      ['{0:C} {0:N99} {0:0E0} {0:yyyy z} {0}', [1], '{0:C} {0:N99} {0:0E0} {0:yyyy z} 1'],
      [
        '{0:#,##0.00;(#);nil} {1:#,##0.00;(#);nil} {2:#;(#);nil}',
        [1234.5, -7, 0],
        '1.234,50 (7) nil',
        'de',
      ],
      [
        '{0:dd/MM/yyyy HH:mm} {0,-4:ddd}| {1:yyyy}',
        [moment, 'text'],
        '05.03.2024 14:07 Di  | text',
        'de',
      ],
    ],
    java: [
      ["It''s {0}", undefined, "It''s {0}"],
      ["It''s '{0}' {0} } {1}", [1234.5], "It's {0} 1,234.5 } {1}"],
      ["It's {0}", ['x'], 'Its {0}'],
      ['{0,number,integer} {0, number, percent}', [2.5], '2 250%'],
      ['{0,number,#} {0,number,$#,##0.00} {1,number,000.#%}', [1234, 0.5], '1234 $1,234.00 050%'],
      ['{0,date} {0,date,short}', [moment], 'Mar 5, 2024 3/5/24'],
      ["{0,date,yyyy-MM-dd'T'HH:mm:ss}", [moment], '2024-03-05T14:07:09'],
      ['{0,date,EEEE d MMMM yy}', [moment], 'mardi 5 mars 24', 'fr'],
      ['{0,date,yyyy MMM d}', [moment], '2024 3月 5', 'ja'],
      ['{0,date,d MMMM}', [moment], '5 марта', 'ru'],
      ['{0,date,d MMM yyyy}', [moment], '5 bře 2024', 'cs'],
      ['{0,date,d MMM yyyy}', [moment], '5 kov. 2024', 'lt'],
      ['{0,date,d MMM yyyy}', [moment], '5 mar. 2024', 'pt-PT'],
      ['{0,number,$#,##0.00} {1,number,#.00} {2,number,0.00}', [-5, 0.5, 2.675], '-$5.00 .50 2.67'],
      [files, [-1], 'no files'],
      [files, [1], 'one file'],
      [files, [1200], '1,200 files'],
      ["{0,choice,-∞<it''s '|'|5≤it''''s {0}}", [0], "it's |"],
      ["{0,choice,-∞<it''s '|'|5≤it''''s {0}}", [5], "it's 5"],
    ],
    i18next: [
      ['{{a}} {{- a}} {{ b.c }} {x}', { a: '<{{b}}>', b: { c: 1 } }, '<{{b}}> <{{b}}> 1 {x}'],
      ['Hi {{name}}', undefined, 'Hi {{name}}'],
      ['{{n, number(minimumFractionDigits: 2)}} {{n, currency(USD)}}', { n: 5 }, '5.00 $5.00'],
      ['{{d, datetime}}', { d: moment }, '5.3.2024', 'de'],
    ],
    none: [["${a} {a} '' {", { a: 1 }, "${a} {a} '' {"]],
  }),
)('%s', (syntax, rows) => {
  let compiled;
  beforeAll(() => {
    compiled = compile(
      syntax,
      rows.map(([text]) => text),
    );
  });
  test.each(
    rows.map(([text, values, expected, locale = 'en'], key) => ({
      text,
      values,
      expected,
      locale,
      key,
    })),
  )('$text gives $expected', ({ text, values, expected, locale, key }) => {
    const from = compiled.from().inLocale(locale);
    expect([from.string(`${key}`, values), from.raw(`${key}`)]).toEqual([expected, text]);
  });
});

test.each([
  [
    'icu',
    [
      '{a',
      '{{a}}',
      '{a, plural, one {x}}',
      '{a, number, currency}',
      '{a, number, ::currency}',
      '{a, date, day}',
    ],
  ],
  ['dotnet', ['{a}', 'a } b']],
  [
    'java',
    [
      '${a}',
      '{0',
      '{0,list}',
      '{0,choice,2#a|1#b}',
      '{0,date,QQ}',
      `{0,number,${'#'.repeat(201)}}`,
    ],
  ],
  ['i18next', ['$t(a, {b})', '$t(a, {"joinArrays": "b"})', '{{a, relativetime(age)}}']],
])('texts that are not %s come back as written, with one warning', (syntax, texts) => {
  const { from, warnings } = compile(syntax, texts);
  const keys = Object.keys(texts);
  expect(keys.map((key) => from().string(key, { a: 1, 0: 1 }))).toEqual(texts);
  expect(warnings).toMatchObject([{ code: 'message-syntax', line: 1, keys }]);
});

test('plural suffixes choose as i18next does, across fallbacks', async () => {
  const resources = {
    en: {
      a_one: 'one',
      a_other: '{{count}} other',
      a_zero: 'zero',
      a_ordinal_two: '2nd',
      a: 'bare',
    },
    ru: { a_one: 'один', a_few: '{{count}} несколько' },
    ja: { a: 'そのまま' },
  };
  const peer = require('i18next').createInstance();
  const namespaces = Object.entries(resources).map(([tag, translation]) => [tag, { translation }]);
  await peer.init({ fallbackLng: 'en', resources: Object.fromEntries(namespaces) });
  const named = Object.entries(resources).map(([tag, entries]) => [`${tag}.json`, entries]);
  const { from, explainMissing } = build(Object.fromEntries(named), { syntax: 'i18next' });

  const counts = [undefined, 0, 1, 1.5, 2, 5, 21, '1'].map((count) => ({ count }));
  for (const lng of Object.keys(resources)) {
    for (const values of [...counts, { count: 2, ordinal: true }, { count: 1, ordinal: true }]) {
      const expected = peer.t('a', { ...values, lng });
      expect([lng, values, from().inLocale(lng).string('a', values)]).toEqual([
        lng,
        values,
        expected,
      ]);
    }
  }
  expect(explainMissing('src/index.ts', 'a')).toBeUndefined();
});

describe('properties', () => {
  const options = { seed: 7, numRuns: 4 };
  const many = (arbitrary) => fc.array(arbitrary, { minLength: 250, maxLength: 250 });
  const textOf = (...pieces) =>
    fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14, size: 'max' });
  const values = ['{0}', "'{{1}}'", '$&'];

  test.each([
    ['icu', (text) => text.replaceAll("'", "''").replace(/[{}](.*[{}])?/s, "'$&'"), '{@}'],
    ['dotnet', (text) => text.replace(/[{}]/g, '$&$&'), '{@}'],
    ['java', (text) => text.replaceAll("'", "''").replace(/\{.*/s, "'$&'"), '{@}'],
    ['i18next', (text) => text.replace(/[{}]/g, ''), '{{@}}'],
  ])('%s puts each value, as text, between the escaped texts around it', (syntax, escape, form) => {
    const literal = textOf('a', ' ', '{', '}', "'", '#', '0', '\n', '😀');
    const message = fc.array(fc.tuple(literal, fc.nat(2)), { maxLength: 4 });
    const shown = syntax === 'i18next' ? escape : String;
    const property = fc.property(many(message), (messages) => {
      const write = (parts) =>
        parts.map(([text, n]) => escape(text) + form.replace('@', n)).join('');
      const { from, warnings } = compile(syntax, messages.map(write));
      expect(warnings.filter(({ code }) => code !== 'message-quote')).toEqual([]);
      expect(messages.map((_, key) => from().string(`${key}`, values))).toEqual(
        messages.map((parts) => parts.map(([text, n]) => shown(text) + values[n]).join('')),
      );
    });
    fc.assert(property, options);
  });

  test('the runtime reads ICU as the compiler does', () => {
    const noise = textOf(
      '{',
      '}',
      "'",
      "''",
      '#',
      ' ',
      'a',
      '<',
      '{a}',
      '{ n , number }',
      '{n,number,percent}',
    );
    const { message } = fc.letrec((tie) => ({
      message: fc
        .array(
          fc.oneof(
            { maxDepth: 2 },
            noise.map((s) => s.slice(0, 8)),
            tie('branch'),
          ),
          { maxLength: 2 },
        )
        .map((parts) => parts.join('')),
      branch: fc
        .tuple(
          fc.constantFrom(
            'n, plural, one',
            'n,plural,offset:1 =2',
            'n, selectordinal, two',
            'a,select,x',
          ),
          tie('message'),
          tie('message'),
        )
        .map(([head, first, other]) => `{${head} {${first}} other{${other}}}`),
    }));
    const property = fc.property(many(fc.oneof(message, noise)), fc.nat(3), (texts, n) => {
      const read = (from) => texts.map((text, key) => [text, from.string(`${key}`, { n, a: 'x' })]);
      expect(read(createResources({ en: { ...texts } }))).toEqual(
        read(compile('icu', texts).from()),
      );
    });
    fc.assert(property, { ...options, numRuns: 8 });
  });
});
