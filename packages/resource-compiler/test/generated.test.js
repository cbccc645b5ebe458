// What our other packages are told about `.callerinfo/`, also as earlier versions wrote it.
const fs = require('node:fs');
const path = require('node:path');
const generated = require('@callerinfo/resource-compiler/generated');
const { runtimeImportsOf } = require('@callerinfo/resource-compiler/internal');
const { build, makePackage, runModule } = require('./package-fixture');

const fixture = (name) => path.join(__dirname, '../../../tests/fixtures', name);
const TEXTS = { 'strings.json': { hi: 'Hi' }, 'strings.fr.json': { hi: 'Salut' } };

describe.each([
  ['this version', () => build(TEXTS, { load: 'lazy' }).root, 'fr', 'hi', 'Salut'],
  ['format-1', () => fixture('format-1'), 'fr', 'title', 'Bibliothèque'],
  ['format-1-more', () => fixture('format-1-more/i18next'), 'ru', 'day', 'дней'],
  ['format-1-5727f38', () => fixture('format-1-5727f38'), 'fr', 'title', 'Bibliothèque'],
])('a lazy index of %s', (_name, rootOf, locale, key, text) => {
  /** The text just after a copy of the index, changed by `variant`, has loaded. */
  function firstText(variant, before = '') {
    const root = makePackage({});
    fs.cpSync(generated.generatedFolder(rootOf()), generated.generatedFolder(root), {
      recursive: true,
    });
    const index = generated.indexFile(root, 'mjs');
    fs.writeFileSync(index, variant(fs.readFileSync(index, 'utf8')));
    return runModule(
      root,
      `import { createCaller, loadLocale, setLocale } from '@callerinfo/runtime';
      ${before}
      setLocale('${locale}');
      const { resourcesFor } = await import('./.callerinfo/index.mjs');
      console.log(JSON.stringify(resourcesFor(createCaller({ file: 'a.js' })).string('${key}', { count: 5 })));`,
    );
  }

  test('lacks its translations at first', () => {
    expect(firstText((code) => code)).not.toBe(text);
  });

  test('has them at once on a server', () => {
    expect(firstText(generated.withLocalesAtHand)).toBe(text);
  });

  test('waits for those that the page has asked for, in a hot update', () => {
    expect(firstText(generated.withLocalesAwaited, `await loadLocale('${locale}');`)).toBe(text);
  });

  test('tells what it imports from the runtime', () => {
    expect(runtimeImportsOf(rootOf())).toEqual(expect.arrayContaining(['lazySource', 'view']));
  });
});

test('each file that a build writes is recognized as what it is', () => {
  const { root, outputs } = build({ ...TEXTS, 'files/a.txt': 'A' }, { load: 'used' });
  const those = (predicate) =>
    outputs
      .filter((file) => predicate(file) && !file.endsWith('.cjs'))
      .map((file) => path.basename(file).replace(/[\da-f]{12,}/, '#'))
      .sort();
  expect(outputs.map(generated.rootOfGenerated)).toEqual(outputs.map(() => root));
  expect(those(generated.isEsIndex)).toEqual(['index.mjs', 'texts.mjs']);
  expect(those(generated.isChunk)).toEqual(['file.#.mjs']);
  expect(those(generated.isGeneratedTypes)).toEqual(['keys.d.ts']);
  expect(those(generated.isRewrittenModule)).toEqual([
    'index.mjs',
    'text-#.mjs',
    'texts.mjs',
    'used.mjs',
  ]);
});

test.each(['/app/src/index.mjs', '/app/my.callerinfo/index.mjs', '/app/.callerinfo'])(
  '%s lies in no generated folder',
  (file) => {
    expect([generated.isGenerated(file), generated.rootOfGenerated(file)]).toEqual([
      false,
      undefined,
    ]);
  },
);
