// Nuxt's auto-imports, from the list that the module leaves. tests/hosts/languages/ runs Nuxt itself.
const path = require('node:path');
const { nativeRequire } = require('../support/babel');
const { project } = require('../support/project');

const { inspect, resolutionInNuxt } = nativeRequire('@callerinfo/babel-plugin/internal');

/** The columns of the sites, and the messages. */
function found(file, code) {
  const app = project({
    [file]: code,
    '.nuxt/callerinfo/app.mts': ['where', 'Log', 'useLog', 'plain']
      .map(
        (name) =>
          `export { ${name} as ${name} } from "../../${name === 'useLog' ? 'use' : 'lib'}.ts";\n`,
      )
      .join(''),
    'lib.ts': `import { caller } from '@callerinfo/runtime';
      export const where = (at = caller()) => at, plain = () => 1;
      export class Log { info(at = caller()) {} }`,
    'use.ts': `export const useLog = () => new Log();`,
    'props.ts': `export interface Props { where(): void }`,
    'node_modules/kit/package.json': { name: 'kit', callerinfo: {} },
    'node_modules/kit/index.js': `export const theirs = where;`,
  }).link('node_modules/vue', path.resolve(__dirname, '../../../../node_modules/vue'));
  const resolution = resolutionInNuxt(app.path(file), {});
  const [sifted, whole] = [undefined, 'everything'].map((verdict) => {
    const { summary } = inspect(code, app.path(file), {}, { root: app.root, resolution, verdict });
    return [
      ...summary.sites.map(({ column }) => column),
      ...summary.diagnostics.map(({ message }) => message),
    ];
  });
  expect(sifted).toEqual(whole);
  return whole;
}

test.each([
  ['a.js', `▸where(); plain();`],
  ['a.js', `useLog().▸info();`],
  ['a.ts', `export const f = (log: Log) => log.▸info();`],
  ['a.js', `import { where as at } from '#imports'; ▸at();`],
  ['a.js', `export const f = (where) => where();`],
  ['a.js', `import { theirs } from 'kit'; theirs();`],
  ['server/a.js', `where();`],
  ['a.vue', `<template>{{ ▸where() }}</template>`],
  ['a.vue', `<script setup>defineProps(['other'])</script><template>{{ ▸where() }}</template>`],
])('in %s: %s', (file, marked) => {
  const columns = marked.includes('▸') ? [marked.indexOf('▸') + 1] : [];
  expect(found(file, marked.replace('▸', ''))).toEqual(columns);
});

test.each([`defineProps(['where'])`, `import type { Props } from './props'; defineProps<Props>()`])(
  'a prop of that name is not taken for it: %s',
  (script) => {
    const code = `<script setup lang="ts">${script}</script><template>{{ where() }}</template>`;
    expect(found('a.vue', code)).toEqual([expect.stringMatching(/may also reach/)]);
  },
);
