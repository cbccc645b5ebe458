// The types and the plugin under `strict`, and the types where one tsconfig holds two packages.
const fs = require('node:fs');
const { nativeRequire } = require('../../core/test/support/babel');
const { ROOT, run } = require('../../../tests/support/commands');
const { typedApp, typeErrorsIn } = require('./support');

const { compileResources } = nativeRequire('@callerinfo/resource-compiler');

/** A row is a call, and the word that is wrong with it, if any. Only the types see that of a `$`, and only the plugin that of a `!`. */
function expectErrors(texts, settings, rows) {
  const head = `import { Text, useScopedT, useT } from '@callerinfo/react'; import { type ResourceKey, resources, rich, t } from '@callerinfo/runtime';
    export function A({ key, user }: { key: string; user: { name: string } }) { const own = useT(), link = (all: React.ReactNode[]) => <a>{all}</a>; return [`;
  const app = typedApp({
    'package.json': { name: 'app', callerinfo: { strict: true, ...settings } },
    ...texts,
    'src/main.tsx': [head, ...rows.map(([code]) => `${code},`), ']; }'].join('\n'),
  });
  const wrong = rows.flatMap(([, word], index) => (word ? [[index + 3, word]] : []));
  compileResources(app.root);
  expect(typeErrorsIn(app)).toEqual(
    wrong
      .filter(([, word]) => word[0] !== '!')
      .map(([line, word]) => [
        `src/main.tsx:${line}`,
        expect.stringContaining(word.replace('$', '')),
      ]),
  );
  const { inspect } = nativeRequire('@callerinfo/babel-plugin/internal');
  const { summary } = inspect(
    fs.readFileSync(app.path('src/main.tsx'), 'utf8'),
    'src/main.tsx',
    {},
    { root: app.root },
  );
  expect(
    summary.diagnostics.map(({ line, message, isStrict }) => [line, message, isStrict]),
  ).toEqual(
    wrong.flatMap(([line, word]) =>
      word[0] === '$' ? [] : [[line, expect.stringContaining(word.replace('!', '')), true]],
    ),
  );
  expect(() => app.transform('src/main.tsx')).toThrow(summary.diagnostics[0].message);
}

test.each([true, false])('t may be a callback of map, with strict %s', (strict) => {
  const app = typedApp({
    'package.json': { name: 'app', callerinfo: { strict } },
    'resources/strings.json': { a: 'A', b: 'B' },
    'src/main.tsx': `import { useT } from '@callerinfo/react'; import { rich, t } from '@callerinfo/runtime';
      const keys = ['a', 'b'] as const;
      export const useAll = (): string[] => [...keys.map(t), ...keys.map(useT()), keys.map(rich).join()];`,
  });
  compileResources(app.root);
  expect(typeErrorsIn(app)).toEqual([]);
});

test('a stand-in for t need not take the index of map', () => {
  const app = typedApp({
    'src/main.tsx': `import type { t } from '@callerinfo/runtime';
      export const standIn: typeof t = (key: string, values?: object) => key + values;`,
  });
  expect(typeErrorsIn(app)).toEqual([]);
});

test('a scope is checked and typed as its keys are, and so is a set', () => {
  const texts = {
    'resources/strings.json': { plain: 'a', cart: { title: 'a', pay: { total: '{sum}' } } },
    'resources/settings.json': { theme: 'a', size: '{n, number}' },
  };
  expectErrors(texts, {}, [
    [`useScopedT('cart')('title') + useScopedT('cart')('pay.total', { sum: 1 })`],
    [`useScopedT('cart.pay')('total', { sum: 1 }) + (['title'] as const).map(useScopedT('cart'))`],
    [`useScopedT('settings:')('theme') + useScopedT('settings:')('size', { n: 1 })`],
    [`useT(resources().inSet('settings'))('theme')`],
    [`useScopedT('cart')('plain')`, 'plain'],
    [`useScopedT('settings:')('plain')`, 'plain'],
    [`useT(resources().inSet('settings'))('plain')`, '!plain'],
    [`useScopedT('cart.pay')('total', {})`, 'sum'],
    [`useScopedT('carts')`, '$carts'],
  ]);
});

