// The Babel under test. CALLERINFO_BABEL names a folder with another version installed.
const path = require('node:path');
const vm = require('node:vm');

// Node's own loader, from outside Jest's sandbox: Babel 8 is ESM, and each worker loads it once.
const { createRequire } = vm.runInThisContext('process').getBuiltinModule('node:module');
const nativeRequire = createRequire(__filename);
const folder = process.env.CALLERINFO_BABEL;
const load = folder ? createRequire(path.join(folder, 'package.json')) : nativeRequire;

module.exports = {
  nativeRequire,
  babel: load('@babel/core'),
  plugin: nativeRequire('@callerinfo/babel-plugin'),
  presets: {
    env: load.resolve('@babel/preset-env'),
    typescript: load.resolve('@babel/preset-typescript'),
    react: load.resolve('@babel/preset-react'),
  },
};
