module.exports = {
  testMatch: ['<rootDir>/packages/*/test/**/*.test.js', '<rootDir>/tests/**/*.test.js'],
  // The tests are compiled with babel.config.js. What they build and load is left as it is.
  transform: { '<rootDir>/(tests|packages/[^/]+/test)/.+\\.js$': '@callerinfo/babel-plugin/jest' },
  transformIgnorePatterns: ['/node_modules/', '/fixtures/'],
  // Most tests wait for other processes, so no core is kept free.
  maxWorkers: Math.min(require('node:os').availableParallelism(), 4),
  testTimeout: 600_000,
};
