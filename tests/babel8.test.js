const { attempt, ROOT, run } = require('./support/commands');
const { babel8Sandbox, folderWith, withNode24 } = require('./support/sandbox');

test("Babel 8 on Node 24 passes the plugin's tests", async () => {
  const sandbox = await babel8Sandbox();
  const env = await withNode24();
  expect(run(`node -p "require('@babel/core').version"`, sandbox, env)).toMatch(/^8\./);
  // These three take minutes, and are about other tools than Babel.
  const tests = 'packages/(core|babel-plugin)/test/(?!.*(after-tsc|store|real-resolvers).test)';
  const jest = `node node_modules/jest/bin/jest.js "${tests}" --runInBand --json`;
  const { stdout, stderr } = attempt(jest, ROOT, { ...env, CALLERINFO_BABEL: sandbox });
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
  expect(run('node build.mjs && node dist/main.js', app, await withNode24())).toBe(
    'Shop shop/src/main.ts:2:42\n',
  );
  expect(run('npx callerinfo sites', app, await withNode24())).toContain('2 sites');
});
