// Another function runs than the one that the static type names.
const { nativeRequire } = require('../support/babel');
const { build, fills, leaves, reports, resultOf } = require('../support/cases');

const LINE = expect.any(Number);
const CALLER = expect.objectContaining({ known: true });

describe('narrowing', () => {
  // The override clashes with its base, which is reported where it is declared and silenced here.
  const SHAPES = `$RUNTIME
class Shape { draw(at = caller()): unknown { return at; } isBox(): this is Box { return this instanceof Box; } }
class Box extends Shape {
  // callerinfo-ignore
  draw(scale?: number, at = caller()) { return scale ?? at; }
}
const isBox = (s: unknown): s is Box => s instanceof Box;
function assertBox(s: unknown): asserts s is Box {}
function assert(ok: unknown) {}
`;
  const drawing = (body, shape = 'new Box()') =>
    `${SHAPES} function f(s: Shape) { ${body} } export default f(${shape});`;

  fills({
    instanceof: drawing(`if (s instanceof Box) return s.▸draw();`),
    'the other branch': drawing(
      `if (s instanceof Box) return; else return s.▸draw();`,
      'new Shape()',
    ),
    'a negated test': drawing(`if (!(s instanceof Box)) return; else return s.▸draw();`),
    'what follows an early return': drawing(`if (!(s instanceof Box)) return; return s.▸draw();`),
    'what follows a chain of early returns': drawing(
      `if (!s) throw 1; else if (!isBox(s)) return; return s.▸draw();`,
    ),
    '&&': drawing(`return s instanceof Box && s.▸draw();`),
    '||': drawing(`return !(s instanceof Box) || s.▸draw();`),
    '?:': drawing(`return s && s instanceof Box ? s.▸draw() : 0;`),
    while: drawing(`while (s instanceof Box) return s.▸draw();`),
    'a type guard': drawing(`if (isBox(s)) return s.▸draw();`),
    'a guard on this': drawing(`if (s.isBox()) return s.▸draw();`),
    'an assertion function': drawing(`assertBox(s); return s.▸draw();`),
    'an invariant': drawing(
      `const invariant = assert; invariant(s instanceof Box); return s.▸draw();`,
    ),
    'an asserted test': drawing(`assert(s instanceof Box); return s.▸draw();`),
    'a member': drawing(`const o = { s }; if (o.s instanceof Box) return o.s.▸draw();`),
    'an alias made under the test': drawing(`if (isBox(s)) { const b = s; return b.▸draw(); }`),
    'a callback under the test': drawing(`if (isBox(s)) return [1].map(() => s.▸draw())[0];`),
    'a filtered array': drawing(`return [s].filter(isBox)[0].▸draw();`),
    'a call before an assignment': drawing(
      `if (isBox(s)) { const at = s.▸draw(); s = new Shape(); return at; }`,
    ),
    'a call after an assignment': drawing(`if (isBox(s)) { s = new Shape(); return s.▸draw(); }`),
    'a loop that assigns further down': drawing(
      `if (isBox(s)) for (let i = 0; ; i++) { if (i) return s.▸draw(); s = new Shape(); }`,
    ),
    'a callback that runs after an assignment': drawing(
      `let g; if (isBox(s)) g = () => s.▸draw(); s = new Shape(); return g();`,
    ),
    'another variable of the same name': drawing(
      `if (isBox(s)) { const s = new Shape(); return s.▸draw(); }`,
    ),
    'a call after an assignment in the test': drawing(
      `if (isBox(s) && (s = new Shape())) return s.▸draw();`,
    ),
    'a private member': `${SHAPES} class A { #s: Shape = [new Box()].at(0) as any; f() { return this.#s instanceof Box && this.#s.▸draw(); } } export default new A().f();`,
    'an undefined that a test was given': `$LIB const ok = (x) => true; export default ok(undefined) && ▸log('x', undefined);`,
    'a parameter to quote that shares its name with something tested': `$RUNTIME const ok = (x) => true, v = 1; export default ok(v) && (() => { const f = (v, text = argumentText(v), at = caller()) => at; return ▸f(1); })();`,
    'a call after the branch': drawing(`if (isBox(s)) {} return s.▸draw();`, 'new Shape()'),
    'a test that may have failed': drawing(`if (isBox(s) || s) return s.▸draw();`, 'new Shape()'),
    'a guard for another argument': drawing(
      `const two = (a: unknown, b: unknown): b is Box => true; if (two(s, 1)) return s.▸draw();`,
      'new Shape()',
    ),
    'a guard whose answer is ignored': drawing(
      `const assertive = isBox; assertive(s); return s.▸draw();`,
      'new Shape()',
    ),
    'a constant with the type of its base': `${SHAPES} const s: Shape = new Box(); export default s.▸draw();`,
    'one side of a union': `$LIB const f = (l: Logger | Other) => (l instanceof Other ? 0 : l.▸info()); export default f(logger);`,
    'a union with an array': `$LIB const f = (l: Logger | Logger[]) => (Array.isArray(l) ? 0 : l.▸info()); export default f(logger);`,
    'a JavaScript parameter': {
      'src/main.js': `$LIB const f = (l) => l instanceof Logger && l.▸info(); export default f(logger);`,
    },
    'a type argument that the test does not repeat': `$LIB class Bag<T> { constructor(public v: T) {} } const f = (b: Bag<Logger> | Other) => b instanceof Bag && b.v.▸info(); export default f(new Bag(logger));`,
    'a member that the tested class lacks': `$LIB class Mark {} const f = (s: Sink) => s instanceof Mark && s.▸info(); export default f(new (class extends Mark { info(m?, at?) { return at; } })());`,
    'an override that passes all on': `$LIB class A extends Logger { info(...all) { return super.info(...all); } } const f = (l: Logger) => l instanceof A && l.▸info(); export default f(new A());`,
    'a test against a class that we cannot read': `$LIB const f = (l: Logger) => l instanceof globalThis.Object && l.▸info(); export default f(logger);`,
  });

  const swapped = (source) => [
    { 'src/main.js': `$LIB ${source}` },
    ['lost-caller', /left as it is/],
    undefined,
  ];
  reports({
    'a variable that another function assigns': swapped(
      `let x = logger; const swap = () => { x = new Other(); }; export default x instanceof Logger && (swap(), x.▸info());`,
    ),
    'a member that another method assigns': swapped(
      `class A { o = logger; swap() { this.o = new Other(); } f() { if (this.o instanceof Logger) { this.swap(); return this.o.▸info(); } } } export default new A().f();`,
    ),
    'a var that is declared again': swapped(
      `function f() { var x = logger; if (x instanceof Logger) { var x = new Other(); return x.▸info(); } } export default f();`,
    ),
    'an element of an array that moves': swapped(
      `const a = [logger, new Other()]; export default a[0] instanceof Logger && (a.shift(), a[0].▸info());`,
    ),
  });

  test('the line does not land in a parameter of the subclass', async () => {
    const { app, entry } = build(`$RUNTIME
      class Shape { draw(at = callerLine()) {} }
      class Box extends Shape { draw(scale?: number, at = callerLine()) { return [scale, at]; } }
      export default ((s: Shape) => { if (s instanceof Box) return s.draw(); })(new Box());`);
    expect(await resultOf(app, entry)).toEqual([undefined, 4]);
    expect(app.diagnostics).toMatchObject([
      { line: 3, message: expect.stringContaining('"scale"') },
    ]);
  });
});

