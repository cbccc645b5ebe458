// Compiling large catalogs, each time in a new process.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { median, printTable } = require('./measure');
const { scratch } = require('./scratch');

const LOCALES =
  'en ar bg cs da de el es et fi fr he hr hu id it ja ko lt lv nb nl pl pt ro ru sk sv tr uk'.split(
    ' ',
  );

/** One text in four has an argument, and one in twenty a plural. */
function textOf(index, locale) {
  if (index % 20 === 0) {
    return `{count, plural, one {# ${locale} item ${index}} other {# ${locale} items ${index}}}`;
  }
  return `Some words in ${locale}, é ${index}${index % 4 === 1 ? ' for {name}' : ''}`;
}
const keyOf = (index) => `screen${index % 100}.label${index}`;

function packageOf(keys, locales) {
  const files = locales.map((locale) => {
    const entries = Array.from({ length: keys }, (_, index) => [
      keyOf(index),
      textOf(index, locale),
    ]);
    return [`resources/${locale}.json`, JSON.stringify(Object.fromEntries(entries))];
  });
  return scratch({
    ...Object.fromEntries(files),
    'src/a.js': `import { t } from '@callerinfo/runtime'; t('${keyOf(0)}', { count: 1 });`,
  });
}

/** As many entries as fit into 31.9 MiB. */
function fullFile(name, head, entry, tail) {
  const lines = [];
  for (let size = 0; size < 31.9 * 2 ** 20; size += Buffer.byteLength(lines.at(-1))) {
    lines.push(entry(lines.length));
  }
  return scratch({ [`resources/${name}`]: head + lines.join('') + tail });
}

const COMPILE = `require('@callerinfo/resource-compiler').compileResources('.')`;
const BABEL = `require('@babel/core').transformFileSync('src/a.js', { plugins: ['@callerinfo/babel-plugin'] })`;

function inProcess(root, code, flags = []) {
  const start = performance.now();
  const kilobytes = execFileSync(
    process.execPath,
    [...flags, '-p', `${code}; process.resourceUsage().maxRSS`],
    { cwd: root },
  );
  return { ms: performance.now() - start, megabytes: Number(kilobytes) / 1000 };
}

function cold(root, flags) {
  fs.rmSync(path.join(root, '.callerinfo'), { recursive: true, force: true });
  return inProcess(root, COMPILE, flags);
}

const cells = ({ ms, megabytes }) => [`${(ms / 1000).toFixed(2)} s`, `${megabytes.toFixed(0)} MB`];

function run() {
  const [one, some, many] = [
    packageOf(1, ['en']),
    packageOf(5000, LOCALES),
    packageOf(50_000, LOCALES),
  ];
  const small = [1, 2, 3].map(() => cold(some)).sort((a, b) => a.ms - b.ms)[1];
  const large = cold(many);
  const full = {
    '.json': fullFile(
      'en.json',
      '{',
      (index) => `"${keyOf(index)}":"${textOf(index, 'en')}",`,
      '}',
    ),
    '.json, an argument in each short text': fullFile(
      'en.json',
      '{',
      (index) => `"k${index}":"a {b}",`,
      '}',
    ),
    '.resx': fullFile(
      'en.resx',
      '<root>',
      (index) => `<data name="k${index}"><value>Words {0}</value></data>`,
      '</root>',
    ),
    '.properties': fullFile('en.properties', '', (index) => `${keyOf(index)}=Some words {0}\n`, ''),
    '.po': fullFile(
      'fr.po',
      '',
      (index) => `msgid "${textOf(index, 'en')}"\nmsgstr "${textOf(index, 'fr')}"\n\n`,
      '',
    ),
  };
  printTable('Cold: time and peak memory', [
    ['5,000 keys in 30 locales', ...cells(small), ''],
    ['50,000 keys in 30 locales', ...cells(large), `${(large.ms / small.ms).toFixed(1)}×`],
    ...Object.entries(full).map(([name, root]) => [
      `31.9 MiB of ${name}`,
      ...cells(cold(root, ['--max-old-space-size=1024'])),
      'with a 1 GB heap',
    ]),
  ]);

  cold(one);
  const rounds = Array.from({ length: 11 }, () =>
    [one, some].map((root) => inProcess(root, BABEL).ms),
  );
  const [base, warm] = [0, 1].map((index) => median(rounds.map((round) => round[index])));
  printTable('One file through Babel, with the tables compiled before', [
    ['one key', `${base.toFixed(0)} ms`, ''],
    ['5,000 keys in 30 locales', `${warm.toFixed(0)} ms`, `${(warm / base).toFixed(2)}×`],
  ]);
}

module.exports = { run };
