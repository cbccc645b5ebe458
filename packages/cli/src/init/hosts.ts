// The line that each host needs, as `docs/hosts.md` has it. A project may have several hosts.
import { Code, type Config, Uncertain } from './config.js';
import { MANIFEST, type Place, type Project } from './project.js';

const PLUGIN = '@callerinfo/babel-plugin';
const HOOK = `node --import ${PLUGIN}/register`;

/** Sets the host up, and returns whether the project has it. */
type Host = (project: Project) => boolean;

const configOf = (tool: string): RegExp =>
  new RegExp(`^${tool}\\.config(\\.(?!d\\.)\\w+)?\\.[cm]?[jt]s$`);

function editEach(
  project: Project,
  places: readonly Place[],
  what: string,
  byHand: string,
  edit: (config: Config) => void,
): boolean {
  for (const place of places) {
    const text = place.field
      ? JSON.stringify(project.manifest[place.field] ?? '')
      : project.read(place.file);
    if (!text.includes(PLUGIN)) project.edit(place, what, byHand, edit);
  }
  return places.length > 0;
}

const filesOf = (project: Project, pattern: RegExp): Place[] =>
  project.files(pattern).map((file) => ({ file }));

/** For a tool that also runs without a config. */
function orNew(project: Project, tool: string, content: string): Place[] {
  const places = filesOf(project, configOf(tool));
  const isRun = project.scripts.some(([, command]) =>
    new RegExp(`(^|[\\s&;])${tool}( |$)`).test(command),
  );
  if (places.length > 0 || !isRun) return places;
  project.write(`${tool}.config.mjs`, content, 'created it');
  return [{ file: `${tool}.config.mjs` }];
}

function adapterIn(
  project: Project,
  places: readonly Place[],
  entry: string,
  list = 'plugins',
): boolean {
  const byHand = `Add: import callerinfo from '${PLUGIN}/${entry}'; and ${list}: [callerinfo()]`;
  return editEach(project, places, `added callerinfo() to ${list}`, byHand, (config) => {
    config.import('callerinfo', `${PLUGIN}/${entry}`);
    config.push([list], new Code('callerinfo()'), 'first');
  });
}

