// Vue, Svelte, pages, workers and linked packages, in real builds and a real browser.
const fs = require('node:fs');
const path = require('node:path');
const { describeInBrowser, launchBrowser } = require('../support/browser');
const { attempt, eventually, freePort, run, whileRunning, write } = require('../support/commands');
const { filesOf } = require('../support/docs');
const { APP, createApp } = require('./scenario');

const PLUGINS = `import vue from '@vitejs/plugin-vue'; import { svelte } from '@sveltejs/vite-plugin-svelte';
  import config from './vite.config.mjs';`;

const FILES = {
  ...filesOf('docs/components.md'),
  'resources/strings.json': { pay: 'Pay' },
  'own.mjs': `${PLUGINS}
    export default { plugins: [vue(), svelte({ configFile: false }), ...config.plugins], cacheDir: 'node_modules/.vite',
      resolve: { alias: { '~': '/src' } }, optimizeDeps: { include: ['linked'] } };`,
  'index.html': `<!doctype html>
<div id="vue"></div><div id="svelte"></div><div id="typed"></div><div id="runes"></div><div id="kit"></div>
<script type="module">
  import { where } from '/src/b.js';
  seen.inline = String(where());
</script>
<script>var seen = {};</script>
<script type="module" src="/src/main.js"></script>`,
  'src/main.js': `import { mount } from 'svelte'; import { createApp } from 'vue'; import { title } from 'linked';
import PayVue from './Pay.vue'; import PaySvelte from './Pay.svelte';
import Typed from './Typed.vue'; import Runes from './Runes.svelte'; import Kit from 'svelte-kit-of-mine';
createApp(PayVue).mount('#vue'); createApp(Typed).mount('#typed');
for (const [id, one] of [['svelte', PaySvelte], ['runes', Runes], ['kit', Kit]]) mount(one, { target: document.getElementById(id) });
seen.linked = title;
new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage = ({ data }) => (seen.worker = data);`,
  'src/worker.js': `import { here, t } from '@callerinfo/runtime';\npostMessage(here() + ' ' + t('pay'));`,
  'src/Typed.vue': `<style scoped>
p { color: red }
</style>
<script setup lang="ts">
import { where } from '~/barrel.js';
const early: unknown = where()?.line;
</script>
<template><p>{{ early }} {{ where()?.line }}</p></template>`,
  'src/Runes.svelte': `<script lang="ts">
  import { where } from '~/barrel.js';
  const early: unknown = $state(where()?.line);
</script>
<p>{early} {where()?.line}</p>`,
  'src/barrel.js': `export * from './b.js';`,
  'linked/package.json': { name: 'linked', type: 'module', main: 'index.js' },
  'linked/resources/strings.json': { title: 'Linked' },
  'linked/index.js': `import { t } from '@callerinfo/runtime'; export const title = t('title');`,
  'node_modules/svelte-kit-of-mine/package.json': {
    name: 'svelte-kit-of-mine',
    exports: { svelte: './Kit.svelte' },
    peerDependencies: { '@callerinfo/runtime': '*', svelte: '*' },
  },
  'node_modules/svelte-kit-of-mine/resources/strings.json': { pay: 'Published' },
  'node_modules/svelte-kit-of-mine/Kit.svelte': `<script>import { t } from '@callerinfo/runtime';</script>{t('pay')}`,
  'package.json': { name: 'shop', dependencies: { 'svelte-kit-of-mine': '*' } },
};

const SHOWN = {
  vue: 'Pay shop/src/Pay.vue:7:26',
  svelte: 'Pay shop/src/Pay.svelte:6:23',
  typed: '6 8',
  runes: '3 5',
  kit: 'Published',
  inline: 'shop/index.html:5:24',
  worker: 'shop/src/worker.js:2:13 Pay',
  linked: 'Linked',
};

async function createSite(more) {
  const app = await createApp({ ...FILES, ...more });
  fs.symlinkSync(path.join(app, 'linked'), path.join(app, 'node_modules/linked'), 'junction');
  return app;
}

/* global document, seen */
const read = (page) =>
  page.evaluate(() => {
    const parts = [...document.querySelectorAll('div[id]')].map(
      ({ id, textContent, firstElementChild }) => [
        id,
        `${textContent} ${firstElementChild?.title ?? ''}`.trim(),
      ],
    );
    return { ...Object.fromEntries(parts), ...seen };
  });

