const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const iconv = require('iconv-lite');
const { build, data, load, makePackage, refusal, resx, thrownBy } = require('./package-fixture');

const fileRef = 'type="System.Resources.ResXFileRef, System.Windows.Forms"';

test.each([
  ['nested keys are joined', 'json', '{"a":{"b.c":"x"}}', 'a.b.c', 'x'],
  ['comments and trailing commas pass', 'json', '// c\n{/* c */"a":"x",}', 'a', 'x'],
  ['items are numbered', 'json', '{"a":["x","y"]}', 'a.1', 'y'],
  ['a number keeps its spelling', 'json', '{"a":1.50}', 'a', '1.50'],
  ['null is untranslated', 'json', '{"a":null}', 'a', undefined],
  ['nothing is trimmed', 'resx', resx(data('a', ' 007\r\n ')), 'a', ' 007\n '],
  ['entities are read', 'resx', resx(data('a', '&lt;&#13;<![CDATA[<b>]]>')), 'a', '<\r<b>'],
  ['a commented entry is none', 'resx', resx(`<!-- ${data('a', 'x')} -->`), 'a', undefined],
  ['a value may stand alone', 'resx', resx('<data name="a">x</data>'), 'a', 'x'],
  ['a typed string is text', 'resx', resx(data('a', 'x', 'type="System.String, m"')), 'a', 'x'],
  ['escapes are read', 'properties', 'a\\ b:\\u00e9\\n\\=', 'a b', 'é\n='],
  ['lines continue', 'properties', '! c\na = x\\\r\n   y ', 'a', 'xy '],
])('%s in .%s', (_, extension, content, key, expected) => {
  const { from, warnings } = build({ [`strings.${extension}`]: content });
  expect([from().raw(key), warnings]).toEqual([expected, []]);
});

describe.each([
  ['json', () => '{\n"a": "café\\n€ “x”"\n}\n'],
  ['resx', (encoding) => resx(data('a', 'café\n€ “x”'), encoding)],
  ['properties', () => 'a=café\\n\\\n  € “x”\n'],
])('.%s reads the same', (extension, content) => {
  test.each([
    ['with a BOM', iconv.encode(content(), 'utf-8', { addBOM: true })],
    ['as UTF-16LE', iconv.encode(content('utf-16'), 'utf-16le', { addBOM: true })],
    ['as UTF-16BE', iconv.encode(content('utf-16'), 'utf-16be', { addBOM: true })],
    ['as UTF-16 with no BOM', iconv.encode(content(), 'utf-16le')],
    ['as UTF-32', iconv.encode(content(), 'utf-32le', { addBOM: true })],
    ['as Windows-1252', iconv.encode(content('Windows-1252'), 'windows-1252')],
    ['under a stale declaration', content('utf-16')],
    ['with CRLF', content().replaceAll('\n', '\r\n')],
  ])('%s', (_, bytes) => {
    expect(
      build({ [`strings.${extension}`]: bytes })
        .from()
        .raw('a'),
    ).toBe('café\n€ “x”');
  });
});

test('a declared encoding is followed', () => {
  const bytes = iconv.encode(resx(data('a', '日本語'), 'Shift_JIS'), 'shift_jis');
  expect(build({ 'strings.resx': bytes }).from().raw('a')).toBe('日本語');
});

test.each([
  ['Windows-1251', (text) => iconv.encode(text('Корзина'), 'windows-1251')],
  ['Shift JIS', (text) => iconv.encode(text('カートに入れる表'), 'shift_jis')],
  ['UTF-8 with a stray byte', (text) => Buffer.from(text('caf\xc3\xa9 \xe9'), 'latin1')],
])('%s is refused in .json, and gets a warning in .properties', (_, encode) => {
  const { problem } = refusal({ 'strings.json': encode((value) => `{"a":"${value}"}`) });
  const { warnings } = build({ 'strings.properties': encode((value) => `a=${value}`) });
  expect([problem, ...warnings]).toMatchObject([{ code: 'encoding' }, { code: 'encoding' }]);
});

test('a guessed encoding gets a warning at the first odd byte', () => {
  const { warnings } = build({ 'strings.json': Buffer.from('{\n"a":"caf\xe9"}', 'latin1') });
  expect(warnings).toMatchObject([{ code: 'encoding', line: 2, column: 9 }]);
});

