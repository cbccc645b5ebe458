// Reading a file beside `readFileSync`, and builds with ever more files.
const { execFileSync } = require('node:child_process');
const { randomBytes } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { loop, median, printRace, printTable, roundsOf } = require('./measure');
const { compile, forget, scratch } = require('./scratch');

async function reading() {
  const root = scratch({
    'resources/files/mail.html': '<p>Thé à la menthe</p>\n'.repeat(200),
    'src/main.mjs': `import { resources } from '@callerinfo/runtime'; import { readFileSync } from 'node:fs';
      import { fileURLToPath } from 'node:url';
      const file = fileURLToPath(new URL('../resources/files/mail.html', import.meta.url));
      ${loop('callerinfo', `resources().textSync('mail.html').length`)}
      ${loop('fromDisk', `readFileSync(file, 'utf8').length`)}`,
  });
  const { callerinfo, fromDisk } = await import(path.join(compile(root), 'dist/main.mjs'));
  printRace('A text file of 5 kB', { callerinfo, readFileSync: fromDisk });
}

/** It prints the peak memory of its process, in which the adapter runs. esbuild's own is another. */
const BUILD = `require('esbuild').build({ entryPoints: ['src/main.js'], outdir: 'dist', bundle: true, format: 'esm', platform: 'node',
  plugins: [require('@callerinfo/babel-plugin/esbuild')()] }).then(() => console.log(process.resourceUsage().maxRSS));`;

/** Each folder has 20 pictures of 100 kB, and a module that shows one of them by name and any by a pattern. */
function appWith(count) {
  const files = { 'build.js': BUILD, 'src/main.js': '' };
  for (let folder = 0; folder < count / 20; folder++) {
    for (let index = 0; index < 20; index++) {
      files[`resources/files/${folder}/${index}.png`] = randomBytes(1e5);
    }
    files[`src/${folder}.js`] = `import { resources } from '@callerinfo/runtime';
      export const urls${folder} = (name) => [resources().assetUrl('${folder}/0.png'), resources().assetUrl(\`${folder}/\${name}.png\`)];`;
    files['src/main.js'] += `export * from './${folder}.js';\n`;
  }
  return scratch(files);
}

function build(root) {
  fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
  const start = performance.now();
  const peak = execFileSync(process.execPath, ['build.js'], { cwd: root }) / 1024;
  return { seconds: (performance.now() - start) / 1000, peak };
}

function building() {
  const rows = [500, 1000, 2000].map((count) => {
    const root = appWith(count);
    const cold = Array.from({ length: roundsOf(3) }, () => (forget(root), build(root)));
    const assets = fs.readdirSync(path.join(root, 'dist')).length - 1;
    if (assets !== count) throw new Error(`${assets} of ${count} assets were written.`);
    const warm = Array.from({ length: roundsOf(3) }, () => build(root));
    const of = (builds, name) => median(builds.map((one) => one[name]));
    return [
      `${count} files, ${count / 10} MB`,
      `${of(cold, 'seconds').toFixed(1)} s`,
      `${of(cold, 'peak').toFixed(0)} MB`,
      `${of(warm, 'seconds').toFixed(1)} s`,
    ];
  });
  printTable('esbuild with assets', [['', 'cold', 'peak memory', 'again'], ...rows]);
}

async function run() {
  await reading();
  building();
}

module.exports = { run };
