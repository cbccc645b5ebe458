// Cold builds of a real app with esbuild and with Babel, each in a new process.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { layOutApp } = require('./app-files');
const { buildBoth } = require('./build');
const { median, printTable } = require('./measure');
const { scratch } = require('./scratch');

function bundled(root, mode) {
  const script = path.join(__dirname, 'bundler.js');
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', script, root, mode]));
}

async function measure(copies, count, use) {
  const root = await layOutApp(scratch(), copies, use);
  const rounds = [];
  while (rounds.length < count) {
    const [parse, bare, ours] = ['parse', 'without', 'with'].map((mode) => bundled(root, mode));
    const [before, after] = await buildBoth(root, ['defaults']);
    if (ours.sites !== after.sites) throw new Error('The two hosts filled different calls.');
    rounds.push({ parse, bare, ours, before, after });
  }
  const of = (figure, digits, unit) => `${median(rounds.map(figure)).toFixed(digits)}${unit}`;
  const [{ parse: size, ours: first }] = rounds;
  return {
    files: size.files,
    lines: size.lines,
    sites: first.sites,
    'one pass of @babel/parser': of(({ parse }) => parse.ms, 0, ' ms'),
    esbuild: of(({ bare }) => bare.ms, 0, ' ms'),
    '  with the adapter': of(({ ours }) => ours.ms, 0, ' ms'),
    '  added, in parser passes': of(
      ({ parse, bare, ours }) => (ours.ms - bare.ms) / parse.ms,
      2,
      '',
    ),
    '  added per file': of(({ bare, ours }) => (ours.ms - bare.ms) / size.files, 1, ' ms'),
    '  more heap kept': of(({ bare, ours }) => ours.kept - bare.kept, 0, ' MB'),
    "Babel, targets: 'defaults'": of(({ before }) => before.ms, 0, ' ms'),
    '  with the plugin': of(({ after }) => after.ms, 0, ' ms'),
    '  ratio': of(({ before, after }) => after.ms / before.ms, 2, '×'),
    '  added per file ': of(({ before, after }) => (after.ms - before.ms) / size.files, 1, ' ms'),
    '  more heap kept ': of(({ before, after }) => after.kept - before.kept, 0, ' MB'),
  };
}

async function run() {
  const columns = [await measure(1, 7), await measure(1, 7, 'texts'), await measure(10, 1)];
  printTable('Excalidraw', [
    ['', 'a logger in every fifth file', 'useT() in its components', 'the first, ten times'],
    ...Object.keys(columns[0]).map((name) => [name, ...columns.map((column) => column[name])]),
  ]);
}

module.exports = { run };
