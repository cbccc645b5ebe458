// A NestJS service that was built with `fill` and deployed, beside the same service without us.
const path = require('node:path');
const { run: command, write } = require('../tests/support/commands');
const { deployService } = require('../tests/support/service');
const { layOutApp } = require('./app-files');
const { median, milliseconds, printTable } = require('./measure');
const { scratch } = require('./scratch');

const FILL = `node "${path.join(__dirname, '../packages/cli/bin/callerinfo.js')}" fill`;
const TSC = `node "${require.resolve('typescript/bin/tsc')}"`;

function row(name, { before, after }) {
  return [
    name,
    `${before.toFixed(0)} ms`,
    `${after.toFixed(0)} ms`,
    `${(after / before).toFixed(2)}×`,
  ];
}

/** Each `fill` is the first after a clean build. */
function builds(cwd, compile, env) {
  const times = { before: [], after: [] };
  for (let round = 0; round < 5; round++) {
    command('rm -rf dist .callerinfo *.tsbuildinfo', cwd);
    const once = milliseconds(
      { before: () => command(compile, cwd, env), after: () => command(FILL, cwd, env) },
      1,
    );
    for (const name of Object.keys(times)) times[name].push(once[name]);
  }
  return { before: median(times.before), after: median(times.after) };
}

async function run() {
  const [without, ours] = [await deployService(false), await deployService()];
  const start =
    ({ root, env }) =>
    () =>
      command('node deployed/dist/main.js', root, env);
  const compilerOptions = {
    module: 'preserve',
    target: 'es2022',
    jsx: 'react-jsx',
    rootDir: 'src',
    outDir: 'dist',
    sourceMap: true,
    noCheck: true,
  };
  const app = write(await layOutApp(scratch()), {
    'tsconfig.json': { compilerOptions, include: ['src'] },
  });
  printTable('A deployed service', [
    row(
      'its start, without us and with',
      milliseconds({ before: start(without), after: start(ours) }, 31),
    ),
    row(
      'its tsc, and fill',
      builds(path.join(ours.root, 'service'), `${TSC} -p tsconfig.build.json`, ours.env),
    ),
    row("Excalidraw's tsc --noCheck, and fill", builds(app, TSC)),
  ]);
}

module.exports = { run };
