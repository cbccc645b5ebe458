// `"load": "used"`. tests/hosts/used.test.js has the chunks and the watch modes.
const fc = require('fast-check');
const path = require('node:path');
const runtime = require('@callerinfo/runtime');
const { project } = require('../support/project');

const HEAD = `import { callerResources, matchLocale, resources, rich, t } from '@callerinfo/runtime'; import { Text, useResources, useT } from '@callerinfo/react';
import { label, Label, both, inErrors, picture, anyKey } from '../kit.js';`;
const KIT = `import { callerResources } from '@callerinfo/runtime';
/** @resourceKey key */ export const label = (key, from = callerResources()) => from.string(key);
/** @resourceKey id */ export const Label = ({ id, from = callerResources() }) => from.string(id);
/** @resourceKey key */ export const both = (key, from = callerResources()) => from.string(key) + from.string(key + '.hint');
/** @resourceKey key */ export const inErrors = (key, from = callerResources()) => from.inSet('errors').string(key);
/** @resourceKey key */ export const picture = (key, from = callerResources()) => from.url('a.svg');
export const anyKey = (key, from = callerResources()) => from.string(key);`;

function appOf(code, files, settings) {
  return project({
    'package.json': { name: 'app', callerinfo: { load: 'used', ...settings } },
    'kit.js': KIT,
    'src/main.jsx': `${HEAD}\n${code}`,
    ...(files ?? {
      'resources/strings.json': { a: 'A', b: 'B', 'a.hint': '!' },
      'resources/errors.json': { a: 'E' },
      'resources/strings.fr.json': { a: 'Â' },
    }),
  }).link('node_modules/@callerinfo/react', path.resolve(__dirname, '../../../react'));
}

afterEach(() => runtime.setLocale(undefined));

test.each([
  [`t('a'); rich(\`b\`); t('a')`, 2],
  [`t(Date ? 'a' : 'b')`, 2],
  [`label('a'); <Label id="a" />; <Text id="b" />`, 2],
  [`function A() { const t = useT(); useMemo(() => t('a'), [t]); return x.t + { t: t('a') }; }`, 1],
  [`function A() { return useT()('a'); }`, 1],
  [`matchLocale('fr')`, 0],
  [`t('a'); t(key)`, 'all'],
  [`t('a'); resources()`, 'all'],
  [`t('gone')`, 0],
  [`// callerinfo-reads *\nt(key)`, 3],
  ['t(`a.${x}`); rows.map((t) => t.id)', 1],
  [`t(...['a'])`, 'all'],
  [`anyKey('a')`, 'all'],
  [`<Text id="a" {...more} />`, 'all'],
  [`function A() { return useResources().string('a'); }`, 1],
  [`function A() { const t = useT(); return t('a') + t(key); }`, 'all'],
  [`function A() { const t = useT(); return <B title={t('a')} t={t} />; }`, 'all'],
  [`function A() { const t = useT(); t('a'); return { t }; }`, 'all'],
  [`function A() { let t = useT(); return t('a'); }`, 1],
  [`export const u = useT(); u('a')`, 'all'],
  [`const u = useT(); u('a'); export { u }`, 'all'],
])('%s takes %s', (code, expected) => {
  const app = appOf(code);
  const { code: output, metadata } = app.transform('src/main.jsx');
  const isWhole = output.includes('.callerinfo/index.');
  expect(isWhole ? 'all' : (output.match(/\.callerinfo\/text-/g)?.length ?? 0)).toBe(expected);
  expect(metadata.callerinfo.sites.some(({ keys }) => keys === null)).toBe(isWhole);
});

test.each(['used', 'split'])(
  'under %s, a function that reads more than its key gets an error that names the setting',
  async (load) => {
    const { all } = appOf(
      `export const all = [() => both('a'), () => inErrors('a'), () => picture('a'), () => matchLocale('fr-CA')];`,
      undefined,
      { load },
    ).run('src/main.jsx');
    for (const read of all.slice(0, 3)) {
      await expect(async () => read()).rejects.toThrow(/is read for src\/main.jsx.*"load": "used"/);
    }
    expect(all[3]()).toBe('fr');
  },
);

