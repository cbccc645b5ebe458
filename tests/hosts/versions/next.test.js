// Next.js 14 and 15, whose Turbopack has other rules than today's.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, eventually, freePort, whileRunning } = require('../../support/commands');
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

describe.each([
  ['14', oldestSandbox, ['']],
  ['15', olderSandbox, ['', '--turbopack']],
])('Next.js %s', (_, sandbox, flags) => {
  describe.each(flags)('next build %s', (flag) => {
    const read = (app) => JSON.parse(built(app, 'server/app/report.body'));
    testBriefly(sandbox, { files: FILES, build: `npx next build ${flag}`, read });
  });

  describe('next dev with Turbopack', () => {
    let port;
    testBriefly(sandbox, {
      files: FILES,
      watch: 'npx next dev --turbo --hostname 127.0.0.1',
      env: async () => ({ PORT: (port = await freePort()) }),
      read: async () => (await fetch(`http://127.0.0.1:${port}/report`)).json(),
    });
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
  'app/page.js': `'use client'; import { LocaleProvider, useT } from '@callerinfo/react'; import motto from './a.motto';
    const Title = () => <h1>{useT()('title') + ', ' + motto}</h1>;
    export default function Page() { return <LocaleProvider locale="fr"><Title /></LocaleProvider>; }`,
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

test("under Next.js 14's Turbopack, the user's rules hold", async () => {
  const [app, port] = [await createApp(LAZY, oldestSandbox), await freePort()];
  const html = async () => (await fetch(`http://127.0.0.1:${port}/`)).text();
  await whileRunning(`npx next dev --turbo --hostname 127.0.0.1 --port ${port}`, app, () =>
    eventually(async () => expect(await html()).toContain('<h1>Boutique, Tea for all</h1>')),
  );
});
