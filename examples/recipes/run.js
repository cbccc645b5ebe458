// Runs one recipe from its source: node examples/recipes/run.js tracing
const path = require('node:path');

const recipes = {
  tracing: 'tracing/main.ts',
  assertions: 'assertions/main.ts',
  'external-resource': 'external-resource/app/main.ts',
  'test-data': 'test-data/orders/main.ts',
  migrations: 'migrations/app/main.ts',
  mail: 'mail/app/main.ts',
  icons: 'icons/app/main.tsx',
  'shutdown-guard': 'shutdown-guard/main.ts',
};
const name = process.argv[2];

if (Object.hasOwn(recipes, name)) {
  require('@babel/register')({
    cwd: path.join(__dirname, '../..'),
    extensions: ['.ts', '.tsx'],
    presets: [['@babel/preset-react', { runtime: 'automatic' }]],
    cache: false,
  });
  require(path.join(__dirname, recipes[name]));
} else {
  console.error(`Name one of: ${Object.keys(recipes).join(', ')}`);
  process.exitCode = 2;
}
