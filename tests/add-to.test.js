// `npm run add-to`, on projects as their tools' own generators make them. Each project gets one package
// manager, and with ALL_MANAGERS=1 all three.
const fs = require('node:fs');
const path = require('node:path');
const { filesIn } = require('../packages/cli/test/support');
const { attempt, ROOT, run, write } = require('./support/commands');
const { blocksOf } = require('./support/docs');
const { folderWith, hostSandbox, installed, withNode24 } = require('./support/sandbox');

const GENERATORS = { '@nestjs/cli': '12', 'create-next-app': '16', 'create-vite': '9' };
const MANAGERS = {
  npm: { marks: {}, frozen: 'npm ci --no-audit --no-fund' },
  pnpm: {
    marks: { 'pnpm-lock.yaml': "lockfileVersion: '9.0'\n" },
    frozen: 'pnpm install --frozen-lockfile',
  },
  // TypeScript 7 and Turbopack do not work under Plug'n'Play.
  yarn: {
    marks: { '.yarnrc.yml': 'nodeLinker: node-modules\n' },
    frozen: 'yarn install --immutable',
  },
};

const SHOW = `import { here, t } from '@callerinfo/runtime';\nconsole.log(t('hi', { name: 'Al' }), here().file);\n`;
const TEXTS = { 'resources/en.json': { hi: 'Hello {name} from the texts' } };
const prepend = (app, file) =>
  write(app, { [file]: SHOW + fs.readFileSync(path.join(app, file), 'utf8') });
const bundleIn = (app) => Object.values(filesIn(app, 'dist')).join('');

const vite = (template, entry) => ({
  generate: `create-vite shop --template ${template} --no-interactive`,
  check(app, script) {
    prepend(write(app, TEXTS), entry);
    script('build');
    expect(bundleIn(app)).toMatch(/from the texts/);
    expect(bundleIn(app)).toContain(entry);
    // The types of the keys are checked.
    write(app, { 'src/wrong.ts': `import { t } from '@callerinfo/runtime'; t('hi');` });
    expect(() => script('build')).toThrow(/wrong\.ts.*error TS/);
  },
});

const PROJECTS = {
  'Vite with React': { manager: 'npm', ...vite('react-ts', 'src/main.tsx') },
  'Vite with Vue, in a workspace': {
    manager: 'pnpm',
    isMember: true,
    ...vite('vue-ts', 'src/main.ts'),
  },
  'Next.js': {
    manager: 'pnpm',
    generate: 'create-next-app shop --yes --skip-install --disable-git',
    check(app, script) {
      // The template's own layout fetches fonts during the build.
      write(app, {
        ...TEXTS,
        'app/layout.tsx': `export default ({ children }: { children: React.ReactNode }) => <html><body>{children}</body></html>;`,
      });
      prepend(app, 'app/page.tsx');
      expect(script('build')).toContain('Hello Al from the texts app/page.tsx');
    },
  },
  'NestJS, in a workspace': {
    manager: 'npm',
    isMember: true,
    generate: 'nest new shop --skip-install --skip-git --package-manager npm',
    check(app, script) {
      prepend(
        write(app, { ...TEXTS, 'src/main.ts': `import './app.service.js';` }),
        'src/app.service.ts',
      );
      const shown = 'Hello Al from the texts src/app.service.ts';
      script('build');
      expect(['start:prod', 'start', 'test'].map(script)).toEqual(
        Array(3).fill(expect.stringContaining(shown)),
      );
    },
  },
  "Babel with Jest, under Plug'n'Play where it is Yarn": {
    manager: 'yarn',
    isPnp: true,
    files: {
      'package.json': {
        name: 'shop',
        scripts: { build: 'babel src --out-dir dist', start: 'node dist/a.js', test: 'jest src' },
        devDependencies: {
          '@babel/cli': '7',
          '@babel/core': '7',
          '@babel/preset-env': '7',
          'babel-jest': '30',
          jest: '30',
        },
      },
      'babel.config.js': `module.exports = {\n  presets: [['@babel/preset-env', { targets: { node: 'current' } }]],\n};\n`,
    },
    check(app, script) {
      write(app, {
        ...TEXTS,
        'src/a.js': SHOW,
        'src/a.test.js': `test('a', () => void require('./a.js'));`,
      });
      script('build');
      for (const name of ['start', 'test']) {
        expect(script(name)).toContain('Hello Al from the texts src/a.js');
      }
    },
  },
  'An app with i18next, in a workspace': {
    manager: 'yarn',
    isMember: true,
    files: {
      'package.json': {
        name: 'shop',
        type: 'module',
        scripts: { build: 'vite build --ssr src/main.js', start: 'node dist/main.js' },
        dependencies: { i18next: '26' },
        devDependencies: { vite: '8' },
      },
      'public/locales/en/translation.json': { hi: 'Hello {{name}}' },
      'public/locales/en/errors.json': { gone: 'Gone' },
      'public/locales/fr/translation.json': { hi: 'Salut {{name}}' },
    },
    check(app, script) {
      write(app, {
        'src/main.js': `import { setLocale } from '@callerinfo/runtime'; setLocale('fr');\n${SHOW} console.log(t('errors:gone'));`,
      });
      script('build');
      expect(script('start')).toContain('Salut Al src/main.js\nGone');
    },
  },
};

