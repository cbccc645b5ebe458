// Builds of a large app with esbuild, each in a new process.
const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { layOutLargeApp } = require('./large-app');
const { interleave, median, printTable } = require('./measure');
const { forget, scratch } = require('./scratch');

/** `cache` is one to switch off. */
function bundled(root, mode, cache = '') {
  const [preload, script] = ['switch-off.js', 'bundler.js'].map((name) =>
    path.join(__dirname, name),
  );
  const args = ['--expose-gc', '--require', preload, script, root, mode];
  const env = { ...process.env, BENCH_WITHOUT: cache };
  return JSON.parse(execFileSync(process.execPath, args, { env }));
}

async function measure(use) {
  const root = await layOutLargeApp(scratch(), use);
  const { parse, bare, cold, warm } = interleave(
    {
      parse: () => bundled(root, 'parse'),
      bare: () => bundled(root, 'without'),
      cold: () => (forget(root), bundled(root, 'with')),
      warm: () => bundled(root, 'with'),
    },
    7,
    (build) => build(),
  );
  for (const { calls, sites } of [...cold, ...warm]) {
    assert(sites > 0 && sites === calls, `Of ${calls} calls, ${sites} were filled.`);
  }
  const of = (samples, figure, digits, unit = '') =>
    `${median(samples.map(figure)).toFixed(digits)}${unit}`;
  const time = (samples) => of(samples, ({ ms }) => ms, 0, ' ms');
  const passes = (samples) =>
    of(samples, ({ ms }, round) => (ms - bare[round].ms) / parse[round].ms, 2);
  return [
    ['files', parse[0].files],
    ['bytes', parse[0].bytes],
    ['sites', cold[0].sites],
    ['lookups', cold[0].lookups],
    ['one pass of @babel/parser', time(parse)],
    ['esbuild', time(bare)],
    ['with the adapter, cold', time(cold)],
    ['  added, in parser passes', passes(cold)],
    ['  more heap kept', of(cold, ({ kept }, round) => kept - bare[round].kept, 0, ' MB')],
    ['again, with nothing changed', time(warm)],
    ['  added, in parser passes', passes(warm)],
  ];
}

async function run() {
  const [logger, texts] = [await measure('logger'), await measure('texts')];
  printTable('A large app with esbuild', [
    ['', 'a logger in every fifth file', 'useT() in its components'],
    ...logger.map((row, index) => [...row, texts[index][1]]),
  ]);
}

async function runWithoutCaches() {
  const root = await layOutLargeApp(scratch(), 'texts');
  const cold = (cache) => () => (forget(root), bundled(root, 'with', cache));
  const samples = interleave(
    {
      cold: cold(),
      '  without the cache in memory': cold('memory'),
      '  without the waiting trees': cold('trees'),
      'again, with nothing changed': () => bundled(root, 'with'),
      "  without the sieve's record": () => bundled(root, 'with', 'graph'),
    },
    7,
    (build) => build(),
  );
  printTable(
    'The app with texts under esbuild, with one cache switched off',
    Object.entries(samples).map(([name, all]) => [
      name,
      `${median(all.map(({ ms }) => ms)).toFixed(0)} ms`,
    ]),
  );
}

module.exports = { run, runWithoutCaches };
