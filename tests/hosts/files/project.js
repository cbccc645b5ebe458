// An app and a published library that both have files, of which the page reads only some.
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { once } = require('node:events');
const { run, write } = require('../../support/commands');
const { filesOf } = require('../../support/docs');
const { folderWith, hostSandbox } = require('../../support/sandbox');

const FONT = 'node_modules/next/dist/next-devtools/server/font/geist-latin.woff2';

const picture = (width, word = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"><!--${word}--></svg>`;

/** Each is the content of a file that no browser build may have. */
const PRIVATE = {
  appSql: 'select the private query of the app',
  kitSql: 'select the private query of the kit',
  kitUnread: 'a file of the kit that nothing reads',
  kitDropped: 'the picture of a component that the app does not import',
  appUnread: 'a file of the app that nothing reads',
};

const LIBRARY = {
  ...filesOf('docs/publishing.md'),
  'src/index.js': ['brand', 'dropped', 'helpers', 'label', 'untagged']
    .map((name) => `export * from './${name}.js';`)
    .join(''),
  'src/brand.js': `import { resources } from '@callerinfo/runtime';
    export const logo = () => resources().assetUrl('logo.svg');
    export const font = () => resources().assetUrl('kit.woff2');
    export const note = (name) => resources().text(\`notes/\${name}\`);`,
  'src/dropped.js': `import { resources } from '@callerinfo/runtime';
    export const dropped = () => resources().assetUrl('dropped.svg');`,
  'src/helpers.js': `import { callerResources } from '@callerinfo/runtime';
    /** @resourceAsset path */
    export const icon = (path, from = callerResources()) => from.assetUrl(path);
    /** @resourceFile folder */
    export const all = (folder, from = callerResources()) => from.list(folder).map((path) => from.textSync(path));`,
  'src/label.js': `import { callerResources } from '@callerinfo/runtime';
    /** @resourceKey key */
    export const label = (key, from = callerResources()) => from.string(key);`,
  'src/untagged.js': `import { callerResources } from '@callerinfo/runtime';
    export const anything = (path, from = callerResources()) => from.text(path);`,
  'src/server.js': `import { resources } from '@callerinfo/runtime';
    export const query = () => resources().textSync('notes/query.sql');`,
  'resources/files/logo.svg': picture(10),
  'resources/files/logo.fr.svg': picture(20),
  'resources/files/dropped.svg': picture(1, PRIVATE.kitDropped),
  'resources/files/unread.txt': PRIVATE.kitUnread,
  'resources/files/notes/a.txt': 'A note',
  'resources/files/notes/query.sql': PRIVATE.kitSql,
};

/** Builds and packs the library as the manual says. */
function packLibrary(sandbox) {
  const manifest = JSON.parse(LIBRARY['package.json']);
  const entry = (name) => ({ import: `./dist/esm/${name}.js`, require: `./dist/cjs/${name}.js` });
  const folder = folderWith(
    {
      ...LIBRARY,
      'package.json': {
        ...manifest,
        name: 'kit',
        sideEffects: false,
        exports: { '.': entry('index'), './server': entry('server') },
        callerinfo: { ...manifest.callerinfo, serverOnly: ['*.sql'] },
      },
    },
    sandbox,
  );
  fs.copyFileSync(path.join(sandbox, FONT), path.join(folder, 'resources/files/kit.woff2'));
  run('npm pack', folder);
  return path.join(folder, 'kit-1.0.0.tgz');
}

const APP = {
  'package.json': {
    name: 'shop',
    dependencies: { kit: '*', 'old-kit': '*' },
    callerinfo: { serverOnly: ['sql/**', 'keys'] },
  },
  'resources/strings.json': { title: 'Shop' },
  'resources/strings.fr.json': { title: 'Boutique' },
  'resources/files/icons/a b#1.svg': picture(30),
  'resources/files/mail/a.txt': 'Dear you',
  'resources/files/mail/a.fr.txt': 'Cher toi',
  'resources/files/sql/1.sql': PRIVATE.appSql,
  'resources/files/unread.txt': PRIVATE.appUnread,
  'src/shown.js': `import { resources, t } from '@callerinfo/runtime';
    import { all, font, icon, label, logo } from 'kit';
    import { size } from './later-1.js';
    export const urls = () => ({ logo: logo(), font: font(), icon: icon('icons/a b#1.svg') });
    export const texts = () => [t('title'), label('title'), all('mail'), resources().has('./mail/a.txt'), size()];`,
  // A host that lists a folder once has seen the other links by the time that this one is written.
  ...Object.fromEntries(
    [1, 2, 3].map((step) => [`src/later-${step}.js`, `export * from './later-${step + 1}.js';`]),
  ),
  'src/later-4.js': `import { resources } from '@callerinfo/runtime';
    export const size = () => resources().bytesSync(\`\${String('mail')}/a.txt\`).length;`,
  'resources/files/keys/a.txt': PRIVATE.appSql,
  'src/page.js': `import { setLocale } from '@callerinfo/runtime';
    import { note } from 'kit';
    import { texts, urls } from './shown.js';
    globalThis.show = async (locale) => {
      setLocale(locale);
      return { urls: urls(), texts: texts(), notes: await Promise.all(['a.txt', 'query.sql'].map((name) => note(name).catch(String))) };
    };`,
  'src/server.js': `import { setLocale } from '@callerinfo/runtime';
    import { all } from 'kit';
    import { query } from 'kit/server';
    import { texts, urls } from './shown.js';
    setLocale('fr');
    console.log(JSON.stringify({ urls: urls(), texts: texts(), queries: [...all('sql'), query()] }));`,
};

const TEXTS = {
  en: ['Shop', 'Shop', ['Dear you'], true, 8],
  fr: ['Boutique', 'Boutique', ['Cher toi'], true, 8],
};

let tarball;

async function createApp(files) {
  const sandbox = await hostSandbox();
  tarball ??= packLibrary(sandbox);
  const app = folderWith({ ...APP, ...files, 'node_modules/kit/package.json': '' }, sandbox);
  run(`tar -xzf "${tarball}" --strip-components=1 -C node_modules/kit`, app);
  // The same library, as CommonJS alone.
  const [kit, old] = ['kit', 'old-kit'].map((name) => path.join(app, 'node_modules', name));
  fs.cpSync(kit, old, { recursive: true });
  const manifest = JSON.parse(fs.readFileSync(path.join(kit, 'package.json'), 'utf8'));
  const changed = { name: 'old-kit', type: undefined, exports: './dist/cjs/brand.js' };
  write(old, { 'package.json': { ...manifest, ...changed } });
  return app;
}

/** The text as it is, and what is sure to be in its Base64 wherever it starts. */
function spellingsOf(text) {
  const shifted = [0, 1, 2].map((start) => text.slice(start).replace(/^((...)*).*$/, '$1'));
  return [text, ...shifted.map(btoa), Buffer.from(text).toString('hex'), encodeURIComponent(text)];
}

/** The names of the private contents that some file in the folder has. */
function leaksIn(folder) {
  const output = fs
    .readdirSync(folder, { recursive: true })
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file).isFile())
    .map((file) => fs.readFileSync(file, 'latin1'))
    .join();
  return Object.keys(PRIVATE).filter((name) =>
    spellingsOf(PRIVATE[name]).some((spelling) => output.includes(spelling)),
  );
}