let env;
beforeAll(async () => {
  const tools = folderWith({});
  for (const name of ['pnpm', 'yarn']) {
    fs.symlinkSync(
      path.join(await hostSandbox(), 'node_modules/.bin', name),
      path.join(tools, name),
    );
  }
  env = {
    PATH: tools + path.delimiter + (await withNode24()).PATH,
    npm_config_prefer_offline: 'true',
    // Yarn does not read npm's config.
    YARN_NPM_REGISTRY_SERVER: run('npm config get registry', ROOT).trim(),
    YARN_GLOBAL_FOLDER: folderWith({}),
  };
});

/** Not through npm, which would first build the checkout again under the other tests. */
const ADD_TO = (app) => `node "${path.join(ROOT, 'scripts/add-to.js')}" "${app}"`;

const CASES = Object.entries(PROJECTS).flatMap(([name, project]) =>
  (process.env.ALL_MANAGERS ? Object.keys(MANAGERS) : [project.manager]).map((manager) => [
    name,
    manager,
    project,
  ]),
);

test.each(CASES)(
  '%s builds under %s, from its lock file in another folder',
  async (_, manager, project) => {
    const { generate, files, isMember, isPnp, check } = project;
    const parent = folderWith({});
    const generators = await installed('generators', GENERATORS, undefined, await withNode24());
    if (generate) run(`"${generators}/node_modules/.bin/"${generate}`, parent, env);
    else write(path.join(parent, 'shop'), files);
    const root = isMember ? parent : path.join(parent, 'shop');
    const members =
      manager === 'pnpm' ? { 'pnpm-workspace.yaml': '# Ours\npackages:\n  - shop\n' } : {};
    if (isMember) {
      write(root, { 'package.json': { private: true, workspaces: ['shop'] }, ...members });
    }
    write(root, manager === 'yarn' && isPnp ? { 'yarn.lock': '' } : MANAGERS[manager].marks);
    fs.appendFileSync(path.join(root, '.gitignore'), '\n*.tgz\nnode_modules\n.yarn\n.pnp.*\n');

    expect(run(ADD_TO(path.join(parent, 'shop')), ROOT, env)).toContain('callerinfo is added');
    const clone = folderWith({});
    run(`git init -q && git add -A && git checkout-index -a --prefix="${clone}/"`, root);
    fs.rmSync(parent, { recursive: true });
    run(MANAGERS[manager].frozen, clone, env);
    const app = isMember ? path.join(clone, 'shop') : clone;
    const script = (name) => run(`${manager} run ${name}`, app, env);
    const init = `${manager === 'npm' ? 'npm exec --no --' : manager} callerinfo init`;
    expect(run(init, app, env)).toContain('All is set up already.');
    check(app, script);
  },
);

test.each([
  ['the install', { 'package.json': { name: 'shop', dependencies: { gone: 'file:gone.tgz' } } }],
  ['init', { 'package.json': '{\n\t"name": "shop"\n}', 'locales/en.json': '{' }],
])('a failure of %s leaves the project as it was', (_, files) => {
  const app = folderWith(files);
  const before = filesIn(app);
  const { status, stderr } = attempt(ADD_TO(app), ROOT, env);
  expect([status, stderr]).toEqual([1, expect.stringContaining('The project is as it was.')]);
  expect([filesIn(app), fs.existsSync(path.join(app, 'node_modules'))]).toEqual([before, false]);
});

test('the tutorial can be followed, and a second add-to changes nothing', () => {
  const app = folderWith({});
  for (const { language, code } of blocksOf('docs/tutorial.md')) {
    const [first] = code.split('\n');
    const rest = code.slice(first.length + 1);
    if (language === 'sh') run(first.replace('npm run add-to -- ../shop', ADD_TO(app)), ROOT, env);
    else if (language !== 'console') {
      write(app, { [first.slice(3)]: language === 'json' ? rest : code });
    } else {
      const [start, cut] = rest.split(' …');
      const { stdout } = attempt(first.slice(2), app);
      expect(cut === undefined ? stdout : stdout.slice(0, start.length)).toBe(start);
    }
  }
  const before = filesIn(app);
  run(ADD_TO(app), ROOT, env);
  expect(filesIn(app)).toEqual(before);
});

test('a project that does not exist is refused before anything is built', () => {
  const { status, stdout, stderr } = attempt('npm run --silent add-to -- no-such-folder', ROOT);
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining('does not exist')]);
});
