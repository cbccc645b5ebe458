// node scripts/add-to.js <project>, in a clone that is built
//
// Packs our packages into the project, installs them with its own package manager, and runs `callerinfo init`.
// The project names the tarballs by relative paths, so its lock file works in any checkout.
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseDocument } = require('yaml');
const { Project } = require('../packages/cli/dist/init/project.js');
const { ancestors, findPackages, readJson } = require('../packages/cli/dist/project/workspace.js');

const FOLDER = 'callerinfo-packages';
const LOCKS = {
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
};
/** What an install may write, besides the lock file. */
const INSTALLED = ['node_modules', '.yarn', '.pnp.cjs', '.pnp.loader.mjs'];

/** Without what `npm run` has added, which would point the project's tools to this clone. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(?!config_)|^npm_config_(local_prefix|user_agent)$/.test(name),
    ),
  ),
  YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
};

function run(command, cwd, stdio = 'inherit') {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd,
    env,
    stdio,
    shell: true,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`"${command}" failed. ${stderr ?? ''}`.trim());
  return stdout;
}

/** The folder with the lock file: the root of the workspace that lists the project, or else the project. */
function rootOf(project) {
  const lists = (folder) =>
    fs.existsSync(path.join(folder, 'package.json')) &&
    findPackages([folder]).some(({ root }) => root === project);
  return [...ancestors(project)].findLast(lists) ?? project;
}

function managerOf(root) {
  const has = (name) => fs.existsSync(path.join(root, name));
  if (has('bun.lock') || has('bun.lockb')) {
    throw new Error('This project uses Bun. Follow docs/installing.md by hand.');
  }
  const [declared] =
    /^(npm|pnpm|yarn)(?=@)/.exec(readJson(path.join(root, 'package.json')).packageManager) ?? [];
  const [, locked] =
    Object.entries({ ...LOCKS, 'pnpm-workspace.yaml': 'pnpm', '.yarnrc.yml': 'yarn' }).find(
      ([name]) => has(name),
    ) ?? [];
  return declared ?? locked ?? 'npm';
}

/** Package name → its tarball. A tarball has its hash in its name, so no cache takes an older build for it. */
function pack(folder) {
  const packed = JSON.parse(
    run(
      `npm pack --workspace packages --json --pack-destination "${folder}"`,
      path.join(__dirname, '..'),
      'pipe',
    ),
  );
  return new Map(
    packed.map(({ name, filename }) => {
      const bytes = fs.readFileSync(path.join(folder, filename));
      const hash = createHash('sha1').update(bytes).digest('hex').slice(0, 8);
      return [name, { bytes, filename: filename.replace('.tgz', `-${hash}.tgz`) }];
    }),
  );
}

function editManifest(folder, edit) {
  const project = new Project(folder);
  project.edit({ file: 'package.json' }, '', '', edit);
  if (project.findings[0]) throw new Error(`package.json: ${project.findings[0].message}`);
  for (const { file, after } of project.changes) fs.writeFileSync(file, after);
}

/** No registry has our packages, so each has to be named, also where only another of ours needs it. */
function nameTarballs(project, root, manager, tarballs) {
  const specifier = (name, from) => {
    const relative = path.relative(from, path.join(root, FOLDER, tarballs.get(name).filename));
    return `file:${relative.split(path.sep).join('/')}`;
  };
  const inProduction = ['runtime', ...(new Project(project).uses('react') ? ['react'] : [])];
  const wanted = [
    ...inProduction,
    'babel-plugin',
    'cli',
    ...(manager === 'npm' ? ['core', 'resource-compiler'] : []),
  ];
  // Other members have to get the new tarballs too.
  for (const folder of new Set([project, ...findPackages([root]).map((member) => member.root)])) {
    editManifest(folder, (config) => {
      for (const name of tarballs.keys()) {
        const short = name.replace('@callerinfo/', '');
        const known = ['dependencies', 'devDependencies'].find((list) =>
          config.codeAt([list, name]),
        );
        const list = known ?? (inProduction.includes(short) ? 'dependencies' : 'devDependencies');
        if (known || (folder === project && wanted.includes(short))) {
          config.set([list, name], specifier(name, folder));
        }
      }
    });
  }
  if (manager === 'npm') return;
  const overrides = [...tarballs.keys()].map((name) => [
    name,
    specifier(name, root).replace(':', ':./'),
  ]);
  const isOld = () => /^(\d|10\.[0-4])\./.test(run('pnpm --version', root, 'pipe'));
  if (manager === 'yarn' || readJson(path.join(root, 'package.json')).pnpm?.overrides || isOld()) {
    const field = manager === 'yarn' ? ['resolutions'] : ['pnpm', 'overrides'];
    return editManifest(root, (config) =>
      overrides.forEach(([name, to]) => config.set([...field, name], to)),
    );
  }
  const file = path.join(root, 'pnpm-workspace.yaml');
  const before = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  const settings = parseDocument(before);
  for (const [name, to] of overrides) settings.setIn(['overrides', name], to);
  fs.writeFileSync(
    file,
    settings.toString({ lineWidth: 0 }).replaceAll('\n', before.includes('\r\n') ? '\r\n' : '\n'),
  );
}

