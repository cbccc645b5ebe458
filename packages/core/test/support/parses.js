// What a new process parses and loads.
const { execFileSync } = require('node:child_process');
const { nativeRequire } = require('./babel');

/** Prints the word in the first line's comment of each text that our parser is given. */
const SPY = `{ const parser = require(${JSON.stringify(nativeRequire.resolve('@babel/parser'))}), { parse } = parser;
  parser.parse = (code, options) => (/^\\/\\/ (\\w+)/.test(code) && options.errorRecovery && console.log(RegExp.$1), parse(code, options)); }`;

/** Files that were written a moment ago are not cached at all. */
function settled(app) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  return app;
}

/** The lines that Node prints for these arguments. */
function printedBy(app, ...args) {
  return String(execFileSync(process.execPath, args, { cwd: app.root })).match(/.+/g) ?? [];
}

/** As code: compiles these files in turn. */
function transforming(names) {
  const entry = JSON.stringify(nativeRequire.resolve('@callerinfo/babel-plugin/transform'));
  return `for (const name of ${JSON.stringify(names)}) require(${entry}).transform(fs.readFileSync(name, 'utf8'), name);`;
}

const parsedFor = (app, names) => printedBy(app, '-e', SPY + transforming(names));

module.exports = { parsedFor, printedBy, settled, SPY, transforming };