test.each(
  [
    ['json', '{"a":"first",\n"a":"last"}', 'last', 2],
    ['json', '{"a.b":"first",\n"a":{"b":"last"}}', 'last', 2, 'a.b'],
    ['resx', resx(`${data('a', 'first')}\n${data('a', 'last')}`), 'first', 4],
    ['properties', 'a=first\na=last', 'last', 2],
  ].map(([extension, content, winner, line, key = 'a']) => ({
    extension,
    content,
    winner,
    line,
    key,
  })),
)(
  'of a repeated $key in .$extension the $winner counts, with a warning',
  ({ extension, content, winner, line, key }) => {
    const { from, warnings } = build({ [`strings.${extension}`]: content });
    expect(from().raw(key)).toBe(winner);
    expect(warnings).toMatchObject([{ code: 'duplicate-key', line, keys: [key] }]);
  },
);

const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
const withEntity = (entity) => `<!DOCTYPE root [${entity}]>\n<root>${data('a', '&e;')}</root>`;

test.each([
  ['a missing comma', 'json', '{\n "a": "x"\n "b": "y"\n}', /:3:2: Malformed JSON: comma expected/],
  ['an empty file', 'json', '', /:1:1: Malformed JSON: value expected/],
  ['a list', 'json', '["a"]', /:1:1: The JSON must be an object/],
  ['a broken character', 'json', Buffer.from('efbbbf7b22ff', 'hex'), /:1:3: .* not UTF-8/],
  ['an open element', 'resx', resx('<data name="a">'), /:4:1: Malformed XML: Missing end tag/],
  ['markup in a value', 'resx', resx(data('a', '<b>x</b>')), /:3:1: .*holds an element/],
  ['a nameless entry', 'resx', resx('  <data/>'), /:3:3: .*needs a name/],
  ['another kind of XML', 'resx', '<resources/>', /:1:1: .*must be <root>/],
  ['an unknown encoding', 'resx', resx('', 'klingon'), /:1:1: The encoding "klingon"/],
  [
    'an external entity',
    'resx',
    withEntity('<!ENTITY e SYSTEM "../package.json">'),
    /:2:\d+: .*entity/,
  ],
  ['a growing entity', 'resx', withEntity('<!ENTITY e "&e;&e;">'), /:2:\d+: .*entity/],
  ['a bad escape', 'properties', '# \\user\na=\\\\user\nb=c:\\user', /:3:5: Malformed escape/],
  ['a short escape', 'properties', 'a=\\u12', /:1:3: Malformed escape/],
  ['101 levels', 'json', nested('{"a":', '"x"', '}', 101), /:1:501: .*limit of 100 levels/],
  ['endless levels', 'json', `{"a":${'['.repeat(1e6)}`, /limit of 100 levels/],
  ['endless levels', 'resx', resx('<a b=">">'.repeat(1e5)), /:3:892: .*limit of 100 levels/],
  ['a deep message', 'json', { a: nested('{a,select,other{', 'x', '}}', 101) }, /limit of 100/],
  ['an endless message', 'json', { a: '{a,select,other{'.repeat(1e5) }, /limit of 100/],
  ['an endless message', 'properties', `a=${'{0,choice,0#'.repeat(1e5)}`, /limit of 100/],
  ['a large file', 'json', Buffer.alloc(32 * 2 ** 20 + 1, ' '), /:1:1: .*limit of 32 MiB/],
])('%s in .%s stops the build', (_, extension, content, cause) => {
  const { message, inputs } = refusal({ [`strings.${extension}`]: content });
  expect(message).toMatch(new RegExp(`^resources/strings\\.${extension}:\\d+:\\d+: `));
  expect(message).toMatch(cause);
  expect(path.basename(inputs.at(-1))).toBe(`strings.${extension}`);
});

test('100 levels are allowed', () => {
  const message = JSON.stringify(nested('{a,select,other{', 'x', '}}', 100));
  const { from } = build({ 'strings.json': nested('{"k":', message, '}', 100) });
  expect(from().string(Array(100).fill('k').join('.'), { a: 1 })).toBe('x');
});

