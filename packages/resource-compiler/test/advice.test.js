// What is not understood is named, and what is right gets no word.
const fs = require('node:fs');
const path = require('node:path');
const iconv = require('iconv-lite');
const { compileResources } = require('@callerinfo/resource-compiler');
const { build, data, makePackage, refusal, resx, writeFiles } = require('./package-fixture');

const said = ({ warnings }) =>
  warnings.map(({ file, message }) => `${file.slice('resources/'.length)}: ${message}`);

test.each([
  ['ptBR.json', 'pt-BR'],
  ['sco.json', 'sco'],
  ['strings_fr.json', 'fr'],
  ['strings.qps-ploc.json', 'qps-Ploc'],
  ['zhHant/strings.json', 'zh-Hant'],
  ['sr@latin/strings.json', 'sr-Latn'],
])('%s gets advice, and is %s once that is listed', (name, tag) => {
  const files = { 'strings.json': { a: 'A' }, [name]: { a: 'B' } };
  expect(said(build(files))).toEqual([
    expect.stringMatching(`^${name}: .*"${tag}" translation of "strings".*callerinfo.locales`),
  ]);
  const listed = build(files, { locales: [tag] });
  expect([listed.from().inLocale(tag).string('a'), listed.warnings]).toEqual(['B', []]);
});

test('sets that only look like that get none', () => {
  const files = {
    'strings.json': { a: 'A' },
    'sco.json': { b: 'B' },
    'app.json': { a: 'C' },
    'user_id.json': { a: 'D' },
  };
  for (const settings of [undefined, { locales: ['id'] }]) {
    const { from, warnings } = build(files, settings);
    expect([from().inSet('user_id').string('a'), warnings]).toEqual(['D', []]);
  }
});

test('each format that is not read is named once', () => {
  const files = {
    'a.arb': '',
    'b.arb': '',
    'c.yaml': '',
    'x/d.xlf': '',
    'files/e.yaml': '',
    'README.md': '',
    'en.po': '',
    'en.mo': '',
  };
  expect(said(build(files))).toEqual([
    expect.stringMatching(
      /^a.arb: This file is not read, and neither are 1 more .arb files. Convert/,
    ),
    expect.stringMatching(/^c.yaml: /),
    expect.stringMatching(/^x\/d.xlf: /),
  ]);
});

test.each([
  ['json', "File '{0}' not found", 'File {0} not found'],
  ['json', "Ouvrir l'{0}", 'Ouvrir l{0}'],
  ['properties', "Can't find {0}", 'Cant find {0}'],
  ['properties', "{0} isn't, wasn't", 'x isnt, wasnt'],
])('in .%s, %j keeps its text, and the advice is at its file', (extension, text, shown) => {
  const file = (value) => (extension === 'json' ? { k: value } : `k=${value}`);
  const compiled = build({
    [`strings.${extension}`]: file(text),
    [`strings.de.${extension}`]: file("''{0}'' '{'"),
  });
  expect(compiled.from().string('k', ['x'])).toBe(shown);
  expect([said(compiled), compiled.audit()]).toEqual([
    [expect.stringMatching(`^strings.${extension}: "k" has an apostrophe`)],
    [],
  ]);
});

test.each(['表示', 'ソ', 'これはテストです', 'File ファイル'])(
  'Shift-JIS with %s is named as the cause',
  (text) => {
    const bytes = (content) => iconv.encode(content, 'shift_jis');
    expect(refusal({ 'ja.json': bytes(`{ "k": "${text}" }`) }).problem).toMatchObject({
      code: 'encoding',
      message: expect.stringMatching(/not UTF-8/),
    });
    expect(said(build({ 'strings.properties': bytes(`k=${text}。`) }))).toEqual([
      expect.stringMatching(/Shift-JIS/),
    ]);
  },
);

test('a .resx file may have control characters, and its layout entries get one line', () => {
  const layout = ['a', 'b', 'c'].map((name) =>
    data(`${name}.Size`, '1, 2', 'type="System.Drawing.Size, System.Drawing"'),
  );
  const compiled = build({
    'strings.resx': resx(
      data('k', '&#x1;&#27;&#x0A;&amp;#x1;<![CDATA[&#x1;]]>') + layout.join('\n'),
    ),
  });
  expect(compiled.from().string('k')).toBe('\x01\x1b\n&#x1;&#x1;');
  expect(said(compiled)).toEqual([expect.stringMatching(/"a.Size" is left out.* 2 more/)]);
});

describe('the record of a build', () => {
  const FILES = {
    'resources/strings.json': { a: 'A {', b: 'B' },
    'resources/strings.fr.json': { a: 'A' },
  };
  const facts = (compiled) => ({
    ...compiled,
    changed: 0,
    explainMissing: compiled.explainMissing('a.js', 'c'),
    modulesFor: 0,
    audit: compiled.audit(),
  });

  test('answers as the build did, without parsing', () => {
    const root = makePackage(FILES);
    const first = compileResources(root);
    const parse = jest.spyOn(require('../dist/catalog/read-catalog'), 'readCatalog');
    const second = compileResources(root);
    expect([parse.mock.calls.length, second.changed]).toEqual([0, false]);
    parse.mockRestore();
    expect(facts(second)).toEqual(facts(first));
  });

  test.each([
    ['an edit of the same size', { 'resources/strings.fr.json': { a: 'Z' } }],
    ['a new file', { 'resources/x/de.json': { a: 'A' } }],
    [
      'a setting',
      { 'package.json': { name: 'shop', version: '1.0.0', callerinfo: { load: 'used' } } },
    ],
    ['an edit of the output', { '.callerinfo/index.cjs': '' }],
    ['damage to itself', { '.callerinfo/record.json': '{"read":1' }],
  ])('does not hold after %s', (_what, files) => {
    const root = makePackage(FILES);
    compileResources(root);
    writeFiles(root, files);
    const fresh = makePackage({
      ...FILES,
      ...Object.fromEntries(Object.entries(files).filter(([name]) => name[0] !== '.')),
    });
    const [after, expected] = [root, fresh].map((one) => compileResources(one));
    const contents = ({ outputs }) =>
      outputs.map((file) => [path.basename(file), fs.readFileSync(file, 'utf8')]);
    expect([after.changed, contents(after)]).toEqual([true, contents(expected)]);
  });
});

test('a message with over 250,000 placeholders is returned as written, with a warning', () => {
  const text = '{0}'.repeat(250_001);
  const compiled = build({ 'strings.json': { k: text } });
  expect(compiled.from().string('k', ['x']) === text).toBe(true);
  expect(said(compiled)).toEqual([expect.stringMatching(/more than 250000 placeholders/)]);
});
