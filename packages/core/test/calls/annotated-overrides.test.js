// Overrides that are annotated as their base is.
const { compileText } = require('../support/appliers');
const { nativeRequire } = require('../support/babel');
const { build, fills, leaves, reports, resultOf } = require('../support/cases');

const sub = (body, call = 'new A().▸info()') =>
  `$LIB $RUNTIME class A extends Logger { ${body} } export default ${call};`;
const VARIADIC = `$RUNTIME class Base { /** @caller args */ log(...args) { return takeCaller(args); } }`;

fills({
  'an override with fewer parameters': sub(`info(m) { return super.info('[a] ' + m); }`),
  'one with none': sub(`info() { return super.info(); }`, `new A().▸info('x')`),
  'one with a rest parameter': sub(`info(...all) { return super.info(all.join()); }`),
  'one that passes all on': sub(`info(...all) { return super.info(...all); }`),
  'one that applies its arguments': sub(`info() { return super.info.apply(this, arguments); }`),
  'one that passes all to another': sub(`info(...all) { return logger.info(...all); }`),
  'one that calls its base later': sub(
    `async info(m) { await 0; return [1].map(() => super.info?.(m))[0]; }`,
  ),
  'a static one': sub(`static note(m) { return super.note(m); }`, 'A.▸note()'),
  "a call by the base's type": sub(
    `info(m) { return super.info(m); }`,
    '((l: Logger) => l.▸info())([new A()].at(0))',
  ),
  'a call on this': sub(
    `info(m) { return super.info(m); } f() { return this.▸info(); }`,
    'new A().f()',
  ),
  'a call on either': sub(`info() {}`, '((l: A | Logger) => l.▸info())(logger)'),
  'a base further up': `$LIB class A extends Logger { info(m) { return super.info(m); } } class B extends A {} class C extends B { info() { return super.info(1); } } export default new C().▸info();`,
  'forty overrides': `$LIB class A0 extends Logger {} ${Array.from({ length: 40 }, (_, i) => `class A${i + 1} extends A${i} { info(m) { return super.info(m); } }`).join('\n')} export default new A40().▸info();`,
  'unless a Caller is passed by hand': sub(
    `info(m) { return super.info(m); }`,
    `new A().info('x', ▸here())`,
  ),
  'unless super is given one': sub(`info(m) { return super.info(m, ▸here()); }`, 'new A().info()'),
  'not in another call': sub(`info(m) { return logger.▸info(m); }`, 'new A().info()'),
  'not in another method of the base': sub(
    `other(m) { return super.▸info(m); }`,
    'new A().other()',
  ),
  'a variadic base': `${VARIADIC} class A extends Base { log(...args) { return super.log('a', ...args, 'z'); } } export default new A().▸log(1, 2);`,
  'a variadic base, past named parameters': `${VARIADIC} class A extends Base { log(a, b) { return b ?? super.log(a); } } export default new A().▸log(1);`,
  'an override that takes the Caller itself': `${VARIADIC} class A extends Base { log(...args) { return takeCaller(args); } } export default new A().▸log(1);`,
  'one with the marker in an earlier place': `$RUNTIME class Base { m(a, at = caller()) {} } class A extends Base { m(at = caller()) { return at; } } export default new A().▸m();`,
  'what its own markers leave': `$RUNTIME class Base { m(line = callerLine(), at = caller()) { return at; } } class A extends Base { m(line = callerLine()) { return super.m(line); } } export default new A().▸m();`,
  'properties, if all is passed on': `$RUNTIME class Base { m({ at = caller() }) { return at; } } class A extends Base { m(...all) { return super.m(...all); } } export default new A().▸m({});`,
});

test("a call that leaves the marked places free looks as one of the base's, to a mock too", async () => {
  const { app, entry } =
    build(`$LIB class Loud extends Logger { info(...words) { return super.info(words.join()); } }
    const loud: Loud = Object.assign([new Loud()].at(0), JSON.parse('{}'), { ['in' + 'fo']: (...all) => all.length });
    export default [loud.info('a'), loud.info(), loud.info(...['a'])];`);
  expect(await resultOf(app, entry)).toEqual([2, 2, 2]);
});