describe('overrides', () => {
  const STORE = `$RUNTIME class Store { save(k, at = caller()) { return at; } flush() { return this.save('a'); } }`;
  const disk = (method, file = 'src/main.ts') => ({
    [file]: `${STORE} class Disk extends Store { ${method} } export default new Disk().flush();`,
  });
  const clash = (code) => [code, /Store.save put its caller into "force"/];

  reports({
    'a plain parameter': [
      disk(`▸save(k, force) { return force; }`, 'src/main.js'),
      clash('advice'),
      CALLER,
    ],
    'one with a default': [
      disk(`▸save(k, force = false) { return force; }`),
      clash('lost-caller'),
      CALLER,
    ],
    'one of another type': [
      disk(`▸save(k, force?: boolean) { return force; }`),
      clash('lost-caller'),
      CALLER,
    ],
    'another marker': [
      disk(`▸save(k, force = callerLine()) { return force; }`),
      clash('lost-caller'),
      CALLER,
    ],
    'a field': [disk(`save = ▸(k, force) => force;`), clash('advice'), CALLER],
    'a static method': [
      `$LIB class A extends Logger { static ▸note(m, force) { return force; } } export default A.note();`,
      ['advice', /Logger.note put its caller into "force"/],
      undefined,
    ],
    'a class that implements a tagged interface': [
      `$LIB class A implements Sink { ▸info(m, force) { return force; } } export default new A().info();`,
      ['advice', /Sink.info put its caller into "force"/],
      undefined,
    ],
    'an object with a tagged type': [
      `$LIB const s: Sink = { ▸info(m, force) { return force; } }; export default s.info();`,
      ['advice', /Sink.info put its caller into "force"/],
      CALLER,
    ],
  });

  test.each([
    ['the same marker', `save(k, where = caller()) { return where; }`],
    ['the same name', `save(k, at) { return at; }`],
    ['the type Caller', `save(k, where?: import('@callerinfo/runtime').Caller) { return where; }`],
    ['a parameter that is passed on', `save(k, where) { return super.save(k, where); }`],
    ['a rest parameter', `save(...all) { return super.save(...all); }`],
  ])('an override with %s gets the caller, and nothing is said', async (_name, method) => {
    const { app, entry } = build(disk(method));
    expect([(await resultOf(app, entry)).member, app.diagnostics]).toEqual(['flush', []]);
  });
});

