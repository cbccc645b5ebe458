// Components are compiled by us and then by their framework, and rendered on the server.
const path = require('node:path');
const fc = require('fast-check');
const { nativeRequire } = require('./support/babel');
const { project } = require('./support/project');

const { transform } = nativeRequire('@callerinfo/babel-plugin/transform');
const INSTALLED = path.resolve(__dirname, '../../../node_modules');

const LIB = `import { argumentText, caller, callerFile } from '@callerinfo/runtime';
export const at = (from = caller()) => from.line + ':' + from.column + (from.member && ' ' + from.member);
export const quote = (value, text = argumentText(value), file = callerFile()) => text + ' in ' + file;
export const count = (...all) => all.length;
export const seen = new Set();
export const keep = (from = caller()) => seen.add(from).size;
/** @conditional DEBUG */
export function debug() { throw new Error('not removed'); }
export class Log { info(from = caller()) { return from.line; } }`;

function compile(file, code, more = {}) {
  const app = project({ 'lib.js': LIB, [file]: code, ...more });
  for (const name of ['vue', 'svelte']) {
    app.link(`node_modules/${name}`, path.join(INSTALLED, name));
  }
  const { code: output, warnings } = transform(code, app.path(file));
  expect(output.split('\n')).toHaveLength(code.split('\n').length);
  return { app, output, warnings: warnings.map((text) => text.slice(app.root.length + 1)) };
}

const FRAMEWORKS = {
  vue(code) {
    const { parse, compileScript } = nativeRequire('vue/compiler-sfc');
    const { descriptor, errors } = parse(code);
    expect(errors).toEqual([]);
    return {
      code: compileScript(descriptor, { id: 'a', inlineTemplate: true }).content,
      entry: `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer';
        export const render = (one, props) => renderToString(createSSRApp(one, props));`,
    };
  },
  svelte(code) {
    const { js, warnings } = nativeRequire('svelte/compiler').compile(code, { generate: 'server' });
    expect(warnings.filter((one) => !/^a11y|deprecated/.test(one.code))).toEqual([]);
    return {
      code: js.code,
      entry: `import { render as toHtml } from 'svelte/server';
        export const render = (one, props) => toHtml(one, { props }).body;`,
    };
  },
};

/** The texts of the elements, of two instances. */
async function render(file, source, props = '{}') {
  const { app, output, warnings } = compile(file, source);
  const { code, entry } = FRAMEWORKS[path.extname(file).slice(1)](output);
  app.write({
    'component.ts': code,
    'entry.js': `${entry} import one from './component.ts'; import * as lib from './lib.js';
      export default async () => [await render(one, ${props}), await render(one, ${props})];`,
  });
  nativeRequire('esbuild').buildSync({
    entryPoints: [app.path('entry.js')],
    outfile: app.path('out.cjs'),
    bundle: true,
    platform: 'node',
    external: ['vue'],
    logLevel: 'silent',
  });
  const [first, second] = await nativeRequire(app.path('out.cjs')).default();
  expect(second).toBe(first);
  const texts = first
    .replace(/<!--.*?-->/g, '')
    .split(/<[^>]+>/)
    .map((text) => text.trim());
  const decoded = texts.map((text) =>
    text.replaceAll('&#39;', "'").replaceAll('&quot;', '"').replaceAll('&lt;', '<'),
  );
  return { texts: decoded.filter(Boolean), warnings };
}

const IMPORT = `import { at, count, debug, keep, Log, quote } from './lib.js';`;
const vue = (template, script = '', lang = '') =>
  `<script setup${lang}>${IMPORT}\n${script}</script>\n<template>${template}</template>`;
const svelte = (template, script = '', lang = '') =>
  `<script${lang}>${IMPORT}\n${script}</script>\n${template}`;
const TS = ' lang="ts"';

