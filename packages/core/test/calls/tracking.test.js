// The `track` option and `currentCaller()`.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { transform } = require('../support/appliers');
const { nativeRequire, plugin } = require('../support/babel');
const { build, fills, leaves, resultOf } = require('../support/cases');
const { project } = require('../support/project');

const HEAD = `$RUNTIME const now = (...all: unknown[]) => currentCaller(), report = now;
const log = { info: now, warn: now, child: () => log }, app = { log, logger: log };`;
const program = (body) => `${HEAD}\n${body}`;
const calls = (table) =>
  Object.fromEntries(
    table.map((call) => [call.replace('▸', ''), program(`export default ${call};`)]),
  );
const valueOf = (body, track = ['*.info', 'report'], config = undefined) => {
  const { app, entry } = build(program(body), { track });
  return resultOf(app, entry, config);
};

describe.each([
  [
    'report',
    ['▸report()', '(▸report as any)()'],
    ['now()', '({ report }).report()', '(0, report)()'],
  ],
  ['log.info', ['log.▸info()', `log['info']▸()`, 'log?.▸info()'], ['app.log.info()', 'log.warn()']],
  ['log.*', ['log.▸warn()', `log['in' + 'fo']▸()`], ['app.log.info()', 'log.info.call(log)']],
  [
    '*.info',
    ['app.log.▸info()', 'log.child().▸info()', '[log][0].▸info()'],
    ['((info) => info())(now)'],
  ],
  ['*.logger.*', ['app.logger.▸warn()'], ['app.log.warn()', '((logger) => logger.warn())(log)']],
  [
    'this.#f',
    ['new (class { #f = now; at = this.▸#f(); })().at'],
    ['new (class { f = now; at = this.f(); })().at'],
  ],
])('the pattern %s', (pattern, matched, others) => {
  fills(calls(matched), { track: [pattern] });
  leaves(calls(others), { track: [pattern] });
});