const POLICY = "default-src 'self'";
const TYPES = { '.js': 'text/javascript', '.svg': 'image/svg+xml', '.html': 'text/html' };

/** Serves the folder under `/base/`, with a page deeper down that loads `script`. */
async function whileServing(folder, script, body) {
  const server = http.createServer(({ url }, response) => {
    const file = path.join(folder, decodeURIComponent(url.replace(/^\/base|\?.*/g, '')));
    const isPage = url === '/base/deep/page';
    const isThere = url.startsWith('/base/') && fs.existsSync(file);
    response.writeHead(isPage || isThere ? 200 : 404, {
      'content-security-policy': POLICY,
      'content-type': TYPES[isPage ? '.html' : path.extname(file)] ?? 'font/woff2',
    });
    response.end(isPage ? script : isThere ? fs.readFileSync(file) : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await body(`http://127.0.0.1:${server.address().port}/base/deep/page`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

/** Runs in the page: loads the pictures and the font, and gives the pictures' widths. */
async function loadAll({ logo, icon, font }) {
  await new globalThis.FontFace('kit', `url("${font}")`).load();
  const widthOf = async (src) => {
    const image = Object.assign(new globalThis.Image(), { src });
    await image.decode();
    return image.naturalWidth;
  };
  return Promise.all([logo, icon].map(widthOf));
}

/** Checks the page in both languages, and gives the URLs that it has in French. */
async function expectPage(browser, url) {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(url);
  let shown;
  for (const [locale, width] of Object.entries({ en: 10, fr: 20 })) {
    const isReady = () => page.evaluate(() => 'show' in globalThis).catch(() => false);
    for (let tries = 0; tries < 300 && errors.length === 0 && !(await isReady()); tries++) {
      await page.waitForTimeout(100);
    }
    expect(errors).toEqual([]);
    shown = await page.evaluate((tag) => globalThis.show(tag), locale);
    expect(shown.texts).toEqual(TEXTS[locale]);
    expect(shown.notes).toEqual(['A note', expect.stringMatching(/No resource.*serverOnly/)]);
    expect(Object.values(shown.urls).join()).not.toContain('data:');
    expect(await page.evaluate(loadAll, shown.urls)).toEqual([width, 30]);
  }
  await page.close();
  return shown.urls;
}

module.exports = {
  APP,
  createApp,
  expectPage,
  leaksIn,
  loadAll,
  POLICY,
  PRIVATE,
  TEXTS,
  whileServing,
};
