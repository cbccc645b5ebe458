// Compiles a file without the sieve and with each way to use it, which all have to give the same.
const { compileText } = require('./appliers');
const { nativeRequire } = require('./babel');

const { Inputs } = nativeRequire('@callerinfo/core/files');

function outcomeOf(code, file, options, host) {
  try {
    const result = compileText(code, file, { ...options, diagnostics: 'off' }, host);
    const { sites, diagnostics, warnings, remarks } = result.summary;
    return { code: result.code, sites, diagnostics, warnings, remarks };
  } catch ({ message }) {
    return { message };
  }
}

/** Gives the check for the files of one build, which gives what was found in each. */
function sieveCheck(root, options = {}) {
  const ways = {
    'by itself': {},
    'in a build': { disk: new Inputs() },
    'for a host that keeps outputs': { keepsOutputs: true },
  };
  return (code, file) => {
    const sifted = Object.entries(ways).map(([way, host]) => ({
      way,
      ...outcomeOf(code, file, options, { root, ...host }),
    }));
    const whole = outcomeOf(code, file, options, { root, verdict: 'everything' });
    for (const one of sifted) expect({ file, ...one }).toEqual({ file, way: one.way, ...whole });
    return whole;
  };
}

module.exports = { sieveCheck };
