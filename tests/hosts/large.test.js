// Angular and Wrangler, each by its recipe, in a project as its own tools set it up.
const fs = require('node:fs');
const path = require('node:path');
const { describeInBrowser, launchBrowser } = require('../support/browser');
const { attempt, eventually, freePort, run, whileRunning, write } = require('../support/commands');
const { blocksOf, filesOf } = require('../support/docs');
const { folderWith, installed, LARGE_HOSTS, withNode24 } = require('../support/sandbox');

const TEXTS = {
  'resources/strings.json': { title: 'Shop' },
  'resources/strings.fr.json': { title: 'Boutique' },
};
const adviceIn = (app) =>
  JSON.parse(attempt('npx callerinfo check --json', app).stdout).findings.map(({ file }) => file);

describeInBrowser('Angular', () => {
  test('a production build has its callers and texts', async () => {
    const env = await withNode24();
    const parent = folderWith({}, await installed('large', LARGE_HOSTS));
    run('npx ng new shop --defaults --skip-git --skip-install', parent, env);
    const app = write(path.join(parent, 'shop'), {
      ...TEXTS,
      'src/app/app.spec.ts': null,
      'src/app/log.ts': `import { Injectable } from '@angular/core'; import { caller } from '@callerinfo/runtime';
@Injectable({ providedIn: 'root' })
export class Log { info(at = caller()) { return at + ' ' + at.className; } }`,
      'src/app/app.html': '<p>{{ title }} {{ pay() }}</p><app-part />',
      'src/app/app.ts': `import { Component, inject } from '@angular/core'; import { t } from '@callerinfo/runtime';
import { Log } from './log';
@Component({ selector: 'app-part', template: '<b title="a">{{ from }}</b>' })
export class Part { from = inject(Log).info(); }
@Component({ selector: 'app-root', imports: [Part], styleUrl: './app.css', templateUrl: './app.html' })
export class App {
  private readonly log = inject(Log);
  protected readonly title = t('title');
  pay() { return this.log.info(); }
}`,
    });
    expect(adviceIn(app)).toEqual(['angular.json']);
    const steps = blocksOf('docs/compilers.md').find(({ code }) => code.includes('ngc -p')).code;
    run(`npm pkg set scripts.build="${steps.trim().replaceAll('\n', ' && ')}"`, app);
    expect(adviceIn(app)).toEqual([]);
    run('npm run build', app, env);

    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ locale: 'en' });
      await page.route('**/*', (route) => {
        const name = new URL(route.request().url()).pathname.slice(1) || 'index.html';
        return route.fulfill({ path: path.join(app, 'dist/shop/browser', name) });
      });
      await page.goto('http://127.0.0.1/');
      expect(await page.textContent('p')).toBe('Shop shop/src/app/app.ts:9:27 App');
      expect(await page.textContent('b')).toBe('shop/src/app/app.ts:4:40 Part');
    } finally {
      await browser.close();
    }
  });
});

test('Wrangler deploys a filled bundle, and its dev server follows a text', async () => {
  const compilerOptions = {
    target: 'es2024',
    lib: ['es2024', 'webworker'],
    module: 'es2022',
    moduleResolution: 'bundler',
    allowJs: true,
    noEmit: true,
    isolatedModules: true,
    strict: true,
    skipLibCheck: true,
  };
  const app = folderWith(
    {
      ...TEXTS,
      'package.json': { name: 'shop' },
      'tsconfig.json': { compilerOptions, include: ['src/**/*.ts'] },
      'wrangler.jsonc': { name: 'shop', main: 'src/index.ts' },
      'src/index.ts': `import { here, setLocale, t } from '@callerinfo/runtime';
export default { fetch: (): Response => (setLocale('fr'), new Response(t('title') + ' ' + here())) };`,
    },
    await installed('large', LARGE_HOSTS),
  );
  expect(adviceIn(app)).toEqual(['wrangler.jsonc']);
  expect(
    adviceIn(write(app, { 'wrangler.jsonc': filesOf('docs/compilers.md')['wrangler.jsonc'] })),
  ).toEqual([]);

  // Without its banner it looks for no update, and without `cf` it asks no server.
  const env = {
    ...(await withNode24()),
    WRANGLER_HIDE_BANNER: 'true',
    CLOUDFLARE_CF_FETCH_ENABLED: 'false',
    XDG_CONFIG_HOME: folderWith({}),
  };
  run('npx wrangler deploy --dry-run --outdir out', app, env);
  const alone = folderWith({
    'worker.mjs': fs.readFileSync(path.join(app, 'out/index.js'), 'utf8'),
  });
  const ask = `import('./worker.mjs').then((worker) => worker.default.fetch().text()).then(console.log)`;
  expect(run(`node -e "${ask}"`, alone)).toBe('Boutique shop/src/index.ts:2:91\n');

  const [port, inspector] = [await freePort(), await freePort()];
  const answers = (text) =>
    eventually(async () =>
      expect(await (await fetch(`http://127.0.0.1:${port}`)).text()).toMatch(text),
    );
  const follow = async () => {
    await answers('Boutique shop/src/index.ts:2:91');
    write(app, { 'resources/strings.fr.json': { title: 'Salon' } });
    await answers('Salon');
  };
  await whileRunning(
    `npx wrangler dev --ip 127.0.0.1 --port ${port} --inspector-port ${inspector}`,
    app,
    follow,
    env,
  );
});
