const fs = require('node:fs');
const path = require('node:path');
const { describeInBrowser, launchBrowser } = require('../support/browser');
const { attempt, eventually, freePort, run, whileRunning, write } = require('../support/commands');
const { folderWith, hostSandbox } = require('../support/sandbox');
const { APP, createApp, FINAL, FINAL_FILES, testHost } = require('./scenario');

const FILES = {
  'babel.config.js': null,
  'app/report/route.js': `import { report } from '../../src/report.js';
    export const dynamic = 'force-static';
    export const GET = () => Response.json(report());`,
  'next.config.mjs': APP['next.config.mjs'].replace(
    '= {}',
    '= { experimental: { turbopackFileSystemCacheForBuild: true } }',
  ),
};
const built = (app, file) => fs.readFileSync(path.join(app, '.next/server/app', file), 'utf8');

/** An app and two libraries with texts of their own: one is linked, the other is in `paths`. */
async function createWorkspace() {
  const sandbox = await hostSandbox();
  const font = 'node_modules/next/dist/next-devtools/server/font/geist-latin.woff2';
  const library = (folder, name) => ({
    [`${folder}/package.json`]: {
      name,
      exports: './index.tsx',
      dependencies: { '@callerinfo/runtime': '*' },
    },
    [`${folder}/resources/strings.json`]: { title: name },
    [`${folder}/index.tsx`]: `import { callerResources, t, type Resources } from '@callerinfo/runtime';
export const label = (key: string, from: Resources = callerResources()) => from.string(key);
export const Own = () => <li>{t('title')}</li>;`,
  });
  const root = folderWith(
    {
      'package.json': { private: true, workspaces: ['apps/*', 'packages/*'] },
      ...library('packages/kit', 'kit'),
      ...library('libs/cards', 'cards'),
      'apps/shop/package.json': { name: 'shop', dependencies: { kit: '*' } },
      'apps/shop/resources/strings.json': { title: 'Shop' },
      'apps/shop/tsconfig.json': {
        compilerOptions: { strict: true, paths: { '@libs/*': ['../../libs/*/index.tsx'] } },
      },
      'apps/shop/next.config.ts': `import withCallerinfo from '@callerinfo/babel-plugin/next';
        import type { NextConfig } from 'next';
        const config: NextConfig = { transpilePackages: ['kit'], turbopack: { root: ${JSON.stringify(sandbox)} } };
        export default withCallerinfo(async (): Promise<NextConfig> => config, { define: ['DEBUG'] });`,
      'apps/shop/app/layout.tsx': `import local from 'next/font/local';
        const font = local({ src: './font.woff2' });
        export default ({ children }: { children: React.ReactNode }) => <html><body className={font.className}>{children}</body></html>;`,
      'apps/shop/app/page.tsx': `import { here } from '@callerinfo/runtime';
import { label, Own } from 'kit';
import { Own as Card } from '@libs/cards';
import { Button } from './button';
export default function Page() {
  return <ul><li>{label('title')}</li><Own /><Card /><li>{String(here())}</li><Button /></ul>;
}`,
      'apps/shop/app/action.ts': `'use server';
import { here } from '@callerinfo/runtime';
export async function act() { return String(here()); }`,
      'apps/shop/app/button.tsx': `'use client';
import { here, t } from '@callerinfo/runtime';
import { useState } from 'react';
import { act } from './action';
/** @conditional DEBUG */
function debug(then: () => void): void { then(); }
export function Button() {
  const [text, setText] = useState(t('title'));
  return <li onClick={() => { debug(async () => setText(here() + ' ' + await act())); }}>{text}</li>;
}`,
    },
    sandbox,
  );
  fs.copyFileSync(path.join(sandbox, font), path.join(root, 'apps/shop/app/font.woff2'));
  fs.mkdirSync(path.join(root, 'node_modules'));
  fs.symlinkSync(path.join(root, 'packages/kit'), path.join(root, 'node_modules/kit'), 'junction');
  return root;
}

