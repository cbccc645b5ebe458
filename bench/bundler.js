// One run over a folder, in a process of its own: bundler.js <folder> parse|without|with.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');

const [root, mode] = [path.resolve(process.argv[2]), process.argv[3]];
const fromApp = createRequire(path.join(root, 'package.json'));
const files = fs
  .readdirSync(path.join(root, 'src'), { recursive: true })
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => path.join(root, 'src', file));

/** Neither reading the files nor loading the parser counts. */
function parseAll() {
  const { parse } = require('@babel/parser');
  const texts = files.map((file) => fs.readFileSync(file, 'utf8'));
  const start = performance.now();
  texts.forEach((text, index) => {
    const plugins = files[index].endsWith('x') ? ['typescript', 'jsx'] : ['typescript'];
    parse(text, { sourceType: 'module', errorRecovery: true, plugins });
  });
  return { ms: performance.now() - start, bytes: Buffer.byteLength(texts.join('')) };
}

/** Loading the adapter does count. */
async function bundle() {
  const start = performance.now();
  const { outputFiles } = await require('esbuild').build({
    absWorkingDir: root,
    entryPoints: ['src/main.ts'],
    bundle: true,
    format: 'esm',
    write: false,
    treeShaking: false,
    logLevel: 'error',
    packages: 'external',
    external: ['*.scss', '*.css', '*.json', '*.woff2'],
    plugins: mode === 'with' ? [fromApp('@callerinfo/babel-plugin/esbuild')()] : [],
  });
  const ms = performance.now() - start;
  const count = (pattern) => outputFiles[0].text.match(pattern)?.length ?? 0;
  return {
    ms,
    calls: count(/\.info\("(one|two)"|\buseT\d*\(/g),
    sites: count(/(\.info\("(one|two)", |\buseT\d*\(\s*)(\/\*.*?\*\/\s*)?_(at|from)/g),
    lookups: count(/\bappT\d*\("/g),
  };
}

Promise.resolve(mode === 'parse' ? parseAll() : bundle()).then((result) => {
  globalThis.gc?.();
  const kept = process.memoryUsage().heapUsed / 2 ** 20;
  console.log(JSON.stringify({ ...result, files: files.length, kept }));
});
