// The type checker keeps the sieve's table of edges in step with the terms.
const fs = require('node:fs');
const path = require('node:path');
const { nativeRequire } = require('../support/babel');

const ts = nativeRequire('typescript');
const SOURCE = path.join(__dirname, '../../src');

/** The type errors in the table, after one replacement in a file. */
function errorsAfter(name, before, after) {
  const options = {
    strict: true,
    module: ts.ModuleKind.Node16,
    lib: ['lib.es2023.d.ts'],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => {
    const text = fs.readFileSync(file, 'utf8');
    return path.resolve(file) === path.join(SOURCE, name) ? text.replace(before, after) : text;
  };
  const table = path.join(SOURCE, 'sieve/edges.ts');
  const program = ts.createProgram([table], options, host);
  return program
    .getSemanticDiagnostics(program.getSourceFile(table))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
}

test.each([
  ['sieve/edges.ts', 'baseTypeArgs: terms,', '', ["'baseTypeArgs' is missing"]],
  ['declare/terms.ts', 'interface Parameter {', '$& more?: Term[];', ["'more' is missing"]],
  ['declare/terms.ts', 'type Term =', "$& | { kind: 'more' }", ["'more' is missing"]],
  ['declare/terms.ts', 'interface Parameter {', '$& plain?: string;', []],
])('in %s, %j becomes %j', (name, before, after, expected) => {
  expect(errorsAfter(name, before, after)).toEqual(expected.map(expect.stringContaining));
});
