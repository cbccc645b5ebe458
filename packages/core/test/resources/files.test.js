// The caller's files: what each call links, and what it then reads. tests/hosts/files has the bundlers.
const fs = require('node:fs');
const path = require('node:path');
const { fileURLToPath } = require('node:url');
const runtime = require('@callerinfo/runtime');
const { project } = require('../support/project');

const HEAD = `import { callerResources, createResources, resources, rich, t } from '@callerinfo/runtime';
import { Text, useResources, useT } from '@callerinfo/react'; import * as kit from 'kit';
import { Icon } from 'kit'; import { label } from 'labels'; const h = (type, props) => type(props);`;

const KIT = {
  'node_modules/kit/package.json': { name: 'kit', main: 'index.js', callerinfo: {} },
  'node_modules/kit/index.js': `export const read = (path, from) => from.textSync(path);
    export const all = (folder = 'sql', from) => from.list(folder).map((path) => from.textSync(path));
    export const beside = (path, from) => from.textSync(path + '.bak');
    export const Icon = ({ src, from }) => src && from.assetUrl(src);
    export const untagged = (method, path, from) => from[method](path);
    export const picture = (key, from) => from.text('a.txt');
    export const useRead = (from) => (path) => from.textSync(path);`,
  'node_modules/kit/index.d.ts': `/** @resourceFile path @callerResources from */ export function read(path: string, from?: unknown): string;
    /** @resourceFile folder @callerResources from */ export function all(folder: string, from?: unknown): string[];
    /** @resourceFile path @callerResources from */ export function beside(path: string, from?: unknown): string;
    /** @resourceAsset src @callerResources from */ export function Icon({ src, from }: { src?: string; from?: unknown }): string;
    /** @callerResources from */ export function untagged(method: string, path: string, from?: unknown): unknown;
    /** @resourceKey key @callerResources from */ export function picture(key: string, from?: unknown): unknown;
    interface Read { /** @resourceFile path */ (path: string): string }
    /** @callerResources from */ export function useRead(from?: unknown): Read;`,
  'node_modules/labels/package.json': { name: 'labels', main: 'index.js', callerinfo: {} },
  'node_modules/labels/index.js': `export const label = (key, from) => from.string(key);`,
  'node_modules/labels/index.d.ts': `/** @resourceKey key @callerResources from */ export function label(key: string, from?: unknown): string;`,
};

const FILES = {
  'a.txt': 'A',
  'a.fr.txt': 'Â',
  'b.txt': 'B',
  'cart/a.txt': 'cart A',
  'cart/pay/only.fr.txt': 'payer',
  'only.txt': 'only',
  'sql/1-first.sql': 'first',
  'sql/more/2-secret.sql': 'secret',
  'icons/add.svg': '<svg>add</svg>',
  'icons/fr/add.svg': '<svg>ajouter</svg>',
};

function appOf(code, { files = FILES, settings, file = 'src/main.jsx' } = {}) {
  const packaged = Object.entries(files).map(([name, bytes]) => [`resources/files/${name}`, bytes]);
  const app = project({
    'package.json': { name: 'app', callerinfo: settings },
    'resources/strings.json': { title: 'Shop' },
    'resources/strings.fr.json': { title: 'Boutique' },
    ...KIT,
    ...Object.fromEntries(packaged),
    [file]: `${HEAD}\n${code}`,
  }).link('node_modules/@callerinfo/react', path.resolve(__dirname, '../../../react'));
  return app;
}

/** A function of `x` that gives the expression's value, in the compiled file. */
function compiled(expression, options = {}) {
  const app = appOf(`export default (x) => ${expression};`, options);
  const folder = app.path('.callerinfo');
  // This runner has no `__dirname`, which a link to assets needs.
  const { resolve } = app;
  app.resolve = (...args) => resolve.apply(app, args).replace(folder, `/${folder}`);
  return Object.assign(app.run(options.file ?? 'src/main.jsx').default, { app });
}

/** The contents of the files that the code's links have. */
function linkedBy(code, options) {
  const app = appOf(code, options);
  const { code: output } = app.transform('src/main.jsx');
  const modules = new Set(output.match(/\.callerinfo\/[\w/-]+\.mjs/g)?.map((one) => app.path(one)));
  let text = '';
  for (const module of modules) {
    const source = fs.readFileSync(module, 'utf8');
    text += module.endsWith('.mjs') ? source.replaceAll('\\u003c', '<') : `, "${source}")`;
    for (const [, name] of source.matchAll(/"(\.\/[^"]+)"/g)) {
      modules.add(path.resolve(module, '..', name));
    }
  }
  return Object.keys(FILES).filter((name) => text.includes(`, "${FILES[name]}")`));
}