leaves({
  'an override of a plain method': `$LIB class A extends Other { info(...all) { return all[1]; } } export default new A().info();`,
  'one with an overload that uses the place': sub(
    `info(a): unknown; info(a?, b?): unknown; info(...all) { return all[1]; }`,
    'new A().info()',
  ),
  'one that is skipped': sub(
    `\n// callerinfo-skip\ninfo(...all) { return all[1]; }`,
    'new A().info()',
  ),
});

reports({
  'another parameter, behind an override that inherits': [
    `$LIB class A extends Logger { info(m) {} } class B extends A { ▸info(m, force = false) { return force; } } export default new B().info();`,
    ['lost-caller', /A.info put its caller into "force"/],
    false,
  ],
});

describe.each([
  ['today', undefined],
  ['ES5', { targets: { ie: '11' } }],
])('an override compiled for %s', (_name, config) => {
  const BASE = `$RUNTIME class Base { m(a, b, text = argumentText(a), line = callerLine(), at = caller()) { return [text, line, at.line]; } }`;
  const run = (body) => resultOf(...Object.values(build(`${BASE}\n${body}`)).slice(0, 2), config);

  test('sees only what was written', async () => {
    const body = `class A extends Base { m(a, ...rest) { return [a, rest, arguments.length]; } } class B extends Base { m(...[a, b]) { return [a, b]; } }
      const base: Base = [new A()].at(0) as any;
      export default [new A().m(), new A().m(1), base.m(1, 2), new A().m(...[1, 2]), new A().m(1, 2, null), new B().m(1), A.prototype.m.length];`;
    expect(await run(body)).toEqual([
      [undefined, [], 0],
      [1, [], 1],
      [1, [2], 2],
      [1, [2], 2],
      [1, [2, null], 3],
      [1, undefined],
      1,
    ]);
  });

  test('finds the value in a marked place that it plainly reads', async () => {
    const body = `class A extends Base { m(...all) { return all[3]; } } class B extends Base { m(...[a, , text]) { return [a, text]; } }
      class C extends Base { m(a) { return arguments[4].line; } } class D extends Base { m(a, ...more) { const [, , line] = more; return line; } }
      export default [new A().m(1), new B().m(1 + 1), new C().m(), new D().m(), new A().m(1, 2, 3, 'own')];`;
    expect(await run(body)).toEqual([4, [2, '1 + 1'], 4, 4, 'own']);
  });

  test('gets all its words, and its base the site', async () => {
    const body = `class Log { info(text, line = callerLine(), at = caller()) { return [text, line, at.line]; } }
      class Loud extends Log { info(...words) { return super.info(words.join(' ')); } } const loud = new Loud(), own = here();
      export default [loud.info('total', 5), loud.info('a', 'b', 'c', 'd'), loud.info(), loud.info('a', undefined), loud.info(...['a', 1]),
        [loud, new Log()].map((one) => one.info('a', 7)), loud.info.call(loud, 'a', 1), loud.info.apply(loud, ['a', 1]), loud.info('a', 'b', own)];`;
    expect(await run(body)).toEqual([
      ['total 5', 4, 4],
      ['a b c d', 4, 4],
      ['', 4, 4],
      ['a ', 4, 4],
      ['a 1', 4, 4],
      [
        ['a 7', 5, 5],
        ['a', 7, 5],
      ],
      ['a 1', 5, 5],
      ['a 1', 5, 5],
      ['a b', 5, 3],
    ]);
  });

  test('may have a typed pattern as its rest parameter', async () => {
    const body = `class A extends Base { m(...[text]: [string]): unknown { return [text, super.m(text)]; } }
      export default new A().m('a');`;
    expect(await run(body)).toEqual(['a', ['text', 3, 3]]);
  });

  test('hands on the text of an argument that it leaves as it is, and quotes any other', async () => {
    const body = `class A extends Base { m(a) { return super.m(a); } } class B extends Base { m(a) { return super.m(!a); } }
      export default [new A().m(1 + 1), new B().m(1 + 1)];`;
    expect(await run(body)).toEqual([
      ['1 + 1', 3, 3],
      ['!a', 3, 3],
    ]);
  });

  test('gives the base the unknown values when its own call was not compiled', async () => {
    const A = await run(
      `export default class A extends Base { m(...all) { return [all, super.m(...all)]; } }`,
    );
    expect(new A().m(1, undefined)).toEqual([
      [1, undefined],
      ['', 0, 0],
    ]);
  });
});

