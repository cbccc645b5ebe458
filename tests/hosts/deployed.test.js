// A service as it runs in production: without our compiler, its sources or write access.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, eventually, freePort, run } = require('../support/commands');
const { folderWith } = require('../support/sandbox');
const { deployService } = require('../support/service');
const { runReadOnly } = require('../support/stranger');

let service;
beforeAll(async () => (service = await deployService()));

test('it logs its callers and answers in two languages, as another user', async () => {
  expect(service.built).not.toMatch(/warning|error/);
  const folder = folderWith({});
  run(`cp -RP deployed/. "${folder}"`, service.root);
  const files = run('find . -type f', folder).split('\n');
  const ours = files.flatMap((file) => /node_modules\/@callerinfo\/([^/]+)/.exec(file)?.[1] ?? []);
  expect([...new Set(ours)]).toEqual(['runtime']);
  expect(files.filter((file) => /^\.\/(.*\/kit\/)?(src|resources)\//.test(file))).toEqual([]);

  const PORT = await freePort();
  const ask = async (locale) => (await fetch(`http://127.0.0.1:${PORT}/${locale}`)).json();
  const whileUp = async (printed) => {
    expect(await eventually(() => ask('en'))).toEqual(['Hello World!', 'Kit']);
    expect(await ask('fr')).toEqual(['Bonjour !', 'Trousse']);
    await eventually(() => expect(printed.stdout.match(/\n/g)).toHaveLength(4));
  };
  const { stdout, stderr } = await runReadOnly(folder, ['dist/main.js'], {
    env: { ...service.env, PORT },
    whileUp,
  });
  expect(stderr).toBe('');
  const callers = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).caller);
  expect(callers.slice(0, 2)).toEqual(['service/src/app.service.ts:6:9', 'kit/src/index.ts:6:7']);
});

test("the test that Nest made passes under Nest's Jest set-up, with our one change", () => {
  const cwd = path.join(service.root, 'service');
  expect(fs.readFileSync(path.join(cwd, 'jest.config.ts'), 'utf8')).toContain(
    "compiler: 'ts-jest'",
  );
  const { status, stdout, stderr } = attempt('npm test', cwd, service.env);
  expect(stderr).toMatch(/Tests: +1 passed, 1 total/);
  expect(stderr).not.toMatch(/callerinfo: |WARN/);
  expect(stdout).toContain('"caller":"service/src/app.service.ts:6:9"');
  expect(status).toBe(0);
});
