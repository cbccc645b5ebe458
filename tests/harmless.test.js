// Real files with nothing to fill come out exactly as they went in. With something, both appliers agree.
const fs = require('node:fs');
const path = require('node:path');
const { expectBothAlike, transform } = require('../packages/core/test/support/appliers');
const { babel, plugin } = require('../packages/core/test/support/babel');
const { corpusSandbox, folderWith } = require('./support/sandbox');

const LARGEST = 300_000;

/** Gives the same files something to fill, to wrap and to remove. */
const annotate = {
  Error: { caller: 2 },
  'Object.keys': { argumentText: [1, 0] },
  'Math.max': { callerLine: 3 },
  'console.warn': { conditional: 'DEBUG' },
};

const track = ['*.push', '*.call', '*.slice', 'console.*', 'Object.*'];

function kindOf(file, code) {
  if (/\.[cm]?tsx?$/.test(file)) return 'typescript';
  if (/return \(?\s*<[A-Z]/.test(code)) return 'jsx';
  if (code.includes('@flow')) return 'flow';
  return code.length > 2000 && code.split('\n').length < code.length / 500
    ? 'minified'
    : 'javascript';
}

test('5,000 files from installed packages compile as before, in both appliers', async () => {
  // Copied out of node_modules, where the plugin would not even read them.
  const folder = folderWith({});
  fs.cpSync(path.join(await corpusSandbox(), 'node_modules'), folder, { recursive: true });

  const counts = { typescript: 0, flow: 0, jsx: 0, minified: 0, javascript: 0 };
  const failures = [];
  let edited = 0;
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
    const config = {
      filename,
      cwd: folder,
      configFile: false,
      babelrc: false,
      sourceType: 'unambiguous',
      compact: false,
      inputSourceMap: false,
      parserOpts,
    };
    const compile = (plugins) => babel.transformSync(code, { ...config, plugins }).code;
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
      if (transform(code, filename).code !== code) failures.push(`${name} changed as text`);
      if (/\bError\(|Object\.keys|Math\.max|console\.warn/.test(code)) {
        if (expectBothAlike(code, config, { annotate, track }) !== code) edited++;
      }
    } catch (error) {
      failures.push(`${name}: ${error.stack}`);
    }
  }
  expect(failures).toEqual([]);
  expect(edited).toBeGreaterThan(300);
  expect(Object.values(counts).reduce((sum, count) => sum + count)).toBeGreaterThan(5000);
  for (const [kind, count] of Object.entries(counts)) {
    expect([kind, count >= 10]).toEqual([kind, true]);
  }
});
