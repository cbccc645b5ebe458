const { build, resultOf } = require('../support/cases');

/** Runs `body` beside some annotated functions. A `Caller` in the result shows as `@line`. */
async function run(body, config) {
  const { app, entry } = build(
    `$RUNTIME function f(a?, b?, at = caller(), line = callerLine()) { return [...arguments]; } /** @caller rest */ function v(a?, ...rest) { return [...arguments]; }\n${body}`,
  );
  const show = (value) =>
    Array.isArray(value) ? value.map(show) : value?.known ? `@${value.line}` : value;
  return show(await resultOf(app, entry, config));
}

const _ = undefined;

describe.each([
  ['today', undefined],
  ['ES5', { targets: { ie: '11' } }],
])('compiled for %s', (_name, config) => {
  test.each([
    ['skipped parameters are padded', `f()`, [_, _, '@2', 2]],
    ['an explicit argument wins, parameter by parameter', `f(1, 2, 'mine')`, [1, 2, 'mine', 2]],
    ['null is explicit', `f(1, 2, null, null)`, [1, 2, null, null]],
    ['a literal undefined is omitted', `f(1, 2, undefined, 9)`, [1, 2, '@2', 9]],
    ['void 0 is omitted', `f(1, 2, void 0)`, [1, 2, '@2', 2]],
    [
      'void with an effect is kept',
      `(() => { let n = 0; return [f(1, 2, void n++), n]; })()`,
      [[1, 2, _, 2], 1],
    ],
    ['a shadowed undefined is explicit', `((undefined) => f(1, 2, undefined))(7)`, [1, 2, 7, 2]],
    ['extra arguments stay', `f(1, 2, 3, 4, 5)`, [1, 2, 3, 4, 5]],
    ['an empty spread', `f(...[])`, [_, _, '@2', 2]],
    ['a short spread', `f(...new Set([1]))`, [1, _, '@2', 2]],
    ['a spread that reaches a marked parameter', `f(1, ...[2, 'mine'])`, [1, 2, 'mine', 2]],
    ['arguments after a spread', `f(...[1], 2, 'mine', 9, 10)`, [1, 2, 'mine', 9, 10]],
    ['a spread after an omitted argument', `f(1, 2, undefined, ...[9])`, [1, 2, '@2', 9]],
    ['.call with a spread that holds the receiver', `f.call(...[null, 1])`, [1, _, '@2', 2]],
    ['.apply with an array-like', `f.apply(null, { length: 1, 0: 'a' })`, ['a', _, '@2', 2]],
    ['.apply with null', `f.apply(null, null)`, [_, _, '@2', 2]],
    [
      '.apply leaves the array as it was',
      `(() => { const a = [1]; f.apply(null, a); return a; })()`,
      [1],
    ],
    ['a variadic gets it last', `v(1, 2, 3)`, [1, 2, 3, '@2']],
    ['a variadic is padded up to its rest parameter', `v()`, [_, '@2']],
    ['a variadic with an empty spread', `v(...[])`, [_, '@2']],
    ['a variadic with a long spread', `v(1, ...[2, 3])`, [1, 2, 3, '@2']],
    ['a variadic through .apply', `v.apply(null, [1, 2])`, [1, 2, '@2']],
  ])('%s', async (_title, call, expected) => {
    expect(await run(`export default ${call};`, config)).toEqual(expected);
  });
});

test('takeCaller prefers the Caller that was passed by hand', async () => {
  const body = `/** @caller args */ function log(...args) { return [takeCaller(args), args]; }
    function wrapper(at = caller()) { return log('x', at); }
    export default [wrapper(), log(), log(null, {})];`;
  expect(await run(body)).toEqual([
    ['@4', ['x']],
    ['@4', []],
    ['@4', [null, {}]],
  ]);
});

test('a site is one frozen object, and clean as JSON', async () => {
  const [first, second] = await resultOf(
    ...Object.values(
      build(
        `$RUNTIME class A { f() { return here(); } }\nexport default [new A().f(), new A().f()];`,
      ),
    ).slice(0, 2),
  );
  expect(first).toBe(second);
  expect([Object.isFrozen(first), Object.isFrozen(first.package)]).toEqual([true, true]);
  expect(JSON.parse(JSON.stringify(first))).toEqual({
    package: { name: 'app', version: '1.0.0' },
    file: 'src/main.ts',
    line: 1,
    column: first.column,
    member: 'f',
    className: 'A',
    known: true,
  });
  expect(String(first)).toBe(`app/src/main.ts:1:${first.column}`);
});

describe('argumentText', () => {
  const quote = (call) =>
    run(
      `const q = (ok?, text = argumentText(ok)) => text; const x = { y: 1 };\nexport default ${call};`,
    );
  test.each([
    ['is verbatim', `q(x.y  ===  1 /* one */ && 'é"\\n')`, `x.y  ===  1 /* one */ && 'é"\\n'`],
    ['drops outer parentheses', `q(((x.y) + 1))`, '(x.y) + 1'],
    ['has \\n for every line break', `q(x\r\n\t.y)`, 'x\n\t.y'],
    ['keeps types', `q(x.y as number)`, 'x.y as number'],
    ['shows no injected argument', `q(f(1))`, 'f(1)'],
    ['keeps text that could end a script or a line', `q('</script>\u2028')`, `'</script>\u2028'`],
    ['is empty for an omitted argument', `q()`, ''],
    ['is empty for a spread', `q(...[1])`, ''],
    ['follows .call', `q.call(null, x.y)`, 'x.y'],
    ['follows the array of .apply', `q.apply(null, [x.y])`, 'x.y'],
    ['yields to an explicit text', `q(1, 'mine')`, 'mine'],
  ])('%s', async (_name, call, expected) => {
    expect(await quote(call)).toBe(expected);
  });
});

test('a call that the plugin did not compile gets the unknown values', () => {
  const { app, entry } = build(
    `$RUNTIME export const f = (a, at = caller(), file = callerFile(), member = callerMember(), line = callerLine(), text = argumentText(a), from = callerResources()) => [at.known, file, member, line, text, from];`,
  );
  const values = app.run(entry).f(1);
  const from = values.pop();
  expect(values).toEqual([false, '', '', 0, '']);
  expect(() => from.string('key')).toThrow(expect.objectContaining({ name: 'UnknownCallerError' }));
});
