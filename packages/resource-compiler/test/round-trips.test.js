// Generated catalogs in every format, as people save them: edits that undo each other restore every byte.
const { spawnSync } = require('node:child_process');
const fc = require('fast-check');
const iconv = require('iconv-lite');
const { stringify } = require('yaml');
const { extract, filesIn, packageWith, prune, rename, roundTrip } = require('./editing-support');
const { data, load, resx } = require('./package-fixture');

const hasGettext = spawnSync('msgfmt', ['--version']).status === 0;
if (!hasGettext && process.env.CI) throw new Error('msgfmt is missing.');

const signs = [
  ...'ab é€ж😀"\'\\:=#!<>&{}[],-|%@~\t\n\r\u001b\u0085\u2028',
  'null',
  '\\n',
  '&amp;',
  ']]>',
  '\nmsgid "x"',
];
const textOf = (units) =>
  fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 6 });
const name = fc.constantFrom(...'bcdefgh');
/** No key is the start of another, so that all can be nested. */
const key = fc.oneof(
  name.map((one) => one + one),
  fc.tuple(name, name).map((path) => path.join('.')),
);
const table = fc.uniqueArray(fc.tuple(key, textOf(signs.filter((sign) => sign !== '\r'))), {
  minLength: 2,
  maxLength: 7,
  selector: ([one]) => one,
});

function nested(entries) {
  const tree = {};
  for (const [whole, text] of entries) {
    const [first, second] = whole.split('.');
    tree[first] = second ? { ...tree[first], [second]: text } : text;
  }
  return tree;
}

const inXml = (text) => text.replace(/[&<>\p{Cc}]/gu, (sign) => `&#${sign.charCodeAt(0)};`);
const inC = (text) =>
  `"${text.replace(/["\\\n]/g, (sign) => JSON.stringify(sign).slice(1, -1)).replace(/[\u0085\u2028]/g, '')}."`;
