// The oldest TypeScript, Babel and Jest, and the newest TypeScript.
const { attempt, run } = require('../../support/commands');
const { folderWith, installed, oldestSandbox, TYPESCRIPT_7 } = require('../../support/sandbox');
const { readReport, testBriefly } = require('../scenario');

describe('Jest 29 with Babel 7.22', () => {
  const files = {
    'src/report.test.js': `import fs from 'node:fs'; import { report } from './report.js';
      test('reports', () => fs.writeFileSync('report.txt', JSON.stringify(report())));`,
  };
  testBriefly(oldestSandbox, {
    files,
    build: 'npx jest --cacheDirectory node_modules/.cache',
    read: readReport,
  });
});

const ENTRIES = [
  ...['', '/node', '/stack', '/testing'].map((entry) => `runtime${entry}`),
  ...['', '/server'].map((entry) => `react${entry}`),
  ...['vite', 'rollup', 'esbuild', 'next', 'nuxt', 'transform'].map(
    (entry) => `babel-plugin/${entry}`,
  ),
  'resource-compiler',
];

test('TypeScript 5.0 takes our types without skipLibCheck, checks keys, and its output is filled', async () => {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
    sourceMap: true,
    outDir: 'dist',
  };
  const app = folderWith(
    {
      'package.json': { name: 'shop', type: 'module', callerinfo: { strict: true } },
      'tsconfig.json': { compilerOptions, include: ['src', '.callerinfo/keys.d.ts'] },
      'resources/en.json': { hi: 'Hi {name}' },
      'src/types.ts': ENTRIES.map((entry) => `import type {} from '@callerinfo/${entry}';`).join(
        '\n',
      ),
      'src/main.ts': `import { here, t } from '@callerinfo/runtime';
        console.log(t('hi', { name: 'Al' }), here().line);
        // @ts-expect-error
        export type Wrong = Parameters<typeof t<'gone'>>;`,
    },
    await oldestSandbox(),
  );
  expect(attempt('npx callerinfo build --json > /dev/null && npx tsc', app)).toMatchObject({
    stdout: '',
    status: 0,
  });
  run('npx callerinfo fill && npx callerinfo check', app);
  expect(run('node dist/main.js', app)).toBe('Hi Al 2\n');
});

test.each(['es2015', 'es2017', 'es2022'])(
  "TypeScript 7's output for %s is filled",
  async (target) => {
    const app = folderWith(
      {
        'package.json': { name: 'shop' },
        'tsconfig.json': {
          compilerOptions: {
            target,
            lib: ['esnext', 'dom'],
            module: 'nodenext',
            sourceMap: true,
            rootDir: 'src',
            outDir: 'dist',
          },
        },
        'src/main.ts': `import { here } from '@callerinfo/runtime';
async function* numbers() { yield 1; yield* [2]; }
async function main() {
  for await (const { length = 0, ...rest } of [Promise.resolve('a')] as any) console.log(length, rest?.[0]);
  outer: for await (const number of numbers()) {
    console.log(number, here().line);
    continue outer;
  }
}
main();`,
      },
      await installed('typescript7', TYPESCRIPT_7),
    );
    run('npx tsc && npx callerinfo fill', app);
    expect(run('node dist/main.js', app)).toBe('1 a\n1 6\n2 6\n');
  },
);
