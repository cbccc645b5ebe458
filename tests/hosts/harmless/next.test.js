// The same Next.js app with and without us: what reaches the browser, and in which chunk.
const fs = require('node:fs');
const path = require('node:path');
const { run } = require('../../support/commands');
const { folderWith, hostSandbox } = require('../../support/sandbox');
const { SHARED } = require('./programs');
const { wordsByFile } = require('./words');

const OPTIONS = { track: ['console.*'], diagnostics: 'error' };
const CONFIG = `{ compiler: { removeConsole: { exclude: ['error'] } }, typescript: { ignoreBuildErrors: true } }`;

/** A module that no bundler may leave out once it is imported. */
const server = (word) =>
  `globalThis.loaded = '$${word}$'; export const db = { url: String(Date.now()) };`;
const page = (
  db,
  body,
) => `import { make, trace } from '../lib.js'; import { db } from '../server/${db}.js';
export function getServerSideProps() { ${body} }
export default function Page() { return <p>{'$page$'}</p>; }`;

const APP = {
  'package.json': { name: 'shop' },
  'tsconfig.json': { compilerOptions: { allowJs: true } },
  ...SHARED,
  ...Object.fromEntries(
    ['twice', 'once', 'plain', 'helped', 'branch', 'action'].map((word) => [
      `server/${word}.js`,
      server(word),
    ]),
  ),
  'pages/twice.tsx': page('twice', `trace(db.url); return { props: { url: make(db.url).text } };`),
  'pages/once.tsx': page('once', `trace(db.url); return { props: {} };`),
  'pages/plain.js': page('plain', `trace(db.url); return { props: {} };`),
  'pages/helped.js': `${page('helped', `trace(helper()); return { props: {} };`)}
    function helper() { console.error(db.url); }`,
  'pages/console.js': `import dynamic from 'next/dynamic'; import { useEffect } from 'react';
    const Late = dynamic(() => import('../late.js'), { ssr: false });
    export default function Page() {
      console.log('$rendered$');
      useEffect(() => { (async () => { console.info('$awaited$', await 1); console.error('$error$'); })(); }, []);
      if (typeof window === 'undefined') console.error(require('../server/branch.js').db.url);
      return <p onClick={() => console.warn('$clicked$')}><Late /></p>;
    }`,
  'late.js': `import { card } from './lib.js'; export default () => card({}) + String('$late$'.at(Date.now()));`,
  'app/layout.js': `export default ({ children }) => <html><body>{children}</body></html>;`,
  'app/new/page.js': `import { label } from '../../lib.js'; import { Button } from './button.js';
    export const dynamic = 'force-dynamic';
    export default () => <>{label('title')}<Button /></>;`,
  'app/new/button.js': `'use client'; import { act } from './action.js'; import { trace } from '../../lib.js';
    export const Button = () => <button title="$button$" onClick={() => { trace(1); act(); }} />;`,
  'app/new/action.js': `'use server'; import { db } from '../../server/action.js'; import { trace } from '../../lib.js';
    export async function act() { trace(db.url); console.error('$acted$'); }`,
};

const config = (wrap = (text) => text) => ({
  'next.config.mjs': `import withCallerinfo from '@callerinfo/babel-plugin/next'; export default ${wrap(CONFIG)};`,
});
const babel = (...plugins) => ({
  ...config(),
  '.babelrc': { presets: [['next/babel', { 'preset-env': { targets: 'chrome 120' } }]], plugins },
});

async function inBrowser(bundler, files) {
  const app = folderWith({ ...APP, ...files }, await hostSandbox());
  run(`npx next build --${bundler}`, app);
  return wordsByFile(path.join(app, '.next/static'));
}

const wrapped = config((text) => `withCallerinfo(${text}, ${JSON.stringify(OPTIONS)})`);

test.each([
  ['Turbopack', 'turbopack', config(), wrapped],
  ['webpack', 'webpack', config(), wrapped],
  ['webpack and Babel', 'webpack', babel(), babel(['@callerinfo/babel-plugin', OPTIONS])],
])('%s sends the browser the same modules and lines', async (name, bundler, plain, ours) => {
  const without = await inBrowser(bundler, plain);
  expect(await inBrowser(bundler, ours)).toEqual(without);
  const words = without.join();
  for (const word of ['page', 'error', 'late', 'button']) expect(words).toContain(`$${word}$`);
  expect(words).not.toMatch(/twice|once|plain|helped|branch|action|acted|title/);
  // `removeConsole` is SWC's.
  expect(/rendered|awaited|clicked/.test(words)).toBe(name.includes('Babel'));
});

test("Turbopack's other rules get a script as it is written, and an MDX page gets advice", async () => {
  const script = `import { make } from '../lib.js'; make();`;
  const rules = {
    '*': { condition: { query: '?source' }, type: 'text' },
    '*.snippet.js': { type: 'text' },
    '*.sample.js': { loaders: ['raw-loader'] },
  };
  const app = folderWith(
    {
      'package.json': { name: 'shop' },
      ...SHARED,
      'next.config.mjs': `import withCallerinfo from '@callerinfo/babel-plugin/next'; import mdx from '@next/mdx';
        export default withCallerinfo(mdx()({ pageExtensions: ['js', 'mdx'], turbopack: { rules: ${JSON.stringify(rules)} } }));`,
      'node_modules/raw-loader/index.js': `module.exports = (text) => 'export default ' + JSON.stringify(text);`,
      'mdx-components.js': `export const useMDXComponents = () => ({});`,
      'app/layout.js': APP['app/layout.js'],
      'app/page.mdx': `import { Base } from '../lib.js';\nexport const base = new Base();\n\n<p>{String(base.info().known)}</p>\n\n{new Base() && ''}`,
      ...Object.fromEntries(
        ['a', 'b.snippet', 'c.sample', 'd'].map((name) => [`texts/${name}.js`, script]),
      ),
      'app/texts/route.js': `import a from '../../texts/a.js?source'; import b from '../../texts/b.snippet.js';
        import c from '../../texts/c.sample.js'; import d from '../../texts/d.js' with { type: 'text' };
        export const dynamic = 'force-static'; export const GET = () => Response.json([a, b, c, d]);`,
    },
    await hostSandbox(),
  );
  const printed = run('npx next build 2>&1', app);
  const built = (file) => fs.readFileSync(path.join(app, '.next/server/app', file), 'utf8');
  expect(JSON.parse(built('texts.body'))).toEqual(Array(4).fill(script));
  expect(built('index.html')).toContain('<p>false</p>');
  expect(printed).toMatch(/page\.mdx:2:21: Calls here are not filled/);
});
