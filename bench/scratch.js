const babel = require('@babel/core');
const esbuild = require('esbuild');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const INSTALLED = path.join(__dirname, '../node_modules');
const roots = [];
process.on('exit', () => roots.forEach((root) => fs.rmSync(root, { recursive: true })));

/** What a program imports is copied, as an install does. Behind a link, it would count as the project's own source. */
function addOurPackages(scope) {
  fs.mkdirSync(scope);
  for (const name of fs.readdirSync(path.join(INSTALLED, '@callerinfo'))) {
    const [from, to] = [path.join(INSTALLED, '@callerinfo', name), path.join(scope, name)];
    if (name !== 'runtime' && name !== 'react') fs.symlinkSync(from, to, 'junction');
    else {
      for (const part of ['package.json', 'dist']) {
        fs.cpSync(path.join(from, part), path.join(to, part), { recursive: true });
      }
    }
  }
}

/** A package outside the checkout that sees its dependencies, or ours and a sandbox's. It is deleted on exit. */
function scratch(files = {}, sandbox) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'callerinfo-bench-')));
  roots.push(root);
  // A folder of its own, since caches are kept in it.
  fs.mkdirSync(path.join(root, 'node_modules'));
  const others = sandbox ? path.join(sandbox, 'node_modules') : INSTALLED;
  for (const name of fs.readdirSync(others).filter((name) => !/^(\.|@callerinfo$)/.test(name))) {
    fs.symlinkSync(path.join(others, name), path.join(root, 'node_modules', name), 'junction');
  }
  addOurPackages(path.join(root, 'node_modules/@callerinfo'));
  for (const [name, text] of Object.entries({
    'package.json': '{ "name": "shop", "version": "1.0.0" }',
    ...files,
  })) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  return root;
}

/** Deletes all that we keep between builds, so that the next one is cold. */
function forget(root) {
  for (const name of ['node_modules/.cache/callerinfo', '.callerinfo']) {
    fs.rmSync(path.join(root, name), { recursive: true, force: true });
  }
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

module.exports = { bundle, compile, forget, scratch };
