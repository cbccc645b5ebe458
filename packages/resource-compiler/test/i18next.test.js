// The syntax `i18next`, held against that library.
const fc = require('fast-check');
const { overrideResources, rich, t } = require('@callerinfo/runtime');
const { build } = require('./package-fixture');

const SETTINGS = { syntax: 'i18next', defaultSet: 'translation' };

async function both(resources, library = 'i18next', options = {}) {
  const files = Object.entries(resources).flatMap(([tag, sets]) =>
    Object.entries(sets).map(([set, texts]) => [`${tag}/${set}.json`, texts]),
  );
  const peer = require(library).createInstance();
  await peer.init({
    resources,
    fallbackLng: 'en',
    interpolation: { escapeValue: false },
    ...options,
  });
  return { ...build(Object.fromEntries(files), SETTINGS), peer };
}

test('generated catalogs give the same texts', async () => {
  const text = (nested) =>
    fc
      .array(
        fc.constantFrom(
          'a ',
          '(é) ',
          '{{name}}',
          '{{- name}}',
          '{{ user.id }}',
          '{{count}}',
          '{{n, number}}',
          '{{n, number, uppercase}}',
          '{{n, currency(EUR)}}',
          '{{n, number(minimumFractionDigits: 2; useGrouping: false)}}',
          '{{all, list}}',
          '{{all, list(type: disjunction)}}',
          '{{n, relativetime}}',
          '{{n, relativetime(quarter)}}',
          '{{n, relativetime(range: hour; style: narrow)}}',
          '{{d, datetime(month: long)}}',
          ...nested.flatMap((key) => [
            `$t(${key})`,
            `$t(${key}, {"count": 2})`,
            `$t(${key}, {"count": {{m}}, "name": "x {{user.id}}"})`,
            `$t(${key}, {'context': 'f'})`,
          ]),
          ...(nested.length > 0 ? ['$t({{other}})'] : []),
        ),
        { minLength: 1, maxLength: 3 },
      )
      .map((all) => all.join(''));
  const SUFFIXES = ['', '_one', '_few', '_other', '_zero', '_f', '_f_one', '_f_other', '_m'];
  const group = (key, nested, requiredKeys) =>
    fc.record(Object.fromEntries(SUFFIXES.map((suffix) => [key + suffix, text(nested)])), {
      requiredKeys,
    });
  const sets = (isNeutral) =>
    fc
      .tuple(
        ...[
          ['leaf', []],
          ['top', ['leaf', 'more:far']],
          ['far', []],
        ].map(([key, nested]) => group(key, nested, isNeutral ? [key] : [])),
      )
      .map(([leaf, top, far]) => ({ translation: { ...leaf, ...top }, more: { ...far } }));

  for (const resources of fc.sample(
    fc.record({ en: sets(true), ru: sets(false), fr: sets(false) }),
    { seed: 20261220, numRuns: 40 },
  )) {
    const { from, peer } = await both(resources);
    const calls = ['en', 'ru', 'fr'].flatMap((lng) =>
      ['leaf', 'top', 'more:far'].flatMap((key) =>
        [0, 1, 3, 5].flatMap((count) =>
          [undefined, 'f', 'm', 'x'].map((context) => [lng, key, { count, context }]),
        ),
      ),
    );
    const values = {
      name: '<Ada>',
      user: { id: 7 },
      n: 1234.5,
      m: 1,
      all: ['a', 'b', 'c'],
      d: new Date(1e12),
      other: 'leaf',
    };
    expect(
      calls.map(([lng, key, more]) =>
        from()
          .inLocale(lng)
          .string(key, { ...values, ...more }),
      ),
    ).toEqual(calls.map(([lng, key, more]) => peer.t(key, { ...values, ...more, lng })));
  }
});

test('version 3 plurals choose as i18next 23 does, in each of its languages', async () => {
  const old = require('i18next-v3').createInstance();
  await old.init({ compatibilityJSON: 'v3' });
  const { rules } = old.services.pluralResolver;
  // Old codes of languages that have another now, and codes that name none.
  const tags = Object.keys(rules).filter((tag) => !/^(iw|tl|cnr|dev)$/.test(tag));
  const textsOf = (tag) =>
    Object.fromEntries(
      old.services.pluralResolver
        .getSuffixes(tag)
        .map((suffix) => [`k${suffix}`, `${tag}${suffix}`]),
    );
  const resources = Object.fromEntries(tags.map((tag) => [tag, { translation: textsOf(tag) }]));
  const files = tags.map((tag) => [`${tag}.json`, textsOf(tag)]);
  const { from } = build(Object.fromEntries(files), { ...SETTINGS, locales: tags });
  await old.init({ compatibilityJSON: 'v3', resources });
  const counts = [...Array(125).keys(), 1.5, -1, 1000];
  expect(tags.length).toBeGreaterThan(120);
  for (const lng of tags) {
    const view = from().inLocale(lng);
    expect(counts.map((count) => view.string('k', { count }))).toEqual(
      counts.map((count) => old.t('k', { count, lng })),
    );
  }
});