const findings = (code, options) =>
  appOf(code, options)
    .summary('src/main.jsx')
    .diagnostics.map(({ code, message }) => `${code}: ${message}`);

afterEach(() => runtime.setLocale(undefined));

describe('a call links what it reads, and no more', () => {
  const [A, ICONS, SQL] = ['a.', 'icons/', 'sql/'].map((start) =>
    Object.keys(FILES).filter((name) => name.startsWith(start)),
  );
  const ALL = Object.keys(FILES);

  test.each([
    [`t('title'); rich('title'); t(key); <Text id="title" />; () => [useT()]`, []],
    [`label('title'); label(key)`, []],
    [`resources().string(key); resources().has(key); resources().list('sql')`, []],
    [`resources().text('a.txt')`, A],
    [`resources().inLocale('fr').orElse(other).bytesSync(on ? 'a.txt' : 'b.txt')`, [...A, 'b.txt']],
    [`resources().textSync('a.fr.txt')`, ['a.fr.txt']],
    ['() => useResources().assetUrl(`icons/${name}.svg`)', ICONS],
    [`const NAME = 'b.txt'; kit.read(NAME)`, ['b.txt']],
    [`kit.all('sql')`, SQL],
    [`kit.all('sql/more/')`, SQL.slice(1)],
    [`<Icon src="icons/add.svg" />`, ICONS],
    [`<Icon />`, []],
    [`const read = kit.useRead(); read('b.txt')`, ['b.txt']],
    [`// callerinfo-reads sql/*\nresources().textSync(path)`, SQL],
    [`// callerinfo-reads title, b.txt\nkit.untagged(method, path)`, ['b.txt']],
    [`resources().textSync(path)`, ALL],
    [`kit.untagged('text', 'a.txt')`, ALL],
    [`kit.picture('title')`, ALL],
    [`export const PATHS = { a: 'a.txt' }; resources().text(PATHS.a)`, ALL],
  ])('%s', (code, expected) => {
    expect(linkedBy(code)).toEqual(expected);
  });

  test.each(['used', 'lazy', 'split'])('also under "load": "%s"', (load) => {
    const code = `t('title'); resources().url('b.txt')`;
    expect(linkedBy(code, { settings: { load } })).toEqual(['b.txt']);
    const read = compiled(`[t('title'), resources().textSync('b.txt')]`, { settings: { load } });
    expect(read()).toEqual(['Shop', 'B']);
  });

  test('without files in the package, the code is as it is for texts', () => {
    const { code } = appOf(`kit.untagged('has', 'a.txt')`, { files: {} }).transform('src/main.jsx');
    expect(code).toContain('.callerinfo/index.mjs');
    expect(code).not.toContain('withFiles');
    expect(
      compiled(`[kit.untagged('has', 'a'), kit.untagged('list', '')]`, { files: {} })(),
    ).toEqual([false, []]);
  });
});

describe('through a subclass', () => {
  const BASE = `class Base { /** @resourceFile path */ constructor(path, from = callerResources()) { this.text = from.textSync(path); } }
    class Passes extends Base { constructor(other, path) { super(path); } }
    class Deeper extends Passes { constructor(path) { super(1, path); } }
    class Makes extends Base { constructor(name) { super(name + '.txt'); } }`;

  test.each([
    [`new (class extends Base {})('b.txt')`, ['b.txt']],
    [`new Passes('a.txt', 'b.txt')`, ['b.txt']],
    [`new Deeper('b.txt')`, ['b.txt']],
    [`new Makes('b')`, Object.keys(FILES)],
    [`// callerinfo-reads b.txt\nnew Makes('b')`, ['b.txt']],
  ])('%s', (statement, linked) => {
    const code = `${BASE}\n${statement.replace(/^new.*/m, 'export default $&.text;')}`;
    expect([linkedBy(code), appOf(code).run('src/main.jsx').default]).toEqual([linked, 'B']);
  });
});