describe('Vue', () => {
  test.each([
    [
      'script and template',
      vue(
        '<p>{{ a }}</p><p>{{ f() }}</p><p>{{ at() }}</p>',
        'const a = at(); function f() { return at(); }',
      ),
      ['2:11 a', '2:39 f', '3:47'],
    ],
    ['one Caller for all instances', vue('{{ keep() }}'), ['1']],
    [
      'strings in attributes and braces',
      vue(`<p v-text="quote('&quot;')" /><p>{{ quote("a" + '}') }}</p>`),
      [`'&amp;quot;' in A.vue`, `"a" + '}' in A.vue`],
    ],
    ['entities', vue('<p v-text="1 &lt; 2 &amp;&amp; at()" />'), ['3:42']],
    ['spreads', vue('<p v-text="at(...[])" />'), ['3:22']],
    [
      'v-for hides a name, but not from its list or v-if',
      vue('<p v-for="at in [count, () => at()]" v-if="at() != \'0:0\'">{{ at() }}</p>'),
      ['0', '3:41'],
    ],
    [
      'and so do its patterns',
      vue('<p v-for="({ at }, i) of [{ at: count }]">{{ at() }}</p>'),
      ['0'],
    ],
    [
      'a slot hides one from its content',
      vue(
        '<Slot #="{ at }" :x="at()">{{ at() }}</Slot>',
        `const Slot = (props, { slots }) => [props.x + ' ', slots.default({ at: count })];`,
      ),
      ['3:32 0'],
    ],
    ['v-pre is text', vue('<p v-pre>{{ at() }}</p>'), ['{{ at() }}']],
    [
      'refs are unwrapped',
      vue(
        '{{ log.info() }}',
        `import { shallowRef } from 'vue'; const log = shallowRef(new Log());`,
      ),
      ['3'],
    ],
    [
      'the items of a typed list',
      vue('<p v-for="one in all">{{ one.info() }}</p>', 'const all: Log[] = [new Log()];', TS),
      ['3'],
    ],
    [
      'handlers',
      vue('<p @click="debug()" @a="debug(); at()" @b="() => at()" @c="function () { at() }">x</p>'),
      ['x'],
    ],
    [
      'a script beside the setup',
      `<script>${IMPORT}\nconst early = at();</script>\n<script setup>const late = at();</script><template>{{ early }} {{ late }}</template>`,
      ['2:15 early 3:28 late'],
    ],
    [
      'CRLF and a byte-order mark',
      `\ufeff${vue('\n{{ at() }}').replaceAll('\n', '\r\n')}`,
      ['4:4'],
    ],
  ])('%s', async (_name, source, texts) => {
    expect(await render('A.vue', source)).toEqual({ texts, warnings: [] });
  });

  test('typed props', async () => {
    const source = vue('{{ props.log.info() }}', 'const props = defineProps<{ log: Log }>();', TS);
    expect((await render('A.vue', source, '{ log: new lib.Log() }')).texts).toEqual(['3']);
  });

  test('without a setup script, the template is left alone and gets advice', () => {
    const source = `<script>${IMPORT}\nexport default { methods: { at } };</script><template>{{ at() }}</template>`;
    expect(compile('A.vue', source)).toMatchObject({
      output: source,
      warnings: [expect.stringMatching(/^A\.vue:2:58: .*without <script setup>/)],
    });
  });

  test('a comment in the template silences the next line', () => {
    const source = vue('<p @click="at" />\n<!-- callerinfo-ignore -->\n<p :a="at" />');
    expect(compile('A.vue', source).warnings).toEqual([
      expect.stringMatching(/^A\.vue:3:22: (?![^]*Also)/),
    ]);
  });
});

describe('Svelte', () => {
  test.each([
    [
      'script and template',
      svelte('<p>{a}</p><p title="a {at()}">{at()}</p>', 'const a = at();'),
      ['2:11 a', '3:32'],
    ],
    ['one Caller for all instances', svelte('{keep()}'), ['1']],
    ['strings', svelte(`<p>{quote('}' + "<")}</p>`), [`'}' + "<" in A.svelte`]],
    [
      'each hides a name, but not from its list or its else',
      svelte(
        '{#each [count, () => at()] as at, i (i)}<p>{at()}</p>{/each}{#each [] as at}.{:else}{at()}{/each}',
      ),
      ['0', '3:22', '3:86'],
    ],
    [
      'const',
      svelte('{#if at()}{@const at = count}<p>{at()}</p>{/if}<p>{at()}</p>'),
      ['0', '3:52'],
    ],
    ['await', svelte('{#await count then at}{at()}{:catch at}{at()}{/await}'), ['0']],
    [
      'snippets',
      svelte(
        '{#snippet a(at)}<p>{at()}</p>{/snippet}{#snippet b()}{at()}{/snippet}{@render a(count)}{@render b()}',
      ),
      ['0', '3:55 b'],
    ],
    [
      'runes keep a type',
      svelte(
        '{log.info()} {same.info()}',
        'const log = $state(new Log()); const same = $derived(log);',
      ),
      ['3 3'],
    ],
    ['a comment that asks', svelte('{/* @caller */ count()}'), ['1']],
    [
      'the instance hides the module',
      `<script module>${IMPORT}\nconst f = at; const early = f();</script><script>const f = count;</script>{early} {f()}`,
      ['2:29 early 0'],
    ],
    ['reactive statements', svelte('{a}', '$: a = at();'), ['2:8']],
    ['CRLF and a byte-order mark', `\ufeff${svelte('\n{at()}').replaceAll('\n', '\r\n')}`, ['4:2']],
  ])('%s', async (_name, source, texts) => {
    expect(await render('A.svelte', source)).toEqual({ texts, warnings: [] });
  });

  test.each([
    ['export let f = at;'],
    ['let f = at; export { f };'],
    ['let { f = at } = $props();'],
  ])('a prop may be anything: %s', async (script) => {
    const { texts, warnings } = await render(
      'A.svelte',
      svelte('{f()}', script),
      '{ f: lib.count }',
    );
    expect(texts).toEqual(['0']);
    expect(warnings.join()).toMatch(/A\.svelte:[23]:/);
  });

  test('what a promise gives keeps its type', () => {
    const source = svelte('{#await Promise.resolve(new Log()) then log}{log.info()}{/await}');
    expect(compile('A.svelte', source).output).toContain('{log.info(_at())}');
  });

  test('a typed prop', async () => {
    const source = svelte('{log.info()}', 'let { log }: { log: Log } = $props();', TS);
    expect((await render('A.svelte', source, '{ log: new lib.Log() }')).texts).toEqual(['3']);
  });

  test.each([
    ['a bound variable', svelte('<A bind:value={f} />{f()}', 'let f = at;')],
    ['a let directive', svelte('<A let:at>{at()}</A><A let:b={{ at }}>{at()}</A>')],
  ])('%s is left alone', (_name, source) => {
    expect(compile('A.svelte', source).output).toBe(source);
  });

  test('a style that needs a preprocessor does not matter', () => {
    const source = `${svelte('{at()}')}<style lang="scss">$a: 1; // {\n</style>`;
    expect(compile('A.svelte', source)).toMatchObject({
      output: expect.stringContaining('{at(_at())}'),
      warnings: [],
    });
  });

  test("what a component's module script exports can be called", () => {
    const { output } = compile('main.js', `import { f } from './A.svelte'; f();`, {
      'A.svelte': `<script module>/** @callerLine line */ export function f(line) {}</script>`,
    });
    expect(output).toContain('f(1)');
  });
});

