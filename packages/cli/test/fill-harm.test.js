// Whatever happens to a run of `fill`, no file is lost or half written.
const fc = require('fast-check');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, run, write } = require('../../../tests/support/commands');
const { folderWith, installed } = require('../../../tests/support/sandbox');
const { runReadOnly } = require('../../../tests/support/stranger');
const { APP, contentsOf, PRINTED, tsc, withOptions } = require('./built');
const { cli, project } = require('./support');

const MORE = Object.fromEntries(
  Array.from({ length: 8 }, (_, index) => [
    `src/part${index}.ts`,
    `import { here } from '@callerinfo/runtime';\nexport const at = here();`,
  ]),
);

/** Ends the process at its nth change of the disk: before it or, for a write, in the middle. */
const KILLER = `const fs = require('node:fs');
let steps = Number(process.env.STEP);
for (const name of ['writeFileSync', 'chmodSync', 'renameSync']) {
  const real = fs[name];
  fs[name] = (file, data) => {
    if (steps-- > 0) return real(file, data);
    if (name === 'writeFileSync') real(file, data.slice(0, data.length >> 1));
    process.kill(process.pid, 'SIGKILL');
  };
}`;

test.each([
  ['separate', {}, 60],
  ['inline', { sourceMap: false, inlineSourceMap: true }, 30],
])('twenty kills at random moments, with %s maps', (_name, options, steps) => {
  const files = { ...APP, ...MORE, ...withOptions(options), 'killer.cjs': KILLER };
  const [root, clean] = [tsc(project(files)), tsc(project(files))];
  const states = [contentsOf(root)];
  const command = ['-r', './killer.cjs', path.join(ROOT, 'packages/cli/bin/callerinfo.js'), 'fill'];
  const moments = fc.sample(fc.integer({ min: 0, max: steps - 1 }), {
    seed: 22,
    numRuns: 20,
    unbiased: true,
  });
  for (const [round, step] of moments.entries()) {
    // Each version gives every file something new.
    for (const one of [root, clean]) {
      write(one, { 'package.json': { name: 'shop', version: `1.0.${round}` } });
    }
    cli('fill', clean);
    states.push(contentsOf(clean));
    const env = { ...process.env, STEP: step };
    expect(spawnSync(process.execPath, command, { cwd: root, env }).signal).toBe('SIGKILL');
    const left = contentsOf(root);
    for (const name of Object.keys(states[0])) {
      expect(states.map((one) => one[name])).toContain(left[name]);
    }
    // Every third run is followed by another that is killed.
    if (round % 3 === 0) continue;
    expect(cli('fill', root)).toMatchObject({ status: 0, stderr: '' });
    expect(contentsOf(root)).toEqual(states.at(-1));
    expect(fs.readdirSync(`${root}/.callerinfo`)).toEqual(fs.readdirSync(`${clean}/.callerinfo`));
  }
  expect(JSON.parse(run('node --enable-source-maps dist/main.js', root))).toEqual(PRINTED);
});

test('an output folder that cannot be written is named, and is fine once it is filled', async () => {
  const sandbox = await installed('ours', {});
  const root = tsc(
    folderWith({ 'package.json': { name: 'shop' }, ...APP, ...withOptions() }, sandbox),
  );
  const command = [path.join(sandbox, 'node_modules/.bin/callerinfo'), 'fill'];
  run('npx callerinfo build', root);
  const before = contentsOf(root);
  expect(await runReadOnly(root, command)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^dist\/main\.js: error: It cannot be written \(EACCES\)[^\n]*\n$/,
    ),
  });
  expect(contentsOf(root)).toEqual(before);
  run('npx callerinfo fill', root);
  expect(await runReadOnly(root, command)).toMatchObject({ status: 0, stderr: '' });
});
