// Single files that are very large, each compiled by a process of its own.
const { execFileSync } = require('node:child_process');
const { milliseconds, printTable } = require('./measure');
const { scratch } = require('./scratch');

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

const withSites = (count) =>
  `import { log } from './log.js';\n${lines(count, (index) => `export function f${index}() { log(${index}); }`)}`;

const FILES = {
  'log.js': '/** @caller at */ export function log(text, at) { console.log(text, at); }',
  'few.js': withSites(2000),
  'many.js': withSites(20_000),
  'huge.js': lines(
    110_000,
    (index) =>
      `export function f${index}(list) { return list.map((one) => ({ id: ${index}, name: String(one) })); }`,
  ),
  'babel.cjs': `const [file, sites] = process.argv.slice(2);
const options = { configFile: false, compact: true, plugins: ['@callerinfo/babel-plugin'] };
const { metadata } = require('@babel/core').transformFileSync(file, options);
require('node:assert').equal(metadata.callerinfo.sites.length, sites);`,
  'esbuild.cjs': `const plugins = process.argv[2] ? [require('@callerinfo/babel-plugin/esbuild')()] : [];
require('esbuild').build({ entryPoints: ['huge.js'], write: false, plugins });`,
};

function run() {
  const cwd = scratch(FILES);
  const node =
    (...args) =>
    () =>
      execFileSync(process.execPath, args, { cwd });
  const { few, many, bare, ours } = milliseconds(
    {
      few: node('babel.cjs', 'few.js', '2000'),
      many: node('babel.cjs', 'many.js', '20000'),
      bare: node('esbuild.cjs'),
      ours: node('esbuild.cjs', 'with'),
    },
    5,
  );
  const size = (FILES['huge.js'].length / 1e6).toFixed(1);
  const shown = (ms) => `${ms.toFixed(0)} ms`;
  printTable('One large file', [
    ['Babel, 2,000 sites', shown(few), ''],
    ['Babel, 20,000 sites', shown(many), `${(many / few).toFixed(1)}×`],
    [`esbuild, ${size} MB with nothing for us`, shown(bare), ''],
    ['  with the adapter', shown(ours), `${shown(ours - bare)} more`],
  ]);
}

module.exports = { run };
