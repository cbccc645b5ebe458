const path = require('node:path');
const { attempt, ROOT, run } = require('./support/commands');
const { babel8Sandbox, folderWith } = require('./support/sandbox');

const node24 = (sandbox) =>
  `"${path.join(sandbox, `node_modules/node-${process.platform}-${process.arch}/bin/node`)}"`;

test("Babel 8 on Node 24 passes the plugin's tests", async () => {
  const sandbox = await babel8Sandbox();
  expect(run(`${node24(sandbox)} -p "require('@babel/core').version"`, sandbox)).toMatch(/^8\./);
  const jest = `${node24(sandbox)} node_modules/jest/bin/jest.js packages/babel-plugin --runInBand --json`;
  const { stdout, stderr } = attempt(jest, ROOT, { CALLERINFO_BABEL: sandbox });
  const { success, numPassedTests } = JSON.parse(stdout);
  expect(success ? '' : stderr).toBe('');
  expect(numPassedTests).toBeGreaterThan(400);
});

test('the adapters and the command work with Babel 8 too', async () => {
  const sandbox = await babel8Sandbox();
  const files = {
    'package.json': { name: 'shop' },
    'resources/strings.json': { title: 'Shop' },
    'src/main.ts': `import { here, t } from '@callerinfo/runtime';\nconsole.log(t('title') as string, String(here()));`,
    'build.mjs': `import callerinfo from '@callerinfo/babel-plugin/esbuild'; import { build } from 'esbuild';
      await build({ entryPoints: ['src/main.ts'], outfile: 'dist/main.js', bundle: true, plugins: [callerinfo()] });`,
  };
  const app = folderWith(files, sandbox);
  expect(run(`${node24(sandbox)} build.mjs && node dist/main.js`, app)).toBe(
    'Shop shop/src/main.ts:2:42\n',
  );
  expect(
    run(`${node24(sandbox)} ../node_modules/@callerinfo/cli/bin/callerinfo.js sites`, app),
  ).toContain('2 sites');
});
