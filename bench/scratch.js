const babel = require('@babel/core');
const esbuild = require('esbuild');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const INSTALLED = path.join(__dirname, '../node_modules');
const roots = [];
process.on('exit', () => roots.forEach((root) => fs.rmSync(root, { recursive: true })));

/** A package outside the checkout that sees its dependencies. It is deleted on exit. */
function scratch(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'callerinfo-bench-')));
  roots.push(root);
  // A folder of its own, since caches are kept in it.
  fs.mkdirSync(path.join(root, 'node_modules'));
  for (const name of fs.readdirSync(INSTALLED).filter((one) => !one.startsWith('.'))) {
    fs.symlinkSync(path.join(INSTALLED, name), path.join(root, 'node_modules', name), 'junction');
  }
  for (const [name, text] of Object.entries({
    'package.json': '{ "name": "shop", "version": "1.0.0" }',
    ...files,
  })) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  return root;
}

/** Compiles `src` into `dist` with the plugin alone. */
function compile(root) {
  fs.mkdirSync(path.join(root, 'dist'));
  for (const name of fs.readdirSync(path.join(root, 'src'))) {
    const options = { cwd: root, configFile: false, plugins: ['@callerinfo/babel-plugin'] };
    fs.writeFileSync(
      path.join(root, 'dist', name),
      babel.transformFileSync(path.join(root, 'src', name), options).code,
    );
  }
  return root;
}

function bundle(entry, options) {
  const define = { 'process.env.NODE_ENV': '"production"' };
  return esbuild.buildSync({
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    write: false,
    define,
    ...options,
  }).outputFiles[0].text;
}

module.exports = { bundle, compile, scratch };
