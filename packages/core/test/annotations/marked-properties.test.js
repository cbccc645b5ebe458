// Markers and tags on the properties of a parameter.
const { build, fills, leaves, reports, resultOf } = require('../support/cases');

const F = `$RUNTIME function f({ id, at = caller() } = {}) { return at; }`;
const TYPED = `$RUNTIME interface Options { id?: string; /** @caller */ at?: unknown }`;
const typed = (type, more = '') =>
  `${TYPED} ${more} const f = (options?: ${type}) => (options as any)?.at; export default ▸f({ id: 'a' });`;
const valueOf = (source) => resultOf(...Object.values(build(source)).slice(0, 2));

fills({
  'an object literal': `${F} export default ▸f({ id: 'a' });`,
  'an empty one': `${F} export default ▸f({});`,
  'one under a cast, in parentheses': `${F} export default ▸f(({ id: 'a' }) as any);`,
  'one with a spread': `${F} export default ▸f({ ...{ id: 'a' } });`,
  'an omitted argument': `${F} export default ▸f();`,
  'an undefined argument': `${F} export default ▸f(undefined);`,
  'an undefined property': `${F} export default ▸f({ at: undefined });`,
  'unless the property is written': `${F} export default f({ at: ▸here() });`,
  'unless a spread has it': `${F} export default f({ ...{ at: ▸here() } });`,
  'unless a variable has it': `${F} const options = { at: ▸here() }; export default f(options);`,
  '.call': `${F} export default f.▸call(null, { id: 'a' });`,
  '.apply': `${F} export default f.▸apply(null, [{ id: 'a' }]);`,
  '.apply without that argument': `${F} export default f.▸apply(null, []);`,
  'a later parameter': `$RUNTIME const f = (a?, b?, { at = caller() } = {}) => at; export default ▸f(1);`,
  'an earlier one': `$RUNTIME const f = ({ at = caller() }, ...b) => at; export default ▸f({}, ...[1]);`,
  'a renamed property': `$RUNTIME const f = ({ 'made at': at = caller() }) => at; export default ▸f({});`,
  'a parameter that the body takes apart': `$RUNTIME function f(options) { const { at = caller() } = options; return at; } export default ▸f({});`,
  'a method': `$RUNTIME class A { m({ at = caller() }) { return at; } } export default new A().▸m({});`,
  'a constructor, through a subclass': `$RUNTIME class A { at; constructor({ id, at = caller() }) { this.at = at; } }
    class B extends A { constructor(id) { super({ id }); } } class C extends B {} export default ▸new C('a').at;`,
  'a constructor that passes all on': `$RUNTIME class A { at; constructor({ at = caller() }) { this.at = at; } }
    class B extends A { constructor(...all) { super(...all); } } export default ▸new B({}).at;`,
  'a tag that names it': `/** @caller at */ const f = ({ at }) => at; export default ▸f({});`,
  'a tag that names its variable': `/** @caller where */ const f = ({ at: where }) => where; export default ▸f({});`,
  'a tag on its type': typed('Options'),
  'a tag with its name': typed('{ /** @caller at */ at?: unknown }'),
  'a tag after prose': typed('{ /** Filled in. @caller */ at?: unknown }'),
  'a tag before prose': typed('{ /** @caller The place. */ at?: unknown }'),
  'a type that extends it': typed('More', 'interface More extends Options {}'),
  'intersections of it': typed(
    '(Both & { b?: 1 }) | undefined',
    'type Both = Options & ({ a?: 1 } | { a?: 2 });',
  ),
  'a union whose parts all have it': typed('Options | (Options & { a: 1 })'),
  'a generic type': typed('Readonly<With<Options>>', 'type With<T> = T & { a?: 1 };'),
  'a type that keeps it': typed(`Omit<Pick<Options, 'at' | 'id'>, 'id'>`),
  'a bound': `${TYPED} const f = <T extends Options>(options: T) => options.at; export default ▸f({});`,
  'a type in another file': {
    'src/main.ts': `import { f } from './f'; export default ▸f();`,
    'src/f.ts': `import type { Options } from './types'; export const f = (options?: Options) => options.at;`,
    'src/types.ts': `export type Options = { /** @caller */ at?: unknown };`,
  },
  'an inherited constructor, by type': `${TYPED} class A { constructor(public options: Options) {} } class B extends A {} export default ▸new B({}).options.at;`,
  'a wrapper of the same type': `${TYPED} const f = (o: Options) => o.at, g = (o: Options) => f(o); export default ▸g({});`,
});

