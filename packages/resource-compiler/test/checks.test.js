const path = require('node:path');
const ts = require('typescript');
const { build, load, makePackage, refusal, thrownBy, writeFiles } = require('./package-fixture');

describe('settings', () => {
  test('an empty field gives the defaults', () => {
    expect(build({}, {}).settings).toEqual({
      resources: 'resources',
      sourceRoot: 'src',
      defaultSet: 'strings',
      neutralLocale: 'en',
      emptyIsMissing: false,
      load: 'eager',
    });
  });

  test('folders and locales get one spelling', () => {
    const { settings } = build({}, { outDir: './dist\\esm/', locales: ['PT_br', 'iw'] });
    expect(settings).toMatchObject({ outDir: 'dist/esm', locales: ['pt-BR', 'he'] });
  });

  test.each([
    [{ locale: ['fr'] }, /Did you mean "locales"\? Valid settings: resources, sourceRoot, /],
    [
      { syntax: 'ICU' },
      /must be one of "icu", "dotnet", "java", "i18next", "chrome", "none", "printf", "vue-i18n", not "ICU"/,
    ],
    [{ load: true }, /must be one of "eager", "lazy", "used", "split", not true/],
    [{ emptyIsMissing: 'yes' }, /must be one of true, false/],
    [{ locales: 'fr' }, /must be an array of locale tags/],
    [{ neutralLocale: 'english' }, /must be a locale tag/],
    [{ resources: '/resources' }, /must be a folder relative to the package/],
    [true, /"callerinfo" must be an object/],
  ])('%j is refused with what is valid', (settings, cause) => {
    const { message } = refusal({}, settings);
    expect(message).toMatch(/^package\.json:1:\d+: /);
    expect(message).toMatch(cause);
  });

  test('a malformed package.json is refused with its place', () => {
    const root = makePackage({ 'package.json': '{\n  "name": "shop",\n}' });
    expect(thrownBy(() => load(root)).message).toMatch(/^package\.json:3:1: Malformed JSON/);
  });

  test('a resources folder that was named but is absent gets a warning', () => {
    expect(build({}, { resources: 'i18n' }).warnings).toMatchObject([{ code: 'no-resources' }]);
  });
});

describe('explainMissing', () => {
  let explainMissing;
  beforeAll(() => {
    const files = {
      'strings.json': { checkout: 'x', item_one: 'x', item_other: 'x' },
      'cart/strings.fr.json': { total: 'x' },
      'errors.json': { gone: 'x' },
    };
    ({ explainMissing } = build(files, { syntax: 'i18next' }));
  });

  test.each([
    [['src/a.ts', 'checkout']],
    [['src/a.ts', 'item']],
    [['src/cart/a.ts', 'total']],
    [['src/a.ts', 'gone', 'errors']],
  ])('%j is visible', (question) => {
    expect(explainMissing(...question)).toBeUndefined();
  });

  test.each([
    [['src/a.ts', 'chekout'], /^No resource "chekout" .* src\/a\.ts .* Did you mean "checkout"\?$/],
    [['src/a.ts', 'total'], /exists in resources\/cart\/strings/],
    [['src/a.ts', 'checkout', 'errors'], /tried resources\/errors/],
    [['src/a.ts', 'constructor'], /^No resource/],
  ])('%j is not', (question, sentence) => {
    expect(explainMissing(...question)).toMatch(sentence);
  });
});

describe('audit', () => {
  test('lists untranslated keys, but not those that a region leaves to its language', () => {
    const { audit } = build({
      'strings.json': { a: 'A', b: 'B' },
      'strings.en-GB.json': { a: 'A' },
      'strings.de.json': { a: 'A', b: 'B' },
      'strings.de-AT.json': { a: 'A' },
      'strings.fr.json': { a: 'A' },
    });
    expect(audit()).toMatchObject([
      { code: 'untranslated', severity: 'warning', file: 'resources/strings.fr.json', keys: ['b'] },
    ]);
  });

  test('an unknown placeholder is an error, and an unused one a warning', () => {
    const { audit } = build({
      'en.json': { a: '{name}', b: '{name}', c: '{n, plural, other {# {name}}}' },
      'fr.json': '{"a": "{nom}",\n"b": "B", "c": "{name} {n}"}',
    });
    expect(audit()).toMatchObject(
      [
        { code: 'placeholders', severity: 'error', keys: ['a'], message: /\{nom\}/ },
        { code: 'placeholders', severity: 'warning', keys: ['b'], line: 2, column: 1 },
      ].map((expected) => ({ ...expected, message: expect.stringMatching(/\{name\}/) })),
    );
  });

  test('languages may differ in their plural forms', () => {
    const files = {
      'en.json': { a_one: 'One', a_other: '{{count}}' },
      'ja.json': { a_other: '多' },
    };
    expect(build(files, { syntax: 'i18next' }).audit()).toEqual([]);
  });
});

test('the key types give completion and check values, and leave other keys alone', () => {
  const { root } = build({
    'strings.json': { hi: 'Hi {name}', 'it"s': 'x', files: '{n, plural, other {#}}' },
    'more.properties': 'pair={0} {1}',
  });
  const source = `import { callerResources, t } from '@callerinfo/runtime';
    export const label = (key: string, from = callerResources()) => from.string(key) + t(key, [1]);
    interface User { name: string }
    export const greet = (user: User) => t('hi', user) + t('files', { n: 1 }) + t('pair', ['a', 'b']);
    t('hi', { nmae: 'x' });
    t('files', { n: 'one' });
    t('');`;
  writeFiles(root, { 'main.mts': source });
  const [main, keys] = ['main.mts', '.callerinfo/keys.d.ts'].map((file) => path.join(root, file));
  const serviceFor = (files) =>
    ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({
        strict: true,
        module: ts.ModuleKind.Node16,
        lib: ['lib.es2020.d.ts'],
        types: [],
      }),
      getScriptFileNames: () => files,
      getScriptVersion: () => '1',
      getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ''),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    });
  const errorLines = (service) =>
    ts
      .getPreEmitDiagnostics(service.getProgram())
      .map(({ file, start }) => file.getLineAndCharacterOfPosition(start).line + 1);

  expect(errorLines(serviceFor([main]))).toEqual([]);
  const optedIn = serviceFor([main, keys]);
  expect(errorLines(optedIn)).toEqual([5, 6]);
  const { entries } = optedIn.getCompletionsAtPosition(main, source.lastIndexOf("'"), {});
  const offered = entries.map(({ name }) => name).filter(Boolean);
  expect(offered.sort()).toEqual(['files', 'hi', 'it"s', 'pair']);
});