describeInBrowser('in a browser', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser.close());

  /** `body` gets a function that waits until the open page shows some values. */
  async function visiting(command, app, body) {
    const port = await freePort();
    await whileRunning(`${command} --host 127.0.0.1 --port ${port}`, app, async (log) => {
      const page = await browser.newPage();
      await eventually(() => page.goto(`http://127.0.0.1:${port}/`));
      const shows = (values) =>
        eventually(async () => expect(await read(page)).toMatchObject(values), 20_000);
      await body(shows, page);
      await page.close();
      expect(log()).not.toMatch(/callerinfo: |warn|error/i);
    });
    // A killed server leaves its lock, which holds until the system has removed that process.
    write(app, { 'node_modules/.vite/lock': null });
  }

  test("Vite's build", async () => {
    const app = await createSite();
    const { status, stderr } = attempt('npx vite build --config own.mjs', app);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    await visiting('npx vite preview --config own.mjs', app, (shows) => shows(SHOWN));
  });

  test("Vite's dev server, through edits and with its cache", async () => {
    const app = await createSite();
    // In place: a server that is still busy with the last edit would report an emptied JSON file.
    const edit = (name, from, to) => {
      const file = path.join(app, name);
      const before = fs.readFileSync(file, 'utf8');
      const after = before.replace(from, to);
      fs.writeFileSync(file, after, { flag: after.length < before.length ? 'w' : 'r+' });
    };
    const serve = 'npx vite --config own.mjs';
    await visiting(serve, app, async (shows, page) => {
      await shows(SHOWN);
      await page.evaluate(() => (seen.isSamePage = true));
      edit('src/Typed.vue', '<template>', '<template>\n');
      edit('src/Runes.svelte', '<p>', '\n<p>');
      await shows({ typed: '6 9', runes: '3 6' });
      edit('src/Typed.vue', 'red', 'blue');
      await eventually(async () =>
        expect(await page.$eval('#typed p', (p) => globalThis.getComputedStyle(p).color)).toBe(
          'rgb(0, 0, 255)',
        ),
      );
      await shows({ isSamePage: true });

      edit('src/Typed.vue', 'p {', '\np {');
      await shows({ typed: '7 10' });
      edit('src/barrel.js', 'b.js', 'a.js');
      await shows({ typed: '', runes: '' });
      edit('src/barrel.js', 'a.js', 'b.js');
      await shows({ typed: '7 10', runes: '3 6' });
      edit('resources/strings.json', 'Pay', 'Buy');
      await shows({
        vue: SHOWN.vue.replace('Pay', 'Buy'),
        svelte: SHOWN.svelte.replace('Pay', 'Buy'),
      });
      edit('package.json', 'shop', 'store');
      await shows({ inline: 'store/index.html:5:24', worker: 'store/src/worker.js:2:13 Buy' });
      edit('linked/resources/strings.json', 'Linked', 'Second');
      await shows({ linked: 'Second' });
    });
    edit('linked/resources/strings.json', 'Second', 'Third');
    await visiting(serve, app, (shows) => shows({ linked: 'Third' }));
  });

  test("Vite's dev server tells of a translation that an edit has spoilt", async () => {
    const app = await createSite({ 'resources/strings.fr.json': { pay: 'Payer' } });
    const url = `http://127.0.0.1:${await freePort()}`;
    await whileRunning(
      `npx vite --config own.mjs --host 127.0.0.1 --port ${new URL(url).port}`,
      app,
      async (log) => {
        await eventually(() => fetch(`${url}/src/worker.js`));
        // The watcher may not be ready for the first edit.
        await eventually(() => {
          write(app, { 'resources/strings.fr.json': { pay: 'Payer {n' } });
          expect(log()).toMatch(/strings\.fr\.json:1:2: "pay" does not parse/);
        });
      },
    );
  });

  test("Vite's dev server takes its error off a Vue page when the edit is undone", async () => {
    const app = await createApp({
      ...FILES,
      'package.json': { name: 'shop', callerinfo: { strict: true } },
      'resources/strings.fr.json': { pay: 'Payer' },
      'index.html': `<div id="vue"></div><script>var seen = {};</script><script type="module" src="/src/main.js"></script>`,
      'src/main.js': `import { createApp } from 'vue'; import Pay from './Pay.vue'; createApp(Pay).mount('#vue');`,
      'own.mjs': `${PLUGINS} export default { plugins: [vue(), ...config.plugins], logLevel: 'silent' };`,
    });
    await visiting('npx vite --config own.mjs', app, async (shows, page) => {
      const showsErrors = (count) =>
        eventually(async () =>
          expect(await page.locator('vite-error-overlay').count()).toBe(count),
        );
      for (const isReloaded of [false, true]) {
        await shows({ vue: SHOWN.vue });
        write(app, { 'resources/strings.fr.json': { pay: 'Payer {n' } });
        await showsErrors(1);
        if (isReloaded) await page.reload();
        write(app, { 'resources/strings.fr.json': { pay: 'Payer' } });
        await showsErrors(0);
      }
      await shows({ vue: SHOWN.vue });
    });
  });

  test("Vite's dev server: classic scripts and workers run, and the console links to their lines", async () => {
    const script = (name) =>
      `var ${name} = { info: (then) => then() };\n${name}.info(() => report('${name}'));`;
    const app = await createApp({
      'package.json': {
        name: 'shop',
        callerinfo: { plugin: { track: ['*.info', 'console.log'] } },
      },
      'index.html': `<script>var seen = {}, later = [], report = (name) => (seen[name] = 'ran');</script>
        <script src="/src/one.js"></script><script src="/src/two.js"></script><script type="module" src="/src/main.js"></script>`,
      'src/one.js': `${script('one')}\nlater.push((f) => one.info(f));`,
      'src/two.js': `${script('two')}\n\nlater.push((f) => two.info(f));`,
      'src/worker.js': `var report = (name) => postMessage(name); ${script('worker')}`,
      'src/main.js': `import { currentCaller } from '@callerinfo/runtime';
seen.sites = later.map((run) => run(() => String(currentCaller())));
window.say = () => console.log('said');
new Worker(new URL('./worker.js', import.meta.url)).onmessage = ({ data }) => report(data);`,
    });
    await visiting('npx vite', app, async (shows, page) => {
      const sites = ['shop/src/one.js:3:23', 'shop/src/two.js:4:23'];
      await shows({ one: 'ran', two: 'ran', worker: 'ran', sites });
      const [said] = await Promise.all([
        page.waitForEvent('console', (message) => message.text() === 'said'),
        page.evaluate('say()'),
      ]);
      expect(said.location()).toMatchObject({
        url: expect.stringMatching(/src\/main\.js/),
        lineNumber: 2,
      });
    });
  });

  test("webpack's loaders for Vue and Svelte", async () => {
    const app = await createSite({
      'own.js': `const { VueLoaderPlugin } = require('vue-loader'); const config = require('./rspack.config.js');
        config.module.rules.push({ test: /\\.vue$/, loader: 'vue-loader' }, { test: /\\.svelte$/, loader: 'svelte-loader' });
        module.exports = { ...config, plugins: [new VueLoaderPlugin()], resolve: { conditionNames: ['svelte', '...'] } };`,
      'src/main.js': `import { mount } from 'svelte'; import { createApp } from 'vue'; import A from './Pay.vue'; import B from './Pay.svelte';
        createApp(A).mount('#vue'); mount(B, { target: document.getElementById('svelte') });`,
    });
    run('npx webpack --config own.js --mode development', app);
    const page = await browser.newPage();
    await page.setContent(
      '<div id="vue"></div><div id="svelte"></div><script>var seen = {}</script>',
    );
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.addScriptTag({ path: path.join(app, 'dist/main.js') });
    expect(errors).toEqual([]);
    expect(await read(page)).toEqual({ vue: SHOWN.vue, svelte: SHOWN.svelte });
  });
});

