// What we add has to fit the code around it, and the tools that come after us.
const fs = require('node:fs');
const vm = require('node:vm');
const { transform } = require('../support/appliers');
const { nativeRequire, plugin, presets } = require('../support/babel');
const { withEsbuild } = require('../support/hosts');
const { project } = require('../support/project');

const LOG = `/** @caller at */ export function log(message, at) { return at; }`;
const TEXTS = { 'resources/strings.json': { a: 'A' } };

/** Each gives a file's output with nothing else compiled. */
const APPLIERS = Object.entries({
  plugin: (app, file, config) => app.transform(file, config).code,
  text: (app, file, config) => app.edit(file, config),
});

describe.each(APPLIERS)('%s', (_applier, compile) => {
  test.each([
    `'use client';\n`,
    `'use client'\n\n/* @jsx h */\n`,
    `#!/usr/bin/env node\n`,
    `/*! licence */ 'use strict'; // why\n`,
    ``,
  ])("a library's first function keeps its tag after %j", (head) => {
    const app = project({
      'kit.js': `${head}${LOG}\nlog('own');`,
      'main.js': `import { log } from './dist/kit.js'; export default log('theirs');`,
    });
    app.write({ 'dist/kit.js': compile(app, 'kit.js').replace(/^#!.*/, '') });
    expect(app.run('main.js').default).toMatchObject({ file: 'main.js', line: 1 });
  });

  test.each([
    `import type { Log } from './types'; const { t } = require('@callerinfo/runtime'); module.exports = t('a');`,
    `import typeof Log from './types'; import { type A } from './types'; export type B = A;
     /** @caller at */ function f(at) { return at.known && 'A'; } module.exports = f();`,
  ])('a CommonJS file that imports only types gets no import: %s', (source) => {
    const app = project({ ...TEXTS, 'main.js': source });
    const output = compile(app, 'main.js', { parserOpts: { plugins: ['flow'] } });
    app.write({ 'out.cjs': output.replace(/(import type|import \{ type|export type).*?;/g, '') });
    expect(nativeRequire(app.path('out.cjs'))).toBe('A');
  });

  test('a module that imports only types still gets one', () => {
    const app = project({
      'main.ts': `import type { A } from './a';\n/** @caller at */ function f(at?: A) {}\nf();`,
    });
    expect(compile(app, 'main.ts')).toMatch(/^import \{ site as _site \}/);
  });

  test.each([
    [`import { debug } from './debug'; debug(1);`, ['debug']],
    [
      `import * as all from './debug'; import more from './more'; all.debug(\`\${more}\`);`,
      ['debug', 'more'],
    ],
    [
      `import { debug } from './debug'; import More from './more'; debug(<More />);`,
      ['debug', 'more'],
    ],
    [
      `import { debug } from './debug'; import More from './more'; debug(1 as More, { More: 1 }.More);`,
      ['debug'],
    ],
    [
      `import { debug } from './debug'; import More from './more'; export const f = (More) => debug(More);`,
      ['debug'],
    ],
  ])('an import that only removed calls use outlives TypeScript: %s', async (source, expected) => {
    const app = project({
      'source.tsx': source,
      'seen.ts': `export const seen = [];`,
      'debug.ts': `import { seen } from './seen'; seen.push('debug'); /** @conditional DEBUG */ export function debug() { seen.push('called'); }`,
      'more.ts': `import { seen } from './seen'; seen.push('more'); export default class More {}`,
      'main.ts': `import './out'; export { seen as default } from './seen';`,
    });
    app.write({ 'out.tsx': compile(app, 'source.tsx') });
    expect((await withEsbuild(app, 'main.ts', {}, null)).result).toEqual(expected);
  });

  test('a file that is imported as text is not taken for the module', () => {
    const source = `import { log } from './log.js' with { type: 'text' }; log();
      (await import('./log.js', { with: { type: 'text' } })).log();`;
    const app = project({ 'log.js': LOG, 'main.js': source });
    expect(compile(app, 'main.js')).not.toContain('_at');
  });

  describe('after callerinfo-skip', () => {
    const HEAD = `import { log } from './log.js'; const page = { evaluate: (fn) => String(fn) };`;
    const sent = (body) => {
      const app = project({
        'log.js': LOG,
        'main.js': `${HEAD}\n${body}\nexport const after = log();`,
      });
      app.write({ 'dist/main.js': compile(app, 'main.js').replace('./log.js', '../log.js') });
      const { default: text, after } = app.run('dist/main.js');
      expect([after.known, app.summary('main.js').diagnostics]).toEqual([true, []]);
      return vm.runInNewContext(`(${text})()`);
    };
    const INNER = `/** @caller at */ function f(at) { return at ?? 'alone'; } [].map(f); return f();`;

    test.each([
      ['a statement', `// callerinfo-skip\nexport default page.evaluate(() => { ${INNER} });`],
      ['an argument', `export default page.evaluate(/* callerinfo-skip */ () => { ${INNER} });`],
      [
        'one in parentheses',
        `export default page.evaluate(/* callerinfo-skip */ (() => { ${INNER} }));`,
      ],
      [
        'a function',
        `// callerinfo-skip: runs in the page\n/** Doc. */\nfunction run() { ${INNER} }\nexport default page.evaluate(run);`,
      ],
      [
        'a link of a chain',
        `export default page\n// callerinfo-skip\n.evaluate(() => { ${INNER} });`,
      ],
      [
        'a function with more JSDoc',
        `/**\n * Sent.\n * callerinfo-skip\n */\nfunction run() { ${INNER} }\nexport default page.evaluate(run);`,
      ],
      [
        'a property',
        `const o = {\n// callerinfo-skip\nrun: () => { ${INNER} } };\nexport default page.evaluate(o.run);`,
      ],
    ])('%s runs outside its file', (_name, body) => expect(sent(body)).toBe('alone'));
  });
});

test('a callerinfo-skip with nothing after it gets advice', () => {
  const app = project({ 'main.jsx': `<p>\n{/* callerinfo-skip */}<b /></p>;` });
  expect(app.summary('main.jsx').diagnostics).toMatchObject([
    { code: 'advice', line: 2, column: 2 },
  ]);
});

test('an adapter leaves a file that it cannot parse to its host, and says so', async () => {
  const app = project({
    'tsconfig.json': { compilerOptions: { experimentalDecorators: true } },
    'main.ts': `const D = () => {};\nclass A { m(@D ...rest: unknown[]) {} }\nexport default A.name;`,
  });
  expect(await withEsbuild(app, 'main.ts')).toEqual({
    result: 'A',
    said: [expect.stringMatching(/main\.ts:2:16: Cannot parse this file/)],
  });
  await expect(withEsbuild(app, 'main.ts', {}, { diagnostics: 'error' })).rejects.toThrow(
    /Cannot parse/,
  );
});

test('a skipped constructor is not handed a site that it would not take out', () => {
  const app = project({
    'main.js': `class Base { /** @caller at */ constructor(at) { this.at = at; } }
      // callerinfo-skip
      class Sub extends Base { constructor(a, ...rest) { super(); this.rest = rest; } }
      export default { ...new Sub(1, 2) };`,
  });
  expect(app.run('main.js').default).toEqual({ at: undefined, rest: [2] });
});

describe('output that becomes CommonJS requires the CommonJS tables', () => {
  const files = {
    ...TEXTS,
    'main.js': `import { t } from '@callerinfo/runtime'; export default t('a');`,
  };
  const resultOf = (app, code) => {
    expect(code).toContain('.callerinfo/index.cjs');
    return nativeRequire(app.write({ 'out.cjs': code }).path('out.cjs')).default;
  };

  test('in a later pass of Babel', () => {
    const app = project(files);
    const first = () => ({ plugins: [plugin] });
    const env = [presets.env, { targets: { node: '20' }, modules: 'commonjs' }];
    const config = { plugins: [], passPerPreset: true, presets: [first, env] };
    expect(resultOf(app, app.transform('main.js', config).code)).toBe('A');
  });

  test('from esbuild without bundle', async () => {
    const app = project(files);
    await nativeRequire('esbuild').build({
      absWorkingDir: app.root,
      entryPoints: ['main.js'],
      outfile: 'built.js',
      format: 'cjs',
      plugins: [nativeRequire('@callerinfo/babel-plugin/esbuild')()],
    });
    expect(resultOf(app, fs.readFileSync(app.path('built.js'), 'utf8'))).toBe('A');
  });
});

test.each([
  [
    'a value named like an imported type',
    'a.ts',
    `import { Todo } from './types'; const Todo = 1;`,
  ],
  ['import defer', 'a.js', `import defer * as later from './types.js';`],
  ['import source', 'a.js', `import source wasm from './a.wasm';`],
  ['import assertions', 'a.js', `import data from './a.json' assert { type: 'json' };`],
  ['a script', 'a.cjs', `<!-- old\nvar await = 010; with (a) return await;`],
  ['a legacy decorator', 'a.ts', `class A { @a().b['c'] m(@inject() x) {} }`],
  [
    'TypeScript in a .js file',
    'a.js',
    `abstract class A { constructor(private a = 1 satisfies 1) {} }`,
  ],
  ['JSX in a .ts file', 'a.ts', `const a = <b c="d">e's</b>;`],
])('the text may hold %s, and is filled all the same', (_name, file, source) => {
  const app = project({ 'types.ts': 'export interface Todo {}' });
  expect(transform(source, app.path(file))).toMatchObject({ code: source, warnings: [] });
  const withCall = (args) => `/** @callerLine line */ function f(line) {} f(${args});\n${source}`;
  expect(transform(withCall(''), app.path(file)).code).toBe(withCall('1'));
});

test.each([
  ['an attribute', `'./a.snippet.js' with { type: 'text' }`, {}],
  ['the loader option', `'./a.snippet.js'`, { loader: { '.snippet.js': 'text' } }],
])('esbuild gets a file as it is when %s asks for its text', async (_name, from, options) => {
  const snippet = `${LOG}\nlog('never');`;
  const app = project({
    'a.snippet.js': snippet,
    'main.js': `import text from ${from}; export default text;`,
  });
  expect(await withEsbuild(app, 'main.js', options)).toEqual({ result: snippet, said: [] });
});