describe('a tracked call', () => {
  fills(
    {
      ...calls([
        'log.▸info<string>(1,)',
        'log.▸info?.<string>()',
        'log!.▸info!()',
        'app?.log!.▸info!()',
        '(app?.log.▸info)()',
        'app.log.child?.().▸info()',
        'log.▸info`a${1}`',
        '▸report`a`',
        'log\n  // (\n  .▸info /* ( */ (\n)',
      ]),
      'right after a keyword': program(`export default (() => { return[log][0].▸info(); })();`),
      'after a line without a semicolon': program(
        `let at\nlog?.info()\nat = log.▸info()\nexport default at`,
      ),
      'on super': program(
        `class A { info() { return now(); } } class B extends A { f() { return super.▸info(); } } export default new B().f();`,
      ),
      'with await in it': program(`export default (async () => (await app).log.▸info(await 1))();`),
      'in a template that new is applied to': program(
        `const o = { info() { const at = now(); return class { at = at; }; } }; export default new o.▸info\`a\`().at;`,
      ),
      'with an element as its last value': {
        'src/main.tsx': program('const h = () => 1; export default log.▸info`${<a />}`;'),
      },
      'in JSX': {
        'src/main.tsx': program(
          `const h = (_, props) => props.at; export default <a at={log.▸info()} />;`,
        ),
      },
    },
    { track: ['*.info', 'report'] },
  );

  test('has its site only after its arguments, and only until it returns or throws', async () => {
    const body = `const seen = []; const see = () => void seen.push(now().line);
      const outer = { info(...all) { see();
        try { inner.info(); } catch { see(); } } }, inner = { info() { see(); throw 1; } };
      outer.info(see()); see(); export default seen;`;
    expect(await valueOf(body)).toEqual([0, 6, 5, 6, 0]);
  });

  test('does not keep it past an await, or into a generator', async () => {
    const body = `const a = { async info() { const before = now().known; await 0; return [before, now().known]; } };
      const g = { *info() { yield now().known; } };
      export default Promise.all([a.info(), now().known, g.info().next().value]);`;
    expect(await valueOf(body)).toEqual([[true, false], false, false]);
  });

  test('that is annotated too gets one site in both ways', async () => {
    const body = `const o = { info(a, at = caller()) { return at.known && at === now(); } };
      const v = { /** @caller rest */ info(strings, ...rest) { return this === v && takeCaller(rest) === now(); } };
      export default [o.info(), o?.info(...[1]), v.info\`\${1}\`];`;
    expect(await valueOf(body)).toEqual([true, true, true]);
  });

  test('that is conditional is removed, with the tracked calls in it', async () => {
    const body = `let n = 0; const o = { /** @conditional DEBUG */ info(a) { n++; } }, p = { info() { n++; } };
      o.info(p.info()); export default n;`;
    expect(await valueOf(body)).toBe(0);
  });

  test('of something else than a function throws as it does without us, after its arguments', async () => {
    const body = `let n = 0, message; try { app.info(n++); } catch (error) { message = String(error); } export default [n, message];`;
    expect(await valueOf(body)).toEqual([1, 'TypeError: app.info is not a function']);
  });

  test('has no frame of ours between it and its callee', async () => {
    const body = `const o = { info: () => new Error().stack.split('\\n')[2] };
      export default (async () => [o.info(), o.info(await 1)])();`;
    for (const frame of await valueOf(body)) expect(frame).toMatch(/src.main\.ts:\d/);
  });

  test.each([
    'o.info(await 1);',
    'if (o) o.info(await 1)\nelse;',
    'const kept = o.info(await 1);',
    'return [o.info(await 1), o.info(await 2)];',
    'o.info(await 1); function f() {}',
    '{o.info`${await 1}`}',
  ])('leaves its site when it throws after an await: %s', async (statement) => {
    const body = `const o = { info(...all) { throw now().known; } };
      export default (async () => { try { ${statement} } catch (known) { return [known, now().known]; } })();`;
    expect(await valueOf(body)).toEqual([true, false]);
  });

  test('gets the strings of a template as they were', async () => {
    const body = `const o = { info: (strings) => strings }, f = () => o.info\`\\n\`; export default [f() === f(), f().raw[0]];`;
    expect(await valueOf(body)).toEqual([true, '\\n']);
  });

  test('is still a call for a minifier when it is lowered to ES5', async () => {
    const body = `console.log('secret', now()); console.log(); export default [log.info(1).line, log.info().line, log.child().info().line, now().line];`;
    const [track, config] = [['console.log', '*.info'], { targets: { ie: '11' } }];
    const { app, entry } = build(program(body), { track });
    const minify = { compress: { drop_console: true } };
    const { code } = await nativeRequire('terser').minify(app.compile(entry, config).code, minify);
    expect(code).not.toMatch(/console|secret/);
    expect(app.write({ 'dist/main.js': code }).run('dist/main.js').default).toEqual([3, 3, 3, 0]);
  });

  test('still runs when it is lowered to ES5', async () => {
    const body = `export default [app?.log.child?.().info(...[1])?.line, log.child()?.info?.(...[1]).line];`;
    expect(await valueOf(body, ['*.info', '*.child'], { targets: { ie: '11' } })).toEqual([3, 3]);
  });
});

test('a wrapper that hides its caller gets advice', async () => {
  const { app, entry, mark } = build(
    program(`class Wrapper { info() { return log.▸info(); } pay() { return log.info(); } }
      function info() { return log.info(); } export default new Wrapper().info();`),
    { track: ['*.info'] },
  );
  expect(await resultOf(app, entry)).toMatchObject(mark);
  expect(app.diagnostics).toMatchObject([
    { code: 'advice', column: mark.column, message: expect.stringContaining('callerinfo-skip') },
  ]);
});

test('what only looks like a call stays as it is written', () => {
  const app = project({}, { track: ['*.*', 'eval', 'require', 'Date', 'f'] });
  const code = `eval('a'); require(name); require.resolve('a'); $inspect.trace(); jest.mock('a'); module.hot.accept(); new Date(); with (o) f();
    // callerinfo-skip
    console.log();`;
  expect(app.edit('main.js', { sourceType: 'script' }, code)).toBe(code);
  expect(app.edit('main.mjs', {}, `import.meta.glob('*');`)).toBe(`import.meta.glob('*');`);
});