describe('reading', () => {
  test.each([
    [`resources().textSync('a.txt')`, 'A', 'Â'],
    [`[...resources().bytesSync('a.txt')]`, [65], [195, 130]],
    ['resources().textSync(`${x}.txt`)', 'A', 'Â'],
    [`resources().textSync('a.fr.txt')`, 'Â', 'Â'],
    [`resources().inLocale('en').textSync('a.txt')`, 'A', 'A'],
    [
      `[resources().has('cart/pay/only.txt'), resources().has('none')]`,
      [false, false],
      [true, false],
    ],
    [`resources().list('icons')`, ['icons/add.svg'], ['icons/add.svg']],
    [`resources().list('icons/fr')`, ['icons/fr/add.svg'], ['icons/fr/add.svg']],
    [`resources().list('').length`, 8, 8],
    [`kit.all('sql')`, ['first', 'secret'], ['first', 'secret']],
    [`kit.useRead()('a.txt')`, 'A', 'Â'],
    [
      `[kit.untagged('has', 'b.txt'), kit.untagged('list', 'sql/more')]`,
      ...Array(2).fill([true, ['sql/more/2-secret.sql']]),
    ],
  ])('%s', (expression, neutral, french) => {
    const read = compiled(expression);
    expect(read('a')).toEqual(neutral);
    runtime.setLocale('fr-CA');
    expect(read('a')).toEqual(french);
  });

  test('the promised forms still come from chunks, also for a function with a key', async () => {
    const read = compiled(
      `[resources().text('a.txt'), kit.untagged('url', 'b.txt'), kit.picture('title')]`,
    );
    const url = `data:text/plain;charset=utf-8;base64,${btoa('B')}`;
    expect(await Promise.all(read())).toEqual(['A', url, 'A']);
  });

  test('an asset is a copy in the generated folder, in the locale of the moment', () => {
    const read = compiled(`<Icon src="icons/add.svg" />`);
    const contents = [undefined, 'fr'].map((locale) => {
      runtime.setLocale(locale);
      expect(fileURLToPath(read())).toMatch(/\.callerinfo.files.add\.[\da-f]{12}\.svg$/);
      return fs.readFileSync(new URL(read()), 'utf8');
    });
    expect(contents).toEqual(['<svg>add</svg>', '<svg>ajouter</svg>']);
  });

  test.each([
    [`resources().textSync('./a.txt')`, 'cart A', 'cart A'],
    [`resources().textSync('./b.txt')`, 'B', 'B'],
    [`resources().textSync('./only.txt')`, 'only', 'payer'],
    ['resources().textSync(`./${x}.txt`)', 'cart A', 'cart A'],
    [`resources().textSync('./' + x + String('.txt'))`, 'cart A', 'cart A'],
    [`kit.all('./sql')`, ['first', 'secret'], ['first', 'secret']],
    [`resources().list('.')`, ['cart/pay/only.txt'], ['cart/pay/only.txt']],
  ])('in src/cart/pay, %s', (expression, neutral, french) => {
    const read = compiled(expression, { file: 'src/cart/pay/main.jsx' });
    expect(read('a')).toEqual(neutral);
    runtime.setLocale('fr');
    expect(read('a')).toEqual(french);
  });

  test('orElse asks each side in turn, and lists both', () => {
    const read = compiled(`{
      const both = createResources({}, { files: { 'b.txt': 'mine', 'sql/0.sql': new Uint8Array([48]) } }).orElse(resources());
      return [both.textSync('b.txt'), both.textSync('a.txt'), both.textSync('sql/0.sql'), both.has('a.txt'), both.list('sql')];
    }`);
    const listed = ['sql/0.sql', 'sql/1-first.sql', 'sql/more/2-secret.sql'];
    expect(read()).toEqual(['mine', 'A', '0', true, listed]);
  });

  test('bytes are a copy', () => {
    const read = compiled(`resources().bytesSync('a.bin')`, {
      files: { 'a.bin': Buffer.from([0, 255]) },
    });
    read().fill(7);
    expect([...read()]).toEqual([0, 255]);
  });

  test('a missing file names the nearest', () => {
    const read = compiled('resources().textSync(`sql/${x}`)');
    expect(() => read('1-frist.sql')).toThrow(/No resource "sql\/1-frist.sql".*"sql\/1-first.sql"/);
  });

  test.each([
    [`kit.untagged('textSync', 'a.txt')`, /"a.txt" is not linked.*the tag @resourceFile,/],
    [`kit.untagged('assetUrl', 'a.txt')`, /"a.txt" is not linked.*the tag @resourceAsset,/],
    [
      `kit.beside('a.txt')`,
      /"a.txt.bak" is not linked .* this call in src\/main.jsx.*@resourceFile/,
    ],
  ])('what is not linked is refused, and not called missing: %s', (expression, message) => {
    expect(compiled(expression)).toThrow(message);
  });
});

