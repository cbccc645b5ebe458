// `t` and `rich` as values.
const { nativeRequire } = require('../support/babel');
const { render } = require('../support/markup');
const { project } = require('../support/project');

const HEAD = `import * as runtime from '@callerinfo/runtime'; import { rich, t } from '@callerinfo/runtime';
import { call, typed } from '../other/index'; const keys = ['hi', 'bye'];`;

const FILES = {
  'resources/strings.json': { hi: 'Hi', bye: 'Bye', name: 'Hi {name}', bold: '<b>Hi</b>' },
  'other/package.json': { name: 'other' },
  'other/resources/strings.json': { hi: 'Hi from other' },
  'other/index.ts': `import type { t } from '@callerinfo/runtime';
    export const call = (lookup: any, ...args: unknown[]) => lookup(...args);
    export const typed = (lookup: typeof t) => lookup('hi');`,
};

const appWith = (code, more) => project({ ...FILES, 'src/main.tsx': `${HEAD}\n${code}`, ...more });

describe.each(['eager', 'used', 'split'])('under %s', (load) => {
  test.each([
    [`export default keys.map(t);`, ['Hi', 'Bye']],
    [`export default Array.from(keys, runtime.t);`, ['Hi', 'Bye']],
    [`export default 'hi, bye'.replace(/[a-z]+/g, t);`, 'Hi, Bye'],
    [`export default keys.map(rich);`, [['Hi'], ['Bye']]],
    [`export default call(t, 'name', { name: 'you' });`, 'Hi you'],
    [`export default call(rich, 'bold', { b: (items: any) => ({ items }) });`, [{ items: ['Hi'] }]],
    [`const locals: Record<string, any> = { t }; export default locals.t('hi');`, 'Hi'],
    [
      `const res: any = JSON.parse('{"locals":{}}'); res.locals.t = t; export default res.locals.t('hi');`,
      'Hi',
    ],
    [`const alias = t; export default call(alias, 'hi');`, 'Hi'],
    [`export default call(call(() => t), 'hi');`, 'Hi'],
    [`export default call(call(() => { return { tr: t }; }).tr, 'hi');`, 'Hi'],
    [`export default call((JSON.parse('null') ?? t) as any, 'hi');`, 'Hi'],
    [`export default call(keys.length > 9 ? String : t!, 'hi');`, 'Hi'],
    [`export default [t].map((one) => call(one, 'hi'));`, ['Hi']],
    [`export default call(t.bind(null, 'hi'));`, 'Hi'],
    [`export default call(t.bind(null), 'hi');`, 'Hi'],
    [`export default call((lookup = t) => call(lookup, 'hi'));`, 'Hi'],
    [`export default call(({ lookup = t }) => call(lookup, 'hi'), {});`, 'Hi'],
    [`class Page { t = t; } export default call((page: any) => page.t('hi'), new Page());`, 'Hi'],
    [
      `const h = (f: any, props: any) => f(props), A = (props: any) => props.t('hi'); export default <A t={t} />;`,
      'Hi',
    ],
    [`const make = () => call((f: any) => f, t); export default make() === make();`, true],
    // A call that is filled brings its own texts.
    [`export default typed(t);`, 'Hi from other'],
    [
      `export default call(t, 'hi', {}, runtime.createResources({ en: { hi: 'Given' } }));`,
      'Given',
    ],
  ])('%s', (code, expected) => {
    const app = appWith(code, { 'package.json': { name: 'app', callerinfo: { load } } });
    expect(app.run('src/main.tsx').default).toEqual(expected);
    expect(app.diagnostics).toEqual([]);
  });
});

test('an object that another package calls gives that package its own texts, as before', () => {
  const app = appWith(`export const helpers = { t };`, {
    'other/use.js': `import { helpers } from '../src/main'; export default helpers.t('hi');`,
  });
  expect(app.run('other/use.js').default).toBe('Hi from other');
  // The same once it is compiled.
  app.write({
    'dist/main.js': app.compile('src/main.tsx').code,
    'other/use.js': `import { helpers } from '../dist/main.js'; export default [helpers.t('hi'), Object(helpers).t('hi')];`,
  });
  expect(app.run('other/use.js').default).toEqual(['Hi from other', 'Hi']);
});

test('the index that map passes is no count', () => {
  const app = appWith(`export default ['tins', 'tins', 'tins'].map(t);`, {
    'package.json': { name: 'app', callerinfo: { syntax: 'vue-i18n' } },
    'resources/strings.json': { tins: 'none | one | many' },
  });
  expect(app.run('src/main.tsx').default).toEqual(['one', 'one', 'one']);
});