test('each inline module of a page is compiled for itself, and no other script is', () => {
  const page = (call) => `<!-- <script type="module">${IMPORT} at()</script> -->
<script>at()</script><textarea><script type="module">${IMPORT} at()</script></textarea>
<script type="module">const at = () => {}; at()</script>
<SCRIPT TYPE=module>/** @callerLine line */ function at(line) {}
${call} // end</SCRIPT>`;
  expect(compile('index.html', page('at()'))).toMatchObject({
    output: page('at(5)'),
    warnings: [],
  });
});

describe('what is not compiled gets advice', () => {
  test.each([
    [
      'A.astro',
      `---\n${IMPORT}\nif (count()) at(); at();\n---`,
      /^A\.astro:3:14: .*of at, because we do not read \.astro/,
    ],
    ['A.mdx', `${IMPORT}\n\n\`\`\`js\nat()\n\`\`\`\n{at()}`, /^A\.mdx:6:2: /],
    [
      'A.vue',
      `<script setup>${IMPORT}</script>\n<template lang="pug">p {{ at() }}</template>`,
      /^A\.vue:2:27: .* in pug/,
    ],
    ['A.svelte', svelte('{#if at()}'), /^A\.svelte:3:6: .*cannot be read \(Block was left open\)/],
    ['A.vue', vue('{{ at() }}', 'let = = 1'), /^A\.vue:3:14: .*cannot be read \(.* in line 2\)/],
  ])('%s', (file, source, advice) => {
    const { app, output, warnings } = compile(file, source);
    expect([output, warnings]).toEqual([source, [expect.stringMatching(advice)]]);
    expect(transform(source, app.path(file), { diagnostics: 'error' }).code).toBe(source);
  });

  test('unless it does not use us', () => {
    expect(compile('A.astro', `---\n${IMPORT}\ncount(); other();\n---`).warnings).toEqual([]);
    expect(compile('A.vue', '<template><p></template>').warnings).toEqual([]);
  });
});

test('a damaged component or page never throws, and keeps its lines', () => {
  const samples = {
    'A.vue': vue(
      `<p v-for="(a, i) in at()" :b="quote('a')" @c="at(); at()" #d="{ e }">{{ at() }}</p>`,
    ),
    'A.svelte': svelte(
      '{#each at() as { a }, i}{@const b = at()}<p c="d {at()}">{at()}</p>{/each}',
    ),
    'a.html': `<script type="module">${IMPORT} at()</script><script type="module">at()</script>`,
  };
  const { app } = compile('A.vue', '');
  const damage = fc.tuple(
    fc.constantFrom(...Object.keys(samples)),
    fc.nat(),
    fc.nat(4),
    fc.constantFrom('', ...'{}<>"\'(),/\n'),
  );
  const property = fc.property(damage, ([file, place, length, inserted]) => {
    const at = place % samples[file].length;
    const code = samples[file].slice(0, at) + inserted + samples[file].slice(at + length);
    expect(transform(code, app.path(file)).code.split('\n')).toHaveLength(code.split('\n').length);
  });
  fc.assert(property, { seed: 11, numRuns: 600 });
});