describe('a name that looks like a locale', () => {
  const files = {
    'report.sql': 'all',
    'hr/report.sql': 'staff',
    'users.ms.sql': 'ms',
    'schema.ts.hbs': 'ts',
    'it/dump.my.sql': 'both',
  };
  const paths = `[${Object.keys(files).map((name) => `resources().textSync('${name}')`)}]`;

  test.each([undefined, { locales: ['fr'] }])(
    'is read by its stored path, under %j',
    (settings) => {
      expect(compiled(paths, { files, settings })()).toEqual(Object.values(files));
    },
  );

  test('gets advice, whose fix gives a Croatian reader the right query', () => {
    const warningsOf = (settings) =>
      appOf(paths, { files, settings }).summary('src/main.jsx').warnings;
    expect(
      warningsOf()
        .map((text) => /files.(.*?):1/.exec(text)[1])
        .sort(),
    ).toEqual(['hr/report.sql', 'it/dump.my.sql', 'schema.ts.hbs', 'users.ms.sql']);
    expect(warningsOf().join()).toContain('"locales": ["fr"]');
    const settings = { locales: ['fr'] };
    expect(warningsOf(settings)).toEqual([]);
    expect(
      compiled(`resources().inLocale('hr').textSync('report.sql')`, { files, settings })(),
    ).toBe('all');
  });
});

describe('a path is checked as a key is', () => {
  test.each([
    [
      `resources().text('b.tx')`,
      'missing-file: No file "b.tx" is in resources/files. Did you mean "b.txt"?',
    ],
    [
      `kit.all('sqll')`,
      'missing-file: No file or folder "sqll" is in resources/files. Did you mean "sql"?',
    ],
    [
      `<Icon src="./icons/ad.svg" />`,
      expect.stringMatching(/^missing-file: .*"icons\/add.svg"\?$/),
    ],
    [
      `kit.read('sql/.env')`,
      expect.stringMatching(/^missing-file: .* start with a dot are left out/),
    ],
    [`const NAME = 'c.txt'; kit.read(NAME)`, expect.stringMatching(/^advice: No file/)],
    ['resources().url(`icon/${x}`)', expect.stringMatching(/^advice: No file .* fits "icon\/\*"/)],
    [`resources().list('sqll')`, expect.stringMatching(/^advice: No folder "sqll".*"sql"\?$/)],
  ])('%s', (code, finding) => {
    expect(findings(code)).toEqual([finding]);
  });

  test.each([
    `resources().has('c.txt') && resources().textSync('c.txt')`,
    `resources().orElse(other).textSync('c.txt')`,
    `resources().textSync('cart/pay/only.txt')`,
    `// callerinfo-reads title, b.txt\nkit.untagged(method, path)`,
  ])('nothing is said of %s', (code) => {
    expect(findings(code)).toEqual([]);
  });

  test.each([
    ['nope.sql', /No file "nope.sql"/],
    ['cart/pay/only.txt', /Only translations have the file/],
  ])('under strict, %s fails the build', (name, message) => {
    const app = appOf(`resources().text('${name}')`, { settings: { strict: true } });
    expect(() => app.transform('src/main.jsx')).toThrow(message);
  });

  test('also in a package without any file', () => {
    expect(findings(`kit.read('a.txt')`, { files: {} })).toEqual([
      expect.stringMatching(/^missing-file/),
    ]);
  });
});

describe('encodings', () => {
  const cyrillic = Buffer.from('d3f1ebeee2e8ff20eff0eee4e0e6e8', 'hex');

  test.each([
    ['a.sql', Buffer.from('\ufeffcafé\r\n', 'utf16le')],
    ['a.sql', Buffer.from('\ufeffcafé\r\n')],
    ['a.hbs', Buffer.from('caf\xe9\r\n', 'latin1')],
  ])('%s keeps its bytes, and gives the text of a clean file', (name, bytes) => {
    const read = compiled(`[resources().textSync('${name}'), resources().bytesSync('${name}')]`, {
      files: { [name]: bytes },
    });
    expect([read()[0], [...read()[1]]]).toEqual(['café\r\n', [...bytes]]);
  });

  test('a text that is not UTF-8 or Western fails the call that names it, as a table would', () => {
    const files = { 'terms.txt': 'Terms', 'terms.ru.txt': cyrillic };
    const cause = /terms\.ru\.txt:(1:1:)? This is not UTF-8.*Save it as UTF-8/;
    expect(() => compiled(`resources().text('terms.txt')`, { files })).toThrow(cause);

    const read = compiled(`[resources().bytesSync('terms.txt'), () => resources().textSync(x)]`, {
      files,
    });
    expect(read.app.summary('src/main.jsx').warnings.join()).toMatch(cause);
    runtime.setLocale('ru');
    expect([...read()[0]]).toEqual([...cyrillic]);
    expect(read('terms.txt')[1]).toThrow(cause);
  });
});

