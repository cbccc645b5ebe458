// A published and minified library that offers the plugin as an upgrade, and an app that calls it.
const fs = require('node:fs');
const path = require('node:path');
const { run } = require('../../support/commands');
const { filesOf } = require('../../support/docs');
const { folderWith, hostSandbox } = require('../../support/sandbox');

const LIBRARY = {
  ...filesOf('docs/publishing.md'),
  'resources/strings.json': { title: 'Kit', ok: 'OK' },
  'src/index.js': `import { caller, callerResources, callerUrl, currentCaller, resources, t } from '@callerinfo/runtime';
    import { stackCaller, stackUrl } from '@callerinfo/runtime/stack';
    export function where(at = caller(stackCaller(where))) { return at; }
    export function url(of = callerUrl(stackUrl(url))) { return of; }
    export function label(key, from = callerResources(resources())) { return from.orElse(resources()).string(key); }
    export function log(...all) { return [currentCaller().line, ...all]; }
    export class Base { constructor(of = callerUrl()) { this.url = of; } }
    export class Sub extends Base { constructor(name) { super(); this.name = name; } }
    export const own = () => ['title'].map(t);
    export const render = (locals) => locals.t('title');`,
  'index.d.ts': `import type { Caller } from '@callerinfo/runtime';
    export function where(at?: Caller): Caller;
    export function url(of?: string): string;
    export function label(key: string, from?: unknown): string;
    /** @trackCaller */
    export function log(...all: unknown[]): unknown[];
    export class Sub { constructor(name: string); url: string }
    export function own(): string[];
    export function render(locals: object): string;`,
};

function packLibrary(sandbox) {
  const manifest = JSON.parse(LIBRARY['package.json']);
  const minify = ['esm', 'cjs'].map(
    (kind) => `terser dist/${kind}/index.js -c -m --toplevel -o dist/${kind}/index.js`,
  );
  const prepack = [manifest.scripts.prepack, ...minify].join(' && ');
  const changed = {
    name: 'kit',
    exports: { types: './index.d.ts', ...manifest.exports },
    files: [...manifest.files, 'index.d.ts'],
    scripts: { ...manifest.scripts, prepack },
  };
  const folder = folderWith({ ...LIBRARY, 'package.json': { ...manifest, ...changed } }, sandbox);
  run('npm pack', folder);
  return path.join(folder, 'kit-1.0.0.tgz');
}

const NAMES = '{ label, log, own, render, Sub, url, where }';
const BODY = `function report() {
  const at = where();
  const texts = [label('title'), label('ok'), ...own(), ...['title'].map(t), render({ t })];
  return { at: at + ' ' + at.member, tracked: log('a'), texts, urls: [url(), new Sub('a').url] };
}`;

const ESM = `import { t } from '@callerinfo/runtime'; import ${NAMES} from 'kit';\nexport ${BODY}`;
const CJS = `const { t } = require('@callerinfo/runtime'); const ${NAMES} = require('kit');\n${BODY}\nexports.report = report;`;

const APP = {
  'package.json': { name: 'shop', version: '2.0.0' },
  'resources/strings.json': { title: 'Shop' },
  'src/a.mjs': ESM,
  'src/b.cjs': CJS,
  'src/both.mjs': `import { report } from './a.mjs'; import b from './b.cjs';
    export const both = () => [report(), b.report()];`,
  'src/main.mjs': `import { both } from './both.mjs'; console.log(JSON.stringify(both()));`,
};

/** What `report` gives in a file that the plugin compiled. */
const reportOf = (file, url) => ({
  at: `shop/src/${file}:3:14 report`,
  tracked: [5, 'a'],
  texts: ['Shop', 'OK', 'Kit', 'Shop', 'Shop'],
  urls: [url, url],
});

let tarball;

async function createApp(files) {
  const sandbox = await hostSandbox();
  tarball ??= packLibrary(sandbox);
  const app = folderWith({ ...APP, ...files }, sandbox);
  fs.mkdirSync(path.join(app, 'node_modules/kit'), { recursive: true });
  run(`tar -xzf "${tarball}" --strip-components=1 -C node_modules/kit`, app);
  return app;
}

module.exports = { CJS, createApp, ESM, reportOf };
