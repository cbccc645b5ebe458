const { run, write } = require('../support/commands');
const { blocksOf } = require('../support/docs');
const { compiledBy, replaceWithCopy } = require('../support/recompiles');
const {
  COUNTING,
  SHADOWED,
  SITE,
  createApp,
  JEST_WATCH,
  readReport,
  testHost,
  untilJestIsIdle,
} = require('./scenario');

describe('@babel/cli', () => {
  const build = blocksOf('docs/hosts.md')
    .find(({ code }) => code.startsWith('npx babel'))
    .code.trim();
  testHost({
    build,
    watch: `${build} --watch`,
    read: (app) => JSON.parse(run('node dist/main.js', app)),
  });
});

describe('@babel/register', () => {
  testHost({ build: 'node register.js > report.txt', read: readReport });

  describe('with its cache left on', () => {
    const files = { 'register.js': `require('@babel/register'); require('./src/main.js');` };
    testHost({
      files,
      build: 'BABEL_CACHE_PATH=cache.json node register.js > report.txt',
      read: readReport,
    });
  });
});

describe('Jest', () => {
  const files = {
    'src/report.test.js': `import { report } from './report.js';
      test('reports', () => require('node:fs').writeFileSync('report.txt', JSON.stringify(report())));`,
  };
  const build = 'npx jest --cacheDirectory node_modules/.cache';
  const watch = `${build} ${JEST_WATCH}`;
  testHost({ files, build, watch, untilIdle: untilJestIsIdle, read: readReport });

  test('a cache that is restored into a new checkout holds, until a file differs', async () => {
    const app = await createApp({ ...files, ...COUNTING, ...SHADOWED.before });
    expect(compiledBy(build, app)).toContain('report.js');
    const first = readReport(app);
    replaceWithCopy(write(app, { 'report.txt': null }));
    expect([compiledBy(build, app), readReport(app)]).toEqual([[], first]);
    run(build, write(app, SHADOWED.after));
    expect(readReport(app).at).toBe(SITE);
  });

  test('sites work inside a jest.mock factory, and with coverage', async () => {
    const app = await createApp({
      'src/mock.test.js': `import { t } from '@callerinfo/runtime';
import { where } from './b.js';
import { made } from './a.js';
jest.mock('./a.js', () => ({ made: [require('./b.js').where(...[]), require('@callerinfo/runtime').t('title')] }));
test('mock', () => require('node:fs').writeFileSync('report.txt', JSON.stringify([made[0].line, made[1], where().line, t('title')])));`,
    });
    run(`${build} --coverage`, app);
    expect(readReport(app)).toEqual([4, 'Shop', 5, 'Shop']);
  });
});
