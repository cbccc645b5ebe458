// The applier for text. That it makes the same programs as the plugin is checked by every other test.
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');
const { execFileSync } = require('node:child_process');
const { transform } = require('../support/appliers');
const { nativeRequire } = require('../support/babel');
const { withEsbuild } = require('../support/hosts');
const { project } = require('../support/project');

const LIB = `/** @callerLine line */ export function f(a, line) { return line; }
export class C { /** @callerLine line */ constructor(line) { this.line = line; } }
/** @argumentText text a */ export function quote(a, text) { return text; }
/** @caller at */ export function where(at) { return at; }
/** @conditional DEBUG */ export function debug() {}`;
const PURE = '/* @__PURE__ */ ';
const IMPORT = `import { f, C, quote, where, debug } from './lib.js';\n`;

function edited(code, file = 'main.js') {
  const app = project({ 'lib.js': LIB, [file]: code });
  const output = app.edit(file);
  expect(transform(code, app.path(file)).code).toBe(output);
  return output;
}

test('a file with nothing to fill comes back as it is, with no map', () => {
  const code = `\ufeffimport { g } from './g.js'\r\ng( 1 ,)  // no newline`;
  const app = project({ 'g.js': 'export function g() {}' });
  expect(transform(code, app.path('main.js'))).toEqual({
    code,
    map: null,
    dependencies: expect.arrayContaining([app.path('g.js'), app.path('package.json')]),
    warnings: [],
  });
});

test.each([
  [`f( 'a' )`, `f( 'a' , 2)`],
  [`f()`, `f(void 0, 2)`],
  [`f(/* ) */)`, `f(/* ) */void 0, 2)`],
  [`f(1, // one,\n)`, `f(1, // one,\n2)`],
  [`f((1) /* , */\r\n)`, `f((1) /* , */\r\n, 2)`],
  [`f(1, (undefined), 3)`, `f(1, (2), 3)`],
  [`f(1, void\n0)`, `f(1, 2\n)`],
  [`f ?. (f(1))`, `f ?. (f(1, 2), 2)`],
  [`new C`, `new C(2)`],
  [`new new function () { return C; }`, `new (new function () { return C; })(2)`],
  [`f(new (C))`, `f(new (C)(2), 2)`],
  [`quote(a +\n b)`, `quote(a +\n b, "a +\\n b")`],
  [`quote('\u2028</script>')`, `quote('\u2028</script>', "'\\u2028\\u003c/script>'")`],
  [`debug(\n1,\r\n2\n); x`, `void (0 && [debug]\n\r\n\n); x`],
  [`if (a) b;else(debug)()`, `if (a) b;else void (0 && [debug])`],
])('only the call changes, and no line moves: %j', (before, after) => {
  const around = (call) => `${IMPORT}\t${call} ;  /* “é” */\r\n\n`;
  expect(edited(around(before))).toBe(around(after));
});

test.each([
  [`f(...a,)`, `f(..._fill([...a,], 1, 2))`],
  [`f.apply(o, (a, b), 3)`, `f.apply(o, _fill((a, b), 1, 2), 3)`],
  [`f.apply(o,)`, `f.apply(o,_fill(void 0, 1, 2))`],
  [`f.apply()`, `f.apply(void 0, _fill(void 0, 1, 2))`],
  [`f.apply(o, new C)`, `f.apply(o, _fill(new C(2), 1, 2))`],
])('a list that is known only at run time is wrapped where it stands: %s', (before, after) => {
  expect(edited(IMPORT + before).split('\n')[1]).toBe(after.replace('_fill', `${PURE}_fill`));
});

