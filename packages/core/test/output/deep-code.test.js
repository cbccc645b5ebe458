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
