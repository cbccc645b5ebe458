// What each call reads, and what linking and the key checks make of that.
const path = require('node:path');
const { project } = require('../support/project');

const HEAD = `import { matchLocale, resources, t } from '@callerinfo/runtime'; import { Text, useResources, useScopedT, useT } from '@callerinfo/react';`;
const FILES = {
  'resources/strings.json': { a: 'A', b: 'B', 's.on': 'On', 's.off': 'Off', hi: 'Hi {name}' },
  'resources/errors.json': { gone: 'Gone' },
  'src/keys.ts': `export const A = 'a', PREFIX = 's.'; export let changing = 'a';
    export const FIXED = { a: 'a', deep: { b: 'b' } } as const, PLAIN = { a: 'a' };
    export enum Key { A = 'a', B = 'b' } export default 'b'; export const GONE = 'gone';`,
  'src/all.ts': `export * from './keys'; export { A as again } from './keys';`,
  'src/helpers.tsx': `export function columns(size, say) { return [say('a'), inner(say)]; }
    const inner = (t) => t('b');
    export const Row = ({ t: say }) => say('b');
    export const any = (t, key) => t(key);
    export const lacking = (t) => t('gone');`,
  'node_modules/kit/package.json': { name: 'kit', callerinfo: {} },
  'node_modules/kit/index.js': `export const KEY = 'a', show = (t) => t('a');`,
};

function appOf(code, settings = {}) {
  return project({
    'package.json': { name: 'app', callerinfo: settings },
    ...FILES,
    'src/main.tsx': `${HEAD}\n${code}`,
  }).link('node_modules/@callerinfo/react', path.resolve(__dirname, '../../../react'));
}

const summaryOf = (code, settings) => appOf(code, settings).summary('src/main.tsx');
const readsOf = (code) => summaryOf(code).sites.flatMap(({ reads = [] }) => reads);
const shown = ({ kind, subject, names, set }) =>
  [kind, subject !== 'keys' && subject, set && `${set}:`, ...names].filter(Boolean).join(' ');
const inHook = (body) => `function C() { const t = useT(); ${body} }`;

test.each([
  [`t('a'); <Text id="b" />; t(x ? 'a' : \`b\`)`, 'exact a', 'exact b', 'exact a b'],
  [`const key = x ? 'a' : 'b'; t(key)`, 'exact a b'],
  [`const K = { a: 'a', b: 'b' }; t(K.a); t(K[x]); t(['a'][x])`, 'exact a', 'exact a b', 'exact a'],
  [`const K = Object.freeze({ a: 'a' }); use(K); t(K[x] ?? 'b')`, 'exact a b'],
  [
    `import B, { A, FIXED, Key } from './keys'; t(x ? A : B); t(FIXED.deep.b); t(Key.A)`,
    'exact a b',
    'exact b',
    'exact a',
  ],
  [`import * as all from './all'; t(all.again); t(all.Key[x])`, 'exact a', 'exact a b'],
  [`import { PREFIX } from './all'; t(PREFIX + (x ? 'on' : 'off'))`, 'exact s.on s.off'],
  [
    't(`s.${x}`); t("s." + x + y); t(x ? "a" : `${y}.on`)',
    'pattern s.*',
    'pattern s.*',
    'pattern a *.on',
  ],
  [`// callerinfo-reads s.*, a\nuse(t(x), t('b')); t(x)`, 'declared s.* a', 'exact b', 'open'],
  [`// callerinfo-reads a\n/* callerinfo-reads b */ use(resources())`, 'declared a b'],
  [`function C() {\n// callerinfo-reads a\nconst t = useT(); return t(x); }`, 'declared a'],
  ['t(x); t(`${x}${y}`); t(...all); t(x ? "a" : y)', 'open', 'open', 'open', 'open a'],
  [`matchLocale('fr'); resources().caller`],
  [`const K = ['a', 'b']; K.map(t); K.map((key) => t(key)); K.length`, 'exact a b', 'exact a b'],
  ['for (const state of ["on", "off"]) t(`s.${state}`)', 'exact s.on s.off'],
  [`const K = [{ id: 'a' }] as const; K.forEach((item) => t(item.id))`, 'exact a'],
  [
    `const K = [{ id: 'a' }]; K.map(({ id }) => t(id)); for (const { id: own } of K) t(own)`,
    'exact a',
    'exact a',
  ],
  [`const u = useScopedT('s');\n// callerinfo-reads on, s.off\nu(x)`, 'declared s.on s.off'],
  [inHook(`['a'].map(t); keys.map(t);`), 'exact a', 'open'],
  [
    `const u = useScopedT('s'); u('on'); u(x); ['off'].map(u)`,
    'exact s.on',
    'pattern s.*',
    'exact s.off',
  ],
  [`use(useScopedT('s')); useScopedT(\`\${x}.y\`)('on')`, 'pattern s.*', 'pattern *.y.on'],
  [`useScopedT('errors:')('gone'); useScopedT('')('a')`, 'exact errors: gone', 'exact a'],
  [`useScopedT(x ? 's' : 'errors:')('on')`, 'exact s.on', 'exact errors: on'],
  [`useScopedT('x', resources().inSet('errors'))('on')`, 'exact errors: x.on'],
  [`useScopedT(x)('on'); use(useScopedT('errors:'))`, 'open', 'open errors:'],
])('%s', (code, ...expected) => {
  expect(readsOf(code).map(shown)).toEqual(expected);
});