/** Copies these paths aside, and gives the function that brings them back. */
function remember(paths, aside) {
  const copies = paths.map((file, index) => [file, path.join(aside, `${index}`)]);
  const options = { recursive: true, dereference: true };
  for (const [file, copy] of copies) if (fs.existsSync(file)) fs.cpSync(file, copy, options);
  return () => {
    for (const [file, copy] of copies) {
      if (!fs.existsSync(copy) || fs.statSync(copy).isDirectory()) {
        fs.rmSync(file, { recursive: true, force: true });
      }
      if (fs.existsSync(copy)) fs.cpSync(copy, file, options);
    }
  };
}

function addTo(project, temporary) {
  const root = rootOf(project);
  const manager = managerOf(root);
  const install = {
    npm: 'npm install --include=dev --no-audit --no-fund',
    pnpm: 'pnpm install --no-frozen-lockfile',
    yarn: 'yarn install',
  }[manager];
  const tarballs = pack(temporary);

  const folders = [
    ...new Set([project, root, ...findPackages([root]).map((member) => member.root)]),
  ];
  const installed = folders.flatMap((folder) => INSTALLED.map((name) => path.join(folder, name)));
  const wasInstalled = ['node_modules', '.pnp.cjs'].some((name) =>
    fs.existsSync(path.join(root, name)),
  );
  const restore = remember(
    [
      ...folders.map((folder) => path.join(folder, 'package.json')),
      ...[FOLDER, 'pnpm-workspace.yaml', ...Object.keys(LOCKS)].map((name) =>
        path.join(root, name),
      ),
      ...installed.filter((file) => !fs.existsSync(file)),
    ],
    temporary,
  );
  try {
    fs.rmSync(path.join(root, FOLDER), { recursive: true, force: true });
    fs.mkdirSync(path.join(root, FOLDER));
    // Many projects have git ignore all tarballs.
    fs.writeFileSync(path.join(root, FOLDER, '.gitignore'), '!*.tgz\n');
    for (const { filename, bytes } of tarballs.values()) {
      fs.writeFileSync(path.join(root, FOLDER, filename), bytes);
    }
    nameTarballs(project, root, manager, tarballs);
    run(install, root);
    run(
      `${{ npm: 'npm exec --no --', pnpm: 'pnpm exec', yarn: 'yarn run' }[manager]} callerinfo init`,
      project,
    );
  } catch (error) {
    restore();
    // This takes our packages out of `node_modules` again. What it writes besides is undone too.
    if (wasInstalled) spawnSync(install, { cwd: root, env, shell: true });
    restore();
    throw new Error(`${error.message}\nThe project is as it was.`, { cause: error });
  }
  console.log(
    `\ncallerinfo is added. Commit ${path.join(root, FOLDER)} too, since the lock file names its tarballs.`,
  );
}

const temporary = fs.mkdtempSync(path.join(os.tmpdir(), 'callerinfo-add-to-'));
// Ctrl+C ends the running command, which is a failure like any other.
process.on('SIGINT', () => {});
try {
  addTo(fs.realpathSync(process.argv[2]), temporary);
} catch (error) {
  console.error(`add-to: ${error.message}`);
  process.exitCode = 1;
} finally {
  fs.rmSync(temporary, { recursive: true, force: true });
}
