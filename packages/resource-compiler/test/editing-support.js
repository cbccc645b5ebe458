// The editing commands' work on resource files, in this process and without any source.
const fs = require('node:fs');
const path = require('node:path');
const editing = require('@callerinfo/resource-compiler/internal/editing');
const { makePackage } = require('./package-fixture');

const packageWith = (files, settings) =>
  makePackage(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`resources/${name}`, text])),
    settings,
  );

/** Each file of the resources folder. As Latin-1, a file shows its very bytes. */
function filesIn(root, encoding = 'utf8') {
  const folder = path.join(root, 'resources');
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  return Object.fromEntries(
    names
      .filter((name) => fs.statSync(path.join(folder, name)).isFile())
      .map((name) => [
        name.replaceAll('\\', '/'),
        fs.readFileSync(path.join(folder, name), encoding),
      ]),
  );
}

const callOf = (call) => ({
  file: 'src/a.js',
  isPattern: false,
  values: {},
  ...(call.key ? call : { key: call }),
});

function written(root, result) {
  editing.replaceFiles(root, 'test', result.changes);
  return result;
}

function rename(root, old, to, calls = []) {
  const result = editing.renaming(root, [old, to], calls.map(callOf), () => false);
  expect(result.change.tables.size).toBeGreaterThan(0);
  return written(root, result);
}

const extract = (root, ...calls) => written(root, editing.extraction(root, calls.map(callOf)));

const prune = (root, ...calls) =>
  written(
    root,
    editing.pruning(root, calls.map(callOf), { files: [], isSpelled: () => false }, false),
  );

const entriesOf = (root, locale) => editing.entriesFor(root, 'shop', locale, []).entries;

/** Exports, lets `translate` give each entry a text, and imports. `tool` may rewrite the file in between. */
function roundTrip(root, locale, translate = () => undefined, tool = () => {}) {
  const file = path.join(root, 'sent.po');
  const stampOf = (entry) => /callerinfo-stamp \w+/.exec(editing.poFileOf('', locale, [entry]))[0];
  const entries = entriesOf(root, locale).map((entry) => {
    const text = translate(entry);
    return text === undefined ? entry : { ...entry, text, isFuzzy: false, notes: [stampOf(entry)] };
  });
  const po = editing.poFileOf('shop', locale, entries);
  // A translator's tool leaves the stamp of the text that was sent.
  fs.writeFileSync(
    file,
    po.replace(/^(#\. callerinfo-stamp .*\n)#\. callerinfo-stamp .*\n/gm, '$1'),
  );
  tool(file);
  const read = editing.readPoFile(file);
  const result = editing.importOf(root, 'shop', read.locale, read.entries);
  return result.problems.some(({ severity }) => severity === 'error')
    ? result
    : written(root, result);
}

module.exports = { entriesOf, extract, filesIn, packageWith, prune, rename, roundTrip };
