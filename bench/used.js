// A program that shows 20 of a real app's texts, in all of that app's languages.
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { run: shell, write } = require('../tests/support/commands');
const { INSTALL, once } = require('../tests/support/sandbox');
const { printTable } = require('./measure');
const { bundle, compile, scratch } = require('./scratch');

const PEER = { '@inlang/paraglide-js': '3.2.2', '@inlang/plugin-message-format': '4.4.5' };
const APP = '@strapi/admin@5.12.0';

const sandbox = () =>
  once('paraglide', JSON.stringify([PEER, APP]), (folder) => {
    shell(`${INSTALL} --ignore-scripts`, write(folder, { 'package.json': { dependencies: PEER } }));
    const tarball = shell(`npm pack ${APP} --silent --prefer-offline`, folder).trim();
    shell(`tar -xzf ${tarball} package/dist/admin/chunks`, folder);
  });

const TAGS = { dk: 'da', zh: 'zh-Hant' };

/** Locale → key → text. Strapi has one chunk for each, and two tags of its own. */
function catalogsIn(folder) {
  const chunks = path.join(folder, 'package/dist/admin/chunks');
  const entries = fs.readdirSync(chunks).flatMap((name) => {
    const [, locale] = /^([a-z]{2}(?:-BR|-Hans)?)-[\w-]{8}\.js$/.exec(name) ?? [];
    const texts = locale && require(path.join(chunks, name)).default;
    return texts?.['app.components.LeftMenu.logout'] ? [[TAGS[locale] ?? locale, texts]] : [];
  });
  return Object.fromEntries(entries);
}

/** Spread evenly over the texts that the two syntaxes write alike in every language. */
function twentyOf(catalogs) {
  const keys = Object.keys(catalogs.en).filter((key) =>
    Object.values(catalogs).every((texts) => /^([^{}<\\]|(?<!')\{\w+\})+$/.test(texts[key] ?? 'a')),
  );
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

/** In its smallest setup: for a browser, with the locale in a variable. Unused texts never reach its bundle. */
function paraglide(catalogs, keys, folder) {
  const messages = Object.entries(catalogs).map(([tag, all]) => [
    `messages/${tag}.json`,
    Object.fromEntries(keys.map((key, index) => [`m${index}`, all[key]])),
  ]);
  const options = {
    project: './project.inlang',
    outdir: './out',
    strategy: ['globalVariable', 'baseLocale'],
    isServer: 'false',
    isDevelopment: 'false',
  };
  write(folder, {
    ...Object.fromEntries(messages),
    'project.inlang/settings.json': {
      baseLocale: 'en',
      locales: Object.keys(catalogs),
      modules: ['./node_modules/@inlang/plugin-message-format/dist/index.js'],
      'plugin.inlang.messageFormat': { pathPattern: './messages/{locale}.json' },
      telemetry: 'off',
    },
    'compile.mjs': `import { compile } from '@inlang/paraglide-js'; await compile(${JSON.stringify(options)}); process.exit();`,
    'main.mjs': program(
      `import * as m from './out/messages/_index.js'; import { setLocale } from './out/runtime.js';`,
      keys.map((_, index) => `m.m${index}(values)`),
    ),
  });
  shell('node compile.mjs', folder);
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
