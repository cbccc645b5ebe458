// The manual's recipe in the oldest and the newest Nuxt, with the pages that Nuxt renders in a request of their own.
const { describeInBrowser, launchBrowser } = require('../../support/browser');
const { eventually, run } = require('../../support/commands');
const { filesOf } = require('../../support/docs');
const {
  folderWith,
  frameworkSandbox,
  oldestNuxtSandbox,
  withNode24,
} = require('../../support/sandbox');
const { resourcesOf, serving, textAt, TITLES } = require('../languages/shop');

const T = `import { getLocale, t } from '@callerinfo/runtime';`;
const FILES = {
  ...Object.fromEntries(
    Object.entries(filesOf('docs/nuxt-sveltekit.md')).filter(([name]) =>
      /^(nuxt|app|server)/.test(name),
    ),
  ),
  ...resourcesOf(TITLES),
  'package.json': {
    name: 'shop',
    type: 'module',
    callerinfo: { load: 'lazy' },
    dependencies: { nuxt: '*', vue: '*' },
  },
  'app/error.vue': `<script setup>${T} onMounted(() => (globalThis.isHydrated = true));</script><template><h2>{{ t('title') }}</h2></template>`,
  'app/app.vue': `<script setup>const router = useRouter(); onMounted(() => (globalThis.go = router.push));</script><template><NuxtPage /></template>`,
  'app/components/Motto.server.vue': `<script setup>${T} defineProps(['locale']);</script><template><h3>{{ t('title') }}</h3></template>`,
  'app/pages/[locale]/motto.vue': `<script setup>${T}</script><template><Motto :locale="getLocale()" /></template>`,
};

describeInBrowser('in a browser', () => {
  test.each([
    [3, oldestNuxtSandbox, ''],
    [4, frameworkSandbox, 'app/'],
  ])(
    'Nuxt %i gives a page, an error page and an island their language',
    async (_, sandbox, folder) => {
      const files = Object.entries(FILES).map(([name, text]) => [
        name.replace(/^app\//, folder),
        text,
      ]);
      const [app, env] = [
        folderWith(Object.fromEntries(files), await sandbox()),
        await withNode24(),
      ];
      run('npx nuxt build', app, env);
      const browser = await launchBrowser();
      const visit = async (url) => {
        const [page, said] = [await browser.newPage(), []];
        page.on('console', (message) => said.push(message.text()));
        expect(await textAt(`${url}/de`)).toContain('<h1>Laden</h1>');
        expect(await (await page.goto(`${url}/fr/gone`)).text()).toContain('<h2>Boutique</h2>');
        await page.waitForFunction('globalThis.isHydrated');
        expect(await page.textContent('h2')).toBe('Boutique');

        await page.goto(`${url}/fr`);
        await page.waitForFunction('globalThis.go');
        for (const tag of ['fr', 'de']) {
          await page.evaluate(`go('/${tag}/motto')`);
          await eventually(async () => expect(await page.textContent('h3')).toBe(TITLES[tag]));
        }
        expect(said.join()).not.toMatch(/hydration/i);
      };
      await serving('node .output/server/index.mjs', app, env, visit).finally(() =>
        browser.close(),
      );
    },
  );
});