test.each([
  `let key = 'a'; t(key)`,
  `const key = 'a'; function f(key) { t(key); }`,
  `const key = 'a'; function f() { t(key); { var key; } }`,
  `const K = { a: 'a' }; K.a = x; t(K.a)`,
  `const K = { a: 'a' }; change(K); t(K.a)`,
  `const K = { n: { a: 'a' } }, n = K.n; change(n); t(n.a)`,
  `const K = ['a']; K.push(x); t(K[y])`,
  `const K = ['a']; K.forEach((one, at, all) => all.push(x)); t(K[y])`,
  `for (let key of ['a']) { key = x; t(key); }`,
  `['a'].map((key) => { key = x; t(key); })`,
  `['a'].map((one, key) => t(key))`,
  `['a'].map(function again(key) { t(key); again(x); })`,
  `['a'].reduce((key) => t(key))`,
  `for (const key in ['a']) t(key)`,
  `[{}].map(({ id = 'a' }) => t(id))`,
  `const K = { a: 'a', ...more } as const; t(K.a)`,
  `const a = b, b = a; t(a)`,
  `enum K { A = 'a' } enum K { B = 'b' } t(K[x])`,
  `const A = 'b'; enum K { A = 'a', B = A } t(K.B)`,
  `const key = 'a'; namespace N { export const key = x; } namespace N { t(key); }`,
  `import { changing } from './keys'; t(changing)`,
  `import { KEY } from 'kit'; t(KEY)`,
])('what may change is no constant: %s', (code) => {
  expect(readsOf(code).map(shown)).toEqual(['open']);
});

test.each([
  [inHook(`const say = t; useMemo(() => say('a'), [t]);`), 'exact a'],
  [inHook(`rows.map((t) => t.id); for (const t of x) use(t); return t('a');`), 'exact a'],
  [`function f(t) { return f(t) + t('a'); } ${inHook('f(t);')}`, 'exact a'],
  [`import { columns } from './helpers'; ${inHook('columns(1, t);')}`, 'exact a', 'exact b'],
  [`import { Row } from './helpers'; ${inHook('return <Row t={t} />;')}`, 'exact b'],
  [`import { Row } from './helpers'; ${inHook('Row({ t });')}`, 'exact b'],
  [`import { show } from 'kit'; ${inHook('show(t);')}`, 'open'],
  [`function f(t) { return use(arguments); } ${inHook('f(t);')}`, 'open'],
  [`function F({ t, ...rest }) {} ${inHook('return <F t={t} />;')}`, 'open'],
  [`function f(t) {} f = other; ${inHook('f(t);')}`, 'open'],
  [
    `const r = resources(); r.inLocale('fr').raw('a'); r.inSet('errors').string('gone')`,
    'exact a',
    'exact errors: gone',
  ],
  [`x.orElse(resources()).string('a'); resources().inSet(x).string('a')`, 'exact a', 'open'],
  [`useT(resources().inSet('errors'))('gone')`, 'exact errors: gone'],
  [
    'useResources().url(`icons/${x}.svg`); resources().text("a.sql")',
    'pattern files icons/*.svg',
    'exact files a.sql',
  ],
  [`export const r = resources(); r.string('a')`, 'open anything', 'exact a'],
  [`use((0, resources()))`, 'open anything'],
  [`let r; use((r = resources()))`, 'open anything'],
  [`const r = resources(); eval('r.string(x)')`, 'open anything'],
  [`const r = resources(); useFetchEffect(load, [r])`, 'open anything'],
])('resources are followed: %s', (code, ...expected) => {
  expect(readsOf(code).map(shown)).toEqual(expected);
});