const vite: Host = (project) => {
  const own = orNew(project, 'vite', 'export default {};\n');
  // Vitest takes Vite's config unless it has one of its own, which may be merged with that.
  const isMerged = ({ file }: Place): boolean => /['"]\.\/vite\.config\b/.test(project.read(file));
  const forTests =
    own.length > 0
      ? filesOf(project, configOf('vitest'))
      : orNew(project, 'vitest', 'export default {};\n');
  adapterIn(project, [...own, ...forTests.filter((place) => !isMerged(place))], 'vite');
  return own.length > 0;
};

const next: Host = (project) =>
  editEach(
    project,
    orNew(project, 'next', 'export default {};\n'),
    'wrapped the config in withCallerinfo()',
    `Add: import withCallerinfo from '${PLUGIN}/next'; and export default withCallerinfo(nextConfig)`,
    (config) => {
      config.import('withCallerinfo', `${PLUGIN}/next`);
      config.wrap('withCallerinfo');
    },
  );

const nuxt: Host = (project) =>
  editEach(
    project,
    filesOf(project, configOf('nuxt')),
    'added the module',
    `Add: modules: ['${PLUGIN}/nuxt']`,
    (config) => config.push(['modules'], `${PLUGIN}/nuxt`),
  );

function babelConfigs(project: Project): Place[] {
  const files = filesOf(
    project,
    /^(babel\.config\.(json|[cm]?[jt]s)|\.babelrc(\.(json|[cm]?js))?)$/,
  );
  // One is enough, since Babel merges them.
  return [
    ...files.reverse(),
    ...(project.manifest.babel ? [{ file: MANIFEST, field: 'babel' }] : []),
  ].slice(0, 1);
}

const babel: Host = (project) => {
  if (
    project.uses('metro', 'react-native', 'expo') &&
    !project.files(configOf('metro')).some((file) => project.read(file).includes('callerinfo'))
  ) {
    project.leave(
      'metro.config.js',
      'Metro needs a cacheVersion that follows the calls. The section on Metro in docs/hosts.md has it.',
    );
  }
  return editEach(
    project,
    babelConfigs(project),
    'added the plugin',
    `Add: plugins: ['${PLUGIN}']`,
    (config) => config.push(['plugins'], PLUGIN),
  );
};

const webpack: Host = (project) => {
  const test = new Code(String.raw`/\.([cm]?[jt]sx?|vue|svelte)$/`);
  const hasBabel = ({ file }: Place): boolean =>
    babelConfigs(project).length > 0 && project.read(file).includes('babel-loader');
  const places = filesOf(project, configOf('(webpack|rspack)'));
  const byHand = `Add to module.rules: { test: ${test.text}, enforce: 'pre', loader: '${PLUGIN}/loader' }`;
  editEach(
    project,
    places.filter((place) => !hasBabel(place)),
    'added a rule for the loader',
    byHand,
    (config) =>
      config.push(['module', 'rules'], { test, enforce: 'pre', loader: `${PLUGIN}/loader` }),
  );
  return places.length > 0;
};

const jest: Host = (project) => {
  const files = filesOf(project, /^jest\.config\.(json|[cm]?[jt]s)$/);
  const isInManifest = files.length === 0 && project.uses('jest');
  const byHand = `Make ${PLUGIN}/jest its transform. For another compiler than Babel, write ['${PLUGIN}/jest', { compiler: 'ts-jest' }].`;
  editEach(
    project,
    isInManifest ? [{ file: MANIFEST, field: 'jest' }] : files,
    "made the plugin Jest's transform",
    byHand,
    (config) => {
      const patterns = config.keysAt(['transform']);
      if (!patterns) {
        if (config.codeAt(['preset'])) throw new Uncertain('its preset may have a transform');
        if (babelConfigs(project).length === 0) {
          throw new Uncertain('Jest has no Babel config here');
        }
        return config.set(['transform'], { '\\.[jt]sx?$': `${PLUGIN}/jest` });
      }
      const compilers = patterns
        .map((pattern) => [pattern, config.codeAt(['transform', pattern]) ?? ''] as const)
        .filter(([, code]) => /^\[?\s*['"](babel-jest|ts-jest|@swc\/jest)['"]/.test(code));
      if (compilers.length === 0) {
        throw new Uncertain('its transform names no compiler that we know');
      }
      for (const [pattern, code] of compilers) {
        const own = code.includes('babel-jest')
          ? new Code(code.replace('babel-jest', `${PLUGIN}/jest`))
          : [`${PLUGIN}/jest`, { compiler: new Code(code) }];
        config.set(['transform', pattern], own);
      }
    },
  );
  return false;
};

const playwright: Host = (project) => {
  const byHand = `Start it with: import '${PLUGIN}/register';`;
  editEach(
    project,
    filesOf(project, configOf('playwright')),
    'added an import of the hook',
    byHand,
    (config) => config.import(undefined, `${PLUGIN}/register`),
  );
  return false;
};

export function editScripts(
  project: Project,
  what: string,
  edit: (name: string, command: string) => string,
): void {
  project.edit({ file: MANIFEST }, what, '', (config) => {
    for (const [name] of project.scripts) {
      const command = String(JSON.parse(config.codeAt(['scripts', name]) ?? '""'));
      if (edit(name, command) !== command) config.set(['scripts', name], edit(name, command));
    }
  });
}

/** Yarn runs no `postbuild`, so `fill` goes into the script itself. */
function fillAfter(project: Project, compiler: RegExp): void {
  if (project.scripts.some(([, command]) => command.includes('callerinfo fill'))) return;
  editScripts(project, 'added "callerinfo fill" to the build script', (name, command) =>
    name === 'build' ? command.replace(compiler, '$& && callerinfo fill') : command,
  );
  if (!project.read(MANIFEST).includes('callerinfo fill')) {
    project.leave(MANIFEST, 'Run "callerinfo fill" after each build.');
  }
  const byHand = 'Turn on "sourceMap", which "callerinfo fill" needs.';
  project.edit({ file: 'tsconfig.json' }, 'turned on source maps', byHand, (config) => {
    if (config.codeAt(['compilerOptions', 'inlineSourceMap']) !== 'true') {
      config.set(['compilerOptions', 'sourceMap'], true);
    }
  });
}

const nest: Host = (project) => {
  if (project.files(/^nest-cli\.json$/).length === 0) return false;
  if (/"(webpack|rspack)"(?!\s*:\s*false)/.test(project.read('nest-cli.json'))) {
    project.leave(
      'nest-cli.json',
      `This build is a bundle. Give its bundler a rule with enforce: 'pre' and the loader ${PLUGIN}/loader.`,
    );
    return true;
  }
  fillAfter(project, /\bnest build\b[^&|;]*?(?=\s*($|[&|;]))/);
  editScripts(project, 'added the hook to the scripts that start Nest', (_name, command) =>
    / (--exec|-e) /.test(command)
      ? command
      : command.replace(/\bnest start\b/, `$& --exec "${HOOK}"`),
  );
  return true;
};

const HOSTS: readonly Host[] = [
  vite,
  next,
  nuxt,
  nest,
  babel,
  webpack,
  (project) => adapterIn(project, filesOf(project, configOf('(rollup|rolldown|tsdown)')), 'rollup'),
  (project) => adapterIn(project, filesOf(project, configOf('tsup')), 'esbuild', 'esbuildPlugins'),
  jest,
  playwright,
];

export function setUpHosts(project: Project): void {
  if (HOSTS.map((host) => host(project)).includes(true)) return;
  const [, build = ''] = project.scripts.find(([name]) => name === 'build') ?? [];
  if (/(^|&& )tsc\b(?!.*--(noEmit|emitDeclarationOnly))[^&|;]*(&& callerinfo fill)?$/.test(build)) {
    return fillAfter(project, /\btsc\b[^&|;]*$/);
  }
  if (project.scripts.some(([, command]) => command.includes(PLUGIN))) return;
  project.leave(
    MANIFEST,
    `No build tool was found. Start your program with "${HOOK}", or find your tool in docs/hosts.md.`,
  );
}
