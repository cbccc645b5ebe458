// A text that is edited while Vite's dev server runs.
const { describeInBrowser, launchBrowser } = require('../../support/browser');
const { eventually, freePort, pause, whileRunning, write } = require('../../support/commands');
const { folderWith, hostSandbox } = require('../../support/sandbox');

const T = `import { t } from '@callerinfo/runtime';`;
const FILES = {
  'vite.config.mjs': `import callerinfo from '@callerinfo/babel-plugin/vite'; import react from '@vitejs/plugin-react';
    import vue from '@vitejs/plugin-vue'; import { svelte } from '@sveltejs/vite-plugin-svelte';
    export default { plugins: [callerinfo(), react(), vue(), svelte({ configFile: false })], cacheDir: 'node_modules/.vite',
      optimizeDeps: { include: ['@callerinfo/runtime', '@callerinfo/react', 'react-dom/client', 'vue'] } };`,
  'index.html': `<!doctype html>${['react', 'plain', 'vue', 'svelte', 'top'].map((id) => `<div id="${id}"></div>`).join('')}
    <script type="module" src="/src/main.jsx"></script>`,
  'src/main.jsx': `import { loadLocale, setLocale, t } from '@callerinfo/runtime'; import { LocaleProvider } from '@callerinfo/react';
    import { createRoot } from 'react-dom/client'; import { mount } from 'svelte'; import { createApp } from 'vue';
    import { Form } from './Form.jsx'; import { Plain } from './Plain.jsx'; import FormVue from './Form.vue'; import FormSvelte from './Form.svelte';
    await loadLocale('fr'); setLocale('fr');
    const at = (id) => document.getElementById(id);
    at('top').textContent = t('top');
    createRoot(at('react')).render(<LocaleProvider locale="fr"><Form /></LocaleProvider>);
    createRoot(at('plain')).render(<Plain />);
    createApp(FormVue).mount('#vue');
    mount(FormSvelte, { target: at('svelte') });`,
  // With a second export, Fast Refresh could not update this file.
  'src/Form.jsx': `import { useT } from '@callerinfo/react'; import { useState } from 'react'; export const other = {};
    export function Form() { const t = useT(); const [own, set] = useState('');
      return <p>{t('pay', { count: 2 })} {own}<input onChange={(event) => set(event.target.value)} /></p>; }`,
  'src/Plain.jsx': `${T} import { useState } from 'react';
    export function Plain() { const [own, set] = useState('');
      return <p>{t('pay', { count: 2 })} {own}<input onChange={(event) => set(event.target.value)} /></p>; }`,
  'src/Form.vue': `<script setup>${T} import { ref } from 'vue'; const own = ref('');</script>
    <template><p>{{ t('pay', { count: 2 }) }} {{ own }}<input v-model="own" /></p></template>`,
  'src/Form.svelte': `<script>${T} let own = $state('');</script><p>{t('pay', { count: 2 })} {own}<input bind:value={own} /></p>`,
  'resources/en.json': { pay: 'Pay {count}', top: 'Top', spare: 'Spare' },
  'resources/fr.json': { pay: 'Payer {count}', top: 'Haut' },
};
const FORMS = ['react', 'plain', 'vue', 'svelte'];

describeInBrowser("in Vite's dev server", () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser.close());

  test.each(['eager', 'lazy', 'used', 'split'])(
    'an edited text shows, and forms keep their state, under %s',
    async (load) => {
      const app = folderWith(
        { ...FILES, 'package.json': { name: 'shop', type: 'module', callerinfo: { load } } },
        await hostSandbox(),
      );
      const [port, page, errors] = [await freePort(), await browser.newPage(), []];
      const shown = (ids) => Promise.all(ids.map((id) => page.textContent(`#${id}`)));
      const expectForms = (text) =>
        eventually(async () => expect(await shown(FORMS)).toEqual(FORMS.map(() => text)));
      await whileRunning(`npx vite --host 127.0.0.1 --port ${port}`, app, async () => {
        await eventually(() => page.goto(`http://127.0.0.1:${port}/`));
        await expectForms('Payer 2 ');
        // Vite may reload once, for the dependencies that it has found.
        await eventually(async () => {
          for (const id of FORMS) await page.fill(`#${id} input`, 'typed');
          await pause(1000);
          expect(await shown(FORMS)).toEqual(FORMS.map(() => 'Payer 2 typed'));
        });
        page.on('pageerror', (error) => errors.push(error.message));

        write(app, { 'resources/fr.json': { pay: 'Régler {count, number}', top: 'Haut' } });
        await expectForms('Régler 2 typed');
        write(app, { 'resources/fr.json': { top: 'Haut' } });
        await expectForms('Pay 2 typed');
        write(app, { 'resources/en.json': { pay: 'Settle {count}', top: 'Top', added: 'Added' } });
        await expectForms('Settle 2 typed');

        // Nothing reads this one again, so only a reload can show it.
        write(app, { 'resources/fr.json': { top: 'Sommet' } });
        await eventually(async () =>
          expect(await shown(['top', 'vue'])).toEqual(['Sommet', 'Settle 2 ']),
        );
        expect(errors).toEqual([]);
      });
      await page.close();
    },
  );
});
