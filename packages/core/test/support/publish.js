const fs = require('node:fs');
const { declare } = require('./compilers');

const manifest = (name, more) => ({
  name,
  version: '2.0.0',
  main: 'dist/index.js',
  types: 'dist/index.d.ts',
  dependencies: { '@callerinfo/runtime': '*' },
  ...more,
});

/** Builds the package in `name/` and installs only what it would publish. */
async function publish(app, name, build) {
  await build(app.path(name));
  declare(app.path(name));
  for (const part of ['src', 'resources']) {
    fs.rmSync(app.path(`${name}/${part}`), { recursive: true, force: true });
  }
  fs.renameSync(app.path(name), app.path(`node_modules/${name}`));
}

module.exports = { manifest, publish };
