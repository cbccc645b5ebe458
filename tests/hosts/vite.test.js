const fs = require('node:fs');
const path = require('node:path');
const { eventually, pause, run, whileRunning } = require('../support/commands');
const { createApp, readReport, runBundle, testHost } = require('./scenario');

describe('Vite build', () => {
  // A library build, because Node runs the result.
  const files = {
    'library.mjs': `import config from './vite.config.mjs';
      export default { ...config, build: { lib: { entry: 'src/main.js', formats: ['cjs'], fileName: () => 'main.js' }, minify: process.env.NODE_ENV === 'production' && !process.argv.includes('development') } };`,
  };
  const build = 'npx vite build --config library.mjs';
  testHost({
    files,
    build: `${build} --mode development`,
    minify: build,
    watch: `${build} --mode development --watch`,
    read: runBundle,
  });
});

describe("Vite's dev server", () => {
  const files = {
    'serve.mjs': `import fs from 'node:fs'; import { createServer } from 'vite';
      const server = await createServer({ cacheDir: 'node_modules/.vite', server: { middlewareMode: true, ws: false } });
      for (;; await new Promise((resolve) => setTimeout(resolve, 100))) {
        // The call throws too, if it comes while a file is empty.
        const report = await server.ssrLoadModule('/src/report.js').then((loaded) => loaded.report()).catch(console.error);
        if (report) fs.writeFileSync('report.txt', JSON.stringify(report));
      }`,
  };
  testHost({ files, watch: 'node serve.mjs', read: readReport });

  test('an edit is not lost when the file is seen empty first', async () => {
    const app = await createApp(files);
    const [file, marked] = ['src/a.js', 'src/b.js'].map((name) => path.join(app, name));
    await whileRunning('node serve.mjs', app, async () => {
      await eventually(() => expect(readReport(app).at).toBe(null));
      // Saving empties a file and then fills it. The watcher tells only of the first within 50 ms.
      fs.truncateSync(file);
      await pause(30);
      fs.copyFileSync(marked, file);
      await eventually(() => expect(readReport(app).at).toMatch(/report\.js:7/), 15_000);
    });
  });
});

describe('Vitest', () => {
  const files = {
    'src/report.test.ts': `import fs from 'node:fs'; import { test } from 'vitest'; import { report } from './report.js';
      test('reports', (): void => fs.writeFileSync('report.txt', JSON.stringify(report())));`,
  };
  testHost({ files, build: 'npx vitest run', watch: 'npx vitest --watch', read: readReport });

  test.each([
    ['the adapter', {}],
    [
      'the Babel plugin',
      {
        'vite.config.mjs': `import { transformSync } from '@babel/core';
          const transform = (code, filename) => filename.includes('/src/') ? transformSync(code, { filename, configFile: false, plugins: ['@callerinfo/babel-plugin'] }).code : null;
          export default { plugins: [{ name: 'babel', enforce: 'pre', transform }] };`,
      },
    ],
  ])('sites work in vi.hoisted and vi.mock, through %s', async (_name, config) => {
    const app = await createApp({
      ...config,
      'src/hoisted.test.js': `import fs from 'node:fs'; import { test, vi } from 'vitest'; import { made } from './a.js'; import { where } from './b.js';
const early = await vi.hoisted(async () => [(await import('./b.js')).where().line, (await import('@callerinfo/runtime')).t('title')]);
const local = vi.hoisted(() => { /** @caller at */ function f(at) { return at.line; } return f(); });
vi.mock('./a.js', async () => ({ made: (await vi.importActual('./b.js')).where().line }));
test('hoisted', () => fs.writeFileSync('report.txt', JSON.stringify([...early, local, made, where().line])));`,
    });
    run('npx vitest run', app);
    expect(readReport(app)).toEqual([2, 'Shop', 3, 4, 5]);
  });
});
