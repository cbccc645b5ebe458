// Excalidraw's TypeScript and JSX, with a logger that every fifth file calls.
const fs = require('node:fs');
const path = require('node:path');
const { sourceFiles } = require('../packages/core/test/support/differential');
const { appsSandbox } = require('../tests/support/code-bases');
const { write } = require('../tests/support/commands');

const ADDED = {
  'logger.ts': `import { caller } from '@callerinfo/runtime';
export class Logger {
  info(text: string, at = caller()) { console.log(text, at); }
  child(): Logger { return this; }
}
export const logger = new Logger();`,
  // A bundler needs these two, which the app's source maps leave out.
  'excalidraw/locales/en.json': {},
  'excalidraw/data/encryption.ts':
    'export function encryptData() {}\nexport function decryptData() {}',
};

function addLogger(file, index, folder) {
  if (index % 5 !== 0) return;
  const from = `./${path.relative(path.dirname(file), folder)}/logger`;
  fs.appendFileSync(
    file,
    `\n;import { logger as appLog } from '${from}';
export function logged() { appLog.info('one'); appLog.child().info('two'); }\n`,
  );
}

/** Adds a `main.ts` that imports every file in `src`. */
function addMain(root) {
  const source = path.join(root, 'src');
  const imports = sourceFiles(source).map((file) => `import './${path.relative(source, file)}';\n`);
  return write(root, { 'src/main.ts': imports.join('') });
}

async function layOutApp(root) {
  const folder = path.join(root, 'src/app');
  fs.cpSync(path.join(await appsSandbox(), 'react'), folder, { recursive: true });
  sourceFiles(folder).forEach((file, index) => addLogger(file, index, folder));
  write(folder, ADDED);
  return addMain(root);
}

module.exports = { ADDED, addLogger, addMain, layOutApp };
