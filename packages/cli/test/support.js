const fs = require('node:fs');
const path = require('node:path');
const { attempt, ROOT } = require('../../../tests/support/commands');
const { folderWith } = require('../../../tests/support/sandbox');

const COMMAND = `node "${path.join(ROOT, 'packages/cli/bin/callerinfo.js')}"`;
const cli = (args, cwd) => attempt(`${COMMAND} ${args}`, cwd);
const json = (args, cwd) => JSON.parse(cli(`${args} --json`, cwd).stdout);

function project(files, links = {}) {
  const root = folderWith({ 'package.json': { name: 'shop', version: '1.0.0' }, ...files });
  const all = { '@callerinfo': path.join(ROOT, 'node_modules/@callerinfo'), ...links };
  fs.mkdirSync(path.join(root, 'node_modules'), { recursive: true });
  for (const [name, target] of Object.entries(all)) {
    fs.symlinkSync(path.resolve(root, target), path.join(root, 'node_modules', name), 'junction');
  }
  return root;
}

/** Each file of a project, by its path. */
function filesIn(root, folder = '') {
  const entries = fs.readdirSync(path.join(root, folder), { withFileTypes: true });
  return Object.fromEntries(
    entries.flatMap((entry) => {
      const name = path.posix.join(folder, entry.name);
      if (entry.name === 'node_modules') return [];
      return entry.isDirectory()
        ? Object.entries(filesIn(root, name))
        : [[name, fs.readFileSync(path.join(root, name), 'utf8')]];
    }),
  );
}

const LOG = `import { caller } from '@callerinfo/runtime';
export function log(message?: string, at = caller()) { return at; }
/** @conditional DEBUG */
export function debug() {}
export class Logger { info(at = caller()) { return at; } }`;

module.exports = { cli, COMMAND, filesIn, json, LOG, project };
