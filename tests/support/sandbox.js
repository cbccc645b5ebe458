// Folders outside the checkout in which the packed tarballs are installed, as a user has them.
// Installing is slow, so they are shared by the test files and kept for the next run.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { environment, pause, ROOT, run, write } = require('./commands');
const { filesOf } = require('./docs');

const hash = (...parts) =>
  parts.reduce((sum, part) => sum.update(part), createHash('sha1')).digest('hex');
const HOME = path.join(
  fs.realpathSync(os.tmpdir()),
  `callerinfo-sandbox-${hash(ROOT).slice(0, 8)}`,
);
const INSTALL = 'npm install --no-audit --no-fund --prefer-offline';

const BUN = `@oven/bun-${process.platform}-${process.arch.replace('arm64', 'aarch64')}`;

/** Those with a minor version are named in the table of docs/hosts.md. */
const HOSTS = {
  '@babel/cli': '7',
  '@babel/core': '7.29',
  '@babel/preset-env': '7',
  '@babel/preset-typescript': '7',
  '@babel/register': '7',
  '@mdx-js/loader': '3',
  '@nestjs/cli': '12',
  '@nestjs/common': '12.7',
  '@nestjs/core': '12.7',
  '@next/mdx': '16',
  '@playwright/test': '1.66',
  '@rollup/plugin-babel': '7',
  '@rollup/plugin-commonjs': '29',
  '@rollup/plugin-node-resolve': '16',
  '@rollup/plugin-terser': '0.4',
  '@rollup/plugin-typescript': '12',
  '@rsbuild/core': '2.3',
  '@rspack/cli': '2.3',
  '@rspack/core': '2.3',
  '@sveltejs/kit': '2',
  '@sveltejs/vite-plugin-svelte': '7',
  '@swc/core': '1',
  '@swc/jest': '0.2',
  '@types/jest': '30',
  '@types/node': '20',
  '@types/react': '19',
  '@vitejs/plugin-react': '6',
  '@vitejs/plugin-vue': '6',
  '@vitest/coverage-istanbul': '4.1',
  '@vitest/coverage-v8': '4.1',
  '@yarnpkg/cli-dist': '4',
  [BUN]: '1.5',
  'babel-loader': '10',
  'babel-plugin-react-compiler': '1',
  esbuild: '0.28',
  'import-in-the-middle': '3',
  jest: '30.5',
  metro: '0.84',
  next: '16.5',
  pino: '10',
  'pino-http': '11',
  pnpm: '10',
  react: '19',
  'react-dom': '19',
  'reflect-metadata': '0.2',
  rolldown: '1',
  rollup: '4.71',
  rxjs: '7',
  svelte: '5.61',
  'svelte-loader': '3',
  terser: '5',
  'ts-jest': '29.4',
  tsdown: '0.23',
  tslib: '2',
  tsup: '9.0',
  tsx: '4.23',
  typescript: '6.0',
  vite: '8.4',
  vitest: '4.1',
  vue: '3.5',
  'vue-loader': '17',
  'vue-router': '4',
  webpack: '5.114',
  'webpack-cli': '6',
  winston: '3',
};

/** Hosts that bring many tools of their own, in other versions. */
const LARGE_HOSTS = {
  ...Object.fromEntries(
    'build cli common compiler compiler-cli core platform-browser router'
      .split(' ')
      .map((name) => [`@angular/${name}`, '22.3']),
  ),
  rxjs: '7',
  tslib: '2',
  typescript: '6.0',
  wrangler: '4.173',
};

/** Frameworks that render on a server. They need Node 24. */
const FRAMEWORK_HOSTS = {
  '@react-router/dev': '8.5',
  '@react-router/node': '8.5',
  '@react-router/serve': '8.5',
  '@sveltejs/adapter-node': '6',
  '@sveltejs/kit': '3.5',
  '@sveltejs/vite-plugin-svelte': '7',
  isbot: '5',
  nuxt: '4.7',
  react: '19',
  'react-dom': '19',
  'react-router': '8.5',
  svelte: '5.61',
  typescript: '6.0',
  vite: '8.4',
  vue: '3.5',
};

