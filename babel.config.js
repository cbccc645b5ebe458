// Compiles the tests and the examples. The packages themselves are built by tsc.
module.exports = (api) => ({
  presets: [['@babel/preset-env', { targets: { node: '20' } }], '@babel/preset-typescript'],
  plugins: [
    [
      '@callerinfo/babel-plugin',
      { define: api.env('production') ? [] : ['DEBUG'], diagnostics: 'error' },
    ],
  ],
});
