// `export` and `import`.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, ROOT, write } = require('../../../tests/support/commands');
const { blocksOf } = require('../../../tests/support/docs');
const { cli, COMMAND, filesIn, json, project } = require('./support');

const ENGLISH = { title: 'Shop', hi: 'Hi {name}', terms: 'Our <a>terms</a>', pay: 'Pay' };
const shop = (more) =>
  project({
    'resources/en.json': ENGLISH,
    'resources/fr.json': { title: 'Boutique', pay: 'Payer' },
    'src/cart.js': `import { t } from '@callerinfo/runtime';\nexport class Cart {\n  total() { return t('pay'); }\n}`,
    ...more,
  });
const french = (root) => JSON.parse(filesIn(root)['resources/fr.json']);
const statusOf = (root) => json('status', root).packages[0].locales[0];

/** Does to `fr.po` what a translator's editor does, and gives the line of each entry. */
function translate(root, texts) {
  let po = filesIn(root)['fr.po'];
  for (const [key, text] of Object.entries(texts)) {
    const entry = new RegExp(`(#, fuzzy\n)?(msgctxt "[^"]*:${key}"\nmsgid .*\n)msgstr .*`);
    po = po.replace(entry, (_all, _flag, head) => `${head}msgstr ${JSON.stringify(text)}`);
  }
  write(root, { 'fr.po': po });
  return Object.keys(texts).map(
    (key) => po.split('\n').findIndex((line) => line.endsWith(`:${key}"`)) + 1,
  );
}

test('the guide can be followed', () => {
  const root = project(
    { 'src/Pay.jsx': 'export const Pay = () => <p>Pay now</p>;' },
    { 'eslint-plugin-i18next': path.join(ROOT, 'node_modules/eslint-plugin-i18next') },
  );
  const typed = (line) => attempt(line.replaceAll('npx callerinfo', COMMAND), root);
  for (const { language, code } of blocksOf('docs/translating.md')) {
    const [first] = code.split('\n');
    const rest = code.slice(first.length + 1);
    const name = /^\/\/ ([\w./]+)/.exec(first)?.[1];
    if (name) write(root, { [name]: language === 'json' ? rest : code });
    else if (language === 'po') {
      translate(root, { 'cart.pay': 'Payer {{sum}}' });
      expect(filesIn(root)['fr.po']).toContain(code);
    } else {
      const stdout = language === 'sh' ? expect.any(String) : rest;
      expect(typed(first.replace('$ ', ''))).toMatchObject({ status: 0, stdout, stderr: '' });
    }
  }
  expect(french(root)).toEqual({ cart: { checkout: 'Payer {{sum}}' } });
  expect(typed('npx callerinfo check --max-warnings 0').status).toBe(1);
  const { stdout } = typed(`node "${path.join(ROOT, 'node_modules/eslint/bin/eslint.js')}" src`);
  expect(stdout).toMatch(/Pay now.*no-literal-string/);
});

test('an entry has its key, its calls and the neutral text, and a stale one is fuzzy', () => {
  const root = shop();
  cli('accept', root);
  write(root, { 'resources/en.json': { ...ENGLISH, pay: 'Pay now' } });
  expect(cli('export fr', root).stdout).toMatch(
    /\n#\. Key: pay\n#\. Called in Cart\.total, at src\/cart\.js:3\n#\. .*\n#: src\/cart\.js:3\n#, fuzzy\nmsgctxt "shop\/strings:pay"\nmsgid "Pay now"\nmsgstr "Payer"\n$/,
  );
  expect(json('export fr --out fr.po', root)).toEqual({
    packages: [{ name: 'shop', entries: 4, missing: 2, fuzzy: 1 }],
    files: ['fr.po'],
    findings: [],
  });
  const before = filesIn(root);
  expect([json('import fr.po', root).files, filesIn(root)]).toEqual([[], before]);

  translate(root, { pay: 'Payer', hi: 'Salut {name}' });
  expect([cli('import fr.po --dry-run', root).status, french(root).hi]).toEqual([0, undefined]);
  expect(cli('import fr.po', root).stdout).toContain('shop: 1 translation imported into fr');
  expect(statusOf(root)).toMatchObject({ translated: 3, stale: 0 });
  write(root, { 'resources/en.json': { ...ENGLISH, pay: 'Pay now', hi: 'Hello {name}' } });
  expect(statusOf(root)).toMatchObject({ translated: 2, stale: 1 });
});

