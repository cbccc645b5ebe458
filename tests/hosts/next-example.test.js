// examples/next from the packed tarballs, with the route handler and the cached function of docs/react.md.
const fs = require('node:fs');
const path = require('node:path');
const { describeInBrowser, launchBrowser } = require('../support/browser');
const { attempt, eventually, freePort, ROOT, whileRunning, write } = require('../support/commands');
const { filesOf } = require('../support/docs');
const { folderWith, hostSandbox } = require('../support/sandbox');

/** Of the app's metadata, server components and client components, and then the library's. */
const TEXTS = {
  en: ['Today’s offer', 'Hello, ', 'Until 6:00 PM', '="Languages', 'Packed by hand', 'Add a tin'],
  fr: [
    'L’offre du jour',
    'Bonjour, ',
    'Jusqu’à 18:00',
    'Langues',
    'Emballé à la main',
    'Ajouter une boîte',
  ],
  de: [
    'Angebot des Tages',
    'Hallo, ',
    'Bis 18:00',
    'Sprachen',
    'Von Hand verpackt',
    'Eine Dose hinzufügen',
  ],
};

const DOCS = Object.entries(filesOf('docs/react.md')).filter(([name]) =>
  /^app\/(api|.*motto)/.test(name),
);
const CACHED = {
  'app/[locale]/cached/page.tsx': `import { Motto } from '../motto';
    export default async ({ params }: { params: Promise<{ locale: string }> }) => <Motto locale={(await params).locale} />;`,
};

async function copyExample({ cacheComponents, load }) {
  const sandbox = await hostSandbox();
  const root = folderWith(
    { 'package.json': { private: true, workspaces: ['next', 'next-ui'] } },
    sandbox,
  );
  const filter = (file) => !/^(node_modules|\..*|next-env\.d\.ts)$/.test(path.basename(file));
  const edit = (file, from, to) => {
    const text = fs.readFileSync(path.join(root, file), 'utf8');
    expect(text).toMatch(from);
    write(root, { [file]: text.replace(from, to) });
  };
  for (const name of ['next', 'next-ui']) {
    fs.cpSync(path.join(ROOT, 'examples', name), path.join(root, name), {
      recursive: true,
      filter,
    });
    edit(`${name}/package.json`, '"lazy"', `"${load}"`);
  }
  const kept = cacheComponents ? '$&' : '';
  edit(
    'next/next.config.ts',
    /cacheComponents: true,\s+partialPrefetching: true,/,
    `${kept} turbopack: { root: ${JSON.stringify(sandbox)} },`,
  );
  fs.mkdirSync(path.join(root, 'node_modules'));
  fs.symlinkSync(path.join(root, 'next-ui'), path.join(root, 'node_modules/next-ui'), 'junction');
  const app = path.join(root, 'next');
  const docs = DOCS.filter(([name]) => cacheComponents || !name.includes('motto'));
  return write(app, { ...Object.fromEntries(docs), ...(cacheComponents && CACHED) });
}

async function expectOwnLanguages(url) {
  const tags = Object.keys(TEXTS);
  const requests = Array.from({ length: 200 }, async (_, index) => {
    const tag = tags[index % 3];
    const html = (await (await fetch(`${url}/${tag}/offer?name=n${index}`)).text()).replace(
      /\u202f/g,
      ' ',
    );
    const found = Object.values(TEXTS)
      .flat()
      .filter((text) => html.includes(text));
    const title = /<title>(.*?)</.exec(html)?.[1];
    expect({ index, title, found }).toEqual({ index, title: TEXTS[tag][0], found: TEXTS[tag] });
    expect(html).toContain(`>${TEXTS[tag][1]}n${index}<`);
  });
  await Promise.all(requests);
}

