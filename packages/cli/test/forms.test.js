// `sites` and `check` on tracked calls, properties, elements, templates and overrides.
const path = require('node:path');
const { attempt, ROOT } = require('../../../tests/support/commands');
const { cli, json, project } = require('./support');

const KIT = `import { caller, callerResources } from '@callerinfo/runtime';
export function Label({ id, from = callerResources() }: { id?: string; from?: unknown }) { return null; }
/** @caller values */
export function sql(strings: unknown, ...values: unknown[]) {}
export class Base { info(text?: string, at = caller()) {} }
export class Quiet extends Base { info(text?: string) { super.info(text); } }
export interface Props { id?: string;
/** @caller */ at?: unknown }
export function Box(props: Props) { return null; }`;
const tracking = (...track) => ({ name: 'shop', callerinfo: { plugin: { track } } });

test('sites says what each form gets', () => {
  const root = project({
    'package.json': tracking('console.*', '*.warn'),
    'kit.ts': KIT,
    'main.tsx': `import { Label, Quiet, sql } from './kit';
<Label id="a" />;
sql\`a\`;
new Quiet().info('a');
console.warn(1);`,
  });
  expect(cli('sites', root).stdout).toBe(`kit.ts:6:63 Base.info (kit.ts:5)
  argument 2: what the override was given
main.tsx:2:2 Label (kit.ts:2)
  "from" in argument 1: the resources of shop
  may read anything
main.tsx:3:1 sql (kit.ts:4)
  last argument: shop/main.tsx:3:1
main.tsx:4:13 Quiet.info (kit.ts:6)
  argument 2: shop/main.tsx:4:13
main.tsx:5:9 track "console.*", "*.warn"
  currentCaller(): shop/main.tsx:5:9
5 sites, 2 files read
`);
});

test('check names a pattern that matches nothing, unless a sibling does or it sees only a part', () => {
  const root = project({
    'package.json': tracking('*.info', '*.fatal', 'log.warn', 'report', 'note'),
    'main.js': `app.log.info(); app.log.warn(); note();`,
  });
  const { findings } = json('check', root);
  expect(findings.map(({ severity, message }) => [severity, message.split(' ')[0]])).toEqual([
    ['warning', '"log.warn"'],
    ['warning', '"report"'],
  ]);
  expect(json('check main.js', root).findings).toEqual([]);
});

test('check finds each form where only the checker can', () => {
  const lines = [
    `import { Box, Label, type Props, Quiet, sql } from './kit'; import { Published } from 'ui'; import { memo } from 'react';`,
    `declare function hide<T>(value: T): T extends (infer E)[] ? E : never; declare const props: Props;`,
    `const A = hide([] as (typeof Label)[]), B = memo(hide([] as (typeof Box)[])), C = hide([] as (typeof Published)[]);`,
    `<A id="a" />; // lost`,
    `A({ id: 'a' }); // lost`,
    `<B>a</B>; // lost`,
    `<C />; // lost`,
    `hide([] as (typeof Box)[])({}); // lost`,
    `hide([] as (typeof sql)[])\`a\`; // lost`,
    `hide([new Quiet()]).info(); // lost`,
    `<A from={1} />; <B {...props} />; hide([] as (typeof Box)[])(props); [props].push({}); <b />;`,
    `<Label />; <Box />; <Published />; Box({}); sql\`a\`; new Quiet().info();`,
  ];
  const compilerOptions = { strict: true, module: 'preserve', jsx: 'preserve', types: [] };
  const root = project(
    {
      'package.json': tracking('*.info'),
      'tsconfig.json': { compilerOptions },
      'kit.ts': KIT,
      'main.tsx': lines.join('\n'),
      'node_modules/ui/package.json': { name: 'ui', dependencies: { '@callerinfo/runtime': '*' } },
      'node_modules/ui/index.js': `import { callerLine } from '@callerinfo/runtime'; export function Published({ line = callerLine() }) {}`,
      'node_modules/ui/index.d.ts': `export declare function Published({ line }: { line?: number }): null;`,
    },
    Object.fromEntries(
      ['typescript', 'react', '@types'].map((name) => [
        name,
        path.join(ROOT, 'node_modules', name),
      ]),
    ),
  );
  expect(json('check', root).findings.map(({ line, code }) => `${line} ${code}`)).toEqual(
    lines.flatMap((line, index) => (line.endsWith('// lost') ? `${index + 1} unseen-call` : [])),
  );
});

