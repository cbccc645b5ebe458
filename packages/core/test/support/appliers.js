// Sends one file through both appliers, which have to make the same program of it. Only the text
// goes through the sieve, so that must make no difference either.
const { babel, nativeRequire, plugin } = require('./babel');

const { transform } = nativeRequire('@callerinfo/babel-plugin/transform');
const { compileText } = nativeRequire('@callerinfo/core');

const BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** What the function returns, or the message and the place of what it throws. */
function outcomeOf(run) {
  try {
    return run();
  } catch ({ message, loc }) {
    return { message, loc };
  }
}

/** `config` is Babel's, with at least `filename`, `cwd` and the syntax. Gives the text's output. */
function expectBothAlike(code, config, given = {}) {
  const options = { ...given, diagnostics: 'off' };
  const base = { configFile: false, babelrc: false, compact: false, ...config };
  const print = (text) =>
    babel.transformSync(text, { ...base, inputSourceMap: false, minified: true, comments: false })
      .code;
  // Babel's printer adds braces here and there, and the plugin's output has been through it.
  const reprinted = (text) => babel.transformSync(text, base).code;
  const facts = ({ sites, diagnostics, warnings, remarks }) => ({
    sites,
    diagnostics,
    warnings,
    remarks,
  });

  let edited;
  const fromText = outcomeOf(() => {
    const { filename, cwd: root, inputSourceMap } = config;
    const host = { root, inputSourceMap, loading: { writesFiles: true } };
    const { code: output, summary } = compileText(code, filename, options, host);
    edited = output;
    return { ...facts(summary), program: summary.sites.length > 0 && print(reprinted(output)) };
  });
  const fromTree = outcomeOf(() => {
    // With any `startLine`, the plugin reads Babel's tree, sifts nothing and takes nothing over from the first run.
    const parserOpts = { ...config.parserOpts, startLine: 1 };
    const result = babel.transformSync(code, { ...base, parserOpts, plugins: [[plugin, options]] });
    const summary = result.metadata.callerinfo;
    return { ...facts(summary), program: summary.sites.length > 0 && print(result.code) };
  });

  expect(fromText).toEqual(fromTree);
  if (fromText.program) expect(edited.split(BREAK)).toHaveLength(code.split(BREAK).length);
  else if (edited !== undefined) expect(edited === code).toBe(true);
  return edited;
}

module.exports = { compileText, expectBothAlike, transform };
