// Properties, components, template tags and overrides, read back from what compilers make of them.
const fs = require('node:fs');
const path = require('node:path');
const { nativeRequire } = require('../support/babel');
const { ours, plain } = require('../support/compilers');
const { project } = require('../support/project');
const { manifest, publish } = require('../support/publish');

const KIT = {
  'kit/package.json': manifest('kit'),
  'kit/src/index.ts': `export * from './functions'; export * from './components'; export * from './classes';`,
  'kit/src/functions.ts': `import { argumentText, caller, takeCaller, type Caller } from '@callerinfo/runtime';
    interface Options { id?: string; at?: Caller; more?: number }
    export function plain({ id, at = caller() }: Options) { return id ? at : at; }
    export function optional(first?: string, { at = caller() }: Options = {}) { return first ? at : at; }
    export function later(first = 'a', { at = caller() }: Options) { return first && at; }
    export const withRest = ({ at: where = caller(), ...rest }: Options = {}) => rest && where;
    export async function load({ id, at = caller() }: Options = {}) { await id; return at; }
    export async function keepsTheHelperFromBeingDissolved() { await 0; }
    /** @caller at */
    export function tagged({ id = 'a', at }: Options) { return id && at; }
    export function typed(options: {
      /** @caller */ at?: Caller }) { return options.at; }
    /** @caller values */
    export function sql(strings: TemplateStringsArray, ...values: unknown[]) { return strings && takeCaller(values); }
    export function quote({ value, text = argumentText(value) }: { value: unknown; text?: string }) { return value && text; }
    export function level({ more, at = caller() }: Options = { more: 2 }) { return at && more; }`,
  'kit/src/components.tsx': `import * as React from 'react'; import { forwardRef, memo } from 'react';
    import { caller, type Caller } from '@callerinfo/runtime';
    export interface Props { id?: string; at?: Caller }
    export const Label = ({ at = caller(), ...rest }: Props) => <b {...rest}>{at.line}</b>;
    export const Memo = memo(({ at = caller() }: Props) => <b>{at.line}</b>);
    export const Both = React.memo(forwardRef<HTMLElement, Props>(function Both({ at = caller() }, ref) { return <b ref={ref}>{at.line}</b>; }));
    /** @caller at */
    export const Tagged = forwardRef<HTMLElement, Props>(({ at }, ref) => <b ref={ref}>{at?.line}</b>);
    export interface TypedProps {
      /** @caller */ at?: Caller }
    export const Typed = memo<TypedProps>((props) => <b>{props.at?.line}</b>);
    export const UI = { Label };
    export const Own = () => <Label id="own" />;`,
  'kit/src/classes.ts': `import { caller } from '@callerinfo/runtime';
    export class Base { info(text?: string, at = caller()) { return at; } async flush(at = caller()) { await 0; return at; } }
    export class Noop extends Base { info() { return null as any; } }
    export class Prefix extends Base { info(text?: string) { return super.info('> ' + text); } async flush() { await 0; return super.flush(); } }
    export class Count extends Base { info(...all: any[]) { return all.length === 1 ? super.info(...all) : (all as never); } }
    export class Loud extends Base { info(...words: any[]) { return words.join() === 'a,5' ? super.info() : (words as never); } }
    export const some = [new Noop(), new Base()][Date ? 1 : 0] as Noop | Base;`,
};

const CALLS = [
  `kit.plain({ id: 'a' })`,
  'kit.optional()',
  `kit.later('a', {})`,
  'kit.withRest()',
  'kit.load()',
  'kit.tagged({})',
  'kit.typed({})',
  'kit.sql`a`',
  'kit.some.info()',
];
const ELEMENTS = ['Label', 'Memo', 'Both', 'Tagged', 'Typed', 'UI.Label'].map(
  (name) => `<kit.${name} />`,
);
const OVERRIDES = [
  'new kit.Prefix().info()',
  'new kit.Prefix().flush()',
  `new kit.Count().info('a')`,
];

