const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { describeInBrowser, launchBrowser } = require('./support/browser');
const { eventually, ROOT, run } = require('./support/commands');

const VITE = path.join(ROOT, 'node_modules/vite/bin/vite.js');
// Vite would take Jest's NODE_ENV for its own, and bundle React's development build.
const ENV = { ...process.env, NODE_ENV: undefined, FORCE_COLOR: undefined, NO_COLOR: '1' };

/** The app and its library in a temp folder, borrowing the checkout's other packages. */
function copyExample() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'callerinfo-web-')));
  const at = (file) => path.join(folder, file);
  const filter = (file) => !['node_modules', 'dist', '.callerinfo'].includes(path.basename(file));
  for (const name of ['web', 'web-ui']) {
    fs.cpSync(path.join(ROOT, 'examples', name), at(name), { recursive: true, filter });
  }
  fs.writeFileSync(at('package.json'), JSON.stringify({ workspaces: ['web', 'web-ui'] }));
  fs.symlinkSync(path.join(ROOT, 'node_modules'), at('node_modules'), 'junction');
  fs.mkdirSync(at('web/node_modules'));
  fs.symlinkSync(at('web-ui'), at('web/node_modules/web-ui'), 'junction');

  const read = (file) => fs.readFileSync(at(file), 'utf8');
  return {
    at,
    read,
    edit(file, from, to) {
      expect(read(file)).toContain(from);
      fs.writeFileSync(at(file), read(file).replace(from, to));
    },
    remove: () => fs.rmSync(folder, { recursive: true, force: true }),
  };
}

async function serve(example, command) {
  const child = spawn(process.execPath, [VITE, command, '--host', '127.0.0.1', '--port', '0'], {
    cwd: example.at('web'),
    env: ENV,
  });
  const closed = once(child, 'close');
  const url = await new Promise((resolve, reject) => {
    let output = '';
    child.stderr.on('data', (data) => (output += data));
    child.stdout.on('data', (data) => {
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec((output += data));
      if (address) resolve(address[0]);
    });
    closed.then(() => reject(new Error(`Vite ended early:\n${output}`)), reject);
  });
  return { url, stop: () => (child.kill(), closed) };
}

