// Builds the package in the current folder from nothing, so that no file of an older layout ships.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');

const tsc = (project) =>
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', project], {
    stdio: 'inherit',
  });

fs.rmSync('dist', { recursive: true, force: true });
tsc('tsconfig.json');
if (fs.existsSync('tsconfig.cjs.json')) {
  tsc('tsconfig.cjs.json');
  fs.writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
}
