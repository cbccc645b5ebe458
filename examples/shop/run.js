const { execFileSync } = require('node:child_process');
const path = require('node:path');

for (const [title, file] of [
  ['Plain Babel output', 'dist/main.js'],
  ['Minified bundle', 'dist/bundle.min.js'],
]) {
  console.log(`\n### ${title}\n`);
  execFileSync(process.execPath, [path.join(__dirname, file)], { stdio: 'inherit' });
}
