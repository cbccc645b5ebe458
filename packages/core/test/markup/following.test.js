// What makes lookups reactive in Vue and Svelte, and the advice where they are not.
const path = require('node:path');
const { nativeRequire } = require('../support/babel');
const { project } = require('../support/project');

const INSTALLED = path.resolve(__dirname, '../../../../node_modules');
const TEXTS = {
  'resources/strings.json': { hi: 'Hi' },
  'resources/strings.fr.json': { hi: 'Salut' },
};
const T = `import { t } from '@callerinfo/runtime';`;

/** What the Rollup adapter makes of a file, and what it says. */
function compile(file, code, more = TEXTS) {
  const app = project({ [file]: code, ...more });
  for (const name of ['vue', 'svelte']) {
    app.link(`node_modules/${name}`, path.join(INSTALLED, name));
  }
  const said = [];
  const context = { addWatchFile() {}, getModuleInfo() {}, warn: (text) => said.push(text) };
  const { handler } = nativeRequire('@callerinfo/babel-plugin/rollup')().transform;
  return { output: handler.call(context, code, app.path(file)).code ?? code, said };
}

describe('the statement that follows', () => {
  const PLAIN = `<script setup>import { a } from 'kit';</script><template>{{ a() }}</template>`;
  const kit = (name, files, dependencies = { '@callerinfo/runtime': '*' }) => ({
    [`node_modules/${name}/package.json`]: { name, dependencies },
    [`node_modules/${name}/index.js`]: 'export const a = () => 1;',
    ...Object.fromEntries(files.map((file) => [`node_modules/${name}/${file}`, ''])),
  });
  const TABLES = ['.callerinfo/index.cjs'];
  const declaring = (name) => ({
    'package.json': { name: 'app', devDependencies: { [name]: '*' } },
  });

  test.each([
    ['has texts', true, TEXTS],
    ['imports a library with texts', true, kit('kit', TABLES)],
    ['depends on one', true, { ...declaring('other'), ...kit('other', TABLES) }],
    [
      'depends on one through another',
      true,
      { ...declaring('other'), ...kit('other', [], { deep: '*' }), ...kit('deep', TABLES) },
    ],
    ['has only a library without texts', false, { ...declaring('kit'), ...kit('kit', []) }],
    ['has nothing of ours', false, {}],
  ])('in a package that %s: %s', (_name, isAdded, files) => {
    expect(compile('a.vue', PLAIN, files).output !== PLAIN).toBe(isAdded);
  });

  test.each([
    ['a.js', `import { ref } from 'vue';`, 'followVue'],
    ['a.svelte.js', `export const a = $state(1);`, 'followSvelte'],
    ['a.svelte', `<script module>export const a = 1;</script>`, 'followSvelte'],
    ['a.ts', `import type { Ref } from 'vue';`, undefined],
    ['a.js', `export const a = "import { ref } from 'vue'";`, undefined],
    ['a.js', `${T} export const a = () => t('hi');`, undefined],
    [
      'a.svelte',
      `<svelte:head><script type="application/ld+json">{}</script></svelte:head>`,
      undefined,
    ],
  ])('in %s, %s', (file, code, name) => {
    expect(/follow(Vue|Svelte)/.exec(compile(file, code).output)?.[0]).toBe(name);
  });

  test('is added once, and moves no line', () => {
    const { output } = compile(
      'a.vue',
      `<script setup>\n${T}\n</script>\n<template>{{ t('hi') }}</template>`,
    );
    expect(output.split('\n')).toHaveLength(4);
    expect(compile('a.vue', output).output).toBe(output);
  });

  test('is left out where the runtime is too old for it', () => {
    const old = { ...TEXTS, 'src/node_modules/@callerinfo/runtime/dist/esm/v1.js': 'export {};' };
    expect(compile('src/a.vue', PLAIN, old).output).toBe(PLAIN);
  });
});

test.each([
  ['svelte', `export let a;`, `{▸t('hi')}`, /legacy mode/],
  [
    'svelte',
    `let a; export { a as b };`,
    `{#each [1] as one}<p title={▸t('hi')} />{/each}`,
    /legacy mode/,
  ],
  ['svelte', `$: a = ▸t('hi');`, ``, /legacy mode/],
  ['svelte', ``, `<p {...$$restProps}>{▸t('hi')}</p>`, /legacy mode/],
  ['svelte', ``, `<svelte:options runes={false} />{▸t('hi')}`, /legacy mode/],
  ['svelte', `export let a;`, `<p onclick={() => t('hi')} />`],
  ['svelte', `export const a = 1; let b = 0;`, `{t('hi')}`],
  ['svelte', ``, `<script module>export const a = ▸t('hi');</script>`, /when its module loads/],
  ['svelte', `const a = ▸t('hi');`, ``, /Write \$derived/],
  [
    'svelte',
    `const a = $derived(t('hi')), b = $state(t('hi'));`,
    `{#if a}{@const c = t('hi')}{/if}`,
  ],
  ['svelte', `const all = ['hi'].map((key) => ▸t(key));`, ``, /Write \$derived/],
  ['svelte', `const a = ▸t('hi').toUpperCase();`, ``, /Write \$derived/],
  ['svelte', `const a = Object.freeze({ b: ▸t('hi') });`, ``, /Write \$derived/],
  ['svelte', `const a = $derived(['hi'].map((key) => t(key))), b = $state.raw([t('hi')]);`, ``],
  ['vue', `const links = [{ text: ▸t('hi') }];`, ``, /Write computed/],
  [
    'vue',
    `const a = computed(() => t('hi')), b = ref(t('hi'));`,
    `<p v-for="c in [t('hi')]">{{ t('hi') }}</p>`,
  ],
])('advice in %s: %s %s', (kind, script, template, ...[expected]) => {
  const marked =
    kind === 'vue'
      ? `<script setup>${T} ${script}</script><template>${template}</template>`
      : `<script>${T} ${script}</script>${template}`;
  const { said } = compile(`a.${kind}`, marked.replace('▸', ''));
  const place = `a.${kind}:1:${marked.indexOf('▸') + 1}: `;
  expect(said).toEqual(expected ? [expect.stringMatching(expected)] : []);
  expect(said.filter((one) => !one.includes(place))).toEqual([]);
});

test.each([
  [
    'a.vue',
    `export default { data() { return { a: ▸t('hi') }; } };`,
    /from data\(\) to `computed`/,
  ],
  ['a.vue', `export default { data: () => ({ a: [▸t('hi')] }) };`, /from data\(\)/],
  ['a.js', `defineComponent({ setup() { const a = ▸t('hi'); return { a }; } });`, /Write computed/],
  [
    'a.vue',
    `export default { computed: { a() { return t('hi'); } }, methods: { data: () => t('hi') } };`,
  ],
  [
    'a.vue',
    `export default { setup() { alert(t('hi')); const a = ref(t('hi')); return () => t('hi'); } };`,
  ],
  ['a.js', `export default { data() { return { a: t('hi') }; } };`],
])("advice on Vue's options in %s: %s", (file, script, ...[expected]) => {
  const marked = file === 'a.vue' ? `<script>${T} ${script}</script>` : `${T} ${script}`;
  const { said } = compile(file, marked.replace('▸', ''));
  expect(said).toEqual(expected ? [expect.stringMatching(expected)] : []);
  expect(said.filter((text) => !text.includes(`:1:${marked.indexOf('▸') + 1}: `))).toEqual([]);
});
