// Runs the tables and snippets of docs/migrating.md. The calls of i18next and vue-i18n are run too, on
// the same catalogs. react-i18next and next-intl are not installed, so only our side of theirs is.
const fs = require('node:fs');
const path = require('node:path');
const runtime = require('@callerinfo/runtime');
const { createInstance } = require('i18next');
const { createElement, isValidElement } = require('react');
const { renderToStaticMarkup } = require('react-dom/server');
const { createI18n } = require('vue-i18n');
const { project } = require('../packages/core/test/support/project');
const { attempt, ROOT } = require('./support/commands');
const { filesOf } = require('./support/docs');

const { getLocale, MissingResourceError, onLocaleChange, onMissing, setLocale } = runtime;

const PAGE = 'docs/migrating.md';
const TEXT = fs.readFileSync(path.join(ROOT, PAGE), 'utf8');
const FILES = filesOf(PAGE);
const date = new Date(2030, 0, 15);

/** The rows of the tables whose first column has this heading. A cell that is code loses its quotes. */
function rowsUnder(heading) {
  const cellsOf = (line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim().replace(/^`([^`]+)`$/, '$1'));
  return TEXT.match(/(^\|.*\n)+/gm)
    .map((table) => table.trim().split('\n').map(cellsOf))
    .filter(([[first]]) => first === heading)
    .flatMap((rows) => rows.slice(2));
}

/** Code that the page has in a sentence. */
function quoted(code) {
  if (!TEXT.includes(`\`${code}\``)) throw new Error(`The page no longer has ${code}`);
  return code;
}

const evaluate = (code, scope = {}) =>
  new Function(...Object.keys(scope), `return ${code}`)(...Object.values(scope));

