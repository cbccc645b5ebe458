const js = require('@eslint/js');
const { defineConfig, globalIgnores } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** The parts of the engine's source. Each may import only from itself and from those before it. */
const LAYERS = [
  'options.ts',
  'declare/',
  'diagnostics/',
  'resolve/',
  'files/',
  'sieve/',
  'sites/',
  'reads/',
  'checks/',
  'job.ts',
  'plan/',
  'summary.ts',
  'placed-reads.ts',
  'engine.ts',
  'compile.ts',
  'apply/',
  'text.ts',
  'sifted.ts',
  'entries/',
  'index.ts',
];

const layers = LAYERS.map((layer, index) => {
  const patterns = LAYERS.slice(index + 1).map((later) => ({
    regex: `^(\\./|(\\.\\./)+)${later.replace('.ts', '\\.js$')}`,
    message: `${layer} comes before ${later}, and imports run one way.`,
  }));
  patterns.push({
    regex: '^@babel/(core|traverse|generator)|^@callerinfo/babel-plugin',
    message: 'The engine knows no host.',
  });
  return {
    files: [`packages/core/src/${layer.replace(/\/$/, '/**')}`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

module.exports = defineConfig(
  globalIgnores(['**/dist/', '**/.callerinfo/', '.nx/', '**/.next/', '**/next-env.d.ts']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['**/*.{ts,tsx,mts,cts}'],
    extends: [typescript.configs.strict],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      // `using _ = trace()` exists only for its disposal.
      '@typescript-eslint/no-unused-vars': ['error', { ignoreUsingDeclarations: true }],
    },
  },
  layers,
  {
    files: ['packages/{core,babel-plugin}/src/**'],
    // What most files do not need is loaded on first use.
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['**/test/**', 'tests/**'], languageOptions: { globals: globals.jest } },
);