test.each([
  `export { t }; export const tr = t; export default t;`,
  `exports.t = t; module.exports = { t, rich }; module.exports.tr = t;`,
  `Object.defineProperty(exports, 't', { get: function () { return runtime.t; } });`,
  `export const same = [t === rich, typeof t, t.name]; expect(1).toBe(t); useMemo(() => 1, [t]);`,
  `// callerinfo-skip\nkeys.map(t);`,
])('leaves %s alone', (code) => {
  expect(appWith(code).summary('src/main.tsx')).toMatchObject({ sites: [] });
});

test('a bundler still drops an object with t that nothing uses', async () => {
  const app = appWith(`const unused = { t }; export default 1;`);
  const esbuild = nativeRequire('esbuild');
  const { outputFiles } = await esbuild.build({
    absWorkingDir: app.root,
    entryPoints: ['src/main.tsx'],
    bundle: true,
    write: false,
    plugins: [nativeRequire('@callerinfo/babel-plugin/esbuild')()],
  });
  await esbuild.stop();
  expect(outputFiles[0].text).not.toMatch(/unused|handedOn/);
});

test('a package without resources keeps the warning, and imports no tables', () => {
  const app = appWith(`keys.map(t);`, { resources: null });
  expect(app.summary('src/main.tsx')).toMatchObject({
    sites: [],
    diagnostics: [{ code: 'lost-caller', message: expect.stringMatching(/passed as a value/) }],
  });
});

test.each([
  [`keys.map(t);`, { kind: 'exact', names: ['hi', 'bye'] }],
  [`others.map(t);`, { kind: 'open', subject: 'keys' }],
  [`// callerinfo-reads hi, bye\nothers.map(t);`, { kind: 'declared', names: ['hi', 'bye'] }],
  [`const title = (lookup: any) => lookup('hi'); title(t);`, { kind: 'exact', names: ['hi'] }],
])('the read of %s', (code, read) => {
  expect(appWith(code).summary('src/main.tsx').sites).toMatchObject([
    { action: 'hand-on', reads: [read] },
  ]);
});

test('texts that are mapped at the top of a module get the advice that a call gets', () => {
  const app = appWith(`export const all = keys.map(t);`, {
    'resources/strings.fr.json': { hi: 'Salut' },
  });
  expect(app.summary('src/main.tsx').diagnostics).toMatchObject([
    { code: 'advice', message: expect.stringMatching(/looked up once/) },
  ]);
});

test.each([
  [
    'A.vue',
    `<script setup>import { t } from '@callerinfo/runtime'; const props = defineProps({ f: { default: () => t } }); const use = (o) => o.t('hi');</script><template><p>{{ ['hi'].map(t)[0] }} {{ use({ t }) }} {{ props.f('hi') }}</p></template>`,
    'Hi Hi Hi',
  ],
  [
    'A.vue',
    `<script>import { t } from '@callerinfo/runtime'; export default { methods: { t }, render() { return this.t('hi'); } };</script>`,
    'Hi',
  ],
  [
    'A.svelte',
    `<script>import { t } from '@callerinfo/runtime'; const Inner = (to, props) => to.push(props.t('hi'));</script><p><Inner {t} /></p>`,
    'Hi',
  ],
])('in the markup of %s', async (file, source, text) => {
  expect(await render(file, source, '{}', FILES)).toEqual({ texts: [text], warnings: [] });
});

describe('a component that a file of stories names', () => {
  const diagnosticsOf = (story, fallback = '') =>
    project({
      'label.jsx': `import { callerResources, resources } from '@callerinfo/runtime';
        export const Label = ({ id, from = callerResources(${fallback}) }) => from.string(id);`,
      'a.stories.tsx': `import { Label } from './label';\n${story}`,
    })
      .summary('a.stories.tsx')
      .diagnostics.map(({ code, line, message }) => [
        code,
        line,
        /render: \(args\) => <Label/.test(message),
      ]);

  test.each([
    [`export default { component: Label };`, 'lost-caller'],
    [`const meta = { component: Label } satisfies object; export default meta;`, 'lost-caller'],
    [
      `export default { component: Label }; export const A = { render: () => <Label id="a" /> };`,
      'advice',
    ],
  ])('is reported in %s', (story, code) => {
    expect(diagnosticsOf(story)).toEqual([[code, 2, true]]);
  });

  test('is not reported with a render for all stories, or with a fallback', () => {
    expect(
      diagnosticsOf(`export default { component: Label, render: (args) => <Label {...args} /> };`),
    ).toEqual([]);
    expect(diagnosticsOf(`export default { component: Label };`, 'resources()')).toEqual([]);
  });
});
