// One cold run over a folder, in a process of its own: bundler.js <folder> parse|without|with.
const fs = require('node:fs');
const path = require('node:path');

const [root, mode] = process.argv.slice(2);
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
  return { ms: performance.now() - start, lines: texts.join('').split('\n').length };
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
    plugins: mode === 'with' ? [require('@callerinfo/babel-plugin/esbuild')()] : [],
  });
  const ms = performance.now() - start;
  return {
    ms,
    sites:
      outputFiles[0].text.match(
        /(\.info\("(one|two)", |\buseT\d*\(\s*)(\/\*.*?\*\/\s*)?_(at|from)/g,
      )?.length ?? 0,
  };
}

Promise.resolve(mode === 'parse' ? parseAll() : bundle()).then((result) => {
  globalThis.gc?.();
  const kept = process.memoryUsage().heapUsed / 2 ** 20;
  console.log(JSON.stringify({ ...result, files: files.length, kept }));
});
