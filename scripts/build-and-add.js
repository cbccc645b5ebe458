// npm run add-to -- <project>
//
// Builds the packages of a clone that may not be installed yet, and then runs `add-to.js`, which needs them.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

function stop(message) {
  console.error(`add-to: ${message}`);
  process.exit(1);
}

const [given, ...others] = process.argv.slice(2);
if (!given || others.length > 0) stop('Name one project: npm run add-to -- ../shop');
const project = path.resolve(process.env.INIT_CWD ?? '.', given);
if (!fs.existsSync(project)) stop(`${project} does not exist. Give the path of your project.`);
if (!fs.existsSync(path.join(project, 'package.json'))) {
  stop(`${project} has no package.json. Make one there with "npm init".`);
}

console.log('Building callerinfo. The first time, this takes a few minutes.');
for (const command of [
  'npm install --include=dev --ignore-scripts --no-audit --no-fund',
  'npx lerna run build --scope "@callerinfo/*"',
]) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd: path.join(__dirname, '..'),
    shell: true,
    encoding: 'utf8',
  });
  if (status !== 0) stop(`"${command}" failed.\n${stdout}${stderr}`);
}
process.argv[2] = project;
require('./add-to.js');
