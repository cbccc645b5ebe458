// Next.js 14 and 15, whose Turbopack has other rules than today's.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, freePort } = require('../../support/commands');
const { olderSandbox, oldestSandbox } = require('../../support/sandbox');
const { resourcesOf, TITLES } = require('../languages/shop');
const { APP, createApp, testBriefly } = require('../scenario');

const FILES = {
  'babel.config.js': null,
  'app/report/route.js': `import { report } from '../../src/report.js';
    export const dynamic = 'force-static';
    export const GET = () => Response.json(report());`,
};
const built = (app, file) => fs.readFileSync(path.join(app, '.next', file), 'utf8');

const read = (app) => JSON.parse(built(app, 'server/app/report.body'));

describe('Next.js 14', () => {
  testBriefly(oldestSandbox, { files: FILES, build: 'npx next build', read });

  test('its Turbopack is refused, in one message that names the version', async () => {
    const [app, port] = [await createApp(FILES, oldestSandbox), await freePort()];
    const { stdout, stderr } = attempt(
      `npx next dev --turbo --hostname 127.0.0.1 --port ${port}`,
      app,
    );
    expect((stdout + stderr).match(/Next\.js 14 cannot run our loader/g)).toHaveLength(1);
  });
});

describe('Next.js 15 with Turbopack', () => {
  let port;
  testBriefly(olderSandbox, { files: FILES, build: 'npx next build --turbopack', read });
  testBriefly(olderSandbox, {
    files: FILES,
    watch: 'npx next dev --turbo --hostname 127.0.0.1',
    env: async () => ({ PORT: (port = await freePort()) }),
    read: async () => (await fetch(`http://127.0.0.1:${port}/report`)).json(),
  });
});

/** A client component with lazy texts, and a rule of the user's under its old name. */
const LAZY = {
  'babel.config.js': null,
  'package.json': { name: 'shop', callerinfo: { load: 'lazy' } },
  ...resourcesOf(TITLES),
  'next.config.mjs': APP['next.config.mjs'].replace(
    '= {}',
    `= { experimental: { turbo: { rules: { '*.motto': { loaders: [process.cwd() + '/motto.cjs'], as: '*.js' } } } } }`,
  ),
  'motto.cjs': `module.exports = (text) => 'export default ' + JSON.stringify(text);`,
  'app/a.motto': 'Tea for all',
  'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
  'app/page.js': `export { Page as default } from '../src/page.tsx';`,
  'src/page.tsx': `'use client'; import { LocaleProvider, useT } from '@callerinfo/react'; import motto from '../app/a.motto';
    const Title = (): React.ReactNode => <h1>{useT()('title') + ', ' + motto}</h1>;
    export function Page() { return <LocaleProvider locale="fr"><Title /></LocaleProvider>; }`,
};

test("under Next.js 15's Turbopack, lazy texts stay out of the first scripts, and the user's rules hold", async () => {
  const app = await createApp(LAZY, olderSandbox);
  const { status, stdout, stderr } = attempt('npx next build --turbopack', app);
  expect([status, stdout + stderr]).toEqual([0, expect.not.stringContaining('callerinfo: ')]);
  const html = built(app, 'server/app/index.html');
  expect(html).toContain('<h1>Boutique, Tea for all</h1>');
  const first = Array.from(html.matchAll(/static\/chunks\/[\w.-]+\.js/g), ([file]) =>
    built(app, file),
  ).join('');
  expect([first.includes('Tea for all'), first.includes(TITLES.de)]).toEqual([true, false]);
});
