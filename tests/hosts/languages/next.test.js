// The manual's recipe for Next.js, and what lies beside its main road.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, eventually, write } = require('../../support/commands');
const { filesOf } = require('../../support/docs');
const { folderWith, hostSandbox } = require('../../support/sandbox');
const { installKit, resourcesOf, serving, textAt, TITLES } = require('./shop');

const RECIPE = Object.fromEntries(
  Object.entries(filesOf('docs/react.md')).filter(([name]) =>
    /^app\/\[locale\]\/(?!motto)/.test(name),
  ),
);
const PAGE = RECIPE['app/[locale]/page.tsx'];
const page = (
  body,
) => `import { Text, useT } from '@callerinfo/react'; import { loadLocale, resources, t } from '@callerinfo/runtime';
  import { notFound } from 'next/navigation'; import { connection } from 'next/server'; import { enterLocale } from '../locale';
  export default async function Page() { await enterLocale(); await connection(); ${body} }`;

/** Node loads these, so no loader has their locales at hand. */
const OUTSIDE = ['sync', 'async', 'waited'];
const late = (name, rest) => page(`const { texts } = await import('${name}');${rest}`);

async function createShop() {
  const sandbox = await hostSandbox();
  const app = folderWith(
    {
      ...RECIPE,
      ...resourcesOf(TITLES),
      'package.json': { name: 'shop', callerinfo: { load: 'lazy' }, dependencies: { kit: '*' } },
      'next.config.mjs': filesOf('docs/hosts.md')['next.config.mjs'].replace(
        '= {}',
        `= ${JSON.stringify({ turbopack: { root: sandbox }, serverExternalPackages: OUTSIDE })}`,
      ),
      'app/[locale]/not-found.tsx': PAGE.replace(/h1>/g, 'h2>'),
      'app/[locale]/slow/loading.tsx': PAGE.replace(/h1>/g, 'h3>').replace('./locale', '../locale'),
      'app/[locale]/slow/page.jsx': page(
        'await new Promise((done) => setTimeout(done, 300)); return null;',
      ),
      'app/[locale]/gone/page.jsx': page('notFound();'),
      'app/[locale]/late/page.jsx': page(`return <p>{(await import('kit')).basket()}</p>;`),
      'app/[locale]/sync/page.jsx': late(
        'sync',
        `return <p><Text id="title" from={texts()} /></p>;`,
      ),
      'app/[locale]/async/page.jsx': late('async', `return <p>{useT(texts())('title')}</p>;`),
      'app/[locale]/waited/page.jsx': late(
        'waited',
        `await loadLocale('fr'); return <p>{useT(texts())('title')}</p>;`,
      ),
    },
    sandbox,
  );
  const kit = path.join(installKit(app, 'lazy'), 'node_modules/kit');
  for (const name of OUTSIDE) fs.cpSync(kit, path.join(kit, '..', name), { recursive: true });
  return app;
}

const ADDRESS = '--hostname 127.0.0.1 --port $PORT';

test.each(['turbopack', 'webpack'])(
  'every part of a page has its language, with %s',
  async (bundler) => {
    const app = await createShop();
    const { status, stdout, stderr } = attempt(`npx next build --${bundler}`, app);
    expect([status, stdout + stderr]).toEqual([
      0,
      expect.not.stringMatching(/callerinfo: |warning/i),
    ]);
    await serving(`npx next start ${ADDRESS}`, app, {}, async (url, log) => {
      expect(await textAt(`${url}/fr`)).toMatch(
        /<html lang="fr"[^]*<title>Boutique<[^]*<h1>Boutique</,
      );
      expect(await textAt(`${url}/fr/slow`)).toContain('<h3>Boutique<');
      expect(await textAt(`${url}/de/gone`)).toMatch(/^404[^]*h2.{1,30}Laden/);
      expect(await textAt(`${url}/favicon.ico`)).toMatch(/^404/);
      for (const route of ['late', 'sync', 'waited']) {
        expect([route, await textAt(`${url}/fr/${route}`)]).toEqual([
          route,
          expect.stringContaining('<p>Panier<'),
        ]);
      }
      expect(await textAt(`${url}/fr/async`)).toMatch(/^500/);
      expect(log()).toContain('Write await loadLocale("fr") before that call');
      expect(await textAt(`${url}/fr/async`)).toContain('<p>Panier<');
    });
  },
);

test('a root not-found that sets another locale is reported, and the cure works', async () => {
  const app = await createShop();
  const notFound = (body) => ({
    'app/not-found.jsx': `import { setRequestLocale } from '@callerinfo/react/server'; import { resources, t } from '@callerinfo/runtime';
      export default async function NotFound() { ${body} }`,
  });
  write(app, {
    ...notFound(`return <h4>{resources().inLocale('en').string('title')}</h4>;`),
    'app/[locale]/slow/page.jsx': page(
      `await new Promise((done) => setTimeout(done, 300)); return <p>{t('title')}</p>;`,
    ),
  });
  await serving(`npx next dev ${ADDRESS}`, app, {}, async (url, log) => {
    expect(await textAt(`${url}/fr/slow`)).toContain('<p>Boutique<');
    expect(log()).not.toContain('callerinfo: ');
    write(app, notFound(`await setRequestLocale('en'); return <h4>{t('title')}</h4>;`));
    await eventually(async () => {
      await textAt(`${url}/fr/slow`);
      expect(log()).toMatch(/callerinfo: setRequestLocale got two locales.*inLocale/);
    });
  });
});
