// A program that shows 20 of a real app's texts, in all of that app's languages.
const assert = require('node:assert');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { run: shell, write } = require('../tests/support/commands');
const { printTable } = require('./measure');
const { bundle, compile, scratch } = require('./scratch');
const { catalogsIn, compileWithParaglide, plainKeysOf, sandbox } = require('./strapi');

/** Spread evenly over the plain texts. */
function twentyOf(catalogs) {
  const keys = plainKeysOf(catalogs);
  return Array.from({ length: 20 }, (_, index) => keys[Math.floor((index * keys.length) / 20)]);
}

const program = (head, calls) =>
  `${head} export default (tag, values) => (setLocale(tag), [${calls}]);`;

function ours(catalogs, keys, load) {
  const root = scratch({
    // Some of the app's other texts are not valid ICU.
    'package.json': JSON.stringify({
      name: 'shop',
      callerinfo: { load, plugin: { diagnostics: 'off' } },
    }),
    ...Object.fromEntries(
      Object.entries(catalogs).map(([tag, all]) => [`resources/${tag}.json`, JSON.stringify(all)]),
    ),
    'src/main.mjs': program(
      `import { setLocale, t } from '@callerinfo/runtime';`,
      keys.map((key) => `t(${JSON.stringify(key)}, values)`),
    ),
  });
  return bundle(path.join(compile(root), 'dist/main.mjs'), { minify: true });
}

/** Unused texts never reach its bundle. */
function paraglide(catalogs, keys, folder) {
  compileWithParaglide(catalogs, keys, folder);
  write(folder, {
    'main.mjs': program(
      `import * as m from './out/messages/_index.js'; import { setLocale } from './out/runtime.js';`,
      keys.map((_, index) => `m.m${index}(values)`),
    ),
  });
  return bundle(path.join(folder, 'main.mjs'), { minify: true });
}

async function run() {
  const folder = await sandbox();
  const catalogs = catalogsIn(folder);
  const keys = twentyOf(catalogs);
  const bundles = {
    '"load": "used"': ours(catalogs, keys, 'used'),
    '"load": "eager"': ours(catalogs, keys, 'eager'),
    Paraglide: paraglide(catalogs, keys, folder),
  };
  // Only bundles that say the same can be compared.
  const ask = `import texts from './main.mjs';
    globalThis.window = { location: { href: 'http://localhost', reload() {} } };
    const values = new Proxy({}, { get: () => 'x', has: () => true });
    console.log(JSON.stringify(${JSON.stringify(Object.keys(catalogs))}.map((tag) => texts(tag, values))));`;
  const [first, ...others] = Object.values(bundles).map((code) =>
    JSON.parse(shell('node ask.mjs', scratch({ 'main.mjs': code, 'ask.mjs': ask }))),
  );
  for (const other of others) assert.deepStrictEqual(other, first);
  printTable(
    `20 of ${Object.keys(catalogs.en).length} texts in ${Object.keys(catalogs).length} locales, minified and gzipped`,
    Object.entries(bundles).map(([name, code]) => [
      name,
      `${gzipSync(code, { level: 9 }).length} B`,
    ]),
  );
}

module.exports = { run };
