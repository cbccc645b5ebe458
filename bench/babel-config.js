/** The config of every Babel build that is measured. `mode` is `with` or `without`. */
exports.configFor = (mode, targets) => ({
  compact: false,
  presets: [['@babel/preset-env', { targets }], '@babel/preset-typescript'],
  overrides: [{ test: '**/*.tsx', presets: [['@babel/preset-react', { runtime: 'automatic' }]] }],
  plugins: mode === 'with' ? [['@callerinfo/babel-plugin', { diagnostics: 'off' }]] : [],
});
