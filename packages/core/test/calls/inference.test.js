// The ways in which apps come by their objects. Real frameworks are in tests/frameworks.test.js.
const { build, fills, leaves, reports } = require('../support/cases');
const { withEsbuild } = require('../support/hosts');

const GET = `const get = <T,>(type: new () => T): T => new type();`;

describe('type parameters', () => {
  fills({
    'from a class': `$LIB ${GET} export default get(Logger).▸info();`,
    'from a class, in a field': `$LIB ${GET} class A { private log = get(Logger); f() { return this.log.▸info(); } } export default new A().f();`,
    'from a class, by a named type': `$LIB interface Type<T> extends Function { new (...a: any[]): T } type Token<T> = string | Type<T>;
      class Container { get<T>(token: Token<T>): T { return new (token as any)(); } } export default new Container().get(Logger).▸info();`,
    "from a class's prototype": `$LIB const get = <T,>(type: Function & { prototype: T }): T => new (type as any)(); export default get(Logger).▸info();`,
    'from a class, by InstanceType': `$LIB const get = <C extends new () => unknown>(type: C): InstanceType<C> => new type(); export default get(Logger).▸info();`,
    'from a typed token': `$LIB class Token<T> { constructor(public make: () => T) {} } const get = <T,>(token: Token<T>): T => token.make();
      const LOG = new Token<Logger>(() => logger); export default get(LOG).▸info();`,
    "from a subclass of the parameter's type": `$LIB class Key<T> { v!: T } class LogKey extends Key<Logger> { v = logger } const get = <T,>(key: Key<T>): T => key.v; export default get(new LogKey()).▸info();`,
    "from a callback's result": `$LIB const lazy = <T,>(make: () => T): { value: T } => ({ value: make() }); export default lazy(() => new Logger()).value.▸info();`,
    'from an array': `$LIB const first = <T,>(all: readonly T[]): T => all[0]; export default first([logger]).▸info();`,
    'from an options object': `$LIB const provide = <T,>(o: { use: T }): T => o.use; export default provide({ use: logger }).▸info();`,
    "from a constructor's argument": `$LIB class Bag<T> { constructor(public v: T) {} } export default new Bag(logger).v.▸info();`,
    'for a callback that also returns it': `$LIB let at; const update = <T,>(x: T, change: (x: T) => T): T => change(x); update(logger, (l) => ((at = l.▸info()), l.child())); export default at;`,
    'for a callback after the one that makes it': `$LIB const use = <T, R>(make: () => T, run: (x: T) => R): R => run(make()); export default use(() => logger, (l) => l.▸info());`,
    'for a callback inside the argument, by the bound': `$LIB interface Action { run(l: Logger): unknown } const add = <T extends Action>(action: T): T => action; export default add({ run: (l) => l.▸info() }).run(logger);`,
    "from React's types, without an import": `$LIB const View: React.FC<{ l: Logger }> = ({ l }) => l.▸info(); export default View({ l: logger });`,
    'through map': `$LIB export default [1].map(() => new Logger())[0].▸info();`,
    'through then': `$LIB export default connect().then((l) => l.child()).then((l) => l.▸info());`,
    'through Object.values': `$LIB const all: Record<string, Logger> = { logger }; export default Object.values(all)[0].▸info();`,
    "through a map's entries": `$LIB function f(all: Map<string, Logger>) { for (const [, l] of all) return l.▸info(); } export default f(new Map([['a', logger]]));`,
  });
  leaves({
    'another class': `$LIB ${GET} export default get(Other).info();`,
    'a class that is only one of two': `$LIB ${GET} export default get(Math.random() < 2 ? Other : Logger).info();`,
    'another type parameter': `$LIB const second = <A, B>(a: new () => A, b: new () => B): B => new b(); export default second(Logger, Other).info();`,
    'a written type argument': `$LIB const get = <T,>(type: new () => T): T => new Other() as T; export default get<Other>(Logger).info();`,
    'a result that is not the type parameter': `$LIB const mock = <T,>(type: new () => T): any => new Other(); export default mock(Logger).info();`,
    'a get that is not known': `$LIB const f = (container) => container.get(Logger).info(); export default f({ get: () => new Other() });`,
    'a function that a callback made, and that may be wrapped': `$LIB const once = <T,>(make: () => T): T => plain as T; export default once(() => log)();`,
  });
});

