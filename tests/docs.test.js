// The README, the tutorial and the pages on hosts, compilers, installing, loading, loggers and publishing are run by the host
// tests, and the pages on resources by the resource compiler's.
const fs = require('node:fs');
const path = require('node:path');
const { project } = require('../packages/core/test/support/project');
const { ROOT, run } = require('./support/commands');
const { blocksOf, filesOf } = require('./support/docs');
const {
  BABEL_8,
  BUN,
  FRAMEWORK_HOSTS,
  HOSTS,
  LARGE_HOSTS,
  OLDEST_HOSTS,
  OLDEST_NUXT,
  OTHER_HOSTS,
  TYPESCRIPT_7,
} = require('./support/sandbox');

const HEAD = 'export const results = []; const h = (type, props) => ({ props });';
const SHOWN = /^(.+); \/\/ → (.+)$/gm;

/** Runs a snippet and checks each `value; // → expected` in it. */
function expectToHold(files, entry) {
  // The check opens at the end of the line before, so that the value keeps its line and column.
  const checked = files[entry].replace(
    /( *\/\/.*)?\n(.+); \/\/ → (.+)/g,
    ' results.push([\n$2, $3]);',
  );
  const app = project({ ...files, [entry]: checked.replace(/^.*/, HEAD) });
  const { results } = app.run(entry);
  expect(results).toHaveLength(files[entry].match(SHOWN).length);
  for (const [actual, expected] of results) expect(actual).toBe(expected);
  expect(app.diagnostics).toEqual([]);
}

const configOf = (app) => require(app.path('babel.config.js'));

describe('annotating.md', () => {
  const {
    'babel.config.js': config,
    'package.json': manifest,
    ...snippets
  } = filesOf('docs/annotating.md');

  test.each(Object.keys(snippets))('%s gives what it shows', (name) =>
    expectToHold(snippets, name),
  );

  test('the options in package.json hold', () => {
    const app = project({
      'package.json': manifest,
      'src/debug.js': `export const seen = []; /** @conditional DEBUG\n @callerLine line */ export function debug(line) { seen.push(line); }`,
      'main.js': `import { debug } from '@/debug.js'; debug();`,
    });
    app.aliases = { '@/debug.js': 'src/debug.js' };
    app.write({ 'both.js': `import './main.js'; export { seen } from './src/debug.js';` });
    expect(app.run('both.js').seen).toEqual([1]);
  });

  test('the options fill what they name', () => {
    const app = project({
      'babel.config.js': config,
      'src/legacy.js': 'export default (value, text) => text;',
      'main.js': `import { info, Logger } from 'tiny-log'; import quote from '@/legacy.js';
        info('a'); new Logger().warn('a'); quote(1); console.debug('kept');`,
    });
    [[, app.options]] = configOf(app).plugins;
    const kinds = app
      .summary('main.js')
      .sites.map((site) => site.arguments.map(({ kind }) => kind));
    expect(kinds).toEqual([['caller'], ['callerFile', 'callerLine'], ['argumentText']]);
  });
});

test('calls.md gives what it shows', () => expectToHold(filesOf('docs/calls.md'), 'narrowing.ts'));

test("loggers.md's own logger gives what it shows", () =>
  expectToHold({ 'src/own.ts': filesOf('docs/loggers.md')['src/own.ts'] }, 'src/own.ts'));

test("publishing.md's fallbacks serve callers with the plugin and without it", () => {
  const app = project({
    'kit/package.json': { name: 'kit' },
    'kit/resources/strings.json': { title: 'Kit', ok: 'OK' },
    'kit/src/index.js': filesOf('docs/publishing.md')['src/fallbacks.js'],
    'resources/strings.json': { title: 'App' },
    'main.mjs': `import { beside, label, log } from './kit/dist/index.mjs';
      console.log(log('a'), beside('b.json').href === new URL('b.json', import.meta.url).href, label('title'), label('ok'));`,
  });
  const { code, metadata } = app.transform('kit/src/index.js');
  expect(metadata.callerinfo.diagnostics).toEqual([]);
  app.write({ 'kit/dist/index.mjs': code }).write({ 'out.mjs': app.transform('main.mjs').code });
  expect(run('node out.mjs', app.root)).toBe('main.mjs:2 a true App OK\n');
  expect(run('node main.mjs', app.root)).toBe('main.mjs:2 a true Kit OK\n');
});

test('command.md shows what the command prints', () => {
  const [command, ...output] = blocksOf('docs/command.md')[0].code.split('\n');
  expect(
    run(command.replace('$ npx callerinfo', 'node packages/cli/bin/callerinfo.js'), ROOT),
  ).toBe(output.join('\n'));
});

test('hosts.md names the versions that the host tests install', () => {
  const packages = {
    'Next.js': 'next',
    NestJS: '@nestjs/core',
    Angular: '@angular/core',
    Playwright: '@playwright/test',
    Bun: BUN,
    SvelteKit: '@sveltejs/kit',
    Rspack: '@rspack/core',
    Rsbuild: '@rsbuild/core',
    Babel: '@babel/core',
  };
  const installed = [
    HOSTS,
    LARGE_HOSTS,
    FRAMEWORK_HOSTS,
    OLDEST_HOSTS,
    OLDEST_NUXT,
    OTHER_HOSTS,
    BABEL_8,
    TYPESCRIPT_7,
  ];
  const page = fs.readFileSync(path.join(ROOT, 'docs/hosts.md'), 'utf8');
  const named = [...page.matchAll(/^\| \[.*\| ([^|]+?) +\|$/gm)]
    .flatMap(([, cell]) => cell.split(', ').map((one) => one.split(/ (?:to )?/)))
    .filter(([name]) => name !== 'Node');
  expect(named.length).toBeGreaterThan(15);
  for (const [name, ...versions] of named) {
    const tested = installed.map((hosts) => hosts[packages[name] ?? name.toLowerCase()]);
    expect([name, tested]).toEqual([name, expect.arrayContaining(versions)]);
  }
});

test('the steps to install name the tarballs of this version in full, since cmd expands no pattern', () => {
  const steps = blocksOf('docs/installing.md')
    .map(({ code }) => code)
    .join('');
  const { version } = require('../lerna.json');
  expect(new Set(steps.match(/[^-]+(?=\.tgz)/g))).toEqual(new Set([version]));
});

test('links between the pages lead somewhere', () => {
  const pages = [
    'README.md',
    ...fs
      .readdirSync(path.join(ROOT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const anchorsOf = (file) =>
    [...fs.readFileSync(file, 'utf8').matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [
      ...fs
        .readFileSync(path.join(ROOT, page), 'utf8')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
    ]
      .filter(([, target, anchor]) => {
        const file = path.join(ROOT, target ? path.join(path.dirname(page), target) : page);
        return !fs.existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
