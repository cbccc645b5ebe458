// Files and assets under both bundlers of Next.js, in server and client components.
const path = require('node:path');
const { describeInBrowser, launchBrowser } = require('../../support/browser');
const {
  attempt,
  eventually,
  freePort,
  run,
  whileRunning,
  write,
} = require('../../support/commands');
const { APP, createApp, expectPage, leaksIn, loadAll, PRIVATE } = require('./project');

const FILES = {
  // The font comes from a library that has only CommonJS.
  'src/shown.js': APP['src/shown.js']
    .replace('font, ', '')
    .replace(/^/, `import { font } from 'old-kit';`),
  'pages/old.js': `import { all } from 'kit';
    import { urls } from '../src/shown.js';
    export const getServerSideProps = () => ({ props: { size: all('sql')[0].length } });
    export default ({ size }) => <i>{JSON.stringify({ ...urls(), size })}</i>;`,
  'next.config.mjs': `import withCallerinfo from '@callerinfo/babel-plugin/next';
    export default withCallerinfo({ basePath: '/base', outputFileTracingRoot: new URL('..', import.meta.url).pathname });`,
  'resources/files/server.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="1"/>',
  'app/layout.js': `export default ({ children }) => <html><body>{children}</body></html>;`,
  'app/page.js': `import { resources } from '@callerinfo/runtime';
    import { all } from 'kit';
    import { query } from 'kit/server';
    import { urls } from '../src/shown.js';
    import { Client } from './client.js';
    export default () => <><p>{JSON.stringify({ urls: urls(), own: resources().assetUrl('server.svg'), sizes: [...all('sql'), query()].map((text) => text.length) })}</p><Client /></>;`,
  'app/client.js': `'use client';
    import { resources } from '@callerinfo/runtime';
    import { urls } from '../src/shown.js';
    import '../src/page.js';
    export const Client = () => <b onClick={() => resources().text(location.hash)}>{JSON.stringify(urls())}</b>;`,
};

describeInBrowser('files under Next.js', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  test.each(['--turbopack', '--webpack'])('%s', async (bundler) => {
    const app = await createApp(FILES);
    const built = attempt(`npx next build ${bundler}`, app);
    expect(built.stdout + built.stderr).toMatch(/client\.js:5:\d+: .* all 5 files of the package/);
    expect([built.status, built.stderr]).toEqual([0, expect.any(String)]);
    expect(leaksIn(path.join(app, '.next/static'))).toEqual(['appUnread']);

    const port = await freePort();
    const url = `http://127.0.0.1:${port}/base`;
    await whileRunning(`npx next start -H 127.0.0.1 -p ${port}`, app, async () => {
      const html = (await eventually(async () => (await fetch(url)).text())).replaceAll(
        '&quot;',
        '"',
      );
      const [server, rendered] = ['p', 'b'].map((tag) =>
        JSON.parse(new RegExp(`<${tag}>(.*?)</${tag}>`).exec(html)[1]),
      );
      expect(server.sizes).toEqual([PRIVATE.appSql.length, PRIVATE.kitSql.length]);
      const { font, icon } = await expectPage(browser, url);
      expect([rendered, server.urls]).toEqual(Array(2).fill({ font, icon, logo: rendered.logo }));
      const old = (await (await fetch(`${url}/old`)).text()).replaceAll('&quot;', '"');
      expect(JSON.parse(/<i>(.*?)<\/i>/.exec(old)[1])).toEqual({
        ...rendered,
        size: PRIVATE.appSql.length,
      });
      // An asset that only a server component reads is served too.
      const page = await browser.newPage();
      await page.goto(url);
      expect(await page.evaluate(loadAll, { ...server.urls, icon: server.own })).toEqual([10, 40]);
    });

    write(app, { 'app/client.js': FILES['app/client.js'].replace('location.hash', `'sql/1.sql'`) });
    expect(() => run(`npx next build ${bundler}`, app)).toThrow(
      /"sql\/1.sql" is listed in callerinfo.serverOnly/,
    );
  });
});
