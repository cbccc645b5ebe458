// Builds the package in the current folder from nothing, so that no file of an older layout ships.
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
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

// The runtime's error for a file that was not compiled points to the manual.
if (fs.existsSync('dist/cjs/v1.js')) {
  fs.cpSync('../../docs', 'dist/docs', {
    recursive: true,
    filter: (file) => !file.endsWith('.png'),
  });
  fs.cpSync('../../README.md', 'dist/README.md');
}

if (fs.existsSync('dist/hosts/vite/classic.js')) require('./inline-code.js');

// What is kept between runs holds for one build of the packages that made it.
const hash = createHash('sha1').update(fs.readFileSync('package.json'));
const names = fs.readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.js'));
for (const name of names.sort()) hash.update(fs.readFileSync(`dist/${name}`));
fs.writeFileSync('dist/build-id', hash.digest('hex'));