describeInBrowser('the web example', () => {
  let browser, example, server, page, requests, errors;

  async function open() {
    page = await browser.newPage();
    requests = [];
    errors = [];
    page.on('request', (request) => requests.push(request.url()));
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto(server.url);
    await page.locator('img').waitFor();
  }

  const text = (selector) => page.locator(selector).first().textContent();
  const add = (index) => page.locator('.teas button').nth(index).click();

  async function choose(name) {
    await page.getByRole('button', { name }).click();
    await page.getByRole('button', { name, pressed: true }).waitFor();
  }

  /** Waits for the page to catch up. If it never does, the assertion shows what it has instead. */
  async function expectText(selector, expected) {
    const wanted = page.locator(selector).and(page.getByText(expected, { exact: true }));
    await wanted.waitFor().catch(() => {});
    expect(await text(selector)).toBe(expected);
  }

  async function expectPicture(file) {
    const wanted = page.locator('img');
    const shown = () => wanted.evaluate(async ({ src }) => (await fetch(src)).text());
    await eventually(async () =>
      expect(await shown()).toBe(example.read(`web/resources/files/${file}`)),
    );
    // Rejects when the browser cannot draw the file.
    await wanted.evaluate((image) => image.decode());
  }

  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  describe('built for production', () => {
    const localeChunks = () =>
      requests.flatMap((url) => /texts\/\d+\.(\w+)\./.exec(url)?.[1] ?? []);

    beforeAll(async () => {
      example = copyExample();
      run(`node "${VITE}" build`, example.at('web'));
      server = await serve(example, 'preview');
    });
    afterAll(async () => {
      await server?.stop();
      example.remove();
    });
    beforeEach(open);
    afterEach(async () => {
      await page.close();
      expect(errors).toEqual([]);
      expect(requests.filter((url) => !url.startsWith(server.url))).toEqual([]);
    });

    test.each([
      ['English', 'en', 'The Tea Shop', 'Your basket', '2 items', '€21.50', 'tea.svg'],
      [
        'Français',
        'fr',
        'La Maison de thé',
        'Votre panier',
        '2 articles',
        '21,50\xa0€',
        'tea.fr.svg',
      ],
      ['日本語', 'ja', 'お茶の店', '買い物かご', '2点', '€21.50', 'tea.ja.svg'],
    ])(
      'gives each package its own texts in %s',
      async (name, tag, app, library, count, total, file) => {
        await add(0);
        await add(1);
        await choose(name);

        expect(await page.locator('.origin').allTextContents()).toEqual([
          'web title',
          'web-ui title',
        ]);
        expect(await text('h1')).toBe(app);
        expect(await text('.basket h2')).toBe(library);
        expect(await page.locator('[role=status] > *').allTextContents()).toEqual([count, total]);
        expect(await page.locator('html').getAttribute('lang')).toBe(tag);
        await expectPicture(file);
      },
    );

    test('fetches a locale when it is first chosen, in one file for both packages', async () => {
      expect(localeChunks()).toEqual([]);
      await choose('Français');
      expect(localeChunks()).toEqual(['fr']);
      await choose('日本語');
      await choose('Français');
      expect(localeChunks()).toEqual(['fr', 'ja']);
    });

    test('a lazy route comes with its texts, and no frame mixes languages', async () => {
      await page.route(/\.json$/, (route) => setTimeout(() => route.continue(), 200));
      await page.evaluate(() => {
        const { document, MutationObserver } = globalThis;
        globalThis.seen = new Set();
        const all = () => [...document.querySelectorAll('nav [aria-current=page], article h1')];
        const note = () =>
          globalThis.seen.add(
            all()
              .map((one) => one.checkVisibility() && one.textContent)
              .join(),
          );
        const options = { subtree: true, childList: true, characterData: true, attributes: true };
        new MutationObserver(note).observe(document.body, options);
      });
      await choose('Français');
      await page.getByRole('link', { name: 'Infusion' }).click();
      await expectText('article h1', 'Bien infuser');
      expect(localeChunks()).toEqual(['fr', 'fr']);
      // The switch is still loading when the link is followed.
      await page.getByRole('button', { name: '日本語' }).click();
      await page.locator('nav a').last().click();
      await expectText('article p', 'ご注文から3日以内にお届けします。');
      const right = ['Shop', 'Boutique', 'Infusion,Bien infuser', 'Livraison,Livraison'];
      right.push('淹れ方,お茶の淹れ方', '配送,配送について');
      expect(right).toEqual(
        expect.arrayContaining(await page.evaluate(() => [...globalThis.seen])),
      );
    });

    test('names the calling package and site, although the code is minified', async () => {
      const { version } = JSON.parse(example.read('web/package.json'));
      const lines = example.read('web/src/layout.tsx').split('\n');
      const index = lines.findIndex((line) => line.includes('<Footer'));
      const column = lines[index].indexOf('Footer') + 1;
      expect(await page.locator('footer p').allTextContents()).toEqual([
        `web, version ${version}`,
        `Called by Layout at web/src/layout.tsx:${index + 1}:${column}`,
      ]);

      const bundle = example.read(
        `web/dist${await page.locator('script[src]').getAttribute('src')}`,
      );
      expect(bundle).toContain('The Tea Shop');
      // React Compiler has been at work.
      expect(bundle).toMatch(/\[\d+\]===Symbol\.for\(.react\.memo_cache_sentinel/);
      expect(bundle).not.toMatch(/function Layout\b|La Maison de thé|How to brew/);
    });

    test('fits a phone and switches language from the keyboard', async () => {
      await page.setViewportSize({ width: 320, height: 640 });
      for (const key of [...Array(5).fill('Tab'), 'Enter']) await page.keyboard.press(key);
      await expectText('h1', 'La Maison de thé');
      expect(await page.getByRole('group').getAttribute('aria-label')).toBe('Langue');
      expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBe(320);
    });
  });

  describe('on the dev server', () => {
    let loads;

    beforeEach(async () => {
      example = copyExample();
      server = await serve(example, 'dev');
      await open();
      await add(0);
      loads = 0;
      page.on('domcontentloaded', () => loads++);
    });
    afterEach(async () => {
      await page?.close();
      await server?.stop();
      example.remove();
    });

    async function expectHotUpdate(count) {
      expect(await text('[role=status] span')).toBe(count);
      expect(loads).toBe(0);
      expect(errors).toEqual([]);
    }

    test('hot-updates the neutral texts of the app and of the library', async () => {
      example.edit('web/resources/strings.json', 'The Tea Shop', 'The Tea Room');
      await expectText('h1', 'The Tea Room');
      example.edit('web-ui/resources/strings.json', 'Your basket', 'Your bag');
      await expectText('.basket h2', 'Your bag');
      await expectHotUpdate('1 item');
    });

    test('hot-updates a lazy locale while it is shown', async () => {
      await choose('Français');
      await expectPicture('tea.fr.svg');
      // The new chunk arrives after React would have rendered, as it does on a slow connection.
      await page.route(/\/fr\.\w+\.mjs/, (route) => setTimeout(() => route.continue(), 300));

      example.edit('web/resources/strings.fr.json', 'La Maison de thé', 'Le Salon de thé');
      await expectText('h1', 'Le Salon de thé');
      example.edit('web-ui/resources/strings.fr.json', 'Votre panier', 'Votre sac');
      await expectText('.basket h2', 'Votre sac');
      await expectHotUpdate('1 article');
    });

    test('shows the edit to a locale that is chosen only afterwards', async () => {
      example.edit('web/resources/strings.ja.json', 'お茶の店', '茶屋');
      example.edit('web/resources/strings.json', 'The Tea Shop', 'The Tea Room');
      await expectText('h1', 'The Tea Room');
      await choose('日本語');
      await expectText('h1', '茶屋');
      // The replaced tables ask for their old chunk too. The runtime ignores that; the browser logs it.
      errors = errors.filter((error) => !error.includes('status of 404'));
      await expectHotUpdate('1点');
    });

    test('hot-updates a new key, and then its translation', async () => {
      await choose('Français');
      example.edit('web/resources/strings.json', '{', '{ "sale": "Spring sale",');
      example.edit('web/src/shop.tsx', 'id="title"', 'id="sale"');
      await expectText('h1', 'Spring sale');
      expect(await text('.teas button')).toBe('Ajouter');

      example.edit('web/resources/strings.fr.json', '{', '{ "sale": "Soldes de printemps",');
      await expectText('h1', 'Soldes de printemps');
      await expectHotUpdate('1 article');
    });

    test('hot-updates a localized image', async () => {
      await choose('日本語');
      await expectPicture('tea.ja.svg');
      example.edit('web/resources/files/tea.ja.svg', '茶', '葉');
      await expectPicture('tea.ja.svg');
      await expectHotUpdate('1点');
    });
  });
});
