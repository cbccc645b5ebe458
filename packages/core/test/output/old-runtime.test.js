// Output for a runtime that is older than the plugin.
const fs = require('node:fs');
const { version } = require('../../package.json');
const { project } = require('../support/project');

/** What the first release exports. */
const FIRST = `export { append, fill, forward, receive, receive as receiveResources } from './a.js';
export { site } from './b.js'; export { argument, eagerSource, messages, view } from './c.js';`;
const BASE = `class Base { /** @caller at */ info(text, at) {} }\n`;

function withRuntime(installed, files) {
  const app = project(files, { track: ['console.*'] });
  fs.unlinkSync(app.path('node_modules/@callerinfo/runtime'));
  return app.write({
    'node_modules/@callerinfo/runtime/package.json': {
      name: '@callerinfo/runtime',
      version: installed,
    },
    'node_modules/@callerinfo/runtime/dist/esm/v1.js': FIRST,
  });
}

test.each([
  ['inherit', { 'main.js': `${BASE}class A extends Base { info(text) { super.info(text); } }` }],
  ['enter', { 'main.js': `\nconsole.log();` }],
  [
    'contexts',
    {
      'main.js': `/** @callerResources from */ function f(from) {}\nf();`,
      'resources/strings.po': 'msgctxt "a"\nmsgid "b"\nmsgstr "c"\n',
    },
  ],
])('the build names the version that has %s', (name, files) => {
  expect(() => withRuntime('0.1.0', files).transform('main.js')).toThrow(
    new RegExp(`main.js: .*0.1.0, is too old.*"${name}".*runtime@\\^${version}. \\(2:`),
  );
});

test('an old runtime that has all the names will do', () => {
  const app = withRuntime('0.1.0', {
    'main.js': `${BASE}new Base().info(...[]); /** @callerResources from */ function f(from) {} f();`,
    'resources/strings.json': { hello: 'Hello, {name}' },
  });
  expect(app.summary('main.js')).toMatchObject({ sites: [{}, {}], diagnostics: [] });
});
