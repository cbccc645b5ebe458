// Generated call shapes behave the same with and without the plugin, apart from what it injects.
const fc = require('fast-check');
const vm = require('node:vm');
const { nativeRequire } = require('../support/babel');
const { project } = require('../support/project');

const HEAD = `'use strict';
const { caller, callerLine, takeCaller } = require('@callerinfo/runtime');
const step = (n) => (log.push(n), n);
const entered = (self, name, at, ...args) => (sites.push(at.known), log.push([name, self?.id, ...args]), o);
function f(a, b, at = caller(), line = callerLine()) { return entered(this, 'f', at, a, b); }
/** @caller args */
function v(a, ...args) { return entered(this, 'v', takeCaller(args), a, args); }
class Base { constructor(a, b, at = caller()) { entered(this, 'Base', at, a, b); } }
class Sub extends Base { constructor(a, ...rest) { super(step(a)); log.push([rest, arguments.length]); } }
class Thing { id = 'o'; m(a, b, at = caller()) { entered(this, 'm', at, a, b); return this; } get self() { step('get'); return this; } }
const o = new Thing(), api = { id: 'api', f, v };
let none; none = undefined; if (log.length) none = o;
`;

const { call } = fc.letrec((tie) => {
  const value = fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    fc.nat(99).map((n) => `step(${n})`),
    fc.constantFrom('undefined', 'null', 'void step(-1)', `(step('a'), 'b')`),
    tie('call').map((inner) => `typeof (${inner})`),
  );
  // At most two values, so that none lands on a marked parameter by accident.
  const args = fc.oneof(
    fc.array(value, { maxLength: 2 }).map((all) => all.join(', ')),
    fc.array(value, { maxLength: 2 }).map((all) => `...[${all}]`),
    fc.tuple(value, value).map(([a, b]) => `...[${a}], ${b}`),
    fc.tuple(value, fc.array(value, { maxLength: 1 })).map(([a, b]) => `${a}, ...new Set([${b}])`),
  );
  const shape = fc.constantFrom(
    ...[
      'f',
      'v',
      'api.f',
      'api.v',
      `api['f']`,
      '(0, api.f)',
      '(api.f)',
      'f?.',
      'api?.v',
      'o.m',
      'o.self.m',
      'o?.self.m?.',
      'none?.m',
      'o.m(1).m',
      '(step(0), o).m',
      'new Base',
      'new Sub',
    ].map((callee) => (list) => `${callee}(${list})`),
    ...['f', 'v', 'o.m'].flatMap((callee) => [
      (list) => `${callee}.call(api, ${list})`,
      (list) => `${callee}.apply(api, [${list}])`,
    ]),
  );
  // What only the applier for text has to find its way around.
  const gap = fc.constantFrom('', '', ' ', '\n', '/* ), */', ' // (,\r\n');
  const spaced = fc
    .tuple(gap, args, fc.boolean(), gap)
    .map(([before, list, comma, after]) => before + list + (list && comma ? ',' : '') + after);
  return { call: fc.tuple(shape, spaced).map(([write, list]) => write(list)) };
});

function run(code) {
  const [log, sites] = [[], []];
  vm.compileFunction(code, ['require', 'log', 'sites'])(nativeRequire, log, sites);
  return { log, sites };
}

test('results and the order of effects stay the same, and compiling twice changes nothing', () => {
  const app = project({});
  const compile = (code) => app.transform('main.js', { sourceType: 'script' }, code).code;
  let filled = 0;
  fc.assert(
    fc.property(fc.array(call, { minLength: 3, maxLength: 6 }), (calls) => {
      const source = HEAD + calls.map((one) => `log.push(typeof (${one}));`).join('\n');
      const compiled = compile(source);
      const [before, after] = [run(source), run(compiled)];
      expect(after.log).toEqual(before.log);
      expect(after.sites).toEqual(before.sites.map(() => true));
      expect(compile(compiled)).toBe(compiled);
      const edited = app.edit('main.js', { sourceType: 'script' }, source);
      expect(run(edited)).toEqual(after);
      filled += after.sites.length;
    }),
    { seed: 20261220, numRuns: 150 },
  );
  expect(filled).toBeGreaterThan(500);
});

test.each([
  ['as it is', { node: '20' }],
  ['lowered to ES5', { ie: '11' }],
])('output with only literals in it compiles to itself, %s', (_name, targets) => {
  const app = project({
    'main.js': `import { callerLine, argumentText } from '@callerinfo/runtime';
      export async function f(a, line = callerLine(), text = argumentText(a)) { return [line, text]; }
      /** @callerFile file */ export function g(a = 1, file) {}
      export class A { constructor(line = callerLine()) {} } export class B extends A { x = 1; }
      f(1); g(); new B();`,
  });
  const once = app.compile('main.js', { targets }).code;
  expect(app.transform('main.js', {}, once).code).toBe(
    app.transform('main.js', { plugins: [] }, once).code,
  );
});
