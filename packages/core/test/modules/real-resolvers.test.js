// Our choice of file, held against the real resolvers. Each file wants the line in a place of its own,
// so the place that we fill says which file we took.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { nativeRequire } = require('../support/babel');
const { FILES, generate } = require('../support/packages');
const { project } = require('../support/project');

const esbuild = nativeRequire('esbuild');
const ts = nativeRequire('typescript');
afterAll(() => esbuild.stop());

const COUNT = 300;

function projectWith(placeOf) {
  const { files, links, cases } = generate(COUNT, placeOf);
  const app = project(files);
  for (const [link, target] of Object.entries(links)) app.link(link, target);
  return { app, cases, placeOf };
}

/** Runs a module in the project, and gives what it prints. It reads the cases from `cases`. */
function script({ app, cases }, code, flags = []) {
  app.write({ 'script.mjs': `const cases = ${JSON.stringify(cases)};\n${code}` });
  const options = { cwd: app.root, encoding: 'utf8', stdio: 'pipe' };
  return JSON.parse(execFileSync(process.execPath, [...flags, 'script.mjs'], options));
}

/** The place that a compiled `log(…)` has its line in. */
function placeIn(code) {
  const args = /\blog\((.*)\)/.exec(code)[1];
  return args === '' ? undefined : args.split(',').length - 1;
}

/** What the Babel plugin does with each case, knowing no more than these options. */
function byBabel({ app, cases }, options) {
  app.options = options;
  return cases.map(({ importer }) => {
    const { code, metadata } = app.transform(importer);
    return { place: placeIn(code), said: metadata.callerinfo.diagnostics.length > 0 };
  });
}

function inNode(style, conditions) {
  const find =
    style === 'import'
      ? `fileURLToPath(import.meta.resolve(specifier, pathToFileURL(importer)))`
      : `createRequire(pathToFileURL(importer)).resolve(specifier)`;
  const code = `import { createRequire } from 'node:module'; import { fileURLToPath, pathToFileURL } from 'node:url';
    console.log(JSON.stringify(cases.map(({ specifier, importer }) => { try { return ${find}; } catch { return null; } })));`;
  const flags = [
    '--experimental-import-meta-resolve',
    ...conditions.map((name) => `--conditions=${name}`),
  ];
  return (made) => ({
    theirs: script(made, code, flags),
    told: byBabel(made, { conditions: ['node', style, ...conditions] }),
  });
}

/**
 * TypeScript looks for types, not for what will run. It goes on past an export whose file is missing,
 * and takes any `.ts` file of an installed package before its JavaScript. Such answers are left out.
 */
function inTypeScript(moduleResolution, customConditions) {
  const options = { moduleResolution, customConditions, allowJs: true, jsx: ts.JsxEmit.Preserve };
  return ({ app, cases }) => ({
    theirs: cases.map(({ specifier, importer, isWhole }) => {
      const found = ts.resolveModuleName(
        specifier,
        app.path(importer),
        options,
        ts.sys,
      ).resolvedModule;
      const isForTypes = found?.isExternalLibraryImport && /\.tsx?$/.test(found.extension);
      return isWhole && !isForTypes ? found?.resolvedFileName : undefined;
    }),
  });
}

function inEsbuild(options) {
  return async ({ app, cases }) => {
    const theirs = [];
    let load;
    const ask = (build) => {
      // The adapter's own hook, on the real build's options, without bundling 300 entries.
      const onLoad = (_filter, hook) => (load = hook);
      nativeRequire('@callerinfo/babel-plugin/esbuild')().setup({ ...build, onLoad });
      build.onStart(async () => {
        for (const { specifier, importer } of cases) {
          const from = { kind: 'import-statement', resolveDir: path.dirname(app.path(importer)) };
          theirs.push((await build.resolve(specifier, from)).path);
        }
      });
    };
    const plugins = [{ name: 'ask', setup: ask }];
    await esbuild.build({
      ...options,
      absWorkingDir: app.root,
      stdin: { contents: '' },
      bundle: true,
      write: false,
      plugins,
    });
    const told = cases.map(({ importer }) => {
      const { contents, warnings } = load({ path: app.path(importer) });
      return { place: contents && placeIn(contents), said: warnings.length > 0 };
    });
    return { theirs, told };
  };
}

