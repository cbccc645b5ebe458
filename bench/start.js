// The start of a large Node program under the hook: ESLint with all its rules, of which one logs.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { milliseconds, printTable } = require('./measure');
const { scratch } = require('./scratch');

const ESLINT = path.dirname(require.resolve('eslint/package.json'));

const FILES = {
  'logger.js': `const { caller } = require('@callerinfo/runtime');
exports.log = (text, at = caller()) => console.log(text, at.known ? at.file : 'nobody');`,
  'main.js': `require('./eslint/lib/api.js');
new Map(require('./eslint/lib/rules'));
console.log(Object.keys(require.cache).filter((file) => file.startsWith(__dirname)).length);`,
};

function layOutProgram() {
  const root = scratch(FILES);
  for (const name of ['lib', 'conf', 'messages', 'package.json', 'node_modules']) {
    if (!fs.existsSync(path.join(ESLINT, name))) continue;
    fs.cpSync(path.join(ESLINT, name), path.join(root, 'eslint', name), { recursive: true });
  }
  const user = path.join(root, 'eslint/lib/linter/linter.js');
  fs.appendFileSync(user, `require('../../../logger.js').log('loaded by');\n`);
  return root;
}

function run() {
  const root = layOutProgram();
  const start = (flags, expected) => {
    const output = String(execFileSync(process.execPath, [...flags, 'main.js'], { cwd: root }));
    if (!output.startsWith(`loaded by ${expected}`)) throw new Error(`It printed: ${output}`);
    return output;
  };
  const hook = require.resolve('@callerinfo/babel-plugin/register');
  const hooked = (flag) => start([flag, hook], 'lib/linter/linter.js');
  const cache = path.join(root, 'node_modules/.cache/callerinfo');
  const forget = () => fs.rmSync(cache, { recursive: true, force: true });
  const empty = path.join(root, 'empty.mjs');
  fs.writeFileSync(
    empty,
    `import { register } from 'node:module'; register('data:text/javascript,');`,
  );
  const times = milliseconds(
    {
      'without us': () => start([], 'nobody'),
      'with a hook that does nothing': () => start(['--import', empty], 'nobody'),
      'the first run': () => (forget(), hooked('--import')),
      'a later run': () => hooked('--import'),
    },
    15,
  );
  const own = start([], 'nobody').split('\n')[1];
  printTable(
    `The start of a program of ${own} files`,
    Object.entries(times).map(([name, ms]) => [
      name,
      `${ms.toFixed(0)} ms`,
      `${(ms / times['without us']).toFixed(2)}×`,
    ]),
  );
}

module.exports = { run };
