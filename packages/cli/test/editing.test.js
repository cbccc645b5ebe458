// `extract`, `rename` and `prune`, which go by what the source reads.
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, write } = require('../../../tests/support/commands');
const { cli, filesIn, json, project } = require('./support');

const HEAD = `import { resources, t } from '@callerinfo/runtime';\n`;
const LINKS = Object.fromEntries(
  ['vue', 'svelte', 'react'].map((name) => [name, path.join(ROOT, 'node_modules', name)]),
);
const shop = (files, callerinfo) =>
  project({ 'package.json': { name: 'shop', callerinfo }, ...files }, LINKS);
const textsIn = (root, file = 'en.json') => JSON.parse(filesIn(root)[`resources/${file}`]);
const told = ({ findings }) =>
  findings.map(({ severity, file, line }) => `${severity} ${file}:${line}`);

/** Every way to name the key `cart.<name>`. */
const sourceFor = (name) => ({
  'src/plain.ts': `\ufeff${HEAD}t('cart.${name}'); t("cart.${name}" as const); t(\`cart.${name}\`);\r
    t(Math.random() ? 'cart.${name}' : 'pay'); resources().string('cart.${name}'); // 'cart.title'\r
    const CART = 'cart'; t(\`\${CART}.${name}\`); ['cart.${name}', 'pay'].map(t); console.log('cart.title');`,
  'src/keys.ts': `export enum Keys { Title = 'cart.${name}' }`,
  'src/constant.ts': `${HEAD}import { Keys } from './keys'; t(Keys.Title);`,
  'src/label.js': `import { callerResources } from '@callerinfo/runtime';
    /** @resourceKey key */ export const label = (size, key, from = callerResources()) => from.string(key);`,
  'src/helper.js': `export const heading = (t) => t('cart.${name}');`,
  'src/Cart.jsx': `import { Text, useScopedT, useT } from '@callerinfo/react';
    import { label } from './label.js'; import { heading } from './helper.js';
    export function Cart() {
      const all = useT(); const scoped = useScopedT('cart');
      return [<Text id="cart.${name}" />, heading(all), scoped('${name}'), label(1, 'cart.${name}')];
    }`,
  'src/Cart.vue': `<script setup>${HEAD}</script><template><p :title="t('cart.${name}')">{{ t("cart.${name}") }}</p></template>`,
  'src/Cart.svelte': `<script>${HEAD}</script><p title={t('cart.${name}')}>{t('cart.${name}')}</p>`,
  'src/other.js': `${HEAD}resources().inSet('errors').string('cart.title');`,
  'resources/en.json': { cart: { [name]: 'Cart' }, pay: 'Pay' },
  'resources/fr.yaml': `cart:\n  ${name}: Panier\n`,
  'resources/cart/strings.properties': `cart.${name}=Own\n`,
  'resources/errors.json': { 'cart.title': 'Error' },
});

