// Libraries as releases compiled them. Every later runtime runs them, and every later plugin reads them.
const fs = require('node:fs');
const path = require('node:path');
const { nativeRequire } = require('../packages/core/test/support/babel');
const { project } = require('../packages/core/test/support/project');
const { ROOT, run } = require('./support/commands');

const FIXTURES = path.join(__dirname, 'fixtures');

/** What an app prints that has the fixture installed. */
function printedBy(main, fixture, extension, more) {
  const app = project({ 'main.js': main, 'resources/strings.json': { title: 'App' }, ...more });
  fs.cpSync(path.join(FIXTURES, fixture), app.path(`node_modules/${fixture}`), { recursive: true });
  const { code } = extension === 'mjs' ? app.transform('main.js') : app.compile('main.js');
  app.write({ [`out.${extension}`]: code });
  return JSON.parse(run(`node out.${extension}`, app.root));
}

describe('format-1', () => {
  const MAIN = `import { loadLocale, setLocale } from '@callerinfo/runtime';
import { label, Leaf, own } from 'format-1';
export default (async () => {
  setLocale('fr'); await loadLocale('fr');
  const leaf = new Leaf('a', 'b');
  console.log(JSON.stringify({ label: label('title'), leaf: [String(leaf.at), leaf.title, leaf.rest], own: await own() }));
})();`;

  test.each(['mjs', 'cjs'])(
    "runs on today's runtime and is read by today's plugin, from %s",
    (extension) => {
      expect(printedBy(MAIN, 'format-1', extension)).toEqual({
        label: 'App',
        leaf: ['app/main.js:5:16', 'App', ['b']],
        own: [
          'Bibliothèque',
          'format-1/src/index.js:33:5 own',
          34,
          'Bibliothèque',
          36,
          'Ada 2 boîtes de thé 2 2 janvier 2020',
          '007',
          'one 2020-01-02 x',
          '3 items',
          'note',
        ],
      });
    },
  );

  test('is not compiled a second time', () => {
    const app = project({
      'index.mjs': fs.readFileSync(path.join(FIXTURES, 'format-1/dist/index.mjs'), 'utf8'),
    });
    expect(app.transform('index.mjs').code).toBe(app.transform('index.mjs', { plugins: [] }).code);
  });
});

describe('format-1-more', () => {
  const MAIN = `import { loadLocale, setLocale } from '@callerinfo/runtime';
import { calls, Label, Loud, sql, texts } from 'format-1-more';
import i18next from 'format-1-more/i18next'; import used from 'format-1-more/used';
const mine = [Label({ id: 'title' }), sql\`a\`, new Loud().info('a')];
loadLocale('ru').then(() => {
  const all = { mine, calls: calls(), texts: texts(), i18next: i18next() };
  setLocale('ru');
  console.log(JSON.stringify({ ...all, used: used() }));
});`;

  test.each(['mjs', 'cjs'])('runs and is read, from %s', (extension) => {
    expect(printedBy(MAIN, 'format-1-more', extension)).toEqual({
      mine: [
        ['App', 4],
        [4, 'a'],
        ['A', 'app/main.js:4:58'],
      ],
      calls: [
        [31, 1, 2],
        [32, 'log', 'a'],
        [33, 'log', 'b'],
        [34, 'log', 'c'],
        'skipped',
        [36, 'log', ['e']],
        [37, 'a?b', 1],
        [38, 'c'],
        39,
        ['Library', 40],
        ['Library', 41],
        ['A', 'format-1-more/src/index.js:42:16'],
      ],
      texts: [
        ['See ', { b: ['this'] }, ' <b>'],
        '-$.50',
        'pliki',
        'Otwarte',
        'Open',
        ' 1,234.6 2001/09/09',
      ],
      i18next: ['She left 2 days', 'a and b in 2 hours 2', 'Far', 'дня'],
      used: '2 банки',
    });
  });
});

describe('format-1-in-place', () => {
  const MAIN = `import { calls, Label, Loud, Peeking, Sub } from 'format-1-in-place';
const mine = [new Loud().info('total', 5), new Peeking().info('a'), new Label().text('title'), new Sub('a').line];
calls().then((all) => console.log(JSON.stringify({ mine, calls: all })));`;

  test.each(['mjs', 'cjs'])('runs and is read, from %s', (extension) => {
    expect(printedBy(MAIN, 'format-1-in-place', extension)).toEqual({
      mine: [['total 5', 2], 2, 'App Own', 2],
      calls: [15, 16, '17', 'skipped', 19, 0, ['a 1', 21], ['a 2', 22], 'Library Own', 24],
    });
  });
});

test('format-1-following runs', () => {
  const app = project({
    'main.mjs': `import { setLocale } from '@callerinfo/runtime'; import { title } from 'format-1-following';
      import 'format-1-following/svelte';
      const before = title.value; setLocale('eu'); console.log(before, title.value);`,
  });
  fs.cpSync(
    path.join(FIXTURES, 'format-1-following'),
    app.path('node_modules/format-1-following'),
    { recursive: true },
  );
  for (const name of ['vue', 'svelte']) {
    app.link(`node_modules/${name}`, path.join(ROOT, 'node_modules', name));
  }
  expect(run('node main.mjs', app.root)).toBe('Library Biblioteca\n');
});

