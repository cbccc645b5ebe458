// Builds the program in each folder with one tool, for production. It runs where the hosts are installed.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(process.cwd() + path.sep);
const ours = (host, options) =>
  options ? [require(`@callerinfo/babel-plugin/${host}`)(options)] : [];
const PRODUCTION = { 'process.env.NODE_ENV': '"production"' };
const NAMES = { entryFileNames: 'main.mjs', chunkFileNames: '[hash].mjs' };

const stripTypes = {
  name: 'types',
  transform: (code, id) =>
    require('esbuild').transformSync(code, {
      loader: id.endsWith('.ts') ? 'ts' : 'js',
      define: PRODUCTION,
    }).code,
};

async function rollup({ entry, out, options }, more, last) {
  const bundle = await require('rollup').rollup({
    input: entry,
    plugins: [...ours('rollup', options), require('@rollup/plugin-node-resolve')(), stripTypes],
    onwarn() {},
    ...more,
  });
  await bundle.write({ dir: out, ...NAMES, plugins: [last] });
}

const minifying = (renderChunk) => ({ name: 'minify', renderChunk });
const forTerser = ({ dropConsole = false, pure = [] }) => ({
  module: true,
  compress: { drop_console: dropConsole, pure_funcs: pure, passes: 2 },
});

const TOOLS = {
  esbuild: ({ folder, entry, out, options, asks }) =>
    require('esbuild').build({
      absWorkingDir: folder,
      entryPoints: [entry],
      outdir: out,
      outExtension: { '.js': '.mjs' },
      bundle: true,
      splitting: true,
      format: 'esm',
      minify: true,
      define: PRODUCTION,
      drop: asks.dropConsole ? ['console'] : [],
      pure: asks.pure ?? [],
      plugins: ours('esbuild', options),
    }),
  terser: (job) =>
    rollup(
      job,
      {},
      minifying((code) => require('terser').minify(code, forTerser(job.asks))),
    ),
  // Only white space and names go afterwards, so that sizes can be compared.
  Rollup: (job) =>
    rollup(
      job,
      {
        treeshake: {
          manualPureFunctions: job.asks.dropConsole ? ['console'] : (job.asks.pure ?? []),
        },
      },
      minifying((code) => require('terser').minify(code, { module: true, compress: false })),
    ),
  async oxc({ folder, entry, out, options, asks: { dropConsole = false, pure = [] } }) {
    const { build } = await import(require.resolve('rolldown'));
    const treeshake = { manualPureFunctions: pure };
    await build({
      cwd: folder,
      input: entry,
      plugins: ours('rollup', options),
      transform: { define: PRODUCTION },
      treeshake,
      output: { dir: out, ...NAMES, minify: { compress: { dropConsole, treeshake } } },
    });
  },
  async webpack({ folder, entry, out, options, asks }) {
    const Terser = require('minimizer-webpack-plugin');
    const babel = { loader: 'babel-loader', options: { presets: ['@babel/preset-typescript'] } };
    const rules = [{ test: /\.ts$/, ...babel }];
    if (options) rules.push({ enforce: 'pre', loader: '@callerinfo/babel-plugin/loader', options });
    const config = {
      mode: 'production',
      context: folder,
      entry,
      target: 'node20',
      output: { path: out, filename: 'main.cjs', chunkFilename: '[id].cjs' },
      module: { rules },
      optimization: {
        minimizer: [new Terser({ parallel: false, terserOptions: forTerser(asks) })],
      },
    };
    const stats = await new Promise((resolve, reject) =>
      require('webpack')(config, (error, result) => (error ? reject(error) : resolve(result))),
    );
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  },
};

/** The Babel plugin has the files first, and the tool gets its output. */
function compileInPlace({ folder, options }) {
  for (const name of fs.readdirSync(folder).filter((one) => /\.[jt]s$/.test(one))) {
    const file = path.join(folder, name);
    const { code } = require('@babel/core').transformFileSync(file, {
      configFile: false,
      parserOpts: { plugins: ['typescript'] },
      plugins: [['@callerinfo/babel-plugin', options]],
    });
    fs.writeFileSync(file, code);
  }
}

for (const job of JSON.parse(fs.readFileSync('jobs.json', 'utf8'))) {
  if (job.way === 'Babel') compileInPlace(job);
  await TOOLS[process.argv[2]]({
    ...job,
    options: job.way === 'adapter' ? job.options : undefined,
  });
}
