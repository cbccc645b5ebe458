jest.mock('node:path', () => jest.requireActual('node:path').win32);
jest.mock('../../dist/files/packages.js', () => ({
  packageOf: (_inputs, folder) =>
    folder.startsWith('C:\\work\\shop')
      ? { root: 'C:\\work\\shop', name: 'shop', version: '1.0.0' }
      : undefined,
}));
const { TraceMap } = require('@jridgewell/trace-mapping');
const { isInstalled, tablesSpecifier } = require('../../dist/files/paths.js');
const { createTracer } = require('../../dist/sites/origin.js');

const FILE = 'C:\\work\\shop\\src\\cart\\view.ts';
const noMap = () => undefined;
const noFiles = { kind: () => 'missing' };
const START = { line: 1, column: 1 };

test("a site's file has forward slashes and no drive", () => {
  expect(createTracer(noFiles, FILE, 'C:\\work', noMap)(START).origin.file).toBe(
    'src/cart/view.ts',
  );
  expect(createTracer(noFiles, 'C:\\work\\tools\\a.js', 'c:\\work', noMap)(START).origin.file).toBe(
    'tools/a.js',
  );
});

test.each(['../../src/a.ts', 'C:\\work\\shop\\src\\a.ts', 'C:/work/shop/src/a.ts'])(
  'so has one that a source map names %s',
  (source) => {
    const traceMap = new TraceMap({ version: 3, sources: [source], names: [], mappings: 'AAAA' });
    const map = () => ({ map: traceMap, folder: 'C:\\work\\shop\\build\\cart' });
    expect(
      createTracer(noFiles, 'C:\\work\\shop\\build\\cart\\view.js', 'C:\\work', map)(START).origin
        .file,
    ).toBe('src/a.ts');
  },
);

test('the link to the tables is a specifier, not a path', () => {
  expect(tablesSpecifier('C:\\work\\shop', FILE)).toBe('../../.callerinfo');
  expect(tablesSpecifier('C:\\work\\shop', 'C:\\work\\shop\\a.js')).toBe('./.callerinfo');
  expect(tablesSpecifier('C:\\work\\shop', FILE, { sourceRoot: 'src', outDir: 'dist\\esm' })).toBe(
    '../../../.callerinfo',
  );
});

test('installed packages are recognised', () => {
  expect([FILE, 'C:\\work\\node_modules\\kit\\a.js'].map(isInstalled)).toEqual([false, true]);
});