test('a key that fits a pattern and that no table has is missing, and may be overridden', () => {
  const read = appOf('export default (x) => t(`a.${x}`);').run('src/main.jsx').default;
  expect(() => read('new')).toThrow(runtime.MissingResourceError);
  const undo = runtime.overrideResources('app', 'en', { 'a.new': 'New' });
  expect(read('new')).toBe('New');
  undo();
});

test('under "split", a function with the tag is trusted with a constant', () => {
  const keysUnder = (load) =>
    appOf(`const KEY = 'a'; label(KEY);`, undefined, { load }).summary('src/main.jsx').sites[0]
      .keys;
  expect(['used', 'split'].map(keysUnder)).toEqual([null, ['a']]);
});

test.each(['icu', 'i18next'])(
  'generated packages in %s give the same as with "eager"',
  (syntax) => {
    const keys = ['a', 'b', 'c', '__proto__'];
    const isIcu = syntax === 'icu';
    const texts = isIcu
      ? ['', '{n, plural, one {#} other {# x}}', '<b>{n}</b>']
      : ['', '{{count}}', '$t(leaf)', '$t(more:leaf)'];
    const names = isIcu ? keys : [...keys, 'a_f', 'b_one', 'b_other', 'c_f_one'];
    const places = ['strings', 'cart/strings', 'cart/pay', 'other/strings', 'more'].flatMap(
      (table) =>
        ['', '.fr', '.fr-CA', '.es-419', '.ru'].map((locale) => `resources/${table}${locale}.json`),
    );
    const catalog = fc.uniqueArray(
      fc.tuple(fc.constantFrom(...places), fc.subarray(names), fc.constantFrom(...texts)),
      { selector: ([file]) => file, minLength: 3, maxLength: 10 },
    );
    let split = 0;
    fc.assert(
      fc.property(catalog, fc.subarray(keys, { minLength: 1, maxLength: 2 }), (entries, wanted) => {
        const table = (file, some, text) =>
          JSON.stringify(
            Object.fromEntries([
              ...some.map((key) => [key, `${file} ${key} ${text}`]),
              ['leaf', file],
            ]),
          );
        const files = {
          'resources/strings.json': table('root', keys, ''),
          'resources/more.json': table('more', [], ''),
          ...Object.fromEntries(
            entries.map(([file, some, text]) => [file, table(file, some, text)]),
          ),
          'src/cart/pay.js': `import { callerResources, createResources, rich, t } from '@callerinfo/runtime';
          /** @resourceKey key */ const or = (key, from = callerResources()) => [from.orElse(createResources({ en: { [key]: 'else' } })).string(key, { count: 1 }), from.raw(key), from.inLocale('ru').raw(key)];
          export default (values) => [${wanted.map((key) => `() => t('${key}', values), () => rich('${key}', values), () => or('${key}')`)}];`,
        };
        const [used, eager] = ['used', 'eager'].map((load) => {
          const app = appOf('', files, { load, syntax });
          if (app.transform('src/cart/pay.js').code.includes('used.')) split++;
          const reads = [
            { n: 1, count: 1, context: 'f' },
            { n: 5, count: 5, b: (all) => ({ all }) },
          ].flatMap(app.run('src/cart/pay.js').default);
          const attempt = (read) => {
            try {
              return read();
            } catch (error) {
              return error.name;
            }
          };
          const results = () =>
            [undefined, 'fr-CA', 'es-MX', 'ru', 'de'].map(
              (tag) => (runtime.setLocale(tag), reads.map(attempt)),
            );
          const before = results();
          const undo = runtime.overrideResources('app', 'fr', { a: 'mine', leaf: 'my leaf' });
          return [before, results(), undo()];
        });
        expect(used).toEqual(eager);
      }),
      { seed: 20261220, numRuns: 25 },
    );
    expect(split).toBeGreaterThan(20);
  },
);
