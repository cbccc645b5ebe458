const fs = require('node:fs');
const { project } = require('../../core/test/support/project');
const { cli } = require('./support');

const appOf = (code, more) =>
  project({
    'package.json': { name: 'app', callerinfo: { strict: true } },
    'resources/files/sql/a.sql': 'select 1',
    'resources/files/logo.svg': '<svg/>',
    'resources/files/logo.fr.svg': '<svg />',
    'src/main.js': `import { resources } from '@callerinfo/runtime';\n${code}`,
    ...more,
  });

test('check refuses a wrong path, with the nearest', () => {
  const { status, stdout } = cli('check', appOf(`resources().text('sql/b.sql');`).root);
  expect(stdout).toMatch(
    /main.js:2:18: error: No file "sql\/b.sql".*"sql\/a.sql"\? \[missing-file\]/,
  );
  expect(status).toBe(1);
});

test('sites shows what is read and linked, and writes nothing', () => {
  const app = appOf(`resources().assetUrl('logo.svg');`);
  expect(cli('sites', app.root).stdout).toContain(
    '  reads the asset "logo.svg"\n  links 2 files\n',
  );
  expect(fs.existsSync(app.path('.callerinfo'))).toBe(false);
});

test('build writes the links that the source asks for, and keeps them current', () => {
  // So many bytes keep the files out of the index.
  const app = appOf(`export default resources().textSync('sql/a.sql');`, {
    'resources/files/large.txt': ' '.repeat(2e6),
  });
  const status = () => JSON.parse(cli('build --json', app.root).stdout).packages[0].status;
  const linked = () =>
    fs
      .readdirSync(app.path('.callerinfo/files'))
      .flatMap(
        (name) =>
          fs.readFileSync(app.path(`.callerinfo/files/${name}`), 'utf8').match(/select \d/) ?? [],
      );
  expect([status(), status(), linked()]).toEqual([
    'written',
    'unchanged',
    ['select 1', 'select 1'],
  ]);
  app.write({ 'resources/files/sql/a.sql': 'select 2', 'src/main.js': '' });
  expect([status(), linked()]).toEqual(['written', ['select 2', 'select 2']]);
});

test('build refuses a text that a call names, and whose encoding cannot be told', () => {
  const app = appOf(`resources().text('sql/a.sql');`, {
    'resources/files/sql/a.sql': Buffer.from('d3f1ebeee2e8ff', 'hex'),
  });
  const { status, stderr } = cli('build', app.root);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/a\.sql:1:1: error: This is not UTF-8/),
  ]);
});
