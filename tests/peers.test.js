// Generated messages, held against the tools that their syntax comes from. ICU and i18next are held
// against theirs in the resource compiler's tests.
const fc = require('fast-check');
const { build, load, makePackage } = require('../packages/resource-compiler/test/package-fixture');
const { describeInBrowser, launchWithExtension } = require('./support/browser');
const { attempt, eventually, ROOT, run } = require('./support/commands');
const { folderWith } = require('./support/sandbox');

/** Without the tool the test is skipped, or fails in CI. */
const testWith = (tool) =>
  process.env.CI || attempt(`command -v ${tool}`, ROOT).status === 0 ? test : test.skip;
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 20261220, numRuns });
const joined = (arbitrary, maxLength, minLength = 0) =>
  fc.array(arbitrary, { minLength, maxLength, size: 'max' }).map((all) => all.join(''));
const oneOf = (words) =>
  fc.constantFrom(...words.split(' ').map((word) => word.replace('∅', '').replaceAll('␣', ' ')));
const inRow = (...parts) =>
  fc
    .tuple(...parts.map((one) => (typeof one === 'string' ? oneOf(one) : one)))
    .map((all) => all.join(''));

const number = fc.oneof(
  fc.integer({ min: -2e6, max: 2e6 }),
  fc
    .tuple(fc.integer({ min: -20_000, max: 20_000 }), fc.constantFrom(10, 100, 1000, 10_000, 1e6))
    .map(([a, b]) => a / b),
  fc.constantFrom(0, 0.5, 2.675, 0.125, 1.005, 999.9995),
);
const moment = fc.integer({ min: 0, max: 4e8 }).map((tens) => tens * 10_001);
const caseOf = (text, locales) => fc.tuple(text, oneOf(locales), number, moment);

/** Each case is a line for the peer, which answers with a line. */
function expectAlike(syntax, cases, command, files) {
  const folder = folderWith({
    ...files,
    'cases.txt': cases.map((one) => one.join('\t')).join('\n'),
  });
  const theirs = run(command, folder, { TZ: 'UTC' }).split('\n');
  const from = build({ 'strings.json': { ...cases.map(([text]) => text) } }, { syntax }).from();
  const differences = cases.flatMap(([text, tag, value, time], key) => {
    const ours = from.inLocale(tag, { timeZone: 'UTC' }).string(`${key}`, [value, new Date(time)]);
    return ours === theirs[key] ? [] : `${text} ${tag} ${value}: ${ours} ≠ ${theirs[key]}`;
  });
  expect(differences.slice(0, 20)).toEqual([]);
}

testWith('javac')('java', () => {
  const pattern = inRow('∅ ∅ $ a␣', '# 0 #,##0 #,### 000 #0', '∅ .0 .00 .# .0## .##', '∅ ∅ % ␣kg');
  const part = fc.oneof(
    oneOf(
      "a ␣ '' '{' '}x' } {0} {0,number} {0,number,integer} {0,choice,-∞<low|0#none|1<{0,number,integer}}",
    ),
    inRow('{0,number,', fc.oneof(pattern, oneOf('.00 .## percent')), '}'),
    inRow(
      '{1,date,',
      joined(inRow("yyyy yy MM M dd d HH h mm ss SSS 'T' EEEE d␣MMMM", '- ␣ :'), 4, 1),
      '}',
    ),
  );
  const months = ['cs', 'lt', 'pt-PT', 'fr', 'pl', 'ja'].flatMap((tag) =>
    [2, 7].map((month) => ['{1,date,d MMM yyyy}', tag, 0, Date.UTC(2024, month, 5)]),
  );
  const program = `import java.nio.file.*; import java.text.*; import java.util.*;
    class Peer { public static void main(String[] none) throws Exception {
      var out = new java.io.PrintStream(System.out, true, "UTF-8");
      for (String line : Files.readAllLines(Path.of("cases.txt"))) { String[] c = line.split("\\t");
        Object[] values = { Double.parseDouble(c[2]), new Date(Long.parseLong(c[3])) };
        out.println(new MessageFormat(c[0], Locale.forLanguageTag(c[1])).format(values)); } } }`;
  const cases = sample(
    caseOf(
      joined(
        part.map((one) => `${one}|`),
        3,
        1,
      ),
      'en de',
    ),
    3000,
  );
  expectAlike('java', [...cases, ...months], 'java Peer.java', { 'Peer.java': program });
});

