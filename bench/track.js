// What a tracked call costs, alone and in pino.
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { loop, nanoseconds, printRace, printTable } = require('./measure');
const { compile, scratch } = require('./scratch');

// `info` is tracked and `plain` is not. Both keep the current caller, as a logger would.
const CALLS = `import { currentCaller } from '@callerinfo/runtime';
const kept = new Array(8).fill(null);
function write(i) { kept[i & 7] = currentCaller(); return i + this.level; }
const log = { level: 1, info: write, plain: write }, req = { log };
${['log', 'req.log', 'req?.log'].flatMap((receiver, index) => ['info', 'plain'].map((name) => loop(name + index, `${receiver}.${name}(i)`))).join('\n')}`;

// Each writes whole lines of JSON, to a stream that only counts them.
const PINO = `import { currentCaller } from '@callerinfo/runtime';
import pino from 'pino';
import pinoCaller from 'pino-caller';
export const last = [];
const sink = (index) => ({ write(line) { last[index] = line; } });
const ours = pino({ mixin: () => ({ caller: String(currentCaller()) }) }, sink(0));
const theirs = pinoCaller(pino({}, sink(1))), bare = pino({}, sink(2));
${['ours', 'theirs', 'bare'].map((name, index) => loop(`${name}Loop`, `(${name}.info({ i }, 'paid'), last[${index}].length)`)).join('\n')}`;

async function run() {
  const track = ['log.info', 'req.log.info', 'ours.info'];
  const root = compile(
    scratch({
      'package.json': JSON.stringify({ name: 'shop', callerinfo: { plugin: { track } } }),
      'src/calls.mjs': CALLS,
      'src/pino.mjs': PINO,
    }),
  );
  const load = (name) => import(pathToFileURL(path.join(root, 'dist', name)));

  const times = nanoseconds({ ...(await load('calls.mjs')) });
  printTable('A tracked call', [
    ['', 'untracked', 'tracked', 'added'],
    ...['log.info(i)', 'req.log.info(i)', 'req?.log.info(i)'].map((call, index) => {
      const [without, tracked] = [times[`plain${index}`], times[`info${index}`]];
      return [call, ...[without, tracked, tracked - without].map((ns) => `${ns.toFixed(1)} ns`)];
    }),
  ]);

  const { oursLoop, theirsLoop, bareLoop, last } = await load('pino.mjs');
  printRace('A line of pino', {
    callerinfo: oursLoop,
    'pino-caller': theirsLoop,
    'without a caller': bareLoop,
  });
  if (!last.slice(0, 2).every((line) => /"caller":".*pino\.mjs:\d+/.test(line))) {
    throw new Error(`A line has no caller:\n${last.join('')}`);
  }
}

module.exports = { run };
