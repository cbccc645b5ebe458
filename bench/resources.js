// The lookup rows of the benchmark. Every contender gets the same 1,000 keys, in its fastest form.
const assert = require('node:assert');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { compileResources } = require('@callerinfo/resource-compiler');
const { createCaller, createResources, onMissing, setLocale, t } = require('@callerinfo/runtime');
const { loadPeer } = require('./peers');

const SIZE = 1000;
const LOCALE = 'fr-CA';

const times = (make) => Array.from({ length: SIZE }, (_, index) => make(index));
const table = (keys, text) => Object.fromEntries(keys.map((key, index) => [key, text(index)]));

// Read back from an object, so that the keys are interned as literals in a program are.
const keysCalled = (name) => Object.keys(Object.fromEntries(times((i) => [`${name}${i}`, 0])));
const plainKeys = keysCalled('label');
const argumentKeys = keysCalled('greeting');
const pluralKeys = keysCalled('files');
const names = times((index) => ({ name: `Name ${index}` }));
// A prime number of counts, so that each key meets each of them.
const counts = Array.from({ length: 1499 }, (_, count) => ({ count }));

const plain = table(plainKeys, (index) => `Texte ${index}`);
const icu = {
  ...plain,
  ...table(argumentKeys, (index) => `Bonjour {name}, ${index}`),
  ...table(pluralKeys, (i) => `{count, plural, one {# fichier ${i}} other {# fichiers ${i}}}`),
};
const suffixed = (suffix) => pluralKeys.map((key) => `${key}_${suffix}`);
const mustache = {
  ...plain,
  ...table(argumentKeys, (index) => `Bonjour {{name}}, ${index}`),
  ...table(suffixed('one'), (index) => `{{count, number}} fichier ${index}`),
  ...table(suffixed('other'), (index) => `{{count, number}} fichiers ${index}`),
};

/** What the plugin passes to `t`. The keys are in `fr`, one step behind the `fr-CA` table. */
function callerinfoResources() {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'callerinfo-bench-'));
  try {
    const files = { strings: icu, 'strings.fr': icu, [`strings.${LOCALE}`]: { other: 'autre' } };
    fs.mkdirSync(path.join(root, 'resources'));
    for (const [name, entries] of Object.entries(files)) {
      fs.writeFileSync(path.join(root, `resources/${name}.json`), JSON.stringify(entries));
    }
    const runtime = path.dirname(require.resolve('@callerinfo/runtime/package.json'));
    fs.mkdirSync(path.join(root, 'node_modules/@callerinfo'), { recursive: true });
    fs.symlinkSync(runtime, path.join(root, 'node_modules/@callerinfo/runtime'), 'junction');
    compileResources(root);
    const { resourcesFor } = require(path.join(root, '.callerinfo/index.cjs'));
    return resourcesFor(createCaller({ file: 'src/cart/checkout.ts' }));
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

/** Contender → (key, values) → text. */
async function translators() {
  const from = callerinfoResources();
  setLocale(LOCALE);

  // Lingui's compiler merges fallbacks into one catalog, so it has no step to take at run time.
  const { setupI18n } = await loadPeer('@lingui/core');
  const { compileMessage } = await loadPeer('@lingui/message-utils/compileMessage');
  const compiled = Object.entries(icu).map(([key, text]) => [key, compileMessage(text)]);
  const lingui = setupI18n({
    locale: LOCALE,
    messages: { [LOCALE]: JSON.parse(JSON.stringify(Object.fromEntries(compiled))) },
  });

  const i18next = (await loadPeer('i18next')).createInstance();
  await i18next.init({
    lng: LOCALE,
    fallbackLng: 'en',
    interpolation: { escapeValue: false },
    resources: { [LOCALE]: { translation: { other: 'autre' } }, fr: { translation: mustache } },
  });

  // One set of formatters for all messages, as react-intl arranges it.
  const { IntlMessageFormat } = await import('intl-messageformat');
  const { formatters } = new IntlMessageFormat('', LOCALE);
  const prepared = new Map(
    Object.entries(icu).map(([key, text]) => [
      key,
      new IntlMessageFormat(text, LOCALE, undefined, { formatters }),
    ]),
  );

  return {
    callerinfo: (key, values) => t(key, values, from),
    lingui: (key, values) => lingui._(key, values),
    i18next: (key, values) => i18next.t(key, values),
    'intl-messageformat': (key, values) => prepared.get(key).format(values),
  };
}

function row(title, contenders, keys, values) {
  for (let index = 0; index < 3 * SIZE; index++) {
    const args = [keys[index % SIZE], values[index % values.length]];
    for (const [name, translate] of Object.entries(contenders)) {
      assert.equal(translate(...args), contenders.callerinfo(...args), `${title}: ${name} differs`);
    }
  }
  // All contenders share this loop, so none is inlined into it and each pays for one call.
  const loop = (translate) => {
    let next = 0;
    return (iterations) => {
      let total = 0;
      for (let left = iterations; left > 0; left--) {
        next = (next + 1) % (SIZE * values.length);
        total += translate(keys[next % SIZE], values[next % values.length]).length;
      }
      return total;
    };
  };
  const loops = Object.entries(contenders).map(([name, translate]) => [name, loop(translate)]);
  return { title, contenders: Object.fromEntries(loops) };
}

/** Each key is one letter away from one of 5,000, and both give it back as the text. */
async function misses() {
  const keys = Array.from({ length: 5000 }, (_, index) => `screen${index % 50}.label${index}`);
  const texts = table(keys, String);
  const from = createResources({ en: texts });
  onMissing((error) => error.key);
  const i18next = (await loadPeer('i18next')).createInstance();
  await i18next.init({
    lng: LOCALE,
    fallbackLng: 'en',
    resources: { en: { translation: texts } },
    parseMissingKeyHandler: (key) => key,
  });
  const contenders = {
    callerinfo: (key) => t(key, undefined, from),
    i18next: (key) => i18next.t(key),
  };
  return row(
    'A miss among 5,000 keys, with a handler',
    contenders,
    keys.map((key) => `${key}s`),
    [undefined],
  );
}

/** The rows, each with contenders that take a number of iterations and return a sum of all results. */
async function cases() {
  process.env.NODE_ENV = 'production';
  const contenders = await translators();
  return [
    row('t(key) in 1,000 keys, through one fallback step', contenders, plainKeys, [undefined]),
    row('One argument', contenders, argumentKeys, names),
    row('A plural', contenders, pluralKeys, counts),
    await misses(),
  ];
}

module.exports = { cases };
