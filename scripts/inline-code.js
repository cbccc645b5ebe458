// Part of the plugin's build: bundles the code that its adapters put into pages.
// Each stays on one line, so that the script's own lines keep their numbers.
const fs = require('node:fs');
const path = require('node:path');
const { buildSync } = require('esbuild');

const plugin = path.join(__dirname, '../packages/babel-plugin');

/** Writes a module that exports some code as text, which `wrap` makes of the bundle. */
function inline(target, options, wrap) {
  const [{ text }] = buildSync({
    absWorkingDir: plugin,
    bundle: true,
    format: 'iife',
    minifyWhitespace: true,
    legalComments: 'none',
    // A template may hold a line break.
    supported: { 'template-literal': false },
    write: false,
    ...options,
  }).outputFiles;
  const expression = wrap(text.trim());
  if (expression.includes('\n')) throw new Error(`The code of ${target} does not fit on one line.`);
  fs.writeFileSync(path.join(plugin, target), `module.exports = ${JSON.stringify(expression)};\n`);
}

inline(
  'dist/hosts/vite/classic-runtime.js',
  { entryPoints: ['@callerinfo/runtime/v1'], globalName: 'runtime' },
  (code) => `(() => { "use strict"; ${code} return runtime; })()`,
);

inline(
  'dist/hosts/vite/live-texts-code.js',
  { entryPoints: ['./src/hosts/vite/live-texts.ts'], format: 'esm', target: 'es2022' },
  (code) => code,
);

const contents = `import { install } from './src/hosts/split/in-page.ts'; install(loader);`;
inline(
  'dist/hosts/split/in-page-code.js',
  { stdin: { contents, resolveDir: plugin }, minify: true, target: 'es2020' },
  (code) => `((loader) => { ${code} })`,
);