describe.each(['turbopack', 'webpack'])('Next.js with %s', (bundler) => {
  testHost({
    files: FILES,
    build: `npx next build --${bundler}`,
    read: (app) => JSON.parse(built(app, 'report.body')),
  });

  describe('in development', () => {
    let port;
    testHost({
      files: FILES,
      watch: `npx next dev --${bundler} --hostname 127.0.0.1`,
      env: async () => ({ PORT: (port = await freePort()) }),
      read: async () => (await fetch(`http://127.0.0.1:${port}/report`)).json(),
    });
  });

  describeInBrowser('in a workspace', () => {
    test('each package has its texts, on the server and in the browser, with next/font', async () => {
      const root = await createWorkspace();
      const app = path.join(root, 'apps/shop');
      const items = () =>
        [...built(app, 'index.html').matchAll(/<li>(.*?)</g)].map(([, text]) => text);
      run(`npx next build apps/shop --${bundler}`, root);
      expect(items()).toEqual(['Shop', 'kit', 'cards', 'shop/app/page.tsx:6:66', 'Shop']);
      expect(built(app, 'index.html')).toMatch(/\.woff2/);

      write(root, {
        'packages/kit/resources/strings.json': { title: 'Kit 2' },
        'libs/cards/resources/strings.json': { title: 'Cards 2' },
      });
      run(`npx next build --${bundler}`, app);
      expect(items().slice(1, 3)).toEqual(['Kit 2', 'Cards 2']);

      const port = await freePort();
      const browser = await launchBrowser();
      const visit = async () => {
        const page = await browser.newPage();
        const errors = [];
        page.on('pageerror', (error) => errors.push(error.message));
        await eventually(() => page.goto(`http://127.0.0.1:${port}/`));
        const button = page.locator('li').last();
        await eventually(async () => {
          await button.click();
          expect(await button.textContent()).toBe(
            'shop/app/button.tsx:9:57 shop/app/action.ts:3:45',
          );
        });
        expect(errors).toEqual([]);
      };
      const start = `npx next start --hostname 127.0.0.1 --port ${port}`;
      await whileRunning(start, app, visit).finally(() => browser.close());
    });
  });
});

test.each(['turbopack', 'webpack'])(
  'a Babel config under %s is told once that it goes stale',
  async (bundler) => {
    const app = await createApp({
      ...FILES,
      'next.config.mjs': null,
      'babel.config.js': `module.exports = { presets: ['next/babel'], plugins: ['@callerinfo/babel-plugin'] };`,
    });
    const { stdout, stderr } = attempt(`npx next build --${bundler}`, app);
    expect((stdout + stderr).match(/can go stale.*babel-plugin\/next/g)).toHaveLength(1);
  },
);

test("the loader works in a Turbopack rule of one's own, once the tables are there", async () => {
  const app = await createApp({
    ...FILES,
    ...FINAL_FILES,
    'next.config.mjs': `export default { turbopack: { rules: { '*.js': { condition: { not: 'foreign' }, loaders: ['@callerinfo/babel-plugin/loader'] } } } };`,
  });
  run('npx callerinfo build && npx next build', app);
  expect(JSON.parse(built(app, 'report.body'))).toEqual(FINAL);
});

test.each([
  ['a text', '{ "title": "Shop" }'],
  ['a half-written file', '{ "title": "Sh'],
])('in development, Turbopack gets a save that follows our reading of %s', async (_name, first) => {
  const app = await createApp({
    ...FILES,
    'resources/strings.json': first,
    // Saves the file right after our loader has read it for the calling module, once.
    'saving.cjs': `const fs = require('node:fs');
      const ours = require('@callerinfo/babel-plugin/loader');
      module.exports = function (...input) {
        try {
          return ours.apply(this, input);
        } finally {
          const file = __dirname + '/resources/strings.json';
          const isDue = this.resourcePath.endsWith('report.js') && !fs.existsSync(__dirname + '/saved');
          if (isDue) [file, __dirname + '/saved'].forEach((one) => fs.writeFileSync(one, '{ "title": "Tea shop" }'));
        }
      };`,
    'next.config.mjs': `export default { turbopack: { rules: { '*.js': { condition: { not: 'foreign' }, loaders: [import.meta.dirname + '/saving.cjs'] } } } };`,
  });
  const port = await freePort();
  const report = async () => (await fetch(`http://127.0.0.1:${port}/report`)).json();
  await whileRunning(`npx next dev --hostname 127.0.0.1 --port ${port}`, app, () =>
    eventually(async () => expect((await report()).title).toBe('Tea shop')),
  );
});
