// Real files with nothing to fill come out exactly as they do without the plugin.
const fs = require('node:fs');
const path = require('node:path');
const { babel, plugin } = require('../packages/babel-plugin/test/support/babel');
const { corpusSandbox, folderWith } = require('./support/sandbox');

const LARGEST = 300_000;

function kindOf(file, code) {
  if (/\.[cm]?tsx?$/.test(file)) return 'typescript';
  if (/return \(?\s*<[A-Z]/.test(code)) return 'jsx';
  if (code.includes('@flow')) return 'flow';
  return code.length > 2000 && code.split('\n').length < code.length / 500
    ? 'minified'
    : 'javascript';
}

test('5,000 files from installed packages compile as before', async () => {
  // Copied out of node_modules, where the plugin would not even read them.
  const folder = folderWith({});
  fs.cpSync(path.join(await corpusSandbox(), 'node_modules'), folder, { recursive: true });

  const counts = { typescript: 0, flow: 0, jsx: 0, minified: 0, javascript: 0 };
  const failures = [];
  for (const name of fs.readdirSync(folder, { recursive: true })) {
    const filename = path.join(folder, name);
    const stats = fs.statSync(filename);
    if (!/\.([cm]?[jt]sx?|flow)$/.test(name) || !stats.isFile() || stats.size > LARGEST) continue;
    const code = fs.readFileSync(filename, 'utf8');
    const kind = kindOf(name, code);
    const syntax =
      kind === 'typescript' ? [['typescript', { dts: /\.d\.[cm]?ts$/.test(name) }]] : ['flow'];
    const parserOpts = {
      plugins: /\.[cm]?ts$/.test(name) ? syntax : [...syntax, 'jsx'],
      allowReturnOutsideFunction: true,
    };
    const compile = (plugins) =>
      babel.transformSync(code, {
        filename,
        configFile: false,
        babelrc: false,
        sourceType: 'unambiguous',
        compact: false,
        inputSourceMap: false,
        parserOpts,
        plugins,
      }).code;
    let expected;
    try {
      expected = compile([]);
    } catch {
      // Syntax that Babel itself does not take.
      continue;
    }
    counts[kind]++;
    try {
      if (compile([[plugin, { diagnostics: 'off' }]]) !== expected) {
        failures.push(`${name} changed`);
      }
    } catch (error) {
      failures.push(`${name}: ${error.stack}`);
    }
  }
  expect(failures).toEqual([]);
  expect(Object.values(counts).reduce((sum, count) => sum + count)).toBeGreaterThan(5000);
  for (const [kind, count] of Object.entries(counts)) {
    expect([kind, count >= 10]).toEqual([kind, true]);
  }
});