test('a caller that is lost in a template is shown with its frame', async () => {
  const app = await createSite({
    'src/Typed.vue': `<script setup>import { where } from './b.js';</script>\n<template><p @click="where" /></template>`,
  });
  expect(attempt('npx vite build --config own.mjs', app, { NO_COLOR: '1' }).stderr).toMatch(
    /Typed\.vue:2:22: where asks for its caller[^]*> 2 \| <template><p @click="where"/,
  );
});

test('under esbuild, a component that is not compiled gets advice', async () => {
  const app = await createSite({
    'esbuild.mjs': APP['esbuild.mjs'].replace(
      'bundle: true,',
      `bundle: true, loader: { '.svelte': 'empty' },`,
    ),
    'src/main.js': `import './Pay.svelte';`,
  });
  expect(attempt('node esbuild.mjs', app).stderr).toMatch(
    /Pay\.svelte:6:23: Calls here are not filled/,
  );
});

test('SvelteKit 2 has its pages filled, and its service worker gets advice', async () => {
  const app = await createApp({
    'package.json': { name: 'shop', type: 'module' },
    'svelte.config.js': 'export default {};',
    'vite.config.mjs': `import callerinfo from '@callerinfo/babel-plugin/vite'; import { sveltekit } from '@sveltejs/kit/vite';
      export default { plugins: [callerinfo(), sveltekit()] };`,
    'src/app.html': '<head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body>',
    'src/lib/b.js': APP['src/b.js'],
    'src/routes/+page.js': 'export const prerender = true;',
    'src/routes/+page.svelte': `<script>import { where } from '$lib/b.js';</script>\n<p>{where()}</p>`,
    'src/service-worker.js': `import { where } from './lib/b.js';\nconsole.log(where());`,
  });
  const { stdout, stderr } = attempt('npx vite build', app);
  expect((stdout + stderr).match(/callerinfo: .*/g)).toEqual([
    expect.stringMatching(/service-worker\.js:2:13: SvelteKit builds/),
  ]);
  const page = path.join(app, '.svelte-kit/output/prerendered/pages/index.html');
  expect(fs.readFileSync(page, 'utf8')).toContain('<p>shop/src/routes/+page.svelte:2:5</p>');
});