function inVite(resolve) {
  const imported = (name) =>
    `await import(${JSON.stringify(pathToFileURL(nativeRequire.resolve(name)))})`;
  const code = `import fs from 'node:fs'; import path from 'node:path';
    const { createServer } = ${imported('vite')}, { default: callerinfo } = ${imported('@callerinfo/babel-plugin/vite')};
    const plugin = callerinfo();
    const server = await createServer({ configFile: false, logLevel: 'silent', resolve: ${JSON.stringify(resolve)},
      optimizeDeps: { noDiscovery: true }, server: { middlewareMode: true, ws: false, watch: null } });
    const environment = server.environments.client, all = [];
    for (const { specifier, importer } of cases) {
      const id = path.resolve(importer); let said = false;
      const found = await environment.pluginContainer.resolveId(specifier, id).catch(() => null);
      const context = { environment, warn: () => (said = true), addWatchFile() {} };
      const { code } = plugin.transform.handler.call(context, fs.readFileSync(id, 'utf8'), id);
      all.push({ file: found?.id, code, said });
    }
    await server.close();
    console.log(JSON.stringify(all));`;
  return (made) => {
    const all = script(made, code);
    return {
      theirs: all.map(({ file }) => file),
      told: all.map((one) => ({ place: one.code && placeIn(one.code), said: one.said })),
    };
  };
}

const HOSTS = {
  'Node, import': inNode('import', []),
  'Node, require': inNode('require', []),
  'Node, with conditions': inNode('import', ['development', 'browser']),
  'esbuild for browsers': inEsbuild({}),
  'esbuild for Node': inEsbuild({ platform: 'node' }),
  'esbuild, with options': inEsbuild({
    conditions: ['source'],
    mainFields: ['module', 'main'],
    resolveExtensions: ['.mjs', '.js', '.ts'],
  }),
  Vite: inVite({}),
  'Vite, with options': inVite({
    conditions: ['source'],
    mainFields: ['main'],
    extensions: ['.ts', '.js'],
  }),
  'TypeScript, bundler': inTypeScript(ts.ModuleResolutionKind.Bundler, ['source']),
  'TypeScript, node16': inTypeScript(ts.ModuleResolutionKind.Node16, []),
};

/** For each case that the host resolves: `filled`, `reported`, or what went wrong. */
function verdicts({ app, cases, placeOf }, theirs, ours) {
  return cases.flatMap(({ root, specifier }, index) => {
    const file = theirs[index];
    if (!file || !fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return [];
    const name = path.relative(app.path(root), fs.realpathSync(file)).replaceAll(path.sep, '/');
    const { place, said } = ours[index];
    if (place === placeOf(name) && !said) return 'filled';
    if (place === undefined && said) return 'reported';
    const manifest = fs.readFileSync(app.path(`${root}/package.json`), 'utf8');
    return `${specifier} is ${name}, but we took ${FILES[place] ?? 'nothing'}: ${manifest}`;
  });
}

let different, alike, guessed, agreed;
beforeAll(() => {
  different = projectWith((file) => FILES.indexOf(file));
  alike = projectWith(() => 1);
  [guessed, agreed] = [byBabel(different, {}), byBabel(alike, {})];
});

test.each(Object.entries(HOSTS))('%s: we fill for its file or we report', async (name, ask) => {
  const { theirs, told } = await ask(different);
  const isSafe = (verdict) => verdict === 'filled' || verdict === 'reported';
  const unaided = verdicts(different, theirs, guessed);
  expect(unaided.length).toBeGreaterThan(COUNT / 5);
  expect(unaided.filter((verdict) => !isSafe(verdict))).toEqual([]);

  // The two projects differ only in what their files ask for.
  const moved = theirs.map((file) => file?.replace(different.app.root, alike.app.root));
  expect(verdicts(alike, moved, agreed).filter((verdict) => verdict !== 'filled')).toEqual([]);

  if (!told) return;
  const aided = verdicts(different, theirs, told);
  expect(aided.filter((verdict) => !isSafe(verdict))).toEqual([]);
  // The option speaks of conditions alone, so for Node the fields and extensions still have to agree.
  const share = aided.filter((verdict) => verdict === 'filled').length / aided.length;
  expect(share).toBeGreaterThan(name.startsWith('Node') ? 0.5 : 0.85);
});
