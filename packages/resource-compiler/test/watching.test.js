// What a dev server does after an edit.
const path = require('node:path');
const {
  compileTables,
  isRewording,
  keepParsedFiles,
  parseAhead,
} = require('@callerinfo/resource-compiler/internal');
const { Parser } = require('../dist/catalog/messages');
const { load, makePackage, writeFiles } = require('./package-fixture');

const FILES = {
  'resources/en.json': { hi: 'Hi {name}' },
  'resources/de.json': { hi: 'Hallo {' },
  'resources/fr.json': { hi: 'Salut' },
};

test('only the file that has changed is parsed, and the others keep their warnings', () => {
  const root = makePackage(FILES);
  const { warnings } = compileTables(root, 'write');
  keepParsedFiles();
  parseAhead(root);
  const parse = jest.spyOn(Parser.prototype, 'parse');
  writeFiles(root, { 'resources/fr.json': { hi: 'Bonjour {name}' } });
  const after = load(root);
  expect(parse.mock.calls.flatMap(([entries]) => entries.map(({ file }) => file))).toEqual([
    'resources/fr.json',
  ]);
  expect([after.warnings, after.from().inLocale('fr').string('hi', { name: 'Al' })]).toEqual([
    warnings,
    'Bonjour Al',
  ]);
});

test.each([
  ['resources/fr.json', { hi: 'Bonjour' }, true],
  ['resources/en.json', { hi: 'Hello {name}' }, true],
  ['resources/en.json', { hi: 'Hi {who}' }, false],
  ['resources/fr.json', { hi: 'Salut', new: 'Neuf' }, false],
  ['package.json', { name: 'other' }, false],
])('whether calls stay as they are when %s becomes %j: %s', (name, content, expected) => {
  const root = makePackage(FILES);
  const before = compileTables(root, 'write');
  writeFiles(root, { [name]: content });
  expect(isRewording(root, path.join(root, name), before, compileTables(root, 'write'))).toBe(
    expected,
  );
});
