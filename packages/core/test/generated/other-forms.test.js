// Generated tracked calls, properties, elements, templates and overrides behave the same with and
// without the plugin, apart from what it injects.
const fc = require('fast-check');
const vm = require('node:vm');
const { babel, nativeRequire, presets } = require('../support/babel');
const { project } = require('../support/project');

/** Each function logs its receiver and what was written, and notes whether it got its site. */
const HEAD = `'use strict';
const { caller, currentCaller, takeCaller } = require('@callerinfo/runtime');
const step = (n) => (log.push(n), strays.push(currentCaller().known), n);
const show = (value) => (typeof value === 'object' ? value?.id : typeof value === 'function' ? 'fn' : value);
function entered(self, name, at, args) { sites.push(at.known); log.push([name, self?.id, ...args.map(show)]); return o; }
function report(...args) { return entered(this, 'report', currentCaller(), args); }
function props({ at = caller(), ...rest } = {}) { return entered(this, 'props', at, Object.entries(rest).flat()); }
const Props = props, h = (type, given) => type(given ?? {});
/** @caller values */
function sql(strings, ...values) { const at = takeCaller(values); return entered(this, 'sql', at, [...strings.raw, ...values]); }
class Base {
  id = 'o';
  info(...args) { return entered(this, 'info', currentCaller(), args); }
  warn(a, b, at = caller()) { return entered(this, 'warn', at, [a, b]); }
  error(...args) { entered(this, 'error', currentCaller(), args); throw new RangeError(); }
  async fatal(...args) { entered(this, 'fatal', currentCaller(), args); await 0; step('later'); throw new RangeError(); }
  child(...args) { log.push(['child', this.id, ...args.map(show)]); return this; }
  get self() { log.push('get'); return this; }
  get gone() { log.push('gone'); }
}
class Heir extends Base { id = 'heir'; warn(a, ...rest) { log.push([rest.map(show), arguments.length]); return super.warn(a); } }
const o = new Base(), heir = new Heir(), api = { id: 'api', info: report, sql, props, Props }, none = globalThis.none;
class Main extends Base { id = 'main'; #info = report; async *run() {`;

const gap = fc.constantFrom('', '', '', ' ', '\n', '/* ?.( */', ' // ).\r\n');
const joined = (...parts) =>
  fc
    .tuple(...parts.map((one) => (typeof one === 'string' ? fc.constant(one) : one)))
    .map((all) => all.join(''));

const { call } = fc.letrec((tie) => {
  // Never `undefined`, which as the last argument of an override cannot be told from padding.
  const value = fc.oneof(
    { maxDepth: 2, depthSize: 'small' },
    fc.nat(99).map((n) => `step(${n})`),
    fc.constantFrom('null', 'await step(-1)', '(yield step(-2)) ?? 0'),
    joined('show(', tie('call'), ') ?? 0'),
  );
  const values = fc.array(value, { maxLength: 2 }).map((all) => all.join(', '));
  const list = joined('(', gap, fc.oneof(values, joined('...[', values, ']')), ')');
  const template = joined('`a\\n${', value, '}`');
  const dot = joined(gap, fc.constantFrom('.', '.', '?.'));
  const open = fc.constantFrom('', '', '?.');
  const link = fc.oneof(
    joined(dot, fc.constantFrom('self', 'self', 'self', 'gone')),
    joined(dot, fc.constantFrom('info', 'info', 'child', 'missing'), open, list),
    joined(open, `[(step('key'), 'child')]`, open, list),
  );
  const start = fc.constantFrom(
    'o',
    'o',
    'heir',
    'this',
    'none',
    '(step(0), o)',
    '(await o)',
    '(o?.self)',
    'super.self',
  );
  const receiver = joined(
    start,
    fc.array(link, { maxLength: 3 }).map((all) => all.join('')),
  );
  const method = joined(receiver, dot, fc.constantFrom('info', 'info', 'info', 'error'));
  const entries = fc.array(fc.oneof(joined('a: ', value), joined('...{ b: ', value, ' }')), {
    maxLength: 2,
  });
  const attributes = fc.array(
    fc.oneof(joined(' a={', value, '}'), joined(' {...{ b: ', value, ' }}')),
    { maxLength: 2 },
  );
  return {
    call: fc.oneof(
      {
        weight: 6,
        arbitrary: joined(method, open, list, fc.constantFrom('', '', '.self', '?.self.id')),
      },
      joined('(', method, ')', list),
      joined(
        fc.constantFrom(
          'report',
          'report?.',
          'super.info',
          'super.info?.',
          'this.#info',
          'this?.self.#info',
          'api.info',
          'await o.fatal',
        ),
        list,
      ),
      joined(
        fc.constantFrom('o.warn', 'heir.warn', 'heir?.self.warn?.', 'none?.warn', 'super.warn'),
        list,
      ),
      joined(
        fc.constantFrom('sql', 'api.sql', '(api.sql)', '(0, api.sql)', 'o.info', 'report'),
        template,
      ),
      joined(
        fc.constantFrom('props', 'api.props', 'api?.props'),
        '({',
        gap,
        entries.map(String),
        '})',
      ),
      joined(
        '<',
        fc.constantFrom('Props', 'api.Props'),
        attributes.map((all) => all.join('')),
        ' />',
      ),
    ),
  };
});

const { currentCaller } = nativeRequire('@callerinfo/runtime');

async function run(code) {
  const jsx = [presets.react, { runtime: 'classic', pragma: 'h', development: false }];
  const plain = babel.transformSync(code, {
    configFile: false,
    sourceType: 'script',
    presets: [jsx],
  });
  const [log, sites, strays] = [[], [], []];
  const main = vm.compileFunction(`${plain.code}\nreturn new Main().run();`, [
    'require',
    'log',
    'sites',
    'strays',
  ]);
  for await (const value of main(nativeRequire, log, sites, strays)) {
    log.push(['yielded', value]);
    strays.push(currentCaller().known);
  }
  return { log, sites, strays };
}

test('results, receivers and the order of effects stay the same, and no site is left behind', async () => {
  const app = project(
    {},
    { track: ['report', '*.info', '*.#info', '*.error', '*.fatal', 'heir.warn'] },
  );
  const config = { sourceType: 'script' };
  let filled = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(call, { minLength: 3, maxLength: 6 }), async (calls) => {
      const steps = calls.map(
        (one) => `try { log.push(show(${one})); } catch (error) { step(error.name); }`,
      );
      const source = `${HEAD}\n${steps.join('\n')} } }`;
      const before = await run(source);
      const after = await run(app.transform('main.jsx', config, source).code);
      expect(after).toEqual({ ...before, sites: before.sites.map(() => true) });
      expect(after.strays).not.toContain(true);
      expect(await run(app.edit('main.jsx', config, source))).toEqual(after);
      filled += after.sites.length;
    }),
    { seed: 20261220, numRuns: 120 },
  );
  expect(filled).toBeGreaterThan(400);
}, 120_000);
