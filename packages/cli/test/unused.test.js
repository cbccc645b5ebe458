const { cli, project } = require('./support');

const T = `import { resources, t } from '@callerinfo/runtime';`;
const FILES = {
  'package.json': { name: 'shop', callerinfo: { syntax: 'i18next' } },
  'resources/strings.json': { a: '$t(b)', b: '', c_one: 'c', c_other: 'c', d: '', e: '', old: '' },
  'resources/cart/strings.json': { a: '' },
  'resources/errors.json': { gone: '', lost: '' },
  'src/main.js': `${T} export const all = (is) => [t('a'), t('c', { count: 1 }), t(is ? 'd' : 'e')];`,
  'src/cart/index.js': '',
  'src/errors.js': `${T} export const gone = () => resources().inSet('errors').string('gone');`,
};
const UNUSED = [
  'resources/cart/strings.json a',
  'resources/errors.json lost',
  'resources/strings.json old',
];

function found(args, more) {
  const { status, stdout } = cli(`check --json ${args}`, project({ ...FILES, ...more }));
  expect(status).toBe(0);
  return JSON.parse(stdout)
    .findings.map(({ file, keys, line }) => `${file} ${keys ?? line}`)
    .sort();
}

test('check --unused lists the keys that no call of the package names', () => {
  expect([found(''), found('--unused'), found('--unused src/main.js')]).toEqual([
    [],
    UNUSED,
    UNUSED,
  ]);
});

test('and the calls that may read any', () => {
  const more = {
    'src/any.js': `${T}\nexport const a = (key) => t(key);\nexport const b = resources();`,
  };
  expect(found('--unused', more)).toEqual([...UNUSED, 'src/any.js 2', 'src/any.js 3']);
});

test('under strict, check fails for each missing key and value', () => {
  const root = project({
    'package.json': { name: 'shop', callerinfo: { strict: true } },
    'resources/strings.json': { hello: '{name}' },
    'src/main.js': `${T} export const all = () => [t('helo'), t('hello')];`,
  });
  const { status, stdout } = cli('check --json', root);
  expect([status, JSON.parse(stdout).findings.map(({ code }) => code)]).toEqual([
    1,
    ['missing-key', 'missing-value'],
  ]);
});

test('keys in constants, behind a parameter, in a pattern or in a comment are in use', () => {
  const more = {
    'src/keys.js': `export const KEYS = { old: 'old' }, say = (texts) => texts.string('lost');`,
    'src/more.js': `${T} import { KEYS, say } from './keys.js';
      export const all = () => [t(KEYS.old), say(resources().inSet('errors')), resources().has('a.sql')];`,
    'resources/strings.json': { ...FILES['resources/strings.json'], 's.on': '', x1: '', y: '' },
    'src/patterns.js': `${T} export const a = (state) => t(\`s.\${state}\`);
      // callerinfo-reads x*
      export const b = (key) => t(key);`,
  };
  expect(found('--unused', more)).toEqual([UNUSED[0], 'resources/strings.json y']);
});

test("sites shows each call's read", () => {
  const root = project({
    ...FILES,
    'src/more.js': `${T}\nt(\`c_\${x}\`);\nconst r = resources();\nr.text('a.sql');\nuse(r);`,
  });
  expect(cli('sites', root).stdout.match(/^ {2}(reads|may read) .*/gm)).toEqual([
    '  reads "gone" in the set "errors"',
    '  reads "a"',
    '  reads "c"',
    '  reads "d", "e"',
    '  reads "c_*" (a pattern)',
    '  reads the file "a.sql" at 4:8',
    '  may read anything at 5:5',
  ]);
});
