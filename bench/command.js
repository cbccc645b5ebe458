// Cold builds with Babel's own command, which unlike its API tells us that a build is one piece of work.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { RXJS } = require('../packages/core/test/support/differential');
const { layOutApp } = require('./app-files');
const { configFor } = require('./babel-config');
const { milliseconds, printTable } = require('./measure');
const { scratch } = require('./scratch');

const BABEL = require.resolve('@babel/cli/bin/babel.js');

function row(name, root, targets) {
  const build = (mode) => {
    const config = path.join(root, `${mode}.json`);
    fs.writeFileSync(config, JSON.stringify(configFor(mode, targets)));
    const args = ['src', '-d', mode, '-x', '.ts,.tsx', '--config-file', config];
    return () => execFileSync(process.execPath, [BABEL, ...args], { cwd: root });
  };
  const { before, after } = milliseconds({ before: build('without'), after: build('with') }, 9);
  const ratio = `${(after / before).toFixed(2)}×`;
  return [name, `${before.toFixed(0)} ms`, `${after.toFixed(0)} ms`, ratio];
}

async function run() {
  const library = scratch();
  fs.cpSync(RXJS, path.join(library, 'src'), { recursive: true });
  printTable('A cold build with @babel/cli', [
    ['', 'without', 'with', 'ratio'],
    row('Excalidraw with a logger', await layOutApp(scratch()), 'defaults'),
    row('RxJS, no annotations', library, 'defaults'),
  ]);
}

module.exports = { run };