/** Each is on a line of its own, from line 2. */
const listing = (all, more = '') =>
  `import * as kit from 'kit'; const h = require('react').createElement; export default [\n${all.join(',\n')}]; ${more}`;
const linesOf = async (results) =>
  (await Promise.all(results)).map((one) => (one?.props?.at ?? one)?.line);
const expected = (all) => all.map((_, index) => index + 2);

async function installed(build, files) {
  const app = project({ ...KIT, ...files });
  for (const name of ['react', '@types/react']) {
    app.link(`node_modules/${name}`, path.dirname(require.resolve(`${name}/package.json`)));
  }
  await publish(app, 'kit', build);
  return app;
}

test.each(Object.entries(plain))(
  'properties, components and tags are found in the output of %s',
  async (_name, build) => {
    const all = [...CALLS, ...ELEMENTS];
    const more = `export const text = kit.quote({ value: 1 < 2 }), level = kit.level();`;
    const app = await installed(build, { 'src/main.tsx': listing(all, more) });
    const { default: results, text, level } = app.run('src/main.tsx');
    expect([await linesOf(results), text, level]).toEqual([expected(all), '1 < 2', 2]);
    expect(app.diagnostics).toMatchObject([
      { message: expect.stringContaining('would replace the default') },
    ]);
  },
);

test.each(Object.entries(ours))(
  'overrides and elements work when they were built with the plugin, as %s',
  async (_name, build) => {
    const all = [...OVERRIDES, `new kit.Loud().info('a', 5)`, ...ELEMENTS];
    const app = await installed(build, {
      'src/main.tsx': listing(all, 'export const own = kit.Own().props.at;'),
    });
    const { default: results, own } = app.run('src/main.tsx');
    expect([await linesOf(results), own.package.name, app.diagnostics]).toEqual([
      expected(all),
      'kit',
      [],
    ]);
  },
);

test('an override that was built without the plugin gets advice, and no argument that it would see', async () => {
  const app = await installed(plain['tsc, CommonJS'], { 'src/main.tsx': listing(OVERRIDES) });
  expect(await linesOf(app.run('src/main.tsx').default)).toEqual([0, 0, 0]);
  expect(app.diagnostics).toMatchObject(
    ['may lose its caller', 'may lose its caller', 'left as it is'].map((start) => ({
      code: 'advice',
      message: expect.stringMatching(new RegExp(`${start}.*Build its package with the plugin`)),
    })),
  );
});

test('markers are found in JavaScript that has no declarations beside it', async () => {
  const all = [...CALLS.slice(0, 6), ...ELEMENTS.slice(0, 4)];
  for (const name of ['tsc, ES5', 'Babel, ES5']) {
    const app = await installed(plain[name], { 'src/main.tsx': listing(all) });
    const dist = app.path('node_modules/kit/dist');
    for (const file of fs.readdirSync(dist)) {
      if (file.endsWith('.d.ts')) fs.rmSync(path.join(dist, file));
    }
    expect([name, await linesOf(app.run('src/main.tsx').default), app.diagnostics]).toEqual([
      name,
      expected(all),
      [],
    ]);
  }
});

describe.each([false, 'commonjs'])('with modules: %s', (modules) => {
  test.each([false, true])(
    "a tag holds behind Babel's JSX imports, development: %s",
    (development) => {
      const source = `import 'react';
      /** @callerLine line */
      export function first(line) { return line; }
      export const A = (props) => <><b {...props} key="a" /><i /></>;`;
      const { code } = nativeRequire('@babel/core').transformSync(source, {
        configFile: false,
        presets: [
          ['@babel/preset-env', { modules, targets: { node: '20' } }],
          ['@babel/preset-react', { runtime: 'automatic', development }],
        ],
      });
      const app = project({
        'node_modules/kit/package.json': { name: 'kit', callerinfo: {} },
        'node_modules/kit/index.js': code,
        'main.js': `import { first } from 'kit'; first();`,
      });
      expect(app.summary('main.js').sites).toMatchObject([{ arguments: [{ kind: 'callerLine' }] }]);
    },
  );
});
