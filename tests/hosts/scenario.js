// One app and one series of edits, for every host. The calling file is never touched.
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { attempt, eventually, pause, run, whileRunning, write } = require('../support/commands');
const { filesOf } = require('../support/docs');
const { COUNTER } = require('../support/recompiles');
const { folderWith, hostSandbox } = require('../support/sandbox');

const MARKED = `import { caller } from '@callerinfo/runtime';\nexport const where = (at = caller()) => at;`;
const PLAIN = `export const where = (at) => at;`;

const APP = {
  ...filesOf('docs/hosts.md'),
  'package.json': { name: 'shop', version: '1.0.0' },
  'resources/strings.json': { title: 'Shop' },
  'src/a.js': PLAIN,
  'src/b.js': MARKED,
  'src/barrel.js': `export * from './a.js';`,
  'src/report.js': `import { here, setLocale } from '@callerinfo/runtime';
import { label, own } from 'ui-kit';
import { where } from './barrel.js';

export function report() {
  setLocale('fr');
  const at = where();
  return { at: at ? at + ' ' + at.member : null, title: label('title'), own: own(), version: here().package.version };
}`,
  'src/main.js': `import { report } from './report.js';\nconsole.log(JSON.stringify(report()));`,
};

const french = (title) => `<root><data name="title"><value>${title}</value></data></root>`;
const SITE = 'shop/src/report.js:7:14 report';
const EDITS = [
  ['at first', {}, { at: null, title: 'Shop', own: 'Trousse', version: '1.0.0' }],
  ['after adding an annotation', { 'src/a.js': MARKED }, { at: SITE }],
  ['after removing it', { 'src/a.js': PLAIN }, { at: null }],
  ['after redirecting a re-export', { 'src/barrel.js': `export * from './b.js';` }, { at: SITE }],
  [
    'after editing a resource',
    { 'resources/strings.json': { title: 'Tea shop' } },
    { title: 'Tea shop' },
  ],
  [
    'after adding a locale',
    { 'resources/strings.fr.resx': french('Boutique') },
    { title: 'Boutique' },
  ],
  [
    'after a new version',
    { 'package.json': { name: 'shop', version: '1.1.0' } },
    { version: '1.1.0' },
  ],
  ['after deleting the tables', { '.callerinfo': null }, {}],
  [
    'after one more edit',
    { 'resources/strings.fr.resx': french('Salon de thé') },
    { title: 'Salon de thé' },
  ],
];

/** An app that has no annotation anywhere, until one appears two modules away from the call. */
const UNANNOTATED = {
  'src/b.js': null,
  'src/report.js': `import { where } from './barrel.js';\nexport const report = () => ({ line: where() ?? null });`,
};
const FIRST_EDITS = [
  ['without annotations', {}, { line: null }],
  ['after the first', { 'src/a.js': `/** @callerLine at */\n${PLAIN}` }, { line: 2 }],
];

const SERIES = [
  ['after each edit', {}, EDITS],
  ["when the project's first annotation appears in another file", UNANNOTATED, FIRST_EDITS],
];

const LOST = {
  'src/barrel.js': `import { where } from './b.js';\nexport const all = [].map(where);\nexport { where };`,
};

/** What every host prints once all edits are in. */
const FINAL = Object.assign({}, ...EDITS.map(([, , expected]) => expected));
const FINAL_FILES = Object.assign({}, ...EDITS.map(([, files]) => files));

async function createApp(files, sandbox = hostSandbox) {
  return folderWith({ ...APP, ...files }, await sandbox());
}

/** Runs a bundle alone in an empty folder, where it finds neither sources nor packages. */
function runBundle(app, file = 'dist/main.js') {
  const empty = folderWith({ 'bundle.js': fs.readFileSync(path.join(app, file), 'utf8') });
  return JSON.parse(run('node bundle.js', empty));
}

/** For hosts that run the code themselves and leave its report in a file. */
function readReport(app) {
  return JSON.parse(fs.readFileSync(path.join(app, 'report.txt'), 'utf8'));
}

async function eachEdit(app, edits, check) {
  const state = {};
  for (const [step, files, expected] of edits) {
    write(app, files);
    Object.assign(state, expected);
    await check((actual) => expect({ step, ...actual }).toEqual({ step, ...state }));
  }
}

