// Source files and configs, as editors and shells on Windows save them.
const fs = require('node:fs');
const iconv = require('iconv-lite');
const { nativeRequire } = require('../support/babel');
const { project } = require('../support/project');

const { readText } = nativeRequire('@callerinfo/core/files');

const TEXT = "log('café € 表');\r\n";

test.each(
  ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'].flatMap((encoding) => [
    [encoding, true],
    [encoding, false],
  ]),
)('%s is read, where a byte-order mark is %s', (encoding, addBOM) => {
  const file = project({}).path('a.js');
  fs.writeFileSync(file, iconv.encode(TEXT, encoding, { addBOM }));
  expect(readText(file)).toBe(TEXT);
});

test.each(['\xe9 = 1;', 'a = "\xe9";'])('%j in Latin-1 is read as a host reads it', (text) => {
  const file = project({}).path('a.js');
  fs.writeFileSync(file, text, 'latin1');
  expect(readText(file)).toBe(fs.readFileSync(file, 'utf8'));
});
