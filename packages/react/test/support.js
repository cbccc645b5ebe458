// Small apps, compiled by the plugin and React Compiler, bundled, and run in a process of their own.
// CALLERINFO_REACT names a folder with another version of React installed.
const fs = require('node:fs');
const path = require('node:path');
const { nativeRequire, plugin } = require('../../core/test/support/babel');
const { project } = require('../../core/test/support/project');
const { attempt, ROOT, run } = require('../../../tests/support/commands');

const INSTALLED = path.join(process.env.CALLERINFO_REACT ?? ROOT, 'node_modules');
const [major] = nativeRequire(path.join(INSTALLED, 'react/package.json')).version.split('.');

const IMPORTS = `import { LocaleProvider, Text, useLocale, useResources, useT } from '@callerinfo/react';
import { loadLocale, overrideResources, setLocale, t } from '@callerinfo/runtime';`;

const headFor = (code) =>
  `import * as React from 'react'; ${code.includes("@callerinfo/react';") ? '' : IMPORTS}\n`;

const RUNNER = `import { Window } from 'happy-dom';
const window = new Window(), said = [];
Object.defineProperty(globalThis, 'navigator', { value: window.navigator });
Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true });
console.warn = console.error = (...all) => said.push(all.join(' '));
const value = await (await import('./out/main.js')).default();
console.log(JSON.stringify({ value, said }));
process.exit();`;

const RESOURCES = {
  'resources/strings.json': {
    hi: 'Hi',
    at: '{d, time, ::Hm}',
    terms: 'Read <a>the <b>{n}</b> {icon}</a>.',
  },
  'resources/strings.fr.json': { hi: 'Salut' },
  'resources/strings.de.json': { hi: 'Hallo' },
};

/** Runs what `src/main.jsx` exports, which must print only what is `said`. */
async function appOf(files, { load = 'eager', said = [] } = {}) {
  const sources = Object.entries(files).map(([name, code]) => [
    name,
    name.endsWith('.jsx') ? headFor(code) + code : code,
  ]);
  const app = project({
    'package.json': { name: 'app', type: 'module', callerinfo: { load } },
    'kit/package.json': { name: 'kit', callerinfo: { load } },
    'kit/resources/strings.json': { hi: 'Kit' },
    'kit/resources/strings.fr.json': { hi: 'Trousse' },
    'runner.js': RUNNER,
    ...RESOURCES,
    ...Object.fromEntries(sources),
  })
    .link('node_modules/@callerinfo/react', path.join(ROOT, 'packages/react'))
    .link('node_modules/happy-dom', path.join(ROOT, 'node_modules/happy-dom'));
  const compiler = [nativeRequire.resolve('babel-plugin-react-compiler'), { target: major }];
  for (const [name] of sources.filter(([name]) => name.endsWith('.jsx'))) {
    const { code, metadata } = app.transform(name, { plugins: [plugin, compiler] });
    expect(metadata.callerinfo.diagnostics).toEqual([]);
    app.write({ [name]: code });
  }
  const names = ['react', 'react-dom', 'react-compiler-runtime'];
  const alias = names
    .map((name) => [name, path.join(INSTALLED, name)])
    .filter(([, folder]) => fs.existsSync(folder));
  for (const [name, folder] of alias) app.link(`node_modules/${name}`, folder);
  await nativeRequire('esbuild').build({
    absWorkingDir: app.root,
    entryPoints: ['src/main.jsx'],
    outdir: 'out',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'bundle',
    external: ['react', 'react-dom', 'react-compiler-runtime'],
    banner: {
      js: `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);`,
    },
    logLevel: 'silent',
  });
  const result = JSON.parse(run(`node runner.js`, app.root));
  expect(result.said).toEqual(said);
  return result.value;
}

/** An app whose tsconfig includes the key types. */
function typedApp(files, paths) {
  const compilerOptions = {
    strict: true,
    module: 'preserve',
    jsx: 'react-jsx',
    types: [],
    noEmit: true,
    paths,
  };
  return project({
    'tsconfig.json': { compilerOptions, include: ['src', '.callerinfo/keys.d.ts'] },
    ...files,
  })
    .link('node_modules/@callerinfo/react', path.join(ROOT, 'packages/react'))
    .link('node_modules/@types', path.join(ROOT, 'node_modules/@types'));
}

/** Each error's file and line, and its first three lines of text. */
function typeErrorsIn(app) {
  const { stdout } = attempt(`node "${require.resolve('typescript/bin/tsc')}"`, app.root);
  return [...stdout.matchAll(/^(\S+)\((\d+),\d+\): (.*(?:\n .*){0,2})/gm)].map(
    ([, file, line, text]) => [`${file}:${line}`, text],
  );
}

module.exports = { appOf, typedApp, typeErrorsIn };
