// Jest's `compiler` option, with transformers of the forms that Jest itself takes.
const path = require('node:path');
const { attempt, ROOT } = require('../../../../tests/support/commands');
const { project } = require('../../../cli/test/support');

const JEST = `node "${path.join(ROOT, 'node_modules/jest/bin/jest.js')}" -i`;
const TYPESCRIPT = JSON.stringify(require.resolve('typescript'));

/** TypeScript, whose map is as blind to decorators as SWC's is to those that are imported. */
const CREATE = `async function createTransformer({ isBlind }) {
  await new Promise(setImmediate);
  const ts = load(${TYPESCRIPT});
  const compilerOptions = { module: 'commonjs', target: 'es2022', sourceMap: true, experimentalDecorators: true, emitDecoratorMetadata: true };
  return { process(source, fileName) {
    const { outputText, sourceMapText } = ts.transpileModule(source, { fileName, compilerOptions });
    const [lines, map] = [outputText.split('\\n'), JSON.parse(sourceMapText)];
    const { TraceMap, decodedMappings, encodedMappings } = load(${JSON.stringify(require.resolve('@jridgewell/trace-mapping'))});
    const mappings = decodedMappings(new TraceMap(map)).map((all, line) => (isBlind && /\\.Test\\)/.test(lines[line]) ? [] : all));
    return { code: lines.slice(0, -1).join('\\n'), map: { ...map, mappings: encodedMappings(new TraceMap({ ...map, mappings })) } };
  } };
}`;

const FILES = {
  'late.cjs': `const load = require; exports.createTransformer = ${CREATE}`,
  'late.mjs': `const load = (await import('node:module')).createRequire(import.meta.url); export default { createTransformer: ${CREATE} };`,
  'kit.ts': `import { caller } from '@callerinfo/runtime';
export const seen = [];
export const Test = (at = caller()) => (target, key, index) =>
  void seen.push([at.line, target.name ?? target.constructor.name, key, typeof index === 'number' ? index : ''].join(' ').trim());`,
  'a.test.ts': `import { seen, Test } from './kit';
@Test()
class A {
  @Test() static run() {}
  @Test() run(a,
    @Test() b) {
    class Inner { @Test() run() {} }
  }
  @Test()
  @Test() field = 1;
  constructor(@Test() a?) {}
}
test('sites', () => {
  new A().run(1, 2);
  expect(seen).toEqual(['6 A run 1', '5 A run', '10 A field', '9 A field', '4 A run', '11 A  0', '2 A', '7 Inner run']);
});`,
};

function jestWith(compiler, folder = '.') {
  const transform = { '\\.ts$': ['@callerinfo/babel-plugin/jest', { compiler }] };
  const config = { transform, cacheDirectory: '<rootDir>/cache' };
  const root = project({ ...FILES, 'jest.config.json': config });
  return attempt(`${JEST} -c "${path.join(root, 'jest.config.json')}"`, path.join(root, folder));
}

test.each([
  ['whose createTransformer is async', '<rootDir>/late.cjs'],
  ['that is an ES module with await at its top', './late.mjs'],
  ['whose map has no place for decorators', ['./late.cjs', { isBlind: true }]],
])('a compiler %s', (_name, compiler) => {
  const { status, stderr } = jestWith(compiler);
  expect(stderr).toMatch(/Tests: +1 passed, 1 total/);
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('callerinfo')]);
});

test('one that is async, and is found only from the root, asks for its path', () => {
  expect(jestWith('./late.cjs', 'node_modules').stderr).toMatch(
    /loads asynchronously.*absolute path/,
  );
});
