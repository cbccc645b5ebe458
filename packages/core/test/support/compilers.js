// The ways in which libraries get built. Each takes a project's `kit/src` and writes `kit/dist`.
const fs = require('node:fs');
const path = require('node:path');
const { babel, nativeRequire, plugin, presets } = require('./babel');

const ts = nativeRequire('typescript');

function sources(root) {
  return fs.readdirSync(path.join(root, 'src')).map((name) => path.join(root, 'src', name));
}

function emit(root, name, code) {
  fs.mkdirSync(path.join(root, 'dist'), { recursive: true });
  fs.writeFileSync(
    path.join(root, 'dist', path.basename(name).replace(/(?<!\.d)\.tsx?$/, '.js')),
    code,
  );
}

function each(root, compile) {
  for (const file of sources(root)) emit(root, file, compile(fs.readFileSync(file, 'utf8'), file));
}

const tsc = (compilerOptions) => (root) =>
  each(
    root,
    (code, fileName) =>
      ts.transpileModule(code, {
        fileName,
        compilerOptions: { ignoreDeprecations: '6.0', jsx: 'react-jsx', ...compilerOptions },
      }).outputText,
  );

const REACT = { runtime: 'automatic', development: false };

const withBabel =
  (env, plugins = []) =>
  (root) =>
    each(root, (code, filename) => {
      const all = [[presets.env, env], presets.typescript, [presets.react, REACT]];
      return babel.transformSync(code, { filename, configFile: false, presets: all, plugins }).code;
    });

const esbuild = (options) => (root) =>
  nativeRequire('esbuild').buildSync({
    entryPoints: options.bundle ? [path.join(root, 'src/index.ts')] : sources(root),
    outdir: path.join(root, 'dist'),
    packages: 'external',
    platform: 'node',
    jsx: 'automatic',
    ...options,
  });

const rollup = (output) => async (root) => {
  tsc({ target: 'es2022', module: 'es2022' })(root);
  const input = path.join(root, 'dist/index.js');
  const bundle = await nativeRequire('rollup').rollup({
    input,
    external: (id) => !/^[./]/.test(id),
  });
  const [{ code }] = (await bundle.generate({ exports: 'named', ...output })).output;
  fs.rmSync(path.join(root, 'dist'), { recursive: true });
  emit(root, 'index.js', code);
};

const minified =
  (build, options = { toplevel: true }) =>
  async (root) => {
    await build(root);
    for (const name of fs
      .readdirSync(path.join(root, 'dist'))
      .filter((file) => file.endsWith('.js'))) {
      const code = fs.readFileSync(path.join(root, 'dist', name), 'utf8');
      emit(root, name, (await nativeRequire('terser').minify(code, options)).code);
    }
  };

const declarations = new Map();

/** Writes the `.d.ts` files, one for each source file. */
function declare(root) {
  const files = sources(root);
  const key = files.map((file) => fs.readFileSync(file, 'utf8')).join();
  if (!declarations.has(key)) {
    const written = [];
    const options = {
      declaration: true,
      emitDeclarationOnly: true,
      types: [],
      jsx: ts.JsxEmit.ReactJSX,
      lib: ['lib.es2020.d.ts'],
      module: ts.ModuleKind.Preserve,
    };
    ts.createProgram(files, options).emit(undefined, (name, text) => written.push([name, text]));
    declarations.set(key, written);
  }
  for (const [name, text] of declarations.get(key)) emit(root, name, text);
}

const ES5 = { targets: { ie: '11' }, modules: 'commonjs' };
const NODE = { targets: { node: '20' }, modules: 'commonjs' };
const UMD = { format: 'umd', name: 'kit', globals: (name) => name.replace(/\W/g, '') };
const OURS = [[plugin, { diagnostics: 'error' }]];

module.exports = {
  declare,
  /** Builds that know nothing of callerinfo. */
  plain: {
    'tsc, ESM': tsc({ target: 'es2022', module: 'es2022' }),
    'tsc, CommonJS': tsc({ target: 'es2022', module: 'commonjs' }),
    'tsc, ES2016': tsc({ target: 'es2016', module: 'commonjs' }),
    'tsc, ES5': tsc({ target: 'es5', module: 'commonjs' }),
    'tsc, ES5, minified': minified(tsc({ target: 'es5', module: 'commonjs' })),
    'Babel, CommonJS': withBabel(NODE),
    'Babel, CommonJS, minified': minified(withBabel(NODE)),
    'Babel, ES5': withBabel(ES5),
    'Babel, ES5, minified': minified(withBabel(ES5)),
    'esbuild, CommonJS': esbuild({ format: 'cjs' }),
    'esbuild, CommonJS, minified': esbuild({ format: 'cjs', minify: true }),
    'esbuild, bundled ESM, minified': esbuild({ format: 'esm', bundle: true, minify: true }),
    'esbuild, bundled CommonJS, ES2016, names kept': esbuild({
      format: 'cjs',
      bundle: true,
      target: 'es2016',
      keepNames: true,
    }),
    'Rollup, CommonJS': rollup({ format: 'cjs' }),
    'Rollup, CommonJS, minified': minified(rollup({ format: 'cjs' })),
    'Rollup, UMD': rollup(UMD),
    'Rollup, UMD, minified': minified(rollup(UMD), {}),
  },
  /** Builds with the plugin. */
  ours: {
    ESM: withBabel({ ...NODE, modules: false }, OURS),
    CommonJS: withBabel(NODE, OURS),
    'CommonJS, minified': minified(withBabel(NODE, OURS)),
    ES5: withBabel(ES5, OURS),
    'ES5, minified': minified(withBabel(ES5, OURS)),
  },
};
