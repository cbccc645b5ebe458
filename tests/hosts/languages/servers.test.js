// Nuxt, SvelteKit and React Router, each by the recipe of the manual.
const { describeInBrowser, launchBrowser } = require('../../support/browser');
const { attempt, eventually, write } = require('../../support/commands');
const { filesOf } = require('../../support/docs');
const { folderWith, frameworkSandbox, withNode24 } = require('../../support/sandbox');
const {
  expectOwnLanguages,
  expectToHydrateAndSwitch,
  installKit,
  resourcesOf,
  serving,
  textAt,
  TITLES,
} = require('./shop');

const recipe = (page, pattern) =>
  Object.fromEntries(Object.entries(filesOf(page)).filter(([name]) => pattern.test(name)));

const NUXT_RECIPE = recipe('docs/nuxt-sveltekit.md', /^(nuxt|app|server)/);
const PAGE = 'app/pages/[locale]/index.vue';
const WHERE = `import { caller } from '@callerinfo/runtime';\nexport const where = (at = caller()) => String(at);`;

const LOGO = `resources().assetUrl('logo.svg')`;
const SECRET = `resources().textSync('secret.sql').length`;
const FILES = {
  'resources/files/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="1"/>',
  'resources/files/secret.sql': 'select 1',
};

/** The page has an asset under the URL that the server gave it, and the server reads a private file. */
async function expectFiles(url, page, secretAt) {
  const rendered = /<img[^>]* src="(.*?)"/.exec(await textAt(`${url}/fr`))[1];
  const widthOf = async (image) => (
    await image.decode(),
    [new URL(image.src).pathname, image.naturalWidth]
  );
  expect(await page.locator('img[src*="logo."]').evaluate(widthOf)).toEqual([
    new URL(rendered, url).pathname,
    7,
  ]);
  expect(await textAt(url + secretAt)).toMatch(/^200 .*secret has 8/s);
}

/** A text that only the route `/:locale/more` reads. `globalThis.go` leads there without a reload. */
const MORE = {
  'resources/more.json': { more: 'More' },
  'resources/more.de.json': { more: 'Mehr' },
};
const READ_MORE = `resources().inSet('more').string('more')`;

async function expectToNavigate(page) {
  await page.route(/\.json$/, (route) => setTimeout(() => route.continue(), 200));
  await page.evaluate(() => {
    const { document, go, MutationObserver } = globalThis;
    globalThis.seen = new Set();
    const note = () => globalThis.seen.add(document.querySelector('#more')?.textContent ?? '');
    new MutationObserver(note).observe(document, {
      subtree: true,
      childList: true,
      characterData: true,
    });
    go('/de/more');
  });
  await page.locator('#more').getByText('Mehr').waitFor();
  expect(await page.evaluate(() => [...globalThis.seen].filter(Boolean))).toEqual(['Mehr']);
}

