// Pages, and markup that we cannot compile.
const fc = require('fast-check');
const { compile, IMPORT, svelte, transform, vue } = require('../support/markup');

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

test.each([
  [`<p title='<script type="module">'><script type='module'>CODE</script >`, true],
  [`<p title="&lt;é"></p><script\tasync data-note=" src=a.js" type = module>CODE</script>`, true],
  [`<script type="module"></script><script type="module">CODE</script>`, true],
  [`<script data-note=" type=module">CODE</script>`, false],
  [`<script type="module-shim">CODE</script>`, false],
  [`<script type="module" src>CODE</script>`, false],
  [`<script type="module">CODE`, false],
])('whether %s is an inline module: %s', (page, isModule) => {
  const withCall = (call) =>
    page.replace('CODE', `/** @callerLine line */ function at(line) {} ${call}`);
  expect(compile('index.html', withCall('at()')).output).toBe(
    withCall(isModule ? 'at(1)' : 'at()'),
  );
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
