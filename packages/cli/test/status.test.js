// `status`, `accept`, and what `check` says of stale translations.
const fs = require('node:fs');
const path = require('node:path');
const { run, write } = require('../../../tests/support/commands');
const { blocksOf } = require('../../../tests/support/docs');
const { cli, json, project } = require('./support');

const ENGLISH = {
  title: 'Shop',
  pay: 'Pay',
  tin_one: 'a tin',
  tin_other: '{{count}} tins',
  help: 'Help',
};
const FRENCH = {
  title: 'Boutique',
  pay: 'Payer',
  tin_one: 'une boîte',
  tin_other: '{{count}} boîtes',
  old: 'Vieux',
};
const shop = (more) =>
  project({
    'package.json': { name: 'shop', callerinfo: { syntax: 'i18next', pseudoLocale: 'en-XA' } },
    'resources/en.json': ENGLISH,
    'resources/fr.json': FRENCH,
    ...more,
  });
const RECORD = 'resources/.accepted';
const recordIn = (root) => fs.readFileSync(path.join(root, RECORD), 'utf8');
const staleIn = (root) => json('status', root).packages[0].locales.map(({ stale }) => stale);

test('status counts the keys of each locale, with those that it falls back to, and reads no source', () => {
  const root = shop({
    'resources/fr-CA.json': { help: 'Aide' },
    'resources/en-GB.json': { pay: 'Settle' },
    'src/broken.js': 'import {',
  });
  const locale = (tag, translated, missing, orphaned) => ({
    locale: tag,
    translated,
    missing,
    stale: 0,
    orphaned,
  });
  const locales = [locale('en-GB', 4, 0, 0), locale('fr', 3, 1, 1), locale('fr-CA', 4, 0, 0)];
  expect(json('status', root)).toEqual({ packages: [{ name: 'shop', keys: 4, locales }] });
  expect(['75', '75.1%', '101'].map((min) => cli(`status --min ${min}`, root))).toMatchObject([
    { status: 0, stderr: '' },
    { status: 1, stderr: 'shop is under 75.1% in fr.\n' },
    { status: 1, stderr: expect.stringContaining('from 0 to 100') },
  ]);
});

test('the manual shows what status prints', () => {
  const root = shop({ 'resources/de.json': { title: 'Laden', help: 'Hilfe' } });
  cli('accept', root);
  write(root, { 'resources/en.json': { ...ENGLISH, pay: 'Pay now' } });
  const { code } = blocksOf('docs/command.md').find((block) => block.code.includes('status'));
  expect(`$ npx callerinfo status\n${cli('status', root).stdout}`).toBe(code);
});

test('a translation is stale from a change of its neutral text until it changes or is accepted', () => {
  const root = shop();
  const english = { ...ENGLISH, pay: 'Pay now', title: 'Store', tin_other: '{{count}} cans' };
  expect(cli('accept --dry-run', root).stdout).toBe(
    `shop: 3 translations to accept\nWould write ${RECORD}\n`,
  );
  expect(fs.existsSync(path.join(root, RECORD))).toBe(false);
  expect(json('accept', root)).toEqual({
    packages: [{ name: 'shop', accepted: 3 }],
    files: [RECORD],
    findings: [],
  });
  expect(json('accept', root).files).toEqual([]);

  write(root, { 'resources/en.json': english });
  expect(json('check', root).findings.filter(({ code }) => code === 'stale')).toMatchObject([
    { severity: 'warning', file: 'resources/fr.json', keys: ['title', 'pay', 'tin'] },
  ]);
  write(root, { 'resources/fr.json': { ...FRENCH, tin_one: 'une canette' } });
  expect(staleIn(root)).toEqual([2]);
  expect(cli('accept pay gone', root)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no key "gone"'),
  });
  expect(staleIn(root)).toEqual([2]);
  cli('accept strings:pay', root);
  expect(staleIn(root)).toEqual([1]);
  write(root, { 'resources/en.json': { ...english, title: 'Shop' } });
  expect(staleIn(root)).toEqual([0]);
});

test('a later form of a .po entry counts too', () => {
  const po = (many) =>
    `msgid "file"\nmsgid_plural "${many}"\nmsgstr[0] "Datei"\nmsgstr[1] "Dateien"`;
  const root = project({ 'resources/de.po': po('files') });
  cli('accept', root);
  expect(staleIn(write(root, { 'resources/de.po': po('documents') }))).toEqual([1]);
});

test('a record of version 1 is read, however it was saved, and a later or damaged one is refused', () => {
  const stored = fs.readFileSync(
    path.join(__dirname, '../../../tests/fixtures/accepted-1/accepted'),
    'utf8',
  );
  const root = shop({ 'resources/en.json': { ...ENGLISH, pay: 'Pay now' } });
  for (const record of [stored, `\ufeff${stored.replaceAll('\n', '\r\n')}`]) {
    expect(staleIn(write(root, { [RECORD]: record }))).toEqual([1]);
  }
  const refused = [
    [stored.replace('version 1', 'version 2'), /\.accepted:1:1: .*version 2/],
    [`${stored}["fr",`, /\.accepted:8:1: .*damaged/],
  ];
  for (const [record, message] of refused) {
    write(root, { [RECORD]: record });
    expect(cli('accept', root)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
    expect(recordIn(root)).toBe(record);
  }
});

test('git merges the records of two branches, and a conflict needs no mending', () => {
  const root = shop();
  const acceptedWith = (texts) => {
    cli('accept', write(root, { 'resources/en.json': { ...ENGLISH, ...texts } }));
    return recordIn(root);
  };
  const merged = (ours, theirs) => {
    const sides = {
      base: acceptedWith({}),
      ours: acceptedWith(ours),
      theirs: acceptedWith(theirs),
    };
    const record = run('git merge-file -p ours base theirs || true', write(root, sides));
    write(root, { [RECORD]: record, 'resources/en.json': { ...ENGLISH, ...ours, ...theirs } });
    return [record.includes('<<<<<<<'), staleIn(root)];
  };
  expect(merged({ pay: 'Pay now' }, { tin_one: 'a can' })).toEqual([false, [0]]);
  expect(merged({ pay: 'Pay now' }, { pay: 'Settle' })).toEqual([true, [0]]);
});

test('in a workspace, accept writes all records or none', () => {
  const member = (name, french) => ({
    [`packages/${name}/package.json`]: { name },
    [`packages/${name}/resources/en.json`]: { a: 'A' },
    [`packages/${name}/resources/fr.json`]: french,
  });
  const manifest = { name: 'root', workspaces: ['packages/*'] };
  const root = project({
    'package.json': manifest,
    ...member('a', { a: 'Â' }),
    ...member('b', '{'),
  });
  const written = () =>
    ['a', 'b'].map((name) => fs.existsSync(path.join(root, 'packages', name, RECORD)));
  expect([cli('accept', root).status, written()]).toEqual([1, [false, false]]);
  write(root, member('b', { a: 'Â' }));
  expect([cli('accept', root).status, written()]).toEqual([0, [true, true]]);
  expect(json('status', root).packages.map(({ name }) => name)).toEqual(['a', 'b']);
});

test('check exits with 1 above --max-warnings', () => {
  const root = shop();
  expect(json('check', root).findings.map(({ code }) => code)).toEqual([
    'untranslated',
    'orphaned',
  ]);
  expect([2, 1].map((most) => cli(`check --max-warnings ${most}`, root).status)).toEqual([0, 1]);
});
