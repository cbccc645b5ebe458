// Files and assets in real bundles: for a browser under a base path and a strict policy, and for a server.
const fs = require('node:fs');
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
const { filesOf } = require('../../support/docs');
const { BUN } = require('../../support/sandbox');
const {
  APP,
  createApp,
  expectPage,
  leaksIn,
  POLICY,
  PRIVATE,
  TEXTS,
  whileServing,
} = require('./project');

// Each config builds `src/$ENTRY.js` into `$ENTRY/`, for a server if that is its name.
const HEAD = `const entry = process.env.ENTRY; const isServer = entry === 'server';`;

const vite = {
  'vite.config.mjs': `import callerinfo from '@callerinfo/babel-plugin/vite'; ${HEAD}
    export default { base: '/base/', plugins: [callerinfo()], server: { headers: { 'content-security-policy': "${POLICY}" } },
      build: { ssr: isServer, outDir: entry, sourcemap: true, rolldownOptions: { input: \`src/\${entry}.js\`, output: { entryFileNames: isServer ? 'main.mjs' : 'main.js' } } } };`,
};

const webpack = (name, rule) => ({
  [`${name}.config.js`]: `${HEAD}
    module.exports = { mode: 'production', entry: \`./src/\${entry}.js\`, target: isServer ? 'node' : 'web', performance: false,
      output: { path: __dirname + '/' + entry, publicPath: '/base/', clean: true },
      module: { rules: [${rule}, { test: /\\.svg$/, type: 'asset/inline' }] } };`,
});
const LOADER = `{ test: /\\.[cm]?js$/, enforce: 'pre', loader: '@callerinfo/babel-plugin/loader' }`;

const rollup = (resolve) => ({
  'rollup.config.mjs': `import callerinfo from '@callerinfo/babel-plugin/rollup'; import { nodeResolve } from '@rollup/plugin-node-resolve'; ${HEAD}
    const base = { name: 'base', resolveFileUrl: ({ fileName }) => JSON.stringify('/base/' + fileName) };
    export default { input: \`src/\${entry}.js\`, output: { dir: entry, entryFileNames: isServer ? 'main.mjs' : 'main.js' }, plugins: [callerinfo(), ${resolve}, isServer && base] };`,
});

const esbuild = (more) => ({
  'build.mjs': `import callerinfo from '@callerinfo/babel-plugin/esbuild'; import { context } from 'esbuild'; ${HEAD}
    const build = await context({ entryPoints: { main: \`src/\${entry}.js\` }, outdir: entry, bundle: true, logLevel: 'warning', platform: isServer ? 'node' : 'browser', loader: { '.svg': 'dataurl' }, plugins: [callerinfo()], ${more} });
    if (process.argv.includes('--watch')) await build.watch(); else await build.rebuild().finally(() => build.dispose());`,
});

const HOSTS = [
  ['Vite', 'npx vite build', vite],
  ['webpack', 'npx webpack', webpack('webpack', LOADER)],
  ['Rspack', 'npx rspack build', webpack('rspack', LOADER)],
  [
    'Rollup',
    'npx rollup -c',
    rollup(`nodeResolve({ exportConditions: isServer ? ['node'] : [] })`),
  ],
  [
    'esbuild',
    'node build.mjs',
    esbuild(`publicPath: '/base/', splitting: !isServer, format: isServer ? 'cjs' : 'esm'`),
  ],
];

/** The font comes from a library that has only CommonJS. */
const COMMONJS = {
  'src/shown.js': APP['src/shown.js']
    .replace('font, ', '')
    .replace(/^/, `import { font } from 'old-kit';`),
};

const MODULE = '<script type="module" src="/base/main.js"></script>';
const pathsOf = (urls) => Object.values(urls).map((url) => new URL(url, 'http://a').pathname);

