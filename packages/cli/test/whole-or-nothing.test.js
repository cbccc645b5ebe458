// A command that is killed, or that meets a full disk or another writer, at each of its steps.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, write } = require('../../../tests/support/commands');
const { cli, COMMAND, filesIn, project } = require('./support');

/** Runs `MISHAP` in place of the write or the rename whose number is `STEP`, after half of a write. */
const MISHAP = `const fs = require('node:fs');
  let step = 0;
  for (const name of ['writeFileSync', 'renameSync']) {
    const real = fs[name];
    fs[name] = (file, content, ...more) => {
      if (++step === Number(process.env.STEP)) {
        if (name === 'writeFileSync') real(file, content.slice(0, 5));
        eval(process.env.MISHAP);
      }
      return real(file, content, ...more);
    };
  }`;
const filesFor = (key) => ({
  'mishap.cjs': MISHAP,
  'resources/en.json': { [key]: 'Shop' },
  'resources/fr.json': { [key]: 'Boutique' },
  'src/a.js': `import { t } from '@callerinfo/runtime'; t('${key}');`,
});
const RENAME = 'rename old new';
/** The journal, three files, the journal's new name, and three renames. */
const STEPS = [1, 2, 3, 4, 5, 6, 7, 8];

function stoppedAt(STEP, mishap) {
  const root = project(filesFor('old'));
  const env = { STEP: `${STEP}`, MISHAP: mishap, NODE_OPTIONS: '--require ./mishap.cjs' };
  return { root, ...attempt(`${COMMAND} ${RENAME}`, root, env) };
}
const KILL = `process.kill(process.pid, 'SIGKILL')`;
const [before, after] = ['old', 'new'].map((key) => filesIn(project(filesFor(key))));

test.each(STEPS)('a full disk at step %i leaves every file as it was', (step) => {
  const { root, status, stderr } = stoppedAt(
    step,
    `throw new Error('ENOSPC: no space left on device')`,
  );
  expect([status, stderr]).toEqual([
    2,
    'callerinfo: Nothing was written: ENOSPC: no space left on device\n',
  ]);
  expect(filesIn(root)).toEqual(before);
});

test.each(STEPS)(
  'after a kill at step %i each file is whole, and the next run finishes or undoes the work',
  (step) => {
    const { root } = stoppedAt(step, KILL);
    for (const name of Object.keys(before)) {
      expect([before[name], after[name]]).toContain(filesIn(root)[name]);
    }
    expect(cli('status', root).stderr).toContain('was stopped');
    expect(filesIn(root)).toEqual(step > 5 ? after : before);
  },
);

test.each([3, 7])('the same command again succeeds after a kill at step %i', (step) => {
  const { root } = stoppedAt(step, KILL);
  expect([cli(RENAME, root).status, filesIn(root)]).toEqual([0, after]);
});

test('a file that is saved meanwhile is kept', () => {
  const { root, stderr } = stoppedAt(4, `real('resources/en.json', '{}')`);
  expect(stderr).toMatch(/Nothing was written: .*en\.json has changed meanwhile/);
  expect(filesIn(root)).toEqual({ ...before, 'resources/en.json': '{}' });
});

test('a file that is saved after the kill is kept, and named', () => {
  const { root } = stoppedAt(7, KILL);
  write(root, { 'src/a.js': '// Mine' });
  expect(cli('status', root)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('changed since: src/a.js'),
  });
  expect(filesIn(root)).toEqual({ ...after, 'src/a.js': '// Mine' });
});

test('a link stays a link, and a file keeps its mode', () => {
  const root = project({
    ...filesFor('old'),
    'resources/fr.json': null,
    'fr.json': { old: 'Boutique' },
  });
  fs.symlinkSync('../fr.json', path.join(root, 'resources/fr.json'));
  fs.chmodSync(path.join(root, 'src/a.js'), 0o775);
  cli(RENAME, root);
  expect(filesIn(root)['fr.json']).toBe('{"new":"Boutique"}');
  expect(fs.statSync(path.join(root, 'src/a.js')).mode & 0o777).toBe(0o775);
});