test('control characters never reach a terminal', () => {
  const { warnings } = build({ 'strings.properties': '\\u001b[2J\\u009b=a\n\\u001b[2J\\u009b=b' });
  expect(warnings[0].message).toContain('"\\u001b[2J\\u009b"');
});

describe('.resx entries that are not plain text', () => {
  test('references become strings and files', async () => {
    const { from, inputs, root } = load(
      makePackage({
        'resources/strings.resx': resx(
          data('Terms', '..\\assets\\terms.txt;System.String, mscorlib;windows-1251', fileRef) +
            data('Logo', '"..\\assets\\a;b.png";System.Drawing.Bitmap, System.Drawing', fileRef),
        ),
        'assets/terms.txt': iconv.encode('да\r\nнет', 'windows-1251'),
        'assets/a;b.png': 'png',
      }),
    );
    expect(from().string('Terms')).toBe('да\nнет');
    expect(await from().url('Logo')).toBe(`data:image/png;base64,${btoa('png')}`);
    expect(inputs).toContain(path.join(root, 'assets/terms.txt'));
  });

  test.each([
    ['dangling-reference', data('a', 'gone.txt;System.String', fileRef)],
    ['typed-entry', data('a', '1, 2', 'type="System.Drawing.Size, System.Drawing"')],
    [
      'typed-entry',
      data('a', 'AAEA', 'mimetype="application/x-microsoft.net.object.binary.base64"'),
    ],
  ])('an entry is left out with the warning %s', (code, entry) => {
    const { from, warnings } = build({ 'strings.resx': resx(entry) });
    expect([from().raw('a'), warnings]).toMatchObject([undefined, [{ code, line: 3 }]]);
  });

  test.each(['..\\..\\outside.txt', 'C:\\outside.txt', '/outside.txt', 'link.txt'])(
    'a reference to %s may not leave the package',
    (target) => {
      const entry = data('a', `${target};System.String`, fileRef);
      const root = makePackage({ 'resources/strings.resx': resx(entry), '../outside.txt': 'x' });
      fs.symlinkSync(path.join(root, '../outside.txt'), path.join(root, 'resources/link.txt'));
      expect(thrownBy(() => load(root)).problem).toMatchObject({
        code: 'outside-package',
        line: 3,
      });
    },
  );
});

describe('any key and text comes back unchanged', () => {
  const awkward = [
    '__proto__',
    'constructor',
    '</script>',
    '<!--',
    '\u2028',
    '"',
    "'",
    '`${a}`',
    '\\',
  ];
  const pieces = fc.oneof(
    fc.constantFrom(...awkward, '{', '\r\n', ' '),
    fc.string({ unit: 'grapheme' }),
  );
  const text = fc.array(pieces, { maxLength: 3 }).map((parts) => parts.join(''));
  const table = fc.uniqueArray(fc.tuple(text, text), { selector: ([key]) => key, minLength: 40 });

  const javaEscape = (value) =>
    value.replace(/\W/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const xmlEscape = (value) => value.replace(/\W/gu, (point) => `&#${point.codePointAt(0)};`);
  test.each([
    ['json', (pairs) => `{${pairs.map((pair) => pair.map((s) => JSON.stringify(s)).join(':'))}}`],
    ['resx', (pairs) => resx(pairs.map((pair) => data(...pair.map(xmlEscape))).join(''))],
    ['properties', (pairs) => pairs.map((pair) => pair.map(javaEscape).join('=')).join('\n')],
  ])('through .%s', (extension, write) => {
    const property = fc.property(table, fc.constantFrom('none', undefined), (pairs, syntax) => {
      const { from, outputs } = build({ [`strings.${extension}`]: write(pairs) }, { syntax });
      const read = (key) => (syntax ? from().string(key, {}) : from().raw(key));
      expect(pairs.map(([key]) => [key, read(key)])).toEqual(pairs);
      for (const file of outputs) {
        expect(fs.readFileSync(file, 'utf8')).not.toMatch(/<\/|<!|\u2028/);
      }
    });
    const examples = [[awkward.map((value) => [value, value]), 'none']];
    fc.assert(property, { seed: 1, numRuns: 12, examples });
  });
});