/** The oldest versions that are supported. */
const OLDEST_HOSTS = {
  '@babel/core': '7.22',
  '@babel/preset-env': '7.22',
  '@sveltejs/vite-plugin-svelte': '4',
  '@types/node': '20.4',
  '@types/react': '18.2',
  '@vitejs/plugin-vue': '5',
  jest: '29.7',
  next: '14.2',
  react: '18',
  'react-dom': '18',
  svelte: '5.0',
  typescript: '5.0',
  vite: '5.4',
  vitest: '2.1',
  vue: '3.4',
};

/** Versions in between, which differ from both the oldest and the newest. */
const OLDER_HOSTS = { next: '15.5', react: '19', 'react-dom': '19', vite: '6.4', vue: '2.6' };

const TYPESCRIPT_7 = { typescript: '7' };

const OLDEST_NUXT = { nuxt: '3', vue: '3.5' };

/** Hosts that take the recipe of another. They need Node 24. */
const OTHER_HOSTS = {
  '@storybook/html-vite': '11',
  'babel-preset-expo': '59',
  deno: '2.9',
  expo: '59',
  react: '19.3.0',
  'react-native': '0.89',
  storybook: '11',
  vite: '8.4',
};

const BABEL_8 = {
  '@babel/core': '8',
  '@babel/preset-env': '8',
  '@babel/preset-react': '8',
  '@babel/preset-typescript': '8',
  esbuild: '0.28',
  [`node-${process.platform}-${process.arch}`]: '24',
};

/** JavaScript, JSX, TypeScript, Flow and minified code, with all that these depend on. */
const CORPUS = {
  lodash: '4.17.21',
  preact: '10.24.3',
  ramda: '0.30.1',
  'react-native-web': '0.19.13',
  rxjs: '7.8.2',
  zod: '3.25.76',
};

const LIBRARY = {
  ...filesOf('docs/publishing.md'),
  'src/index.js': `export * from './parts/label.js';`,
  'src/parts/label.js': `import { callerResources } from '@callerinfo/runtime';
export function label(key, from = callerResources()) { return from.string(key); }
export function own() { return label('title'); }`,
  'resources/strings.json': { title: 'Kit' },
  'resources/strings.fr.json': { title: 'Trousse' },
};

function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Makes a folder unless it was made from the same `key`. Other workers wait meanwhile. */
async function once(name, key, make) {
  const folder = path.join(HOME, name);
  const [lock, stamp] = [`${folder}.lock`, `${folder}.stamp`];
  fs.mkdirSync(folder, { recursive: true });
  for (;;) {
    try {
      fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch {
      await pause(500);
      const owner = fs.existsSync(lock) && Number(fs.readFileSync(lock, 'utf8'));
      if (owner && !isAlive(owner)) fs.rmSync(lock, { force: true });
    }
  }
  try {
    if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== key) {
      fs.rmSync(stamp, { force: true });
      make(folder);
      fs.writeFileSync(stamp, key);
    }
  } finally {
    fs.rmSync(lock);
  }
  return folder;
}

function builtHash() {
  const files = fs.readdirSync(path.join(ROOT, 'packages')).flatMap((name) => {
    const root = path.join(ROOT, 'packages', name);
    const built = fs
      .readdirSync(path.join(root, 'dist'), { recursive: true })
      .filter((file) => /\.\w+$/.test(file));
    return [
      path.join(root, 'package.json'),
      ...built.sort().map((file) => path.join(root, 'dist', file)),
    ];
  });
  return hash(...files.map((file) => fs.readFileSync(file)));
}

