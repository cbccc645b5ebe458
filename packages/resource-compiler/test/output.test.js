const { execSync, spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { compileResources, ResourceError } = require('@callerinfo/resource-compiler');
const { makePackage, runModule, writeFiles } = require('./package-fixture');

const lazy = { load: 'lazy' };
const edition = (text) => ({
  'resources/strings.json': { a: 'Hi {name}' },
  'resources/strings.fr.json': { a: text },
  'resources/files/terms.txt': text,
});
const requireCompiler = `require(${JSON.stringify(require.resolve('@callerinfo/resource-compiler'))})`;

/** File name → content. */
function output(root) {
  const folder = path.join(root, '.callerinfo');
  const names = fs.readdirSync(folder).filter((name) => !name.endsWith('.tmp'));
  return Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]),
  );
}

/** Both indexes are complete, and so is every chunk that they name. */
function expectWhole(root) {
  const files = output(root);
  for (const index of [files['index.mjs'], files['index.cjs']]) {
    expect(index).toMatch(/resourcesFor( \})?;\n$/);
    const chunks = [...index.matchAll(/"\.\/(.+?)"/g)].map(([, name]) => files[name]);
    expect(chunks).toEqual(Array(2).fill(expect.stringMatching(/content( \})?;\n$/)));
  }
}

test('two folders give the same bytes, with no path in them', () => {
  const roots = [makePackage(edition('un'), lazy), makePackage(edition('un'), lazy)];
  const [{ outputs }] = roots.map((root) => compileResources(root));
  expect(output(roots[0])).toEqual(output(roots[1]));
  expect(JSON.stringify(output(roots[0]))).not.toContain(path.basename(path.dirname(roots[0])));
  expect(outputs.map((file) => path.basename(file)).sort()).toEqual(
    Object.keys(output(roots[0])).sort(),
  );
});

test('nothing is written without need, or when asked not to', () => {
  const root = makePackage(edition('un'), lazy);
  expect(compileResources(root, { write: false }).changed).toBe(false);
  expect(fs.existsSync(path.join(root, '.callerinfo'))).toBe(false);
  const { changed, outputs } = compileResources(root);
  const stamps = () =>
    outputs.map((file) => fs.statSync(file)).map(({ ino, mtimeMs }) => [ino, mtimeMs]);
  const before = stamps();
  expect([changed, compileResources(root).changed, stamps()]).toEqual([true, false, before]);
  fs.rmSync(outputs.at(-1));
  expect(compileResources(root).changed).toBe(true);
});

test.each(['resources/strings.fr.json', 'resources/files/terms.txt'])(
  'an edit to %s changes both indexes and leaves no old chunk',
  (file) => {
    const root = makePackage(edition('un'), lazy);
    compileResources(root);
    const before = output(root);
    writeFiles(root, { [file]: edition('deux')[file] });
    const { outputs } = compileResources(root);
    const after = output(root);
    expect(after['index.mjs']).not.toBe(before['index.mjs']);
    expect(after['index.cjs']).not.toBe(before['index.cjs']);
    expect(Object.keys(after)).toHaveLength(outputs.length);
  },
);

test('bad input leaves the previous output whole', () => {
  const root = makePackage(edition('un'), lazy);
  compileResources(root);
  const before = output(root);
  writeFiles(root, { ...edition('deux'), 'resources/strings.ja.json': '{' });
  expect(() => compileResources(root)).toThrow(ResourceError);
  expect(output(root)).toEqual(before);
});

test('an output folder that cannot be made is named', () => {
  const root = makePackage({ '.callerinfo': 'a file' });
  expect(() => compileResources(root)).toThrow(/^\.callerinfo: Cannot be written \(E[A-Z]+\)/);
});

test('a link back to a parent folder is not followed for ever', () => {
  const root = makePackage(edition('un'));
  fs.symlinkSync(path.join(root, 'resources'), path.join(root, 'resources/loop'), 'junction');
  expect(compileResources(root).keyCount).toBe(1);
});

test('a build killed at any step leaves a whole output, and the next one finishes it', () => {
  const killedAt = (step) => `
    const fs = require('node:fs');
    let steps = 0;
    for (const name of ['renameSync', 'rmSync']) {
      const real = fs[name];
      fs[name] = (...args) => (steps++ === ${step} ? process.kill(process.pid, 'SIGKILL') : real(...args));
    }
    ${requireCompiler}.compileResources('.');`;
  let step = 0;
  for (let finished = false; !finished; step++) {
    const root = makePackage(edition('un'), lazy);
    compileResources(root);
    writeFiles(root, edition('deux'));
    finished = spawnSync(process.execPath, ['-e', killedAt(step)], { cwd: root }).status === 0;
    expectWhole(root);
    const { outputs } = compileResources(root);
    expect(fs.readdirSync(path.join(root, '.callerinfo'))).toHaveLength(outputs.length);
    expect(step).toBeLessThan(20);
  }
  expect(step).toBeGreaterThan(6);
});

