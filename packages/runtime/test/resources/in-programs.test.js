// Generated modules in whole programs: lazy loading, servers, and several copies of things.
const fs = require('node:fs');
const path = require('node:path');
const { compileResources } = require('@callerinfo/resource-compiler');
const { loadLocale, setLocale } = require('@callerinfo/runtime');
const { withLocale } = require('@callerinfo/runtime/node');
const {
  build,
  load,
  runModule,
  runtimeFolder,
  writeFiles,
} = require('../../../resource-compiler/test/package-fixture');

const greetings = { en: 'Hello', fr: 'Bonjour', de: 'Hallo', ja: 'こんにちは' };
const files = Object.fromEntries(
  Object.entries(greetings).map(([tag, hi]) => [`${tag}.json`, { hi }]),
);
const lazy = { load: 'lazy' };

test('1,000 interleaved requests each get their own language', async () => {
  const from = build(files).from();
  const tags = Object.keys(greetings);
  const requests = Array.from({ length: 1000 }, (_, index) => tags[index % tags.length]);
  setLocale('de');
  const serve = async (index) => {
    const first = from.string('hi');
    await new Promise((resume) => setTimeout(resume, index % 7));
    return [first, from.string('hi')];
  };
  const answers = await Promise.all(
    requests.map((tag, index) => withLocale(tag, () => serve(index))),
  );
  expect(answers).toEqual(requests.map((tag) => [greetings[tag], greetings[tag]]));
  expect([from.string('hi'), withLocale(undefined, () => from.string('hi'))]).toEqual([
    'Hallo',
    'Hello',
  ]);
});

describe('a lazy package', () => {
  test('is neutral until its locale is loaded, and loads only that chain', async () => {
    const from = build(files, lazy).from();
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    setLocale('fr-CA');
    expect(from.string('hi')).toBe('Hello');
    await loadLocale('fr-CA');
    expect([from.string('hi'), from.inLocale('de').string('hi')]).toEqual(['Bonjour', 'Hello']);
    expect(warn).toHaveBeenCalledTimes(2);
    warn.mockRestore();
  });

  test('catches up by itself when it is evaluated after loadLocale', async () => {
    await loadLocale('ja');
    const from = build(files, lazy).from().inLocale('ja');
    await new Promise(setImmediate);
    expect(from.string('hi')).toBe('こんにちは');
  });

  test('gives the new texts when it is evaluated again, though its old chunks are gone', async () => {
    const { root } = build(files, lazy);
    writeFiles(root, { 'resources/de.json': { hi: 'Servus' } });
    jest.resetModules();
    const { from } = load(root);
    await loadLocale('de');
    expect(from().inLocale('de').string('hi')).toBe('Servus');
  });

  test('reports a chunk that fails to load, and tries again', () => {
    const { root, outputs } = build(files, lazy);
    const chunk = outputs.find((file) => /^fr\..*cjs$/.test(path.basename(file)));
    fs.renameSync(chunk, path.join(root, 'away'));
    const program = `import { renameSync } from 'node:fs';
      import { createCaller, loadLocale } from '@callerinfo/runtime';
      import { resourcesFor } from './.callerinfo/index.cjs';
      const failure = await loadLocale('fr').catch((error) => error.code);
      renameSync('away', ${JSON.stringify(chunk)});
      await loadLocale('fr');
      console.log(JSON.stringify([failure, resourcesFor(createCaller()).inLocale('fr').string('hi')]));`;
    expect(runModule(root, program)).toEqual(['MODULE_NOT_FOUND', 'Bonjour']);
  });
});

test('two versions of a package, on two copies of the runtime, work in one program', () => {
  const { root } = build(files, lazy);
  const older = path.join(root, 'older');
  writeFiles(older, {
    'package.json': { name: 'shop', version: '0.1.0', callerinfo: lazy },
    'resources/en.json': { hi: 'Hi', bye: 'Bye' },
    'resources/fr.json': { hi: 'Salut' },
  });
  for (const part of ['package.json', 'dist']) {
    const copy = path.join(older, 'node_modules/@callerinfo/runtime', part);
    fs.cpSync(path.join(runtimeFolder, part), copy, { recursive: true });
  }
  compileResources(older);

  const seen = runModule(
    root,
    `import * as runtime from '@callerinfo/runtime';
    import { withLocale } from '@callerinfo/runtime/node';
    import * as newer from './.callerinfo/index.mjs';
    import * as older from './older/.callerinfo/index.cjs';
    const [a, b] = [newer, older].map((module) => module.resourcesFor(runtime.createCaller()));
    const both = () => a.string('hi') + ' ' + b.string('hi');
    const seen = [both()];
    runtime.setLocale('fr');
    await runtime.loadLocale('fr');
    seen.push(both(), withLocale('en', both), a.orElse(b).string('bye'));
    runtime.overrideResources('shop', 'fr', { hi: 'Coucou' });
    runtime.onMissing((error) => String(error instanceof runtime.MissingResourceError));
    console.log(JSON.stringify([...seen, both(), b.string('absent')]));`,
  );
  expect(seen).toEqual(['Hello Hi', 'Bonjour Salut', 'Hello Hi', 'Bye', 'Coucou Coucou', 'true']);
});

test("the machine's locale is never read", () => {
  const { root } = build({ 'strings.json': { n: '{n, number}' }, 'de.json': { n: 'de' } });
  const program = `import { createCaller } from '@callerinfo/runtime';
    import { resourcesFor } from './.callerinfo/index.mjs';
    const from = resourcesFor(createCaller());
    console.log(JSON.stringify([from, from.inLocale('zz')].map((r) => r.string('n', { n: 1.5 }))));`;
  expect(runModule(root, program, { env: { LC_ALL: 'de_DE.UTF-8' } })).toEqual(['1.5', '1.5']);
});

test('ever new tags and counts do not grow memory', () => {
  const { root } = build({ 'strings.json': { n: '{n, plural, one {#} other {#}}' } });
  const program = `import { createCaller, setLocale } from '@callerinfo/runtime';
    import { resourcesFor } from './.callerinfo/index.mjs';
    const from = resourcesFor(createCaller());
    function heapAfter(start, end) {
      for (let n = start; n < end; n++) {
        if (n % 20 === 0) setLocale('en-x-' + n);
        from.string('n', { n });
      }
      gc();
      return process.memoryUsage().heapUsed;
    }
    console.log(-heapAfter(0, 10000) + heapAfter(10000, 90000));`;
  expect(runModule(root, program, { flags: ['--expose-gc'] })).toBeLessThan(1_000_000);
});
