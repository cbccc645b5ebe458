// Runs the tests of annotations and calls once more, with the check in `support/after-tsc.js`.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, ROOT } = require('../../../../tests/support/commands');
const { folderWith } = require('../../../../tests/support/sandbox');

test('after tsc, fill and the hook give the same sites for each TypeScript case', () => {
  const log = path.join(folderWith({}), 'cases.txt');
  const folders =
    'core/test/(annotations|calls|messages|modules|output|resources)/(?!real-resolvers|published-forms)';
  const jest = `node node_modules/jest/bin/jest.js "${folders}" --runInBand`;
  const { status, stderr } = attempt(jest, ROOT, { CALLERINFO_TSC: log });
  expect(status === 0 ? '' : stderr.slice(-5000)).toBe('');
  const cases = fs.readFileSync(log, 'utf8').trim().split('\n').map(JSON.parse);
  expect(cases.filter(({ sites }) => sites > 0).length).toBeGreaterThan(300);
  expect(cases.filter(({ lost }) => lost.length > 0)).toEqual([]);
});