describe('rename', () => {
  test('changes every exact read and every locale, and its reverse restores them', () => {
    const root = shop(sourceFor('title'));
    cli('accept', root);
    const before = filesIn(root);
    expect(cli('rename cart.title cart.name --dry-run', root).stdout).toContain(
      'Would write src/Cart.vue\n',
    );
    expect(filesIn(root)).toEqual(before);

    const result = json('rename cart.title cart.name', root);
    expect(told(result)).toEqual(['warning src/keys.ts:1']);
    const expected = shop(sourceFor('name'));
    cli('accept', expected);
    expect(filesIn(root)).toEqual(filesIn(expected));
    expect(result.files).toEqual(
      Object.keys(before)
        .filter((name) => before[name] !== filesIn(root)[name])
        .sort(),
    );
    cli('rename cart.name cart.title', root);
    expect(filesIn(root)).toEqual(before);
  });

  test('writes any key so that it stays that key', () => {
    const root = shop(sourceFor('title'));
    const key = 'cart.a\'b"c`d${e}\\f&amp;}}</script>';
    const quoted = `'${key.replaceAll("'", `'\\''`)}'`;
    expect(cli(`rename cart.title ${quoted}`, root).status).toBe(0);
    expect(json('check', root).findings.filter(({ severity }) => severity === 'error')).toEqual([]);
    const names = json('sites', root).sites.flatMap(({ reads = [] }) =>
      reads.flatMap((read) => read.names),
    );
    expect(new Set(names)).toEqual(new Set([key, 'pay', 'cart.title']));
  });

  test.each([
    ['a pattern', 't(`cart.${Math.random()}`);'],
    ['a declared read', '// callerinfo-reads cart.title\nt(globalThis.key);'],
    ['a constant that is a part of it', "const NAME = 'title'; t(`cart.${NAME}`);"],
    ['a literal that another key shares', "t(`${Math.random() ? 'cart' : 'list'}.title`);"],
    [
      'a constant that is a key of two sets',
      "const KEY = 'cart.title'; t(KEY); resources().inSet('errors').string(KEY);",
    ],
  ])('needs --force for %s', (_, code) => {
    const root = shop({
      'resources/en.json': { 'cart.title': 'Cart', 'list.title': 'List' },
      'resources/errors.json': { 'cart.title': 'Error' },
      'src/a.js': `${HEAD}t('cart.title');\n${code}`,
    });
    const before = filesIn(root);
    expect(cli('rename cart.title cart.name', root)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^src\/a\.js:[34].*--force[^]*Nothing was written/),
    });
    expect(filesIn(root)).toEqual(before);
    expect(cli('rename cart.title cart.name --force', root).status).toBe(0);
    expect(filesIn(root)['src/a.js']).toBe(`${HEAD}t('cart.name');\n${code}`);
  });

  test('names the open reads, and the code that it could not read', () => {
    const root = shop({
      'resources/en.json': { a: 'A' },
      'src/a.js': `${HEAD}t(globalThis.key);`,
      'src/b.js': 'import {',
    });
    expect(told(json('rename a b', root))).toEqual(['warning src/a.js:2', 'warning src/b.js:1']);
    expect(textsIn(root)).toEqual({ b: 'A' });
    expect(cli('rename a b', root)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('There is no key "a"'),
    });
  });

  test("follows a member of FormatJS's record, and says that a group is no key", () => {
    const root = shop({
      'resources/en.json': { a: { defaultMessage: 'A' }, steps: ['One'] },
      'src/a.js': `${HEAD}t('a.defaultMessage');`,
    });
    cli('rename a b', root);
    expect(filesIn(root)['src/a.js']).toBe(`${HEAD}t('b.defaultMessage');`);
    expect(cli('rename steps stages', root)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is a group'),
    });
  });

  test("follows i18next's sets and contexts, and leaves a key that only starts alike", () => {
    const filesFor = (pal, user) => ({
      'resources/en/strings.json': {
        [user]: 'User',
        user_name: 'Name',
        pal: 'Other',
        both: `$t(people:${pal})`,
      },
      'resources/en/people.json': { [pal]: 'Pal', [`${pal}_male`]: 'He' },
      'resources/fr/people.json': { [`${pal}_female_one`]: 'Elle' },
      'resources/fr/strings.json': { both: 'Deux' },
      'src/a.js': `${HEAD}t('people:${pal}', { context: 'male' }); t('${pal}_male', { ns: 'people' }); t('pal'); t('${user}'); t('user_name');`,
    });
    const root = shop(filesFor('pal', 'user'), { syntax: 'i18next' });
    cli('accept', root);
    expect(
      ['people:pal friend', 'user member'].map((keys) => cli(`rename ${keys}`, root).stderr),
    ).toEqual(['', '']);
    const expected = shop(filesFor('friend', 'member'), { syntax: 'i18next' });
    cli('accept', expected);
    expect(filesIn(root)).toEqual(filesIn(expected));
  });
});

describe('extract', () => {
  test('adds each key that a call shows, where its callers see it', () => {
    const root = shop({
      ...sourceFor('new'),
      'resources/en.json': '{}',
      'resources/cart/strings.properties': '',
      'resources/fr.yaml': null,
      'src/cart/a.js': `${HEAD}t('own'); t('shared'); t(\`a.\${Math.random()}\`); resources().raw('perhaps'); resources().inSet('mail').string('hi'); t('a {');`,
      'src/b.js': `${HEAD}t('shared');`,
    });
    const result = json('extract', root);
    expect(result.added.map(({ file, key }) => `${file} ${key}`).sort()).toEqual([
      'resources/cart/strings.properties own',
      'resources/en.json cart.new',
      'resources/en.json pay',
      'resources/en.json shared',
      'resources/mail.json hi',
    ]);
    expect(told(result)).toEqual(['warning src/cart/a.js:2']);
    expect(textsIn(root)).toEqual({ cart: { new: 'cart.new' }, pay: 'pay', shared: 'shared' });
    expect(json('extract', root)).toMatchObject({ added: [], files: [] });
  });

  test("adds no key that a library has a text for, and no forms outside i18next's syntax", () => {
    const root = project(
      {
        'src/a.js': `${HEAD}import { label } from 'kit'; label('ok'); t('tin', { defaultValue_other: 'Tins' });`,
        'kit/package.json': { name: 'kit', exports: './index.js' },
        'kit/resources/en.json': { ok: 'OK' },
        'kit/index.js': `import { callerResources, resources } from '@callerinfo/runtime';
          /** @resourceKey key */ export const label = (key, from = callerResources()) => from.orElse(resources()).string(key);`,
      },
      { kit: 'kit' },
    );
    expect(json('extract', root).added).toMatchObject([{ key: 'tin', text: 'tin' }]);
  });

  test('is not needed for a key whose call has a default for each form', () => {
    const call = `${HEAD}t('tin', { count: 2, defaultValue_one: 'Tin', defaultValue_other: 'Tins' });`;
    const root = shop(
      { 'resources/en.json': { a: 'A' }, 'src/a.js': call },
      { syntax: 'i18next', strict: true },
    );
    expect(json('check', root).findings).toEqual([]);
  });

  test('takes the text from defaultValue, also in a package that has no texts yet', () => {
    const root = shop(
      {
        'src/a.js': `${HEAD}t('hi'); t('hi', { defaultValue: 'Hi {{name}}', name: 1 }); t('errors:gone');
          t('tin', { count: 1, defaultValue_one: 'A tin', defaultValue_other: 'Tins' });
          t('hi', { defaultValue: 'Hello' });
          t('late', { defaultValue: Date() });`,
      },
      { syntax: 'i18next' },
    );
    expect(told(json('extract', root))).toEqual(['warning src/a.js:4', 'warning src/a.js:5']);
    expect(textsIn(root, 'strings.json')).toEqual({
      hi: 'Hi {{name}}',
      tin_one: 'A tin',
      tin_other: 'Tins',
    });
    expect(textsIn(root, 'errors.json')).toEqual({ gone: 'gone' });
  });
});

