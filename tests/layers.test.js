const fs = require('node:fs');
const path = require('node:path');
const { attempt, ROOT } = require('./support/commands');

const SOURCE = 'packages/core/src';

function complaintsAbout(file, specifier) {
  const lint = `node node_modules/eslint/bin/eslint.js --format json --stdin --stdin-filename ${SOURCE}/${file}`;
  const { stdout } = attempt(`echo "export type { A } from '${specifier}';" | ${lint}`, ROOT);
  return JSON.parse(stdout)[0].messages.map(({ message }) => message.replace(/.*pattern\. /, ''));
}

test.each([
  [
    'declare/source/a.ts',
    '../../resolve/world.js',
    ['declare/ comes before resolve/, and imports run one way.'],
  ],
  ['engine.ts', '@babel/core', ['The engine knows no host.']],
])('the linter holds %s to its layer, against %s', (file, specifier, expected) => {
  expect(complaintsAbout(file, specifier)).toEqual(expected);
});

test('every part of the engine is in a layer', () => {
  const config = fs.readFileSync(path.join(ROOT, 'eslint.config.js'), 'utf8');
  const parts = fs.readdirSync(path.join(ROOT, SOURCE));
  expect(parts.filter((part) => !new RegExp(`'${part}/?'`).test(config))).toEqual([]);
});
