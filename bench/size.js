// Minified and gzipped bytes of a whole small program, so the emitted code counts too.
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { printTable } = require('./measure');
const { peersFolder } = require('./peers');
const { bundle, compile, scratch } = require('./scratch');

const MEMBERS = [
  'addItem',
  'removeItem',
  'total',
  'applyCoupon',
  'checkout',
  'render',
  'save',
  'restore',
  'validate',
  'notify',
];

/** A class with a hundred calls, in methods of different names and on lines far apart. */
function manyCalls(parameter) {
  const calls = (index) =>
    `${'\n'.repeat(3 + (index % 7))}${' '.repeat(index % 5)}log(${index * 37});`;
  const methods = Array.from(
    { length: 50 },
    (_, i) => `${MEMBERS[i % 10]}${i}() {${calls(2 * i)}${calls(2 * i + 1)}\n}`,
  );
  return `import { caller, here } from '@callerinfo/runtime';
    export function log(n, ${parameter}) { console.log(n, at, here()); }
    export class Cart { ${methods.join('\n')} }`;
}

function sizeOf(source, files, sandbox) {
  const root = compile(scratch({ 'src/main.mjs': source, ...files }, sandbox));
  return gzipSync(bundle(path.join(root, 'dist/main.mjs'), { minify: true, external: ['react'] }), {
    level: 9,
  }).length;
}

async function run() {
  const peers = await peersFolder();
  const lookup = (text, more = '', callerinfo = undefined) =>
    sizeOf(
      `import { setLocale, t } from '@callerinfo/runtime'; setLocale(navigator.language); console.log(t('a', { n: 1 })); ${more}`,
      {
        ...(callerinfo && {
          'package.json': JSON.stringify({ name: 'shop', version: '1.0.0', callerinfo }),
        }),
        'resources/strings.json': JSON.stringify({ a: text }),
        'resources/strings.fr.json': JSON.stringify({ a: text }),
      },
    );
  const further = (sizeOf(manyCalls('at = caller()')) - sizeOf(manyCalls('at'))) / 100;
  printTable('Size, minified and gzipped', [
    [
      'sites alone',
      `${sizeOf(`import { caller } from '@callerinfo/runtime'; const log = (at = caller()) => console.log(at); log();`)} B`,
    ],
    ['each further site', `${further.toFixed(1)} B`],
    [
      'a tracked call',
      `${sizeOf(`import { currentCaller } from '@callerinfo/runtime'; const log = () => console.log(currentCaller()); log();`, { 'package.json': '{ "name": "shop", "version": "1.0.0", "callerinfo": { "plugin": { "track": ["log"] } } }' })} B`,
    ],
    ['with string lookup', `${lookup('Hello {n}')} B`],
    ['with plurals', `${lookup('{n, plural, one {# tin} other {# tins}}')} B`],
    [
      'added by fallback',
      `${lookup('Hello {n}', '', { fallback: { eu: 'fr' } }) - lookup('Hello {n}')} B`,
    ],
    ...Object.entries({
      '@callerinfo/react, all of it': `export * from '@callerinfo/react';`,
      rich: `export { rich } from '@callerinfo/runtime';`,
      matchLocale: `export { matchLocale } from '@callerinfo/runtime';`,
    }).map(([name, more]) => [
      `added by ${name}`,
      `${lookup('Hello {n}', more) - lookup('Hello {n}')} B`,
    ]),
    [
      '@lingui/core',
      `${sizeOf(`import { setupI18n } from '@lingui/core'; console.log(setupI18n()._('a'));`, {}, peers)} B`,
    ],
    [
      'i18next',
      `${sizeOf(`import i18next from 'i18next'; console.log(i18next.t('a'));`, {}, peers)} B`,
    ],
  ]);
}

module.exports = { run };
