// Texts that would stay in one language, and props that cannot reach a client component.
const { nativeRequire, plugin } = require('../support/babel');
const { build } = require('../support/cases');

const HEAD = `import { resources, rich, setLocale, t } from '@callerinfo/runtime'; import { memo, useMemo, useState } from 'react'; import { Client, label, Plain, useLabel } from './kit'; import { Shared } from './shared';`;
const COMPILER = { 'babel-plugin-react-compiler': '*' };
const HOOKS = { '@callerinfo/react': '*' };
const NEXT = { next: '*' };

function projectOf(code, dependencies, more) {
  const [, directive = '', body] = /^('use \w+';)?([^]*)/.exec(code);
  return build({
    'src/main.jsx': `${directive}${HEAD}\n${body}`,
    'src/kit.jsx': `'use client'; $RUNTIME
      /** @resourceKey key */ export const label = (key, from = callerResources()) => from.string(key);
      /** @resourceKey key */ export const useLabel = (key, from = callerResources()) => from.string(key);
      export const Client = ({ id, from = callerResources() }) => null, Plain = (props) => null;`,
    'src/shared.jsx': `$RUNTIME export const Shared = ({ id, from = callerResources() }) => null;`,
    'package.json': { name: 'app', dependencies },
    'resources/strings.json': { hi: 'Hi' },
    'resources/strings.fr.json': { hi: 'Salut' },
    ...more,
  });
}

/** Each row is a program with `▸` where the advice points, or without one if there is to be none. */
function advises(title, pattern, dependencies, rows) {
  test.each(rows)(`${title}: %s`, (code) => {
    const { app, entry, mark } = projectOf(code, dependencies);
    const message = expect.stringMatching(pattern);
    expect(app.summary(entry).diagnostics).toMatchObject(
      mark ? [{ code: 'advice', line: mark.line, column: mark.column, message }] : [],
    );
  });
}

advises('at module level', /once, when its module loads.*\(\) => t/, {}, [
  `export const NAV = [▸t('hi')];`,
  `export default { a: ▸rich('hi') };`,
  `exports.a = ▸label('hi');`,
  `const all = ['hi'].map((key) => ▸t(key));`,
  `const a = (() => resources().▸string('hi'))();`,
  `class A { static a = ▸t('hi'); }`,
  `const a = () => t('hi'); class A { a = t('hi'); get b() { return t('hi'); } }`,
  `console.log(t('hi'));`,
  `setLocale('fr'); const a = t('hi');`,
  `const f = () => setLocale('fr'); const a = ▸t('hi');`,
  `const a = resources().inLocale('fr').string('hi'), b = t('hi', {}, resources().inLocale('fr')), c = <Shared id="hi" />;`,
  `function A() { return <p>{t('hi')}</p>; }`,
]);

advises('under React Compiler', /React Compiler keeps.*useT/, COMPILER, [
  `function A() { return <p>{▸t('hi')}</p>; }`,
  `const A = memo(({ all }) => all.map((key) => <p>{▸label(key)}</p>));`,
  `export default () => <p>{▸t('hi')}</p>;`,
  `function useTitle() { return useMemo(() => ▸t('hi'), []); }`,
  `function A() { return <p onClick={() => t('hi')}>{useLabel('hi')}</p>; }`,
  `function A() { 'use no memo'; return <p>{t('hi')}</p>; }`,
  `function Title() { return t('hi'); } function item() { return <p>{t('hi')}</p>; }`,
  `class A { render() { return <p>{t('hi')}</p>; } }`,
]);

advises('on request', /React Compiler keeps/, {}, [
  `function A() { 'use memo'; return <p>{▸t('hi')}</p>; }`,
]);

advises('with server components', /client component.*useT/, NEXT, [
  `'use client'; export function A() { return <p>{▸t('hi')}</p>; }`,
  `export function A() { useState(); return <p>{▸t('hi')}</p>; }`,
]);

advises('in a browser app that has the hooks', /client component.*useT/, HOOKS, [
  `export function A() { return <p>{▸t('hi')}</p>; }`,
  `export function A() { return <p>{▸label('hi')}</p>; }`,
  `export function A() { return <p onClick={() => t('hi')}>{label('hi', useResources())}</p>; }`,
]);

advises('on a server', /./, { ...NEXT, ...COMPILER, ...HOOKS }, [
  `export function A() { return <p>{t('hi')}</p>; }`,
]);

advises('to a client', /"(from|texts)" cannot reach.*'use client'/, NEXT, [
  `export const A = () => <▸Client id="hi" />;`,
  `export const A = () => <▸Plain texts={resources().inSet('a')} />;`,
  `export function A() { const texts = useResources(); return <▸Plain texts={texts} />; }`,
  `export const A = () => <><Shared id="hi" /><Plain text={t('hi')} /><Client from={null} /></>;`,
  `'use client'; export const A = () => <Client id="hi" />;`,
  `export const A = () => <Client id={useState()} />;`,
]);

advises('without server components', /./, {}, [`export const A = () => <Client id="hi" />;`]);

test('React Compiler is also noticed among the plugins, and one language gets no advice', () => {
  const code = `export function A() { return <p>{t('hi')}</p>; }`;
  const plugins = [
    nativeRequire.resolve('babel-plugin-react-compiler'),
    [plugin, { diagnostics: 'off' }],
  ];
  const counts = [{}, { 'resources/strings.fr.json': null }].map((more) => {
    const { app, entry } = projectOf(code, {}, more);
    return app.transform(entry, { plugins }).metadata.callerinfo.diagnostics.length;
  });
  expect(counts).toEqual([1, 0]);
});

advises(
  "in React Router's meta",
  /runs meta\(\) in the browser.*loader/,
  { ...HOOKS, '@react-router/dev': '*' },
  [
    `export const meta = () => [{ title: ▸t('hi') }];`,
    `export function meta() { return [{ title: ▸t('hi') }]; }`,
    `export const loader = () => ({ title: t('hi') });`,
  ],
);
