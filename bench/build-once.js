// One cold build: node build-once.js <folder> with|without. The time includes loading Babel and the plugin.
const start = performance.now();
const babel = require('@babel/core');
const fs = require('node:fs');
const path = require('node:path');

const [root, mode] = process.argv.slice(2);
const source = path.join(root, 'src');
const files = fs.readdirSync(source, { recursive: true }).filter((file) => file.endsWith('.ts'));
const options = {
  cwd: root,
  configFile: false,
  babelrc: false,
  presets: [['@babel/preset-env', { targets: 'defaults' }], '@babel/preset-typescript'],
  plugins: mode === 'with' ? [['@callerinfo/babel-plugin', { diagnostics: 'off' }]] : [],
};

let sites = 0;
let bytes = 0;
for (const file of files.sort()) {
  const { code, metadata } = babel.transformFileSync(path.join(source, file), options);
  sites += metadata.callerinfo?.sites.length ?? 0;
  bytes += code.length;
}
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(
  JSON.stringify({ ms: performance.now() - start, megabytes, files: files.length, sites, bytes }),
);