test('check and sites know of @trackCaller, callerUrl and t as a value', () => {
  const lines = [
    `import { callerUrl, t } from '@callerinfo/runtime';`,
    `/** @trackCaller */ function note() {}`,
    `const load = (url = callerUrl()) => url, hide = <T,>(value: T) => value as T extends never ? never : T;`,
    `note(); load(); hide({ t }).t('a');`,
    `hide([] as (typeof note)[])[0](); // lost`,
  ];
  const root = project(
    {
      'tsconfig.json': { compilerOptions: { strict: true, module: 'preserve', types: [] } },
      'resources/strings.json': { a: 'A' },
      'main.ts': lines.join('\n'),
    },
    { typescript: path.join(ROOT, 'node_modules/typescript') },
  );
  expect(json('check', root).findings.map(({ line, code }) => `${line} ${code}`)).toEqual([
    '5 unseen-call',
  ]);
  expect(json('sites', root).sites).toMatchObject([
    { action: 'track', patterns: [], declaration: { name: 'note' } },
    { action: 'fill', arguments: [{ kind: 'callerUrl' }] },
    { action: 'hand-on', reads: [{ kind: 'open' }] },
  ]);
});

test('sites shows which call links the whole tables under "load": "used"', () => {
  const root = project({
    'package.json': { name: 'shop', callerinfo: { load: 'used' } },
    'resources/strings.json': { a: 'A', b: 'B' },
    'main.js': `import { t } from '@callerinfo/runtime';\nt(x ? 'a' : 'b');\nt(x);`,
  });
  expect(cli('sites', root).stdout.match(/^(main.js:\d| {2}[tl].*)/gm)).toEqual([
    'main.js:2',
    '  takes "a", "b"',
    'main.js:3',
    expect.stringMatching(/^ +links the whole tables/),
  ]);
  expect(cli('check', root).stdout).toMatch(
    /^main.js:3:3: warning: 1 read is open, .* all 2 texts/,
  );
});

test('under strict, check lists each broken text, and still reads the source', () => {
  const root = project({
    'package.json': { name: 'shop', callerinfo: { strict: true } },
    'resources/strings.json': { a: 'A', b: 'B', c: 'C' },
    'resources/strings.fr.json': { a: '{x}', b: '{y}' },
    'main.js': `import { t } from '@callerinfo/runtime';\nt('d');`,
  });
  const { status, stdout } = cli('check --json', root);
  expect([
    status,
    JSON.parse(stdout).findings.map(({ severity, code }) => `${severity} ${code}`),
  ]).toEqual([
    1,
    ['error placeholders', 'error placeholders', 'warning untranslated', 'error missing-key'],
  ]);
});

test('while a read is open, a key that a string spells is not listed as unused', () => {
  const unusedWith = (call) => {
    const root = project({
      'package.json': { name: 'shop' },
      'resources/strings.json': { home: 'Home', gone: 'Gone' },
      'menu.js': `export default [{ label: "it's", key: 'home' }];`,
      'main.js': `import { t } from '@callerinfo/runtime';\n${call}`,
    });
    const { findings } = JSON.parse(cli('check --unused --json', root).stdout);
    return findings.flatMap(({ keys = [] }) => keys);
  };
  expect(['export default (item) => t(item.key);', ''].map(unusedWith)).toEqual([
    ['gone'],
    ['home', 'gone'],
  ]);
});

test("controls in a file's name reach no terminal, from the command or from a build", () => {
  const name = 'a\x1b[2J\u202e';
  const root = project({
    'package.json': { name: 'shop' },
    [`resources/${name}.json`]: { a: '{' },
    [`${name}kit.js`]: `/** @caller at */ export function log(at) {}`,
    [`${name}warns.js`]: `import { t } from '@callerinfo/runtime'; import { log } from './${name}kit.js'; log(); [].map(log); t('b');`,
    [`${name}fails.js`]: `import { caller } from '@callerinfo/runtime'; caller();`,
    'build.cjs': `const { transform } = require(${JSON.stringify(path.join(ROOT, 'packages/babel-plugin'))} + '/dist/transform.js');
      const fs = require('node:fs');
      for (const file of fs.readdirSync('.').filter((one) => one.endsWith('s.js'))) {
        try { console.log(...transform(fs.readFileSync(file, 'utf8'), file).warnings); } catch (error) { console.log(error.message); }
      }`,
  });
  const commands = ['build', 'check', 'sites'].flatMap((one) => [one, `${one} --json`]);
  const results = [...commands.map((one) => cli(one, root)), attempt('node build.cjs', root)];
  for (const { stdout, stderr } of results) {
    expect(stdout + stderr).toMatch(/a\\u.*1b.*202e/i);
    expect([...(stdout + stderr)].filter((one) => '\x1b\u202e'.includes(one))).toEqual([]);
  }
});

test('check takes a tag that is held in a variable, and a long chain', () => {
  const root = project({
    'tsconfig.json': { compilerOptions: { strict: true, jsx: 'preserve', types: [] } },
    'main.tsx': `import { caller } from '@callerinfo/runtime';
      declare global { namespace JSX { interface IntrinsicElements { h1: {} } } }
      const where = (at = caller()) => String(at), Tag = 'h1';
      export default [<Tag />, where()${" + ''".repeat(5000)}];`,
  });
  expect(cli('check', root)).toMatchObject({ status: 0, stderr: '' });
});