/** Package name → `file:` specifier of its tarball. */
async function tarballs() {
  const folder = await once('tarballs', builtHash(), (target) => {
    const packed = run(`npm pack --workspace packages --json --pack-destination "${target}"`, ROOT);
    write(target, { 'list.json': packed });
  });
  const list = JSON.parse(fs.readFileSync(path.join(folder, 'list.json'), 'utf8'));
  return Object.fromEntries(
    list.map(({ name, filename }) => [name, `file:${path.join(folder, filename)}`]),
  );
}

async function installed(name, dependencies, after = () => {}, env = {}) {
  const ours = await tarballs();
  return once(name, hash(builtHash(), JSON.stringify([dependencies, LIBRARY])), (folder) => {
    const manifest = { private: true, dependencies: { ...ours, ...dependencies } };
    const stale = [
      'package-lock.json',
      'node_modules/.package-lock.json',
      'node_modules/@callerinfo',
      'node_modules/ui-kit',
    ];
    write(folder, {
      'package.json': manifest,
      ...Object.fromEntries(stale.map((file) => [file, null])),
    });
    run(INSTALL, folder, env);
    after(folder);
  });
}

/** Every host, and `ui-kit`: a library that was built, packed and installed as the docs say. */
function hostSandbox() {
  return installed('hosts', HOSTS, (folder) => {
    const library = write(path.join(write(folder, { library: null }), 'library'), LIBRARY);
    run('npm pack --pack-destination ..', library);
    run(`${INSTALL} ./ui-kit-1.0.0.tgz`, folder);
    write(folder, { library: null });
  });
}

/** Other versions of hosts, with the same `ui-kit`. */
async function withKit(name, hosts, env) {
  const kit = path.join(await hostSandbox(), 'node_modules/ui-kit');
  const copy = (folder) =>
    fs.cpSync(kit, path.join(folder, 'node_modules/ui-kit'), { recursive: true });
  return installed(name, hosts, copy, env);
}

const oldestSandbox = () => withKit('oldest', OLDEST_HOSTS);
const olderSandbox = () => withKit('older', OLDER_HOSTS);
const otherSandbox = async () => withKit('other', OTHER_HOSTS, await withNode24());
const oldestNuxtSandbox = async () =>
  installed('nuxt3', OLDEST_NUXT, undefined, await withNode24());

const babel8Sandbox = () => installed('babel8', BABEL_8);

/** The variables under which `node` is version 24. */
async function withNode24() {
  const bin = path.join(
    await babel8Sandbox(),
    `node_modules/node-${process.platform}-${process.arch}/bin`,
  );
  return { PATH: bin + path.delimiter + environment().PATH };
}

/** npm leaves out a native package that is not for the Node that it runs on. */
const frameworkSandbox = async () =>
  installed('frameworks', FRAMEWORK_HOSTS, undefined, await withNode24());

function corpusSandbox() {
  return once('corpus', JSON.stringify(CORPUS), (folder) => {
    run(`${INSTALL} --ignore-scripts`, write(folder, { 'package.json': { dependencies: CORPUS } }));
  });
}

const made = [];
const removeMade = () =>
  made.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true }));
// The benchmark uses these folders too.
if (globalThis.afterAll) afterAll(removeMade);
else process.on('exit', removeMade);

/** A new folder with these files, deleted after the test file. In a sandbox, it sees its packages. */
function folderWith(files, parent = fs.realpathSync(os.tmpdir())) {
  const folder = fs.mkdtempSync(path.join(parent, 'callerinfo-app-'));
  made.push(folder);
  return write(folder, files);
}

module.exports = {
  BABEL_8,
  babel8Sandbox,
  BUN,
  TYPESCRIPT_7,
  FRAMEWORK_HOSTS,
  frameworkSandbox,
  HOSTS,
  LARGE_HOSTS,
  OLDEST_HOSTS,
  OLDEST_NUXT,
  OTHER_HOSTS,
  olderSandbox,
  oldestNuxtSandbox,
  oldestSandbox,
  otherSandbox,
  installed,
  withNode24,
  corpusSandbox,
  folderWith,
  hostSandbox,
  INSTALL,
  once,
  tarballs,
};
