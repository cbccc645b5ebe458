// builds.js <host> <folder>...: builds and runs each project's main.js, and prints for each what it
// exported and which of its files were parsed.
const parser = require('@babel/parser');
const fs = require('node:fs');
const path = require('node:path');

const { parse } = parser;
let parsed;
parser.parse = (code, options) => {
  if (options.errorRecovery) parsed.push(...(/(?<=^\/\/ )\w+/.exec(code) ?? []));
  return parse(code, options);
};

const adapter = (name) => require(`@callerinfo/babel-plugin/${name}`);
const RUNTIME = /^@callerinfo/;

const bundle = async (plugin) =>
  (
    await require('esbuild').build({
      absWorkingDir: process.cwd(),
      entryPoints: ['main.js'],
      bundle: true,
      format: 'cjs',
      write: false,
      external: ['@callerinfo/*'],
      plugins: [plugin],
    })
  ).outputFiles[0].text;

/** Gives the loader what Turbopack does, which does not say where a build ends. */
function throughLoader({ path: file }) {
  const ignore = () => {};
  return new Promise((resolve) => {
    const context = {
      resourcePath: file,
      resourceQuery: '',
      rootContext: process.cwd(),
      getOptions: () => ({}),
      addDependency: ignore,
      addContextDependency: ignore,
      addMissingDependency: ignore,
      emitWarning: ignore,
      callback: (_error, contents) => resolve({ contents }),
    };
    adapter('loader').call(context, fs.readFileSync(file, 'utf8'));
  });
}

const HOSTS = {
  esbuild: () => bundle(adapter('esbuild')()),
  loader: () =>
    bundle({ name: 'loader', setup: (build) => build.onLoad({ filter: /\.js$/ }, throughLoader) }),
  async rollup() {
    const linked = {
      resolveId: (id, from) =>
        require.resolve(id, { paths: [from ? path.dirname(from) : process.cwd()] }),
    };
    const plugins = [adapter('rollup')(), linked];
    const built = await require('rollup').rollup({
      input: './main.js',
      plugins,
      external: RUNTIME,
    });
    return (await built.generate({ format: 'cjs' })).output[0].code;
  },
  async vite() {
    const lib = { entry: 'main.js', formats: ['cjs'] };
    const [{ output }] = await (
      await import('vite')
    ).build({
      configFile: false,
      logLevel: 'silent',
      plugins: [adapter('vite')()],
      build: { lib, write: false, rolldownOptions: { external: RUNTIME } },
    });
    return output[0].code;
  },
};

async function main(host, ...folders) {
  const results = [];
  for (const folder of folders) {
    process.chdir(folder);
    parsed = [];
    const module = { exports: {} };
    new Function('module', 'exports', 'require', await HOSTS[host]())(
      module,
      module.exports,
      require,
    );
    results.push({ value: String(module.exports.value), parsed });
  }
  console.log(JSON.stringify(results));
}

main(...process.argv.slice(2));
