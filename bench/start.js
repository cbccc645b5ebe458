// The start of a large Node program under the hook. Each is a copy of a package, of which one file logs.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { run: shell, write } = require('../tests/support/commands');
const { INSTALL, once } = require('../tests/support/sandbox');
const { milliseconds, printTable } = require('./measure');
const { forget, scratch } = require('./scratch');

const PACKAGES = { webpack: '5.114.2', svelte: '5.61.1' };
const LOG = `(text, at = caller()) => console.log(text, at.known ? at.file : 'nobody')`;

const PROGRAMS = {
  webpack: {
    user: 'lib/Compiler.js',
    use: `require('../logger.js').log('loaded by');`,
    'logger.js': `const { caller } = require('@callerinfo/runtime');\nexports.log = ${LOG};`,
    'main.js': `require('./lib/index.js')({ mode: 'development' });`,
  },
  svelte: {
    user: 'src/compiler/index.js',
    use: `import { log } from '../../logger.js';\nlog('loaded by');`,
    'logger.js': `import { caller } from '@callerinfo/runtime';\nexport const log = ${LOG};`,
    'main.js': `import './src/compiler/index.js';`,
  },
};

const PRELOADS = {
  'empty.mjs': `import { register } from 'node:module'; register('data:text/javascript,');`,
  'count.mjs': `import { Session } from 'node:inspector';
const [session, own, loaded] = [new Session(), new URL('.', import.meta.url).href, new Set()];
session.connect();
session.on('Debugger.scriptParsed', ({ params: { url } }) => url.startsWith(own) && url.endsWith('.js') && loaded.add(url));
session.post('Debugger.enable');
process.on('exit', () => console.log(loaded.size));`,
};

async function layOutProgram(name) {
  const sandbox = await once('programs', JSON.stringify(PACKAGES), (folder) => {
    write(folder, { 'package.json': { dependencies: PACKAGES } });
    shell(`${INSTALL} --ignore-scripts`, folder);
  });
  const { user, use, ...files } = PROGRAMS[name];
  const root = scratch({ ...files, ...PRELOADS }, sandbox);
  fs.cpSync(path.join(sandbox, 'node_modules', name), root, { recursive: true });
  fs.appendFileSync(path.join(root, user), `\n${use}\n`);
  return root;
}

async function measure(name) {
  const root = await layOutProgram(name);
  const start = (flags, expected = 'nobody') => {
    const output = String(execFileSync(process.execPath, [...flags, 'main.js'], { cwd: root }));
    if (!output.startsWith(`loaded by ${expected}`)) throw new Error(`It printed: ${output}`);
    return output;
  };
  const hooked = () =>
    start(['--import', '@callerinfo/babel-plugin/register'], PROGRAMS[name].user);
  const own = start(['--import', './count.mjs']).split('\n')[1];
  const times = milliseconds(
    {
      'without us': () => start([]),
      'with a hook that does nothing': () => start(['--import', './empty.mjs']),
      'the first run': () => (forget(root), hooked()),
      'a later run': hooked,
      'a run after an edit': () => (fs.appendFileSync(path.join(root, 'main.js'), '\n'), hooked()),
    },
    15,
  );
  printTable(
    `The start of ${name} ${PACKAGES[name]}, which loads ${own} of its own files`,
    Object.entries(times).map(([row, ms]) => [
      row,
      `${ms.toFixed(0)} ms`,
      `${(ms / times['without us']).toFixed(2)}×`,
    ]),
  );
}

async function run() {
  for (const name of Object.keys(PROGRAMS)) await measure(name);
}

module.exports = { layOutProgram, run };
