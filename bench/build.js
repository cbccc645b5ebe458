// Cold Babel builds of RxJS's TypeScript source, each in a new process.
const { fork } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { annotate, RXJS, sourceFiles } = require('../packages/core/test/support/differential');
const { median, printTable, roundsOf } = require('./measure');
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

/** Two builds that take turns, so that a slow moment of the machine falls on both. */
async function buildBoth(root, targets) {
  const children = ['without', 'with'].map((mode) =>
    fork(path.join(__dirname, 'builder.js'), [root, mode, ...targets], {
      execArgv: ['--expose-gc'],
    }),
  );
  const results = [];
  do {
    for (const [index, child] of children.entries()) {
      child.send('next');
      results[index] = await new Promise((resolve, reject) => {
        child
          .removeAllListeners()
          .once('message', resolve)
          .once('exit', () => reject(new Error('A build failed.')));
      });
    }
  } while (!results[0].isDone);
  for (const child of children) child.disconnect();
  return results;
}

async function run() {
  const [plain, annotated] = [library(1, asItIs), library(1, annotate)];
  const projects = [
    ['no annotations', plain, 5],
    ['every function annotated', annotated, 5],
    ['annotated, behind a barrel', behindBarrel(), 5],
    ['annotated, ten times', library(10, annotate), 1],
    ['no annotations, current browsers', plain, 5, 'defaults'],
    ['annotated, current browsers', annotated, 5, 'defaults'],
  ];
  const rows = [
    [
      '',
      'files',
      'sites',
      'without',
      'with',
      'ratio',
      'per file',
      'more heap kept',
      'more peak RSS',
    ],
  ];
  for (const [name, root, count, ...targets] of projects) {
    const rounds = [];
    while (rounds.length < roundsOf(count)) rounds.push(await buildBoth(root, targets));
    const of = (figure) => median(rounds.map(([before, after]) => figure(before, after)));
    const { files, sites } = rounds[0][1];
    rows.push([
      name,
      files,
      sites,
      `${of((before) => before.ms).toFixed(0)} ms`,
      `${of((_, after) => after.ms).toFixed(0)} ms`,
      `${of((before, after) => after.ms / before.ms).toFixed(2)}×`,
      `${of((_, after) => after.ms / files).toFixed(1)} ms`,
      `${of((before, after) => after.kept - before.kept).toFixed(0)} MB`,
      `${of((before, after) => after.megabytes - before.megabytes).toFixed(0)} MB`,
    ]);
  }
  printTable('A cold build with the env and TypeScript presets', rows);
}

module.exports = { buildBoth, run };