describe('prune', () => {
  const TEXTS = {
    used: '$t(linked)',
    linked: 'L',
    tin_one: '1',
    tin_other: '2',
    status: { ok: 'O' },
    data: 'D',
    old_one: '1',
    old_other: '2',
  };
  const FRENCH = { linked: 'L', tin_many: '3', old_many: '3', orphan: 'O', french: 'F', data: 'D' };
  const pruned = (code, flags = '', more = {}) => {
    const root = shop(
      {
        'resources/en.json': TEXTS,
        'resources/fr.json': FRENCH,
        'src/a.js': `${HEAD}t('used'); t('tin', { count: 1 }); t(\`status.\${Date()}\`); t('french'); export const menu = ['data'];\n${code}`,
        ...more,
      },
      { syntax: 'i18next' },
    );
    const result = json(`prune ${flags}`, root);
    const gone = (all, file) => Object.keys(all).filter((key) => !(key in textsIn(root, file)));
    return [
      [...gone(TEXTS, 'en.json'), '|', ...gone(FRENCH, 'fr.json')].join(' '),
      ...told(result),
    ];
  };

  test('removes orphans, and the keys that nothing reads with all their forms', () => {
    expect(pruned('')).toEqual(['data old_one old_other | old_many orphan data']);
    expect(pruned('', '--dry-run')).toEqual(['|']);
  });

  test('removes orphans alone while a read is open, and with --force spares what a string spells', () => {
    expect(pruned('t(Date());')).toEqual(['| orphan', 'warning src/a.js:3']);
    expect(pruned('t(Date());', '--force')).toEqual([
      'old_one old_other | old_many orphan',
      'warning src/a.js:3',
    ]);
  });

  test.each([
    ['a file that does not parse', { 'src/b.js': 'import {' }],
    ['a component that is not read', { 'src/b.astro': `---\n${HEAD}---\n<p>{t('old')}</p>` }],
    [
      'a template that is not compiled',
      {
        'src/b.vue': `<script>${HEAD}export default { methods: { t } };</script><template>{{ t('old') }}</template>`,
      },
    ],
    [
      'an import that is not found',
      { 'src/b.js': `import { label } from './gone.js'; label('old');` },
    ],
    [
      'a package that is not installed',
      {
        'package.json': {
          name: 'shop',
          dependencies: { kit: '1' },
          callerinfo: { syntax: 'i18next' },
        },
        'src/b.js': `import { label } from 'kit'; label('old');`,
      },
    ],
    ['a computed link', { 'resources/en.json': { ...TEXTS, used: '$t(linked) $t({{which}})' } }],
  ])('takes %s for an open read', (_, more) => {
    expect(pruned('', '', more)[0]).toBe('| orphan');
  });

  test('reads a hidden file that the source imports', () => {
    const hidden = { 'src/.made/b.ts': `${HEAD}t('old', { count: 1 });` };
    expect(pruned(`import './.made/b.js';`, '', hidden)).toEqual(['data | orphan data']);
  });

  test("spares the keys of an extension's manifest", () => {
    const texts = { name: { message: 'N' }, old: { message: 'O' } };
    const root = shop(
      { 'resources/en/messages.json': texts, 'manifest.json': { name: '__MSG_name__' } },
      { syntax: 'chrome' },
    );
    expect(json('prune --force', root).removed).toMatchObject([{ key: 'old' }]);
  });

  test('leaves a package in which it sees no call', () => {
    const root = shop({ 'resources/en.json': { a: 'A' }, 'dist/a.js': `${HEAD}t('a');` });
    expect(json('prune', root)).toMatchObject({
      removed: [],
      findings: [{ file: 'package.json' }],
    });
  });
});

