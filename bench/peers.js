// The newest versions of the libraries that we are compared with. The tests have older ones, whose
// packages allow Node 20.
const path = require('node:path');
const { run, write } = require('../tests/support/commands');
const { INSTALL, once } = require('../tests/support/sandbox');
const { bundle } = require('./scratch');

const PEERS = {
  '@lingui/core': '6.13.0',
  '@lingui/message-utils': '6.13.0',
  i18next: '27.2.17',
  vite: '8.4',
};

const peersFolder = () =>
  once('peers', JSON.stringify(PEERS), (folder) => {
    run(INSTALL, write(folder, { 'package.json': { dependencies: PEERS } }));
  });

/** Some are ES modules only. */
async function loadPeer(specifier) {
  const folder = write(await peersFolder(), { 'entry.js': `export * from '${specifier}';` });
  const module = { exports: {} };
  new Function('module', bundle(path.join(folder, 'entry.js'), { format: 'cjs' }))(module);
  return module.exports;
}

module.exports = { loadPeer, peersFolder };