test.each([true, false])(
  'ResourceKey is any known key, and t takes it, with strict %s',
  (strict) => {
    const app = typedApp({
      'package.json': { name: 'app', callerinfo: { strict, syntax: 'i18next' } },
      'resources/strings.json': { a: 'A', hi: 'Hi {{name}}' },
      'src/main.tsx': `import { Text, useT } from '@callerinfo/react'; import { type ResourceKey, rich, t } from '@callerinfo/runtime';
      export const keys: ResourceKey[] = ['a', 'hi'];
      export const useAll = (key: ResourceKey) => [t(key), t(key, { name: 1 }), rich(key), useT()(key), <Text id={key} />, keys.map(t)];
      export const wrong: ResourceKey = 'b';`,
    });
    compileResources(app.root);
    expect(typeErrorsIn(app).map(([place]) => place)).toEqual(['src/main.tsx:4']);
  },
);

test('an editor offers each key once, and a key may still name the default set', () => {
  const source = `import { useScopedT, useT } from '@callerinfo/react'; import { t } from '@callerinfo/runtime';
    t(''); useT()(''); useScopedT('b')(''); useScopedT('');
    t('strings:a'); t('strings:b.c', { n: 1 });
    t('strings:b.c');`;
  const app = typedApp({
    'package.json': { name: 'app', callerinfo: { strict: true, syntax: 'i18next' } },
    'resources/strings.json': { a: 'A', b: { c: '{{n}}' } },
    'src/main.ts': source,
  });
  compileResources(app.root);
  const ts = nativeRequire('typescript');
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.Preserve, types: [] }),
    getScriptFileNames: () =>
      ['src/main.ts', '.callerinfo/keys.d.ts'].map((name) => app.path(name)),
    getScriptVersion: () => '',
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const offered = [...source.matchAll(/''/g)].map(({ index }) =>
    service
      .getCompletionsAtPosition(app.path('src/main.ts'), index + 1, {})
      .entries.map(({ name }) => name)
      .sort(),
  );
  expect(offered).toEqual([['a', 'b.c'], ['a', 'b.c'], ['c'], ['b', 'strings:']]);
  const wrong = typeErrorsIn(app).filter(([place]) => !place.endsWith(':2'));
  expect(wrong).toEqual([['src/main.ts:4', expect.stringContaining('needs the value n')]]);
});

test('a call needs a known key, every value and every tag', () => {
  const texts = {
    plain: 'a',
    hello: 'Hi {name}',
    terms: '<link>{n, number}</link>',
    tagged: '<link>a</link>',
    pair: '{0} {1}',
  };
  expectErrors({ 'resources/strings.json': texts }, {}, [
    [
      `t('plain'), t('plain', undefined, resources()), t('hello', user), t('tagged'), t('pair', [1, 2]), resources().string(key)`,
    ],
    [
      `t(key ? 'plain' : 'tagged'), own('plain'), own('hello', { name: 'a' }), rich('plain'), <Text id="plain" />`,
    ],
    [
      `rich('terms', { n: 1, link: (all) => all.join() }), <Text id="terms" values={{ n: 1, link: <a /> }} />`,
    ],
    [
      `<Text id="tagged" values={{ link: (all) => <b>{all}</b> }} />, <Text id="hello" values={{ name: <i /> }} />`,
    ],
    [
      `t(key, {}, resources()), rich(key, { link }, resources()), <Text id={key} values={{ link }} from={resources()} />`,
    ],
    [`<Text id={key} />`, '$string'],
    [`t(key as 'plain' | 'hello')`, '$name'],
    [`rich(key as 'plain' | 'tagged')`, '$link'],
    [`t('helo')`, 'helo'],
    [`t('helo', { name: 'a' })`, 'helo'],
    [`t(key)`, '$string'],
    [`t('hello')`, 'name'],
    [`t('hello', {})`, 'name'],
    [`t('pair', [1])`, '1'],
    [`own('helo')`, 'helo'],
    [`own('hello')`, 'name'],
    [`rich('tagged')`, 'link'],
    [`rich('tagged', {})`, 'link'],
    [`rich('terms', { link })`, 'n'],
    [`<Text id="helo" />`, 'helo'],
    [`<Text id="hello" />`, 'name'],
    [`<Text id="terms" values={{ n: 1 }} />`, 'link'],
  ]);
});