describe('an instance of another class, in the place of an annotated one', () => {
  const PLAIN = `$LIB class Plain { info(m?: unknown, extra?: unknown) { return extra; } }`;
  const said = (name) => [
    'advice',
    new RegExp(`Plain.info stands in for ${name}.info here.*"extra"`),
  ];
  const script = (source) => ({
    'src/main.js': `${PLAIN.replaceAll('?: unknown', '')} class S { log = logger; go() { return this.log.info(); } } ${source}`,
  });
  reports({
    'as an argument': [
      `${PLAIN} const f = (s: Sink) => s.info(); export default f(▸new Plain());`,
      said('Sink'),
      CALLER,
    ],
    'as a constant, whose calls are left alone': [
      `${PLAIN} const l: Logger = ▸new Plain(); export default l.info();`,
      said('Logger'),
      undefined,
    ],
    "in a subclass's field": [
      script(`class T extends S { log = ▸new Plain(); } export default new T().go();`),
      said('Logger'),
      CALLER,
    ],
    "in a subclass's constructor": [
      script(
        `class T extends S { constructor() { super(); this.log = ▸new Plain(); } } export default new T().go();`,
      ),
      said('Logger'),
      CALLER,
    ],
    'in a field, from outside': [
      script(`const s = new S(); s.log = ▸new Plain(); export default s.go();`),
      said('Logger'),
      CALLER,
    ],
  });
  fills({
    'a field of one, by the type that the base gives it': `$LIB class A { s: Sink = logger; } class B extends A { s = new Other(); } const a: A = new B(); export default a.s.▸info();`,
    'one that takes the caller': `$LIB const l: Logger = new Other(); export default l.▸info();`,
  });
});

