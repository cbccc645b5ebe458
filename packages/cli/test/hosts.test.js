// The command in projects that are set up for some host.
const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('../../../tests/support/commands');
const { cli, json, LOG, project } = require('./support');

test('a Babel config may ask for the name of its caller', () => {
  const root = project({
    'babel.config.js': `module.exports = (api) => ({ plugins: [['@callerinfo/babel-plugin', { define: [api.caller((c) => c.name) && 'DEBUG'] }]] });`,
    'log.ts': LOG,
    'main.ts': `import { debug, log } from './log'; debug(); log();`,
  });
  expect(cli('sites main.ts', root)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 site,'),
  });
});

test('check reads components and pages, and names what is not compiled', () => {
  const links = Object.fromEntries(
    ['vue', 'svelte'].map((name) => [name, path.join(ROOT, 'node_modules', name)]),
  );
  const head = `import { t } from '@callerinfo/runtime';`;
  const root = project(
    {
      'resources/strings.json': { title: 'Shop' },
      'src/log.ts': LOG,
      'src/A.vue': `<script setup>${head}</script>\n<template>{{ t('titel') }}</template>`,
      'src/B.svelte': `<script>${head}</script>\n{t('titel')}`,
      'src/C.astro': `---\n${head}\n---\n{t('title')}`,
      'index.html': `<script type="module">\nimport { log } from '/src/log.ts'; [].map(log);</script>`,
      'plain.html': '<script type="module">{{ not code }}</script>',
    },
    links,
  );
  expect(
    json('check', root).findings.map(({ file, line, code }) => `${file}:${line} ${code}`),
  ).toEqual([
    'index.html:2 lost-caller',
    'src/A.vue:2 missing-key',
    'src/B.svelte:2 missing-key',
    'src/C.astro:4 advice',
  ]);
});

test.each(['utf16le', 'utf16be', 'utf8'])('files as PowerShell writes them, in %s', (encoding) => {
  const root = project({ 'lib/log.ts': LOG });
  const save = (name, text, as = encoding) => {
    const bytes = Buffer.from(`\ufeff${text}\r\n`, as.replace('be', 'le'));
    fs.writeFileSync(path.join(root, name), as === 'utf16be' ? bytes.swap16() : bytes);
  };
  // No package manager reads that one in UTF-16.
  save('package.json', '{ "name": "shop" }', 'utf8');
  save(
    'base.json',
    '{ "compilerOptions": { "module": "preserve", "paths": { "~/*": ["./lib/*"] } } }',
  );
  save('tsconfig.json', '{ "extends": "./base.json" }');
  save('main.ts', `import { log } from '~/log';\r\nlog('é');`);
  expect(json('sites', root)).toMatchObject({
    sites: [{ file: 'main.ts', line: 2, package: { name: 'shop' } }],
    findings: [],
  });
  expect(json('check', root)).toMatchObject({ typeChecked: 2, findings: [] });
});

describe('check tells of a tool that loads no plugin', () => {
  const CALLS = {
    'log.ts': LOG,
    'src/pay.ts': `import { log } from '../log'; export const pay = () => log();`,
  };
  const SPEC = `import { test } from '@playwright/test';`;
  const told = (files) =>
    json('check', project(files)).findings.map(({ file, message }) => `${file}: ${message}`);

  test.each([
    [
      'angular.json',
      {},
      { 'package.json': { name: 'shop', scripts: { build: 'callerinfo fill' } } },
    ],
    ['wrangler.toml', {}, { 'vite.config.ts': `import '@callerinfo/babel-plugin/vite';` }],
    [
      'playwright.config.ts',
      { 'a.spec.ts': `${SPEC} import { pay } from './src/pay'; pay();` },
      { 'playwright.config.ts': `import '@callerinfo/babel-plugin/register';` },
    ],
  ])('%s', (config, more, setUp) => {
    const files = { ...CALLS, ...more, [config]: '' };
    expect(told(files)).toEqual([
      expect.stringMatching(new RegExp(`^${config}: .*calls in src/pay.ts get no caller`)),
    ]);
    expect(told({ ...files, ...setUp })).toEqual([]);
  });

  test('unless it runs no call of ours', () => {
    expect(told({ ...CALLS, 'playwright.config.ts': '', 'a.spec.ts': SPEC })).toEqual([]);
    expect(told({ 'angular.json': '', 'log.ts': LOG })).toEqual([]);
  });
});