describe('callbacks among props', () => {
  const TABLE = `const h = (type, props, child) => type({ children: child, ...props });
    interface Column<T> { title?: string; cell(row: T): unknown }
    interface Rows<T> { rows: readonly T[] }
    interface Props<T> extends Rows<T> { cell?: (row: T) => unknown; children?: (row: T) => unknown; change?: (row: T) => T;
      columns?: Column<T>[]; a?: 1; b?: 1; c?: 1; d?: 1; e?: 1 }
    function Table<T>(p: Props<T>) { return (p.cell ?? p.children ?? p.columns[0].cell)(p.rows[0]); }
    const loggers: Logger[] = [logger];`;
  const tsx = (source) => ({ 'src/main.tsx': `$LIB ${TABLE} ${source}` });
  fills({
    'by another prop': tsx(`export default <Table rows={loggers} cell={(row) => row.▸info()} />;`),
    'by a later prop': tsx(`export default <Table cell={(row) => row.▸info()} rows={[logger]} />;`),
    'inside a list': tsx(
      `export default <Table rows={loggers} columns={[{ title: 'a', cell: (row) => row.▸info() }]} />;`,
    ),
    'as the child': tsx(`export default <Table rows={loggers}>\n{(row) => row.▸info()}\n</Table>;`),
    'beside one that returns the type': tsx(
      `export default <Table rows={loggers} change={(row) => row.child()} cell={(row) => row.▸info()} />;`,
    ),
    'after a spread': tsx(
      `const more = { a: 1 }; export default <Table {...more} rows={loggers} cell={(row) => row.▸info()} />;`,
    ),
    'by a type argument': tsx(
      `export default <Table<Logger> rows={loggers as any} cell={(row) => row.▸info()} />;`,
    ),
    'without a type parameter': tsx(
      `const A: React.FC<{ use(l: Logger): unknown }> = (p) => p.use(logger); export default <A use={(l) => l.▸info()} />;`,
    ),
    'in a plain call': tsx(`export default Table({ rows: loggers, cell: (row) => row.▸info() });`),
  });
  leaves({
    'rows of another class': tsx(
      `export default <Table rows={[new Other()]} cell={(row) => row.info()} />;`,
    ),
    'rows that a spread replaces': tsx(
      `const more = { rows: [new Other()] }; export default <Table rows={loggers} {...more} cell={(row) => row.info()} />;`,
    ),
    'rows that an unknown spread may replace': tsx(
      `const f = (more) => <Table rows={loggers} {...more} cell={(row) => row.info()} />; export default f({ rows: [new Other()] });`,
    ),
    'rows that are not known': tsx(
      `const f = (rows) => <Table rows={rows} cell={(row) => row.info()} />; export default f([new Other()]);`,
    ),
  });
});

