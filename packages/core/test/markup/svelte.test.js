const { compile, IMPORT, render, svelte, TS } = require('../support/markup');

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
  ['const', svelte('{#if at()}{@const at = count}<p>{at()}</p>{/if}<p>{at()}</p>'), ['0', '3:52']],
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
  [
    'properties, tags and tracked calls',
    svelte('{show({})} {show()} {sql`a`} {req.log.warn()} {req?.log.warn?.()}'),
    ['3:2 3:13 3:22 3:39 3:57'],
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

test.each([['export let f = at;'], ['let f = at; export { f };'], ['let { f = at } = $props();']])(
  'a prop may be anything: %s',
  async (script) => {
    const { texts, warnings } = await render(
      'A.svelte',
      svelte('{f()}', script),
      '{ f: lib.count }',
    );
    expect(texts).toEqual(['0']);
    expect(warnings.join()).toMatch(/A\.svelte:[23]:/);
  },
);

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

test("a component's let hides a name from its default slot alone", () => {
  const source = svelte(
    '<A let:at b={at()}>{at()}<p slot="c">{at()}</p></A>\n<A><p slot="c" let:at title={at()}></p></A>',
  );
  const filled = compile('A.svelte', source).output.match(/\{at\(./g);
  expect(filled.map((call) => !call.endsWith(')'))).toEqual([true, false, true, false]);
});

test("a call beside a component's let is filled", async () => {
  const source = svelte(
    '<A let:at text={at()} />',
    'const A = (page, { text }) => page.push(text);',
  );
  expect(await render('A.svelte', source)).toEqual({ texts: ['3:17'], warnings: [] });
});

test('a snippet is rendered, whatever is tracked', async () => {
  const script = 'const props = { warn: hello };';
  const template =
    '{#snippet hello(text)}<p>{text}</p>{/snippet}{@render props.warn(req.log.warn())}';
  expect(await render('A.svelte', svelte(template, script))).toEqual({
    texts: ['3:74'],
    warnings: [],
  });
});

test('a style that needs a preprocessor does not matter', () => {
  const source = `${svelte('{at()}')}<style lang="scss">$a: 1; // {\n</style>`;
  expect(compile('A.svelte', source)).toMatchObject({
    output: expect.stringContaining('{at(_at())}'),
    warnings: [],
  });
});

test.each(['{#if 1<count}{/if}', '<textarea oninput={() => 1} />'])(
  'nor does it after %s, which is not HTML',
  (markup) => {
    const source = `${svelte(`{at()}${markup}`)}<style lang="scss">$a: 1; // {\n</style>`;
    expect(compile('A.svelte', source)).toMatchObject({
      output: expect.stringContaining('{at(_at())}'),
      warnings: [],
    });
  },
);

test("what a component's module script exports can be called", () => {
  const { output } = compile('main.js', `import { f } from './A.svelte'; f();`, {
    'A.svelte': `<script module>/** @callerLine line */ export function f(line) {}</script>`,
  });
  expect(output).toContain('f(1)');
});