leaves({
  'a type that omits it': typed(`Omit<Options, 'at'>`),
  'a type that picks others': typed(`Pick<Options, 'id'>`),
  'an interface that omits it': typed('Less', `interface Less extends Omit<Options, 'at'> {}`),
  'a type that may omit it': typed(`Omit<Options, keyof Date>`),
  'a union with a part that lacks it': typed('Options | { id: string }'),
  'data of that type': `${TYPED} const list: Options[] = []; list.push({ id: 'a' }); export default list[0].at;`,
  'what a container is given': `${TYPED} class Box<T> { put(value: T) { return value; } } export default new Box<Options>().put({}).at;`,
  "a tag for a parameter of the property's function": typed('{ /** @caller at */ log?: Function }'),
});

reports({
  'a variable': [
    `${F} const options = {}; export default ▸f(options).known;`,
    ['lost-caller', /"at" of argument 1, which is no object literal/],
    false,
  ],
  'a spread': [
    `${F} export default ▸f(...[{}]).known;`,
    ['lost-caller', /no object literal/],
    false,
  ],
  'a variable, by type': [
    `${TYPED} const f = (o: Options) => o.at, o: Options = {}; export default ▸f(o);`,
    ['lost-caller', /no object literal/],
    undefined,
  ],
  'a default that would be replaced': [
    `$RUNTIME const f = ({ level, at = caller() } = { level: 2 }) => level; export default ▸f();`,
    ['lost-caller', /would replace the default/],
    2,
  ],
  'alternatives that differ': [
    `${F} const g = Date ? f : (o) => o; export default ▸g({}).known;`,
    ['lost-caller', /annotated differently/],
    false,
  ],
  'a function that is passed on': [
    `${F} export default [{}].map(▸f)[0].known;`,
    ['lost-caller', /passed as a value/],
    false,
  ],
  'here() as a default': [
    `$RUNTIME const f = ({ at = ▸here() }) => at.line; export default f({});`,
    ['advice', /write caller\(\)/],
    1,
  ],
  'a type that cannot be found, as advice': [
    {
      'src/main.ts': `import type { Gone } from './gone'; const f = (a: Gone) => a; export default ▸f(1);`,
    },
    ['advice', /Cannot find ".\/gone"/],
    1,
  ],
});

test('every kind of value can be a property, and the rest of the object stays as it was', async () => {
  const source = `$RUNTIME
    function f(first, { value, text = argumentText(value), all = argumentText(first), file = callerFile(), line = callerLine(), member = callerMember(), ...rest }, at = caller()) {
      return [text, all, file, line, member, rest, at.line];
    }
    const order = [], step = (n) => (order.push(n), n);
    export default [f(step(1), { a: step(2), value: step(3) + 1, line: null }), f(0, { value: 1, ...{} })[0], order];`;
  expect(await valueOf(source)).toEqual([
    ['step(3) + 1', 'step(1)', 'src/main.ts', null, 'default', { a: 2 }, 6],
    '',
    [1, 2, 3],
  ]);
});

test('a key in a property is checked, unless other resources may be given', () => {
  const { app, entry } = build({
    'src/main.tsx': `$RUNTIME /** @resourceKey id */ const Label = ({ id, from = callerResources() }) => from.string(id);
      const Typed = (props: { /** @resourceKey */ id: string; /** @callerResources */ from?: unknown }) => null;
      Label({ id: 'a' }); Label({ id: 'pay' }); Label({ id: 'x', from: other }); Label({ ...more, id: 'x' });
      <Label id="b" />; <Label id={'c'} />; <Typed id="d" />; <Label id="x" {...more} />; <Label id={x} />;`,
    'resources/strings.json': { pay: 'Pay' },
  });
  expect(
    app.summary(entry).diagnostics.map(({ code, message }) => [code, /"(\w+)"/.exec(message)[1]]),
  ).toEqual(['a', 'b', 'c', 'd'].map((key) => ['missing-key', key]));
});
