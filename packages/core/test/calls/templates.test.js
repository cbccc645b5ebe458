// Template tags.
const { build, fills, leaves, resultOf } = require('../support/cases');

const SQL = `$RUNTIME /** @caller values */ function sql(this: any, strings, ...values) { return takeCaller(values); }`;

fills({
  'a tag': `${SQL} export default ▸sql\`a \${1}\`;`,
  'a member': `${SQL} const db = { sql }; export default db.▸sql\`a\`;`,
  'a member of something made on the spot': `${SQL} export default ({ sql }).▸sql<number>\`a\`;`,
  'a tag without a name': `${SQL} const make = () => sql; export default make()▸\`a\`;`,
  'a tag as compilers import it': `${SQL} const db = { sql }; export default (0, db.▸sql)\`a\`;`,
  'a tag with named values': `$RUNTIME /** @caller rest */ const f = (strings, a, b, ...rest) => b ?? rest[0]; export default ▸f\`a\`;`,
  'a template in a template': `${SQL} /** @caller values */ const first = (strings, ...values) => values[0]; export default first\`\${▸sql\`a\`}\`;`,
  'what a template gives': `$LIB const make = (strings) => logger; export default make\`a\`.▸info();`,
  'unless the last value is a Caller': `${SQL} export default sql\`\${▸here()}\`;`,
  'a tag after a comment that asks': `const tags = [(strings, at) => at]; export default /* @caller */ tags[Number()]▸\`a\`;`,
});

leaves({
  'a plain tag': `const tag = (strings, at) => at; export default tag\`a\`;`,
  'a conditional tag': `/** @conditional DEBUG */ const tag = (strings) => undefined; export default tag\`a\`;`,
});

test.each([
  ['today', undefined],
  ['ES5', { targets: { ie: '11' } }],
])('the tag gets the same strings, values and receiver, compiled for %s', async (_name, config) => {
  const { app, entry } = build(`$RUNTIME
    const db = { /** @caller values */ sql(strings, ...values) { takeCaller(values); return { strings, values, self: this }; } };
    const run = (n) => db.sql\`a\\n\${n}\\unicode\`;
    const [a, b] = [run(1), run(2)];
    export default [a.strings === b.strings, [...a.strings], a.strings.raw, b.values, a.self === db];`);
  expect(await resultOf(app, entry, config)).toEqual([
    true,
    ['a\n', undefined],
    ['a\\n', '\\unicode'],
    [2],
    true,
  ]);
});
