// The older versions of Vite, Vitest, Vue and Svelte.
const fs = require('node:fs');
const path = require('node:path');
const { describeInBrowser, launchBrowser } = require('../../support/browser');
const { eventually, freePort, run, whileRunning, write } = require('../../support/commands');
const { olderSandbox, oldestSandbox } = require('../../support/sandbox');
const { createApp, readReport, runBundle, testBriefly } = require('../scenario');

const VERSIONS = [
  [5, oldestSandbox],
  [6, olderSandbox],
];

describe.each(VERSIONS)('Vite %i', (_, sandbox) => {
  const files = {
    'library.mjs': `import config from './vite.config.mjs';
      export default { ...config, resolve: { alias: { '~': '/src' } }, build: { lib: { entry: 'src/main.js', formats: ['cjs'], fileName: () => 'main.js' } } };`,
    'src/barrel.js': `export * from '~/a.js';`,
  };
  testBriefly(sandbox, { files, build: 'npx vite build --config library.mjs', read: runBundle });

  test('a call is followed through resolve.alias', async () => {
    const app = await createApp({ ...files, 'src/barrel.js': `export * from '~/b.js';` }, sandbox);
    run('npx vite build --config library.mjs', app);
    expect(runBundle(app).at).toBe('shop/src/report.js:7:14 report');
  });
});

describe('Vitest 2', () => {
  const files = {
    'src/report.test.js': `import fs from 'node:fs'; import { test } from 'vitest'; import { report } from './report.js';
      test('reports', () => fs.writeFileSync('report.txt', JSON.stringify(report())));`,
  };
  testBriefly(oldestSandbox, { files, build: 'npx vitest run', read: readReport });
});

const T = `import { here, loadLocale, setLocale, t } from '@callerinfo/runtime';`;
const LINKED = {
  'linked/package.json': { name: 'linked', type: 'module', main: 'index.js' },
  'linked/resources/strings.json': { title: 'Linked' },
  'linked/index.js': `${T} export const title = t('title') + ' ' + here().file;`,
};
const pageWith = (head, plugins, main, more) => ({
  ...LINKED,
  ...more,
  'package.json': { name: 'shop', type: 'module', callerinfo: { load: 'split' } },
  'resources/strings.fr.json': { title: 'Boutique' },
  'own.mjs': `${head} import config from './vite.config.mjs';
    export default { plugins: [${plugins} ...config.plugins], cacheDir: 'node_modules/.vite', optimizeDeps: { include: ['linked'] } };`,
  'index.html':
    '<!doctype html><div id="a"></div><div id="b"></div><div id="c"></div><script type="module" src="/src/page.js"></script>',
  'src/page.js': `${T} import { title } from 'linked'; ${main}
    document.getElementById('c').textContent = title;
    globalThis.toFrench = () => loadLocale('fr').then(() => setLocale('fr'));`,
});

const PAGES = [
  [
    'Vite 5, with Vue 3.4 and Svelte 5.0',
    oldestSandbox,
    pageWith(
      `import vue from '@vitejs/plugin-vue'; import { svelte } from '@sveltejs/vite-plugin-svelte';`,
      'vue(), svelte({ configFile: false }),',
      `import { mount } from 'svelte'; import { createApp } from 'vue'; import A from './A.vue'; import B from './B.svelte';
      createApp(A).mount('#a'); mount(B, { target: document.getElementById('b') });`,
      {
        'src/A.vue': `<script setup>${T}</script><template>{{ t('title') }}</template>`,
        'src/B.svelte': `<script>${T} const title = $derived(t('title'));</script>{title}`,
      },
    ),
  ],
  [
    'Vite 6, with Vue 2.6',
    olderSandbox,
    pageWith(
      '',
      '',
      `import Vue from 'vue';
      for (const id of ['a', 'b']) new Vue({ render: (h) => h('p', { attrs: { id } }, t('title')) }).$mount('#' + id);`,
    ),
  ],
];

describeInBrowser('in a browser', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser.close());

  test('under Vite 5, a call in a Vue script has its new line after an edit that only moves it', async () => {
    const component = (gap) => `<template><p>{{ line }}</p></template>${gap}
      <script setup>${T} const { line } = here();</script>`;
    const app = await createApp(
      {
        'own.mjs': `import vue from '@vitejs/plugin-vue'; import config from './vite.config.mjs';
          export default { plugins: [vue(), ...config.plugins], cacheDir: 'node_modules/.vite' };`,
        'index.html':
          '<!doctype html><div id="a"></div><script type="module" src="/src/page.js"></script>',
        'src/page.js': `import { createApp } from 'vue'; import A from './A.vue'; createApp(A).mount('#a');`,
        'src/A.vue': component(''),
      },
      oldestSandbox,
    );
    const [port, page] = [await freePort(), await browser.newPage()];
    const expectLine = (line) =>
      eventually(async () => expect(await page.textContent('p')).toBe(line));
    await whileRunning(
      `npx vite --config own.mjs --host 127.0.0.1 --port ${port}`,
      app,
      async () => {
        await eventually(() => page.goto(`http://127.0.0.1:${port}/`));
        await expectLine('2');
        write(app, { 'src/A.vue': component('\n\n\n') });
        await expectLine('5');
      },
    );
    await page.close();
  });

  describe.each(PAGES)('%s', (_, sandbox, files) => {
    test.each(['dev', 'preview'])(
      'texts follow a switch in "vite %s", and a prebundled package has its own',
      async (command) => {
        const app = await createApp(files, sandbox);
        fs.mkdirSync(path.join(app, 'node_modules'));
        fs.symlinkSync(path.join(app, 'linked'), path.join(app, 'node_modules/linked'), 'junction');
        if (command === 'preview') run('npx vite build --config own.mjs', app);
        const [port, page] = [await freePort(), await browser.newPage()];
        const expectShown = async (title, linked = 'Linked') => {
          const shown = await Promise.all(['a', 'b', 'c'].map((id) => page.textContent(`#${id}`)));
          expect(shown).toEqual([title, title, `${linked} index.js`]);
        };
        await whileRunning(
          `npx vite ${command} --config own.mjs --host 127.0.0.1 --port ${port}`,
          app,
          async () => {
            await eventually(() => page.goto(`http://127.0.0.1:${port}/`));
            await eventually(() => expectShown('Shop'));
            // Vite may reload once, for the dependencies that it has found.
            await eventually(() => page.evaluate('toFrench()').then(() => expectShown('Boutique')));
            if (command === 'preview') return;
            write(app, { 'linked/resources/strings.json': { title: 'Edited' } });
            await eventually(() => expectShown('Shop', 'Edited'));
            // This comes last, since Vite 5 reloads the page for it, and the edit above restarts the server.
            write(app, { 'resources/strings.fr.json': { title: 'Magasin' } });
            await eventually(() =>
              page.evaluate('toFrench()').then(() => expectShown('Magasin', 'Edited')),
            );
          },
        );
        await page.close();
      },
    );
  });
});
