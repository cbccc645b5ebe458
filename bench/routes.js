// An app of 20 routes with a real app's texts in 25 locales, built by Vite: what Chromium loads for the
// first view of a route in French, and how long the build takes.
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { launchBrowser } = require('../tests/support/browser');
const { run: shell } = require('../tests/support/commands');
const { interleave, median, printTable } = require('./measure');
const { peersFolder } = require('./peers');
const { forget, scratch } = require('./scratch');
const { catalogsIn, compileWithParaglide, plainKeysOf, sandbox } = require('./strapi');

const ROUTES = Array.from({ length: 20 }, (_, index) => index + 1);
const CONFIG = (plugins = '') => `import callerinfo from '@callerinfo/babel-plugin/vite';
  export default { plugins: [${plugins}], logLevel: 'silent', build: { reportCompressedSize: false } };`;

/** The entry and each route show an equal run of the keys. `start` gets ready for French, and `values` is a global. */
function appOf(keys, { head, call, start, more = '' }) {
  const share = (place) =>
    keys.flatMap((key, index) =>
      Math.floor((index * (ROUTES.length + 1)) / keys.length) === place ? call(key, index) : [],
    );
  return {
    'index.html': '<!doctype html><script type="module" src="/src/main.js"></script>',
    'src/main.js': `${head} ${more}
      const routes = [, ${ROUTES.map((place) => `() => import('./route${place}.js')`)}];
      const own = (values) => [${share(0)}];
      globalThis.shown = (async () => { ${start}
        return [own(values), (await routes[location.search.slice(1)]()).default(values)];
      })();`,
    ...Object.fromEntries(
      ROUTES.map((place) => [
        `src/route${place}.js`,
        `${head} export default (values) => [${share(place)}];`,
      ]),
    ),
  };
}

const filesOf = (catalogs, folder) =>
  Object.fromEntries(
    Object.entries(catalogs).map(([tag, texts]) => [
      `${folder}/${tag}.json`,
      JSON.stringify(texts),
    ]),
  );

function ours(catalogs, keys, load, more) {
  const plugin = { diagnostics: 'off' };
  return scratch({
    'package.json': JSON.stringify({ name: 'shop', callerinfo: { load, plugin } }),
    'vite.config.mjs': CONFIG('callerinfo()'),
    ...filesOf(catalogs, 'resources'),
    ...appOf(keys, {
      head: `import { loadLocale, onMissing, setLocale, t } from '@callerinfo/runtime';`,
      call: (key) => `t(${JSON.stringify(key)}, values)`,
      start: `onMissing(() => ''); await loadLocale('fr'); setLocale('fr');`,
      more,
    }),
  });
}

/** With one file for each locale, as its docs have it for lazy loading. */
function i18next(catalogs, keys, peers) {
  const interpolation = { prefix: '{', suffix: '}', escapeValue: false };
  const options = {
    lng: 'fr',
    fallbackLng: 'en',
    keySeparator: false,
    nsSeparator: false,
    interpolation,
  };
  return scratch(
    {
      'vite.config.mjs': CONFIG(),
      ...filesOf(catalogs, 'src/locales'),
      ...appOf(keys, {
        head: `import i18next, { t } from 'i18next';`,
        call: (key) => `t(${JSON.stringify(key)}, { replace: values })`,
        start: `const read = (tag, _, done) => import(\`./locales/\${tag}.json\`).then((all) => done(null, all.default));
        await i18next.use({ type: 'backend', init() {}, read }).init(${JSON.stringify(options)});`,
      }),
    },
    peers,
  );
}

function paraglide(catalogs, keys, folder) {
  compileWithParaglide(catalogs, keys, folder);
  const root = scratch({
    'vite.config.mjs': CONFIG(),
    ...appOf(keys, {
      head: `import * as m from './out/messages/_index.js'; import { setLocale } from './out/runtime.js';`,
      call: (_key, index) => `m.m${index}(values)`,
      start: `setLocale('fr', { reload: false });`,
    }),
  });
  fs.cpSync(path.join(folder, 'out'), path.join(root, 'src/out'), { recursive: true });
  return root;
}

function build(root) {
  forget(root);
  const start = performance.now();
  shell('node node_modules/vite/bin/vite.js build', root);
  return performance.now() - start;
}

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.json': 'application/json' };

/** The means over all routes, each in a page of its own, and the texts that were shown. */
async function firstLoads(browser, root, values) {
  const total = { bytes: 0, requests: 0, shown: [] };
  for (const place of ROUTES) {
    const page = await browser.newPage();
    await page.addInitScript((given) => (globalThis.values = given), values);
    // No request leaves the browser.
    await page.route('**', (route) => {
      const file = path.join(root, 'dist', new URL(route.request().url()).pathname);
      const body = fs.readFileSync(file);
      total.bytes += gzipSync(body, { level: 9 }).length / ROUTES.length;
      total.requests += 1 / ROUTES.length;
      return route.fulfill({ body, contentType: TYPES[path.extname(file)] });
    });
    await page.goto(`http://127.0.0.1/index.html?${place}`);
    total.shown.push(await page.evaluate(() => globalThis.shown));
    await page.close();
  }
  return total;
}

async function run() {
  const folder = await sandbox();
  const all = catalogsIn(folder);
  const keys = plainKeysOf(all);
  const catalogs = Object.fromEntries(
    Object.entries(all).map(([tag, texts]) => [
      tag,
      Object.fromEntries(keys.flatMap((key) => (key in texts ? [[key, texts[key]]] : []))),
    ]),
  );
  const names = JSON.stringify(catalogs).match(/(?<=\{)\w+(?=\})/g);
  const values = Object.fromEntries(names.map((name) => [name, 'x']));
  const OPEN = 'globalThis.any = (key) => t(key);';
  const apps = {
    ...Object.fromEntries(
      ['split', 'lazy', 'used', 'eager'].map((load) => [load, ours(catalogs, keys, load)]),
    ),
    'split, with an open read': ours(catalogs, keys, 'split', OPEN),
    'used, with an open read': ours(catalogs, keys, 'used', OPEN),
    'without texts': ours({ en: { a: 'a' } }, keys, 'eager'),
    i18next: i18next(catalogs, keys, await peersFolder()),
    Paraglide: paraglide(catalogs, keys, folder),
  };
  const times = interleave(apps, 7, build);

  const browser = await launchBrowser();
  const loads = {};
  try {
    for (const [name, root] of Object.entries(apps)) {
      loads[name] = await firstLoads(browser, root, values);
    }
  } finally {
    await browser.close();
  }
  const { 'without texts': bare, ...others } = loads;
  // Only apps that say the same can be compared.
  for (const { shown } of Object.values(others)) assert.deepStrictEqual(shown, loads.eager.shown);
  const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
  printTable(
    `${keys.length} texts in ${Object.keys(catalogs).length} locales: a route's first load, gzipped`,
    [
      ['', 'all', 'for texts', 'requests', 'cold build', 'beside lazy'],
      ...Object.entries(loads).map(([name, { bytes, requests }]) => [
        name,
        kB(bytes),
        /i18next|Paraglide/.test(name) ? '' : kB(bytes - bare.bytes),
        requests.toFixed(1),
        `${median(times[name]).toFixed(0)} ms`,
        `${median(times[name].map((ms, round) => ms / times.lazy[round])).toFixed(2)}×`,
      ]),
    ],
  );
}

module.exports = { run };
