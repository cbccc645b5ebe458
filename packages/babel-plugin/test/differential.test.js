const { annotate, compare, RXJS } = require('./support/differential');
const { project } = require('./support/project');

test("in RxJS, we fill what TypeScript's checker resolves, and nothing else", () => {
  const folder = project({}).path('src');
  annotate(RXJS, folder);
  const { expected, missed, wrong } = compare(folder);
  expect(expected).toBeGreaterThan(1000);
  expect(wrong).toEqual([]);
  expect(1 - missed.length / expected).toBeGreaterThan(0.96);
});
