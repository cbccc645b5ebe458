// Generated programs, bundled under each setting of `load` and run in Node, must all say the same.
const fc = require('fast-check');
const fs = require('node:fs');
const path = require('node:path');
const { run, write } = require('../../support/commands');
const { folderWith, hostSandbox } = require('../../support/sandbox');

const KEYS = ['a', 'b', 's.on', 's.off', '__proto__'];
const TABLES = ['strings', 'cart/strings', 'cart/r1', 'more'];
const LOCALES = ['', '.fr', '.fr-CA', '.es', '.es-419', '.ru'];

/** With each form of message that is written as code. */
const SYNTAXES = {
  icu: [
    '',
    '{n, plural, =0 {} one {#} other {# x}}',
    '<b>{n, number, ::.00}</b>',
    '</script>"\u2028',
  ],
  i18next: [
    '',
    '{{count}}',
    '$t(leaf)',
    '$t(more:leaf)',
    '{{n, number(minimumFractionDigits: 1)}}',
    '$t({{key}})',
  ],
  java: ['', '{0,choice,-∞<few|2<many {0}}'],
  'vue-i18n': ['', '@.upper:leaf', 'one | {n} more'],
};

/** `x` is "on", and `y` is "a", but no compiler can tell. */
const READS = [
  `t('a', v)`,
  `rich('b', v)`,
  `t('__proto__', v)`,
  `t('gone', v)`,
  't(`s.${x}`, v)',
  't(`s.${y}`, v)',
  `t(Key.B, v)`,
  `t(PLAIN.key, v)`,
  `LIST.map(t)`,
  `LIST.map((key) => t(key, v))`,
  `columns(t, v)`,
  `label('s.off', v)`,
  `resources().inSet('more').string('a', v)`,
  'resources().inSet("more").raw(`s.${x}`)',
  `resources().inLocale('en').string('b', v)`,
  `t('a', { ...v, ns: 'more' })`,
  `{\n// callerinfo-reads a, s.*\nreturn [t(y, v), t('s.' + x, v)]; }`,
];
const OPEN = `t(y, v)`;

const FIXED = {
  'src/keys.js': `export const Key = Object.freeze({ B: 'b' }), LIST = Object.freeze(['a', 's.on']), PLAIN = { key: 'a' };
    PLAIN.key = 'b'; export const [x, y] = ['on', 'a'].map(String);
    export const columns = (say, v) => [say('a', v), say('b', v)];`,
  'src/label.js': `import { callerResources } from '@callerinfo/runtime';
    /** @resourceKey key */ export const label = (key, v, from = callerResources()) => from.string(key, v);`,
  'src/ask.js': `const ALL = [{ n: 1, count: 1, 0: 1, key: 'b', context: 'f' }, { n: 5, count: 5, 0: 5, key: 'a', b: (all) => ({ all }) }];
    export const ask = (reads) => reads.map((read) => ALL.map((v) => { try { return read(v); } catch (error) { return error.name; } }));`,
  'src/main.js': `import { loadLocale, overrideResources, setLocale } from '@callerinfo/runtime'; import * as first from './cart/r0.js';
    const said = [], seen = [first];
    async function use(tag) { await loadLocale(tag); setLocale(tag); said.push(seen.map((route) => route.default())); }
    async function walk(routes) { for (const load of routes) { const route = await load(); said.push(route.top); seen.push(route); await use(TAGS.shift()); await walk(route.routes); } }
    const TAGS = ['es-MX', 'ru', undefined, 'fr', 'de', 'eu'];
    use('fr-CA').then(() => walk(first.routes)).then(() => {
      overrideResources('app', 'fr', { a: 'mine', gone: 'found', 's.a': 'new' });
      return use('fr-CA');
    }).then(() => console.log(JSON.stringify(said)));`,
};

const count = 5;
const program = fc.record({
  syntax: fc.constantFrom(...Object.keys(SYNTAXES)),
  tables: fc.uniqueArray(
    fc.tuple(
      fc.constantFrom(...TABLES),
      fc.constantFrom(...LOCALES),
      fc.subarray(KEYS, { minLength: 2 }),
      fc.nat(11),
    ),
    { selector: ([table, locale]) => table + locale, minLength: 8, maxLength: 14 },
  ),
  modules: fc.array(
    fc.record({
      reads: fc.subarray(READS, { minLength: 1, maxLength: 3 }),
      isOpen: fc.nat(9).map((n) => n === 5),
      /** How it gets each later module. */
      links: fc.array(fc.constantFrom('none', 'import', 'route', 'route'), {
        minLength: count,
        maxLength: count,
      }),
    }),
    { minLength: count, maxLength: count },
  ),
});

