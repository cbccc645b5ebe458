// A throw-away project on disk, compiled by the built plugin and run for real.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const vm = require('node:vm');
const { expectSameAfterTsc } = require('./after-tsc');
const { expectBothAlike } = require('./appliers');
const { babel, nativeRequire, plugin, presets } = require('./babel');

const RUNTIME = path.resolve(__dirname, '../../../runtime');
const SOURCE = /(?<!\.d)\.[cm]?[jt]sx?$/;
const roots = [];
afterAll(() => roots.forEach((root) => fs.rmSync(root, { recursive: true, force: true })));

class Project {
  /** Files are texts, or objects for JSON. The package is `app@1.0.0` unless they say otherwise. */
  constructor(files, options = {}) {
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'callerinfo-')));
    this.options = options;
    this.diagnostics = [];
    /** What a bundler would know when the code is run. */
    this.aliases = {};
    roots.push(this.root);
    this.write({ 'package.json': { name: 'app', version: '1.0.0' }, ...files });
    this.link('node_modules/@callerinfo/runtime', RUNTIME);
  }

  path(file) {
    return path.join(this.root, file);
  }

  /** `null` deletes. */
  write(files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      if (content === null) fs.rmSync(this.path(file), { recursive: true, force: true });
      else {
        fs.writeFileSync(
          this.path(file),
          content.length === undefined ? JSON.stringify(content) : content,
        );
      }
    }
    return this;
  }

  link(file, target) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.symlinkSync(path.resolve(this.root, target), this.path(file), 'junction');
    return this;
  }

  #babelConfig(file) {
    const syntax = /\.[cm]?tsx?$/.test(file) ? ['typescript'] : [];
    if (file.endsWith('x')) syntax.push('jsx');
    return {
      filename: this.path(file),
      cwd: this.root,
      configFile: false,
      babelrc: false,
      parserOpts: { plugins: [...syntax, 'decorators', 'explicitResourceManagement'] },
    };
  }

  /** What the applier for text makes of a file. The plugin has to make the same program of it. */
  edit(file, more = {}, code = fs.readFileSync(this.path(file), 'utf8')) {
    const config = this.#babelConfig(file);
    for (const key of ['parserOpts', 'sourceType', 'inputSourceMap']) {
      if (key in more) config[key] = more[key];
    }
    expectSameAfterTsc(this.root, config.filename, code);
    return expectBothAlike(code, config, this.options);
  }

  /** Runs the plugin alone, or with what `config` adds. Each file also goes through `edit`. */
  transform(file, config = {}, code = fs.readFileSync(this.path(file), 'utf8')) {
    this.edit(file, config, code);
    return babel.transformSync(code, {
      ...this.#babelConfig(file),
      plugins: [[plugin, { diagnostics: 'off', ...this.options }]],
      ...config,
    });
  }

  summary(file) {
    return this.transform(file).metadata.callerinfo;
  }

  /** Compiles a file to CommonJS, for Node or for `targets`. */
  compile(file, { targets = { node: '20' }, ...config } = {}) {
    const all = [[presets.env, { targets, modules: 'commonjs' }], presets.typescript];
    if (file.endsWith('x')) all.push([presets.react, { runtime: 'classic', pragma: 'h' }]);
    return this.transform(file, { presets: all, ...config });
  }

  /** Loads a module. Our own files are compiled on the way; installed ones only become CommonJS. */
  run(entry, config) {
    const loaded = new Map();
    const load = (file) => {
      if (loaded.has(file)) return loaded.get(file).exports;
      const module = { exports: {} };
      loaded.set(file, module);
      let code = fs.readFileSync(file, 'utf8');
      if (SOURCE.test(file) && !/node_modules|\.callerinfo|[\\/]dist[\\/]/.test(file)) {
        const result = this.compile(path.relative(this.root, file), config);
        this.diagnostics.push(...(result.metadata.callerinfo?.diagnostics ?? []));
        code = result.code;
      } else if (/(^|; ?)(import|export)\b/m.test(code)) {
        code = nativeRequire('esbuild').transformSync(code, { format: 'cjs' }).code;
      }
      const localRequire = (specifier) => {
        const target = this.resolve(specifier, file);
        return target.startsWith(this.root) && !target.endsWith('.json')
          ? load(target)
          : require(target);
      };
      vm.compileFunction(code, ['module', 'exports', 'require'], { filename: file }).call(
        module.exports,
        module,
        module.exports,
        localRequire,
      );
      return module.exports;
    };
    return load(this.path(entry));
  }

  resolve(specifier, from) {
    if (specifier.startsWith('node:')) return specifier;
    const alias = this.aliases[specifier];
    return alias ? this.path(alias) : resolveSync(path.dirname(from), specifier);
  }
}

const resolveSync = nativeRequire('enhanced-resolve').create.sync({
  extensions: ['.js', '.ts', '.jsx', '.tsx'],
  extensionAlias: { '.js': ['.js', '.ts'] },
  conditionNames: ['node', 'require'],
  fileSystem: fs,
});

module.exports = { project: (files, options) => new Project(files, options) };
