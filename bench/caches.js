// How many of the app's files a host compiles again when nothing has changed.
const { compiledBy, COUNTER, replaceWithCopy } = require('../tests/support/recompiles');
const { folderWith, hostSandbox } = require('../tests/support/sandbox');
const { layOutApp } = require('./app-files');
const { printTable } = require('./measure');

const FILES = {
  'package.json': { name: 'shop', version: '1.0.0' },
  'babel.config.js': `module.exports = {
    targets: 'defaults',
    compact: false,
    presets: ['@babel/preset-env', '@babel/preset-typescript'],
    overrides: [{ test: /x$/, presets: [${JSON.stringify(require.resolve('@babel/preset-react'))}] }],
    plugins: [['@callerinfo/babel-plugin', { diagnostics: 'off' }], ${COUNTER}],
  };`,
  'webpack.config.js': `module.exports = {
    mode: 'development',
    entry: './src/main.ts',
    cache: false,
    resolve: { extensions: ['.ts', '.tsx'] },
    externals: ({ request }, done) => done(null, /^[^.]|\\.(s?css|json|woff2)$/.test(request) ? 'commonjs ' + request : undefined),
    module: { rules: [{ test: /\\.tsx?$/, loader: 'babel-loader', options: { cacheDirectory: 'babel-cache' } }] },
  };`,
  // Coverage compiles every file and runs none, so the app's packages are not needed.
  'jest.config.js': `module.exports = {
    transform: { '\\\\.tsx?$': '@callerinfo/babel-plugin/jest' },
    cacheDirectory: 'jest-cache',
    collectCoverage: true,
    collectCoverageFrom: ['src/**/*.{ts,tsx}'],
    coverageReporters: [],
  };`,
  'one.test.js': `test('starts the run', () => expect(1).toBe(1));`,
};

async function run() {
  const app = await layOutApp(folderWith(FILES, await hostSandbox()));
  const twice = (command, between) => {
    const first = compiledBy(command, app).length;
    between();
    return [first, compiledBy(command, app).length];
  };
  printTable('Files that Babel compiles', [
    ['', 'at first', 'again'],
    ["babel-loader's cacheDirectory", ...twice('npx webpack', () => {})],
    ["Jest's cache, in a new checkout", ...twice('npx jest', () => replaceWithCopy(app))],
  ]);
}

module.exports = { run };
