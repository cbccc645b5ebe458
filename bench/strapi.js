// The texts of a real app in 25 locales, and Paraglide, which is compared on them.
const fs = require('node:fs');
const path = require('node:path');
const { run: shell, write } = require('../tests/support/commands');
const { INSTALL, once } = require('../tests/support/sandbox');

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

/** The keys of the texts that have at most plain arguments, which all syntaxes write alike. */
const plainKeysOf = (catalogs) =>
  Object.keys(catalogs.en).filter((key) =>
    Object.values(catalogs).every((texts) => /^([^{}<\\]|(?<!')\{\w+\})+$/.test(texts[key] ?? 'a')),
  );

/** Writes the texts of `keys` to `out`, as `m0`, `m1` and so on. This is its smallest setup: for a browser, with the locale in a variable. */
function compileWithParaglide(catalogs, keys, folder) {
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
    out: null,
    ...Object.fromEntries(messages),
    'project.inlang/settings.json': {
      baseLocale: 'en',
      locales: Object.keys(catalogs),
      modules: ['./node_modules/@inlang/plugin-message-format/dist/index.js'],
      'plugin.inlang.messageFormat': { pathPattern: './messages/{locale}.json' },
      telemetry: 'off',
    },
    'compile.mjs': `import { compile } from '@inlang/paraglide-js'; await compile(${JSON.stringify(options)}); process.exit();`,
  });
  shell('node compile.mjs', folder);
}

module.exports = { catalogsIn, compileWithParaglide, plainKeysOf, sandbox };
