// The packages as users get them: from tarballs, from git and through pnpm.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { attempt, ROOT, run, write } = require('./support/commands');
const { blocksOf, filesOf } = require('./support/docs');
const {
  folderWith,
  hostSandbox,
  INSTALL,
  installed,
  tarballs,
  TYPESCRIPT_7,
} = require('./support/sandbox');

const manifestOf = (folder) =>
  JSON.parse(fs.readFileSync(path.join(ROOT, folder, 'package.json'), 'utf8'));
const PACKAGES = fs.readdirSync(path.join(ROOT, 'packages'));
const OTHERS = { '@babel/cli': '7', '@babel/core': '7', react: '19', 'react-dom': '19' };

const APP = {
  'babel.config.json': { plugins: ['@callerinfo/babel-plugin'] },
  'resources/strings.json': { title: 'Shop' },
  'src/esm.mjs': `import { label, own } from 'ui-kit';\nconsole.log(label('title'), own());`,
  'src/react.mjs': `import { Text } from '@callerinfo/react'; import { setRequestLocale } from '@callerinfo/react/server';
    import { createElement } from 'react'; import { renderToString } from 'react-dom/server';
    console.log(renderToString(createElement(Text, { id: 'title' })), typeof setRequestLocale);`,
  'src/cjs.cjs': `const { label, own } = require('ui-kit');\nconsole.log(label('title'), own());`,
};

async function expectToWork(manifest, install, add = INSTALL) {
  const library = `file:${path.join(await hostSandbox(), 'ui-kit-1.0.0.tgz')}`;
  const dependencies = { ...OTHERS, ...manifest.dependencies };
  const app = folderWith({
    ...APP,
    'package.json': { name: 'shop', version: '1.0.0', ...manifest, dependencies },
  });
  // The library comes second, because no registry has the runtime that it depends on.
  run(`${install} && ${add} ${library}`, app);
  run('npx --no babel src --out-dir dist --keep-file-extension', app);
  expect([run('node dist/esm.mjs', app), run('node dist/cjs.cjs', app)]).toEqual([
    'Shop Kit\n',
    'Shop Kit\n',
  ]);
  expect(run('npx --no callerinfo sites', app)).toContain('3 sites, 3 files read');
  expect(run('node dist/react.mjs', app)).toBe('Shop function\n');
}

test('npm installs the tarballs; the app gets its string and a packed library its own, in ESM and CommonJS', async () => {
  await expectToWork({ dependencies: await tarballs() }, INSTALL);
});

test.each(PACKAGES)('the example in the README of %s runs', async (name) => {
  const page = `packages/${name}/README.md`;
  const app = folderWith(
    { 'package.json': { name: 'shop' }, ...filesOf(page) },
    await hostSandbox(),
  );
  const [command, ...output] = blocksOf(page).at(-1).code.split('\n');
  expect(attempt(command.slice(2), app)).toMatchObject({ stdout: output.join('\n'), stderr: '' });
});

test("the steps by hand lead from an empty folder to the README's programs", async () => {
  const blocks = blocksOf('README.md');
  const app = folderWith({ 'package.json': { name: 'shop' }, ...filesOf('README.md') });
  // The checkout stands in for a clone that is installed.
  const [pack, ...installs] = blocksOf('docs/installing.md')
    .find(({ code }) => code.includes('npm pack'))
    .code.match(/^np[mx] \w+ .+/gm);
  run(pack.replace('../shop', `"${app}"`), ROOT);
  for (const install of installs) run(install, app, { npm_config_prefer_offline: 'true' });
  const shown = blocks.filter(({ language }) => language === 'console');
  expect(shown).toHaveLength(3);
  for (const { code } of shown) {
    const [command, ...output] = code.split('\n');
    expect(attempt(command.slice(2), app)).toMatchObject({ stdout: output.join('\n'), stderr: '' });
  }
  expect(run('npx --no callerinfo check', app)).toMatch(/^0 errors and 0 warnings in 3 files/);

  // A service, with only the files that the page on compilers lists.
  const deploy =
    /Ship (.+), the lock file and the runtime's tarball, and install with `(.+?)`/.exec(
      fs.readFileSync(path.join(ROOT, 'docs/compilers.md'), 'utf8'),
    );
  const tsc = `node "${require.resolve('typescript/bin/tsc')}" --allowJs --module nodenext --skipLibCheck`;
  run(`${tsc} --sourceMap --rootDir src --outDir dist src/label.mjs`, app);
  run('npx --no callerinfo fill dist', app);
  const server = folderWith({});
  const runtime = fs.readdirSync(app).find((name) => name.startsWith('callerinfo-runtime'));
  for (const name of [...deploy[1].match(/[\w.]+/g), 'package-lock.json', runtime]) {
    fs.cpSync(path.join(app, name), path.join(server, name), { recursive: true });
  }
  run(deploy[2], server);
  expect(run('node dist/label.mjs', server)).toBe('Pay for 1 tin\n[Payer 2 boîtes]\n');
  expect(fs.readdirSync(path.join(server, 'node_modules/@callerinfo'))).toEqual(['runtime']);

  // None of that took Babel.
  write(app, { '.babelrc': {} });
  expect(attempt('npx --no callerinfo sites', app)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^\.babelrc is not read.*install @babel\/core.*\n$/),
  });
});

