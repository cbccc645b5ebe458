// An app with routes and without a framework, whose every text says what it is, and a way to visit it.
const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { nativeRequire } = require('../../../packages/core/test/support/babel');
const { ROOT, write } = require('../../support/commands');
const { folderWith, hostSandbox } = require('../../support/sandbox');

const KEYS = ['title', 'cart', 'both', 'help', 'deep', 'status.on', 'status.off', 'job', 'unread'];
const table = (tag, keys) => Object.fromEntries(keys.map((key) => [key, `${tag}:${key}`]));
const resourcesOf = (keys) => ({
  'resources/strings.json': table('en', keys),
  'resources/strings.fr.json': table('fr', keys),
  'resources/strings.de.json': table('de', keys),
});
const tins = (tag) => ({ tins: `{n, plural, one {${tag}:tin} other {${tag}:tins}}` });

const HEAD = `import { loadLocale, resources, setLocale, shippedLocales, t } from '@callerinfo/runtime';`;

/** `top` is looked up while the route's module runs. */
const route = (key, more, head = '') => `${HEAD} ${head}
  // callerinfo-ignore
  export const top = t('${key}');
  export default () => [t('${key}'), ${more}].flat();`;

const APP = {
  'package.json': { name: 'shop', callerinfo: { load: 'split' } },
  ...resourcesOf(KEYS),
  'resources/strings.fr-CA.json': { help: 'fr-CA:help' },
  'resources/units.json': tins('en'),
  'resources/units.fr.json': tins('fr'),
  // Some tools count bytes, and others characters.
  'src/sign.js': `globalThis.sign = 'Thé 茶 🍵';`,
  'src/both.js': `import './sign.js'; ${HEAD} export const both = () => t('both');`,
  'src/cart.js': route(
    'cart',
    `both(), basket(), resources().inSet('units').string('tins', { n: 2 })`,
    `import { both } from './both.js'; import { basket } from 'used-kit';`,
  ),
  'src/help.js': route(
    'help',
    `both(), badge(), t(\`status.\${location.host ? 'on' : location.hash}\`)`,
    `import { both } from './both.js'; import { badge } from 'split-kit'; shop.routes.deep = () => import('./deep.js');`,
  ),
  'src/deep.js': route('deep', `both()`, `import { both } from './both.js';`),
  'src/old.js': route('title', 'old()', `import old from 'format-1-more/used';`),
  'src/worker.js': `${HEAD}
    onmessage = ({ data }) => loadLocale(data).then(() => (setLocale(data), postMessage(t('job'))));`,
  'src/main.js': `${HEAD}
    let page = () => [];
    const show = () => void shop.frames.push([t('title'), ...page()].join(' '));
    globalThis.shop = {
      frames: [], load: loadLocale,
      locales: shippedLocales(),
      routes: { cart: () => import('./cart.js'), help: () => import('./help.js'), old: () => import('./old.js') },
      go: (name) => shop.routes[name]().then((route) => ((page = route.default), show(), route.top)),
      use: (tag) => loadLocale(tag).then(() => (setLocale(tag), show())),
    };
    shop.ready = shop.use(location.search.slice(1));`,
};

const WORKER = `shop.work = (tag) => new Promise((resolve, onerror) => {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    Object.assign(worker, { onerror, onmessage: ({ data }) => resolve(data) }).postMessage(tag);
  });`;

/** Installs a library as it is published: compiled, with its tables and without its resource files. */
function installKit(app, load, key) {
  const name = `${load}-kit`;
  const manifest = { name, type: 'module', exports: './index.js', callerinfo: { load } };
  const root = write(path.join(app, name), {
    'package.json': manifest,
    ...resourcesOf([key, `${key}Unread`]),
  });
  const { code } = nativeRequire('@callerinfo/babel-plugin/transform').transform(
    `${HEAD} export const ${key} = () => t('${key}');`,
    path.join(root, 'index.js'),
  );
  write(root, { 'index.js': code, resources: null });
  fs.renameSync(root, path.join(app, 'node_modules', name));
}

async function createShop(files) {
  const app = folderWith({ ...APP, ...files }, await hostSandbox());
  for (const name of ['format-1-more', 'format-1-reads']) {
    const stored = path.join(ROOT, 'tests/fixtures', name);
    fs.cpSync(stored, path.join(app, 'node_modules', name), { recursive: true });
  }
  installKit(app, 'used', 'basket');
  installKit(app, 'split', 'badge');
  return app;
}

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.json': 'application/json' };
const TEXT = /\b(en|fr|de|fr-CA):(?!void)[\w.]+/g;