test("i18next's keys and options are known", () => {
  const texts = {
    'resources/strings.json': {
      a_one: '{{count}}',
      a_other: '{{count}}',
      b_male: 'b',
      c: '{{val, currency}}',
      given: '$t(a, { "count": 2 })',
      open: '$t(a)',
    },
    'resources/more.json': { d: '{{user.name}}' },
  };
  expectErrors(texts, { syntax: 'i18next' }, [
    [
      `t('a', { count: 1, lng: 'en' }), t('b', { context: 'male' }), t('c', { val: 1, currency: 'EUR' })`,
    ],
    [`t('more:d', { user }), t('d', { ns: 'more', user }), t('c', { replace: { val: 1 } })`],
    [`t('a')`, 'count'],
    [`t('more:d')`, 'user'],
    [`t('given'), t('open', { count: 1 })`],
    [`t('open')`, '!count'],
  ]);
});

test('a call also passes what the texts inside its own need', () => {
  const texts = {
    a: '@:b',
    b: '<link>{name}</link>',
    tins: 'a tin | {n} tins',
    kinds: 'tin | tins',
    chosen: '@:{where}',
  };
  expectErrors({ 'resources/strings.json': texts }, { syntax: 'vue-i18n' }, [
    [
      `t('a', { name: 'a' }), rich('a', { name: 'a', link }), t('tins', 2), own('kinds', key.length)`,
    ],
    [`t('b', 2)`, 'name'],
    [`t('tins')`, 'n'],
    [`t('tins', { n: '2' })`, '$string'],
    [`t('chosen')`, 'where'],
    [`t('a')`, '!name'],
    [`rich('a', { name: 'a' })`, '!link'],
  ]);
});

test("printf's count fills a lone %d", () => {
  expectErrors({ 'resources/strings.json': { a: '%d tins', b: '%(who)s' } }, { syntax: 'printf' }, [
    [`t('a', [1]), t('a', { count: 1 }), t('b', { who: 'a' })`],
    [`t('b', [1])`, 'who'],
  ]);
});

test('without strict, a call that lacks a value gets advice, unless its values are not all written out', () => {
  const app = typedApp({
    'resources/strings.json': { hello: 'Hi {name}' },
    'src/main.js': `import { resources, t } from '@callerinfo/runtime';
      export const a = (all, k) => [t('hello', all), t('hello', { ...all }), t('hello', { [k]: 1 }), t('hello', ...all),
      t('hello'), resources().string('hello', { nmae: 1 })];`,
  });
  const message = 'The text of "hello" needs {name}, which this call does not pass.';
  expect(app.summary('src/main.js').diagnostics).toMatchObject(
    Array(2).fill({ code: 'advice', line: 3, message }),
  );
});

describe('with a library that is used as source', () => {
  const T = `import { t } from '@callerinfo/runtime';`;
  test.each([
    { how: 'linked', strict: [false, false], isBuilt: true, errors: [4] },
    { how: 'linked', strict: [true, true], isBuilt: true, errors: [3, 4] },
    { how: 'in paths', strict: [true, false], isBuilt: true, errors: [4] },
    { how: 'linked', strict: [true, true], isBuilt: false, errors: [] },
  ])('no correct call is an error: %j', ({ how, strict, isBuilt, errors }) => {
    const isLinked = how === 'linked';
    const app = typedApp(
      {
        'package.json': {
          name: 'app',
          callerinfo: { strict: strict[0] },
          dependencies: isLinked ? { kit: '*' } : {},
        },
        'resources/strings.json': { title: '{name}' },
        'src/main.ts': `${T} import 'kit';\nt('title', { name: 'a' });\nt('none');\nt('title', { other: 1 });`,
        'src/right.ts': `${T} t('title', { name: 'a' });`,
        'kit/package.json': {
          name: 'kit',
          exports: './index.ts',
          callerinfo: { strict: strict[1] },
        },
        'kit/resources/strings.json': { title: '{n, number}', own: 'a' },
        'kit/index.ts': `${T} t('title', { n: 1 }); t('own'); ${strict[1] ? '' : `t(String(1));`}`,
      },
      isLinked ? undefined : { kit: ['./kit/index.ts'] },
    );
    if (isLinked) app.link('node_modules/kit', app.path('kit'));
    // The plugin and the command each write the list of libraries.
    if (isLinked) app.transform('src/right.ts');
    else run(`node "${ROOT}/packages/cli/bin/callerinfo.js" build`, app.root);
    if (isBuilt) compileResources(app.path('kit'));
    expect(typeErrorsIn(app).map(([place]) => place)).toEqual(
      errors.map((line) => `src/main.ts:${line}`),
    );
  });
});
