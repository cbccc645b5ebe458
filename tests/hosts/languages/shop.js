// What the apps of all frameworks share: texts in three languages, a library, and what is asked of them.
const fs = require('node:fs');
const path = require('node:path');
const { nativeRequire } = require('../../../packages/core/test/support/babel');
const { eventually, freePort, whileRunning, write } = require('../../support/commands');

const TITLES = { en: 'Shop', fr: 'Boutique', de: 'Laden' };
const KIT = { en: 'Basket', fr: 'Panier', de: 'Korb' };

const resourcesOf = (texts, folder = '') =>
  Object.fromEntries(
    Object.entries(texts).map(([tag, title]) => [
      `${folder}resources/strings${tag === 'en' ? '' : `.${tag}`}.json`,
      { title },
    ]),
  );

/** Installs `kit` as it is published: compiled, with its tables and without its resource files. */
function installKit(app, load) {
  const root = write(path.join(app, 'kit'), {
    ...resourcesOf(KIT),
    'package.json': {
      name: 'kit',
      version: '1.0.0',
      type: 'module',
      exports: './index.js',
      callerinfo: { load },
      dependencies: { '@callerinfo/runtime': '*' },
    },
  });
  const { code } = nativeRequire('@callerinfo/babel-plugin/transform').transform(
    `import { resources, t } from '@callerinfo/runtime';
    export const basket = () => t('title'), texts = () => resources();`,
    path.join(root, 'index.js'),
  );
  write(root, { 'index.js': code, resources: null });
  fs.mkdirSync(path.join(app, 'node_modules'), { recursive: true });
  fs.renameSync(root, path.join(app, 'node_modules/kit'));
  return app;
}

/** `command` has `$PORT` for its port. Nothing is asked of the server before `body` does. */
async function serving(command, app, env, body) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const visit = async (log) => {
    await eventually(() => expect(log()).toMatch(/http:\/\/(127|localhost)/), 90_000);
    await body(url, log);
  };
  await whileRunning(command, app, visit, { ...env, HOST: '127.0.0.1', PORT: port });
}

/** A dev server may answer before it is ready. */
const textAt = (url) =>
  eventually(async () => {
    const response = await fetch(url);
    expect(response.status).not.toBe(503);
    return `${response.status} ${await response.text()}`;
  }, 90_000);

/** The first of them is the first that the server gets, so no lazy package has been evaluated. */
async function expectOwnLanguages(url, count = 200) {
  const all = [...Object.values(TITLES), ...Object.values(KIT)];
  const requests = Array.from({ length: count }, async (_, index) => {
    const tag = ['fr', 'de', 'en'][index % 3];
    const html = await textAt(`${url}/${tag}`);
    const found = all.filter((text) => html.includes(`>${text}<`));
    const [lang, title] = [/<html[^>]* lang="(\w+)"/, /<title>(.*?)</].map(
      (one) => one.exec(html)?.[1],
    );
    expect({ lang, title, found }).toEqual({
      lang: tag,
      title: TITLES[tag],
      found: [TITLES[tag], KIT[tag]],
    });
  });
  await Promise.all(requests);
}

/* global document, MutationObserver */
/** The app sets `globalThis.isHydrated`, and shows the library's text in `#kit`. */
async function expectToHydrateAndSwitch(browser, url) {
  const page = await browser.newPage();
  const said = [];
  page.on('pageerror', (error) => said.push(error.message));
  page.on('console', (one) => {
    const isIcon = one.location().url.endsWith('/favicon.ico');
    if (/error|warning/.test(one.type()) && !isIcon) said.push(one.text());
  });
  await page.addInitScript(() => {
    globalThis.shown = new Set();
    const note = () => globalThis.shown.add(document.querySelector('#kit')?.textContent || '');
    new MutationObserver(note).observe(document, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
  const expectIn = (tag, shown) =>
    eventually(async () => {
      const state = await page.evaluate(() => ({
        isHydrated: globalThis.isHydrated,
        lang: document.documentElement.lang,
        title: document.title,
        heading: document.querySelector('h1').textContent,
        shown: [...globalThis.shown].filter(Boolean),
      }));
      const title = TITLES[tag];
      expect(state).toEqual({
        isHydrated: true,
        lang: tag,
        title,
        heading: expect.stringContaining(title),
        shown,
      });
    });

  await page.goto(`${url}/fr`);
  await expectIn('fr', [KIT.fr]);
  expect(await page.locator('a').allTextContents()).toEqual(['en', 'de', 'fr']);
  await page.getByRole('link', { name: 'en' }).hover();
  await page.waitForTimeout(500);
  await page.getByRole('link', { name: 'de' }).click();
  // After a reload, French would be gone from the list.
  await expectIn('de', [KIT.fr, KIT.de]);
  expect(said).toEqual([]);
  return page;
}

module.exports = {
  expectOwnLanguages,
  expectToHydrateAndSwitch,
  installKit,
  KIT,
  resourcesOf,
  serving,
  textAt,
  TITLES,
};
