// Other projects' resource files, which are kept beside the repository and not in it.
const fs = require('node:fs');
const path = require('node:path');
const { review } = require('@callerinfo/resource-compiler/internal');
const { entriesOf, filesIn, rename, roundTrip } = require('./editing-support');
const { load, makePackage, runModule } = require('./package-fixture');

const folder = path.resolve(__dirname, '../../../../shared/data');
const present = fs.existsSync(folder);
if (!present) console.warn('Skipping the tests on real resource files: ../shared/data is absent.');

const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(folder, ...parts), 'utf8'));
const flatten = (tree, prefix = '') =>
  Object.entries(tree).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );
const counts = [0, 1, 2, 3, 5, 11, 21, 100, 1.5, 1000000];

/** Uses a copy of the set as a package's resources, without the answers. */
function packageOf(set, settings) {
  const root = makePackage({}, settings);
  const filter = (file) => !path.basename(file).startsWith('expected');
  fs.cpSync(path.join(folder, set), path.join(root, 'resources'), { recursive: true, filter });
  return load(root);
}

(present ? describe : describe.skip)('real files', () => {
  test.each([
    ['resx-humanizer', { defaultSet: 'Resources' }, /^(Resources)(?:\.(.+))?\.resx$/],
    ['resx-resxmanager', {}, /^(.+\/\w+)(?:\.(.+))?\.resx$/],
    ['properties-wicket', { syntax: 'none' }, /^(Application)(?:_(.+))?\.properties$/],
  ])('%s gives every expected value', (name, settings, naming) => {
    const { from } = packageOf(name, settings);
    const expected = readJson(name, 'expected.json');
    const found = Object.entries(expected).map(([file, texts]) => {
      const [, set, locale = 'en'] = naming.exec(file);
      const view = from().inSet(set).inLocale(locale);
      return [file, Object.fromEntries(Object.keys(texts).map((key) => [key, view.string(key)]))];
    });
    expect(Object.fromEntries(found)).toEqual(expected);
  });

  test.each([
    ['resx-humanizer', { defaultSet: 'Resources' }],
    ['resx-resxmanager', {}],
    [
      'properties-wicket',
      { defaultSet: 'Application', syntax: 'none' },
      ['Required=', 'EmailAddressPatternValidator', 'datatable.no-records-found'],
    ],
    ['json-icu-cloudscape', { defaultSet: 'all' }],
    [
      'json-i18next-zod',
      { defaultSet: 'zod', syntax: 'i18next', resources: 'resources/locales' },
      ['errors.too_small.array.exact', 'errors.too_small.set.exact'],
    ],
  ])(
    'in %s, only keys that do translate nothing are doubted',
    (...[name, settings, orphans = []]) => {
      const found = review(packageOf(name, settings).root).filter(({ code, message }) =>
        /^(orphaned|select-cases|empty-text|no-source) |None of the|many counts|another order/.test(
          `${code} ${message}`,
        ),
      );
      expect([...new Set(found.map(({ keys }) => keys[0]))]).toEqual(orphans);
    },
  );

  test.each([
    ['resx-humanizer', { defaultSet: 'Resources' }, 'pl', 'DateHumanize_Never'],
    ['resx-resxmanager', {}, 'it', 'ResXManager.Tests/Resources/WebExportTest:SimpleString'],
    ['properties-wicket', { defaultSet: 'Application', syntax: 'none' }, 'ru', 'Required'],
    ['json-icu-cloudscape', { defaultSet: 'all' }, 'ar', undefined],
    [
      'json-i18next-zod',
      { defaultSet: 'zod', syntax: 'i18next', resources: 'resources/locales' },
      'ar',
      'errors.invalid_type',
    ],
  ])('%s keeps its bytes through a rename and a translator', (name, settings, locale, given) => {
    const { root } = packageOf(name, settings);
    const key = given ?? entriesOf(root, locale)[3].notes[0].slice('Key: '.length);
    const before = filesIn(root, 'latin1');
    expect(rename(root, key, `${key}Two`).changes.length).toBeGreaterThan(1);
    rename(root, `${key}Two`, key);
    expect(roundTrip(root, locale)).toMatchObject({ changes: [], problems: [] });
    expect(filesIn(root, 'latin1')).toEqual(before);

    // A few neutral texts are no messages of their format's syntax.
    const copy = ({ source }) =>
      name === 'resx-resxmanager' && source.includes('${') ? '' : source;
    const { count, problems } = roundTrip(root, 'eu', copy);
    expect([count > 0, problems]).toEqual([true, []]);
    const entries = entriesOf(root, 'eu');
    expect(entries.map(({ text }) => text)).toEqual(entries.map(copy));
  });

  test('null references fall back, and a text reference is a string', () => {
    const { from } = packageOf('resx-resxmanager');
    const tests = from().inSet('ResXManager.Tests/Resources/WebExportTest');
    expect(tests.inLocale('it').string('SimpleString')).toBe(tests.string('SimpleString'));
    const template = 'resx-resxmanager/ResXManager.Model/Properties/EmptyResxTemplate.txt';
    expect(from().inSet('ResXManager.Model/Properties/Resources').string('EmptyResxTemplate')).toBe(
      fs.readFileSync(path.join(folder, template), 'utf8').replace(/^\ufeff|\r/g, ''),
    );
  });

  test('json-i18next-zod formats as i18next does', async () => {
    const settings = { resources: 'resources/locales', syntax: 'i18next' };
    const { from, warnings } = packageOf('json-i18next-zod', settings);
    // A translator has translated a format's name, and another has lost a brace.
    expect(warnings).toMatchObject([
      { code: 'message-quote', file: 'resources/locales/fa/zod.json' },
      { code: 'message-format', file: 'resources/locales/uz/zod.json' },
    ]);
    const tags = fs.readdirSync(path.join(folder, 'json-i18next-zod/locales'));
    const read = (tag, set) => readJson('json-i18next-zod/locales', tag, `${set}.json`);
    const resources = Object.fromEntries(
      tags.map((tag) => [tag, { zod: read(tag, 'zod'), common: read(tag, 'common') }]),
    );
    const peer = require('i18next').createInstance();
    await peer.init({ resources, fallbackLng: 'en', interpolation: { escapeValue: false } });

    for (const [lng, ns] of tags.flatMap((tag) => [
      [tag, 'zod'],
      [tag, 'common'],
    ])) {
      const view = from().inSet(ns).inLocale(lng);
      const keys = new Map([...flatten(resources.en[ns]), ...flatten(resources[lng][ns])]).keys();
      const calls = [...keys].flatMap((key) =>
        [undefined, ...counts].map((count) => {
          const limit = key.includes('date') ? new Date(2024, 2, 5) : count;
          return [key, { count, minimum: limit, maximum: limit, keys: "'a'", expected: '<b>' }];
        }),
      );
      expect(calls.map(([key, values]) => `${lng} ${key} ${view.string(key, values)}`)).toEqual(
        calls.map(([key, values]) => `${lng} ${key} ${peer.t(key, { ...values, lng, ns })}`),
      );
    }
  });

  test('json-icu-cloudscape formats as intl-messageformat does', () => {
    const { root, from, warnings } = packageOf('json-icu-cloudscape', { defaultSet: 'all' });
    expect(warnings).toEqual([]);
    const calls = fs.readdirSync(path.join(folder, 'json-icu-cloudscape')).flatMap((file) => {
      const [, locale] = /^all\.(.+)\.json$/.exec(file) ?? [];
      if (!locale) return [];
      return flatten(readJson('json-icu-cloudscape', file)).flatMap(([key, text]) => {
        const names = Array.from(text.matchAll(/\{\s*(\w+)\s*(?:\}|,\s*(\w+))/g));
        const selectors = Array.from(text.matchAll(/(\w+)\s*\{/g), ([, word]) => word);
        const rounds = names.length ? Math.max(counts.length, selectors.length) : 1;
        return Array.from({ length: rounds }, (_, round) => {
          const values = Object.fromEntries(
            names.map(([, name]) => [name, counts[round % counts.length]]),
          );
          for (const [, name, type] of names) {
            if (type === 'select') values[name] = selectors[round % selectors.length];
          }
          return { locale, key, text, values };
        });
      });
    });
    // The peer is an ES module only, so it answers from a process of its own.
    fs.writeFileSync(path.join(root, 'calls.json'), JSON.stringify(calls));
    const peer = require('node:url').pathToFileURL(require.resolve('intl-messageformat'));
    const expected = runModule(
      root,
      `import { readFileSync } from 'node:fs';
      import { IntlMessageFormat } from ${JSON.stringify(peer)};
      const options = { ignoreTag: true, formatters: new IntlMessageFormat('', 'en').formatters };
      console.log(JSON.stringify(JSON.parse(readFileSync('calls.json', 'utf8')).map(
        ({ text, locale, values }) => new IntlMessageFormat(text, locale, {}, options).format(values),
      )));`,
    );
    expect(calls.length).toBeGreaterThan(10_000);
    expect(
      calls.map(({ locale, key, values }) => from().inLocale(locale).string(key, values)),
    ).toEqual(expected);
  });
});