describe('large files', () => {
  function withLarge(code) {
    const app = appOf(code);
    for (const [name, size] of [
      ['film.mp4', 40e6],
      ['song.mp3', 30e6],
    ]) {
      app.write({ [`resources/files/${name}`]: '' });
      fs.truncateSync(app.path(`resources/files/${name}`), size);
    }
    return app;
  }
  const megabytesIn = (app) =>
    Math.round(
      fs
        .readdirSync(app.path('.callerinfo'), { recursive: true })
        .reduce((sum, name) => sum + fs.statSync(app.path(`.callerinfo/${name}`)).size, 0) / 1e6,
    );

  test.each([
    [`t('title'); resources().textSync('a.txt')`, 0],
    [`resources().assetUrl('film.mp4')`, 40],
  ])('take room only if they are read: %s', (code, megabytes) => {
    const app = withLarge(code);
    app.transform('src/main.jsx');
    expect(megabytesIn(app)).toBe(megabytes);
  });

  test('one over 32 MiB can only be an asset', () => {
    const limit = /"film.mp4" is larger than the limit of 32 MiB, so only assetUrl can read it/;
    expect(() => withLarge(`resources().bytes('film.mp4')`).transform('src/main.jsx')).toThrow(
      limit,
    );
    const app = withLarge('export default (x) => resources().bytesSync(`${x}.mp4`);');
    expect(() => app.run('src/main.jsx').default('film')).toThrow(limit);
  });
});

describe('a browser build', () => {
  const settings = { serverOnly: ['sql/**'] };
  const forBrowser = (code, options) =>
    appOf(code, options)
      .transform('src/main.jsx', { caller: { name: 'babel-loader', target: 'web' } })
      .metadata.callerinfo.diagnostics.map(({ line, message }) => `${line}: ${message}`);

  test('is told of the call that ships every file, and of their size', () => {
    expect(forBrowser(`t('title');\nkit.untagged('text', 'a.txt');`, { settings })).toEqual([
      expect.stringMatching(/^5: .* all 8 files of the package \(1 kB\).*@resourceFile/),
    ]);
    expect(forBrowser(`kit.read('a.txt'); label('title'); resources().has(x)`)).toEqual([]);
  });

  test.each([`resources().text('sql/1-first.sql')`, `kit.all('sql')`, 'kit.read(`sql/${x}`)'])(
    'fails at %s, which names what is for the server',
    (code) => {
      expect(() => forBrowser(code, { settings })).toThrow(
        /"sql\/1-first.sql" is listed in callerinfo.serverOnly.*\(4:\d+\)/,
      );
    },
  );

  test("leaves it to the bundler in a module whose server's part the framework takes out", () => {
    const code = `export const loader = () => kit.all('sql');`;
    expect(forBrowser(code, { settings })).toEqual([]);
  });

  test('a server reads those files, but not as assets', () => {
    expect(compiled(`kit.all('sql')`, { settings })()).toEqual(['first', 'secret']);
    expect(() => compiled(`resources().assetUrl('sql/1-first.sql')`, { settings })).toThrow(
      /an asset is public/,
    );
  });

  test.each([['sql'], ['*.sql'], ['./sql/'], ['**/*.{sql,key}']])('%j lists them too', (glob) => {
    const options = { settings: { serverOnly: [glob] } };
    expect(() => forBrowser(`kit.read('sql/more/2-secret.sql')`, options)).toThrow(/serverOnly/);
  });

  test('a glob that matches nothing is reported', () => {
    const app = appOf(`t('title')`, { settings: { serverOnly: ['files/sql/**'] } });
    expect(app.summary('src/main.jsx').warnings).toEqual([
      expect.stringMatching(/"files\/sql\/\*\*" in callerinfo.serverOnly matches no file/),
    ]);
  });
});

test('a link follows its files, and keeps nothing of one that is gone', () => {
  const app = appOf(`export default kit.all('sql');`);
  const read = () => app.run('src/main.jsx').default;
  const folder = () =>
    fs
      .readdirSync(app.path('.callerinfo'), { recursive: true })
      .filter((name) => name !== 'files')
      .map((name) => fs.readFileSync(app.path(`.callerinfo/${name}`), 'utf8'))
      .join();
  expect(read()).toEqual(['first', 'secret']);
  app.write({ 'resources/files/sql/1-first.sql': 'changed', 'resources/files/sql/3.sql': 'third' });
  expect(read()).toEqual(['changed', 'third', 'secret']);
  app.write({ 'resources/files/sql/more': null });
  expect(read()).toEqual(['changed', 'third']);
  expect(folder()).not.toMatch(/"first"|secret/);
  app.write({ '.callerinfo/files': null });
  expect(read()).toEqual(['changed', 'third']);
});
