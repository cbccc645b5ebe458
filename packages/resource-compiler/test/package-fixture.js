// Packages in temporary folders, which load the built runtime as an installed dependency.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { compileResources, ResourceError } = require('@callerinfo/resource-compiler');
const { createCaller, onMissing, setLocale } = require('@callerinfo/runtime');

const runtimeFolder = path.dirname(require.resolve('@callerinfo/runtime/package.json'));
let workspace;
let packages = 0;

afterEach(() => {
  setLocale(undefined);
  onMissing(undefined);
});
afterAll(() => workspace && fs.rmSync(workspace, { recursive: true, force: true }));

/** Writes `files` below `root`. A value that is neither text nor bytes is written as JSON. */
function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const asIs = typeof content === 'string' || Buffer.isBuffer(content);
    fs.writeFileSync(file, asIs ? content : JSON.stringify(content));
  }
}

/** Makes the package "shop" from `files`, and returns its folder. */
function makePackage(files, callerinfo) {
  if (!workspace) {
    workspace = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'callerinfo-resources-')));
    fs.mkdirSync(path.join(workspace, 'node_modules/@callerinfo'), { recursive: true });
    fs.symlinkSync(
      runtimeFolder,
      path.join(workspace, 'node_modules/@callerinfo/runtime'),
      'junction',
    );
  }
  const root = path.join(workspace, `package-${++packages}`);
  writeFiles(root, { 'package.json': { name: 'shop', version: '1.0.0', callerinfo }, ...files });
  return root;
}

/** Compiles and loads the package in `root`. `from(file)` gives what that source file sees. */
function load(root) {
  const compiled = compileResources(root);
  const { resourcesFor } = require(path.join(root, '.callerinfo/index.cjs'));
  const from = (file = 'src/index.ts') =>
    resourcesFor(createCaller({ package: { name: 'shop' }, file, line: 12, column: 5 }));
  return { ...compiled, root, from };
}

/** Makes, compiles and loads a package whose resources folder holds `resources`. */
function build(resources, settings) {
  const files = Object.entries(resources).map(([name, content]) => [`resources/${name}`, content]);
  return load(makePackage(Object.fromEntries(files), settings));
}

/** What `work` throws. */
function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

/** The `ResourceError` that stops the build of `resources`. */
function refusal(resources, settings) {
  const error = thrownBy(() => build(resources, settings));
  expect(error).toBeInstanceOf(ResourceError);
  return error;
}

/** Runs `source` as an ES module in `root`, in plain Node, and parses the JSON that it prints. */
function runModule(root, source, { flags = [], env } = {}) {
  writeFiles(root, { 'program.mjs': source });
  const options = {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
    env: { ...process.env, ...env },
  };
  return JSON.parse(execFileSync(process.execPath, [...flags, 'program.mjs'], options));
}

/** Loads a library that Jest cannot, since it is an ES module. */
function requirePeer(name) {
  const options = {
    entryPoints: [require.resolve(name)],
    bundle: true,
    format: 'cjs',
    write: false,
  };
  const module = { exports: {} };
  new Function('module', require('esbuild').buildSync(options).outputFiles[0].text)(module);
  return module.exports;
}

/** A `.resx` file around `body`. */
function resx(body, encoding = 'utf-8') {
  return `<?xml version="1.0" encoding="${encoding}"?>\n<root>\n${body}\n</root>\n`;
}

/** One `<data>` element, with `value` as it stands in the XML. */
function data(name, value, attributes = '') {
  return `<data name="${name}" ${attributes}><value>${value}</value></data>`;
}

module.exports = {
  build,
  data,
  load,
  makePackage,
  refusal,
  requirePeer,
  resx,
  runModule,
  runtimeFolder,
  thrownBy,
  writeFiles,
};