describe('an annotated method behind a declaration without the tag', () => {
  const LOGGER = `{ ▸info(m: string, at = caller()) { return at.known; } }`;
  const said = (name) => [
    'advice',
    new RegExp(`through ${name}.info give none.*/\\*\\* @caller at \\*/`),
  ];
  const call = `const f = (l: Log) => l.info('x'); export default f(new A());`;

  reports({
    'an interface': [
      `$RUNTIME interface Log { info(m: string): void } class A implements Log ${LOGGER} ${call}`,
      said('Log'),
      false,
    ],
    'an interface further up': [
      `$RUNTIME interface Top { info: (m: string) => void } interface Log extends Top {} class A implements Log ${LOGGER} ${call}`,
      said('Top'),
      false,
    ],
    'an abstract method': [
      `$RUNTIME abstract class Log { abstract info(m: string): void } class A extends Log ${LOGGER} ${call}`,
      said('Log'),
      false,
    ],
    'a method of the base': [
      `$RUNTIME class Log { info(m: string) {} } class A extends Log ${LOGGER} ${call}`,
      said('Log'),
      false,
    ],
    'the type of an object': [
      `$RUNTIME interface Log { info(m: string): void } const make = (): Log => (${LOGGER}); export default make().info('x');`,
      said('Log'),
      false,
    ],
    'an interface, for a method that the class inherits': [
      `$LIB interface Log { info(m: string): { known: boolean } } class ▸A extends Logger implements Log {} export default ((l: Log) => l.info('x').known)(new A());`,
      said('Log'),
      false,
    ],
    'the type of a parameter': [
      `$LIB interface Log { info(m: string): { known: boolean } } const f = (l: Log) => l.info('x').known; export default f(▸logger);`,
      said('Log'),
      false,
    ],
    'the type of a result': [
      `$LIB interface Log { info(m: string): { known: boolean } } function make(): Log { return ▸new Logger(); } export default make().info('x').known;`,
      said('Log'),
      false,
    ],
    'the type of a field': [
      `$LIB interface Log { info(m: string): { known: boolean } } class A { l: Log = ▸logger; } export default new A().l.info('x').known;`,
      said('Log'),
      false,
    ],
    'the type of a variable': [
      `$LIB interface Log { info(m: string): { known: boolean } } const l: Log = ▸new Logger(); export default l.info('x').known;`,
      said('Log'),
      false,
    ],
  });
  fills({
    'a tagged interface': `$RUNTIME $LIB class A implements Sink { info(m?: unknown, at = caller()) { return at; } } const l: Sink = new A(); export default l.▸info();`,
    'a tagged abstract method': `$RUNTIME abstract class Log { /** @caller at */ abstract info(at?: unknown): unknown } class A extends Log { info(at = caller()) { return at; } } export default ((l: Log) => l.▸info())(new A());`,
    'a method that the interface does not have': `$RUNTIME interface Log { close(): void } class A implements Log { close() {} info(at = caller()) { return at; } } export default new A().▸info();`,
    "a method of a base that is not the user's to tag": `$RUNTIME class A extends Map { get(k, at = caller()) { return at; } } export default new A().▸get(1);`,
  });
});

describe('replacements in plain sight', () => {
  const replaced = (source) => [
    `$LIB ${source}`,
    ['lost-caller', /Logger.info is left as it is/],
    undefined,
  ];
  reports({
    'on a typed constant': replaced(
      `const l: Logger = new Logger(); l.info = (m, x) => x; export default l.▸info('x');`,
    ),
    'on a parameter': replaced(
      `function f(l: Logger) { l.info = plain; return l.▸info(); } export default f(logger);`,
    ),
    'on a typed alias': replaced(
      `let l: Logger = logger; l.info = plain; export default l.▸info();`,
    ),
    'before a typed alias': replaced(
      `logger.info = plain; const l: Logger = logger; export default l.▸info();`,
    ),
    'through a cast': replaced(
      `const l: Logger = logger; (l as any).info = plain; export default l.▸info();`,
    ),
    'by Object.assign': replaced(
      `const l: Logger = logger; Object.assign(l, { info: plain }); export default l.▸info();`,
    ),
    'under a computed name': replaced(
      `const l = new Logger(); for (const k of ['info']) l[k] = (m, x) => x; export default l.▸info();`,
    ),
    'on a typed field': replaced(
      `class A { constructor(private l: Logger) { this.l.info = plain; } f() { return this.l.▸info(); } } export default new A(logger).f();`,
    ),
    'of an inherited method': replaced(
      `class A extends Logger { f() { this.info = plain; return this.▸info(); } } export default new A().f();`,
    ),
    "on an imported class's prototype": replaced(
      `Logger.prototype.info = plain; export default logger.▸info();`,
    ),
    'in the module that exports the object': [
      {
        'src/main.ts': `import { l } from './quiet'; export default l.▸info();`,
        'src/quiet.ts': `$LIB export const l: Logger = new Logger(); l.info = (m, x) => x;`,
      },
      ['lost-caller', /left as it is/],
      undefined,
    ],
    "on a local class's prototype": [
      `$RUNTIME class A { f(at = caller()) {} } A.prototype.f = (x) => x; export default ((a: A) => a.▸f())(new A());`,
      ['lost-caller', /left as it is/],
      undefined,
    ],
  });

  test.each([
    ['a method', `const l: Logger = new Logger();`],
    [
      'a property',
      `const l: { /** @caller at */ info: (m: string, at?: unknown) => void } = new Other();`,
    ],
  ])('console.log in place of %s prints no Caller', async (_name, declaration) => {
    const { app, entry } = build(`$LIB ${declaration} l.info = console.log; l.info('x');`);
    const { code, metadata } = app.compile(entry);
    const printed = [];
    const lib = app.run('src/lib.ts');
    new Function('require', 'console', code)(() => lib, { log: (...all) => printed.push(all) });
    expect([printed, metadata.callerinfo.diagnostics]).toMatchObject([
      [['x']],
      [{ code: 'lost-caller' }],
    ]);
  });

  fills({
    'another instance': `$LIB const a: Logger = new Logger(), b: Logger = new Logger(); a.info = plain; export default b.▸info();`,
    'another member': `$LIB const l: Logger = new Logger(); l.child = () => l; export default l.▸info();`,
    'a replacement that asks for the same': `$LIB const l: Logger = new Logger(); l.info = log; export default l.▸info();`,
    'a bound method': `$LIB const l: Logger = new Logger(); l.info = l.info.bind(l); export default l.▸info();`,
    'a property with a type of its own': `$LIB const o: { l?: Logger } = {}; o.l = JSON.parse('0') || logger; export default o.l.▸info();`,
    'data further inside a typed object': `$LIB class Editor { inputs = { l: logger }; } function f(e: Editor) { e.inputs.l = JSON.parse('0') || logger; return e.inputs.l.▸info(); } export default f(new Editor());`,
    'an entry of a typed table': `$LIB const all: Record<string, Logger> = {}; all[String('a')] = JSON.parse('0') || logger; export default all.a.▸info();`,
    'data under a computed name': `$LIB const l: Logger = new Logger(); l[String('level')] = 1; export default l.▸info();`,
  });
  leaves({
    "an object's member that is given something unknown": `$LIB const o = { l: new Logger() }; o.l = JSON.parse('0') || new Other(); export default o.l.info();`,
  });
});