function served(app) {
  const main = ['main.mjs', 'main.js'].find((name) =>
    fs.existsSync(path.join(app, 'server', name)),
  );
  return JSON.parse(run(`node server/${main}`, app));
}

describeInBrowser('files', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  const inPage = (app, script = MODULE) =>
    whileServing(path.join(app, 'page'), script, (url) => expectPage(browser, url));

  describe.each(HOSTS)('under %s', (name, command, config) => {
    const build = (app, entry) => attempt(command, app, { ENTRY: entry });

    test('a page has what it reads and no more, and a server agrees on the URLs', async () => {
      // Rollup would need a plugin for it.
      const app = await createApp({ ...config, ...(name !== 'Rollup' && COMMONJS) });
      const { status, stdout, stderr } = build(app, 'page');
      expect(stdout + stderr).not.toMatch(/error|warning|callerinfo: /i);
      expect([status, leaksIn(path.join(app, 'page'))]).toEqual([0, []]);
      const urls = await inPage(app);

      run(command, app, { ENTRY: 'server' });
      const server = served(app);
      expect([server.texts, server.queries]).toEqual([TEXTS.fr, [PRIVATE.appSql, PRIVATE.kitSql]]);
      expect(pathsOf(server.urls)).toEqual(pathsOf(urls));
      expect(leaksIn(path.join(app, 'server'))).toEqual(['appSql', 'kitSql']);
    });

    test('an open read ships all but what is for the server, and naming that fails', async () => {
      const app = await createApp({
        ...config,
        'src/open.js': `import { anything } from 'kit';\nanything(location.hash).then(console.log);`,
        'src/named.js': `import { all } from 'kit';\nconsole.log(all('sql'));`,
        'src/library.js': `import { query } from 'kit/server'; console.log(query());`,
      });
      const open = build(app, 'open');
      expect(leaksIn(path.join(app, 'open'))).toEqual(['appUnread']);
      // Rollup does not say what a build is for.
      if (name !== 'Rollup') {
        expect(open.stdout + open.stderr).toMatch(
          /open\.js:2:1: .* all 4 files of the package \(1 kB\)/,
        );
      }
      for (const [entry, file] of Object.entries({ named: '1', library: 'query' })) {
        const { status, stdout, stderr } = build(app, entry);
        expect(stdout + stderr).toMatch(
          new RegExp(`${file}\\.sql"? is (listed )?in (callerinfo.)?serverOnly`),
        );
        expect(status).not.toBe(0);
      }
    });
  });

  test.each([
    ['as a module', `format: 'esm'`, MODULE],
    ['as a classic script', '', '<script src="/base/main.js"></script>'],
  ])(
    'without a public path, the output of esbuild finds its assets %s',
    async (_, more, script) => {
      const app = await createApp(esbuild(more));
      run('node build.mjs', app, { ENTRY: 'page' });
      await inPage(app, script);
      run('node build.mjs', app, { ENTRY: 'server' });
      write(app, { 'server/package.json': { type: more ? 'module' : 'commonjs' } });
      expect(fs.readFileSync(new URL(served(app).urls.logo), 'utf8')).toContain('width="20"');
    },
  );

  test('under babel-loader, with the CommonJS build of the app', async () => {
    const options = `{ plugins: ['@callerinfo/babel-plugin'], presets: [['@babel/preset-env', { modules: 'commonjs', targets: { node: 20 } }]] }`;
    const config = webpack(
      'webpack',
      `{ test: /\\.js$/, exclude: /node_modules/, loader: 'babel-loader', options: ${options} }, { ...${LOADER}, include: /\\.callerinfo.files.*cjs/, exclude: __dirname + '/.callerinfo' }`,
    );
    const app = await createApp(config);
    run('npx webpack', app, { ENTRY: 'page' });
    await inPage(app);
  });

  test("in Vite's dev server, which also sees a file change", async () => {
    const app = await createApp({
      ...vite,
      'index.html': '<script type="module" src="/src/page.js"></script>',
      ...COMMONJS,
    });
    const port = await freePort();
    const url = `http://127.0.0.1:${port}/base/`;
    await whileRunning(`ENTRY=page npx vite --host 127.0.0.1 --port ${port}`, app, async (log) => {
      await eventually(() => fetch(url));
      await expectPage(browser, url);
      expect(log()).not.toContain('reload');
      const page = await browser.newPage();
      await page.goto(url);
      write(app, { 'resources/files/mail/b.txt': 'More', 'resources/files/mail/a.txt': 'Hello' });
      await eventually(async () =>
        expect((await page.evaluate(() => globalThis.show())).texts[2]).toEqual(['Hello', 'More']),
      );
    });
  });
});

