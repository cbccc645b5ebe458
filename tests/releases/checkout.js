// A released commit's tests, docs and examples, around today's packages.
const fs = require('node:fs');
const path = require('node:path');
const { attempt, ROOT, run } = require('../support/commands');
const { folderWith } = require('../support/sandbox');

function link(target, file) {
  fs.rmSync(file, { recursive: true, force: true });
  fs.symlinkSync(target, file, 'junction');
}

const ENGINE = path.join(ROOT, 'packages/core/dist').replaceAll(path.sep, '/');

/** These tests gave `transform` a host, which was never public. They get the entry that takes one now. */
const WITH_HOST = ['support/appliers.js', 'jsx.test.js', 'heirs.test.js'];
const ENTRY = "nativeRequire('@callerinfo/babel-plugin/transform')";
const SHIM = `({ transform: (code, name, options, host) => host
  ? nativeRequire('@callerinfo/core').compileText(code, name, options, { ...host, loading: host })
  : ${ENTRY}.transform(code, name, options) })`;

/** Tests reach into the plugin's `dist` for modules that are now the engine's. */
const MOVED = /(\.\.\/)+dist(?=\/(text\.js|declare\/|files\/|sieve\/|sites\/))/g;

/** Points the plugin's tests at today's internals. What they expect stays as it was released. */
function redirect(tests) {
  for (const name of fs.readdirSync(tests, { recursive: true })) {
    if (!name.endsWith('.js')) continue;
    let text = fs.readFileSync(path.join(tests, name), 'utf8').replace(MOVED, () => ENGINE);
    if (WITH_HOST.includes(name)) text = text.replaceAll(ENTRY, SHIM);
    fs.writeFileSync(path.join(tests, name), text);
  }
}

/** A test that installs our tarballs gets today's. npm would not pack what is only linked here. */
function packTodays(sandbox) {
  if (!fs.existsSync(sandbox)) return;
  const text = fs.readFileSync(sandbox, 'utf8');
  const folder = JSON.stringify(ROOT);
  fs.writeFileSync(
    sandbox,
    text.replace(/(?<=npm pack --workspace .*)ROOT/, () => folder),
  );
}

function checkOut(commit) {
  if (attempt(`git cat-file -e ${commit}`, ROOT).status !== 0) {
    throw new Error(`This clone lacks the release ${commit}. Run "git fetch --unshallow".`);
  }
  const root = folderWith({});
  run(`git archive --output "${root}/release.tar" ${commit}`, ROOT);
  run('tar -xf release.tar', root);

  for (const name of fs.readdirSync(path.join(root, 'packages'))) {
    const [released, today] = [root, ROOT].map((base) => path.join(base, 'packages', name));
    fs.copyFileSync(path.join(today, 'package.json'), path.join(released, 'package.json'));
    // The runtime is copied, since the tests copy it in turn and take it for a whole package.
    for (const part of ['src', 'dist', 'bin'].filter((one) => fs.existsSync(`${today}/${one}`))) {
      if (name === 'runtime') {
        fs.rmSync(path.join(released, part), { recursive: true, force: true });
        fs.cpSync(path.join(today, part), path.join(released, part), { recursive: true });
      } else link(path.join(today, part), path.join(released, part));
    }
  }

  redirect(path.join(root, 'packages/babel-plugin/test'));
  packTodays(path.join(root, 'tests/support/sandbox.js'));

  fs.mkdirSync(path.join(root, 'node_modules'));
  for (const name of fs.readdirSync(path.join(ROOT, 'node_modules'))) {
    const real = fs.realpathSync(path.join(ROOT, 'node_modules', name));
    const isExample = path.dirname(real) === path.join(ROOT, 'examples');
    const target = isExample ? path.join(root, 'examples', path.basename(real)) : real;
    link(target, path.join(root, 'node_modules', name));
  }
  run('npm run build --workspace ui-kit --workspace shop', root);
  return root;
}

module.exports = { checkOut };
