// Components are compiled by us and then by their framework, and rendered on the server.
const path = require('node:path');
const { nativeRequire } = require('./babel');
const { project } = require('./project');
const { sieveCheck } = require('./sieve');

const { transform } = nativeRequire('@callerinfo/babel-plugin/transform');
const INSTALLED = path.resolve(__dirname, '../../../../node_modules');

const LIB = `import { argumentText, caller, callerFile, currentCaller, takeCaller } from '@callerinfo/runtime';
export const at = (from = caller()) => from.line + ':' + from.column + (from.member && ' ' + from.member);
export const quote = (value, text = argumentText(value), file = callerFile()) => text + ' in ' + file;
export const count = (...all) => all.length;
export const seen = new Set();
export const keep = (from = caller()) => seen.add(from).size;
/** @conditional DEBUG */
export function debug() { throw new Error('not removed'); }
export const show = ({ from = caller() }) => at(from);
/** @caller values */
export const sql = (strings, ...values) => at(takeCaller(values));
export const req = { log: { warn: () => at(currentCaller()) } };
export class Log { info(from = caller()) { return from.line; } }`;

function compile(file, code, more = {}) {
  const app = project({ 'lib.js': LIB, [file]: code, ...more });
  for (const name of ['vue', 'svelte']) {
    app.link(`node_modules/${name}`, path.join(INSTALLED, name));
  }
  const { code: output, warnings } = transform(code, app.path(file), { track: ['*.warn'] });
  sieveCheck(app.root, { track: ['*.warn'] })(code, app.path(file));
  expect(output.split('\n')).toHaveLength(code.split('\n').length);
  return { app, output, warnings: warnings.map((text) => text.slice(app.root.length + 1)) };
}

const FRAMEWORKS = {
  vue(code) {
    const { parse, compileScript } = nativeRequire('vue/compiler-sfc');
    const { descriptor, errors } = parse(code);
    expect(errors).toEqual([]);
    return {
      code: compileScript(descriptor, { id: 'a', inlineTemplate: true }).content,
      entry: `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer';
        export const render = (one, props) => renderToString(createSSRApp(one, props));`,
    };
  },
  svelte(code) {
    const { js, warnings } = nativeRequire('svelte/compiler').compile(code, { generate: 'server' });
    expect(warnings.filter((one) => !/^a11y|deprecated/.test(one.code))).toEqual([]);
    return {
      code: js.code,
      entry: `import { render as toHtml } from 'svelte/server';
        export const render = (one, props) => toHtml(one, { props }).body;`,
    };
  },
};

/** The texts of the elements, of two instances. */
async function render(file, source, props = '{}', more = {}) {
  const { app, output, warnings } = compile(file, source, more);
  const { code, entry } = FRAMEWORKS[path.extname(file).slice(1)](output);
  app.write({
    'component.ts': code,
    'entry.js': `${entry} import one from './component.ts'; import * as lib from './lib.js';
      export default async () => [await render(one, ${props}), await render(one, ${props})];`,
  });
  nativeRequire('esbuild').buildSync({
    entryPoints: [app.path('entry.js')],
    outfile: app.path('out.cjs'),
    bundle: true,
    platform: 'node',
    external: ['vue'],
    logLevel: 'silent',
  });
  const [first, second] = await nativeRequire(app.path('out.cjs')).default();
  expect(second).toBe(first);
  const texts = first
    .replace(/<!--.*?-->/g, '')
    .split(/<[^>]+>/)
    .map((text) => text.trim());
  const decoded = texts.map((text) =>
    text.replaceAll('&#39;', "'").replaceAll('&quot;', '"').replaceAll('&lt;', '<'),
  );
  return { texts: decoded.filter(Boolean), warnings };
}

const IMPORT = `import { at, count, debug, keep, Log, quote, req, show, sql } from './lib.js';`;
const vue = (template, script = '', lang = '') =>
  `<script setup${lang}>${IMPORT}\n${script}</script>\n<template>${template}</template>`;
const svelte = (template, script = '', lang = '') =>
  `<script${lang}>${IMPORT}\n${script}</script>\n${template}`;
const TS = ' lang="ts"';

module.exports = { compile, IMPORT, render, svelte, transform, TS, vue };
