// The files through which the plugin's processes tell each other things. Someone may have put a link there.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, write } = require('../support/commands');
const { folderWith, hostSandbox } = require('../support/sandbox');

const NAME = 'a'.repeat(40);
const COMPILE = `require('@babel/core').transformSync('', { filename: 'a.js', plugins: ['@callerinfo/babel-plugin'], caller: { name: 'babel-jest' } });`;

/** With a copy of the plugin, so that no other test shares its cache. */
async function createApp() {
  const sandbox = await hostSandbox();
  const app = folderWith({ [`precious/${NAME}`]: 'precious' }, sandbox);
  const plugin = 'node_modules/@callerinfo/babel-plugin';
  fs.cpSync(path.join(sandbox, plugin), path.join(app, plugin), { recursive: true });
  const cache = path.join(app, 'node_modules/.cache/callerinfo');
  fs.mkdirSync(cache, { recursive: true });
  const precious = path.join(app, 'precious', NAME);
  return { app, cache, precious };
}

test('an old mark is removed, and a link in its place is not followed', async () => {
  const { app, cache, precious } = await createApp();
  write(app, { 'compile.js': COMPILE });
  const said = () => attempt('exec node compile.js', app).stderr.includes('can go stale');
  expect([said(), said()]).toEqual([true, false]);

  const [mark] = fs.readdirSync(cache).map((name) => path.join(cache, name));
  fs.rmSync(mark);
  for (const link of [mark, path.join(cache, `told-${NAME}`)]) {
    fs.symlinkSync(precious, link);
    fs.lutimesSync(link, 0, 0);
  }
  expect(said()).toBe(true);
  expect(fs.readFileSync(precious, 'utf8')).toBe('precious');
  expect(fs.readdirSync(cache)).toEqual([path.basename(mark)]);
});

test('a link in the place of the folder of stand-ins is not followed', async () => {
  const { app, cache, precious } = await createApp();
  const folder = path.join(app, `callerinfo-${'0'.repeat(36)}`);
  fs.symlinkSync(path.dirname(precious), folder);
  write(cache, { 'stand-ins': folder });
  write(app, { 'compile.js': `require('webpack').Compiler; ${COMPILE}` });
  expect(attempt('node compile.js', app).status).toBe(0);
  expect(fs.readFileSync(precious, 'utf8')).toBe('precious');

  // A real folder there is looked after.
  fs.unlinkSync(folder);
  write(folder, { [NAME]: 'damaged', notes: 'kept' });
  attempt('node compile.js', app);
  expect(fs.readdirSync(folder)).toEqual(['notes']);
});