test('installed packages and the runtime are not tracked', () => {
  const code = 'console.warn(1);';
  const app = project(
    {
      'node_modules/kit/package.json': { name: 'kit', callerinfo: {} },
      'linked/package.json': { name: '@callerinfo/runtime' },
    },
    { track: ['console.*'] },
  );
  expect([app.edit('node_modules/kit/a.js', {}, code), app.edit('linked/a.js', {}, code)]).toEqual([
    code,
    code,
  ]);
  expect(app.edit('a.js', {}, code)).toContain('_enter(');
});

test('copies of the runtime share the site, and package.json can hold the option', () => {
  const app = project({
    'package.json': { name: 'app', callerinfo: { plugin: { track: ['where'] } } },
    'node_modules/kit/index.js': `exports.where = require('@callerinfo/runtime').currentCaller;`,
    'main.js': `const { where } = require('kit');\nconsole.log(String(where()));`,
  });
  const copy = app.path('node_modules/kit/node_modules/@callerinfo/runtime');
  fs.cpSync(fs.realpathSync(app.path('node_modules/@callerinfo/runtime')), copy, {
    recursive: true,
  });
  app.write({ 'out.js': app.edit('main.js') });
  expect(execFileSync(process.execPath, [app.path('out.js')], { encoding: 'utf8' })).toBe(
    'app/main.js:2:20\n',
  );
});

test.each([
  [''],
  ['*'],
  ['a.*.b'],
  ['console.log()'],
  ['con*'],
  ['a..b'],
  ['.info'],
  ['a?.b'],
  ['a b'],
  ['#a'],
  ['**.a'],
  [1],
  [null],
])('the pattern %j is an error that shows the valid forms', (pattern) => {
  expect(() => transform('', 'main.js', { track: ['report', pattern] })).toThrow(
    /in the option track is no pattern.*"report".*"console.log".*"console.\*".*"\*.info".*"\*.logger.\*"/,
  );
});

test('React Compiler still compiles a component with tracked calls, and they still run', () => {
  const { app, entry } = build(
    {
      'src/main.jsx': `$RUNTIME import { createElement as h } from 'react'; import { renderToString } from 'react-dom/server';
        const log = { info: (text) => text + currentCaller().line };
        function A({ req, text }) { const a = req.log.info(text), b = req.none?.log.info(text);
          return <b onClick={() => req.log.info?.(a)}>{a}{b}{log.info('y')}</b>; }
        export default renderToString(<A req={{ log }} text="x" />);`,
    },
    { track: ['*.info'] },
  );
  app.link(
    'node_modules/react-dom',
    require.resolve('react-dom/package.json').replace(/.package.json$/, ''),
  );
  const compiler = [
    nativeRequire.resolve('babel-plugin-react-compiler'),
    { panicThreshold: 'all_errors' },
  ];
  const plugins = [compiler, [plugin, app.options]];
  expect(app.transform(entry, { plugins }).code).toMatch(/const \$ = _c\(\d+\);/);
  expect(app.run(entry, { plugins }).default).toBe('<b>x3<!-- -->y4</b>');
});

test('React Compiler also takes awaited arguments, hooks, counters, caught errors, chains and removed calls', () => {
  const { app, entry } = build(
    {
      'src/main.jsx': `import { useId } from 'react'; import { log } from './log';
        /** @conditional DEBUG */ function debug() {}
        export function A({ req }) { debug(log); log.info(useId()); const a = req.log?.info().text; log.info\`a\`;
          for (let i = 0; i < 3; i++) log.info(i)
          const save = async () => { try { await req.save(); log.info('saved'); } catch (error) { if (error) log.info(error); else req.take(log.info(error)); } };
          return <b onBlur={save} onClick={async () => { log.info(await a); const b = log.info(await a); req.take(b); }}>{a}</b>; }`,
      'src/log.js': 'export const log = {};',
    },
    { track: ['*.info'] },
  );
  const compiler = nativeRequire.resolve('babel-plugin-react-compiler');
  const plugins = [
    [compiler, { panicThreshold: 'all_errors' }],
    [plugin, app.options],
  ];
  expect(app.transform(entry, { plugins }).code).toMatch(/const \$ = _c\(\d+\);/);
});
