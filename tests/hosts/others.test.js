// Hosts that take the recipe of another: Storybook, Expo and Deno.
const { filesIn } = require('../../packages/cli/test/support');
const { run } = require('../support/commands');
const { blocksOf } = require('../support/docs');
const { otherSandbox, withNode24 } = require('../support/sandbox');
const { APP, createApp, FINAL, FINAL_FILES, readReport, testBriefly } = require('./scenario');

describe('Deno', () => {
  const { code } = blocksOf('docs/hosts.md').find((block) => block.code.startsWith('deno run'));
  testBriefly(otherSandbox, {
    files: { 'deno.json': { nodeModulesDir: 'manual' } },
    build: `npx ${code.trim()} > report.txt`,
    read: readReport,
    env: withNode24,
  });
});

test("Storybook's build takes the adapter from Vite's config", async () => {
  const app = await createApp(
    {
      ...FINAL_FILES,
      '.storybook/main.mjs': `export default { framework: '@storybook/html-vite', stories: ['../src/*.stories.js'], core: { disableTelemetry: true } };`,
      'src/report.stories.js': `import { report } from './report.js'; export default { title: 'Report' };
        export const Plain = { render: () => JSON.stringify(report()) };`,
    },
    otherSandbox,
  );
  run('npx storybook build --output-dir dist', app, await withNode24());
  const [, story] = Object.entries(filesIn(app, 'dist/assets')).find(([name]) =>
    name.includes('report.stories'),
  );
  expect([story.includes('src/report.js'), story.includes(FINAL.title)]).toEqual([true, true]);
});

test("Expo's export takes the recipe for Metro", async () => {
  const metro = APP['metro.config.js'].replace(
    'module.exports = {',
    `$&\n  ...require('expo/metro-config').getDefaultConfig(__dirname),`,
  );
  const app = await createApp(
    {
      ...FINAL_FILES,
      'package.json': { name: 'shop', version: FINAL.version, main: 'src/main.js', workspaces: [] },
      'app.json': { expo: { platforms: ['android'] } },
      'babel.config.js': `module.exports = { presets: ['babel-preset-expo'], plugins: ['@callerinfo/babel-plugin'] };`,
      'metro.config.js': `${metro}\nmodule.exports.watchFolders = [require('node:path').dirname(__dirname)];`,
    },
    otherSandbox,
  );
  run('npx expo export --platform android --no-bytecode', app, await withNode24());
  const bundle = Object.values(filesIn(app, 'dist/_expo')).join('');
  expect([bundle.includes('src/report.js'), bundle.includes('Salon de th')]).toEqual([true, true]);
});
