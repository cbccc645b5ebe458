// `vite build` of a large app with its packages: with its texts in the code, with us, and with Lingui.
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { sourceFiles } = require('../packages/core/test/support/differential');
const { run: shell, write } = require('../tests/support/commands');
const { INSTALL, once } = require('../tests/support/sandbox');
const { layOutLargeApp, LOCALES, LOOKUPS, WORDS } = require('./large-app');
const { interleave, median, printTable } = require('./measure');
const { forget, scratch } = require('./scratch');

/** Lingui 6 needs Node 22, and the React plugin has no Babel after version 5. */
const PACKAGES = {
  '@excalidraw/excalidraw': '0.18.1',
  '@lingui/babel-plugin-lingui-macro': '5.9.5',
  '@lingui/core': '5.9.5',
  '@lingui/react': '5.9.5',
  '@lingui/vite-plugin': '5.9.5',
  '@vitejs/plugin-react': '5.2.0',
  react: '19.3.1',
  'react-dom': '19.3.1',
  vite: '8.4.4',
};

const configWith = (head, plugins) => `import react from '@vitejs/plugin-react';
${head}
export default {
  plugins: [${plugins}],
  resolve: { tsconfigPaths: true, dedupe: ['react', 'react-dom'] },
  build: { reportCompressedSize: false },
};`;

const LINGUI = `import { lingui } from '@lingui/vite-plugin';
const macro = { plugins: ['@lingui/babel-plugin-lingui-macro'] };`;

const SETUPS = {
  plain: { 'vite.config.mjs': configWith('', 'react()') },
  texts: {
    'vite.config.mjs': configWith(
      `import callerinfo from '@callerinfo/babel-plugin/vite';`,
      'callerinfo(), react()',
    ),
  },
  lingui: {
    'vite.config.mjs': configWith(LINGUI, 'react({ babel: macro }), lingui()'),
    'filtered.config.mjs': configWith(
      `import fs from 'node:fs';\n${LINGUI}
const babel = (id) => (fs.readFileSync(id, 'utf8').includes('@lingui/react/macro') ? macro : {});`,
      'react({ babel }), lingui()',
    ),
    'lingui.config.js': `module.exports = ${JSON.stringify({
      sourceLocale: 'en',
      locales: LOCALES,
      catalogs: [{ path: '<rootDir>/locales/{locale}', include: ['src'] }],
    })};`,
    'src/catalogs.ts': `import { i18n } from '@lingui/core';
${LOCALES.map((tag) => `import { messages as ${tag} } from '../locales/${tag}.po';`).join('\n')}
i18n.load({ ${LOCALES} });`,
  },
};

/** The app's source maps hold no styles, fonts or JSON, so those are empty here. */
function addAssets(root) {
  for (const file of sourceFiles(path.join(root, 'src'))) {
    const code = fs.readFileSync(file, 'utf8').replaceAll('.scss"', '.css"');
    fs.writeFileSync(file, code);
    for (const [, name, type] of code.matchAll(/(?:import|from) "(\.[^"]*\.(css|json|woff2))"/g)) {
      write(path.dirname(file), { [name]: type === 'json' ? {} : '' });
    }
  }
  return root;
}

async function layOutViteApp(use) {
  const sandbox = await once('vite', JSON.stringify(PACKAGES), (folder) => {
    write(folder, { 'package.json': { dependencies: PACKAGES } });
    shell(`${INSTALL} --ignore-scripts --legacy-peer-deps`, folder);
  });
  const page = { 'index.html': '<script type="module" src="/src/main.ts"></script>' };
  return addAssets(await layOutLargeApp(scratch({ ...page, ...SETUPS[use] }, sandbox), use));
}

/** Throws unless the bundle has every text in each of `locales`, and every lookup as `lookup`. */
function build(root, { locales = LOCALES, lookup, flags = '' }) {
  const start = performance.now();
  const log = shell(`node node_modules/vite/bin/vite.js build ${flags}`, root);
  const ms = performance.now() - start;
  const assets = path.join(root, 'dist/assets');
  const code = fs
    .readdirSync(assets)
    .map((name) => fs.readFileSync(path.join(assets, name), 'utf8'))
    .join('');
  const texts = locales.map((tag) => new RegExp(`${WORDS[tag]} \\d+ of the app`, 'g'));
  for (const pattern of lookup ? [...texts, lookup] : texts) {
    assert.strictEqual(new Set(code.match(pattern)).size, LOOKUPS, `Matches of ${pattern}`);
  }
  return { ms, modules: /(\d+) modules transformed/.exec(log)[1] };
}

async function run() {
  const roots = {};
  for (const use of Object.keys(SETUPS)) roots[use] = await layOutViteApp(use);
  const ours = () => build(roots.texts, { lookup: /\(.part\d+\.text\d+/g });
  const lingui = (flags) => build(roots.lingui, { lookup: /\(\{id:.[\w+/-]{6}.[,}]/g, flags });
  const samples = interleave(
    {
      'without a plugin for texts': () => build(roots.plain, { locales: ['en'] }),
      'with the adapter, cold': () => (forget(roots.texts), ours()),
      'again, with nothing changed': ours,
      "Lingui's Babel macro": () => lingui(),
      '  only in files that import it': () => lingui('--config filtered.config.mjs'),
    },
    5,
    (contender) => contender(),
  );
  const [plain] = Object.values(samples);
  printTable(
    `A large app with Vite ${PACKAGES.vite}`,
    Object.entries(samples).map(([name, builds]) => [
      name,
      `${builds[0].modules} modules`,
      `${median(builds.map(({ ms }) => ms)).toFixed(0)} ms`,
      `${median(builds.map(({ ms }, round) => ms / plain[round].ms)).toFixed(2)}×`,
    ]),
  );
}

module.exports = { layOutViteApp, run };
