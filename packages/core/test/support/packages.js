// Seeded packages with every way to choose between files: fields, conditions, `imports`, extensions.
const fc = require('fast-check');

const STEMS = ['index', 'a', 'b', 'a/index'];
const FILES = STEMS.flatMap((stem) =>
  ['js', 'ts', 'tsx', 'mjs'].map((ending) => `${stem}.${ending}`),
);
const CONDITIONS = [
  'node',
  'browser',
  'import',
  'require',
  'module',
  'development',
  'source',
  'default',
];

const whole = fc.constantFrom(...FILES).map((file) => `./${file}`);
const loose = fc.oneof(whole, fc.constantFrom('./a', './b', 'a', 'b.js', './a/'));

const { conditional } = fc.letrec((tie) => ({
  conditional: fc.oneof(
    { maxDepth: 3 },
    whole,
    fc.dictionary(fc.constantFrom(...CONDITIONS), tie('conditional'), { minKeys: 1, maxKeys: 4 }),
    fc
      .tuple(fc.constantFrom(...CONDITIONS), tie('conditional'), whole)
      .map(([name, inner, last]) => ({ [name]: inner, default: last })),
  ),
}));

const fields = fc.record(
  {
    main: loose,
    module: loose,
    browser: fc.oneof(loose, fc.dictionary(fc.oneof(whole, loose), whole, { maxKeys: 3 })),
  },
  { requiredKeys: [] },
);

/** Each gives a `package.json`, and what is imported: `$` is the package's name. */
const shape = fc.oneof(
  fc.tuple(fields, fc.constantFrom('$', '$', '$/a', '$/b.js', './a', './b', './b.js', '.')),
  fc.tuple(conditional, fields).map(([exports, rest]) => [{ ...rest, exports }, '$']),
  conditional.map((target) => [{ exports: { '.': './index.js', './log': target } }, '$/log']),
  fc
    .constantFrom(...CONDITIONS.slice(0, -1))
    .map((name) => [{ exports: { './*': { [name]: './*.mjs', default: './*.js' } } }, '$/a']),
  conditional.map((target) => [{ imports: { '#log': target } }, '#log']),
  fc
    .tuple(conditional, whole)
    .map(([exports, own]) => [
      { exports, imports: { '#log': { development: own, default: '$' } } },
      '#log',
    ]),
);

/**
 * `placeOf` says at which index a file's `log` wants its line. Gives the files of one project, and
 * for each package the file that calls into it.
 */
function generate(count, placeOf) {
  const present = fc.array(fc.integer({ min: 0, max: 9 }), {
    minLength: FILES.length,
    maxLength: FILES.length,
  });
  const samples = fc.sample(fc.noBias(fc.tuple(shape, present, fc.boolean())), {
    seed: 9,
    numRuns: count,
  });
  const files = {};
  const links = {};
  const cases = samples.map(([[manifest, written], chances, isLinked], index) => {
    const name = `kit${index}`;
    const isInner = !written.startsWith('$');
    const root = isLinked || isInner ? `packages/${name}` : `node_modules/${name}`;
    if (root.startsWith('packages')) links[`node_modules/${name}`] = root;
    files[`${root}/package.json`] = JSON.stringify({ name, callerinfo: {}, ...manifest }).replace(
      '"$"',
      `"${name}"`,
    );
    FILES.forEach((file, number) => {
      if (chances[number] >= (/\.m?js$/.test(file) ? 8 : 3)) return;
      const params = Array.from({ length: placeOf(file) }, (_, at) => `p${at}, `).join('');
      files[`${root}/${file}`] =
        `/** @callerLine line */ export function log(${params}line) { return line; }`;
    });
    const specifier = written.replace('$', name);
    const importer = `${isInner ? root : 'src'}/use${index}.ts`;
    files[importer] = `import { log } from '${specifier}';\nexport default log();`;
    const named =
      JSON.stringify([manifest.exports, manifest.imports]).match(/\.\/[\w/]+\.\w+/g) ?? [];
    const isWhole = named.every((file) => `${root}/${file.slice(2)}` in files);
    return { root, specifier, importer, isWhole };
  });
  return { files, links, cases };
}

module.exports = { FILES, generate };
