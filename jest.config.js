module.exports = {
  testMatch: ['<rootDir>/packages/*/test/**/*.test.js', '<rootDir>/tests/**/*.test.js'],
  transform: {},
  testTimeout: 120_000,
};
