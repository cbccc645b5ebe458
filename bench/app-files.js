// Excalidraw's TypeScript and JSX, with a logger that every fifth file calls or with translated components.
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');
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

/** Where the body starts of each function whose name, or whose constant's, is a component's. */
function componentsIn(node, name = '') {
  const own = ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node);
  const named = own ? (node.name?.getText() ?? '') : name;
  if (ts.isFunctionLike(node)) {
    return /^[A-Z]/.test(named) && node.body && ts.isBlock(node.body) ? [node.body.getStart()] : [];
  }
  const found = [];
  ts.forEachChild(node, (child) => void found.push(...componentsIn(child, named)));
  return found;
}

function addTexts(file) {
  if (!file.endsWith('.tsx')) return;
  const code = fs.readFileSync(file, 'utf8');
  const starts = componentsIn(ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true));
  if (starts.length === 0) return;
  const use = `const appT = useT(); console.title = appT('title');`;
  const edited = starts.reduceRight(
    (text, start) => text.slice(0, start + 1) + use + text.slice(start + 1),
    code,
  );
  fs.writeFileSync(file, `import { useT } from '@callerinfo/react';\n${edited}`);
}

const USES = { logger: addLogger, texts: addTexts };

/** Puts that many copies into `src`, with a `main.ts` that imports every file. */
async function layOutApp(root, copies = 1, use = 'logger') {
  const source = path.join(root, 'src');
  for (let copy = 0; copy < copies; copy++) {
    const folder = path.join(source, `copy${copy}`);
    fs.cpSync(path.join(await appsSandbox(), 'react'), folder, { recursive: true });
    sourceFiles(folder).forEach((file, index) => USES[use](file, index, folder));
    write(folder, ADDED);
  }
  if (use === 'texts') write(root, { 'resources/strings.json': { title: 'Title' } });
  const imports = sourceFiles(source).map((file) => `import './${path.relative(source, file)}';\n`);
  return write(root, { 'src/main.ts': imports.join('') });
}

module.exports = { layOutApp };
