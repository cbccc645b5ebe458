// What `init` makes of a project's files. `tests/add-to.test.js` builds real templates after it.
const { cli, filesIn, json, project } = require('./support');

const PLUGIN = '@callerinfo/babel-plugin';
const lines = (...all) => `${all.join('\n')}\n`;

/** The files after a run, once a second run has changed nothing. */
function initialised(files) {
  const root = project(files);
  const { findings } = json('init', root);
  const after = filesIn(root);
  expect([json('init', root).files, filesIn(root)]).toEqual([[], after]);
  return {
    after,
    manifest: JSON.parse(after['package.json']),
    told: findings.map(({ message }) => message).join('\n'),
  };
}

test.each([
  [
    'vite.config.ts',
    lines(
      "import vue from '@vitejs/plugin-vue' // Why",
      '',
      'export default defineConfig({',
      '\tplugins: [vue()],',
      '})',
    ),
    lines(
      "import vue from '@vitejs/plugin-vue' // Why",
      `import callerinfo from '${PLUGIN}/vite'`,
      '',
      'export default defineConfig({',
      '\tplugins: [callerinfo(), vue()],',
      '})',
    ),
  ],
  [
    'vite.config.js',
    'import a from "a";\r\nexport default defineConfig(({ mode }) => {\r\n    return {\r\n        base: "/" // Why\r\n    };\r\n});\r\n',
    `import a from "a";\r\nimport callerinfo from "${PLUGIN}/vite";\r\nexport default defineConfig(({ mode }) => {\r\n    return {\r\n        base: "/", // Why\r\n        plugins: [callerinfo()]\r\n    };\r\n});\r\n`,
  ],
  [
    'next.config.js',
    lines(
      '// @ts-check',
      "/** @type {import('next').NextConfig} */",
      'const config = {};',
      'module.exports = withMDX(config);',
    ),
    lines(
      '// @ts-check',
      `const withCallerinfo = require('${PLUGIN}/next');`,
      '',
      "/** @type {import('next').NextConfig} */",
      'const config = {};',
      'module.exports = withCallerinfo(withMDX(config));',
    ),
  ],
  [
    'nuxt.config.ts',
    "export default defineNuxtConfig({ modules: ['a'] })",
    `export default defineNuxtConfig({ modules: ['a', '${PLUGIN}/nuxt'] })`,
  ],
  [
    '.babelrc',
    '\ufeff{\n  // Why\n  "presets": ["a"]\n}',
    `\ufeff{\n  // Why\n  "presets": ["a"],\n  "plugins": ["${PLUGIN}"]\n}`,
  ],
  [
    'jest.config.js',
    "const config = { transform: { ts: ['ts-jest', { a: 1 }], js: 'babel-jest', css: 'stub' } }; module.exports = config;",
    `const config = { transform: { ts: ['${PLUGIN}/jest', { compiler: ['ts-jest', { a: 1 }] }], js: '${PLUGIN}/jest', css: 'stub' } }; module.exports = config;`,
  ],
  [
    'webpack.config.js',
    'module.exports = { module: { rules: [] } };',
    `module.exports = { module: { rules: [{ test: /\\.([cm]?[jt]sx?|vue|svelte)$/, enforce: 'pre', loader: '${PLUGIN}/loader' }] } };`,
  ],
  [
    'tsconfig.json',
    '{ /* Why */ "include": ["src"], }',
    '{ /* Why */ "include": ["src", ".callerinfo/keys.d.ts"], }',
  ],
  ['.gitignore', 'dist\r\nout', 'dist\r\nout\r\n.callerinfo/\r\n'],
])('%s keeps its formatting', (name, before, expected) => {
  expect(initialised({ [name]: before }).after[name]).toBe(expected);
});

