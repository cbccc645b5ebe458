// Cold builds of a large app through Babel's API, each in a new process.
const assert = require('node:assert');
const { buildBoth } = require('./build');
const { layOutLargeApp } = require('./large-app');
const { median, printTable, roundsOf } = require('./measure');
const { forget, scratch } = require('./scratch');

async function run() {
  const root = await layOutLargeApp(scratch(), 'logger');
  const rounds = [];
  while (rounds.length < roundsOf(7)) {
    forget(root);
    rounds.push(await buildBoth(root, ['defaults']));
  }
  const of = (figure) => median(rounds.map(([before, after]) => figure(before, after)));
  const { files, sites } = rounds[0][1];
  assert(sites > 0, 'No call was filled.');
  printTable(`A large app with a logger through Babel's API: ${files} files, ${sites} sites`, [
    ["with targets: 'defaults'", `${of((before) => before.ms).toFixed(0)} ms`],
    ['with the plugin', `${of((_, after) => after.ms).toFixed(0)} ms`],
    ['ratio', `${of((before, after) => after.ms / before.ms).toFixed(2)}×`],
    ['more heap kept', `${of((before, after) => after.kept - before.kept).toFixed(0)} MB`],
  ]);
}

module.exports = { run };