const NUXT = {
  secretAt: '/fr/secret',
  dependencies: { nuxt: '*', vue: '*' },
  build: 'npx nuxt build',
  start: 'node .output/server/index.mjs',
  dev: 'npx nuxt dev --host 127.0.0.1 --port $PORT',
  files: {
    ...NUXT_RECIPE,
    'tsconfig.json': {
      files: [],
      references: ['app', 'server', 'shared', 'node'].map((name) => ({
        path: `./.nuxt/tsconfig.${name}.json`,
      })),
    },
    [PAGE]: NUXT_RECIPE[PAGE].replace('</h1>', '</h1><Basket />'),
    'app/app.vue': `<template><NuxtPage /><p>{{ where() }}</p><b>{{ label('title') }}</b><Sites /></template>`,
    'app/components/Basket.vue': `<script setup>import { basket } from 'kit'; import { resources } from '@callerinfo/runtime';
      const router = useRouter(); onMounted(() => Object.assign(globalThis, { isHydrated: true, go: router.push }));</script><template><p id="kit">{{ basket() }}</p><img :src="${LOGO}" alt="" /></template>`,
    'app/pages/[locale]/more.vue': `<script setup>import { resources } from '@callerinfo/runtime';</script>
      <template><p id="more">{{ ${READ_MORE} }}</p></template>`,
    'app/components/Sites.vue': `<script setup lang="ts">
import { where as named, useRoute } from '#imports';
import { NuxtLink } from '#components';
const [early, path, link] = [useLog().info(), useRoute().path, h(NuxtLink)];
const late = typeof later === 'function' ? later() : ''; </script>
<template><p>{{ early }} {{ named() }} {{ late }}</p></template>`,
    'app/composables/useLog.ts': `export const useLog = () => new Log();`,
    'app/utils/log.ts': `import { caller, callerResources } from '@callerinfo/runtime';
      export class Log { info(at = caller()) { return String(at); } }
      /** @resourceKey key */ export const label = (key: string, from = callerResources()) => from.string(key);`,
    'shared/utils/where.ts': WHERE,
    'server/routes/[locale]/secret.ts': `import { resources } from '@callerinfo/runtime';
      export default defineEventHandler(() => 'secret has ' + ${SECRET});`,
    'server/utils/label.ts': `import { callerLine } from '@callerinfo/runtime';
      export const label = (a: string, b?: string, line = callerLine()) => a + b + line;`,
    'server/routes/[locale]/texts.ts': `import { t } from '@callerinfo/runtime'; import { basket } from 'kit';
import { where as aliased } from '~~/shared/utils/where';
export default defineEventHandler(() => [t('title'), basket(), where(), label('a'), aliased()].join());`,
  },
  async more(url, page) {
    // The app's own component is not made anew by a link.
    expect(await page.textContent('b')).toBe(TITLES.de);
    const html = await textAt(`${url}/fr`);
    expect(html).toContain('>shop/app/app.vue:1:29<');
    expect(html).toContain(
      '>shop/app/components/Sites.vue:4:39 shop/app/components/Sites.vue:6:29 <',
    );
    const route = 'shop/server/routes/[locale]/texts.ts';
    expect(await textAt(`${url}/fr/texts`)).toBe(
      `200 Boutique,Panier,${route}:3:64,aundefined3,${route}:3:85`,
    );
  },
  async edits(url, app) {
    write(app, { 'app/utils/later.ts': WHERE.replace('where', 'later') });
    await eventually(async () => expect(await textAt(`${url}/fr`)).toContain('Sites.vue:5:44<'));
    write(app, { 'resources/strings.fr.json': { title: 'Magasin' } });
    await eventually(async () => expect(await textAt(`${url}/fr`)).toContain('>Magasin<'));
    await eventually(async () => expect(await textAt(`${url}/fr/texts`)).toContain('Magasin'));
    const { stdout } = attempt('npx callerinfo sites --json app/app.vue server/routes', app);
    expect(JSON.parse(stdout).sites).toHaveLength(7);
  },
};

const SVELTEKIT = {
  secretAt: '/fr',
  dependencies: { '@sveltejs/kit': '*', svelte: '*' },
  build: 'npx vite build',
  start: 'node build',
  dev: 'npx vite dev --host 127.0.0.1 --port $PORT',
  files: {
    ...recipe('docs/nuxt-sveltekit.md', /^(vite|src)/),
    'src/app.html': `<!doctype html><html lang="%lang%"><head><meta charset="utf-8" />%sveltekit.head%</head>
      <body data-sveltekit-preload-data="hover"><div style="display: contents">%sveltekit.body%</div></body></html>`,
    'src/routes/[locale]/+page.server.js': `import { resources, t } from '@callerinfo/runtime';
      export const load = ({ params }) => ({ tag: params.locale, motto: t('title'), size: 'secret has ' + ${SECRET} });`,
    'src/routes/[locale]/more/+page.svelte': `<script>import { resources } from '@callerinfo/runtime';</script>
      <p id="more">{${READ_MORE}}</p>`,
    'src/routes/[locale]/+page.svelte': `<script>
      import { resources, t } from '@callerinfo/runtime'; import { basket } from 'kit'; import { goto } from '$app/navigation';
      let { data } = $props();
      const title = $derived(t('title'));
      $effect(() => { globalThis.isHydrated = true; globalThis.go = goto; });
    </script>
    <svelte:head><title>{title}</title></svelte:head><h1>{t('title')}</h1><p id="kit">{basket()}</p><b>{data.motto}</b><img src={${LOGO}} alt="" />`,
  },
  more: async (_url, page) => expect(await page.textContent('b')).toBe(TITLES.de),
};

const ROUTER_RECIPE = recipe('docs/react.md', /^app\/\w+\.jsx/);
const REACT_ROUTER = {
  secretAt: '/fr/secret',
  dependencies: {
    '@callerinfo/react': '*',
    '@react-router/dev': '*',
    '@react-router/node': '*',
    isbot: '*',
    'react-router': '*',
  },
  build: 'npx react-router build',
  start: 'npx react-router-serve build/server/index.js',
  dev: 'npx react-router dev --host 127.0.0.1 --port $PORT',
  files: {
    ...ROUTER_RECIPE,
    'vite.config.js': `import callerinfo from '@callerinfo/babel-plugin/vite'; import { reactRouter } from '@react-router/dev/vite';
      export default { plugins: [callerinfo(), reactRouter()], server: { fs: { allow: ['..'] } } };`,
    'app/routes.js': `import { route } from '@react-router/dev/routes'; export default [route(':locale', './home.jsx'), route(':locale/secret', './secret.jsx'), route(':locale/more', './more.jsx')];`,
    'app/home.jsx': `import { Basket } from './basket.jsx';\n${ROUTER_RECIPE['app/home.jsx'].replace('<h1>', '<h1><Basket />')}`,
    'app/more.jsx': `import { useScopedT } from '@callerinfo/react';
      export default function More() { return <p id="more">{useScopedT('more:')('more')}</p>; }`,
    'app/secret.jsx': `import { resources } from '@callerinfo/runtime';
      export const loader = () => 'secret has ' + ${SECRET};
      export default ({ loaderData }) => <p>{loaderData}</p>;`,
    'app/basket.jsx': `import { resources } from '@callerinfo/runtime'; import { useLocale } from '@callerinfo/react'; import { useEffect } from 'react'; import { useNavigate } from 'react-router';
      export function Basket() {
        const go = useNavigate();
        useEffect(() => void Object.assign(globalThis, { isHydrated: true, go }));
        return <i id="kit">{{ en: 'Basket', fr: 'Panier', de: 'Korb' }[useLocale()]}<img src={${LOGO}} alt="" /></i>;
      }`,
  },
};

