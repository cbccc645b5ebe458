const { build, fills, leaves, resultOf } = require('../support/cases');

const BASE = `$RUNTIME class Base { at; constructor(id?, at = caller()) { this.at = at; } }`;

describe('the site of new reaches the base', () => {
  fills({
    directly: `${BASE} export default ▸new Base().at;`,
    'through a subclass without a constructor': `${BASE} class A extends Base {} export default ▸new A().at;`,
    'through a constructor': `${BASE} class A extends Base { constructor(a?, b?) { super(a); } } export default ▸new A().at;`,
    'through a mix of both': `${BASE} class A extends Base { constructor(a?) { super(); } } class B extends A {} class C extends B { constructor(public x?, public y = 2) { super(x); } } export default ▸new C(1).at;`,
    'through a constructor that passes all on': `${BASE} class A extends Base { constructor(...args) { super(...args); } } export default ▸new A().at;`,
    'through a spread': `${BASE} class A extends Base { constructor(a, ...more) { super(...more); } } export default ▸new A(...[1, 2]).at;`,
    'through either of two super calls': `${BASE} class A extends Base { constructor(c) { if (c) super(1); else super(2); } } export default ▸new A(0).at;`,
    'past extra arguments': `${BASE} class A extends Base { constructor(a) { super(a); } } export default ▸new A(1, 2, 3).at;`,
    'through a class expression': `${BASE} const A = class extends Base { constructor() { super(); } }; export default ▸new A().at;`,
    'when the subclass asks for it too': `${BASE} class A extends Base { constructor(own = caller()) { super(); if (own !== this.at) throw own; } } export default ▸new A().at;`,
    'when the subclass forwards by hand': `${BASE} class A extends Base { constructor(at = caller()) { super(1, at); } } export default ▸new A().at;`,
    'unless super is given one': `${BASE} class A extends Base { constructor() { super(1, ▸here()); } } export default new A().at;`,
    'not from the new around it': `${BASE} class A extends Base { inner; constructor(n) { const inner = n && ▸new A(0); super(); this.inner = inner; } } export default new A(1).inner.at;`,
    'after a new inside the constructor': `${BASE} class A extends Base { constructor(n) { if (n) new A(0); super(); } } export default ▸new A(1).at;`,
    'when the base is variadic': `$RUNTIME class Base { at; /** @caller args */ constructor(...args) { this.at = takeCaller(args); } } class A extends Base { constructor() { super(1, 2); } } export default ▸new A().at;`,
    'through sixty subclasses': `${BASE} class A0 extends Base {} ${Array.from({ length: 60 }, (_, i) => `class A${i + 1} extends A${i} { constructor() { super(); } }`).join('\n')} export default ▸new A60().at;`,
  });
  leaves({
    'new this, which may be a subclass': `$RUNTIME class A { constructor(id, at = caller()) {} static make() { return new this(1); } } class B extends A { constructor(id, public own?) { super(id, null); } } export default B.make().own;`,
    'a class known only by typeof': `$RUNTIME class A { constructor(id, at = caller()) {} } class B extends A { constructor(id, public own?) { super(id, null); } } const make = (C: typeof A) => new C(1); export default make(B).own;`,
    'a subclass of a plain class': `class Base { constructor(public id?, public at?) {} } class A extends Base { constructor() { super(); } } export default new A().at;`,
    'a subclass of a class we cannot see': `${BASE} const mixin = (B) => class extends B { constructor() { super(); } }; export default new (mixin(Object))().at;`,
  });
});

describe.each([
  ['today', undefined],
  ['ES5', { targets: { ie: '11' } }],
])('a forwarding constructor compiled for %s', (_name, config) => {
  const run = (body) => resultOf(...Object.values(build(`${BASE}\n${body}`)).slice(0, 2), config);

  test('keeps what the names in a rest pattern mean', async () => {
    const body = `const outer = 'outer';
      class A extends Base { seen; constructor(first = () => second, ...[second = outer]) { var outer = 'inner'; super(); this.seen = [first(), second, outer, this.at.line]; } }
      export default [new A().seen, new A(undefined, 2).seen];`;
    if (config) return expect((await run(body))[1]).toEqual([2, 2, 'inner', 4]);
    expect(await run(body)).toEqual([
      ['outer', 'outer', 'inner', 4],
      [2, 2, 'inner', 4],
    ]);
  });

  test('sees only the arguments that were written', async () => {
    const body = `class A extends Base { seen; constructor(a, b = 'b', ...rest) { super(); this.seen = [a, b, rest, arguments.length, this.at.line]; } }
      export default [new A().seen, new A(1, 2, 3).seen, new A(...[1]).seen, A.length];`;
    expect(await run(body)).toEqual([
      [undefined, 'b', [], 0, 3],
      [1, 2, [3], 3, 3],
      [1, 'b', [], 1, 3],
      1,
    ]);
  });

  test('may take its rest parameter apart', async () => {
    const body = `class A extends Base { seen; constructor(...[a, b]) { super(); this.seen = [a, b, this.at.line]; } } export default new A(1).seen;`;
    expect(await run(body)).toEqual([1, undefined, 2]);
  });

  test('gives the base an unknown caller when new was not compiled', async () => {
    const A = await run(
      `export default class A extends Base { constructor(...rest) { super(rest); } }`,
    );
    expect(new A({ known: true }).at.known).toBe(false);
  });

  test('forwards the literal markers, and quotes its own super call', async () => {
    const body = `class B { seen; constructor(a, file = callerFile(), member = callerMember(), line = callerLine(), text = argumentText(a)) { this.seen = [file, member, line, text]; } }
      class A extends B { constructor() { super(1 + 1); } }
      const made = new A(); export default [made.seen, Reflect.construct(A, []).seen];`;
    expect(await run(body)).toEqual([
      ['src/main.ts', 'made', 4, '1 + 1'],
      ['', '', 0, '1 + 1'],
    ]);
  });
});