test("an override in one package shows the texts of its caller's, whose keys are checked", async () => {
  const { app, entry } = build({
    'src/main.ts': `import { Loud } from '../kit/index'; export default new Loud().label('pay'); () => new Loud().label('gone');`,
    'kit/index.ts': `$RUNTIME class Base { /** @resourceKey key */ label(key, from = callerResources()) { return from.string(key); } }
      export class Loud extends Base { label(key) { return super.label(key).toUpperCase() + super.label('mark'); } }`,
    'kit/package.json': { name: 'kit' },
    'kit/resources/strings.json': { pay: 'Kit' },
    'resources/strings.json': { pay: 'Pay', mark: '!' },
  });
  expect(await resultOf(app, entry)).toBe('PAY!');
  expect(app.diagnostics).toMatchObject([
    { code: 'missing-key', message: expect.stringContaining('"gone"') },
  ]);
});

describe("an override's own texts", () => {
  const FILES = {
    'kit/index.ts': `$RUNTIME class Base { /** @resourceKey key */ label(key, from = callerResources()) { return from.string(key); } }
      export class Own extends Base { label(key) { return super.label('own') + ' ' + super.label(key); } }`,
    'kit/resources/strings.json': { own: 'Own', pay: 'Kit' },
  };

  test.each(['eager', 'used'])(
    "come behind its caller's, when they are loaded as %s",
    async (load) => {
      const { app, entry } = build({
        'src/main.ts': `import { Own } from '../kit/index';
        export default [new Own().label('pay'), new Own().label('own'),
          // callerinfo-skip
          new Own().label('pay')];`,
        ...FILES,
        'package.json': { name: 'app', callerinfo: { load } },
        'kit/package.json': { name: 'kit', callerinfo: { load } },
        'resources/strings.json': { pay: 'Pay' },
      });
      expect(await resultOf(app, entry)).toEqual(['Own Pay', 'Own Own', 'Own Kit']);
      expect(app.diagnostics).toEqual([]);
    },
  );
});

test('a call of an override is removed as that of its base is, with advice unless it has the tag', async () => {
  const { app, entry } = build(`let n = 0; class Base { /** @conditional DEBUG */ debug(a) {} }
    class A extends Base { debug(a) { n++; } } new A().debug(n++);
    class B extends Base { /** @conditional DEBUG */ debug(a) { n++; } } new B().debug(n++); export default n;`);
  expect(await resultOf(app, entry)).toBe(0);
  expect(app.diagnostics).toMatchObject([
    { code: 'advice', line: 2, message: expect.stringContaining('tag it @conditional DEBUG') },
  ]);
});

test("overrides, templates and tracked calls are found again in tsc's output", () => {
  const ts = nativeRequire('typescript');
  const source = `import { currentCaller } from '@callerinfo/runtime'; import { Logger } from './lib';
    class A extends Logger { info(m?: string) { return super.info(m); } static note(...all: unknown[]): any { return all.length; } }
    /** @caller values */ const sql = (strings: unknown, ...values: any[]) => values[0];
    export default [new A().info().line, A.note(), sql\`a\`.line,
      currentCaller().line];`;
  for (const sourceMap of [true, false]) {
    const { app } = build(source);
    const compilerOptions = { target: 'es2022', module: 'commonjs', sourceMap };
    const { outputText, sourceMapText = 'null' } = ts.transpileModule(source, {
      fileName: 'main.ts',
      compilerOptions,
    });
    const emitted = {
      code: outputText.replace(/\/\/# .*/, ''),
      filename: app.path('src/out.js'),
      map: JSON.parse(sourceMapText) ?? undefined,
    };
    const { code, warnings } = compileText(
      source,
      app.path('src/main.ts'),
      { track: ['currentCaller'] },
      { root: app.root, emitted },
    );
    expect([app.write({ 'src/out.js': code }).run('src/out.js').default, warnings]).toEqual([
      [4, 0, 4, 5],
      [],
    ]);
  }
});