/**
 * Serves a folder under `/base/` with a strict policy. `server.hold(text)` keeps back the files of texts
 * that have that text, and gives a function that answers them, with a status if it is given one.
 */
async function whileServing(folder, body, policy = "default-src 'self'") {
  const [sent, holds] = [[], new Set()];
  const server = http.createServer(async ({ url }, response) => {
    const name = url.replace(/^\/base\/|\?.*/g, '').replace(/^deep\/page$/, 'index.html');
    const file = path.join(folder, name);
    const content =
      url.startsWith('/base/') && fs.existsSync(file) && fs.readFileSync(file, 'utf8');
    let status = content === false ? 404 : 200;
    if (content && name.endsWith('.json')) {
      const hold = [...holds].find(({ text }) => content.includes(text));
      hold?.onAsked();
      status = (await (hold?.answer ?? new Promise((done) => setTimeout(done, 50)))) ?? status;
    }
    if (content && status === 200) sent.push({ name, texts: content.match(TEXT) ?? [] });
    response.writeHead(status, {
      'cache-control': 'no-store',
      'content-security-policy': policy,
      'content-type': `${TYPES[path.extname(name)]}; charset=utf-8`,
    });
    response.end(status === 200 ? content : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await body({
      url: `http://127.0.0.1:${server.address().port}/base/`,
      /** What has been sent since the last call. */
      take() {
        const all = sent.splice(0);
        const textsIn = (files) => files.flatMap(({ texts }) => [...new Set(texts)]).sort();
        const parts = all.filter(({ name }) => name.endsWith('.json'));
        const scripts = all.filter((one) => !parts.includes(one));
        return { requests: parts.length, parts: textsIn(parts), inScripts: textsIn(scripts) };
      },
      hold(text) {
        const [hold, release] = [{ text }, {}];
        hold.answer = new Promise((resolve) => (release.resolve = resolve));
        const asked = new Promise((resolve) => (hold.onAsked = resolve));
        holds.add(hold);
        return Object.assign((status) => (holds.delete(hold), release.resolve(status)), { asked });
      },
    });
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

/** `errors` has what the page threw, and what its policy refused. */
async function visit(browser, url) {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (said) => /Security Policy/.test(said.text()) && errors.push(said.text()));
  await page.goto(url);
  await page.evaluate(() => globalThis.shop?.ready);
  expect(errors).toEqual([]);
  const call = (name) => (value) =>
    page.evaluate(([method, given]) => globalThis.shop[method](given), [name, value]);
  const frames = () => page.evaluate(() => globalThis.shop.frames.splice(0));
  return { page, errors, frames, go: call('go'), use: call('use'), work: call('work') };
}

const pageWith = (script) =>
  `<!doctype html><html><head><title>Shop</title></head><body>${script}</body></html>`;

const LOADER = `{ test: /\\.[cm]?js$/, enforce: 'pre', loader: '@callerinfo/babel-plugin/loader' }`;
const webpack = (name, more = '', rule = LOADER) => ({
  [`${name}.config.js`]: `module.exports = { mode: 'production', entry: './src/main.js', devtool: 'source-map', performance: false,
    output: { publicPath: '/base/', clean: true, chunkFilename: '[contenthash].js' }, module: { rules: [${rule}] }, ${more} };`,
});
const rollup = (output = '', resolve = '', more = '') => ({
  'rollup.config.mjs': `import callerinfo from '@callerinfo/babel-plugin/rollup'; import { nodeResolve } from '@rollup/plugin-node-resolve';
    export default { input: 'src/main.js', output: { dir: 'dist', sourcemap: true, chunkFileNames: 'chunks/[name]-[hash].js', ${output} }, plugins: [callerinfo(), nodeResolve(${resolve})], ${more} };`,
});
const vite = (more = '') => ({
  'vite.config.mjs': `import callerinfo from '@callerinfo/babel-plugin/vite';
    export default { base: '/base/', plugins: [callerinfo()], cacheDir: 'node_modules/.vite', build: { sourcemap: true }, ${more} };`,
  'index.html': pageWith('<script type="module" src="/src/main.js"></script>'),
});

module.exports = {
  APP,
  createShop,
  HEAD,
  KEYS,
  pageWith,
  rollup,
  route,
  visit,
  vite,
  webpack,
  whileServing,
  WORKER,
};
