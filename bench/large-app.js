// Excalidraw, grown to the size of a large app by copies of its own files.
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');
const { sourceFiles } = require('../packages/core/test/support/differential');
const { appsSandbox } = require('../tests/support/code-bases');
const { write } = require('../tests/support/commands');
const { ADDED, addLogger, addMain } = require('./app-files');

const [FILES, COMPONENT_FILES, LOOKUPS] = [600, 240, 2000];
const WORDS = { en: 'Message', de: 'Nachricht', es: 'Mensaje', fr: 'Texte' };
const LOCALES = Object.keys(WORDS);

/** Two megabytes of generated data, which would make a pass of the parser look cheap. */
const GENERATED = {
  'excalidraw/subset/woff2/woff2-wasm.ts': 'export default new Uint8Array();',
  'excalidraw/subset/woff2/woff2-bindings.ts': 'export default () => {};',
  'excalidraw/subset/harfbuzz/harfbuzz-wasm.ts': 'export default new Uint8Array();',
  'excalidraw/fonts/Xiaolai/index.ts': 'export const XiaolaiFontFaces = [];',
};

const takesName = (id) => id % 4 === 0;
const keyOf = (id) => `part${Math.floor(id / 50)}.text${id}`;
const textOf = (id, tag, name = '{name}') =>
  `${WORDS[tag]} ${id} of the app${takesName(id) ? `, for ${name}` : ''}`;
const literalOf = (id) => `\`${textOf(id, 'en', '${name}')}\``;
const IDS = Array.from({ length: LOOKUPS }, (_, id) => id);

/** The ways to write the app's texts. `plain` has them in English, in the code. */
const TEXTS = {
  plain: { head: '', hook: '', lookup: literalOf },
  texts: {
    head: `import { useT } from '@callerinfo/react';\n`,
    hook: 'const appT = useT();',
    lookup: (id) => `appT('${keyOf(id)}'${takesName(id) ? ', { name }' : ''})`,
    catalog: (tag) => [
      `resources/strings${tag === 'en' ? '' : `.${tag}`}.json`,
      Object.fromEntries(IDS.map((id) => [keyOf(id), textOf(id, tag)])),
    ],
  },
  lingui: {
    head: `import { useLingui } from '@lingui/react/macro';\n`,
    hook: 'const { t: appT } = useLingui();',
    lookup: (id) => `appT${literalOf(id)}`,
    catalog: (tag) => [
      `locales/${tag}.po`,
      IDS.map((id) => `msgid "${textOf(id, 'en')}"\nmsgstr "${textOf(id, tag)}"\n`).join('\n'),
    ],
  },
};

/** Each function whose name, or whose constant's, is a component's, and where its body starts. */
function componentsIn(node, outer = '') {
  const own = ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node);
  const name = own ? (node.name?.getText() ?? '') : outer;
  if (ts.isFunctionLike(node)) {
    const isComponent = /^[A-Z]/.test(name) && node.body && ts.isBlock(node.body);
    return isComponent ? [{ name, start: node.body.getStart() + 1 }] : [];
  }
  const found = [];
  ts.forEachChild(node, (child) => void found.push(...componentsIn(child, name)));
  return found;
}

function read(file) {
  const code = fs.readFileSync(file, 'utf8');
  const tree = file.endsWith('x') && ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true);
  return { file, code, components: tree ? componentsIn(tree) : [] };
}

/** A copy lies beside its original, so its imports hold. */
const grown = (sources, length) =>
  Array.from({ length }, (_, index) => {
    const source = sources[index % sources.length];
    const copy = Math.floor(index / sources.length) || '';
    return { ...source, file: source.file.replace(/\.tsx?$/, `${copy && `-${copy}`}$&`) };
  });

/** Spreads the lookups evenly over the components, and keeps a bundler from dropping any. */
function withTexts(sources, { head, hook, lookup }) {
  const all = sources.flatMap(({ file, components }) => components.map(() => file));
  return sources.map(({ file, code, components }) => {
    const edited = components.reduceRight((text, { start }, index) => {
      const place = all.indexOf(file) + index;
      const ids = IDS.filter((id) => Math.floor((id * all.length) / LOOKUPS) === place);
      const use = `\n  ${hook} console.debug(${ids.map(lookup).join(', ')});`;
      return text.slice(0, start) + use + text.slice(start);
    }, code);
    const names = components.map(({ name }) => name);
    return { file, code: `${head}${edited}\n;console.debug(${names.join(', ')});\n` };
  });
}

/** `use` is `logger`, or one of the ways to write texts. */
async function layOutLargeApp(root, use) {
  const folder = path.join(root, 'src/app');
  fs.cpSync(path.join(await appsSandbox(), 'react'), folder, { recursive: true });
  const sources = sourceFiles(write(folder, GENERATED)).map(read);
  const views = grown(
    sources.filter(({ components }) => components.length > 0),
    COMPONENT_FILES,
  );
  const others = grown(
    sources
      .filter(({ components }) => components.length === 0)
      .sort((a, b) => a.code.length - b.code.length),
    FILES - COMPONENT_FILES,
  );
  const texts = TEXTS[use];
  for (const { file, code } of [...(texts ? withTexts(views, texts) : views), ...others]) {
    fs.writeFileSync(file, code);
  }
  if (!texts) sourceFiles(folder).forEach((file, index) => addLogger(file, index, folder));
  if (texts?.catalog) write(root, Object.fromEntries(LOCALES.map(texts.catalog)));
  write(folder, { ...ADDED, ...(texts && { 'logger.ts': null }) });
  return addMain(root);
}

module.exports = { layOutLargeApp, LOCALES, LOOKUPS, WORDS };