/** The page's files in `folder`, with more settings and files. */
function appIn(folder, settings, more) {
  const files = Object.fromEntries(
    Object.entries(FILES)
      .filter(([name]) => (/^(vue|next)\//.exec(name)?.[0] ?? '') === folder)
      .map(([name, code]) => [name.slice(folder.length), code]),
  );
  const manifest = JSON.parse(files['package.json']);
  Object.assign(manifest.callerinfo, settings);
  const app = project({ ...files, 'package.json': manifest, ...more });
  for (const name of ['@callerinfo/react', 'i18next', 'react']) {
    app.link(`node_modules/${name}`, path.join(ROOT, 'node_modules', name));
  }
  return app;
}

const IMPORTS = `import { LocaleProvider, Text, useLocale, useResources, useScopedT, useT } from '@callerinfo/react';
import { getLocale, matchLocale, resources, rich, shippedLocales, t } from '@callerinfo/runtime';
import { createElement as h } from 'react';`;

/** Compiles `calls` in one file. The result runs one of them in a component, and renders an element. */
function compiled(app, calls, file = 'src/calls.jsx') {
  const bodies = calls.map((code) =>
    code.startsWith('const t ') ? `${code}; return t('title');` : `return ${code};`,
  );
  const list = bodies.map((body) => `(date) => { ${body} }`).join(',\n');
  const functions = app.write({ [file]: `${IMPORTS}\nexport default [${list}];` }).run(file);
  return (code) => {
    let value;
    const Probe = () => {
      value = functions.default[calls.indexOf(code)](date);
      return isValidElement(value) ? value : null;
    };
    const html = renderToStaticMarkup(createElement(Probe));
    return isValidElement(value) ? html : value;
  };
}

const resultsOf = (app, calls, file) => calls.map(compiled(app, calls, file));

/** An i18next with its default options, on the catalogs of `app`. */
function i18nextOn(app, options, i18next = createInstance()) {
  const resources = {};
  for (const lng of fs.readdirSync(app.path('public/locales'))) {
    resources[lng] = {};
    for (const file of fs.readdirSync(app.path(`public/locales/${lng}`))) {
      const json = fs.readFileSync(app.path(`public/locales/${lng}/${file}`), 'utf8');
      resources[lng][path.basename(file, '.json')] = JSON.parse(json);
    }
  }
  i18next.init({ resources, lng: 'en', fallbackLng: 'en', ...options });
  i18next.services.formatter.add('kilos', (grams) => grams / 1000);
  return i18next;
}

function command(app, words) {
  const bin = path.join(ROOT, 'packages/cli/bin/callerinfo.js');
  return attempt(`node "${bin}" ${words}`, app.root);
}

afterEach(() => {
  setLocale(undefined);
  onMissing(undefined);
});

test.each([
  ['i18next', ''],
  ['vue-i18n', 'vue/'],
  ['next-intl', 'next/'],
])('for an app with %s, init writes the settings that the page shows', (library, folder) => {
  const manifest = { name: 'shop', dependencies: { [library]: '*' } };
  const app = appIn(folder, {}, { 'package.json': manifest });
  expect(command(app, 'init').status).toBe(0);
  expect(JSON.parse(fs.readFileSync(app.path('package.json'), 'utf8')).callerinfo).toEqual(
    JSON.parse(FILES[`${folder}package.json`]).callerinfo,
  );
});

describe('from i18next', () => {
  const same = rowsUnder('The same in both').map(([call, result]) => [call, call, result]);
  const rewritten = rowsUnder('i18next');
  const different = rowsUnder('Call');
  const inReact = rowsUnder('react-i18next');
  let app, i18next, ours, advice, open;
  const theirs = (code) => evaluate(code, { i18next, t: i18next.t, date });

  beforeAll(() => {
    app = appIn('', {}, { 'public/locales/pt-BR/translation.json': { title: 'Loja' } });
    i18next = i18nextOn(app);
    ours = compiled(app, [
      ...[...same, ...rewritten, ...inReact].map(([, after]) => after),
      ...different.map(([call]) => call),
    ]);
    advice = [...app.diagnostics];
    // The build cannot check the keys of this `t`, as it cannot check computed ones.
    open = app
      .write({
        'src/open.js': `import { matchLocale, t } from '@callerinfo/runtime';
          export const translate = (key, values) => t(key, values);
          export const match = (tags) => matchLocale(tags);`,
      })
      .run('src/open.js');
  });

  test.each([...same, ...rewritten])('%s gives the same as %s', (before, after, result) => {
    expect([theirs(before), ours(after)]).toEqual([evaluate(result), evaluate(result)]);
  });

  test.each(different)('%s gives %s there and %s here', (call, before, after) => {
    expect([theirs(call), ours(call)]).toEqual([evaluate(before), evaluate(after)]);
  });

  test.each(inReact)('%s becomes %s', (before, after, result) => {
    expect(ours(after)).toBe(evaluate(result));
  });

  test('a strict build has nothing to say of the calls in the tables', () => {
    expect(advice).toEqual([]);
  });

  test.each([
    ['gone', {}],
    ['tin', { count: '2' }],
  ])('%s with %j throws, until the handler shows the key as i18next does', (key, values) => {
    expect(() => open.translate(key, values)).toThrow(MissingResourceError);
    const { warned } = app
      .write({
        'src/missing.js': `${FILES['src/missing.js']}
          export const warned = [];
          const console = { warn: (text) => warned.push(text) };`,
      })
      .run('src/missing.js');
    expect([i18next.t(key, values), open.translate(key, values)]).toEqual([key, key]);
    expect(warned).toEqual([`No text for ${key}`]);
  });

  test('a list of keys throws', () => {
    expect(() => open.translate(['errors:500', 'errors:title'])).toThrow(MissingResourceError);
  });

  test('a file directly in src reads the set of its own name first', () => {
    const call = quoted("t('title')");
    const files = [quoted('src/errors.js'), 'src/pages/errors.js'];
    expect(files.flatMap((file) => resultsOf(app, [call], file))).toEqual(['Error', 'Shop']);
    expect(theirs(call)).toBe('Shop');
  });

  test('a locale falls back to another region, and a matched one loses its own', () => {
    setLocale('pt');
    expect([i18next.t('title', { lng: 'pt' }), open.translate('title')]).toEqual(['Shop', 'Loja']);
    const dateIn = (tag) => {
      setLocale(tag);
      return open.translate('due', { date });
    };
    expect([open.match(['en-GB']), 'en-GB'].map(dateIn)).toEqual(['1/15/2030', '15/01/2030']);
  });

  test('a list of sets does the work of fallbackNS', () => {
    const call = quoted("t('cart.title', { ns: ['errors', 'translation'] })");
    const peer = i18nextOn(app, { defaultNS: 'errors', fallbackNS: 'translation' });
    expect([peer.t('cart.title'), ...resultsOf(app, [call])]).toEqual(['Your cart', 'Your cart']);
  });

  test('the settings do what the options of i18next did', () => {
    const map = evaluate(quoted("{ eu: ['es'] }"));
    const set = appIn(
      '',
      { fallback: map, locales: ['es', 'eu'], emptyIsMissing: true },
      {
        'public/locales/es/translation.json': { title: 'Tienda', left: '' },
        'public/locales/eu/translation.json': { hello: 'Kaixo, {{name}}' },
      },
    );
    const peer = i18nextOn(set, {
      fallbackLng: { eu: [...map.eu, 'en'], default: ['en'] },
      supportedLngs: ['en', 'es', 'eu'],
      returnEmptyString: false,
    });
    const calls = [
      "t('title', { lng: 'eu' })",
      "t('title', { lng: 'fr' })",
      "t('left', { lng: 'es' })",
    ];
    const expected = ['Tienda', 'Shop', 'They left'];
    expect(calls.map((call) => evaluate(call, { t: peer.t }))).toEqual(expected);
    expect(resultsOf(set, calls)).toEqual(expected);
  });

  test('the language is detected, loaded, set and remembered', async () => {
    const lazy = appIn('', { load: 'lazy' }).write({
      'src/main.js': `import { t } from '@callerinfo/runtime';
        export * from './language.js';
        export const title = () => t('title');`,
      'src/language.js': `${FILES['src/language.js']}
        const saved = new Map();
        export const localStorage = { getItem: (key) => saved.get(key) ?? null, setItem: saved.set.bind(saved) };
        export const navigator = { languages: ['ja'] };`,
    });
    const page = lazy.run('src/main.js');
    expect([getLocale(), page.detectLanguage()]).toEqual([undefined, 'en']);
    page.navigator.languages = ['ja', 'fr-CH'];
    await page.changeLanguage(page.detectLanguage());
    expect([getLocale(), page.title()]).toEqual(['fr', 'Boutique']);

    const listener = jest.fn();
    const stop = onLocaleChange(listener);
    await page.changeLanguage('en');
    stop();
    expect([page.detectLanguage(), page.title()]).toEqual(['en', 'Shop']);
    expect(listener).toHaveBeenLastCalledWith();
  });

  test('a class gets its t, which follows setLocale without a provider', () => {
    app.write({
      'src/heading.jsx': `${FILES['src/heading.jsx']}import { createElement as h } from 'react';`,
    });
    const heading = createElement(app.run('src/heading.jsx').default);
    setLocale('fr');
    expect(renderToStaticMarkup(heading)).toBe('<h1>Boutique</h1>');
  });

  test('Text shows a tag without an element, an entity and a tag with attributes as written', () => {
    const loose = appIn(
      '',
      { strict: false },
      { 'public/locales/en/more.json': { k: '&amp; <a id="x">b</a>' } },
    );
    expect(
      resultsOf(loose, ['<Text id="news" />', '<Text id="more:k" values={{ a: <a /> }} />']),
    ).toEqual([
      '&lt;strong&gt;New&lt;/strong&gt;&lt;br/&gt;Tea',
      '&amp;amp; &lt;a id=&quot;x&quot;&gt;b&lt;/a&gt;',
    ]);
  });

  test('each request has its own language', async () => {
    const { requestLanguage } = app.run('src/middleware.js');
    const respond = (header) =>
      new Promise((resolve) =>
        requestLanguage({ headers: { 'accept-language': header } }, {}, async () => {
          await new Promise(setImmediate);
          resolve(open.translate('title'));
        }),
      );
    const titles = await Promise.all(['fr-CH, en;q=0.5', 'ja', undefined].map(respond));
    expect(titles).toEqual(['Boutique', 'Shop', 'Shop']);
  });

  test('a t that the plugin has not seen throws', () => {
    expect(() => evaluate("runtime.t('title')", { runtime })).toThrow(runtime.UnknownCallerError);
  });

  test("an override is in ICU's syntax", () => {
    const greetings = ['Hi, {name}', 'Hi, {{name}}'].map((hello) => {
      const undo = runtime.overrideResources('shop', 'en', { hello });
      const greeting = open.translate('hello', { name: 'Ada' });
      undo();
      return greeting;
    });
    expect(greetings).toEqual(['Hi, Ada', 'Hi, {{name}}']);
  });

  test('one function switches both libraries', async () => {
    const shared = i18nextOn(app, {}, require('i18next'));
    await app.run('src/both.js').changeLanguage('fr');
    expect([shared.t('title'), open.translate('title')]).toEqual(['Boutique', 'Boutique']);
  });
});

describe('an app that is half moved', () => {
  const halfMoved = (...calls) =>
    appIn(
      '',
      {},
      {
        'src/heading.jsx': null,
        'src/old.js': `import i18next from 'i18next'; export const old = () => i18next.t('left');`,
        'src/new.jsx': [
          IMPORTS,
          ...calls.map((call, n) => `export const f${n} = () => ${call};`),
        ].join('\n'),
      },
    );
  const findingsOf = (app, words) => JSON.parse(command(app, `${words} --json`).stdout).findings;

  test('check reports the calls that were not rewritten, except a list of keys', () => {
    const app = halfMoved(
      "t('steps', { returnObjects: true })",
      "t('pay', 'Pay')",
      "t('hello')",
      '<Text id="news" />',
      "t(['errors:500', 'errors:title'])",
    );
    const findings = findingsOf(app, 'check');
    expect(
      findings
        .filter(({ file }) => file.endsWith('new.jsx'))
        .map((one) => [one.severity, one.code]),
    ).toEqual([
      ['error', 'missing-key'],
      ['error', 'missing-key'],
      ['error', 'missing-value'],
      ['error', 'missing-value'],
    ]);
    expect(findings).toContainEqual(
      expect.objectContaining({ severity: 'warning', message: expect.stringContaining('"kilos"') }),
    );
  });

  test('a key that only i18next reads is listed as unused, but prune keeps it, and rename warns', () => {
    const app = halfMoved("t('hello', { name: 'Ada' })");
    const unused = command(app, 'check --unused').stdout;
    expect(unused).toContain('No call names "left"');
    expect(unused).not.toContain('No call names "hello"');
    expect(command(app, 'prune --dry-run').stdout).toContain('0 keys to remove');
    expect(command(app, 'rename left gone --dry-run').stderr).toContain(
      'i18next may read these texts too',
    );
  });
});

describe('from vue-i18n', () => {
  const rows = rowsUnder('vue-i18n');
  const messages = {
    en: JSON.parse(FILES['vue/src/locales/en.json']),
    fr: JSON.parse(FILES['vue/src/locales/fr.json']),
  };
  const peer = (options) =>
    createI18n({
      legacy: false,
      locale: 'en',
      messages,
      missingWarn: false,
      fallbackWarn: false,
      ...options,
    }).global;
  const MISSING = 't(String(date))';
  const MARKUP = "t('hello', { name: '<b>' })";
  const PARTS = "rich('hello', { name: { type: 'b' } })";
  let ours;
  beforeAll(() => {
    const calls = [...rows.map(([, after]) => after), MISSING, MARKUP, PARTS];
    ours = compiled(appIn('vue/'), calls);
  });

  test.each(rows)('%s gives the same as %s', (before, after, result) => {
    const { t, te, n } = peer();
    expect([evaluate(before, { t, te, n }), ours(after)]).toEqual([
      evaluate(result),
      evaluate(result),
    ]);
  });

  test('a missing key throws, where vue-i18n shows it', () => {
    expect(peer().t('gone')).toBe('gone');
    expect(() => ours(MISSING)).toThrow(MissingResourceError);
  });

  test('a value is not escaped, and rich keeps an object whole', () => {
    const { t } = peer({ escapeParameter: true });
    expect([evaluate(MARKUP, { t }), ours(MARKUP)]).toEqual(['Hello, &lt;b&gt;', 'Hello, <b>']);
    expect(ours(PARTS)).toEqual(['Hello, ', { type: 'b' }]);
  });

  test.each([
    [{}, 'many'],
    [{ pluralRules: 'cldr' }, 'one'],
  ])('with the settings %j, 21 has the Russian form %s', (settings, form) => {
    const app = appIn('vue/', settings, { 'src/locales/ru.json': { tins: 'one | few | many' } });
    const call = "resources().inLocale('ru').string('tins', { count: 21, tea: '' })";
    expect(resultsOf(app, [call])).toEqual([form]);
  });
});

describe('from next-intl', () => {
  const rows = rowsUnder('next-intl');
  const inLocale = (tag, id) =>
    `<LocaleProvider locale="${tag}"><Text id="${id}" /></LocaleProvider>`;
  const PROVIDED = ['Cart.title', 'Cart.terms'].map((id) => inLocale('fr', id));
  const DATES = ['short', 'skeleton'].map(
    (key) => `resources().inSet('dates').string('${key}', { due: date })`,
  );
  const MISSING = 't(String(date))';
  let ours;
  beforeAll(() => {
    const app = appIn(
      'next/',
      { strict: false },
      {
        'messages/fr.json': { Cart: { title: 'Votre panier' } },
        'messages/dates.json': {
          short: quoted('{due, date, short}'),
          skeleton: quoted('{due, date, ::yMMMd}'),
        },
      },
    );
    const calls = [...rows.map(([, after]) => after), ...PROVIDED, ...DATES];
    ours = compiled(app, [...calls, MISSING, 'useLocale()']);
  });

  test.each(rows)('%s becomes %s', (before, after, result) => {
    expect(ours(after)).toBe(evaluate(result));
  });

  test('a provider needs no messages, and a key falls back before it throws', () => {
    expect(PROVIDED.map(ours)).toEqual(['Votre panier', expect.stringMatching(/^Read the /)]);
    expect(() => ours(MISSING)).toThrow(MissingResourceError);
  });

  test("a named style has ICU's meaning, and a skeleton says more", () => {
    expect(DATES.map(ours)).toEqual(['1/15/30', 'Jan 15, 2030']);
  });

  test('useLocale has no tag until one is set', () => {
    expect(ours('useLocale()')).toBeUndefined();
    setLocale('fr');
    expect(ours('useLocale()')).toBe('fr');
  });
});