test.each(['workerd', 'edge-light'])(
  'a build with the condition %s is for a server',
  async (name) => {
    const app = await createApp(
      esbuild(`platform: 'browser', conditions: ['${name}'], publicPath: '/'`),
    );
    run('node build.mjs', app, { ENTRY: 'server' });
    expect(served(app).queries).toEqual([PRIVATE.appSql, PRIVATE.kitSql]);
  },
);

test.each(HOSTS.slice(3))(
  '%s warns a library that bundles its own assets',
  async (_, command, config) => {
    const library = { ...APP['package.json'], peerDependencies: { '@callerinfo/runtime': '*' } };
    const app = await createApp({ ...config, 'package.json': library });
    expect(attempt(command, app, { ENTRY: 'page' }).stderr).toContain(
      'This library is being bundled',
    );
  },
);

test('Rollup alone says that it cannot tell a server from a browser', async () => {
  const app = await createApp({
    ...rollup('null'),
    'src/open.js': `import { resources } from '@callerinfo/runtime'; resources().text(location.hash);`,
  });
  expect(attempt('npx rollup -c', app, { ENTRY: 'open' }).stderr).toMatch(
    /serverOnly.*nodeResolve/,
  );
});

test.each(HOSTS)(
  '%s in watch mode sees a file that is changed, added or removed',
  async (_name, command, config) => {
    const app = await createApp({
      ...config,
      // So many bytes keep the files out of the index, whose changes a host would notice anyway.
      'resources/files/large.txt': ' '.repeat(2e6),
    });
    const steps = [
      [{}, ['Cher toi']],
      [{ 'resources/files/mail/a.fr.txt': 'Bonjour' }, ['Bonjour']],
      [{ 'resources/files/mail/deep/b.txt': 'More' }, ['Bonjour', 'More']],
      [{ 'resources/files/mail/a.fr.txt': null }, ['Dear you', 'More']],
    ];
    const body = async () => {
      for (const [edit, expected] of steps) {
        write(app, edit);
        await eventually(() => expect(served(app).texts[2]).toEqual(expected));
      }
    };
    await whileRunning(`${command} --watch`, app, body, { ENTRY: 'server' });
  },
);

test('Vite in watch mode gets a file that its watcher missed while it was building', async () => {
  const saver = `{ name: 'saver', generateBundle() { fs.existsSync(late) || fs.writeFileSync(late, 'Late'); } }`;
  const config = vite['vite.config.mjs']
    .replace('[callerinfo()]', `[callerinfo(), ${saver}]`)
    .replace('build: {', `build: { watch: { exclude: /resources.files/ },`);
  const app = await createApp({
    'vite.config.mjs': `import fs from 'node:fs'; const late = 'resources/files/mail/late.txt'; ${config}`,
    'resources/files/large.txt': ' '.repeat(2e6),
  });
  const body = () => eventually(() => expect(served(app).texts[2]).toEqual(['Cher toi', 'Late']));
  await whileRunning('npx vite build', app, body, { ENTRY: 'server' });
});