function filesOf({ syntax, tables, modules }, load) {
  const table = (name, keys, seed) => {
    const forms = syntax === 'i18next' ? ['a_f', 'b_one', 'b_other'].slice(seed % 4) : [];
    const texts = SYNTAXES[syntax];
    const entries = [...keys, ...forms].map((key, at) => [
      key,
      `${name} ${key} ${texts[(seed + at) % texts.length]}`,
    ]);
    // An open link is a read of its own, so only one table has one.
    const closed = entries.map(([key, text]) => [
      key,
      name === 'more.ru' ? text : text.replace('$t({{key}})', ''),
    ]);
    return [
      `resources/${name}.json`,
      JSON.stringify(Object.fromEntries([...closed, ['leaf', name]])),
    ];
  };
  const sources = modules.map(({ reads, isOpen, links }, own) => {
    const later = (kind) =>
      links.flatMap((link, other) => (other > own && link === kind ? other : []));
    return [
      `src/cart/r${own}.js`,
      `import { resources, rich, t } from '@callerinfo/runtime'; import { ask } from '../ask.js';
      import { columns, Key, LIST, PLAIN, x, y } from '../keys.js'; import { label } from '../label.js';
      ${later('import')
        .map((other) => `import r${other} from './r${other}.js';`)
        .join('')}
      const all = () => [ask([${[...reads, ...(isOpen ? [OPEN] : [])].map((read) => `(v) => ${read}`)}]), ${later('import').map((other) => `r${other}()`)}];
      export default all; export const top = all(), routes = [${later('route').map((other) => `() => import('./r${other}.js')`)}];`,
    ];
  });
  const settings = { load, syntax, fallback: { eu: 'es' }, plugin: { diagnostics: 'off' } };
  return {
    ...FIXED,
    'package.json': { name: 'app', type: 'module', callerinfo: settings },
    ...Object.fromEntries([
      table('strings', KEYS, 1),
      table('more', ['a'], 0),
      ...tables.map(([name, locale, keys, seed]) => table(name + locale, keys, seed)),
      ...sources,
    ]),
  };
}

const BUILD = `import callerinfo from '@callerinfo/babel-plugin/rollup'; import { nodeResolve } from '@rollup/plugin-node-resolve';
  import { execFileSync } from 'node:child_process'; import fs from 'node:fs'; import path from 'node:path'; import { rollup } from 'rollup';
  for (const folder of fs.readdirSync('.').filter((name) => name.includes('-')).map((name) => path.resolve(name))) {
    process.chdir(folder);
    const build = await rollup({ input: 'src/main.js', plugins: [callerinfo(), nodeResolve()] });
    await build.write({ dir: 'dist' });
    fs.writeFileSync('said.json', execFileSync(process.execPath, ['dist/main.js']));
  }`;

test('a bundle under "used" or "split" gives what "eager" gives', async () => {
  const programs = fc.sample(program, { seed: 20261230, numRuns: Number(process.env.RUNS) || 16 });
  const root = folderWith({ 'build.mjs': BUILD }, await hostSandbox());
  const LOADS = ['eager', 'used', 'split'];
  programs.forEach((one, at) =>
    LOADS.forEach((load) => write(path.join(root, `${at}-${load}`), filesOf(one, load))),
  );
  run('node build.mjs', root);

  const said = (at, load) => fs.readFileSync(path.join(root, `${at}-${load}/said.json`), 'utf8');
  for (const [at, one] of programs.entries()) {
    const [eager, ...others] = LOADS.map((load) => ({ one, said: JSON.parse(said(at, load)) }));
    for (const other of others) expect(other).toEqual(eager);
  }
  for (const at of programs.keys()) {
    const dist = path.join(root, `${at}-split/dist`);
    const scripts = fs.readdirSync(dist).filter((name) => name.endsWith('.js'));
    const code = scripts.map((name) => fs.readFileSync(path.join(dist, name), 'utf8')).join();
    expect(code.match(/(strings|more|r1)\.(fr|es|ru)\b/g)).toBeNull();
  }
  const partsOf = (at) =>
    new Set(fs.readdirSync(path.join(root, `${at}-split/dist/texts`)).map((name) => parseInt(name)))
      .size;
  expect(programs.filter((_, at) => partsOf(at) > 1).length).toBeGreaterThan(programs.length / 3);
  expect(programs.map((_, at) => said(at, 'split')).join()).toMatch(/\.ru [^]*\.es-419 /);
});
