// `"load": "split"` in Chromium, under a base path and a strict policy, with each file of texts delayed.
const fs = require('node:fs');
const path = require('node:path');
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');
const { describeInBrowser, launchBrowser } = require('../../support/browser');
const { attempt, run, write } = require('../../support/commands');
const { filesOf } = require('../../support/docs');
const { serving } = require('../languages/shop');
const {
  APP,
  createShop,
  KEYS,
  pageWith,
  rollup,
  route,
  visit,
  vite,
  webpack,
  whileServing,
  WORKER,
} = require('./shop');

const WITH_WORKER = { 'src/main.js': APP['src/main.js'] + WORKER };
const CLASSIC = '<script src="/base/main.js"></script>';
const HTML = `plugins: [new (require('@rspack/core').HtmlRspackPlugin)()]`;

/** The last item is the script of the page, if the host does not write one. */
const HOSTS = [
  ['Vite', 'npx vite build', { ...vite(), ...WITH_WORKER }],
  ['Rollup', 'npx rollup -c', rollup(), '<script type="module" src="/base/main.js"></script>'],
  ['webpack', 'npx webpack', { ...webpack('webpack'), ...WITH_WORKER }, CLASSIC],
  ['Rspack', 'npx rspack build', { ...webpack('rspack', HTML), ...WITH_WORKER }],
];

const CART = (tag, unit = tag) => `${tag}:title ${tag}:cart ${tag}:both ${tag}:basket ${unit}:tins`;
const HELP = (tag) => `${tag}:title ${tag}:help ${tag}:both ${tag}:badge ${tag}:status.on`;
const inLocale = (tag, keys) => keys.map((key) => `${tag}:${key}`).sort();
const filesIn = (folder, pattern) =>
  fs.readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));