const FORMATS = {
  'flat.json': (entries, n) => JSON.stringify(Object.fromEntries(entries), null, n),
  'nested.json': (entries, n) => JSON.stringify(nested(entries), null, n),
  'noted.json': (entries) =>
    JSON.stringify(nested(entries), null, '\t')
      .replace(/"(,?)(?=\n)/g, '", // "so",')
      .replace(/(?<=\n)(\t+)"[bc]/g, '$1// Why\n$&'),
  'block.yaml': (entries, n) =>
    stringify(nested(entries), { indent: n + 2, lineWidth: 0 }).replace(
      /(?<=^|\n)[bc]/g,
      '# Why\n$&',
    ),
  'flow.yml': (entries) =>
    stringify(nested(entries), {
      collectionStyle: 'flow',
      defaultStringType: 'QUOTE_DOUBLE',
      doubleQuotedAsJSON: true,
    }),
  'a.properties': (entries, n) =>
    entries
      .map(
        ([one, text]) =>
          `# Why\n${one}${['=', ' : ', ' '][n]}x${JSON.stringify(text).slice(1, -1)}`,
      )
      .join('\n'),
  'a.resx': (entries, n) =>
    resx(
      entries
        .map(([one, text]) => data(one, inXml(text)))
        .join(['', '\n', '\n  <!-- Why -->\n  '][n]),
    ),
  'a.po': (entries, n) =>
    entries
      .map(([one, text]) => `#. Why\nmsgid "${one}"\nmsgstr ${inC(text)}\n`)
      .join('\n'.repeat(n)),
};

const SAVED = {
  plain: (text) => Buffer.from(text),
  crlf: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  cr: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  bom: (text) => Buffer.from(`\ufeff${text.trimEnd()}\n\n`),
  utf16: (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'utf-16be', { addBOM: true }),
};

const catalog = fc.record({
  entries: table,
  format: fc.constantFrom(...Object.keys(FORMATS)),
  n: fc.nat(2),
  saved: fc.constantFrom(...Object.keys(SAVED)),
});

function packageOf({ entries, format, n, saved }) {
  const fileOf = (locale, own) => [
    format.replace(/^\w+/, locale),
    SAVED[saved](FORMATS[format](own, n)),
  ];
  return packageWith(Object.fromEntries([fileOf('en', entries), fileOf('fr', entries.slice(1))]), {
    syntax: 'none',
  });
}

function textsIn(root, keys, locale = 'fr') {
  jest.resetModules();
  const view = load(root).from().inLocale(locale);
  return keys.map((one) => view.raw(one));
}

const holds = (property, numRuns = 150) =>
  fc.assert(property, { seed: 20270102, numRuns: Number(process.env.RUNS ?? numRuns) });
const keysOf = ({ entries }) => entries.map(([one]) => one);

test('a rename within a group and its reverse restore every byte', () => {
  holds(
    fc.property(catalog, fc.nat(), (given, at) => {
      const root = packageOf(given);
      const [before, old] = [filesIn(root, 'latin1'), keysOf(given)[at % given.entries.length]];
      rename(root, old, `${old}é`);
      expect(filesIn(root, 'latin1')).not.toEqual(before);
      rename(root, `${old}é`, old);
      expect(filesIn(root, 'latin1')).toEqual(before);
    }),
  );
});

test('a rename into any group keeps every text, and its reverse every byte of a flat or a sorted file', () => {
  holds(
    fc.property(catalog, fc.nat(), key, fc.boolean(), (unsorted, at, to, isSorted) => {
      const entries = isSorted
        ? unsorted.entries.toSorted(([a], [b]) => (a < b ? -1 : 1))
        : unsorted.entries;
      const given = { ...unsorted, entries };
      const keys = keysOf(given);
      fc.pre(!keys.includes(to));
      const root = packageOf(given);
      const [before, texts, old] = [
        filesIn(root, 'latin1'),
        textsIn(root, keys),
        keys[at % keys.length],
      ];
      rename(root, old, to);
      const renamed = textsIn(
        root,
        keys.map((one) => (one === old ? to : one)),
      );
      // gettext's key is the text of a locale that has none.
      if (!given.format.endsWith('po')) expect(renamed).toEqual(texts);
      rename(root, to, old);
      expect(textsIn(root, keys)).toEqual(texts);
      // A file with one key that has a dot forgets how it writes those.
      const showsItsWay =
        entries.slice(1).filter(([one]) => one.includes('.') && one !== old).length > 0;
      const isFlat = /^(a|flat)\./.test(given.format);
      if (showsItsWay && (isFlat || (isSorted && given.format === 'nested.json'))) {
        expect(filesIn(root, 'latin1')).toEqual(before);
      }
    }),
  );
});

test('an export and its import change nothing', () => {
  holds(
    fc.property(catalog, (given) => {
      const root = packageOf(given);
      expect(roundTrip(root, 'fr')).toMatchObject({ changes: [], problems: [] });
    }),
  );
});

(hasGettext ? test : test.skip)(
  "a translator's text stays that text, also through gettext's tools",
  () => {
    function tools(file) {
      expect(
        spawnSync('msgfmt', ['-c', '-o', `${file}.mo`, file], { encoding: 'utf8' }),
      ).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/header/) });
      expect(spawnSync('msgcat', ['--width=20', '--sort-output', '-o', file, file]).status).toBe(0);
    }
    holds(
      fc.property(catalog, textOf(signs), (given, inner) => {
        const root = packageOf(given);
        const keys = keysOf(given);
        const [neutral, text] = [textsIn(root, keys, 'en'), ` ${inner} `];
        expect(roundTrip(root, 'fr', undefined, tools).changes).toEqual([]);
        const hasBreakAtEnd = (one) => /^\n|\n$/.test(one);
        roundTrip(root, 'fr', ({ source }) => (hasBreakAtEnd(source) ? undefined : text), tools);
        const wanted = keys.filter((_, at) => !hasBreakAtEnd(neutral[at]));
        expect(textsIn(root, wanted)).toEqual(wanted.map(() => text));
        expect(textsIn(root, keys, 'en')).toEqual(neutral);
      }),
    );
  },
);

test('a key that is extracted and then pruned leaves every other text', () => {
  holds(
    fc.property(catalog, key, textOf(signs), (given, added, defaultValue) => {
      const keys = keysOf(given);
      fc.pre(!keys.includes(added));
      const root = packageOf(given);
      const texts = textsIn(root, keys);
      extract(root, { key: added, values: { defaultValue } });
      expect(textsIn(root, [added, ...keys])).toEqual([defaultValue, ...texts]);
      prune(root, ...keys.slice(0, -1));
      expect(textsIn(root, [added, ...keys])).toEqual([
        undefined,
        ...texts.slice(0, -1),
        undefined,
      ]);
    }),
  );
});
