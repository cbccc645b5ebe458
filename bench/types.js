// What the key types cost `tsc`: 5,000 keys and 1,000 calls.
const { execFileSync } = require('node:child_process');
const { compileResources } = require('@callerinfo/resource-compiler');
const { milliseconds, printTable } = require('./measure');
const { scratch } = require('./scratch');

const KINDS = [
  ['Text', (key) => `t('${key}')`],
  ['Hi {name#}', (key) => `t('${key}', { name#: 'a' })`],
  ['More', (key) => `t('${key}')`],
  ['{n, plural, one {# tin} other {# tins}}', (key) => `t('${key}', { n: 1 })`],
  ['<b>{name}</b>', (key) => `rich('${key}', { name: 'a', b: (all) => all.join() })`],
];

function checker(callerinfo) {
  const keys = Array.from({ length: 5000 }, (_, index) => {
    const [text, call] = KINDS[index % 5];
    const key = `page.key${index}`;
    // A hundred different names.
    const numbered = (one) => one.replace('name#', `name${index % 500}`);
    return [key, numbered(text), numbered(call(key))];
  });
  const calls = keys.slice(0, 1000).map(([, , call]) => `${call};`);
  const compilerOptions = {
    strict: true,
    module: 'preserve',
    types: [],
    noEmit: true,
    skipLibCheck: true,
  };
  const root = scratch({
    'package.json': JSON.stringify({ name: 'shop', callerinfo }),
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src', '.callerinfo/keys.d.ts'] }),
    'resources/strings.json': JSON.stringify(Object.fromEntries(keys)),
    'src/main.ts': `import { rich, t } from '@callerinfo/runtime';\n${calls.join('\n')}`,
  });
  compileResources(root);
  return () =>
    execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: root });
}

function run() {
  const { plain, strict } = milliseconds(
    { plain: checker({}), strict: checker({ strict: true }) },
    5,
  );
  printTable('tsc with 5,000 keys and 1,000 calls', [
    ['without strict', 'with', 'ratio'],
    [`${plain.toFixed(0)} ms`, `${strict.toFixed(0)} ms`, `${(strict / plain).toFixed(2)}×`],
  ]);
}

module.exports = { run };