test("a killed build's temporary file is not packed", () => {
  const root = makePackage(edition('un'));
  const killed = `require('node:fs').renameSync = () => process.kill(process.pid, 'SIGKILL');
    ${requireCompiler}.compileResources('.');`;
  spawnSync(process.execPath, ['-e', killed], { cwd: root });
  expect(fs.readdirSync(path.join(root, '.callerinfo'))).toEqual([expect.stringMatching(/\.tmp$/)]);
  writeFiles(root, {
    'package.json': { name: 'a', version: '1.0.0', files: ['.callerinfo'] },
    '.callerinfo/index.mjs': '',
  });
  const [{ files }] = JSON.parse(execSync('npm pack --dry-run --json', { cwd: root }));
  expect(files.map((file) => file.path)).toEqual(['.callerinfo/index.mjs', 'package.json']);
});

describe('a table that another process has open on Windows', () => {
  /** Builds again, while a rename fails for which `isRefused(from, to)` holds. */
  function rebuilt(isRefused) {
    const root = makePackage(edition('un'));
    compileResources(root);
    writeFiles(root, edition('deux'));
    const script = `const fs = require('node:fs'), { renameSync } = fs;
      fs.renameSync = (from, to) => {
        if (${isRefused}) throw Object.assign(new Error('busy'), { code: 'EPERM' });
        renameSync(from, to);
      };
      ${requireCompiler}.compileResources('.');`;
    const { stderr } = spawnSync(process.execPath, ['-e', script], { cwd: root, encoding: 'utf8' });
    expect(fs.readdirSync(path.join(root, '.callerinfo')).join()).not.toContain('.tmp');
    return [stderr, output(root)['index.mjs']];
  }

  test('is replaced', () => {
    expect(rebuilt(`to.endsWith('index.mjs') && fs.existsSync(to)`)).toEqual([
      '',
      expect.stringContaining('deux'),
    ]);
  });

  test('stays whole if it cannot even be moved', () => {
    expect(rebuilt(`(from + to).includes('index.mjs')`)).toEqual([
      expect.stringContaining('Cannot be written (EPERM)'),
      expect.stringContaining('"un"'),
    ]);
  });
});

test('parallel builds leave a whole output, even while the input changes under them', async () => {
  const root = makePackage(edition('un'), lazy);
  const worker = `
    const fs = require('node:fs');
    for (let round = 0; round < 40; round++) {
      fs.writeFileSync('edit' + process.pid, JSON.stringify({ a: process.pid + ' ' + round }));
      fs.renameSync('edit' + process.pid, 'resources/strings.fr.json');
      ${requireCompiler}.compileResources('.');
    }`;
  const run = () =>
    once(spawn(process.execPath, ['-e', worker], { cwd: root, stdio: 'inherit' }), 'exit');
  expect((await Promise.all([run(), run(), run()])).map(([code]) => code)).toEqual([0, 0, 0]);
  expectWhole(root);
});

describe('a bundle runs by itself, with its locales and files in chunks of their own', () => {
  const bundlers = {
    esbuild: (entry) => `
      const { buildSync } = require(${JSON.stringify(require.resolve('esbuild'))});
      buildSync({ entryPoints: { main: '${entry}' }, bundle: true, splitting: true, minify: true, format: 'esm', outdir: 'out' });`,
    Vite: (entry) => `
      const { build } = await import(${JSON.stringify(require('node:url').pathToFileURL(require.resolve('vite')))});
      const lib = { entry: '${entry}', formats: ['es'] };
      const rollupOptions = { output: { entryFileNames: 'main.js' } };
      await build({ logLevel: 'error', build: { outDir: 'out', lib, rollupOptions } });`,
  };

  test.each(Object.keys(bundlers))('from %s', (name) => {
    const root = makePackage(edition('bonjour'), lazy);
    compileResources(root);
    writeFiles(root, {
      'entry.mjs': `
        import { createCaller, loadLocale } from '@callerinfo/runtime';
        import { resourcesFor } from './.callerinfo/index.mjs';
        const from = resourcesFor(createCaller()).inLocale('fr');
        export const result = loadLocale('fr').then(async () => [from.string('a'), await from.text('terms.txt')]);`,
    });
    runModule(
      root,
      `import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      ${bundlers[name]('entry.mjs')}
      console.log('null');`,
    );
    fs.rmSync(path.join(root, '.callerinfo'), { recursive: true });
    writeFiles(root, { 'out/package.json': { type: 'module' } });
    expect(fs.readFileSync(path.join(root, 'out/main.js'), 'utf8')).not.toContain('bonjour');
    const print = `import { result } from './out/main.js'; console.log(JSON.stringify(await result));`;
    expect(runModule(root, print)).toEqual(['bonjour', 'bonjour']);
  });
});