test.each(['mjs', 'cjs'])('format-1-syntaxes runs, from %s', (extension) => {
  const imports = ['printf', 'vue-i18n', 'i18next', 'chrome'].map(
    (name, index) => `import { text as text${index} } from 'format-1-syntaxes/${name}';`,
  );
  const main = `${imports.join('')} console.log(JSON.stringify([text0(), text1(), text2(), text3()]));`;
  expect(printedBy(main, 'format-1-syntaxes', extension)).toEqual([
    '002 tins',
    '2 TINS',
    '$2.00',
    'a and ',
  ]);
});

test.each(['mjs', 'cjs'])('format-1-5727f38 runs and is read, from %s', (extension) => {
  const main = `import { loadLocale, setLocale } from '@callerinfo/runtime';
import { label, Loud, own } from 'format-1-5727f38';
const mine = [label('title'), new Loud().info('a', 'b')];
setLocale('fr'); loadLocale('fr').then(own).then((all) => console.log(JSON.stringify({ mine, own: all })));`;
  expect(printedBy(main, 'format-1-5727f38', extension)).toEqual({
    mine: ['App', 'app/main.js:3:42 A B'],
    own: [
      'Bibliothèque',
      '2 boîtes',
      'Conditions',
      'format-1-5727f38/src/index.js:27:16 A B',
      'format-1-5727f38/src/index.js:28:13',
    ],
  });
});

test.each(['mjs', 'cjs'])('format-1-files runs and is read, from %s', (extension) => {
  const main = `import { setLocale } from '@callerinfo/runtime';
import { own, read } from 'format-1-files';
const mine = read('mine.txt');
setLocale('fr'); own().then((all) => console.log(JSON.stringify([mine, ...all])));`;
  expect(
    printedBy(main, 'format-1-files', extension, { 'resources/files/mine.txt': 'Mine' }),
  ).toEqual([
    'Mine',
    'Library',
    'Bonjour',
    ['mail/a.txt'],
    [0, 255],
    'select 1',
    expect.stringMatching(/^file:.*format-1-files\/\.callerinfo\/files\/logo\.\w+\.svg$/),
  ]);
});

test.each(['mjs', 'cjs'])('format-1-values runs and is read, from %s', (extension) => {
  const main = `import { helpers, own, Sub } from 'format-1-values';
const mine = [helpers.t('title'), Object(helpers).t('title'), new Sub('a').url, new Sub(...['a']).url];
console.log(JSON.stringify([...mine, ...own()]));`;
  const [inApp, inLibrary] = ['/out', '/format-1-values/dist/index'].map((name) =>
    expect.stringMatching(`^file:.*${name}.${extension}$`),
  );
  expect(printedBy(main, 'format-1-values', extension)).toEqual([
    ...['App', 'Library', inApp, inApp],
    ...['Library', inLibrary, inLibrary],
  ]);
});

describe.each(['used', 'split'])('format-1-reads, under %s', (load) => {
  const main = `import { loadLocale, setLocale } from '@callerinfo/runtime';
import { own } from 'format-1-reads/${load}'; import { any } from 'format-1-reads/${load}/any';
loadLocale('fr').then(() => (setLocale('fr'), console.log(JSON.stringify([...own('on'), any('other')]))));`;

  test.each(['mjs', 'cjs'])('runs, from %s', (extension) => {
    expect(printedBy(main, 'format-1-reads', extension)).toEqual(['Oui', '2 boîtes', 'Autre']);
  });
});

test.each(['mjs', 'cjs'])('format-1-forms runs, from %s', (extension) => {
  const main = `import { text as printf } from 'format-1-forms/printf'; import { text as vue } from 'format-1-forms/vue-i18n';
console.log(JSON.stringify([printf(), vue()]));`;
  expect(printedBy(main, 'format-1-forms', extension)).toEqual(['A 0xff ab', '21 кошка']);
});

test('what an earlier release compiled keeps its files when its folder is written again', () => {
  const library = project({});
  fs.cpSync(path.join(FIXTURES, 'format-1-5727f38'), library.root, { recursive: true });
  const large = 'Terms '.repeat(4e5);
  const main = `const { resourcesFor } = require('./.callerinfo/index.cjs');
    resourcesFor({ file: 'src/index.js' }).text('terms.txt').then(({ length }) => console.log(length), ({ message }) => console.log(message));`;
  const read = (text) => {
    library.write({ 'resources/files/terms.txt': text, 'main.cjs': main });
    nativeRequire('@callerinfo/resource-compiler').compileResources(library.root);
    return run('node main.cjs', library.root);
  };
  expect([read(large), read(`${large}!`)]).toEqual(['2400000\n', '2400001\n']);
  // In a new folder, so many bytes are only for the calls that link them.
  library.write({ '.callerinfo': null });
  expect(read(large)).toMatch(/"terms.txt" is not linked/);
});

test('each name that is emitted is in a fixture', () => {
  const imported = fs
    .readdirSync(FIXTURES, { recursive: true })
    .filter((name) => name.endsWith('.mjs'))
    .flatMap(
      (name) =>
        fs.readFileSync(path.join(FIXTURES, name), 'utf8').match(/^import .*\/v1.*/gm) ?? [],
    )
    .flatMap((line) => line.match(/\w+/g));
  const lacking = Object.keys(nativeRequire('@callerinfo/runtime/v1')).filter(
    (name) => !imported.includes(name),
  );
  // Only Vite's dev server writes this one.
  expect(lacking).toEqual(['localesLoaded']);
});