test('a read has the span of its argument, and an open one is where it is opened', () => {
  const code = `import { any } from './helpers';\n${inHook(`t('a');\nuse(t);\nany(t);`)}`;
  const texts = { ...FILES, 'src/main.tsx': `${HEAD}\n${code}` };
  expect(
    readsOf(code).map(({ kind, file, line, start, end }) => [
      kind,
      file,
      line,
      texts[file].slice(start, end),
    ]),
  ).toEqual([
    ['exact', 'src/main.tsx', 3, `'a'`],
    ['open', 'src/main.tsx', 4, 't'],
    ['open', 'src/helpers.tsx', 4, 'key'],
  ]);
});

test('a finding has the span of what it is about', () => {
  const code = `t('gone');\r\n/** @caller at */ let stray;`;
  const spans = summaryOf(code).diagnostics.map(({ span }) => span);
  expect(spans.map(({ start, end }) => `${HEAD}\n${code}`.slice(start, end))).toEqual([
    `'gone'`,
    '@caller',
  ]);
});

test.each([
  [`import { GONE } from './keys'; t(GONE)`, 'advice', /No resource "gone"/],
  [`const key = 'hi'; t(key)`, 'advice', /needs \{name\}/],
  [`useT(resources().inSet('errors'))('a')`, 'missing-key', /No resource "a"/],
  [`const K = { a: 'a', z: 'z' } as const; t(K[x])`, 'advice', /No resource "z"/],
  [`const say = (r) => r.string('z'); say(resources())`, 'advice', /No resource "z"/],
  [`const r = resources(), say = r; say.string('hi')`, 'missing-value', /needs \{name\}/],
  [`useScopedT('s')('a')`, 'missing-key', /No resource "s.a"/],
  [`useScopedT('errors:')('a')`, 'missing-key', /No resource "a"/],
  [`['a', 'z'].map(t)`, 'advice', /No resource "z"/],
  ['t(`z.${x}`)', 'advice', /No key .* fits "z.\*"/],
  [`// callerinfo-reads z.*\nuse(t(x), t(y))`, 'advice', /fits "z.\*"/],
  [
    `import { lacking } from './helpers'; ${inHook('lacking(t);')}`,
    'advice',
    /"gone".* src\/helpers.tsx:5:37/,
  ],
])('under strict, %s gives %s', (code, expected, message) => {
  const app = appOf(code, { strict: true });
  const { inspect } = require('../support/babel').nativeRequire('@callerinfo/core');
  const { diagnostics } = inspect(
    `${HEAD}\n${code}`,
    'src/main.tsx',
    {},
    { root: app.root },
  ).summary;
  expect(diagnostics).toMatchObject([{ code: expected, message: expect.stringMatching(message) }]);
});

test.each([
  `useT(resources().inSet('errors'))('gone')`,
  `resources().raw('z'); resources().orElse(x).string('z')`,
  `let r = resources(); r = other; r.string('z')`,
  `const r = resources(); if (r.raw('z')) r.string('z')`,
  `const NONE = ''; t(x ? 'a' : NONE)`,
  't(`s.${x}`)',
])('nothing is said of %s', (code) => {
  expect(summaryOf(code, { strict: true }).diagnostics).toEqual([]);
});