test('an asset in a server route of Nuxt is reported', async () => {
  const app = folderWith(
    {
      ...FILES,
      'package.json': { name: 'shop', type: 'module', dependencies: NUXT.dependencies },
      'nuxt.config.ts': NUXT_RECIPE['nuxt.config.ts'],
      'server/api/logo.ts': `import { resources } from '@callerinfo/runtime';\nexport default defineEventHandler(() => ${LOGO});`,
    },
    await frameworkSandbox(),
  );
  const { stdout, stderr } = attempt(NUXT.build, app, await withNode24());
  expect(stdout + stderr).toMatch(/Nitro.* cannot give a URL to the files of assetUrl/);
});

test('the Nuxt module takes options, and a lost caller in a server route is reported', async () => {
  const app = folderWith(
    {
      'package.json': { name: 'shop', type: 'module', dependencies: NUXT.dependencies },
      'nuxt.config.ts': `export default defineNuxtConfig({ modules: [['@callerinfo/babel-plugin/nuxt', { diagnostics: 'error' }]] });`,
      'server/utils/where.ts': WHERE,
      'server/api/all.ts': 'export default defineEventHandler(() => [].map(where));',
    },
    await frameworkSandbox(),
  );
  const { status, stdout, stderr } = attempt(NUXT.build, app, await withNode24());
  expect([status, stdout + stderr]).toEqual([
    1,
    expect.stringMatching(/all\.ts.*where asks for its caller/),
  ]);
});

describeInBrowser('on a server', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  describe.each([
    ['Nuxt', NUXT, ['lazy', 'used', 'split']],
    ['SvelteKit', SVELTEKIT, ['lazy', 'eager', 'split']],
    ['React Router', REACT_ROUTER, ['lazy', 'split']],
  ])('%s', (_name, { dependencies, files, build, start, dev, more, edits, secretAt }, loads) => {
    async function createShop(load) {
      const manifest = {
        name: 'shop',
        type: 'module',
        callerinfo: { load, serverOnly: ['*.sql'] },
        dependencies: { ...dependencies, '@callerinfo/runtime': '*', kit: '*' },
      };
      const all = { 'package.json': manifest, ...resourcesOf(TITLES), ...FILES, ...MORE, ...files };
      return installKit(folderWith(all, await frameworkSandbox()), load);
    }

    /** Vite reloads a page when it meets a dependency that it has not bundled yet. */
    async function warmUp(url) {
      const page = await browser.newPage();
      await eventually(async () => {
        await page.goto(`${url}/fr`, { waitUntil: 'networkidle' });
        expect(await page.evaluate(() => globalThis.isHydrated)).toBe(true);
      }, 90_000);
      await page.close();
    }

    async function visit(url, log, prepare) {
      await expectOwnLanguages(url);
      await prepare?.(url);
      const page = await expectToHydrateAndSwitch(browser, url);
      await more?.(url, page);
      await expectFiles(url, page, secretAt);
      await expectToNavigate(page);
      await page.close();
      expect(await textAt(`${url}/none`)).toMatch(/^404/);
      expect(log()).not.toMatch(/callerinfo: /);
    }

    test.each(loads)('a production build, with %s locales', async (load) => {
      const [app, env] = [await createShop(load), await withNode24()];
      const { status, stdout, stderr } = attempt(build, app, env);
      expect([status, stdout + stderr]).toEqual([
        0,
        expect.not.stringMatching(/callerinfo(: |\])|INEFFECTIVE/),
      ]);
      await serving(start, app, env, visit);
    });

    test('in development, with lazy locales', async () => {
      const app = await createShop('lazy');
      await serving(dev, app, await withNode24(), async (url, log) => {
        await visit(url, log, warmUp);
        await edits?.(url, app);
      });
    });
  });
});
