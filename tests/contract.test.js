// What releases promise: the public names and the stated limits.
const fs = require('node:fs');
const path = require('node:path');
const { nativeRequire } = require('../packages/core/test/support/babel');
const { project } = require('../packages/core/test/support/project');
const { attempt, ROOT } = require('./support/commands');

const namesOf = (exported) =>
  typeof exported === 'function' ? 'a function' : Object.keys(exported).sort().join(' ');

test.each([
  [
    'runtime',
    {
      '.': 'MissingResourceError UnknownCallerError argumentText caller callerFile callerLine callerMember callerResources callerUrl createCaller createResources currentCaller getLocale here isCaller loadLocale matchLocale onLocaleChange onMissing overrideResources resources rich setLocale shippedLocales t takeCaller unknownCaller',
      './node': 'withLocale',
      './stack': 'stackCaller stackUrl',
      './testing': 'callerMatchers',
      './v1':
        'append argument around beside bind chainWith choice choices cldrChoices close contexts count date dateField decimal displayed dotnetDate dotnetItem dotnetNumber eagerSource enter fill followSvelte followVue formats forward gate handedOn held hold i18nextSource inherit interpolation javaArgument lazySource linked linkedSource list localesLoaded messages moduleUrl nested number onlyKeys onlyReads open orOwn packagedFile peek plural pluralForms pluralSuffixes printf printfItem receive receiveResources relativeTime resume select site sourceOfTexts substitution tag textFile track unpack view withFiles withParams written',
      './internal':
        'canonicalLocale cldrParents fits getTimeZone icuStyles itemsOf knownZone lazyState localeChain memo nearest pathsMeant pendingFor printable shared textsChanged visibleTables withDots',
    },
  ],
  [
    'babel-plugin',
    {
      '.': 'a function',
      './transform': 'transform',
      './jest': 'createTransformer',
      './rollup': 'a function',
      './vite': 'a function',
      './esbuild': 'a function',
      './loader': 'a function',
      './next': 'a function',
      './nuxt': 'a function',
      './bun': 'a function',
      './internal': 'inspect outputFoldersOf readText resolutionInNuxt writeLinkedKeys',
    },
  ],
  [
    'react',
    {
      '.': 'LocaleProvider Text useLocale useResources useScopedT useT',
      './server': 'setRequestLocale',
    },
  ],
  [
    'resource-compiler',
    {
      '.': 'ResourceError compileResources',
      './generated':
        'ASSET_LINK_PATH BY_BUILD CHUNK_NAME CJS_ASSET_LINK_GLOB CONTENT_EXPORT ES_INDEX_GLOB ES_INDEX_PATH GENERATED_FOLDER GENERATED_GLOB GENERATED_PATH HOST_LINK_PATH INDEX KEY_TYPES LINKED_TYPES LINKS LINK_NAME LINK_SPECIFIER OPTIONAL_NAME RECORD RUNTIME_ENTRY TEXTS TEXTS_PATH USED VARIANTS areBrowserConditions assetLine chunkLoader chunkModule generatedFolder indexFile isAssetLink isChunk isEsIndex isGenerated isGeneratedTypes isRewrittenModule isTextModule linkRecord linksFolder resolveLink rootOfGenerated textModule textsFile twinOf withAssets withImportsPrefixed withLiveTexts withLocalesAtHand withLocalesAwaited',
      './internal':
        'ALL_TEXTS LinkFolder MARK SplitPackage compileTables decodeText explainMissingFile fileListings idsIn isRewording keepParsedFiles keyIndexes linkFiles linkModule literal markOf mayHoldTexts parseAhead removeAbandoned replaceFile review runtimeImportsOf textModuleName unusedKeys writeLinkedTypes',
      './internal/editing':
        'acceptance encodedLike entriesFor extraction findCatalogs importOf looseTag poFileOf pruning readPoFile recover renaming replaceFiles statusOf',
    },
  ],
  ['cli', {}],
])('the exports of %s', (name, expected) => {
  const entries = Object.keys(nativeRequire(`@callerinfo/${name}/package.json`).exports).filter(
    // Loading `register` would hook this process. It exports nothing.
    (entry) => entry !== './package.json' && entry !== './register',
  );
  const found = entries.map((entry) => [
    entry,
    namesOf(nativeRequire(path.posix.join('@callerinfo', name, entry))),
  ]);
  expect(Object.fromEntries(found)).toEqual(expected);
});

test('only the entry /stack walks the stack, and the runtime stands alone', () => {
  const sources = (name) => {
    const folder = path.join(ROOT, 'packages', name, 'src');
    return fs
      .readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith('.ts') && file !== path.join('stack', 'frames.ts'))
      .map((file) => fs.readFileSync(path.join(folder, file), 'utf8'))
      .join('\n');
  };
  expect(fs.readdirSync(path.join(ROOT, 'packages')).map(sources).join('\n')).not.toMatch(
    /\.stack\b|StackTrace|\.callee\.caller/,
  );
  expect(sources('runtime').match(/from '[^.][^']*'|\beval\(|new Function/g)).toEqual([
    "from 'node:async_hooks'",
  ]);
  expect(nativeRequire('@callerinfo/runtime/package.json').dependencies).toBeUndefined();
});

describe('each limit is refused by name, within 128 MB of heap and 10 s of processor time', () => {
  test.each([
    [
      'a file of 200 MiB',
      'strings.json',
      () => Buffer.alloc(200 * 2 ** 20, ' '),
      /limit of 32 MiB/,
    ],
    [
      'JSON nested a million deep',
      'strings.json',
      () => '{"a":'.repeat(1e6),
      /limit of 100 levels/,
    ],
    [
      'XML nested a million deep',
      'strings.resx',
      () => `<root>${'<a>'.repeat(1e6)}`,
      /limit of 100 levels/,
    ],
    [
      'a message nested 100,000 deep',
      'strings.json',
      () => JSON.stringify({ a: '{n, select, other {'.repeat(1e5) }),
      /limit of 100 levels/,
    ],
  ])('%s', (_name, file, content, message) => {
    const app = project({ [`resources/${file}`]: content() });
    const command = `ulimit -t 10; node --max-old-space-size=128 "${path.join(ROOT, 'packages/cli/bin/callerinfo.js')}" build`;
    expect(attempt(command, app.root)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });

  test('a chain of 1,000 re-exports', () => {
    const chain = Array.from({ length: 1000 }, (_, index) => [
      `chain/${index}.js`,
      `export * from './${index + 1}.js';`,
    ]);
    const app = project({
      ...Object.fromEntries(chain),
      'chain/1000.js': '/** @caller at */ export function f(at) {}',
      'main.js': `import { f } from './chain/0.js'; f();`,
    });
    const command = `ulimit -t 10; node --max-old-space-size=128 "${path.join(ROOT, 'packages/cli/bin/callerinfo.js')}" check main.js`;
    expect(attempt(command, app.root)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/limit of \d+ nested steps/),
    });
  });
});
