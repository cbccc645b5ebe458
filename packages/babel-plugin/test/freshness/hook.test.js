// What the Node hook keeps between runs.
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { nativeRequire } = require('../../../core/test/support/babel');
const { printedBy, settled, SPY } = require('../../../core/test/support/parses');
const { project } = require('../../../core/test/support/project');

const HOOK = ['--require', nativeRequire.resolve('@callerinfo/babel-plugin/register')];
const CACHE = 'node_modules/.cache/callerinfo';

const PLAIN = `// where\nexports.where = (line) => line;`;
const TAGGED = `// where\n/** @callerLine line */ exports.where = (line) => line;`;
const FILES = {
  'where.js': TAGGED,
  'between.js': `// between\nexports.again = require('./where.js').where;`,
  'other.js': `// other\nexports.other = 1;`,
  'main.js': `// main\nrequire('./other.js'); console.log(String(require('./between.js').again()));`,
  'spy.js': SPY,
};

const started = (files) => settled(project({ ...FILES, ...files }));
/** The texts that were parsed, and then what the program prints. */
const run = (app) => printedBy(app, '--require', './spy.js', ...HOOK, 'main.js');
const records = (app) =>
  fs.readdirSync(app.path(CACHE)).map((name) => path.join(app.path(CACHE), name));

test('a second run parses nothing, and neither does one after an edit elsewhere', () => {
  const app = started();
  expect(run(app)).toEqual(expect.arrayContaining(['where', 'main', '2']));
  expect(run(app)).toEqual(['2']);
  settled(app.write({ 'other.js': `// other\nexports.other = 2;` }));
  expect(run(app).filter((name) => name !== 'main')).toEqual(['2']);
});

test("the project's first annotation is seen, and so is its removal", () => {
  const app = started({ 'where.js': PLAIN });
  const after = (text) => run(settled(app.write({ 'where.js': text }))).at(-1);
  expect([PLAIN, TAGGED, PLAIN].map(after)).toEqual(['undefined', '2', 'undefined']);
});

test.each([
  ['that it loads at once', `write(); load();`, 'where.js'],
  ['further away, that it loads later', `write(); setTimeout(load, 300);`, 'between.js'],
])('a program may annotate a module %s', (_name, steps, imported) => {
  const app = started({
    'late.js': `// late\nconsole.log(String(require('./${imported}').${imported[0] === 'w' ? 'where' : 'again'}()));`,
    'where.js': PLAIN,
    'main.js': `const write = () => process.argv[2] && require('node:fs').writeFileSync('where.js', ${JSON.stringify(TAGGED)});
      const load = () => require('./late.js'); ${steps}`,
  });
  expect(printedBy(app, ...HOOK, 'main.js')).toEqual(['undefined']);
  expect(printedBy(app, ...HOOK, 'main.js', 'write')).toEqual(['2']);
});

test('a warning is shown in every run', async () => {
  const app = started({ 'main.js': `[1].map(require('./between.js').again);` });
  const said = async () =>
    (await promisify(execFile)(process.execPath, [...HOOK, 'main.js'], { cwd: app.root })).stderr;
  const first = await said();
  expect(first).toMatch(/main\.js:1:9: .* asks for its caller[^]*> 1 \|/);
  expect(await said()).toBe(first);
});

test.each([
  ['emptied', () => ''],
  ['cut short', (text) => text.slice(0, text.length / 2)],
  ['changed within its code', (text) => text.replaceAll('again(2)', 'again(7)')],
])('records that were %s are made again', (_name, spoil) => {
  const app = started();
  run(app);
  for (const file of records(app)) fs.writeFileSync(file, spoil(fs.readFileSync(file, 'utf8')));
  expect(run(app)).toEqual(expect.arrayContaining(['main', '2']));
  expect(run(app)).toEqual(['2']);
});

test('a cache that cannot be written changes nothing', () => {
  const app = started({ 'node_modules/.cache': 'a file' });
  expect([run(app).at(-1), run(app).at(-1)]).toEqual(['2', '2']);
});

test('processes may share it', async () => {
  const app = started();
  const one = () => promisify(execFile)(process.execPath, [...HOOK, 'main.js'], { cwd: app.root });
  const all = await Promise.all([one(), one(), one()]);
  expect([...all.map(({ stdout }) => stdout.trim()), run(app).at(-1)]).toEqual([
    '2',
    '2',
    '2',
    '2',
  ]);
});
