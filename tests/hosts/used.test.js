// `"load": "used"` in real bundlers: texts follow the chunks, and watch mode follows the texts.
const fs = require('node:fs');
const path = require('node:path');
const { eventually, run, whileRunning, write } = require('../support/commands');
const { folderWith, hostSandbox } = require('../support/sandbox');

const texts = (word) => ({
  cart: `${word} cart`,
  help: `${word} help`,
  both: `${word} both`,
  unused: `${word} unused`,
});
const route = (key) => `import { t } from '@callerinfo/runtime'; import { label } from './label.js';
  export default () => [t('${key}'), label('both')];`;

const APP = {
  'package.json': { name: 'shop', callerinfo: { load: 'used' } },
  'resources/strings.json': texts('English'),
  'resources/strings.fr.json': texts('French'),
  'src/label.js': `import { callerResources, createResources } from '@callerinfo/runtime';
    /** @resourceKey key */
    export const label = (key, from = callerResources()) => createResources({ de: { both: 'German both' } }).orElse(from).string(key);`,
  'src/cart.js': route('cart'),
  'src/help.js': route('help'),
  'src/main.js': `import { overrideResources, setLocale } from '@callerinfo/runtime';
    overrideResources('shop', 'de', { help: 'German help' });
    Promise.all([import('./cart.js'), import('./help.js')]).then((routes) =>
      console.log(['fr', 'de'].map((tag) => (setLocale(tag), routes.map((one) => one.default()))).join()));`,
};
const FIRST =
  'French cart,French both,French help,French both,English cart,German both,German help,German both';

const webpack = (use) => ({
  'webpack.config.js': `module.exports = { mode: 'production', target: 'node', entry: './src/main.js', optimization: { minimize: false },
    output: { clean: true }, module: { rules: [{ test: /\\.[cm]?js$/, exclude: /node_modules/, use: ${use} }] } };`,
});

describe.each([
  [
    'Vite',
    'npx vite build',
    'main.mjs',
    {
      'vite.config.mjs': `import callerinfo from '@callerinfo/babel-plugin/vite';
      export default { plugins: [callerinfo()], build: { lib: { entry: 'src/main.js', fileName: 'main', formats: ['es'] } } };`,
    },
  ],
  ['webpack', 'npx webpack', 'main.js', webpack(`'@callerinfo/babel-plugin/loader'`)],
  [
    'babel-loader',
    'npx webpack',
    'main.js',
    webpack(`{ loader: 'babel-loader', options: { plugins: ['@callerinfo/babel-plugin'] } }`),
  ],
])('%s', (_name, command, entry, files) => {
  test("each route's texts are in its own chunk, and edits arrive in watch mode", async () => {
    const app = folderWith({ ...APP, ...files }, await hostSandbox());
    const output = () => run(`node dist/${entry}`, app).trim();
    run(command, app);
    expect(output()).toBe(FIRST);
    const holding = (text) =>
      fs
        .readdirSync(path.join(app, 'dist'))
        .filter((name) => fs.readFileSync(path.join(app, 'dist', name), 'utf8').includes(text));
    const [cart, help] = [holding('French cart'), holding('French help')];
    expect([cart.length, help.length, holding('French unused')]).toEqual([1, 1, []]);
    expect(new Set([...cart, ...help, entry]).size).toBe(3);
    expect(holding('French both')).not.toContain(entry);

    write(app, { dist: null });
    const steps = [
      [{}, FIRST],
      [
        { 'resources/strings.fr.json': { ...texts('French'), cart: 'Panier' } },
        /^Panier,French both/,
      ],
      [{ 'resources/strings.de.json': { cart: 'Korb' } }, /,Korb,German both/],
      [{ 'resources/cart.json': { cart: 'Near' } }, /^Near,French both/],
      [{ 'src/help.js': route('unused') }, /,French unused,/],
    ];
    await whileRunning(`${command} --watch`, app, async () => {
      for (const [edit, expected] of steps) {
        write(app, edit);
        await eventually(() => expect(output()).toMatch(expected));
      }
    });
  });
});
