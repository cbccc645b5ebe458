// Child processes and files, for tests that use the product from outside.
const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const path = require('node:path');

const ROOT = path.resolve(__dirname, '../..');

/** A user's shell: none of Jest's or npm's variables, and no tools from this checkout. */
function environment(more) {
  const isOurs =
    /^(JEST_|NODE_ENV$|NODE_PATH$|INIT_CWD$|FORCE_COLOR$|npm_(package|lifecycle|command|config_local_prefix))/;
  const kept = Object.entries(process.env).filter(([name]) => !isOurs.test(name));
  const PATH = process.env.PATH.split(path.delimiter).filter((folder) => !folder.startsWith(ROOT));
  const quiet = {
    DO_NOT_TRACK: '1',
    DENO_NO_UPDATE_CHECK: '1',
    EXPO_NO_TELEMETRY: '1',
    EXPO_OFFLINE: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    NG_CLI_ANALYTICS: 'false',
    NUXT_TELEMETRY_DISABLED: '1',
    STORYBOOK_DISABLE_TELEMETRY: '1',
    WRANGLER_SEND_METRICS: 'false',
    YARN_ENABLE_TELEMETRY: '0',
  };
  return { ...Object.fromEntries(kept), ...quiet, PATH: PATH.join(path.delimiter), ...more };
}

/** Jest's own limit cannot end a test while it waits for a command. This one is as long. */
const { testTimeout: COMMAND_LIMIT } = require('../../jest.config');

/** Ends a command with all that it started, some of which may outlive it. */
function endGroup({ pid }) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** A command that does not end is ended, and throws with what it printed and what still ran. */
function attempt(command, cwd, env, limit = COMMAND_LIMIT) {
  const result = spawnSync(command, {
    cwd,
    env: environment(env),
    shell: true,
    detached: true,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: limit,
    killSignal: 'SIGKILL',
  });
  if (result.error?.code !== 'ETIMEDOUT') return result;
  const left = spawnSync('ps', ['-o', 'stat,time,args', '-g', result.pid]).stdout ?? '';
  endGroup(result);
  throw new Error(
    `${command} did not end within ${limit / 1000} s in ${cwd}:\n${result.stdout}${result.stderr}\nStill running:\n${left}`,
  );
}

/** Returns what the command printed, or throws with it. */
function run(command, cwd, env) {
  const { status, stdout, stderr } = attempt(command, cwd, env);
  if (status !== 0) throw new Error(`${command} failed in ${cwd}:\n${stdout}${stderr}`);
  return stdout;
}

/** Runs `body` while a command keeps running, then ends that command's process group. */
async function whileRunning(command, cwd, body, env) {
  const child = spawn(command, { cwd, env: environment(env), shell: true, detached: true });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  const closed = new Promise((resolve) => child.on('close', resolve));
  try {
    await body(() => log);
  } catch (error) {
    throw new Error(`${command} printed:\n${log.slice(-3000)}`, { cause: error });
  } finally {
    endGroup(child);
    await closed;
  }
}

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Repeats `check` until it stops throwing. The limit only keeps a failure from hanging. */
async function eventually(check, limit = 45_000) {
  for (const end = Date.now() + limit; ; await pause(150)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** A host in watch mode may write into a folder again while it is being emptied. */
function remove(file, tries = 20) {
  try {
    fs.rmSync(file, { recursive: true, force: true });
  } catch (error) {
    if (error.code !== 'ENOTEMPTY' || tries === 0) throw error;
    remove(file, tries - 1);
  }
}

/** Files are texts, objects for JSON, or `null` to delete. */
function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) remove(file);
    else fs.writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

module.exports = {
  attempt,
  environment,
  eventually,
  freePort,
  pause,
  ROOT,
  run,
  whileRunning,
  write,
};
