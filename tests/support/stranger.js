// A user who may read a project and not write to it, as in most containers.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { environment, run } = require('./commands');
const { folderWith } = require('./sandbox');

const NOBODY = 65534;

/** Root may write anywhere, so it starts the process as another user. Node may lie in root's home. */
function startAsStranger(args, cwd, env) {
  if (process.getuid() !== 0) return spawn('node', args, { cwd, env: environment(env) });
  const node = path.join(folderWith({}), 'node');
  fs.copyFileSync(run('node -p process.execPath', cwd, env).trim(), node);
  fs.chmodSync(path.dirname(node), 0o755);
  return spawn(node, args, { cwd, env: environment(env), uid: NOBODY, gid: NOBODY });
}

/** Starts Node in a folder that cannot be written. `whileUp` gets what it has printed, and then it is ended. */
async function runReadOnly(folder, args, { env, whileUp } = {}) {
  run('chmod -R a+rX,a-w .', folder);
  const child = startAsStranger(args, folder, env);
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed)) {
    child[name].on('data', (text) => (printed[name] += text));
  }
  const closed = once(child, 'close');
  try {
    await whileUp?.(printed);
  } finally {
    if (whileUp) child.kill();
    await closed;
    run('chmod -R u+w .', folder);
  }
  return { status: child.exitCode, ...printed };
}

module.exports = { runReadOnly };