testWith('mcs')('dotnet', () => {
  const section = inRow(
    "∅ ∅ $ ( 'a#' \\0",
    '# 0 #,##0 #,# 000 ##-## 0, #,0,,',
    '∅ .0 .00 .# .0## .0␣0',
    '∅ ∅ % ) ␣kg',
  );
  const custom = fc.oneof(
    { weight: 3, arbitrary: section },
    inRow(section, ';', section),
    inRow(section, '; ;;', section, ';nil'),
  );
  const width = '∅ ∅ ,9 ,-9';
  const part = fc.oneof(
    oneOf('a ␣ {{ }} {0} {0:N0} {0:N3} {0:F4}'),
    inRow('{0', width, ':', custom, '}'),
    inRow(
      '{1',
      width,
      ':',
      joined(inRow("yyyy yy MM M dd d HH h mm ss fff 'T' \\d dddd MMMM", '- ␣ : /'), 4, 2),
      'ss}',
    ),
  );
  const program = `using System; using System.Globalization; using System.IO;
    class Peer { static void Main() { Console.OutputEncoding = new System.Text.UTF8Encoding(false);
      foreach (var line in File.ReadAllLines("cases.txt")) { var c = line.Split('\\t');
        var value = double.Parse(c[2], CultureInfo.InvariantCulture); var time = new DateTime(1970, 1, 1).AddMilliseconds(long.Parse(c[3]));
        Console.WriteLine(string.Format(new CultureInfo(c[1]), c[0], value, time)); } } }`;
  const cases = sample(
    caseOf(
      joined(
        part.map((one) => `${one}|`),
        3,
        1,
      ),
      'en-US de-DE',
    ),
    3000,
  );
  // Near zero, Mono drops a sign that .NET keeps, and a plain {0} gets an exponent that we do not write.
  const comparable = cases.filter(
    ([text, , value]) =>
      !(value < 0 && value > -0.5 && /:[NF]/.test(text)) &&
      !(value !== 0 && Math.abs(value) < 1e-4 && text.includes('{0}')),
  );
  expectAlike('dotnet', comparable, 'mcs Peer.cs && mono Peer.exe', { 'Peer.cs': program });
});

testWith('msgfmt')('gettext', () => {
  const { rule } = fc.letrec((tie) => ({
    rule: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      oneOf('n n 0 1 2 11 n%10 n%100 n/10 !n'),
      inRow(tie('rule'), '== != < <= > >= && || + *', tie('rule')),
      inRow('( !(', tie('rule'), ')'),
      inRow(tie('rule'), '?', tie('rule'), ':', tie('rule')),
    ),
  }));
  const entry = (state, context) =>
    `${state === 'fuzzy' ? '#, fuzzy\n' : ''}${context ? `msgctxt "${context}"\n` : ''}msgid "one"\nmsgid_plural "many"\n` +
    [0, 1, 2, 3]
      .map((form) => `msgstr[${form}] "${state === 'empty' ? '' : `${context}\\"${form}`}"\n`)
      .join('');
  const state = oneOf('done done done fuzzy empty');
  const catalogs = sample(fc.tuple(rule, state, state), 60).map(
    ([expression, plain, menu], index) => [
      `fr/LC_MESSAGES/set${index}.po`,
      `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=4; plural=${expression};\\n"\n\n${entry(plain, '')}\n${entry(menu, 'menu')}`,
    ],
  );
  const calls = catalogs.flatMap((_, index) =>
    ['', 'menu'].flatMap((context) =>
      [0, 1, 2, 5, 11, 21, 112].map((count) => [`set${index}`, context, count]),
    ),
  );
  const script = [
    ...catalogs.map(([file]) => `msgfmt ${file} -o ${file.replace(/po$/, 'mo')}`),
    ...calls.map(
      ([set, context, count]) =>
        `ngettext -d ${set} ${context && `-c ${context}`} one many ${count}; echo`,
    ),
  ];
  const folder = folderWith({ ...Object.fromEntries(catalogs), 'ask.sh': script.join('\n') });
  const theirs = run('sh -e ask.sh', folder, {
    TEXTDOMAINDIR: folder,
    LANGUAGE: 'fr',
    LC_ALL: 'C.UTF-8',
  });
  const from = build(Object.fromEntries(catalogs)).from().inLocale('fr');
  const ours = calls.map(([set, context, count]) =>
    from.inSet(set).string('one', { context, count }),
  );
  expect(ours).toEqual(theirs.trimEnd().split('\n'));
  expect(ours).toEqual(expect.arrayContaining(['one', 'many', '"0', '"1', 'menu"1']));
});

describeInBrowser('chrome', () => {
  test('gives what an extension in Chromium gets', async () => {
    const texts = sample(
      joined(oneOf('a ␣ é $1 $2␣ $$␣ $$$1 $USER$ $user$ $Site$ <b>'), 5).map((text) =>
        text.replace(/\$1(?=[aé$])/g, '$1 '),
      ),
      300,
    );
    const placeholders = { user: { content: '$2' }, SITE: { content: 'a $$ $1 ' } };
    const files = {
      '_locales/en/messages.json': Object.fromEntries(
        texts.map((message, key) => [`k${key}`, { message, placeholders }]),
      ),
      'manifest.json': {
        manifest_version: 3,
        name: 'a',
        version: '1',
        default_locale: 'en',
        background: { service_worker: 'a.js' },
      },
      'a.js': '',
    };
    const context = await launchWithExtension(folderWith(files), folderWith({}));
    const values = ['$2', 'Ada'];
    const ask = ([count, given]) =>
      Array.from({ length: count }, (_, key) =>
        globalThis.chrome.i18n.getMessage(`k${key}`, given),
      );
    const theirs = await eventually(() =>
      context.serviceWorkers()[0].evaluate(ask, [texts.length, values]),
    ).finally(() => context.close());
    const from = load(makePackage(files, { syntax: 'chrome' })).from();
    expect(texts.map((text, key) => [text, from.string(`k${key}`, values)])).toEqual(
      texts.map((text, key) => [text, theirs[key]]),
    );
  });
});