async function expectToHydrateAndSwitch(browser, url) {
  const page = await browser.newPage({ locale: 'fr-CA', timezoneId: 'Asia/Tokyo' });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (one) => /error|warning/.test(one.type()) && errors.push(one.text()));
  const shown = (selector) => page.locator(`${selector}:visible`).textContent();
  // A click before hydration is lost or played again later, so only a change is waited for.
  const expectToCount = (name, unit) =>
    eventually(async () => {
      await page.getByRole('button', { name }).click();
      expect(await shown('[role=status]')).toMatch(new RegExp(`^[1-9]\\d* ${unit}`));
    });

  await page.goto(url);
  expect([page.url(), await shown('h1')]).toEqual([`${url}/fr`, 'La Maison de thé']);
  await expectToCount('Ajouter une boîte', 'boîte');
  await page.evaluate(() => (globalThis.isSamePage = true));
  await page.getByRole('link', { name: 'l’offre du jour' }).click();
  await eventually(async () => expect(await shown('#until')).toBe('Jusqu’à 18:00'));
  expect(await page.evaluate(() => globalThis.isSamePage)).toBe(true);

  await page.getByRole('link', { name: 'Deutsch' }).click();
  await expectToCount('Eine Dose hinzufügen', 'Dose');
  expect([await shown('h1'), await shown('h2'), await shown('small')]).toEqual([
    'Der Teeladen',
    'Warenkorb',
    'Von Hand verpackt',
  ]);
  await eventually(async () => expect(await page.title()).toBe('Der Teeladen'));
  await page.goto(`${url}/de/offer`);
  await expectToCount('Eine Dose hinzufügen', 'Dose');
  expect(errors).toEqual([]);
}

describeInBrowser('the Next.js example', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  async function serving(command, app, body) {
    const url = `http://127.0.0.1:${await freePort()}`;
    await whileRunning(
      `${command} --hostname 127.0.0.1 --port ${new URL(url).port}`,
      app,
      async (log) => {
        await eventually(() => fetch(url, { redirect: 'manual' }));
        await body(url, log);
      },
    );
  }
  const textOf = async (url, headers) => (await fetch(url, { headers })).text();

  test.each([
    { bundler: 'turbopack', cacheComponents: true, load: 'lazy' },
    { bundler: 'turbopack', cacheComponents: false, load: 'split' },
    { bundler: 'turbopack', cacheComponents: false, load: 'used' },
    { bundler: 'webpack', cacheComponents: true, load: 'eager' },
    { bundler: 'webpack', cacheComponents: false, load: 'split' },
  ])('each request has its own language with %j', async (setup) => {
    const app = await copyExample(setup);
    const { status, stdout, stderr } = attempt(`npx next build --${setup.bundler}`, app);
    expect([status, stdout + stderr]).toEqual([
      0,
      expect.not.stringMatching(/callerinfo: |warning/i),
    ]);
    expect(fs.readFileSync(path.join(app, '.next/server/app/de.html'), 'utf8')).toMatch(
      /<h1>Der Teeladen<.*<h2>Warenkorb</,
    );
    await serving('npx next start', app, async (url, log) => {
      await expectOwnLanguages(url);
      await expectToHydrateAndSwitch(browser, url);
      expect(await textOf(`${url}/api/title`, { 'accept-language': 'de-CH' })).toBe('Der Teeladen');
      for (const tag of setup.cacheComponents ? ['fr', 'de', 'en'] : []) {
        expect(await textOf(`${url}/${tag}/cached`)).toContain(`<q>${TEXTS[tag][0]}</q>`);
      }
      expect(log()).not.toMatch(/error|callerinfo: /i);
    });
  });

  test('in development it is quiet too, until a page forgets its locale', async () => {
    const app = await copyExample({ cacheComponents: true, load: 'lazy' });
    write(app, {
      'app/plain/layout.tsx': `export default ({ children }: { children: React.ReactNode }) => <html><body>{children}</body></html>;`,
      'app/plain/page.tsx': `import { t } from '@callerinfo/runtime'; export default () => <h1>{t('title')}</h1>;`,
    });
    await serving('npx next dev', app, async (url, log) => {
      for (const page of ['fr', 'fr/offer']) await textOf(`${url}/${page}`);
      await expectToHydrateAndSwitch(browser, url);
      expect(log()).not.toMatch(/error|callerinfo: /i);
      expect(await textOf(`${url}/plain`)).toContain('<h1>The Tea Shop</h1>');
      await eventually(() => expect(log()).toMatch(/callerinfo: .*Call setRequestLocale/));
    });
  });
});