test.each(['pnpm', 'yarn'])(
  "the manual's steps for %s lead to the README's programs",
  async (tool) => {
    const { 'package.json': manifest, ...files } = filesOf('docs/installing.md');
    const app = folderWith({
      ...filesOf('README.md'),
      ...(tool === 'pnpm' && files),
      'package.json': { name: 'shop', ...(tool === 'yarn' && JSON.parse(manifest)) },
    });
    run(`npm pack --workspace packages --pack-destination "${app}"`, ROOT);
    const command = `"${path.join(await hostSandbox(), 'node_modules/.bin', tool)}"`;
    const env = {
      // Yarn does not read npm's config.
      YARN_NPM_REGISTRY_SERVER: run('npm config get registry', app).trim(),
      YARN_GLOBAL_FOLDER: folderWith({}),
    };
    const { code } = blocksOf('docs/installing.md').find((block) =>
      block.code.startsWith(`${tool} add`),
    );
    for (const line of code.trim().split('\n')) run(line.replace(tool, command), app, env);
    const inProject = (line) => run(`${command} exec ${line}`, app, env);
    expect(inProject('node --import @callerinfo/babel-plugin/register src/label.mjs')).toBe(
      'Pay for 1 tin\n[Payer 2 boîtes]\n',
    );
    expect(inProject('callerinfo check')).toMatch(/^0 errors and 0 warnings in 3 files/);
  },
);

test('the error for a call that was not filled names a page that is installed', async () => {
  const app = folderWith({}, await hostSandbox());
  const { stderr } = attempt(`node -e "require('@callerinfo/runtime').t('a')"`, app);
  const [, page] = /\(see (@\S+)\)/.exec(stderr);
  expect(fs.readFileSync(path.join(app, '../node_modules', page), 'utf8')).toMatch(/^# Hosts/);
});

test('pnpm installs them', async () => {
  const ours = await tarballs();
  const dependencies = { ...ours };
  delete dependencies['@callerinfo/resource-compiler'];
  const pnpm = path.join(await hostSandbox(), 'node_modules/.bin/pnpm');
  await expectToWork(
    { dependencies, pnpm: { overrides: ours } },
    `"${pnpm}" install --no-frozen-lockfile --prefer-offline`,
    `"${pnpm}" add --prefer-offline`,
  );
});

test('npm installs the repository from git', async () => {
  // A copy of the working tree, so that changes count before they are committed.
  const repository = folderWith({});
  for (const file of run('git ls-files -z --cached --others --exclude-standard', ROOT).split(
    '\0',
  )) {
    if (file && fs.existsSync(path.join(ROOT, file))) {
      fs.cpSync(path.join(ROOT, file), path.join(repository, file));
    }
  }
  run(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm all',
    repository,
  );
  await expectToWork({}, `${INSTALL} git+${pathToFileURL(repository)}`);
});

test('the root lists what its packages depend on, for installs from git', () => {
  const needed = Object.assign(
    {},
    ...PACKAGES.map((name) => manifestOf(`packages/${name}`).dependencies),
  );
  for (const name of PACKAGES) needed[`@callerinfo/${name}`] = `file:packages/${name}`;
  expect(manifestOf('.').dependencies).toEqual(needed);
});

test.each(PACKAGES)('publint and attw pass on %s', async (name) => {
  const tarball = (await tarballs())[`@callerinfo/${name}`].slice('file:'.length);
  expect(run(`npx --no publint run --strict "${tarball}"`, ROOT)).toContain('All good');
  expect(run(`npx --no attw "${tarball}"`, ROOT)).toMatch(/No problems found/);
});

test('check has a type checker in a project on TypeScript 7, which keeps its own tsc', async () => {
  const app = folderWith(
    {
      'package.json': { name: 'shop' },
      'tsconfig.json': { compilerOptions: { strict: true, module: 'nodenext' } },
      'main.ts': `import { caller } from '@callerinfo/runtime';
class Log { info(at = caller()) {} }
declare const made: Extract<Log | string, object>;
made.info();`,
    },
    await installed('typescript7', TYPESCRIPT_7),
  );
  expect(run('npx tsc --version', app)).toMatch(/^Version 7/);
  expect(JSON.parse(attempt('npx callerinfo check --json', app).stdout)).toMatchObject({
    typeChecked: 1,
    findings: [{ code: 'unseen-call', line: 4 }],
  });
});

test("React 18 passes the React package's tests", async () => {
  const folder = await installed('react18', {
    react: '18',
    'react-dom': '18',
    'react-compiler-runtime': '1',
  });
  const jest = 'node node_modules/jest/bin/jest.js packages/react/test/client --json';
  const { stdout, stderr } = attempt(jest, ROOT, { CALLERINFO_REACT: folder });
  expect(JSON.parse(stdout).success ? '' : stderr).toBe('');
  expect(run(`node -p "require('react').version"`, folder)).toMatch(/^18\./);
});
