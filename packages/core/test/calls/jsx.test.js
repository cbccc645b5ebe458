// Elements, as JSX and as the calls that it is compiled to.
const path = require('node:path');
const { compileText } = require('../support/appliers');
const { babel, nativeRequire, plugin, presets } = require('../support/babel');
const { build, fills, leaves, reports } = require('../support/cases');

const ts = nativeRequire('typescript');
const esbuild = nativeRequire('esbuild');

/** `h` renders at once, and `run` an element that React has made. */
const HEAD = `$RUNTIME import React, { memo, forwardRef, type FC } from 'react';
const h = (type, props) => type.$$typeof ? h(type.type ?? type.render, props) : type.prototype?.render ? new type(props).render() : type(props ?? {});
const run = ({ type, props }) => h(type, props);
function Label({ id, at = caller() }: any) { return at; }
interface Props { id?: string; /** @caller */ at?: any }`;
const tsx = (body) => ({ 'src/main.tsx': `${HEAD}\n${body}` });

fills({
  'an element': tsx(`export default <▸Label id="pay" />;`),
  'one with children': tsx(`export default <▸Label>a</Label>;`),
  'one without a space': tsx(`export default <▸Label/>;`),
  'one with type arguments': tsx(`export default <▸Label<string>\nid="a" />;`),
  'a member': tsx(`const ui = { Label }; export default <▸ui.Label />;`),
  'a spread without it': tsx(`export default <▸Label {...{ id: 'a' }} />;`),
  'an undefined attribute': tsx(`export default <▸Label at={undefined} />;`),
  'unless an attribute is written': tsx(`export default <Label at={▸here()} />;`),
  'unless a spread has it': tsx(`export default <Label {...{ at: ▸here() }} />;`),
  'an element in an attribute': tsx(
    `const Box = ({ a, at = caller() }) => a; export default <Box a=<▸Label /> />;`,
  ),
  'a prop that no attribute can name': tsx(
    `const A = ({ 'a b': at = caller() }) => at; export default <▸A />;`,
  ),
  memo: tsx(`const A = memo(Label); export default <▸A />;`),
  'memo around forwardRef': tsx(
    `const A = React.memo(forwardRef(({ at = caller() }, ref) => at)); export default <▸A />;`,
  ),
  'forwardRef with type arguments': tsx(
    `const A = forwardRef<never, {}>(function A({ at = caller() }, ref) { return at; }); export default <▸A />;`,
  ),
  'a tag before memo': tsx(
    `/** @caller at */ const A = memo(({ at }) => at); export default <▸A />;`,
  ),
  'a component with members': tsx(
    `const A = Object.assign(memo(Label), { B: 1 }); A.displayName = 'A'; export default <▸A />;`,
  ),
  'a props type': tsx(`const A = (props: Props) => props.at; export default <▸A />;`),
  'one in FC': tsx(
    `const A: FC<React.PropsWithChildren<Props>> = (props) => props.at; export default <▸A />;`,
  ),
  'one given to memo': tsx(`const A = memo<Props>((props) => props.at); export default <▸A />;`),
  'one given to forwardRef': tsx(
    `const A = forwardRef<never, Props>((props, ref) => props.at); export default <▸A />;`,
  ),
  'one of a class': tsx(
    `class A extends React.PureComponent<Props> { render() { return this.props.at; } } export default <▸A />;`,
  ),
  'a component that is a prop': tsx(
    `const A = ({ As }: { As: React.ComponentType<Props> }) => <▸As />; export default <A As={(p) => p.at} />;`,
  ),
  lazy: {
    ...tsx(
      `const A = React.lazy(() => import('./a')); export default (() => { const h = React.createElement; return (<▸A />).props.at; })();`,
    ),
    'src/a.tsx': `$RUNTIME export default function A({ at = caller() }) {}`,
  },
  createElement: tsx(`export default run(React.createElement(▸Label, { id: 'a' }, 'child'));`),
  'createElement without props': tsx(`export default run(React.createElement(▸Label));`),
  'createElement with props in a variable': tsx(
    `const props = { id: 'a' }; export default run(React.createElement(▸Label, (0, props)));`,
  ),
});

leaves({
  'a plain component': tsx(`const A = (props) => props.at; export default <A />;`),
  'an element of the platform': tsx(
    `const label = Label; export default (() => { const h = (type, props) => props?.at; return <label />; })();`,
  ),
  "a function of one's own that is called jsx": tsx(
    `const jsx = (type, props) => props.at; export default jsx(Label, {});`,
  ),
  'a wrapper that we cannot read': tsx(`const A = globalThis.Object(Label); export default <A />;`),
});

reports({
  'a component that may be another': [
    tsx(`const A = Date ? Label : () => null; export default (<▸A />).known;`),
    ['lost-caller', /annotated differently/],
    false,
  ],
  'a marker outside the props': [
    tsx(`const A = memo((props, at = caller()) => at); export default (<▸A />).known;`),
    ['lost-caller', /among its props/],
    false,
  ],
  'a component that is passed on': [
    tsx(`const A = ({ as }) => as({}); export default (<A as={▸Label} />).known;`),
    ['lost-caller', /passed as a value/],
    false,
  ],
  'a file that cannot be found, as advice': [
    tsx(`import type A from './gone'; export default Date ? 1 : <▸A />;`),
    ['advice', /Cannot find/],
    1,
  ],
});