test.each([
  ['rollup.config.mjs', `import callerinfo from '${PLUGIN}/rollup';`, 'plugins: [callerinfo()]'],
  ['tsdown.config.ts', `import callerinfo from '${PLUGIN}/rollup';`, 'plugins: [callerinfo()]'],
  [
    'tsup.config.ts',
    `import callerinfo from '${PLUGIN}/esbuild';`,
    'esbuildPlugins: [callerinfo()]',
  ],
  ['rspack.config.mjs', "enforce: 'pre'", `loader: '${PLUGIN}/loader'`],
  ['playwright.config.ts', `import '${PLUGIN}/register';\n\nexport default {};`, 'export default'],
])('%s gets the line of its host', (name, ...added) => {
  const { after } = initialised({ [name]: 'export default {};\n' });
  for (const text of added) expect(after[name]).toContain(text);
});

test.each([
  ['vite.config.js', 'export default { ...base };', 'plugins: [callerinfo()]'],
  ['vite.config.js', 'export default { plugins: all() };', 'plugins: [callerinfo()]'],
  [
    'vite.config.js',
    'const config = { plugins: [] }; config.plugins = []; export default config;',
    'is computed',
  ],
  ['vite.config.js', 'export default () => { if (a) return {}; return {}; };', 'is computed'],
  ['next.config.js', 'export default {', 'cannot be parsed'],
  ['jest.config.js', "module.exports = { preset: 'ts-jest' };", "{ compiler: 'ts-jest' }"],
])('%s is left alone, and the line is printed, if it is: %s', (name, before, line) => {
  const { after, told } = initialised({ [name]: before });
  expect([after[name], told]).toEqual([before, expect.stringContaining(line)]);
});

test.each([
  [
    {
      'public/locales/de/common.json': { a: '{{x}}' },
      'public/locales/de/shop.json': { b: 'B' },
      'public/locales/en/shop.json': { b: 'B' },
      'src/i18n.js': "init({ defaultNS: 'shop', fallbackLng: ['de'] })",
    },
    {
      resources: 'public/locales',
      syntax: 'i18next',
      defaultSet: 'shop',
      neutralLocale: 'de',
      strict: true,
    },
  ],
  [
    { 'messages/en-US.json': { a: '{x}' }, 'messages/fr.json': {} },
    { resources: 'messages', neutralLocale: 'en-US', strict: true },
  ],
  [
    {
      'package.json': { name: 'shop', dependencies: { 'vue-i18n': '11' } },
      'src/locales/en.yaml': 'a: x@',
    },
    { resources: 'src/locales', syntax: 'vue-i18n' },
  ],
  [
    {
      'texts/app_fr.properties': 'a=A',
      'texts/app_de.properties': 'a=A',
      'texts/app.properties': 'a=A',
    },
    { resources: 'texts', defaultSet: 'app', strict: true },
  ],
  [{ 'data/id.json': [1], 'test/locales/en.json': {} }, { strict: true }],
  [{ 'package.json': { name: 'shop', callerinfo: {} }, 'locales/en.json': {} }, {}],
])('the settings for %j', (files, expected) => {
  expect(initialised(files).manifest.callerinfo).toEqual(expected);
});

test('a build with tsc alone is followed by fill', () => {
  const { manifest, after } = initialised({
    'package.json': { scripts: { build: 'tsc -p .' } },
    'tsconfig.json': '{}',
  });
  expect(manifest.scripts.build).toBe('callerinfo build && tsc -p . && callerinfo fill');
  expect(JSON.parse(after['tsconfig.json'])).toEqual({
    compilerOptions: { sourceMap: true },
    include: ['**/*', '.callerinfo/keys.d.ts'],
  });
});

test.each([
  ['init --dry-run', {}, 0, 'Would write vite.config.js'],
  ['init', { 'locales/en.json': '{' }, 2, 'locales/en.json:1: Malformed JSON'],
  [
    'init',
    { 'package.json': { workspaces: ['a'] }, 'a/package.json': { name: 'a' } },
    2,
    'in each member',
  ],
])('%s writes nothing with %j', (command, files, code, message) => {
  const root = project({ 'vite.config.js': 'export default {};', ...files });
  const before = filesIn(root);
  const { status, stdout, stderr } = cli(command, root);
  expect([status, stdout + stderr, filesIn(root)]).toEqual([
    code,
    expect.stringContaining(message),
    before,
  ]);
});