test('in a workspace, each package keeps its own texts, and one refusal stops all', () => {
  const member = (name, code) => ({
    [`packages/${name}/package.json`]: { name, exports: './src/index.js' },
    [`packages/${name}/resources/en.json`]: { title: name, old: 'Old' },
    [`packages/${name}/src/index.js`]: code,
  });
  const root = project(
    {
      'package.json': { workspaces: ['packages/*'] },
      ...member(
        'kit',
        `import { callerResources, t } from '@callerinfo/runtime'; t('title');
        /** @resourceKey key */ export const label = (key, from = callerResources()) => from.string(key);`,
      ),
      ...member(
        'app',
        `import { label } from 'kit'; label('title'); label('new'); label(\`t\${Date()}\`);`,
      ),
    },
    { kit: 'packages/kit' },
  );
  const before = filesIn(root);
  expect([cli('rename title name', root).status, filesIn(root)]).toEqual([1, before]);
  write(root, {
    'packages/app/src/index.js': `import { label } from 'kit'; label('title'); label('new');`,
  });
  cli('rename title name', path.join(root, 'packages/app'));
  cli('extract', root);
  cli('prune', root);
  const textsOf = (name) =>
    JSON.parse(fs.readFileSync(path.join(root, 'packages', name, 'resources/en.json')));
  expect(['app', 'kit'].map(textsOf)).toEqual([{ name: 'app', new: 'new' }, { title: 'kit' }]);
});