/**
 * Declares the tests for a host. Each of `build`, `minify` and `watch` is a command, if it has one.
 * `env` gives the variables for them.
 * In watch mode an edit comes as soon as the last is seen to be in, unless `untilIdle` holds it back.
 */
function testHost({ files, build, minify, watch, untilIdle, read, env = () => ({}) }) {
  if (build) {
    test('a lost caller is shown with its frame', async () => {
      const app = await createApp({ ...files, ...LOST });
      const { status, stdout, stderr } = attempt(build, app, await env());
      expect(stripVTControlCharacters(stdout + stderr)).toMatch(
        /barrel\.js:2:27: (warning: )?where asks for its caller[^]*> 2 \| export const all = \[\]\.map\(where/,
      );
      expect(status).toBe(0);
    });

    test.each(SERIES)('each build is right with caches on, %s', async (_name, start, edits) => {
      const app = await createApp({ ...files, ...start });
      await eachEdit(app, edits, async (verify) => {
        run(build, app, await env());
        verify(read(app));
        if (edits !== EDITS) return;
        expect(fs.readdirSync(path.join(app, '.callerinfo'))).toContain('index.mjs');
      });
    });
  }
  if (minify) {
    test('a minified build says the same, in the same bytes from any folder', async () => {
      const apps = [
        await createApp({ ...files, ...FINAL_FILES }),
        await createApp({ ...files, ...FINAL_FILES }),
      ];
      const [first, second] = apps.map((app) => {
        run(minify, app, { NODE_ENV: 'production' });
        return fs.readFileSync(path.join(app, 'dist/main.js'), 'utf8');
      });
      expect(read(apps[0])).toEqual(FINAL);
      expect(first).not.toMatch(/function report|callerinfo-app-/);
      expect(first).toBe(second);
    });
  }
  if (watch) {
    test.each(SERIES)('watch mode is right %s', async (_name, start, edits) => {
      const app = await createApp({ ...files, ...start });
      const follow = (log) =>
        eachEdit(app, edits, async (verify) => {
          const before = log().length;
          await eventually(async () => verify(await read(app)));
          await untilIdle?.(() => log().slice(before));
        });
      await whileRunning(watch, app, follow, { CI: '', ...(await env()) });
    });
  }
}

/** For another version of a host: two builds with all edits between them, and the series of edits in watch mode. */
function testBriefly(sandbox, { files, build, watch, read, env = () => ({}) }) {
  if (build) {
    test('a build is right, and so is the next after edits', async () => {
      const app = await createApp(files, sandbox);
      await eachEdit(app, [EDITS[0], ['after all edits', FINAL_FILES, FINAL]], async (verify) => {
        const { status, stdout, stderr } = attempt(build, app, await env());
        expect([status, stdout + stderr]).toEqual([
          0,
          expect.not.stringMatching(/callerinfo: |unrecognized/i),
        ]);
        verify(read(app));
      });
    });
  }
  if (watch) {
    test('watch mode is right after each edit', async () => {
      const app = await createApp(files, sandbox);
      const follow = () =>
        eachEdit(app, EDITS, (verify) => eventually(async () => verify(await read(app))));
      await whileRunning(watch, app, follow, { CI: '', ...(await env()) });
    });
  }
}

const JEST_WATCH = `--watchAll --maxWorkers 2 --reporters default --reporters ${require.resolve('../support/jest-runs')}`;

/**
 * Jest itself drops any edit that is made while tests run. Tables that one run writes start another,
 * which takes as long as the machine needs.
 */
function untilJestIsIdle(log) {
  return eventually(async () => {
    const before = log();
    expect(before.match(/A run (starts|has ended)/g)?.at(-1)).toBe('A run has ended');
    await pause(700);
    expect(log()).toBe(before);
  });
}

/** The Babel config of the docs, for `compiledBy`. */
const COUNTING = {
  'babel.config.js': `${APP['babel.config.js']}module.exports.plugins.push(${COUNTER});`,
};

/** An import that a folder answers, until a file of the same name appears. */
const SHADOWED = {
  before: { 'src/barrel.js': `export * from './c';`, 'src/c/index.js': PLAIN },
  after: { 'src/c.js': MARKED },
};

module.exports = {
  APP,
  COUNTING,
  SHADOWED,
  SITE,
  createApp,
  FINAL,
  FINAL_FILES,
  JEST_WATCH,
  readReport,
  runBundle,
  testBriefly,
  testHost,
  untilJestIsIdle,
};
