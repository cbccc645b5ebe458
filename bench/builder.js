// One cold build, in a process of its own: builder.js <folder> with|without [targets].
// It compiles a few files for each message, so that two builds can take turns.
const fs = require('node:fs');
const path = require('node:path');
const { configFor } = require('./babel-config');

const [root, mode, targets] = process.argv.slice(2);
const source = path.join(root, 'src');
const files = fs
  .readdirSync(source, { recursive: true })
  .filter((file) => /\.tsx?$/.test(file))
  .sort();
const options = { cwd: root, configFile: false, babelrc: false, ...configFor(mode, targets) };
const total = { ms: 0, files: 0, sites: 0, bytes: 0 };

process.on('message', () => {
  const start = performance.now();
  // The first turn pays for loading Babel and the plugin.
  const babel = require('@babel/core');
  for (const file of files.splice(0, 4)) {
    const { code, metadata } = babel.transformFileSync(path.join(source, file), options);
    total.files++;
    total.sites += metadata.callerinfo?.sites.length ?? 0;
    total.bytes += code.length;
  }
  total.ms += performance.now() - start;
  const isDone = files.length === 0;
  if (isDone) globalThis.gc();
  process.send({
    ...total,
    isDone,
    kept: process.memoryUsage().heapUsed / 2 ** 20,
    megabytes: process.resourceUsage().maxRSS / 1024,
  });
});
