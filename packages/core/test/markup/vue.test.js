const { compile, IMPORT, render, TS, vue } = require('../support/markup');

test.each([
  [
    'script and template',
    vue(
      '<p>{{ a }}</p><p>{{ f() }}</p><p>{{ at() }}</p>',
      'const a = at(); function f() { return at(); }',
    ),
    ['2:11 a', '2:39 f', '3:47'],
  ],
  [
    'an import without an end',
    `<script setup>import { at } from './lib.js'</script>\n<template>{{ at() }}</template>`,
    ['2:14'],
  ],
  ['one Caller for all instances', vue('{{ keep() }}'), ['1']],
  [
    'strings in attributes and braces',
    vue(`<p v-text="quote('&quot;')" /><p>{{ quote("a" + '}') }}</p>`),
    [`'&amp;quot;' in A.vue`, `"a" + '}' in A.vue`],
  ],
  ['entities', vue('<p v-text="1 &lt; 2 &amp;&amp; at()" />'), ['3:42']],
  [
    'properties, tags and tracked calls',
    vue(
      '<p v-text="show({})" />{{ show() }} {{ sql`a` }} {{ req.log.warn() }} {{ req?.log.warn?.() }}',
    ),
    ['3:22', '3:37 3:50 3:71 3:93'],
  ],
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
    vue('{{ log.info() }}', `import { shallowRef } from 'vue'; const log = shallowRef(new Log());`),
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
    'values without quotes',
    vue('<p v-text=at() /><p v-text=count(1)></p><p v-text=req.log.warn()></p>'),
    ['3:21', '1', '3:69'],
  ],
  [
    'an awaited argument in a handler',
    vue('<p @click="async function () { const a = req.log.warn(await 1) }">x</p>'),
    ['x'],
  ],
  [
    'a removed call that gives a promise',
    vue(
      '{{ [1].map(() => dump())[0].then.length }}',
      '/** @conditional DEBUG */ async function dump() {}',
    ),
    ['2'],
  ],
  [
    'constants that defineProps uses',
    vue(
      '{{ n }} {{ size }} {{ at() }}',
      `const MAX = 3, NAME = \`a\${-1}\`
       enum Size { Small = 1 << 2 } defineProps({ n: { default: MAX + NAME }, size: { default: Size.Small } });`,
      TS,
    ),
    ['3a-1 4 4:33'],
  ],
  ['CRLF and a byte-order mark', `\ufeff${vue('\n{{ at() }}').replaceAll('\n', '\r\n')}`, ['4:4']],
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

test("calls in a directive's name and in a style get advice", () => {
  const style = `\n<style>p { color: v-bind('at()'); top: v-bind(count(1)); rotate: at(1) }</style>`;
  const source = vue('<p :[at()]="1" :[count()]="2" />') + style;
  expect(compile('A.vue', source)).toMatchObject({
    output: source,
    warnings: [
      expect.stringMatching(/^A\.vue:3:16: .*a directive's name/),
      expect.stringMatching(/^A\.vue:4:27: .*v-bind\(\) with the style/),
    ],
  });
});

test('a comment in the template silences the next line', () => {
  const source = vue('<p @click="at" />\n<!-- callerinfo-ignore -->\n<p :a="at" />');
  expect(compile('A.vue', source).warnings).toEqual([
    expect.stringMatching(/^A\.vue:3:22: (?![^]*Also)/),
  ]);
});
