// The command in projects that are set up for some host.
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
