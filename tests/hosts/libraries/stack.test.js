// The same library without the plugin: the stack has to say what the plugin says.
const { describeInBrowser, launchBrowser } = require('../../support/browser');
const { eventually, freePort, run, whileRunning } = require('../../support/commands');
const { BUN, withNode24 } = require('../../support/sandbox');
const { createApp } = require('./project');

const CALLS = `const seen = [];
const see = (at, of = '') => void seen.push({ ...at, url: of });
see(where(), url());
function named() { see(kit.where(), url()); }
named();
const assigned = () => { see(where.call(null)); };
assigned();
const object = { method() { see(where()); }, get total() { see(where()); } };
object.method(); void object.total;
class Cart {
  constructor() { see(where()); }
  add() { see(where()); }
  static make() { see(where()); }
}
new Cart().add(); Cart.make();
async function later() { await 0; see(where(), url()); }
later().then(() => console.log(JSON.stringify([...seen, label('ok')])));`;

const FILES = {
  'src/a (1) é.mjs': `import * as kit from 'kit'; import { label, url, where } from 'kit';\n${CALLS}`,
  'src/b.cjs': `const kit = require('kit'); const { label, url, where } = kit;\n${CALLS}`,
};
const HOOK = '--import @callerinfo/babel-plugin/register';

describe.each(Object.keys(FILES))('in %s', (file) => {
  let app, injected;
  const printed = (command, env) => JSON.parse(run(`${command} "${file}"`, app, env));
  beforeAll(async () => {
    app = await createApp(FILES);
    injected = printed(`node ${HOOK}`);
    expect(injected[6]).toMatchObject({ file, line: 13, member: 'add', className: 'Cart' });
  });

  test('Node 20 and Node 24 agree with the plugin', async () => {
    expect(printed('node')).toEqual(injected);
    expect(printed('node', await withNode24())).toEqual(injected);
  });

  test('Bun agrees, but names a class only in its constructor', () => {
    const expected = injected.map((at) =>
      /add|make/.test(at.member) ? { ...at, className: '' } : at,
    );
    expect(printed(`../node_modules/${BUN}/bin/bun`)).toEqual(expected);
  });
});

test('Bun has no frame for a function that ends in the call', async () => {
  const app = await createApp({
    'src/a.mjs': `import { where } from 'kit';\nfunction tail() { return where(); }\nconsole.log(tail().line);`,
  });
  expect(run(`../node_modules/${BUN}/bin/bun src/a.mjs`, app)).toBe('3\n');
});

test.each(['--import tsx src/a.ts', '--enable-source-maps dist/a.js'])(
  'source maps count under node %s',
  async (args) => {
    const app = await createApp({
      'src/a.ts': `import { where } from 'kit';\ninterface Gone {\n}\nfunction f(a: number) { return [a, \`\${where()}\`]; }\nconsole.log(f(1)[1]);`,
    });
    run('npx esbuild src/a.ts --outdir=dist --format=cjs --sourcemap', app);
    expect(run(`node ${args}`, app)).toBe('shop/src/a.ts:4:39\n');
  },
);

describeInBrowser('in Chromium', () => {
  test.each([
    ['with the plugin', '[callerinfo()]', { name: 'shop', version: '2.0.0' }, 'Shop'],
    ['without it', '[]', { name: '', version: '' }, 'Kit'],
  ])("Vite's dev server %s", async (_name, plugins, owner, title) => {
    const app = await createApp({
      'vite.config.mjs': `import callerinfo from '@callerinfo/babel-plugin/vite'; export default { plugins: ${plugins} };`,
      'index.html': '<script type="module" src="/src/page.js"></script>',
      'src/page.js': `import { label, url, where } from 'kit';
function show() { return [{ ...where() }, url(), label('title')]; }
globalThis.shown = show();`,
    });
    const origin = `http://127.0.0.1:${await freePort()}`;
    const browser = await launchBrowser();
    await whileRunning(
      `npx vite --host 127.0.0.1 --port ${new URL(origin).port}`,
      app,
      async () => {
        const page = await browser.newPage();
        await eventually(() => page.goto(origin));
        expect(await (await page.waitForFunction('globalThis.shown')).jsonValue()).toEqual([
          {
            package: owner,
            file: 'src/page.js',
            line: 2,
            column: 32,
            member: 'show',
            className: '',
            known: true,
          },
          `${origin}/src/page.js`,
          title,
        ]);
      },
    ).finally(() => browser.close());
  });
});
