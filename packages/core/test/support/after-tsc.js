// With CALLERINFO_TSC set, each TypeScript file of the tests is also compiled by TypeScript, and then
// filled by the hook and by `fill`. The variable names a file that gets a line for each.
const fs = require('node:fs');
const path = require('node:path');
const { nativeRequire } = require('./babel');

const withoutMap = (code) => code.replace(/\s*\/\/# sourceMappingURL=[^]*/, '');
const placesOf = (sites) =>
  sites.map(({ action, line, column, member, className }) =>
    [action, line, column, member, className].join(),
  );

function expectSameAfterTsc(root, file, code) {
  const log = process.env.CALLERINFO_TSC;
  const isOwn = /(?<!\.d)\.[cm]?tsx?$/.test(file) && !file.includes('node_modules');
  if (!log || !isOwn || !fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== code) return;
  const ts = nativeRequire('typescript');
  const { inspect } = nativeRequire('@callerinfo/core');
  const { fillFolders } = nativeRequire('../../../cli/dist/fill/folders.js');
  const { compileForNode } = nativeRequire('../../../babel-plugin/dist/hosts/node/compile.js');
  const { Run } = nativeRequire('../../../babel-plugin/dist/store/run.js');
  const { resolutionInNode } = nativeRequire('@callerinfo/core/files');
  let written;
  try {
    written = inspect(code, file, {}, { root, resolution: resolutionInNode([]) }).summary;
  } catch {
    return;
  }
  // What these depend on is another test's subject.
  if (written.level === 'error' || /sourceMappingURL|runtime\/v1/.test(code)) return;

  for (const module of ['commonjs', 'esnext']) {
    const compilerOptions = { module, target: 'es2022', jsx: 'react-jsx', sourceMap: true };
    const output = ts.transpileModule(code, {
      fileName: file,
      compilerOptions,
      reportDiagnostics: true,
    });
    if (output.diagnostics.length > 0) return;
    const folder = fs.mkdtempSync(path.join(root, 'tsc-'));
    const map = JSON.parse(output.sourceMapText);
    const script = path.join(folder, map.file);
    fs.writeFileSync(script, output.outputText);
    fs.writeFileSync(
      `${script}.map`,
      JSON.stringify({ ...map, sources: [path.relative(folder, file)] }),
    );
    const run = new Run(root, [], false);
    const hooked = compileForNode(run, output.outputText, script, undefined, () => {}).code;
    const [{ summary, error }] = fillFolders([folder], root);
    const filled = fs.readFileSync(script, 'utf8');
    fs.rmSync(folder, { recursive: true });

    expect(error).toBeUndefined();
    expect(withoutMap(filled)).toBe(withoutMap(hooked ?? output.outputText));
    // A call that cannot be found again is reported.
    const found = placesOf(summary.sites);
    const lost = placesOf(written.sites).filter((one) => !found.includes(one));
    expect(summary.diagnostics.length - written.diagnostics.length).toBeGreaterThanOrEqual(
      lost.length,
    );
    expect(found).toHaveLength(written.sites.length - lost.length);
    fs.appendFileSync(
      log,
      `${JSON.stringify({ sites: found.length, lost, code: lost.length && code })}\n`,
    );
  }
}

module.exports = { expectSameAfterTsc };
