// Part of the plugin's build: bundles the runtime into the expression that Vite's adapter puts into
// classic scripts. The expression stays on one line, so that the script's own lines keep their numbers.
const fs = require('node:fs');
const path = require('node:path');
const { buildSync } = require('esbuild');

const plugin = path.join(__dirname, '../packages/babel-plugin');

const [{ text }] = buildSync({
  absWorkingDir: plugin,
  entryPoints: ['@callerinfo/runtime/v1'],
  bundle: true,
  format: 'iife',
  globalName: 'runtime',
  minifyWhitespace: true,
  legalComments: 'none',
  // A template may hold a line break.
  supported: { 'template-literal': false },
  write: false,
}).outputFiles;

const expression = `(() => { "use strict"; ${text.trim()} return runtime; })()`;
if (expression.includes('\n')) throw new Error('The runtime does not fit on one line.');
fs.writeFileSync(
  path.join(plugin, 'dist/hosts/vite/classic-runtime.js'),
  `module.exports = ${JSON.stringify(expression)};\n`,
);
