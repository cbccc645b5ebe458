// What a site costs at run time, and what it says once the code has been bundled and minified.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { PerformanceObserver } = require('node:perf_hooks');
const { pathToFileURL } = require('node:url');
const { loop, printRace, printTable } = require('./measure');
const { bundle, compile, scratch } = require('./scratch');

// The function keeps what it gets, as a logger would, so the argument cannot be folded away.
const CALLS = `import { caller, createCaller } from '@callerinfo/runtime';
import { stackCaller, stackUrl } from '@callerinfo/runtime/stack';
import callsites from 'callsites';
const kept = new Array(8).fill(null);
function log(i, at = caller()) { kept[i & 7] = at; return i + at.line; }
function walk(i) { const at = callsites()[1]; kept[i & 7] = at; return i + at.getLineNumber(); }
function either(i, at = caller(stackCaller(either))) { kept[i & 7] = at; return i + at.line; }
function locate(i) { const url = stackUrl(locate); kept[i & 7] = url; return i + url.length; }
const CONSTANT = createCaller({ line: 1 });
${loop('injected', 'log(i)')}
${loop('byHand', 'log(i, CONSTANT)')}
${loop('withFallback', 'either(i)')}
${loop('located', 'locate(i)')}
${loop('walked', 'walk(i)')}
// callerinfo-skip
${loop('fallenBack', 'either(i)')}`;

const REPORT = {
  'src/where.mjs': `import { caller } from '@callerinfo/runtime';
import callsites from 'callsites';
export function where(at = caller()) {
  const frame = callsites()[1];
  return [[at.file, at.member, at.line], [frame.getFileName().split('/').slice(-2).join('/'), frame.getFunctionName(), frame.getLineNumber()]];
}`,
  'src/cart.mjs': `import { where } from './where.mjs';

function total() {
  return where();
}
console.log(JSON.stringify(total()));`,
};

async function allocation(run) {
  const count = 5e7;
  let collections = 0;
  const observer = new PerformanceObserver((list) => (collections += list.getEntries().length));
  observer.observe({ entryTypes: ['gc'] });
  const before = process.memoryUsage().heapUsed;
  run(count);
  const bytes = process.memoryUsage().heapUsed - before;
  await new Promise((resolve) => setTimeout(resolve, 20));
  observer.disconnect();
  console.log(
    `  ${count.toLocaleString('en')} injected calls: ${collections} collections, heap grew by ${bytes} B`,
  );
}

async function run() {
  const root = compile(scratch({ 'src/calls.mjs': CALLS, ...REPORT }));
  const { injected, byHand, withFallback, fallenBack, located, walked } = await import(
    pathToFileURL(path.join(root, 'dist/calls.mjs'))
  );
  printRace('A call with a Caller', {
    callerinfo: injected,
    'a constant by hand': byHand,
    'filled, with a fallback': withFallback,
    stackCaller: fallenBack,
    stackUrl: located,
    callsites: walked,
  });
  await allocation(injected);

  const entry = path.join(root, 'dist/cart.mjs');
  fs.writeFileSync(path.join(root, 'dist/bundle.mjs'), bundle(entry));
  fs.writeFileSync(path.join(root, 'dist/bundle.min.mjs'), bundle(entry, { minify: true }));
  const rows = Object.entries({ plain: 'cart', bundled: 'bundle', minified: 'bundle.min' }).map(
    ([kind, file]) => {
      const answers = JSON.parse(
        execFileSync(process.execPath, [path.join(root, `dist/${file}.mjs`)]),
      );
      return [kind, ...answers.map((answer) => answer.join(' '))];
    },
  );
  printTable('File, member and line of a call in src/cart.mjs, total, line 4', [
    ['', 'callerinfo', 'callsites'],
    ...rows,
  ]);
}

module.exports = { run };