describe('JSX that has been compiled', () => {
  const SOURCE = `import * as React from 'react'; import { Label } from './label'; import * as UI from './label';
    const props = { id: 'a' };
    export default [
      <Label />,
      <Label id="a">b {1}</Label>,
      <UI.Label {...props} />,
      <Label {...props} key="k" id="b" />,
      <Label {...props} {...{ at: { line: 0 } }} />,
    ].map(({ props }) => [props.at.line, props.id]);`;
  const LABEL = `$RUNTIME export function Label({ at = caller() }) {}`;
  const EXPECTED = [
    [4, undefined],
    [5, 'a'],
    [6, 'a'],
    [7, 'b'],
    [0, 'a'],
  ];

  const tsc = (options) => () => {
    const compilerOptions = { sourceMap: true, ignoreDeprecations: '6.0', ...options };
    const { outputText, sourceMapText } = ts.transpileModule(SOURCE, {
      fileName: 'main.jsx',
      compilerOptions,
    });
    return { code: outputText.replace(/\/\/# .*/, ''), map: JSON.parse(sourceMapText) };
  };
  const withBabel = (react, env) => () =>
    babel.transformSync(SOURCE, {
      filename: 'main.jsx',
      configFile: false,
      sourceMaps: true,
      presets: [
        [presets.react, react],
        [presets.env, env],
      ],
    });
  const withEsbuild = (options) => () => {
    const { code, map } = esbuild.transformSync(SOURCE, {
      loader: 'jsx',
      sourcefile: 'main.jsx',
      sourcemap: true,
      ...options,
    });
    return { code, map: JSON.parse(map) };
  };
  const COMPILERS = {
    'tsc, automatic': tsc({ jsx: 'react-jsx', target: 'es2022', module: 'es2022' }),
    'tsc, for development': tsc({ jsx: 'react-jsxdev', target: 'es2022', module: 'commonjs' }),
    'tsc, classic, ES5': tsc({ jsx: 'react', target: 'es5', module: 'commonjs' }),
    'Babel, automatic': withBabel(
      { runtime: 'automatic', development: false },
      { targets: { node: '20' }, modules: 'commonjs' },
    ),
    'Babel, classic, ES5': withBabel(
      { runtime: 'classic', development: false },
      { targets: { ie: '11' }, modules: 'commonjs' },
    ),
    'esbuild, automatic, ES2016': withEsbuild({
      jsx: 'automatic',
      format: 'cjs',
      target: 'es2016',
    }),
    'esbuild, classic, minified': withEsbuild({ format: 'cjs', minify: true }),
  };

  test.each(Object.entries(COMPILERS))('by %s is filled', (_name, compile) => {
    const { code, map } = compile();
    const comment = `//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(map))}`;
    const { app } = build({ 'src/main.js': `${code}\n${comment}`, 'src/label.js': LABEL });
    expect([app.run('src/main.js').default, app.diagnostics]).toEqual([EXPECTED, []]);
  });

  test.each([
    ['with a map', true],
    ['without one', false],
  ])('by tsc is filled as its source says, %s', (_name, hasMap) => {
    for (const name of ['tsc, automatic', 'tsc, for development', 'tsc, classic, ES5']) {
      const { app } = build({ 'src/main.jsx': SOURCE, 'src/label.js': LABEL });
      const { code, map } = COMPILERS[name]();
      const emitted = { code, filename: app.path('src/out.js'), map: hasMap ? map : undefined };
      const result = compileText(SOURCE, app.path('src/main.jsx'), {}, { root: app.root, emitted });
      app.write({ 'src/out.js': result.code });
      expect([name, app.run('src/out.js').default, result.warnings]).toEqual([name, EXPECTED, []]);
    }
  });
});

// Under Babel 8, React Compiler 1.0 refuses any default in a pattern, with or without us.
const withBabel7 = babel.version.startsWith('7.') ? test : test.skip;

withBabel7(
  "React Compiler compiles a component that asks, and one that is filled, and they show the caller's text",
  () => {
    const { app, entry } = build({
      'src/main.jsx': `import { createElement as h } from 'react'; import { renderToString } from 'react-dom/server'; import { Label } from '../kit/label';
      function Pay({ more }) { return <p><Label id="pay" {...more} /></p>; }
      export default renderToString(<Pay />);`,
      'kit/label.jsx': `$RUNTIME import { createElement as h, memo } from 'react';
      export const Label = memo(function Label({ id, from = callerResources() }) { return <b>{from.string(id)}</b>; });`,
      'kit/package.json': { name: 'kit' },
      'kit/resources/strings.json': { pay: 'Kit' },
      'resources/strings.json': { pay: 'Pay' },
    });
    app.link('node_modules/react-dom', path.dirname(require.resolve('react-dom/package.json')));
    const compiler = [
      nativeRequire.resolve('babel-plugin-react-compiler'),
      { panicThreshold: 'all_errors' },
    ];
    const plugins = [compiler, plugin];
    expect(app.transform(entry, { plugins }).code).toMatch(/const \$ = _c\(\d+\);/);
    const compiled = app.transform('kit/label.jsx', { plugins }).code;
    expect(compiled).toMatch(/const \$ = _c\(\d+\);/);
    expect(app.run(entry, { plugins }).default).toBe('<p><b>Pay</b></p>');
    // As a library would publish it.
    app.write({ 'kit/label.jsx': compiled });
    expect([app.run(entry).default, app.diagnostics]).toEqual(['<p><b>Pay</b></p>', []]);
  },
);