describeInBrowser('split texts', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  /** Gives what the build said. */
  function build(app, command, script) {
    const { status, stdout, stderr } = attempt(command, write(app, { dist: null }));
    expect([status, stdout + stderr]).toEqual([0, expect.not.stringMatching(/error/i)]);
    if (script) write(app, { 'dist/index.html': pageWith(script) });
    return stdout + stderr;
  }

  const visiting = (app, tag, body) =>
    whileServing(path.join(app, 'dist'), async (server) => {
      const shop = await visit(browser, `${server.url}deep/page?${tag}`);
      await body(shop, server);
      expect(shop.errors).toEqual([]);
      await shop.page.close();
    });

  describe.each(HOSTS)('under %s', (name, command, files, script) => {
    let app, said;
    beforeAll(async () => {
      app = await createShop(files);
      said = build(app, command, script);
    });

    test('a visitor gets the texts of each route before it runs, in one language', () =>
      visiting(app, 'fr', async ({ page, frames, go, use }, server) => {
        expect(said).not.toMatch(/warn|callerinfo: |\(!\)/i);
        expect(server.take()).toEqual({
          requests: 1,
          parts: ['fr:title'],
          inScripts: ['en:title'],
        });
        expect(await page.evaluate('shop.locales')).toEqual(['en', 'de', 'fr', 'fr-CA']);

        const cart = ['cart', 'both', 'basket', 'tin', 'tins'];
        expect(await go('cart')).toBe('fr:cart');
        expect(server.take()).toEqual({
          requests: 1,
          parts: inLocale('fr', cart),
          inScripts: inLocale('en', cart),
        });

        await use('de');
        expect(server.take()).toEqual({
          requests: 2,
          parts: inLocale('de', ['title', 'cart', 'both', 'basket']),
          inScripts: [],
        });
        await use('en');
        await go('cart');
        expect(server.take().requests).toBe(0);
        expect(await frames()).toEqual([
          'fr:title',
          CART('fr'),
          CART('de', 'en'),
          CART('en'),
          CART('en'),
        ]);
      }));

    test('a chain of locales is loaded, and a route in a route has only what is new', () =>
      visiting(app, 'fr-CA', async ({ frames, go }, server) => {
        expect(await go('help')).toBe('fr-CA:help');
        const help = ['title', 'help', 'both', 'badge', 'status.on', 'status.off'];
        expect(server.take()).toMatchObject({
          requests: 3,
          parts: ['fr-CA:help', ...inLocale('fr', help)],
        });
        await go('deep');
        expect(server.take()).toEqual({ requests: 1, parts: ['fr:deep'], inScripts: ['en:deep'] });
        expect((await frames()).at(-1)).toBe('fr:title fr:deep fr:both');
      }));

    test('a library that an earlier release built with "used" is split too', () =>
      visiting(app, 'en', async ({ frames, go, use }, server) => {
        await go('old');
        expect(server.take().requests).toBe(0);
        await use('ru');
        expect([server.take().requests, (await frames()).at(-1)]).toEqual([
          1,
          'en:title en:title 2 банки',
        ]);
      }));

    test('a route has the locales that were loaded ahead, and not one that was left', () =>
      visiting(app, 'fr', async ({ page, frames, go, use }, server) => {
        await use('de');
        await page.evaluate(`shop.load('fr-CA')`);
        server.take();
        await go('help');
        expect(server.take().parts).toEqual(expect.arrayContaining(['de:help', 'fr-CA:help']));
        await use('fr-CA');
        server.take();
        await go('deep');
        expect(server.take().parts).toEqual(['fr:deep']);
        await use('de');
        expect((await frames()).at(-1)).toBe('de:title de:deep de:both');
      }));

    test('a switch that a navigation overtakes waits for the new route', () =>
      visiting(app, 'fr', async ({ frames, go, use }, server) => {
        const [first, second] = [server.hold('de:title'), server.hold('de:help')];
        const switching = use('de');
        await first.asked;
        expect(await go('help')).toBe('fr:help');
        first();
        await second.asked;
        expect(await frames()).toEqual(['fr:title', HELP('fr')]);
        second();
        await switching;
        expect(await frames()).toEqual([HELP('de')]);
      }));

    test('a navigation that a switch overtakes arrives in the new language', () =>
      visiting(app, 'fr', async ({ frames, go, use }, server) => {
        const release = server.hold('fr:help');
        const going = go('help');
        await release.asked;
        await use('de');
        release();
        expect(await going).toBe('de:help');
        expect(await frames()).toEqual(['fr:title', 'de:title', HELP('de')]);
      }));

    test('a request that fails rejects, holds nothing else up, and can be tried again', () =>
      visiting(app, 'fr', async ({ frames, go, use }, server) => {
        const failing = async (text, start) => {
          const release = server.hold(text);
          release.asked.then(() => release(500));
          await expect(start()).rejects.toThrow(/Cannot load the texts in .*\.json: status 500/);
        };
        await failing('de:title', () => use('de'));
        await failing('fr:cart', () => go('cart'));
        server.take();
        expect(await go('cart')).toBe('fr:cart');
        expect(server.take().requests).toBe(1);
        await use('de');
        expect(await frames()).toEqual(['fr:title', CART('fr'), CART('de', 'en')]);
      }));

    // Rollup has no workers.
    if (name !== 'Rollup') {
      test('a worker loads its own texts', () =>
        visiting(app, 'en', async ({ work }, server) => {
          server.take();
          expect(await work('de')).toBe('de:job');
          expect(server.take()).toEqual({ requests: 1, parts: ['de:job'], inScripts: ['en:job'] });
        }));
    }

    test('source maps still lead to the source', () => {
      const dist = path.join(app, 'dist');
      const places = filesIn(dist, /\.js$/).flatMap((file) => {
        const lines = fs.readFileSync(path.join(dist, file), 'utf8').split('\n');
        const line = lines.findIndex((text) => text.includes('location.search'));
        if (line < 0) return [];
        const map = new TraceMap(fs.readFileSync(path.join(dist, `${file}.map`), 'utf8'));
        return originalPositionFor(map, {
          line: line + 1,
          column: lines[line].indexOf('location.search'),
        });
      });
      expect(places).toMatchObject([{ source: expect.stringMatching(/main\.js$/), line: 11 }]);
    });

    test('an edited translation renames no route, and with a page no script at all', async () => {
      const scripts = () =>
        filesIn(path.join(app, 'dist'), /\.js$/)
          .filter((file) => !script || file !== 'main.js')
          .map((file) => [file, fs.readFileSync(path.join(app, 'dist', file), 'utf8')]);
      // A worker has no page, so its list is in its script.
      write(app, { 'src/main.js': APP['src/main.js'] });
      build(app, command, script);
      const before = scripts();
      const french = { ...APP['resources/strings.fr.json'], cart: 'fr:panier' };
      build(write(app, { 'resources/strings.fr.json': french }), command, script);
      expect(scripts()).toEqual(before);
      await visiting(app, 'fr', async ({ go }) => expect(await go('cart')).toBe('fr:panier'));
    });

    test('an open read costs its route the whole table, once, and the build says so', async () => {
      const open = route('deep', `t(location.hash || 'job'),\nt(location.hash || 'unread')`);
      write(app, {
        'resources/strings.fr.json': APP['resources/strings.fr.json'],
        'src/old.js': open,
      });
      expect(build(app, command, script).match(/\S*old\.js:.* open, .*?texts/g)).toEqual([
        expect.stringMatching(/old\.js:4:38: 2 reads are open, so a route .* all 10 texts/),
      ]);
      await visiting(app, 'fr', async ({ frames, go }, server) => {
        await go('old');
        const all = [...KEYS, 'tin', 'tins'];
        expect(server.take()).toEqual({
          requests: 2,
          parts: inLocale('fr', all),
          inScripts: inLocale('en', all),
        });
        expect((await frames()).at(-1)).toBe('fr:title fr:deep fr:job fr:unread');
      });
    });
  });

  test.each([
    [
      'Rollup, as one classic script',
      'npx rollup -c',
      rollup(`format: 'iife', inlineDynamicImports: true`),
    ],
    [
      'babel-loader',
      'npx webpack',
      webpack(
        'webpack',
        '',
        `{ test: /\\.js$/, exclude: /node_modules/, loader: 'babel-loader', options: { plugins: ['@callerinfo/babel-plugin'] } }`,
      ),
    ],
  ])('under %s', async (_name, command, files) => {
    const help = APP['src/help.js'].replace('shop.routes.deep =', '');
    const app = await createShop({ ...files, 'src/help.js': help });
    build(app, command, CLASSIC);
    await visiting(app, 'fr', async ({ frames, go, use }, server) => {
      await go('cart');
      expect(server.take().parts).toContain('fr:cart');
      await use('de');
      expect(await frames()).toEqual(['fr:title', CART('fr'), CART('de', 'en')]);
    });
  });

  test('under Rsbuild, with a runtime chunk and many shared chunks', async () => {
    const { 'rsbuild.config.mjs': recipe } = filesOf('docs/hosts.md');
    const config = recipe
      .replace('source: { entry: { main:', `server: { base: '/base/' }, source: { entry: { index:`)
      .replace(
        'rspack: {',
        `rspack: { optimization: { runtimeChunk: 'single', splitChunks: { chunks: 'all', minSize: 0 } },`,
      );
    const app = await createShop({ 'rsbuild.config.mjs': config });
    build(app, 'npx rsbuild build');
    expect(fs.readFileSync(path.join(app, 'dist/index.html'), 'utf8')).toContain(
      'application/json',
    );
    await visiting(app, 'fr', async ({ frames, go }, server) => {
      server.take();
      expect([await go('help'), await go('cart')]).toEqual(['fr:help', 'fr:cart']);
      expect(server.take().requests).toBe(2);
      expect(await frames()).toEqual(['fr:title', HELP('fr'), CART('fr')]);
    });
  });

  test("the manual's example holds", async () => {
    const app = await createShop({
      ...vite(),
      ...filesOf('docs/loading.md'),
      'resources/strings.json': { cart: { empty: 'en:empty' }, unread: 'en:unread' },
      'resources/strings.fr.json': { cart: { empty: 'fr:empty' }, unread: 'fr:unread' },
    });
    expect(build(app, 'npx vite build')).not.toContain('callerinfo: ');
    await whileServing(path.join(app, 'dist'), async (server) => {
      const page = await browser.newPage({ locale: 'fr-CH' });
      await page.goto(`${server.url}index.html`);
      await page.getByText('fr:empty').waitFor();
      expect(server.take().parts).toEqual(['fr:empty']);
      await page.close();
    });
  });

  test.each(['/base/', './'])(
    'an inlined worker of Vite has its texts under the base %s',
    async (base) => {
      const app = await createShop({
        ...vite(`base: '${base}'`),
        'src/main.js': `import Inlined from './worker.js?worker&inline';
        const work = (tag) => new Promise((done, onerror) => Object.assign(new Inlined(), { onerror, onmessage: ({ data }) => done(data) }).postMessage(tag));
        globalThis.shop = { work };`,
      });
      build(app, 'npx vite build');
      const policy = "default-src 'self'; worker-src blob:";
      await whileServing(
        path.join(app, 'dist'),
        async ({ url }) => {
          const { page, work } = await visit(browser, `${url}index.html`);
          expect(await work('de')).toBe('de:job');
          await page.close();
        },
        policy,
      );
    },
  );

  test('each page of Vite starts with its own texts, also from a relative base', async () => {
    const app = await createShop({
      ...vite(
        `base: './', build: { rolldownOptions: { input: ['index.html', 'more/other.html'] } }`,
      ),
      'more/other.html': pageWith('<script type="module" src="/src/other.js"></script>'),
      // The locale is awaited in a chunk that both pages share.
      'src/locale.js': `import { loadLocale, setLocale } from '@callerinfo/runtime'; await loadLocale('de'); setLocale('de');`,
      'src/main.js': `import './locale.js'; ${APP['src/main.js']}`,
      'src/other.js': `import './locale.js'; import { t } from '@callerinfo/runtime'; document.title = t('job');`,
    });
    run('npx vite build', app);
    await whileServing(path.join(app, 'dist'), async (server) => {
      const { page } = await visit(browser, `${server.url}more/other.html`);
      await page.waitForFunction(() => globalThis.document.title !== 'Shop');
      expect([await page.title(), server.take().parts]).toEqual(['de:job', ['de:job']]);
      await page.close();
    });
  });

  test('Vue Router shows each page in the language of the moment', async () => {
    const view = (key) =>
      `<script setup>import { t } from '@callerinfo/runtime';</script><template>{{ t('title') }} {{ t('${key}') }}</template>`;
    const app = await createShop({
      ...vite(`plugins: [callerinfo(), (await import('@vitejs/plugin-vue')).default()]`),
      'src/Cart.vue': view('cart'),
      'src/Help.vue': view('help'),
      'src/main.js': `import { loadLocale, setLocale } from '@callerinfo/runtime'; import { createApp, h } from 'vue';
        import { createMemoryHistory, createRouter, RouterView } from 'vue-router';
        const routes = [{ path: '/', component: () => import('./Cart.vue') }, { path: '/help', component: () => import('./Help.vue') }];
        const router = createRouter({ history: createMemoryHistory(), routes });
        globalThis.shop = { frames: [], go: (to) => router.push(to), use: (tag) => loadLocale(tag).then(() => setLocale(tag)) };
        new MutationObserver(() => shop.frames.push(document.body.innerText)).observe(document.body, { subtree: true, childList: true, characterData: true });
        shop.ready = shop.use('fr').then(() => (createApp(() => h(RouterView)).use(router).mount('body'), router.isReady()));`,
    });
    build(app, 'npx vite build');
    await visiting(app, '', async ({ frames, go, use }, server) => {
      expect(server.take().parts).toEqual(['fr:cart', 'fr:title']);
      await Promise.all([use('de'), go('/help')]);
      await go('/');
      const shown = (await frames()).filter(Boolean);
      expect(shown.filter((frame) => !/^(fr|de):title \1:\w+$/.test(frame))).toEqual([]);
      expect([shown[0], ...shown.slice(-2)]).toEqual([
        'fr:title fr:cart',
        'de:title de:help',
        'de:title de:cart',
      ]);
    });
  });

  test("in Vite's dev server too, a route does not run before its texts are there", async () => {
    // Here no text is read before a route is.
    const main = APP['src/main.js'].replace(/t\('title'\)|shippedLocales\(\)/g, `'fr:title'`);
    const app = await createShop({ ...vite(), 'src/main.js': main });
    await serving('npx vite --host 127.0.0.1 --port $PORT', app, {}, async (url) => {
      const { page, frames, go, use } = await visit(browser, `${url}/base/?fr`);
      expect(await go('cart')).toBe('fr:cart');
      await use('de');
      expect((await frames()).slice(1)).toEqual([CART('fr'), CART('de', 'en').replace('de', 'fr')]);
      await page.close();
    });
  });
});