test.each([
  [`import { FIXED, Key } from './keys'; export default [t(FIXED.a), t(Key.B)]`, 2, ['A', 'B']],
  [`const say = (r) => r.string('b'); export default [say(resources())]`, 1, ['B']],
  [
    `// callerinfo-reads s.*\nexport default ['on', 'off'].map((x) => t('s.' + x))`,
    2,
    ['On', 'Off'],
  ],
  [`export default ['on'].map((x) => t('s.' + x))`, 1, ['On']],
  [`export default 'on'.split().map((x) => t('s.' + x))`, 2, ['On']],
  [`const K = { a: 'a' }; export default [t(K.a)]`, 1, ['A']],
  [`const K = [{ id: 'a' }]; export default K.map((one) => t(one.id))`, 1, ['A']],
  [`const K = [{ id: 'a' }]; export default K.map(({ id }) => t(id))`, 1, ['A']],
  ...[
    `K.forEach((one) => (one.id = 'b'))`,
    `K.forEach((one) => Object.assign(one, { id: 'b' }))`,
    `K.find(({ id }) => id).id = 'b'`,
    `const [first] = K.map((one) => one); first.id = 'b'`,
    `const first = K[0]; first.id = 'b'`,
    `const change = (one) => (one.id = 'b'); K.map(change)`,
  ].map((change) => [
    `const K = [{ id: 'a' }]; ${change}; export default K.map(({ id }) => t(id))`,
    'all',
    ['B'],
  ]),
  [`export const K = { a: 'a' }; export default [t(K.a)]`, 'all', ['A']],
  [`const K = { n: { a: 'a' } }, n = K.n; n.a = 'b'; export default [t(K.n.a)]`, 'all', ['B']],
  [`import { PLAIN } from './keys';\n// callerinfo-reads b\nexport default [t(PLAIN.a)]`, 2, ['A']],
  [`import { PLAIN } from './keys'; export default [t(PLAIN.a)]`, 'all', ['A']],
  [`export default [resources().inSet('errors').string('gone')]`, 1, ['Gone']],
  [
    `const K = { a: 'a' } as const; Object.assign(K, { a: 'b' }); export default [t(K.a)]`,
    'all',
    ['B'],
  ],
  [
    `/** @callerResources r\n@resourceKey key */ const say = (key, r) => r.string('s.' + key);
    const ON = 'on'; export default [say(ON)]`,
    'all',
    ['On'],
  ],
])('under "load": "used", %s links %s', (code, linked, texts) => {
  const app = appOf(code, { load: 'used' });
  const { code: output } = app.transform('src/main.tsx');
  expect(output.includes('/index.') ? 'all' : output.match(/\/text-/g).length).toBe(linked);
  expect(app.run('src/main.tsx').default).toEqual(texts);
});

test.each([
  [`t('n', { count: 1 })`, { code: 'missing-key', isStrict: true }],
  [`t('n', { count })`, { code: 'advice' }],
  [`t('n', { count: 5 }); t('n', { count: 0 })`],
])('a count whose form the neutral texts lack is reported: %s', (code, ...expected) => {
  const app = appOf(code, { strict: true, syntax: 'i18next' });
  app.write({ 'resources/strings.json': { n_zero: 'None', n_other: '{{count}} items' } });
  const { inspect } = require('../support/babel').nativeRequire('@callerinfo/core');
  const { summary } = inspect(`${HEAD}\n${code}`, 'src/main.tsx', {}, { root: app.root });
  const message = expect.stringContaining('lack "n_one"');
  expect(summary.diagnostics).toMatchObject(expected.map((one) => ({ ...one, message })));
});

test('an edit of an imported constant changes what is linked', () => {
  const app = appOf(`import { A } from './all'; export default t(A);`, { load: 'used' });
  expect(app.run('src/main.tsx').default).toBe('A');
  expect(app.summary('src/main.tsx').dependencies).toContain(app.path('src/keys.ts'));
  app.write({ 'src/keys.ts': `export const A = 'b';` });
  expect(app.run('src/main.tsx').default).toBe('B');
});
