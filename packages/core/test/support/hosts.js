// Builds a test project with a real host, in this process, and runs what comes out.
const { createRequire } = require('node:module');
const vm = require('node:vm');
const { nativeRequire } = require('./babel');

/** Runs CommonJS code as if it lay in the project's root. */
function evaluate(app, code) {
  const module = { exports: {} };
  const run = vm.compileFunction(code, ['module', 'exports', 'require']);
  run(module, module.exports, createRequire(app.path('main.js')));
  return module.exports;
}

/** `ours` are the adapter's options, and `null` builds without it. */
async function withEsbuild(app, entry, options = {}, ours = {}) {
  const { outputFiles, warnings } = await nativeRequire('esbuild').build({
    absWorkingDir: app.root,
    entryPoints: [entry],
    bundle: true,
    format: 'cjs',
    write: false,
    logLevel: 'silent',
    plugins: ours ? [nativeRequire('@callerinfo/babel-plugin/esbuild')(ours)] : [],
    ...options,
  });
  const said = warnings.filter(({ pluginName }) => pluginName).map(({ text }) => text);
  return { result: evaluate(app, outputFiles[0].text).default, said };
}

afterAll(() => nativeRequire('esbuild').stop());

module.exports = { evaluate, withEsbuild };
