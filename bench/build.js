// Cold Babel builds of RxJS's TypeScript source, each in a new process.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const {
  annotate,
  RXJS,
  sourceFiles,
} = require('../packages/babel-plugin/test/support/differential');
const { interleave, median, printTable } = require('./measure');
const { scratch } = require('./scratch');

function library(copies, copy) {
  const root = scratch();
  for (let index = 0; index < copies; index++) copy(RXJS, path.join(root, 'src', `copy${index}`));
  return root;
}

const asItIs = (from, to) => fs.cpSync(from, to, { recursive: true });

/** Each file also calls one of 2,000 annotated functions, each in its own module behind `export *`. */
function behindBarrel() {
  const root = library(1, annotate);
  const names = Array.from({ length: 2000 }, (_, index) => `tool${index}`);
  fs.mkdirSync(path.join(root, 'tools'));
  for (const name of names) {
    fs.writeFileSync(
      path.join(root, 'tools', `${name}.ts`),
      `/** @caller at */\nexport function ${name}(at?: unknown) { return at; }\n`,
    );
  }
  fs.writeFileSync(
    path.join(root, 'tools/index.ts'),
    names.map((name) => `export * from './${name}';\n`).join(''),
  );
  sourceFiles(path.join(root, 'src')).forEach((file, index) => {
    const name = names[(index * 7) % names.length];
    fs.appendFileSync(
      file,
      `\nimport { ${name} } from '${path.relative(path.dirname(file), root)}/tools';\n${name}();\n`,
    );
  });
  return root;
}

function run() {
  const projects = {
    'no annotations': [library(1, asItIs), 11],
    'every function annotated': [library(1, annotate), 11],
    'annotated, behind a barrel': [behindBarrel(), 11],
    'no annotations, ten times': [library(10, asItIs), 3],
    'annotated, ten times': [library(10, annotate), 3],
  };
  const rows = Object.entries(projects).map(([name, [root, rounds]]) => {
    const once = (mode) =>
      JSON.parse(
        execFileSync(process.execPath, [path.join(__dirname, 'build-once.js'), root, mode]),
      );
    const samples = interleave({ with: 'with', without: 'without' }, rounds, once);
    const of = (mode, field) => median(samples[mode].map((sample) => sample[field]));
    const { files, sites } = samples.with[0];
    return [
      name,
      files,
      sites,
      `${of('without', 'ms').toFixed(0)} ms`,
      `${of('with', 'ms').toFixed(0)} ms`,
      `${median(samples.with.map(({ ms }, round) => ms / samples.without[round].ms)).toFixed(2)}×`,
      `${(of('with', 'ms') / files).toFixed(1)} ms`,
      `${(of('with', 'megabytes') - of('without', 'megabytes')).toFixed(0)} MB`,
    ];
  });
  printTable('A cold build', [
    ['', 'files', 'sites', 'without', 'with', 'ratio', 'per file', 'added memory'],
    ...rows,
  ]);
}

module.exports = { run };