test('Node, Bun, Jest and Vitest give file: URLs, also once the resources folder is gone', async () => {
  const app = await createApp({
    'src/package.json': { type: 'module' },
    'preload.js': filesOf('docs/hosts.md')['preload.js'],
    'bunfig.toml': filesOf('docs/hosts.md')['bunfig.toml'],
    'babel.config.js': `module.exports = { presets: [['@babel/preset-env', { targets: { node: 20 } }]], plugins: ['@callerinfo/babel-plugin'] };`,
    'jest.config.js': `module.exports = { transform: { '\\\\.js$': '@callerinfo/babel-plugin/jest' } };`,
    'vite.config.mjs': filesOf('docs/hosts.md')['vite.config.mjs'],
    'vite.spec.mjs': `import { writeFileSync } from 'node:fs'; import { test } from 'vitest';
      test('files', async () => { console.log = (text) => writeFileSync('printed.json', text); await import('./src/server.js'); });`,
    'files.test.js': `test('files', () => { require('./src/server.js'); });
      console.log = (text) => require('fs').writeFileSync('printed.json', text);`,
  });
  const inNode = () => run('node --import @callerinfo/babel-plugin/register src/server.js', app);
  const printedBy = (command) => {
    run(command, write(app, { 'printed.json': null }));
    return fs.readFileSync(path.join(app, 'printed.json'), 'utf8');
  };
  const inTests = ['npx jest files.test', 'npx vitest run vite.spec'].map(printedBy);
  write(app, { '.callerinfo': null });
  const inBun = run(`../node_modules/${BUN}/bin/bun src/server.js`, app);
  const all = [...inTests, inBun, inNode()];
  write(app, { resources: null });
  for (const { urls, texts, queries } of [...all, inNode()].map((text) => JSON.parse(text))) {
    expect([texts, queries]).toEqual([TEXTS.fr, [PRIVATE.appSql, PRIVATE.kitSql]]);
    const pictures = [urls.logo, urls.icon].map((url) => fs.readFileSync(new URL(url), 'utf8'));
    expect(pictures).toEqual([expect.stringContaining('"20"'), expect.stringContaining('"30"')]);
  }
});

test('Metro and Bun.build read files, and say that they have no assets', async () => {
  const { 'metro.config.js': metro, 'bun-build.js': bun } = filesOf('docs/hosts.md');
  const app = await createApp({
    'babel.config.js': `module.exports = { plugins: ['@callerinfo/babel-plugin'], presets: [['@babel/preset-env', { targets: { node: 20 } }]] };`,
    'metro.config.js': `${metro} Object.assign(module.exports, { watchFolders: [require('node:path').resolve('../node_modules')],
      cacheStores: [], maxWorkers: 1, resolver: { useWatchman: false } });`,
    'bun-build.js': bun.replace(`'src/main.js'`, 'process.argv[2]'),
    'src/texts.js': `import { resources } from '@callerinfo/runtime'; import { size } from './later-1.js';
      resources().text(String('mail/a.txt')).then((text) => console.log(text, resources().textSync('mail/a.fr.txt'), size()));`,
    'src/main.js': `import { resources } from '@callerinfo/runtime'; console.log(resources().assetUrl('unread.txt'));`,
    'dist/.keep': '',
  });
  const commands = {
    Metro: (entry) => `npx metro build src/${entry}.js --out dist/${entry}.js --minify false`,
    'Bun.build': (entry) => `../node_modules/${BUN}/bin/bun bun-build.js src/${entry}.js`,
  };
  for (const [host, command] of Object.entries(commands)) {
    write(app, { '.callerinfo': null, 'dist/texts.js': null });
    run(command('texts'), app);
    expect(run('node dist/texts.js', app)).toBe('Dear you Cher toi 8\n');
    expect(leaksIn(path.join(app, 'dist'))).toEqual(['appUnread']);
    const { stdout, stderr } = attempt(command('main'), app);
    expect(stdout + stderr).toContain(`${host} cannot give a URL`);
  }
});