describe('a catalog', () => {
  let compiled, from;
  beforeAll(() => {
    const texts = {
      friend_male: 'He',
      friend_female: 'She',
      day_one: 'day',
      day_other: 'days',
      step_0: 'a',
      step_1: 'b',
      'more:far': 'as written',
      loop: '$t(loop)',
      lost: '$t(nowhere)',
      link: 'See $t(terms)',
      terms: '<a>{{x}}</a>',
    };
    compiled = build({ 'en.json': texts, 'en/more.json': { far: 'far', near: 'near' } }, SETTINGS);
    from = compiled.from();
  });

  test('has keys that exist only with a context, and prefers a key as written', () => {
    expect([
      from.string('friend', { context: 'female' }),
      from.string('more:far'),
      from.string('more:near'),
    ]).toEqual(['She', 'as written', 'near']);
    const missing = ['friend', 'more:near', 'step_1', 'more:gone', 'frien'].filter((key) =>
      compiled.explainMissing('src/a.js', key),
    );
    expect([missing, compiled.keyCount]).toEqual([['more:gone', 'frien'], 12]);
  });

  test.each([
    ['day', undefined, /only plural forms.*count that is a number/],
    ['day', { count: '2' }, /only plural forms.*count that is a number/],
    ['friend', { context: 'x' }, /none for the context/],
    ['loop', {}, /\$t\(loop\) nests without end/],
  ])('%s with %j throws with the cause', (key, values, cause) => {
    expect(() => from.string(key, values)).toThrow(cause);
  });

  test("i18next's default text is refused by name", () => {
    expect(() => t('day', 'Default', { count: 1 })).toThrow(/takes no default text/);
  });

  test('a nested key has its tags and its overrides, and one that is missing is reported', () => {
    expect(rich('link', { a: (all) => ({ all }), x: '<a>' }, from)).toEqual([
      'See ',
      { all: ['<a>'] },
    ]);
    const undo = overrideResources('shop', 'en', { terms: 'this' });
    expect([from.string('link'), from.string('lost')]).toEqual(['See this', 'nowhere']);
    undo();
    expect(compiled.warnings).toMatchObject([{ code: 'missing-nested', keys: ['lost'] }]);
  });
});

describe('options', () => {
  const RESOURCES = {
    en: {
      translation: {
        k: 'own {{name}}',
        price: '{{val, currency}}',
        euros: '{{val, currency(EUR)}} {{other, number}}',
        when: '{{d, datetime}} {{val, relativetime}}',
        far: '$t(k, {"ns": "other"})',
        french: '$t(k, {"lng": "fr"})',
        open: '$t(none, {"defaultValue": "so"})',
        swapped: '$t(k, {"replace": {"name": "Bo"}})',
        dollars: '$t(price, {"formatParams": {"val": {"currency": "USD"}}})',
        words: '{{ns}} {{lng}}',
      },
      other: { k: 'other {{name}}', outer: '$t(k)' },
    },
    fr: { translation: { k: 'propre {{name}}' }, other: { k: 'autre {{name}}' } },
  };
  let from, peer;
  beforeAll(async () => ({ from, peer } = await both(RESOURCES, 'i18next', { lng: 'en' })));

  test.each([
    ['k', { ns: 'other', name: 'a' }],
    ['k', { ns: ['none', 'other'], lng: 'fr-CA', name: 'a' }],
    ['outer', { ns: 'other', lng: 'fr', name: 'a' }],
    ['k', { replace: { name: 'in' }, name: 'out' }],
    ['words', { replace: { ns: 'other', lng: 'fr' } }],
    ['k', { defaultValue: 'unused', name: 'a' }],
    ['none', { defaultValue: 'Hi {{name}}', name: 'a' }],
    ['none', { defaultValue_one: 'one', defaultValue_other: '{{count}}', count: 2 }],
    ['price', { val: 2, currency: 'USD' }],
    ['euros', { val: 2, other: 2, minimumFractionDigits: 3 }],
    ['euros', { val: 2, other: 2, formatParams: { val: { currency: 'CAD', locale: 'fr-CA' } } }],
    [
      'when',
      {
        d: new Date(0),
        val: 2,
        formatParams: { d: { month: 'long', timeZone: 'UTC' }, val: { range: 'hour' } },
      },
    ],
    ...['far', 'french', 'open', 'dollars'].map((key) => [key, { name: 'a', val: 2 }]),
  ])('%s with %j', (key, values) => {
    expect(from().string(key, values)).toBe(peer.t(key, structuredClone(values)));
  });

  test('an ns or lng that names nothing is an ordinary value', () => {
    const calls = [
      { ns: 'none', lng: 'ja' },
      { ns: 1, lng: 2.35 },
      { ns: '..', lng: 'no tag' },
    ];
    expect(calls.map((values) => from().string('words', values))).toEqual([
      'none ja',
      '1 2.35',
      '.. no tag',
    ]);
  });

  test('$t takes replace, and a currency that Intl refuses leaves the value', () => {
    expect([
      from().string('swapped'),
      from().string('price', { val: 2, currency: 'euros' }),
    ]).toEqual(['own Bo', '2']);
  });

  test('a default comes after the texts of orElse', () => {
    const other = build({ 'en.json': { none: 'theirs' } }).from();
    expect(rich('none', { defaultValue: 'mine' }, from().orElse(other))).toEqual(['theirs']);
  });
});
