// docs/loggers.md, with the real packages.
const { run, write } = require('../support/commands');
const { filesOf } = require('../support/docs');
const { folderWith, hostSandbox, withNode24 } = require('../support/sandbox');

const PAGE = filesOf('docs/loggers.md');

const FILES = {
  ...PAGE,
  'tsconfig.json': {
    compilerOptions: { strict: true, module: 'nodenext', types: ['node'], noEmit: true },
  },
  'src/use-pino.ts': `import type { AddressInfo } from 'node:net'; import { log } from './pino.js'; import { server } from './server.js'; import { AppLogger } from './wrapper.js';
log.info('100%s sure'); new AppLogger().info('wrapped');
server.listen(0, '127.0.0.1', async () => {
  await fetch('http://127.0.0.1:' + (server.address() as AddressInfo).port);
  server.close();
});
// @ts-expect-error
if (!log) log.nonsense();`,
  'src/use-winston.ts': `import { log } from './winston.js';
log.info('paid', { sum: 12 });
log.child({ id: 7 }).warn('slow');
log.info({ message: 'entry' });
log.error(new Error('failed'));
const req = { log: log.child({}) };
for (let n = 0; n < 40; n++) req.log.info('many');`,
  'src/use-console.ts': `import './console.js';
console.log('100%s sure');
console.info('%d of %s', 1, 'them', { a: 1 });
console.log({ a: 1 });`,
  'build.mjs': `import callerinfo from '@callerinfo/babel-plugin/esbuild'; import { build } from 'esbuild';
    for (const [outdir, options] of Object.entries({ bundled: {}, minified: { minify: true } })) {
      await build({ entryPoints: ['src/use-*.ts'], outdir, bundle: true, platform: 'node', plugins: [callerinfo()], ...options });
    }`,
};

let app;
beforeAll(async () => {
  app = folderWith(FILES, await hostSandbox());
  run('node build.mjs', app);
});

test('each snippet has at most five lines, and the loggers keep their types', () => {
  for (const name of ['pino', 'winston', 'console']) {
    const lines = PAGE[`src/${name}.ts`].split('\n').filter((line) => /^(?!\/\/)./.test(line));
    expect(lines.length).toBeLessThanOrEqual(5);
  }
  expect(run('npx tsc --skipLibCheck', app)).toBe('');
});

describe.each([
  [
    'as written',
    (name) => `node --import @callerinfo/babel-plugin/register --import tsx src/use-${name}.ts`,
  ],
  ['bundled', (name) => `node bundled/use-${name}.js`],
  ['minified', (name) => `node minified/use-${name}.js`],
])('%s', (_how, command) => {
  const linesOf = (name) => run(command(name), app).trimEnd().split('\n');
  const entriesOf = (name) => linesOf(name).map((line) => JSON.parse(line));

  test('pino', () => {
    const [slow, paid] = PAGE['src/server.ts'].match(/(?<="caller":")[^"]+/g);
    expect(entriesOf('pino')).toMatchObject([
      { msg: '100%s sure', caller: 'shop/src/use-pino.ts:2:5' },
      { msg: 'wrapped', caller: 'shop/src/use-pino.ts:2:41' },
      { msg: 'slow', id: 7, caller: slow },
      { msg: 'paid', sum: 12, req: { url: '/' }, caller: paid },
      { msg: 'request completed', caller: '<unknown caller>' },
    ]);
  });

  test('winston', () => {
    const at = (place) => `shop/src/use-winston.ts:${place}`;
    expect(entriesOf('winston')).toMatchObject([
      { message: 'paid', sum: 12, caller: at('2:5') },
      { message: 'slow', id: 7, caller: at('3:22') },
      { message: 'entry', caller: at('4:5') },
      { level: 'error', caller: at('5:5') },
      ...Array(40).fill({ message: 'many', caller: at('7:38') }),
    ]);
  });

  test('console', () => {
    expect(linesOf('console')).toEqual([
      'shop/src/use-console.ts:2:9 100%s sure',
      'shop/src/use-console.ts:3:9 1 of them { a: 1 }',
      'shop/src/use-console.ts:4:9  { a: 1 }',
    ]);
  });
});

test('NestJS has no site for a line that it buffers', async () => {
  const main = `import { currentCaller } from '@callerinfo/runtime';
import { Logger, Module } from '@nestjs/common'; import { NestFactory } from '@nestjs/core';
class Cart { constructor() { new Logger().warn('early'); } }
class App {} Module({ providers: [Cart] })(App);
const app = await NestFactory.createApplicationContext(App, { bufferLogs: true });
app.useLogger({ log() {}, warn: (text) => process.stdout.write(text + ' ' + currentCaller() + ';') });
new Logger().warn('late');`;
  write(app, { 'nest.mjs': main });
  expect(
    run('node --import @callerinfo/babel-plugin/register nest.mjs', app, await withNode24()),
  ).toBe('early <unknown caller>;late shop/nest.mjs:7:14;');
});