describe('arrays and alternatives', () => {
  const script = (source) => ({ 'src/main.js': `$LIB ${source}` });
  fills({
    'an element of a literal': `$LIB const list = [new Logger(), logger]; const i = 1; export default list[i].▸info();`,
    'the same in JavaScript': script(
      `const list = [new Logger()]; const i = 0; export default list[i].▸info();`,
    ),
    'a loop over a literal': script(
      `let at; for (const l of [logger]) at = l.▸info(); export default at;`,
    ),
    'an array that grows by its like': script(
      `const list = [logger]; list.push(new Logger()); export default list[1].▸info();`,
    ),
    'the rest of an array': `$LIB const f = ([, ...rest]: Logger[]) => rest[0].▸info(); export default f([logger, logger]);`,
    'arrays that are joined': `$LIB const f = (all: Logger[]) => all.concat(all, logger)[0].▸info(); export default f([logger]);`,
    "an array's entries": `$LIB function f(all: Logger[]) { for (const [, l] of all.entries()) return l.▸info(); } export default f([logger]);`,
    'new Array': `$LIB const all = new Array<Logger>(); all.push(logger); export default all[0].▸info();`,
    'a generator': `$LIB function* all(): Generator<Logger> { yield logger; } let at; for (const l of all()) at = l.▸info(); export default at;`,
    'Promise.all': `$LIB export default (async () => { const [, l] = await Promise.all([new Other(), connect()]); return l.▸info(); })();`,
    'a JSDoc type over a fallback': script(
      `/** @type {Logger} */ const l = JSON.parse('null') ?? logger; export default l.▸info();`,
    ),
    'a spread': `$LIB const f = (all: Set<Logger>) => [...all][0].▸info(); export default f(new Set([logger]));`,
    'a pair that a function returns': script(
      `const use = () => [new Other(), logger]; const [, l] = use(); export default l.▸info();`,
    ),
    '??': `$LIB const f = (a: Logger | undefined, b: Logger) => (a ?? b).▸info(); export default f(undefined, logger);`,
    '?? on elements': `$LIB const list = [logger]; const [a] = list; export default (a ?? list[0]).▸info();`,
    'a type guard on an unknown value': `$LIB const isSink = (x: unknown): x is Sink => true; const f = (x: unknown) => isSink(x) && x.▸info(); export default f(logger);`,
    'an intersection with a type that has more members': `$LIB const f = (l: Logger[] & Sink) => l.▸info(); export default f(logger);`,
  });
  const uncertain = (source) => [script(source), ['lost-caller', /left as it is/], undefined];
  reports({
    'a literal of two classes': uncertain(
      `const list = [logger, new Other()]; export default list[1].▸info();`,
    ),
    'an array that grows': uncertain(
      `const list = [logger]; list.unshift(new Other()); export default list[0].▸info();`,
    ),
    'an array from map that grows': uncertain(
      `const list = [1].map(() => logger); list.splice(0, 1, new Other()); export default list[0].▸info();`,
    ),
    'an array from map that is exported': uncertain(
      `export const list = [1].map(() => logger); exports.list[0] = new Other(); export default list[0].▸info();`,
    ),
    'a returned array that grows': uncertain(
      `const make = () => [logger]; const list = make(); list.unshift(new Other()); export default list[0].▸info();`,
    ),
    'one of two arrays, exported': uncertain(
      `export const list = logger ? [logger] : [logger]; exports.list[0] = new Other(); export default list[0].▸info();`,
    ),
    'a field that grows': uncertain(
      `class A { all = [1].map(() => logger); f() { this.all.unshift(new Other()); return this.all[0].▸info(); } } export default new A().f();`,
    ),
    'arrays of two classes that are joined': uncertain(
      `export default [logger].concat(new Other())[1].▸info();`,
    ),
    'an element that is replaced': uncertain(
      `const list = [logger]; list[0] = new Other(); export default list[0].▸info();`,
    ),
    'an array that is handed on': uncertain(
      `const list = [logger]; ((all) => all.fill(new Other()))(list); export default list[0].▸info();`,
    ),
    'an array that is exported': uncertain(
      `export const list = [logger]; exports.list[0] = new Other(); export default list[0].▸info();`,
    ),
  });
});

describe('what tests and compilers put in the way', () => {
  const helpers = `const jest = { requireActual: require }, vi = { importActual: async (name) => require(name) };`;
  fills({
    'a tag in declare namespace': `$LIB declare namespace Kit { interface Log { /** @caller at */ info(m?: string, at?: unknown): unknown } } export default ((l: Kit.Log) => l.▸info())(logger);`,
    'jest.requireActual': {
      'src/main.js': `${helpers} const { log } = jest.requireActual('./lib'); module.exports = ▸log('x');`,
    },
    'vi.importActual': `${helpers} export default (async () => (await vi.importActual<typeof import('./lib')>('./lib')).▸log())();`,
  });
  leaves({
    'jest.requireMock': {
      'src/main.js': `const jest = { requireMock: () => ({ log: () => ({}) }) }; module.exports = jest.requireMock('./lib').log();`,
    },
  });
  reports({
    'a tag in declare module': [
      `declare module 'x' { interface Log { /** ▸@caller at */ info(at?: unknown): void } } export default 1;`,
      ['no-effect', /inside `declare module`.*`annotate` option/],
      1,
    ],
    'a tag in declare global': [
      `declare global { /** ▸@caller at */ function note(at?: unknown): void } export default 1;`,
      ['no-effect', /`declare global`/],
      1,
    ],
  });
});

test('a decorator is reported, and the call that returns one is filled', async () => {
  const { app, entry } = build(`$RUNTIME const lines = [];
    function Test(value, context, at = caller()) { lines.push(at.line); }
    const Case = (at = caller()) => () => void lines.push(at.line);
    class Suite { @Test one() {} @Case() two() {} }
    export default lines;`);
  expect(await withEsbuild(app, entry, { target: 'es2022' })).toEqual({
    result: [0, 4],
    said: [expect.stringMatching(/main\.ts:4:20: Test asks for its caller, but a decorator/)],
  });
});
