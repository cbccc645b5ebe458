// Excalidraw's TypeScript and JSX, with a logger that every fifth file calls.
const fs = require('node:fs');
const path = require('node:path');
const { sourceFiles } = require('../packages/babel-plugin/test/support/differential');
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

/** Puts that many copies into `src`, with a `main.ts` that imports every file. */
async function layOutApp(root, copies = 1) {
  const source = path.join(root, 'src');
  for (let copy = 0; copy < copies; copy++) {
    const folder = path.join(source, `copy${copy}`);
    fs.cpSync(path.join(await appsSandbox(), 'react'), folder, { recursive: true });
    for (const file of sourceFiles(folder).filter((_, index) => index % 5 === 0)) {
      const from = `./${path.relative(path.dirname(file), folder)}/logger`;
      fs.appendFileSync(
        file,
        `\n;import { logger as appLog } from '${from}';
export function logged() { appLog.info('one'); appLog.child().info('two'); }\n`,
      );
    }
    write(folder, ADDED);
  }
  const imports = sourceFiles(source).map((file) => `import './${path.relative(source, file)}';\n`);
  return write(root, { 'src/main.ts': imports.join('') });
}

module.exports = { layOutApp };
