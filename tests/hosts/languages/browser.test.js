// Vue and Svelte without a server.
const path = require('node:path');
const { describeInBrowser, launchBrowser } = require('../../support/browser');
const { attempt, eventually, run } = require('../../support/commands');
const { filesOf } = require('../../support/docs');
const { folderWith, hostSandbox } = require('../../support/sandbox');
const { installKit, resourcesOf, serving, TITLES } = require('./shop');

const { 'vite.config.mjs': CONFIG, 'rspack.config.js': RULES } = filesOf('docs/hosts.md');
const BODY = ['vue', 'svelte', 'kit-vue', 'kit-svelte']
  .map((id) => `<div id="${id}"></div>`)
  .join('');
const IMPORTS = `import { getLocale, resources, t } from '@callerinfo/runtime';`;
const counted = (text) => `(globalThis.runs++, ${text})`;

/** The components of the library's text have no call of ours. */
const FILES = {
  ...resourcesOf(TITLES),
  'vite.config.mjs': CONFIG,
  'own.mjs': `import vue from '@vitejs/plugin-vue'; import { svelte } from '@sveltejs/vite-plugin-svelte';
    import config from './vite.config.mjs';
    export default { plugins: [vue(), svelte({ configFile: false }), ...config.plugins], cacheDir: 'node_modules/.vite' };`,
  'rspack.config.js': RULES,
  'own.js': `const { VueLoaderPlugin } = require('vue-loader'); const config = require('./rspack.config.js');
    config.module.rules.push({ test: /\\.vue$/, loader: 'vue-loader' }, { test: /\\.svelte$/, loader: 'svelte-loader' });
    module.exports = { ...config, plugins: [new VueLoaderPlugin()], resolve: { conditionNames: ['svelte', '...'] } };`,
  'index.html': `<!doctype html>${BODY}<script type="module" src="/src/main.js"></script>`,
  'dist/index.html': `<!doctype html>${BODY}<script src="main.js"></script>`,
  'src/Own.vue': `<script setup>${IMPORTS} import { computed } from 'vue'; import { early } from './store.js';
    const title = computed(() => t('title')), look = () => ${counted(`t('title')`)};</script>
    <template>{{ t('title') }} {{ title }} {{ look() }} {{ early }} {{ getLocale() }}</template>`,
  'src/Own.svelte': `<script>${IMPORTS}
    const title = $derived(t('title')), look = () => ${counted(`t('title')`)};</script>
    {t('title')} {title} {look()} {resources().inLocale('de').string('title')} {getLocale()}`,
  'src/Kit.vue': `<script setup>import { basket } from 'kit';</script><template>{{ basket() }}</template>`,
  'src/Kit.svelte': `<script>import { basket } from 'kit';</script>{basket()}`,
  'src/store.js': `${IMPORTS} import { computed } from 'vue';
    export const early = computed(() => t('title')); globalThis.first = early.value;`,
  'src/main.js': `import * as runtime from '@callerinfo/runtime'; import * as svelte from 'svelte'; import * as vue from 'vue';
    import A from './Kit.vue'; import B from './Own.vue'; import C from './Kit.svelte'; import D from './Own.svelte';
    globalThis.runs = 0;
    const apps = [[A, '#kit-vue'], [B, '#vue']].map(([one, id]) => { const app = vue.createApp(one); app.mount(id); return app; });
    const parts = [[C, 'kit-svelte'], [D, 'svelte']].map(([one, id]) => svelte.mount(one, { target: document.getElementById(id) }));
    globalThis.shop = { ...runtime, end() { apps.forEach((app) => app.unmount()); parts.forEach((one) => svelte.unmount(one)); } };`,
};

async function createShop(load, more) {
  const manifest = { name: 'shop', callerinfo: { load }, dependencies: { kit: '*' } };
  return installKit(
    folderWith({ 'package.json': manifest, ...FILES, ...more }, await hostSandbox()),
    load,
  );
}

/* global document, shop */
describeInBrowser('the language follows', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  async function expectToFollow(url, load) {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    const shows = (own, kit, tag, german) =>
      eventually(async () => {
        const texts = await page.$$eval('div', (all) => all.map((one) => one.textContent.trim()));
        const [vue, svelte] = [own, german].map((last) =>
          `${own} ${own} ${own} ${last} ${tag}`.trim(),
        );
        expect(texts).toEqual([vue, svelte, kit, kit]);
      }, 20_000);
    const german = load === 'lazy' ? 'Shop' : 'Laden';
    await page.goto(url);
    await shows('Shop', 'Basket', '', german);
    await page.evaluate(() => shop.loadLocale('fr').then(() => shop.setLocale('fr')));
    await shows('Boutique', 'Panier', 'fr', german);
    // The texts arrive after the switch.
    await page.evaluate(() => shop.setLocale('de'));
    await shows(german, load === 'lazy' ? 'Basket' : 'Korb', 'de', german);
    await page.evaluate(() => shop.loadLocale('de'));
    await shows('Laden', 'Korb', 'de', 'Laden');
    await page.evaluate(() => void shop.overrideResources('kit', 'de', { title: 'Wagen' }));
    await shows('Laden', 'Wagen', 'de', 'Laden');

    const after = await page.evaluate(async () => {
      const { listeners } = globalThis[Symbol.for('callerinfo.state')].changes;
      const [before, pause] = [listeners.size, () => new Promise((done) => setTimeout(done))];
      shop.end();
      await pause();
      globalThis.runs = 0;
      shop.setLocale('fr');
      await pause();
      return {
        runs: globalThis.runs,
        listeners: [before, listeners.size],
        left: document.body.innerText,
      };
    });
    // Vue has one listener for the whole program.
    expect({ ...after, errors }).toEqual({ runs: 0, listeners: [2, 1], left: '', errors: [] });
    await page.close();
  }

  const ADDRESS = '--config own.mjs --host 127.0.0.1 --port $PORT';

  test.each(['eager', 'used', 'lazy'])("in Vite's build, with %s locales", async (load) => {
    const app = await createShop(load);
    expect(attempt('npx vite build --config own.mjs', app)).toMatchObject({
      status: 0,
      stderr: '',
    });
    await serving(`npx vite preview ${ADDRESS}`, app, {}, (url) => expectToFollow(url, load));
  });

  test("in Vite's dev server", async () => {
    const app = await createShop('lazy');
    await serving(`npx vite ${ADDRESS}`, app, {}, (url) => expectToFollow(url, 'lazy'));
  });

  test('with the loader', async () => {
    const app = await createShop('lazy');
    run('npx webpack --config own.js --mode development', app);
    await expectToFollow(`file://${path.join(app, 'dist/index.html')}`, 'lazy');
  });
});

test('an app whose only lookups are in a library follows too, under Vitest', async () => {
  const app = await createShop('eager', {
    resources: null,
    'src/a.test.js': `import { setLocale } from '@callerinfo/runtime'; import { basket } from 'kit'; import { computed } from 'vue';
      test('follows', () => { const text = computed(basket); text.value; setLocale('fr'); expect(text.value).toBe('Panier'); });`,
  });
  expect(run('npx vitest run --globals --config own.mjs', app)).toContain('1 passed');
});
