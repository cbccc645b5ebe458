// A command that never ends must fail its own test, and not hold up the whole run.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, eventually, whileRunning } = require('./support/commands');
const { folderWith } = require('./support/sandbox');

const FILES = { 'stuck.sh': 'echo $$ > pid; echo started; exec sleep 1000' };

/** Where nothing reaps an orphan, it stays in the list as a zombie. */
function untilEnded(folder) {
  const pid = fs.readFileSync(path.join(folder, 'pid'), 'utf8').trim();
  const state = () => attempt(`ps -o stat= -p ${pid} 2>&1`, folder).stdout;
  return eventually(() => expect(state()).toMatch(/^(Z|$)/));
}

describe.each([
  ['that never ends', 'sh stuck.sh'],
  ['that leaves a process behind', 'sh stuck.sh &'],
])('a command %s', (_name, command) => {
  test('is ended at its limit, with what it printed', async () => {
    const folder = folderWith(FILES);
    expect(() => attempt(command, folder, {}, 3000)).toThrow(/not end within 3 s.*\nstarted\n/);
    await untilEnded(folder);
  });

  test('is ended once it has served', async () => {
    const folder = folderWith(FILES);
    await whileRunning(command, folder, (log) => eventually(() => expect(log()).toBe('started\n')));
    await untilEnded(folder);
  });
});
