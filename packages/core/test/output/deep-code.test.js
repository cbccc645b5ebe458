// Generated code, which can be deeper than the stack.
const { transform } = require('../support/appliers');
const { evaluate } = require('../support/hosts');
const { project } = require('../support/project');

const HEAD = `/** @callerLine line */ function where(line) { return line; }
const query = { n: 0, and() { this.n++; return this; }, get self() { return this; } };\n`;

function compiled(expression, file = 'main.js') {
  const app = project({});
  const { code, warnings } = transform(`${HEAD}exports.value = ${expression};`, app.path(file));
  return { warnings, code, value: () => evaluate(app, code).value };
}

test.each([
  ['calls', `[query${'.and()'.repeat(2000)}.n, where()]`, [2000, 3]],
  ['calls after a filled one', `where()${'.valueOf()'.repeat(2000)}`, 3],
  ['members', `[query${'?.self'.repeat(2000)}.n, where()]`, [0, 3]],
  ['strings', `where()${" + ''".repeat(5000)} + where()`, '33'],
  ['tests', `where()${' && query'.repeat(3000)} && where()`, 3],
  ['alternatives', `${'query.no || '.repeat(3000)}where()`, 3],
])('a long chain of %s is filled', (_name, expression, expected) => {
  const { value, warnings } = compiled(expression);
  expect([value(), warnings]).toEqual([expected, []]);
});

test('what is nested too deeply is left to the host, with advice', () => {
  const expression = `${'['.repeat(20_000)}where()${']'.repeat(20_000)}`;
  const { code, warnings } = compiled(expression);
  expect(code.endsWith(`${expression};`)).toBe(true);
  expect(warnings).toEqual([expect.stringMatching(/main\.js:1:1: This file is nested too deeply/)]);
});

describe('many tracked calls', () => {
  function tracked(body) {
    const app = project({});
    const source = `const { currentCaller } = require('@callerinfo/runtime');
const lines = [], log = { info() { lines.push(currentCaller().line); return log; } };
exports.App = async function App() {${body}; return lines; };`;
    const { code, warnings } = transform(source, app.path('main.js'), { track: ['*.info'] });
    return { warnings, run: evaluate(app, code).App };
  }

  test('in a function that is named like a component', async () => {
    const { warnings, run } = tracked('\nlog.info(await 1);'.repeat(500));
    expect([await run(), warnings]).toEqual([Array.from({ length: 500 }, (_, i) => i + 4), []]);
  });

  test('in a chain, the last are tracked, and the rest run as written', async () => {
    const { warnings, run } = tracked(`log${'\n.info()'.repeat(600)}`);
    expect(await run()).toEqual(Array.from({ length: 600 }, (_, i) => (i < 200 ? 0 : i + 4)));
    expect(warnings).toEqual([expect.stringMatching(/main\.js:203:2: .*Split the chain/)]);
  });
});
