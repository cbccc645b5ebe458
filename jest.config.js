const shared = {
  // The tests are compiled with babel.config.js. What they build and load is left as it is.
  transform: { '<rootDir>/(tests|packages/[^/]+/test)/.+\\.js$': '@callerinfo/babel-plugin/jest' },
  transformIgnorePatterns: ['/node_modules/', '/fixtures/'],
};

/** The tests in `tests/` that install nothing and start no browser. */
const QUICK = ['contract', 'docs', 'examples', 'layers', 'stored'].map(
  (name) => `<rootDir>/tests/${name}.test.js`,
);

/** The packages' tests that run hundreds of generated cases, ask other tools, or start many processes. */
const SLOW = [
  'babel-plugin/test/freshness/store',
  'babel-plugin/test/freshness/hook',
  'core/test/generated/calls',
  'core/test/generated/other-forms',
  'core/test/generated/sieve',
  'core/test/modules/real-resolvers',
  'core/test/generated/after-tsc',
  'core/test/modules/published-forms',
  'core/test/modules/published',
  'core/test/resources/used',
  'cli/test/cli',
  'cli/test/files',
  'cli/test/forms',
  'cli/test/hosts',
  'cli/test/status',
  'cli/test/editing',
  'cli/test/init',
  'cli/test/translators',
  'cli/test/whole-or-nothing',
  'react/test/client',
  'cli/test/fill',
  'cli/test/fill-harm',
  'cli/test/fill-finding',
  'babel-plugin/test/jest/compiler',
  'react/test/keys',
  'react/test/strict',
  'resource-compiler/test/output',
  'resource-compiler/test/real-files',
  'resource-compiler/test/fuzz',
  'resource-compiler/test/round-trips',
].map((name) => `<rootDir>/packages/${name}.test.js`);

module.exports = {
  projects: [
    {
      ...shared,
      displayName: 'quick',
      testMatch: ['<rootDir>/packages/*/test/**/*.test.js', ...QUICK],
      testPathIgnorePatterns: SLOW,
    },
    {
      ...shared,
      displayName: 'hosts',
      testMatch: ['<rootDir>/tests/**/*.test.js', ...SLOW],
      testPathIgnorePatterns: QUICK,
    },
  ],
  // Most tests wait for other processes, so no core is kept free.
  maxWorkers: Math.min(require('node:os').availableParallelism(), 4),
  testTimeout: 600_000,
};