test('each entry that strict would refuse is named by its line, and nothing is written', () => {
  const root = shop();
  cli('export fr --out fr.po', root);
  const lines = translate(root, {
    title: 'Boutique {',
    hi: 'Salut {nom}',
    terms: 'Nos <b>règles</b>',
    pay: 'Payer }{',
  });
  const before = filesIn(root);
  const { status, stdout } = cli('import fr.po --json', root);
  expect(
    JSON.parse(stdout).findings.map(({ file, line, code, message }) => [
      file,
      line,
      code,
      message.split(' ')[0],
    ]),
  ).toEqual([
    ['fr.po', lines[0], 'message-syntax', '"title"'],
    ['fr.po', lines[1], 'placeholders', '"hi"'],
    ['fr.po', lines[2], 'unknown-tag', '"terms"'],
    ['fr.po', lines[3], 'message-syntax', '"pay"'],
  ]);
  expect([status, filesIn(root)]).toEqual([1, before]);
});

test('what the project has changed since the export is neither lost nor taken for current', () => {
  const root = shop();
  cli('export fr --out fr.po', root);
  translate(root, { hi: 'Salut {name}', terms: 'Nos <a>règles</a>', pay: 'Régler' });
  expect(cli('export fr --out fr.po', root)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not imported'),
  });
  write(root, {
    'resources/en.json': { title: 'Shop', hi: 'Bye {name}', pay: 'Pay' },
    'resources/fr.json': { title: 'Magasin', pay: 'Acheter' },
  });
  const { findings } = json('import fr.po', root);
  expect(findings.map(({ severity, code }) => `${severity} ${code}`)).toEqual([
    'warning stale',
    'warning missing-key',
    'warning replaced',
  ]);
  expect(findings[2].message).toContain('"Acheter"');
  expect(french(root)).toEqual({ title: 'Magasin', pay: 'Régler', hi: 'Salut {name}' });
  expect(statusOf(root)).toMatchObject({ translated: 2, stale: 1 });
});

test('a changed entry that is still fuzzy is named', () => {
  const root = shop();
  cli('export fr --out fr.po', root);
  translate(root, { pay: 'Régler' });
  write(root, { 'fr.po': filesIn(root)['fr.po'].replace(/msgctxt ".*:pay"/, '#, fuzzy\n$&') });
  expect(json('import fr.po', root)).toMatchObject({ files: [], findings: [{ code: 'fuzzy' }] });
});

test('one file serves a workspace, and a member takes its own part of it', () => {
  const member = (name) => ({
    [`packages/${name}/package.json`]: { name },
    [`packages/${name}/resources/en.json`]: { [name]: name },
  });
  const root = project({
    'package.json': { workspaces: ['packages/*'] },
    ...member('a'),
    ...member('b'),
  });
  cli('export fr --out fr.po', root);
  translate(root, { a: 'Â', b: 'Bé' });
  const { stderr } = cli('import ../../fr.po --dry-run', path.join(root, 'packages/a'));
  expect(stderr).toContain('its package is not here');
  expect(json('import ../../fr.po', path.join(root, 'packages/a')).files).toEqual([
    'resources/.accepted',
    'resources/fr.json',
  ]);
  expect(json('import fr.po', root).packages.map(({ imported }) => imported)).toEqual([0, 1]);
  expect(fs.readFileSync(path.join(root, 'packages/b/resources/fr.json'), 'utf8')).toBe(
    '{\n  "b": "Bé"\n}\n',
  );
});

test.each([
  ['export en', {}, 'is the neutral locale'],
  ['export french!', {}, 'is no locale'],
  [
    'export de',
    { 'package.json': { name: 'shop', callerinfo: { locales: ['fr'] } } },
    'Add de to callerinfo.locales',
  ],
  ['export fr --out resources/fr.po', {}, 'outside the resources folder'],
  ['export fr --out src/cart.js', {}, 'is no export'],
  ['import gone.po', {}, 'gone.po is no file'],
  [
    'import fr.po',
    { 'fr.po': 'msgid ""\nmsgstr ""\n' },
    'fr.po:1:1: error: The header names no Language',
  ],
  [
    'import fr.po',
    { 'fr.po': 'msgid ""\nmsgstr "Language: fr"\n\nmsgctxt "a"\nmsgid "a\n' },
    'fr.po:4:1: error: Malformed entry',
  ],
  [
    'import fr.po',
    { 'fr.po': 'msgid ""\nmsgstr "Language: fr"\n\nmsgctxt "a"\nmsgid "a"\nmsgstr "b"' },
    'No entry of this file',
  ],
])('%s is refused with its cause', (command, more, cause) => {
  const root = shop(more);
  const before = filesIn(root);
  const { status, stderr } = cli(command, root);
  expect([status > 0, stderr, filesIn(root)]).toEqual([
    true,
    expect.stringContaining(cause),
    before,
  ]);
});
