// A run is made long by moving the clock, and never by waiting.
const { withProgress } = require('../dist/terminal/progress');

async function shownOn(isTTY, msPerItem) {
  let now = 0;
  const before = process.stderr.isTTY;
  process.stderr.isTTY = isTTY;
  jest.spyOn(Date, 'now').mockImplementation(() => now);
  const write = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  try {
    await withProgress('Reading files', [1, 2, 3], () => void (now += msPerItem));
    return write.mock.calls.join('');
  } finally {
    jest.restoreAllMocks();
    process.stderr.isTTY = before;
  }
}

test.each([
  [true, 600, '\rReading files 1/3\rReading files 2/3\r\x1b[K'],
  [true, 10, ''],
  [false, 3000, 'Reading files 2/3\n'],
])('progress where isTTY is %s and a file takes %i ms', async (isTTY, ms, expected) => {
  expect(await shownOn(isTTY, ms)).toBe(expected);
});