test.each([
  ['nothing', ``, ``],
  ['a byte-order mark', `\ufeff`, ``],
  ['a shebang', `#!/usr/bin/env node\n`, ``],
  ['a directive', `'use client';\n`, ``],
  ['a directive without a semicolon', `'use client' `, `// why\n`],
  ['pragmas', `/*! licence */\n// @ts-nocheck\n'use strict';\n/** @jsx h */\n`, `// more\n`],
])('our declarations follow %s, on a line that was there', (_name, head, rest) => {
  const output = edited(`${head}${rest}${IMPORT}where();`);
  expect(output.slice(0, head.length)).toBe(head);
  expect(output.slice(head.length)).toMatch(/^;?import \{ site as _site \} from /);
  expect(output.slice(output.indexOf(rest + IMPORT))).toBe(`${rest}${IMPORT}where(${PURE}_at());`);
});

test('a rest pattern of a forwarding constructor keeps its lines', async () => {
  const app = project({
    'lib.js': LIB,
    'main.ts': `${IMPORT}class Sub extends C {
      constructor(...[
        a, b = f(),
      ]: any[] /* ) */
      ) /* { */ { super(); this.rest = [a, b]; }
    }
    export default { ...new Sub('a') };`,
  });
  const expected = { line: 8, rest: ['a', 4] };
  expect(app.run('main.ts').default).toEqual(expected);
  expect((await withEsbuild(app, 'main.ts')).result).toEqual(expected);
});

test('the map leads back to the input, and holds no folder', () => {
  const source = `${IMPORT}where(); const later = f(1) + after;`;
  const { code, map } = transform(source, project({ 'lib.js': LIB }).path('main.js'));
  const columnOf = (text) => text.split('\n')[1].indexOf('after');
  expect(columnOf(code)).not.toBe(columnOf(source));
  expect(originalPositionFor(new TraceMap(map), { line: 2, column: columnOf(code) })).toMatchObject(
    {
      source: 'main.js',
      line: 2,
      column: columnOf(source),
    },
  );
  expect(map.sourcesContent).toEqual([source]);
});

test('warnings are given back, or thrown with what was read', () => {
  const app = project({ 'lib.js': LIB });
  const run = (diagnostics) => transform(`${IMPORT}[1].map(f);`, app.path('a.js'), { diagnostics });
  expect(run('warn').warnings).toEqual([expect.stringMatching(/a\.js:2:9: f asks for[^]*> 2 \|/)]);
  expect(run('off').warnings).toEqual([]);
  expect(() => run('error')).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(/a\.js: f asks for.*\(2:9\)/),
      dependencies: expect.arrayContaining([app.path('lib.js')]),
    }),
  );
});

test.each([
  ['a syntax error', ['ok();\nlet = = 1;', 'a.js'], /a\.js: Unexpected token \(2:7\)\n[^]*> 2 \|/],
  ['an unknown option', ['', 'a.js', { defin: [] }], /unknown option "defin"/],
  ['a buffer', [Buffer.from(''), 'a.js'], /both as strings/],
  ['no name', [''], /both as strings/],
])('%s is refused with the cause', (_name, args, message) => {
  expect(() => transform(...args)).toThrow(message);
});

test('neither it nor an adapter loads Babel, apart from the parser', () => {
  const app = project({
    'lib.js': LIB,
    'resources/strings.json': { a: 'A' },
    'main.js': `${IMPORT}import { t } from '@callerinfo/runtime'; t('a'); [].map(f);`,
  });
  const [entry, ...adapters] = ['transform', 'esbuild', 'rollup', 'vite'].map((name) =>
    nativeRequire.resolve(`@callerinfo/babel-plugin/${name}`),
  );
  const script = `${JSON.stringify(adapters)}.forEach(require);
    const { code } = require(${JSON.stringify(entry)}).transform(fs.readFileSync('main.js', 'utf8'), 'main.js');
    console.log(code.includes('_from()'), Object.keys(require.cache).join().match(/(?<=@babel.)(parser|core|traverse|generator|types)/g).join());`;
  expect(String(execFileSync(process.execPath, ['-e', script], { cwd: app.root }))).toBe(
    'true parser\n',
  );
});
