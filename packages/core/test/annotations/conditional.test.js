const { build } = require('../support/cases');

const HEAD = `export const seen = []; const note = (x) => { seen.push(x); return tools; };
/** @conditional DEBUG */ function debug(x?) { seen.push('debug'); }
const tools = { /** @conditional DEBUG\n @conditional TRACE\n @callerLine line */ trace(x?, line?) { seen.push(line); } };`;

async function run(body, define) {
  const { app, entry } = build(`${HEAD}\n${body}`, { define });
  const exported = app.run(entry);
  await exported.done;
  return exported.seen;
}

test.each([
  ['a statement', `debug(note(1));`, [1, 'debug']],
  ['a method, with its receiver', `note(1).trace(note(2));`, [1, 2, 6]],
  ["an arrow's body", `[1].forEach((x) => debug(note(x)));`, [1, 'debug']],
  ['under await', `export const done = (async () => { await debug(); })();`, ['debug']],
  ['under void', `const x = void debug();`, ['debug']],
  ['under &&', `true && debug();`, ['debug']],
  ['in a branch of ?:', `true ? debug() : 0;`, ['debug']],
  ['before a comma', `const x = (debug(), 1);`, ['debug']],
  ['as the body of an if', `if (true) debug(); else seen.push('else');`, ['debug']],
  ['an optional call', `tools?.trace?.();`, [6]],
  ['.call', `debug.call(note(1));`, [1, 'debug']],
  ['with a site in its arguments', `debug(() => tools.trace());`, ['debug']],
])('%s stays only when its symbol is defined', async (_name, body, expected) => {
  expect(await run(body, ['DEBUG'])).toEqual(expected);
  expect(await run(body, ['OTHER'])).toEqual([]);
});

test('any of several symbols keeps a call', async () => {
  expect(await run(`tools.trace(); debug();`, ['TRACE'])).toEqual([6]);
});

test('a call that only may be conditional stays', async () => {
  expect(
    await run(`(Math.random() < 2 ? note : debug)(1); { const debug = note; debug(2); }`, []),
  ).toEqual([1, 2]);
});

test.each([
  `const x = debug();`,
  `note(debug());`,
  `function f() { return debug(); }`,
  `async function f() { const x = await debug(); }`,
  `const x = true && debug();`,
  `if (debug()) {}`,
  `debug().x;`,
])('using the value is an error whatever is defined: %s', async (body) => {
  for (const define of [[], ['DEBUG']]) {
    await expect(run(body, define)).rejects.toThrow(/value of debug\(\) cannot be used[^]*> 6 \|/);
  }
});

test('an import that only removed calls use still runs', () => {
  const { app, entry } = build({
    'src/main.ts': `import { debug } from './debug'; import { seen } from './seen'; debug(); export { seen };`,
    'src/debug.ts': `import { seen } from './seen'; seen.push('loaded'); /** @conditional DEBUG */ export function debug() { seen.push('called'); }`,
    'src/seen.ts': `export const seen = [];`,
  });
  expect(app.run(entry).seen).toEqual(['loaded']);
});

test('the annotate option removes calls of a global', () => {
  const annotate = { 'Array.of': { conditional: 'DEBUG' } };
  const { app, entry } = build(`export let n = 0; Array.of(n++); Array.isArray((n += 10));`, {
    annotate,
  });
  expect(app.run(entry).n).toBe(10);
});

describe("an arrow's body", () => {
  const mapped = (declaration, body, define) => {
    const source = `/** @conditional DEBUG */ ${declaration}\nexport default [1, 2].map((x) => ${body});`;
    const { app, entry } = build(source, { define });
    return [app.run(entry).default, app.diagnostics];
  };

  test.each([
    [`function trace(x) { return x; }`, `trace(x)`],
    [`const trace = <T,>(x: T): T => x;`, `x && trace(x)`],
  ])('stays, and is reported, when the function has a value: %s', (declaration, body) => {
    for (const define of [[], ['DEBUG']]) {
      expect(mapped(declaration, body, define)).toMatchObject([
        [1, 2],
        [
          {
            code: 'advice',
            line: 2,
            message: expect.stringContaining('stays whatever is defined'),
          },
        ],
      ]);
    }
  });

  test('stays when an async function has one', async () => {
    const [promises, said] = mapped(`async function trace(x) { return x; }`, `trace(x)`, []);
    expect([await promises[0], said]).toMatchObject([1, [{ code: 'advice' }]]);
  });

  test.each([
    `async function trace(x) { throw x; }`,
    `function trace(x): Promise<void> { throw x; }`,
  ])('goes, and still gives a promise, when that is one of nothing: %s', async (declaration) => {
    const [promises, said] = mapped(declaration, `trace(x)`, []);
    expect([await promises[0].then((value) => [value]), said]).toEqual([[undefined], []]);
  });

  test.each([
    [`function trace(x) { if (x) throw x; return; }`, `trace(x)`],
    [`const trace = (x) => console.log(x.no.such);`, `trace(x)`],
    [`const trace = (x): void => x.no.such;`, `trace(x)`],
    [`function trace(x) { return x.no.such; }`, `void trace(x)`],
  ])('goes when nothing is lost: %s', (declaration, body) => {
    expect(mapped(declaration, body, [])).toEqual([[undefined, undefined], []]);
  });
});