describe('arguments', () => {
  reports({
    'a function that counts them': [
      `$RUNTIME function ▸prop(value?, at = caller()) { return arguments.length; } export default prop();`,
      ['advice', /prop asks for its caller and reads `arguments`/],
      2,
    ],
    'a tagged method whose arrow reads them': [
      `const o = { /** @callerLine line */ ▸f(a?, line?) { return (() => arguments[1])(); } }; export default o.f();`,
      ['advice', /reads `arguments`/],
      LINE,
    ],
  });
  fills({
    'one that reads only those before the marker': `$RUNTIME function f(a?, at = caller()) { return arguments[0] ?? at; } export default ▸f();`,
    'one whose inner function has its own': `$RUNTIME function f(at = caller()) { (function () { arguments.length; })(); return at; } export default ▸f();`,
    'one that a compiler made take its defaults from there': {
      'src/main.js': `$RUNTIME function f() { var at = arguments.length > 0 && arguments[0] !== undefined ? arguments[0] : caller(); return at; } export default ▸f();`,
    },
  });
});

describe('a literal in a marked place', () => {
  const script = (call) => ({
    'src/main.js': `$LIB $RUNTIME const f = (line = callerLine()) => line; export default ${call};`,
  });
  reports({
    'a string': [
      script(`log('hello', ▸'world')`),
      ['advice', /Argument 2 of log.*a Caller.*a string/],
      'world',
    ],
    'an object of data': [script(`log('hello', ▸{ id: 1 })`), ['advice', /an object/], { id: 1 }],
    'one behind .call': [
      script(`log.call(null, 'hello', ▸3)`),
      ['advice', /Argument 2.*a number/],
      3,
    ],
    'a string for a line': [script(`f(▸'7')`), ['advice', /takes a number/], '7'],
  });
  test.each([
    [`f(7)`, 7],
    [`log('a', null)`, null],
    [`log('a', { file: 'a.js' })`, { file: 'a.js' }],
    [`log('a', here()).line`, 1],
  ])('but not %s', async (call, expected) => {
    const { app, entry } = build(script(call));
    expect([await resultOf(app, entry), app.diagnostics]).toEqual([expected, []]);
  });
});

test('advice is printed, and fails no build', () => {
  const warn = jest.spyOn(nativeRequire('node:console'), 'warn').mockImplementation(() => {});
  try {
    const { app, entry } = build(`$LIB\nlog('a', 'b');\nlog('c', 'd');\nexport default log();`, {
      diagnostics: 'error',
    });
    expect(app.run(entry).default.line).toBe(4);
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/main.ts:2:10: Argument 2[^]*Also at 3:10\.$/)],
    ]);
  } finally {
    warn.mockRestore();
  }
});
